#include "postscript/type1.h"
#include "sfnt/woff.h"
#pragma GCC diagnostic ignored "-Wunused-parameter"
static inline bool pending_fcv_is_woff(fcv_bytes file) { return false; }
static inline fcv_status pending_fcv_type1_to_cff(struct FT_FaceRec_ *face, fcv_bytes file, fcv_buffer *cff, fcv_error *error) { return fcv_fail(error, FCV_ERROR_UNSUPPORTED, "Type 1 is not read yet"); }
static inline fcv_status pending_fcv_woff2_available(fcv_error *error) { return FCV_OK; }
static inline fcv_status pending_fcv_woff_unpack(fcv_bytes file, fcv_buffer *sfnt, fcv_error *error) { return FCV_OK; }
#define fcv_is_woff pending_fcv_is_woff
#define fcv_type1_to_cff pending_fcv_type1_to_cff
#define fcv_woff2_available pending_fcv_woff2_available
#define fcv_woff_unpack pending_fcv_woff_unpack
