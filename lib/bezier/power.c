/* The power form. Coefficient k is C(n, k) times the k-th forward difference of the control points, which is the
 * product with the Bézier matrix, done without the matrix. */
#include "bezier/curve.h"

void fcv_plane_to_power(fcv_point *plane, int degree)
{
    double binomials[FCV_MOST_CONTROLS];
    fcv_binomials(degree, binomials);
    for (int k = 1; k <= degree; k++) {
        for (int i = degree; i >= k; i--)
            plane[i] = fcv_subtract(plane[i], plane[i - 1]);
    }
    for (int k = 1; k <= degree; k++)
        plane[k] = fcv_scale(plane[k], binomials[k]);
}

fcv_status fcv_bezier_to_power(const fcv_bezier *curve, fcv_vector *coefficients, fcv_error *error)
{
    if (fcv_bezier_is_rational(curve))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "a rational curve has no power form");
    fcv_bezier power = *curve;
    fcv_plane_to_power(power.planes[0], power.degree);
    fcv_plane_to_power(power.planes[1], power.degree);
    for (int i = 0; i <= power.degree; i++)
        coefficients[i] = (fcv_vector){power.planes[0][i].x, power.planes[0][i].y, power.planes[1][i].x};
    return FCV_OK;
}

fcv_bezier *fcv_bezier_new_from_power(int dimensions, const fcv_vector *coefficients, size_t count, fcv_error *error)
{
    fcv_bezier curve;
    if (fcv_curve_init(&curve, dimensions, coefficients, NULL, count, error) != FCV_OK)
        return NULL;
    double binomials[FCV_MOST_CONTROLS];
    fcv_vector points[FCV_MOST_CONTROLS];
    fcv_binomials(curve.degree, binomials);
    for (int k = 0; k <= curve.degree; k++)
        points[k] = fcv_vector_scale(coefficients[k], 1 / binomials[k]);
    for (int k = curve.degree; k > 0; k--) {
        for (int i = k; i <= curve.degree; i++)
            points[i] = fcv_vector_step(points[i], points[i - 1], 1);
    }
    return fcv_bezier_new(dimensions, points, NULL, count, error);
}

fcv_vector fcv_power_at(const fcv_vector *coefficients, size_t count, double t)
{
    fcv_vector sum = {0, 0, 0};
    while (count-- > 0)
        sum = fcv_vector_step(coefficients[count], sum, t);
    return sum;
}
