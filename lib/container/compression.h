/* The two kinds of compression that web fonts use. */
#ifndef FCV_CONTAINER_COMPRESSION_H
#define FCV_CONTAINER_COMPRESSION_H

#include "base/buffer.h"

typedef enum fcv_compression { FCV_ZLIB, FCV_BROTLI } fcv_compression;

/* Fails, naming the library, where this build lacks Brotli. */
fcv_status fcv_require_brotli(fcv_error *error);

/* Appends `bytes` to `out`, as small as the method can make them. They are metadata if `is_text`, else font tables. */
fcv_status fcv_compress(fcv_compression method, fcv_bytes bytes, bool is_text, fcv_buffer *out, fcv_error *error);

/* Appends exactly `size` bytes to `out`, and fails if `packed` holds more or fewer. Checks `size` against
 * FCV_MAX_DECOMPRESSED_BYTES first. */
fcv_status fcv_decompress(fcv_compression method, fcv_bytes packed, size_t size, fcv_buffer *out, fcv_error *error);

fcv_status fcv_check_decompressed_size(uint64_t size, fcv_error *error);

#endif
