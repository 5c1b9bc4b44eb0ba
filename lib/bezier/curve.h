/* The inside of a curve. The functions here take parameters in [0, 1], whatever the curve's range. */
#ifndef FCV_BEZIER_CURVE_H
#define FCV_BEZIER_CURVE_H

#include "base/error.h"
#include "bezier/planar.h"
#include "bezier/vector.h"

enum { FCV_MOST_CONTROLS = FCV_MAX_DEGREE + 1 };

/* A curve in homogeneous coordinates is a pair of plane curves, (w x, w y) and (w z, w), and whatever is linear is done
 * to each by the forms of planar.h. */
struct fcv_bezier {
    int degree, dimensions;
    double start, end;
    fcv_point planes[2][FCV_MOST_CONTROLS];
};

/* curve.c */

static inline fcv_vector fcv_curve_project(fcv_point xy, fcv_point zw)
{
    return (fcv_vector){xy.x / zw.y, xy.y / zw.y, zw.x / zw.y};
}

static inline fcv_vector fcv_curve_control(const fcv_bezier *curve, int i)
{
    return fcv_curve_project(curve->planes[0][i], curve->planes[1][i]);
}

static inline double fcv_curve_weight(const fcv_bezier *curve, int i)
{
    return curve->planes[1][i].y;
}

/* From a parameter of the range to one of [0, 1], and back. */
static inline double fcv_curve_local(const fcv_bezier *curve, double t)
{
    return (t - curve->start) / (curve->end - curve->start);
}

static inline double fcv_curve_global(const fcv_bezier *curve, double t)
{
    return (1 - t) * curve->start + t * curve->end;
}

void fcv_curve_set(fcv_bezier *curve, int i, fcv_vector point, double weight);

/* Makes a curve held by value, after the checks of fcv_bezier_new(). */
fcv_status fcv_curve_init(fcv_bezier *curve, int dimensions, const fcv_vector *points, const double *weights,
                          size_t count, fcv_error *error);

fcv_status fcv_check_dimensions(int dimensions, fcv_error *error);
fcv_status fcv_check_degree(int degree, int least, fcv_error *error);

/* Fails if a control point is not finite, or is past the limit. */
fcv_status fcv_curve_check(const fcv_bezier *curve, fcv_error *error);

/* Replaces `curve` with `edited` if that passes fcv_curve_check(). */
fcv_status fcv_curve_replace(fcv_bezier *curve, const fcv_bezier *edited, fcv_error *error);

/* The diagonal of the control points' box. */
double fcv_curve_size(const fcv_bezier *curve);

/* A distance that covers the rounding of a few constructions on the control points. */
double fcv_curve_noise(const fcv_bezier *curve);

/* Fails unless `tolerance` is well above that noise. */
fcv_status fcv_curve_check_tolerance(const fcv_bezier *curve, double tolerance, fcv_error *error);

/* evaluate.c */

fcv_vector fcv_curve_at(const fcv_bezier *curve, double t);

/* Fills the `degree + 1` binomial coefficients. */
void fcv_binomials(int degree, double *row);

/* fcv_bernstein_basis() without its checks. */
void fcv_basis_at(int degree, double t, double *values);

/* The sum of the control points, each times its entry in `basis`. */
fcv_vector fcv_curve_combine(const fcv_bezier *curve, const double *basis);

/* power.c: turns the control points of a plane curve into its coefficients. */
void fcv_plane_to_power(fcv_point *plane, int degree);

/* derivative.c: fills the derivatives of order 0 to `order`, which is at most FCV_MAX_DERIVATIVE_ORDER. */
void fcv_curve_derivatives(const fcv_bezier *curve, double t, int order, fcv_vector *derivatives);
fcv_vector fcv_curve_tangent(const fcv_bezier *curve, double t);

/* Points to the centre of curvature, and is as long as the curvature. NaN where the speed is zero. */
fcv_vector fcv_curve_bend(const fcv_bezier *curve, double t);

/* split.c: a part may be `curve` itself. */
void fcv_curve_split(const fcv_bezier *curve, double t, fcv_bezier *head, fcv_bezier *tail);
void fcv_curve_trim(const fcv_bezier *curve, double from, double to, fcv_bezier *part);

/* Changes the pace along the curve, but not its shape, so that both end weights are 1. */
void fcv_curve_balance(fcv_bezier *curve);

/* degree.c */
void fcv_curve_raise(fcv_bezier *curve);

/* A bound of the distance between the curves' points at equal parameters; tighter for each of `halvings`. */
double fcv_curve_gap(const fcv_bezier *a, const fcv_bezier *b, int halvings);

/* interpolate.c: takes the control points as points to pass at `parameters`, and replaces them. */
void fcv_curve_interpolate(fcv_bezier *curve, const double *parameters);

/* features.c */
double fcv_curve_nearest(const fcv_bezier *curve, fcv_vector point);

#endif
