/* Any outline to TrueType's quadratic splines on the integer grid, within a tolerance. See docs/fitting.md. */
#ifndef FCV_FIT_QUADRATIC_H
#define FCV_FIT_QUADRATIC_H

#include "outline/spline.h"

/* Where a glyph of several layers is checked. Each row has a weight for every layer, of which the first is 1. */
typedef struct fcv_fit_locations {
    const double *peaks;  /* a row for each layer: the default, then the peak of each later layer's region */
    const double *probes; /* `probe_count` rows for other places */
    size_t probe_count;
} fcv_fit_locations;

/* The worst of the glyphs fitted so far. Start from {0}, and keep one for all of a thread's glyphs: only a glyph that
 * might raise a figure is measured closely. The largest figures over all threads do not depend on who fitted what. */
typedef struct fcv_fit_deviation {
    double at_peaks;  /* at the default and the peaks: never below the truth, at most 0.01 above, within tolerance */
    double at_probes; /* likewise at the probes, and within twice the tolerance */
} fcv_fit_deviation;

/* Working memory, and the contours already solved. Make one for each thread. NULL if memory ran out. */
typedef struct fcv_quadratic_fitter fcv_quadratic_fitter;
fcv_quadratic_fitter *fcv_quadratic_fitter_new(void);
void fcv_quadratic_fitter_free(fcv_quadratic_fitter *fitter);

/* Replaces `spline` with whole numbers that trace `source` in the same direction, and raises `worst` to cover them.
 * A contour may start off the curve. `locations` may be NULL for one layer.
 * Every contour of `source` must end at its start, and `tolerance` must be positive.
 *
 * Twice the tolerance is proved for every weighted mean of the rows; or, where rounding on many axes defeats that, at
 * the rows alone. The means are the whole design space if the rows include each location whose coordinates are all 0,
 * -1, 1, or the start, peak or end of one of the glyph's regions.
 *
 * Fails with FCV_ERROR_TOLERANCE, naming the closest fit, where the grid is too coarse. */
fcv_status fcv_fit_quadratic(fcv_quadratic_fitter *fitter, const fcv_layers *source, const fcv_fit_locations *locations,
                             double tolerance, fcv_spline *spline, fcv_fit_deviation *worst, fcv_error *error);

#endif
