#ifndef FCV_CONTAINER_WOFF2_UNPACK_H
#define FCV_CONTAINER_WOFF2_UNPACK_H

#include "container/woff_frame.h"

/* fcv_woff_unpack() for WOFF2. */
fcv_status fcv_woff2_unpack(fcv_bytes file, const fcv_woff_header *header, fcv_buffer *sfnt, fcv_error *error);

#endif
