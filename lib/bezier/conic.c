/* Circular arcs, and the conic that a quadratic is part of. */
#include "bezier/curve.h"

/* Towards half a turn, the middle point of a quadratic arc runs off to infinity. */
static const double WIDEST_QUADRATIC_ARC = 3;

/* For a complex curve z(t), z^2 / |z|^2 lies on the unit circle. Where z is a line or a quadratic with control points
 * spread evenly over half the sweep, those of z^2 are spread evenly over the whole, and |z|^2 gives the weights. */
static fcv_bezier unit_arc(double start, double sweep)
{
    fcv_bezier arc = {.degree = fabs(sweep) <= WIDEST_QUADRATIC_ARC ? 2 : 4, .dimensions = 2, .end = 1};
    double step = sweep / arc.degree;
    for (int i = 0; i <= arc.degree; i++) {
        double weight = i % 2 ? cos(step) : i % arc.degree ? (2 + cos(2 * step)) / 3 : 1;
        arc.planes[0][i] = (fcv_point){cos(start + i * step), sin(start + i * step)};
        arc.planes[1][i] = (fcv_point){0, weight};
    }
    if (arc.degree == 4) /* at a full turn two weights are 0, but those of the quintic are positive */
        fcv_curve_raise(&arc);
    return arc;
}

fcv_bezier *fcv_bezier_new_arc(fcv_point center, double radius, double start, double sweep, fcv_error *error)
{
    if (!(radius > 0) || !isfinite(start) || !(fabs(sweep) <= 2 * M_PI)) {
        fcv_error_set(error, FCV_ERROR_ARGUMENT, "an arc needs a positive radius, and a sweep of at most a full turn");
        return NULL;
    }
    fcv_bezier arc = unit_arc(fmod(start, 2 * M_PI), sweep);
    const double place[12] = {radius, 0, 0, center.x, 0, radius, 0, center.y};
    return fcv_bezier_transform(&arc, place, error) == FCV_OK ? fcv_bezier_copy(&arc, error) : NULL;
}

/* The denominator has no, one or two real roots, which are the conic's points at infinity. */
fcv_conic fcv_bezier_conic(const fcv_bezier *curve)
{
    if (curve->degree != 2)
        return FCV_CONIC_NONE;
    fcv_vector a = fcv_vector_subtract(fcv_curve_control(curve, 0), fcv_curve_control(curve, 1));
    fcv_vector b = fcv_vector_subtract(fcv_curve_control(curve, 2), fcv_curve_control(curve, 1));
    if (fcv_vector_length(fcv_vector_cross(a, b)) <= fcv_curve_noise(curve) * fcv_curve_size(curve))
        return FCV_CONIC_NONE;
    double middle = fcv_curve_weight(curve, 1) / sqrt(fcv_curve_weight(curve, 0) * fcv_curve_weight(curve, 2));
    return fabs(middle - 1) <= 1e-14 ? FCV_CONIC_PARABOLA : middle < 1 ? FCV_CONIC_ELLIPSE : FCV_CONIC_HYPERBOLA;
}
