/* WOFF2's transform of glyf and loca, which sorts the glyphs' fields into streams that compress better.
 * It keeps points, bounds, components, instructions and overlap flags, but not how they were packed into bytes. */
#ifndef FCV_CONTAINER_WOFF2_GLYF_H
#define FCV_CONTAINER_WOFF2_GLYF_H

#include "truetype/glyf.h"

enum {
    FCV_WOFF2_CONTOURS,
    FCV_WOFF2_POINT_COUNTS,
    FCV_WOFF2_FLAGS,
    FCV_WOFF2_GLYPHS, /* steps between points, and lengths of instructions */
    FCV_WOFF2_COMPONENTS,
    FCV_WOFF2_BOUNDS,
    FCV_WOFF2_INSTRUCTIONS,
    FCV_WOFF2_STREAM_COUNT
};

enum { FCV_WOFF2_HAS_OVERLAPS = 1, FCV_WOFF2_INDEX_FORMAT_FIELD = 6, FCV_WOFF2_OFF_CURVE = 0x80 };

/* The first flag of each form of step, by the bits that it has for x and for y. */
enum {
    FCV_WOFF2_STEP_Y = 0,
    FCV_WOFF2_STEP_X = 10,
    FCV_WOFF2_STEP_4 = 20,
    FCV_WOFF2_STEP_8 = 84,
    FCV_WOFF2_STEP_12 = 120,
    FCV_WOFF2_STEP_16 = 124
};

static inline size_t fcv_woff2_bounds_bitmap_size(size_t glyph_count)
{
    return (glyph_count + 31) / 32 * 4;
}

/* Reads all the components of a glyph, and returns their bytes. */
fcv_bytes fcv_woff2_read_components(fcv_reader *reader, bool *have_instructions);

/* Fills the empty `out`. Any failure but FCV_ERROR_MEMORY means that the tables should be stored as they are. */
fcv_status fcv_woff2_transform_glyf(const fcv_glyf *glyf, fcv_buffer *out, fcv_error *error);

/* Start from {0}. */
typedef struct fcv_rebuilt_glyf {
    fcv_buffer glyf, loca;
    bool long_offsets; /* where the transformed table asks for them, or short ones would not reach */
} fcv_rebuilt_glyf;

/* Pads each glyph to four bytes, as the reference decoder does. The caller releases both buffers either way. */
fcv_status fcv_woff2_rebuild_glyf(fcv_bytes transformed, fcv_rebuilt_glyf *rebuilt, fcv_error *error);

/* Fills the empty `hmtx` from a transformed one, whose side bearings may be left to the glyphs' bounds. */
fcv_status fcv_woff2_rebuild_hmtx(fcv_bytes transformed, const fcv_glyf *glyf, unsigned advance_count, fcv_buffer *hmtx,
                                  fcv_error *error);

#endif
