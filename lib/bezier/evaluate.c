/* The Bernstein basis, and single points of a curve. */
#include "bezier/curve.h"

void fcv_binomials(int degree, double *row)
{
    row[0] = 1;
    for (int i = 1; i <= degree; i++)
        row[i] = row[i - 1] * (degree - i + 1) / i;
}

void fcv_basis_at(int degree, double t, double *values)
{
    fcv_binomials(degree, values);
    double rising = 1, falling = 1;
    for (int i = 1; i <= degree; i++) {
        rising *= t;
        falling *= 1 - t;
        values[i] *= rising;
        values[degree - i] *= falling;
    }
}

fcv_status fcv_bernstein_basis(int degree, double t, double *values, fcv_error *error)
{
    fcv_status status = fcv_check_degree(degree, 0, error);
    if (status == FCV_OK)
        fcv_basis_at(degree, t, values);
    return status;
}

fcv_vector fcv_curve_combine(const fcv_bezier *curve, const double *basis)
{
    fcv_point xy = {0, 0}, zw = {0, 0};
    for (int i = 0; i <= curve->degree; i++) {
        xy = fcv_add(xy, fcv_scale(curve->planes[0][i], basis[i]));
        zw = fcv_add(zw, fcv_scale(curve->planes[1][i], basis[i]));
    }
    return fcv_curve_project(xy, zw);
}

fcv_vector fcv_curve_at(const fcv_bezier *curve, double t)
{
    if (t == 1 || curve->degree < 1) /* a + (b - a) need not round to b */
        return fcv_curve_control(curve, curve->degree);
    fcv_point head[FCV_MOST_CONTROLS], tails[2][FCV_MOST_CONTROLS];
    for (int plane = 0; plane < 2; plane++)
        fcv_planar_split(curve->planes[plane], curve->degree, t, head, tails[plane]);
    return fcv_curve_project(tails[0][0], tails[1][0]);
}

fcv_vector fcv_bezier_at(const fcv_bezier *curve, double t)
{
    return fcv_curve_at(curve, fcv_curve_local(curve, t));
}

fcv_vector fcv_bezier_at_by_basis(const fcv_bezier *curve, double t)
{
    double basis[FCV_MOST_CONTROLS];
    fcv_basis_at(curve->degree, fcv_curve_local(curve, t), basis);
    return fcv_curve_combine(curve, basis);
}
