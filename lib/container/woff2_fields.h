/* The short forms in which WOFF2 stores numbers and table records. A field that is malformed fails its reader. */
#ifndef FCV_CONTAINER_WOFF2_FIELDS_H
#define FCV_CONTAINER_WOFF2_FIELDS_H

#include "base/buffer.h"

typedef struct fcv_woff2_record {
    char tag[5];
    bool transformed;
    size_t size;        /* of the table in a plain font */
    size_t stored_size; /* in the decompressed stream */
} fcv_woff2_record;

fcv_woff2_record fcv_woff2_read_record(fcv_reader *reader);
void fcv_woff2_write_record(fcv_buffer *buffer, const fcv_woff2_record *record);

/* The format's "255UInt16". */
unsigned fcv_woff2_read_count(fcv_reader *reader);
void fcv_woff2_write_count(fcv_buffer *buffer, size_t count);

#endif
