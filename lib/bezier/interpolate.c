/* The curve through given points. */
#include "bezier/curve.h"

/* Subtracts `factor` times the control point `source` from `target`. */
static void eliminate(fcv_bezier *curve, int target, int source, double factor)
{
    for (int plane = 0; plane < 2; plane++) {
        fcv_point *p = curve->planes[plane];
        p[target] = fcv_subtract(p[target], fcv_scale(p[source], factor));
    }
}

/* At rising parameters the matrix of the basis is totally positive, so Gaussian elimination needs no pivoting. */
void fcv_curve_interpolate(fcv_bezier *curve, const double *parameters)
{
    int n = curve->degree;
    bool rational = fcv_bezier_is_rational(curve);
    double rows[FCV_MOST_CONTROLS][FCV_MOST_CONTROLS];
    for (int i = 0; i <= n; i++)
        fcv_basis_at(n, parameters[i], rows[i]);
    for (int pivot = 0; pivot < n; pivot++) {
        for (int i = pivot + 1; i <= n; i++) {
            double factor = rows[i][pivot] / rows[pivot][pivot];
            for (int j = pivot; j <= n; j++)
                rows[i][j] -= factor * rows[pivot][j];
            eliminate(curve, i, pivot, factor);
        }
    }
    for (int i = n; i >= 0; i--) {
        for (int j = i + 1; j <= n; j++)
            eliminate(curve, i, j, rows[i][j]);
        for (int plane = 0; plane < 2; plane++)
            curve->planes[plane][i] = fcv_scale(curve->planes[plane][i], 1 / rows[i][i]);
        if (!rational)
            curve->planes[1][i].y = 1;
    }
}

/* Crowded parameters can need control points so far out that their rounding shows. */
static bool passes(const fcv_bezier *curve, const fcv_bezier *targets, const double *parameters)
{
    double margin = 1e-4 * fcv_curve_size(targets) + 1024 * fcv_curve_noise(targets);
    for (int i = 0; i <= curve->degree; i++)
        if (!(fcv_vector_distance(fcv_curve_at(curve, parameters[i]), fcv_curve_control(targets, i)) <= margin))
            return false;
    return true;
}

static fcv_status interpolate(fcv_bezier *curve, const double *given, fcv_error *error)
{
    double parameters[FCV_MOST_CONTROLS] = {0};
    for (int i = 0; i <= curve->degree; i++) {
        parameters[i] = given ? given[i] : (double)i / curve->degree;
        if (!(parameters[i] >= 0 && parameters[i] <= 1) || (i > 0 && parameters[i] <= parameters[i - 1]))
            return fcv_fail(error, FCV_ERROR_ARGUMENT, "parameter %d is out of place: they must rise, within the range",
                            i + 1);
    }
    fcv_bezier solved = *curve;
    fcv_curve_interpolate(&solved, parameters);
    if (!passes(&solved, curve, parameters))
        return fcv_fail(error, FCV_ERROR_TOLERANCE, "the parameters are too close together to pass through the points");
    return fcv_curve_replace(curve, &solved, error);
}

fcv_bezier *fcv_bezier_new_through(int dimensions, const fcv_vector *points, const double *parameters, size_t count,
                                   fcv_error *error)
{
    fcv_bezier curve;
    fcv_status status = fcv_curve_init(&curve, dimensions, points, NULL, count, error);
    if (status == FCV_OK)
        status = interpolate(&curve, parameters, error);
    return status == FCV_OK ? fcv_bezier_copy(&curve, error) : NULL;
}
