/* Raising and lowering the degree. */
#include "bezier/polynomial.h"

enum { BOUND_HALVINGS = 7 };

void fcv_curve_raise(fcv_bezier *curve)
{
    fcv_planar_raise(curve->planes[0], curve->degree);
    fcv_planar_raise(curve->planes[1], curve->degree);
    curve->degree++;
}

fcv_status fcv_bezier_elevate(fcv_bezier *curve, int degree, fcv_error *error)
{
    fcv_status status = fcv_check_degree(degree, curve->degree, error);
    while (status == FCV_OK && curve->degree < degree)
        fcv_curve_raise(curve);
    return status;
}

/* A / v - B / w = (A w - B v) / (v w) is a rational curve with positive weights, so it stays in the hull of its
 * control points. */
static double gap_by_hull(const fcv_bezier *a, const fcv_bezier *b)
{
    fcv_vector origin = fcv_curve_control(a, 0);
    fcv_polynomial v = fcv_polynomial_of(a, FCV_WEIGHT_AXIS, origin), w = fcv_polynomial_of(b, FCV_WEIGHT_AXIS, origin);
    fcv_polynomial weights = fcv_polynomial_product(&v, &w);
    double squares[FCV_MOST_TERMS] = {0}, gap = 0;
    for (int axis = 0; axis < a->dimensions; axis++) {
        fcv_polynomial of_a = fcv_polynomial_of(a, axis, origin), of_b = fcv_polynomial_of(b, axis, origin);
        fcv_polynomial difference = fcv_polynomial_product(&of_a, &w);
        fcv_polynomial_add_product(&difference, -1, &of_b, &v);
        for (int i = 0; i <= difference.degree; i++)
            squares[i] += difference.terms[i].x * difference.terms[i].x;
    }
    for (int i = 0; i <= weights.degree; i++)
        gap = fmax(gap, sqrt(squares[i]) / weights.terms[i].x);
    return gap;
}

double fcv_curve_gap(const fcv_bezier *a, const fcv_bezier *b, int halvings)
{
    if (!halvings)
        return gap_by_hull(a, b);
    fcv_bezier heads[2], tails[2];
    fcv_curve_split(a, 0.5, &heads[0], &tails[0]);
    fcv_curve_split(b, 0.5, &heads[1], &tails[1]);
    return fmax(fcv_curve_gap(&heads[0], &heads[1], halvings - 1), fcv_curve_gap(&tails[0], &tails[1], halvings - 1));
}

/* Interpolation at the extremes of a Chebyshev polynomial includes the ends, undoes an elevation, and is within a small
 * factor of the best fit. It is done in homogeneous coordinates, or on the projected points. */
static fcv_bezier interpolant(const fcv_bezier *curve, int degree, bool homogeneous)
{
    fcv_bezier lower = *curve, head, tail;
    double nodes[FCV_MOST_CONTROLS];
    lower.degree = degree;
    for (int i = 0; i <= degree; i++) {
        nodes[i] = (1 + sin(M_PI * (2 * i - degree) / (2 * degree))) / 2;
        fcv_curve_split(curve, nodes[i], &head, &tail);
        fcv_curve_set(&lower, i, fcv_curve_control(&tail, 0), homogeneous ? fcv_curve_weight(&tail, 0) : 1);
    }
    fcv_curve_interpolate(&lower, nodes);
    return lower;
}

static bool has_sound_weights(const fcv_bezier *curve)
{
    for (int i = 0; i <= curve->degree; i++)
        if (!(fcv_curve_weight(curve, i) >= 1 / FCV_MAX_WEIGHT && fcv_curve_weight(curve, i) <= FCV_MAX_WEIGHT))
            return false;
    return true;
}

fcv_status fcv_bezier_reduce(fcv_bezier *curve, int degree, double *bound, fcv_error *error)
{
    if (degree < 1 || degree > curve->degree)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "a curve of degree %d cannot be reduced to degree %d", curve->degree,
                        degree);
    if (degree == curve->degree) {
        *bound = 0;
        return FCV_OK;
    }
    fcv_bezier lower = interpolant(curve, degree, true);
    if (!has_sound_weights(&lower))
        lower = interpolant(curve, degree, false);
    *bound = fcv_curve_gap(curve, &lower, BOUND_HALVINGS) + fcv_curve_noise(curve) + fcv_curve_noise(&lower);
    return fcv_curve_replace(curve, &lower, error);
}
