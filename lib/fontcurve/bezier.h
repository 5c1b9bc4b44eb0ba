/* Bézier curves of degree 1 to FCV_MAX_DEGREE, in two or three dimensions, ordinary or rational. */
#ifndef FONTCURVE_BEZIER_H
#define FONTCURVE_BEZIER_H

#include <fontcurve/common.h>
#include <fontcurve/limits.h>

/** Any number of threads may read one curve. A call that fails leaves the curve as it was. Parameters, given and
 *  returned, run over the curve's range, which starts as [0, 1]. */
typedef struct fcv_bezier fcv_bezier;

/** In two dimensions `z` is ignored where it is given, and 0 where it is returned. */
typedef struct fcv_vector {
    double x, y, z;
} fcv_vector;

/* Making curves. These return NULL and fill `error` on failure. Free the result with fcv_bezier_free(). */

/** The curve with `count` control points. `weights` is NULL, or has a positive number for each point. */
FCV_API fcv_bezier *fcv_bezier_new(int dimensions, const fcv_vector *points, const double *weights, size_t count,
                                   fcv_error *error);

/** The curve of degree `count - 1` that passes through points[i] at parameters[i]. The parameters rise, within
 *  [0, 1]; NULL spaces them evenly. */
FCV_API fcv_bezier *fcv_bezier_new_through(int dimensions, const fcv_vector *points, const double *parameters,
                                           size_t count, fcv_error *error);

/** The curve whose point at t is the sum of coefficients[i] t^i. */
FCV_API fcv_bezier *fcv_bezier_new_from_power(int dimensions, const fcv_vector *coefficients, size_t count,
                                              fcv_error *error);

/** An exact circular arc from the angle `start` through `sweep`, in radians, counter-clockwise where positive.
 *  It is a rational quadratic up to 3 radians, and a rational quintic from there to a full turn. */
FCV_API fcv_bezier *fcv_bezier_new_arc(fcv_point center, double radius, double start, double sweep, fcv_error *error);

FCV_API fcv_bezier *fcv_bezier_copy(const fcv_bezier *curve, fcv_error *error);
FCV_API void fcv_bezier_free(fcv_bezier *curve);

FCV_API int fcv_bezier_degree(const fcv_bezier *curve);
FCV_API int fcv_bezier_dimensions(const fcv_bezier *curve);

/** Whether any weight is not 1. */
FCV_API bool fcv_bezier_is_rational(const fcv_bezier *curve);

/** Control point `index` and its weight; NaN unless `index` is from 0 to the degree. */
FCV_API fcv_vector fcv_bezier_point(const fcv_bezier *curve, int index);
FCV_API double fcv_bezier_weight(const fcv_bezier *curve, int index);

/** Makes the parameter run from `start` to `end`, which is greater. The shape stays; derivatives scale. */
FCV_API fcv_status fcv_bezier_set_range(fcv_bezier *curve, double start, double end, fcv_error *error);

/* Evaluation. Outside its range a curve is extrapolated. */

/** Fills `values` with the `degree + 1` Bernstein polynomials at `t` in [0, 1]. The degree may be 0. */
FCV_API fcv_status fcv_bernstein_basis(int degree, double t, double *values, fcv_error *error);

/** The point at `t`: by de Casteljau's construction, or in time linear in the degree by the basis. */
FCV_API fcv_vector fcv_bezier_at(const fcv_bezier *curve, double t);
FCV_API fcv_vector fcv_bezier_at_by_basis(const fcv_bezier *curve, double t);

/** Fills the `degree + 1` coefficients of the power form, over [0, 1] whatever the range. A rational curve has none.
 *  The form loses about half a digit for each degree. */
FCV_API fcv_status fcv_bezier_to_power(const fcv_bezier *curve, fcv_vector *coefficients, fcv_error *error);

/** The sum of coefficients[i] t^i, by Horner's rule. */
FCV_API fcv_vector fcv_power_at(const fcv_vector *coefficients, size_t count, double t);

/** Fills `count` points at even steps from one end of the range to the other, by forward differences. */
FCV_API void fcv_bezier_sample(const fcv_bezier *curve, size_t count, fcv_vector *points);

/** The basis of one degree at `count` even steps, for sampling many curves. Any number of threads may read it. */
typedef struct fcv_basis_table fcv_basis_table;

/** Returns NULL and fills `error` on failure. */
FCV_API fcv_basis_table *fcv_basis_table_new(int degree, size_t count, fcv_error *error);
FCV_API void fcv_basis_table_free(fcv_basis_table *table);

/** As fcv_bezier_sample(), with the table's count. Fails unless the degrees agree. */
FCV_API fcv_status fcv_bezier_sample_by_table(const fcv_bezier *curve, const fcv_basis_table *table, fcv_vector *points,
                                              fcv_error *error);

/* Measures */

/** The derivative of `order`, from 0 to FCV_MAX_DERIVATIVE_ORDER. */
FCV_API fcv_status fcv_bezier_derivative(const fcv_bezier *curve, int order, double t, fcv_vector *derivative,
                                         fcv_error *error);

/** The unit direction in which the curve leaves `t`, or reaches its end; zero for a curve that is one point. */
FCV_API fcv_vector fcv_bezier_tangent(const fcv_bezier *curve, double t);

/** In two dimensions positive where the curve turns left; in three never negative. NaN where the speed is zero. */
FCV_API double fcv_bezier_curvature(const fcv_bezier *curve, double t);

/** The inner parameters, rising, at which coordinate `axis` (0 to 2) turns back, or the curve changes the side to
 *  which it bends. These return how many there are, always under 3 times the degree, and fill at most `capacity`. */
FCV_API size_t fcv_bezier_extremes(const fcv_bezier *curve, int axis, double *parameters, size_t capacity);
FCV_API size_t fcv_bezier_inflections(const fcv_bezier *curve, double *parameters, size_t capacity);

/** The smallest box that holds the curve. */
FCV_API void fcv_bezier_bounds(const fcv_bezier *curve, fcv_vector *low, fcv_vector *high);

/** `corners` are indices of control points, counter-clockwise as seen from outside, and last only for the call. */
typedef void (*fcv_face_function)(void *context, const int *corners, int count);

/** Visits each face of the control points' convex hull. A flat hull is one face, which has two corners if the points
 *  lie in a line, and one if they coincide. */
FCV_API void fcv_bezier_hull(const fcv_bezier *curve, fcv_face_function visit, void *context);

/** The arc length, to about ten digits. */
FCV_API double fcv_bezier_length(const fcv_bezier *curve);

/** The parameter of the curve's point that is nearest to `point`. */
FCV_API double fcv_bezier_nearest(const fcv_bezier *curve, fcv_vector point);

typedef enum fcv_conic {
    FCV_CONIC_NONE = 0, /**< the curve is not a quadratic, or is straight */
    FCV_CONIC_ELLIPSE = 1,
    FCV_CONIC_PARABOLA = 2,
    FCV_CONIC_HYPERBOLA = 3
} fcv_conic;

FCV_API fcv_conic fcv_bezier_conic(const fcv_bezier *curve);

/* Edits, in place. They keep the range, so a part runs over all of it. */

/** Leaves the part before `t` in `curve`, and returns the part after it as a new curve; NULL on failure. */
FCV_API fcv_bezier *fcv_bezier_split(fcv_bezier *curve, double t, fcv_error *error);

/** Keeps the part between two parameters of the range, of which `from` is the smaller. */
FCV_API fcv_status fcv_bezier_trim(fcv_bezier *curve, double from, double to, fcv_error *error);

FCV_API void fcv_bezier_reverse(fcv_bezier *curve);

/** Applies an affine map, given as three rows of four: x becomes m[0] x + m[1] y + m[2] z + m[3], and so on. */
FCV_API fcv_status fcv_bezier_transform(fcv_bezier *curve, const double m[12], fcv_error *error);

/** Raises the degree. The curve stays the same. */
FCV_API fcv_status fcv_bezier_elevate(fcv_bezier *curve, int degree, fcv_error *error);

/** Lowers the degree, and keeps the end points. No point of the curve moves farther than `*bound`. */
FCV_API fcv_status fcv_bezier_reduce(fcv_bezier *curve, int degree, double *bound, fcv_error *error);

/* Two curves, of any degrees */

typedef enum fcv_continuity {
    FCV_C0 = 1, /**< the first curve ends where the second starts */
    FCV_G1 = 2, /**< C0, with the same tangent */
    FCV_C1 = 4, /**< C0, with the same derivative */
    FCV_G2 = 8, /**< G1, with the same curvature, to the same side */
    FCV_C2 = 16 /**< C1, with the same second derivative */
} fcv_continuity;

/** Every fcv_continuity that holds from the end of `first` to the start of `second`, as bits. `precision` is the
 *  relative difference that counts as none, such as 1e-9. */
FCV_API unsigned fcv_bezier_continuity(const fcv_bezier *first, const fcv_bezier *second, double precision);

/** Moves the first one, two or three points of `second` so that the join has `continuity`. Weights stay, and G1 and
 *  G2 keep the length of the handle. The curves must have the same dimensions. */
FCV_API fcv_status fcv_bezier_join(const fcv_bezier *first, fcv_bezier *second, fcv_continuity continuity,
                                   fcv_error *error);

/** Told that the first curve at `t` meets the other at `u`. */
typedef void (*fcv_intersection_function)(void *context, double t, double u);

/** Visits the points where two curves cross or touch, by rising `t`. Curves that share a stretch have no such list,
 *  and fail with FCV_ERROR_ARGUMENT. After a failure nothing has been visited. */
FCV_API fcv_status fcv_bezier_intersect(const fcv_bezier *curve, const fcv_bezier *other,
                                        fcv_intersection_function visit, void *context, fcv_error *error);

/** The same for the endless line that is at `a` where `u` is 0, and at `b` where it is 1. */
FCV_API fcv_status fcv_bezier_intersect_line(const fcv_bezier *curve, fcv_vector a, fcv_vector b,
                                             fcv_intersection_function visit, void *context, fcv_error *error);

/* Simpler curves. Each point of the result lies within `tolerance` of the curve, and each of the curve within it of the
 * result. A tolerance lost in the rounding of the coordinates is FCV_ERROR_TOLERANCE. These visit as they go, so
 * discard what was visited if they fail. */

typedef void (*fcv_vertex_function)(void *context, fcv_vector vertex);

/** Visits the vertices of a polyline, from the curve's start to its end. */
FCV_API fcv_status fcv_bezier_flatten(const fcv_bezier *curve, double tolerance, fcv_vertex_function visit,
                                      void *context, fcv_error *error);

/** `piece` lasts only for the call. */
typedef void (*fcv_piece_function)(void *context, const fcv_bezier *piece);

/** Visits a chain of ordinary quadratics (`degree` 2) or cubics (3). */
FCV_API fcv_status fcv_bezier_approximate(const fcv_bezier *curve, int degree, double tolerance,
                                          fcv_piece_function visit, void *context, fcv_error *error);

#endif
