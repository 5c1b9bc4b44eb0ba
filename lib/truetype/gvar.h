/* Reading the gvar table. */
#ifndef FCV_TRUETYPE_GVAR_H
#define FCV_TRUETYPE_GVAR_H

#include <fontcurve/limits.h>

#include "base/error.h"
#include "base/reader.h"
#include "sfnt/regions.h"

enum {
    FCV_GVAR_SHARED_POINTS = 0x8000,
    FCV_GVAR_COUNT_MASK = 0x0FFF,

    FCV_TUPLE_EMBEDDED_PEAK = 0x8000,
    FCV_TUPLE_INTERMEDIATE = 0x4000,
    FCV_TUPLE_PRIVATE_POINTS = 0x2000,

    FCV_POINTS_ARE_WORDS = 0x80,
    FCV_DELTAS_ARE_ZERO = 0x80,
    FCV_DELTAS_ARE_WORDS = 0x40
};

/* After a glyph's own points come four that carry its metrics. */
enum { FCV_PHANTOM_LEFT, FCV_PHANTOM_RIGHT, FCV_PHANTOM_TOP, FCV_PHANTOM_BOTTOM, FCV_PHANTOM_COUNT };

/* {0} varies nothing. */
typedef struct fcv_gvar {
    fcv_bytes offsets, shared_peaks, data;
    size_t axis_count, glyph_count;
    bool long_offsets;
} fcv_gvar;

fcv_status fcv_gvar_open(fcv_gvar *gvar, fcv_bytes table, size_t axis_count, fcv_error *error);

/*     for (fcv_tuples_start(&tuples, gvar, glyph); fcv_tuples_next(&tuples);)
 *         use(tuples.spans);
 *     return fcv_tuples_status(&tuples, error); */
typedef struct fcv_tuples {
    fcv_axis_span spans[FCV_MAX_AXES]; /* the current tuple's region */

    const fcv_gvar *gvar;
    fcv_reader headers, data;
    fcv_bytes shared_points, body;
    unsigned remaining;
    bool has_private_points;
} fcv_tuples;

void fcv_tuples_start(fcv_tuples *tuples, const fcv_gvar *gvar, unsigned glyph);
bool fcv_tuples_next(fcv_tuples *tuples);
fcv_status fcv_tuples_status(const fcv_tuples *tuples, fcv_error *error);

/* Reads the current tuple into `count` deltas, and marks in `touched` the points that it lists. Others get zero. */
void fcv_tuples_read(fcv_tuples *tuples, size_t count, fcv_point *deltas, bool *touched);

#endif
