/* What WOFF and WOFF2 have in common: a header, then the font, then metadata and private data. */
#ifndef FCV_CONTAINER_WOFF_FRAME_H
#define FCV_CONTAINER_WOFF_FRAME_H

#include "container/compression.h"
#include "container/woff.h"

enum { FCV_WOFF_HEADER_SIZE = 44, FCV_WOFF_RECORD_SIZE = 20, FCV_WOFF2_HEADER_SIZE = 48 };

typedef struct fcv_woff_header {
    fcv_compression method; /* Brotli in WOFF2 */
    uint32_t flavour;
    size_t table_count;
    size_t sfnt_size;
    size_t stream_size; /* of WOFF2's one compressed stream */
} fcv_woff_header;

/* Fails if the file is cut off. */
fcv_status fcv_woff_read_header(fcv_bytes file, fcv_woff_header *header, fcv_error *error);

/* Writes a file around `font`, which is its table directory and compressed tables. */
fcv_status fcv_woff_write_frame(const fcv_woff_header *header, const fcv_buffer *font, const fcv_woff_extras *extras,
                                fcv_output *output, fcv_error *error);

#endif
