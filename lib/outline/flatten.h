/* Outlines as polygons, within a guaranteed distance. */
#ifndef FCV_OUTLINE_FLATTEN_H
#define FCV_OUTLINE_FLATTEN_H

#include "outline/outline.h"

/* Polygon i has the points from ends[i - 1], or 0, up to ends[i]. Its last point repeats its first. Starts as {0}. */
typedef struct fcv_polygons {
    fcv_point *points;
    size_t *ends;
    size_t point_count, count;
    size_t point_capacity, capacity;
} fcv_polygons;

void fcv_polygons_release(fcv_polygons *polygons);

/* Replaces `polygons` with one for each contour. Their points lie on the curves and include every segment's ends, and
 * neither polygon nor contour is anywhere further than `tolerance` from the other. */
fcv_status fcv_outline_flatten(const fcv_outline *outline, double tolerance, fcv_polygons *polygons, fcv_error *error);

#endif
