/* A file that appears under its name whole, or not at all. */
#ifndef FCV_BASE_ATOMIC_FILE_H
#define FCV_BASE_ATOMIC_FILE_H

#include <limits.h>
#include <signal.h>
#include <stdio.h>

#include "base/error.h"

typedef struct fcv_atomic_file {
    FILE *stream;
    char target[PATH_MAX];    /* with links followed; "" for a device or pipe, which is written directly */
    char temporary[PATH_MAX]; /* "" while the data has no name */
    bool holds_signals;
    sigset_t signals_before;
} fcv_atomic_file;

/* `file` starts as {0}, and is closed whatever these return. */
fcv_status fcv_atomic_file_open(fcv_atomic_file *file, const char *path, fcv_error *error);
fcv_status fcv_atomic_file_commit(fcv_atomic_file *file, fcv_error *error);
void fcv_atomic_file_close(fcv_atomic_file *file);

#endif
