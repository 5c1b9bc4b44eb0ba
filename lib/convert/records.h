/* A record of bytes for each glyph, written by many threads and read back in order. */
#ifndef FCV_CONVERT_RECORDS_H
#define FCV_CONVERT_RECORDS_H

#include "base/buffer.h"

typedef struct fcv_records {
    struct fcv_record_shelf *shelves; /* one for each thread */
    struct fcv_record_place *places;
    fcv_bytes *list;
    size_t count;
    unsigned workers;
} fcv_records;

/* Release the records either way. */
fcv_status fcv_records_init(fcv_records *records, size_t count, unsigned workers, fcv_error *error);

/* The buffer to which the worker appends the glyph's record, before it calls fcv_records_end(). */
fcv_buffer *fcv_records_begin(fcv_records *records, unsigned worker, size_t glyph);
fcv_status fcv_records_end(fcv_records *records, size_t glyph, fcv_error *error);

/* All records, once the threads are done. One that was never begun is empty. */
const fcv_bytes *fcv_records_list(fcv_records *records);

void fcv_records_release(fcv_records *records);

#endif
