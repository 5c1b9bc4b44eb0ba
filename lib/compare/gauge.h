/* Comparing two outlines, which need not come from fonts. */
#ifndef FCV_COMPARE_GAUGE_H
#define FCV_COMPARE_GAUGE_H

#include <fontcurve/compare.h>

#include "compare/kinks.h"
#include "outline/fill.h"

/* Settings, and working memory that starts as {0}. Use it from one thread at a time. */
typedef struct fcv_gauge {
    fcv_compare_by by;
    double tolerance;
    double join_reach;   /* how far a join can move and still be the same join */
    bool opposite_sense; /* the second outline's format winds the other way */

    fcv_ruler ruler;
    fcv_fill_meter meter;
    fcv_kink_finder kink_finder;
    fcv_outline drawn[2];
} fcv_gauge;

typedef struct fcv_deviation {
    double distance; /* in steps of 0.0001, as less than that is only the rounding of 16.16 coordinates */
    fcv_point at[2];
    bool one_is_blank;
} fcv_deviation;

/* A deviation below `enough` may be understated. */
fcv_status fcv_gauge_deviation(fcv_gauge *gauge, const fcv_outline *one, const fcv_outline *other, double enough,
                               fcv_deviation *deviation, fcv_error *error);

/* Fills in the area, bounds, contours and kinks of `found`, whose deviation is known, and adds their changes. */
fcv_status fcv_gauge_details(fcv_gauge *gauge, const fcv_outline *one, const fcv_outline *other,
                             fcv_glyph_comparison *found, fcv_error *error);

void fcv_gauge_release(fcv_gauge *gauge);

#endif
