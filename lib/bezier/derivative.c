/* Derivatives, tangents and curvature. */
#include "base/memory.h"
#include "bezier/curve.h"

/* The derivative of a plane curve of degree n has the control points n (P[i + 1] - P[i]). */
static void differentiate(fcv_bezier *curve)
{
    for (int plane = 0; plane < 2; plane++) {
        fcv_point *p = curve->planes[plane];
        for (int i = 0; i < curve->degree; i++)
            p[i] = fcv_scale(fcv_subtract(p[i + 1], p[i]), curve->degree);
    }
    curve->degree--;
}

/* The curve is C = A / w, so by Leibniz's rule w C^(k) = A^(k) - the sum for i > 0 of C(k, i) w^(i) C^(k - i). */
void fcv_curve_derivatives(const fcv_bezier *curve, double t, int order, fcv_vector *derivatives)
{
    fcv_bezier hodograph = *curve, head, tail;
    double weights[FCV_MOST_CONTROLS] = {0}, binomials[FCV_MAX_DERIVATIVE_ORDER + 1];
    for (int k = 0; k <= order; k++) {
        fcv_vector sum = {0, 0, 0};
        if (k <= curve->degree) {
            fcv_curve_split(&hodograph, t, &head, &tail);
            sum = (fcv_vector){tail.planes[0][0].x, tail.planes[0][0].y, tail.planes[1][0].x};
            weights[k] = fcv_curve_weight(&tail, 0);
            differentiate(&hodograph);
        }
        fcv_binomials(k, binomials);
        for (int i = 1; i <= FCV_MIN(k, curve->degree); i++)
            sum = fcv_vector_step(sum, derivatives[k - i], -binomials[i] * weights[i]);
        derivatives[k] = fcv_vector_scale(sum, 1 / weights[0]);
    }
}

fcv_status fcv_bezier_derivative(const fcv_bezier *curve, int order, double t, fcv_vector *derivative, fcv_error *error)
{
    if (order < 0)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "a derivative has no order %d", order);
    if (order > FCV_MAX_DERIVATIVE_ORDER)
        return fcv_fail(error, FCV_ERROR_LIMIT, "order %d is past the limit of %d", order, FCV_MAX_DERIVATIVE_ORDER);
    fcv_vector derivatives[FCV_MAX_DERIVATIVE_ORDER + 1];
    fcv_curve_derivatives(curve, fcv_curve_local(curve, t), order, derivatives);
    *derivative = derivatives[order];
    for (int k = 0; k < order; k++)
        *derivative = fcv_vector_scale(*derivative, 1 / (curve->end - curve->start));
    return FCV_OK;
}

/* The direction of the first derivative that does not vanish. One of even order points backwards at the end. */
fcv_vector fcv_curve_tangent(const fcv_bezier *curve, double t)
{
    fcv_vector derivatives[FCV_MOST_CONTROLS];
    double noise = fcv_curve_noise(curve);
    for (int k = 1; k <= curve->degree; k++) {
        fcv_curve_derivatives(curve, t, k, derivatives);
        noise *= curve->degree - k + 1;
        if (fcv_vector_length(derivatives[k]) > noise)
            return fcv_vector_unit(fcv_vector_scale(derivatives[k], t == 1 && k % 2 == 0 ? -1 : 1));
    }
    return (fcv_vector){0, 0, 0};
}

fcv_vector fcv_bezier_tangent(const fcv_bezier *curve, double t)
{
    return fcv_curve_tangent(curve, fcv_curve_local(curve, t));
}

fcv_vector fcv_curve_bend(const fcv_bezier *curve, double t)
{
    fcv_vector d[3];
    fcv_curve_derivatives(curve, t, 2, d);
    double speed = fcv_vector_length(d[1]);
    bool moves = speed > curve->degree * fcv_curve_noise(curve);
    return fcv_vector_scale(fcv_vector_across(d[2], d[1]), moves ? 1 / (speed * speed) : NAN);
}

double fcv_bezier_curvature(const fcv_bezier *curve, double t)
{
    fcv_vector bend = fcv_curve_bend(curve, fcv_curve_local(curve, t));
    return curve->dimensions == 3 ? fcv_vector_length(bend) : fcv_vector_cross(fcv_bezier_tangent(curve, t), bend).z;
}
