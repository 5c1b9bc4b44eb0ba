/* Outlines: closed contours of lines, quadratics and cubics, with y up. */
#ifndef FONTCURVE_OUTLINE_H
#define FONTCURVE_OUTLINE_H

#include <fontcurve/common.h>

/** A contour that does not end where it starts is closed by a line. Any number of threads may read one outline. */
typedef struct fcv_outline fcv_outline;

/** A line (degree 1), quadratic (2) or cubic (3), with `degree + 1` control points. */
typedef struct fcv_segment {
    int degree;
    fcv_point points[4];
} fcv_segment;

typedef void (*fcv_segment_function)(void *context, size_t contour, const fcv_segment *segment);

/** An empty outline, or NULL if memory ran out. */
FCV_API fcv_outline *fcv_outline_new(void);
FCV_API void fcv_outline_free(fcv_outline *outline);

/** These build an outline, which remembers its first failure: check fcv_outline_status() once, at the end. */
FCV_API void fcv_outline_move_to(fcv_outline *outline, fcv_point to);
FCV_API void fcv_outline_line_to(fcv_outline *outline, fcv_point to);
FCV_API void fcv_outline_quadratic_to(fcv_outline *outline, fcv_point control, fcv_point to);
FCV_API void fcv_outline_cubic_to(fcv_outline *outline, fcv_point first, fcv_point second, fcv_point to);

/** Fails if memory ran out while building, or if a segment came before the first move. */
FCV_API fcv_status fcv_outline_status(const fcv_outline *outline, fcv_error *error);

/** Calls `visit` for each segment in order, closing lines included. Contours are numbered from 0. */
FCV_API void fcv_outline_visit(const fcv_outline *outline, fcv_segment_function visit, void *context);

/** The contours that have at least one segment. */
FCV_API size_t fcv_outline_contour_count(const fcv_outline *outline);

/** The tight bounds of the curves; all zero for an empty outline. */
FCV_API fcv_box fcv_outline_bounds(const fcv_outline *outline);

/** The sum of the contours' signed areas, in which counter-clockwise is positive. */
FCV_API double fcv_outline_area(const fcv_outline *outline);

FCV_API void fcv_outline_transform(fcv_outline *outline, const fcv_transform *transform);

/** Turns every contour around. */
FCV_API void fcv_outline_reverse(fcv_outline *outline);

#endif
