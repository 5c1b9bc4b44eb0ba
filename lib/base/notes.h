/* A list of distinct lines of text, such as warnings. Start from {0}. Running out of memory sets `failed`. */
#ifndef FCV_BASE_NOTES_H
#define FCV_BASE_NOTES_H

#include "base/error.h"

typedef struct fcv_notes {
    char **lines;
    size_t count, capacity;
    bool failed;
} fcv_notes;

/* Adds a line, unless one of the latest says the same. */
void fcv_note(fcv_notes *notes, const char *format, ...) FCV_PRINTF(2);

/* NULL past the count. */
const char *fcv_notes_line(const fcv_notes *notes, size_t index);

void fcv_notes_release(fcv_notes *notes);

#endif
