/* A run is the curves between two joins that must stay. It is cut into the spans that cost least. */
#ifndef FCV_FIT_COMPACT_RUN_H
#define FCV_FIT_COMPACT_RUN_H

#include "fit/compact_contour.h"

typedef struct fcv_compact_run {
    const fcv_segment *segments; /* with one more on either side, which is read too */
    size_t count;
    double tolerance;
    fcv_segment *scratch; /* room for `count + 2` */

    fcv_compact_contour *result;
    fcv_point origin; /* added to all that goes there */
    double bound;     /* raised to cover what is added */
} fcv_compact_run;

/* Adds the run's spans to its result. If the tolerance cannot be met, it returns false with some of them added. */
bool fcv_compact_run_fit(fcv_compact_run *run);

#endif
