/* One contour of a variable glyph, cut alike in all its layers. */
#ifndef FCV_FIT_MASTERS_H
#define FCV_FIT_MASTERS_H

#include "fit/deltas.h"

/* Start from {0}, and prepare `design` for each glyph. */
typedef struct fcv_masters {
    fcv_design design;
    fcv_point *scratch;
    size_t scratch_capacity;
    size_t work; /* on this glyph */
} fcv_masters;

/* Adds the contour's spline, and sets bounds on its distance from the source. Fails with FCV_ERROR_TOLERANCE,
 * FCV_ERROR_LIMIT or FCV_ERROR_MEMORY. */
fcv_status fcv_masters_fit(fcv_masters *masters, const fcv_layers *source, const fcv_contour *contour, double tolerance,
                           fcv_spline *spline, fcv_fit_deviation *bounds);

void fcv_masters_release(fcv_masters *masters);

#endif
