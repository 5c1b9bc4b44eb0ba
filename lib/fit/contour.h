/* What fitting a contour to quadratics needs, whether it has one layer or several. */
#ifndef FCV_FIT_CONTOUR_H
#define FCV_FIT_CONTOUR_H

#include "base/number.h"
#include "outline/spline.h"

/* The verbs of a contour's segments, and its points in any layer, of which the last repeats the first. */
typedef struct fcv_contour {
    const uint8_t *verbs;
    size_t verb_count, first_point, point_count;
} fcv_contour;

static inline fcv_segment fcv_segment_at(const fcv_point *points, int degree)
{
    return (fcv_segment){degree, {points[0], points[1], points[degree > 1 ? 2 : 1], points[degree]}};
}

static inline fcv_point fcv_grid_point(fcv_point point)
{
    return (fcv_point){(double)fcv_round(point.x), (double)fcv_round(point.y)};
}

#define FCV_NOISE 0.004 /* what sums of 16.16 numbers can be off by */

static inline bool fcv_nearly_same(fcv_point a, fcv_point b)
{
    return fabs(a.x - b.x) <= FCV_NOISE && fabs(a.y - b.y) <= FCV_NOISE;
}

static inline bool fcv_nearly_whole(fcv_point point)
{
    return fcv_nearly_same(point, fcv_grid_point(point));
}

/* Whether the segment is a quadratic, perhaps raised to a cubic, and if so its control. */
bool fcv_quadratic_control(const fcv_segment *segment, fcv_point *control);

/* Whether two segments are quadratics whose join can be left midway between their rounded controls. */
bool fcv_is_implied_join(const fcv_segment *before, const fcv_segment *after);

/* Control `index` of `count`, from 1, in the spline that takes equal steps of the cubic's parameter. It keeps both end
 * tangents unless `count` is 1, and is linear in the cubic. */
fcv_point fcv_even_control(const fcv_point cubic[4], int index, int count);

/* The segments of the spline on `count` controls and the two ends in `points`. Returns how many. */
size_t fcv_run_segments(const fcv_point *points, int count, fcv_segment *segments);

/* Takes out the points of the open contour, from `first` on, that lie midway between two controls in every layer. */
void fcv_drop_implied_points(fcv_spline *spline, size_t first);

/* Ends the contour that began at point `first`. One that has shrunk to its `start` gets two points, since a single
 * point is no part of an outline. */
fcv_status fcv_end_contour(fcv_spline *spline, size_t first, const fcv_point *start);

#endif
