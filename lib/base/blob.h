/* The bytes of an input, shared by counting references. */
#ifndef FCV_BASE_BLOB_H
#define FCV_BASE_BLOB_H

#include <stdatomic.h>
#include <stdio.h>

#include "base/buffer.h"

typedef struct fcv_blob {
    fcv_bytes bytes;
    void *mapped, *allocated; /* what must be released, if anything */
    atomic_uint references;
} fcv_blob;

/* These return NULL and fill `error` on failure, which includes passing FCV_MAX_FILE_BYTES. */
fcv_blob *fcv_blob_from_file(const char *path, fcv_error *error);
fcv_blob *fcv_blob_from_stream(FILE *stream, fcv_error *error);
fcv_blob *fcv_blob_borrow(const void *data, size_t size, fcv_error *error);
/* Leaves `buffer` empty either way. */
fcv_blob *fcv_blob_take(fcv_buffer *buffer, fcv_error *error);

fcv_blob *fcv_blob_share(fcv_blob *blob);
void fcv_blob_free(fcv_blob *blob);

#endif
