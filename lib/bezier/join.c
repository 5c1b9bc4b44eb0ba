/* How smoothly one curve continues another. */
#include "bezier/curve.h"

/* How a curve passes one of its ends. */
typedef struct passage {
    fcv_vector derivatives[3]; /* by the parameter of its range */
    fcv_vector tangent, bend;
} passage;

static passage passage_at(const fcv_bezier *curve, double t)
{
    passage p = {.tangent = fcv_curve_tangent(curve, t), .bend = fcv_curve_bend(curve, t)};
    double span = curve->end - curve->start;
    fcv_curve_derivatives(curve, t, 2, p.derivatives);
    p.derivatives[1] = fcv_vector_scale(p.derivatives[1], 1 / span);
    p.derivatives[2] = fcv_vector_scale(p.derivatives[2], 1 / (span * span));
    return p;
}

/* Differences are measured against the vectors themselves, or against `usual` where that is larger. */
static bool agree(fcv_vector a, fcv_vector b, double usual, double precision)
{
    return fcv_vector_distance(a, b) <= precision * fmax(usual, fmax(fcv_vector_length(a), fcv_vector_length(b)));
}

unsigned fcv_bezier_continuity(const fcv_bezier *first, const fcv_bezier *second, double precision)
{
    passage a = passage_at(first, 1), b = passage_at(second, 0);
    double size = fmax(fcv_curve_size(first), fcv_curve_size(second));
    double span = fmax(first->end - first->start, second->end - second->start);
    if (!(fcv_vector_distance(a.derivatives[0], b.derivatives[0]) <= precision * size + fcv_curve_noise(first)))
        return 0;
    bool g1 = fcv_vector_length(a.tangent) > 0 && agree(a.tangent, b.tangent, 1, precision);
    bool c1 = agree(a.derivatives[1], b.derivatives[1], size / span, precision);
    bool g2 = g1 && agree(a.bend, b.bend, 1 / size, precision);
    bool c2 = c1 && agree(a.derivatives[2], b.derivatives[2], size / (span * span), precision);
    return FCV_C0 | (g1 ? FCV_G1 : 0u) | (c1 ? FCV_C1 : 0u) | (g2 ? FCV_G2 : 0u) | (c2 ? FCV_C2 : 0u);
}

/* Control point k is the last that derivative k at the start depends on, with the factor
 * n (n - 1) ... (n - k + 1) w[k] / (w[0] span^k). */
static void set_derivative(fcv_bezier *curve, int order, fcv_vector target)
{
    double weight = fcv_curve_weight(curve, order), factor = weight / fcv_curve_weight(curve, 0);
    for (int k = 0; k < order; k++)
        factor *= (curve->degree - k) / (curve->end - curve->start);
    fcv_vector shortfall = fcv_vector_subtract(target, passage_at(curve, 0).derivatives[order]);
    fcv_curve_set(curve, order, fcv_vector_step(fcv_curve_control(curve, order), shortfall, 1 / factor), weight);
}

/* Replaces the derivatives in `goal` with those nearest to the curve's own that give the same tangent and bend. */
static fcv_status keep_pace(passage *goal, const fcv_bezier *curve, int order, fcv_error *error)
{
    if (fcv_vector_length(goal->tangent) == 0)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the first curve is one point, and has no tangent to continue");
    if (order == 2 && isnan(goal->bend.x))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the first curve stops at its end, and has no curvature there");
    passage own = passage_at(curve, 0);
    double speed = fcv_vector_length(own.derivatives[1]);
    if (isnan(own.bend.x)) /* there is no handle to keep */
        speed = fmax(fcv_curve_size(curve), 1) / (curve->end - curve->start);
    goal->derivatives[1] = fcv_vector_scale(goal->tangent, speed);
    fcv_vector along = fcv_vector_scale(goal->tangent, fcv_vector_dot(own.derivatives[2], own.tangent));
    goal->derivatives[2] = fcv_vector_step(along, goal->bend, speed * speed);
    return FCV_OK;
}

fcv_status fcv_bezier_join(const fcv_bezier *first, fcv_bezier *second, fcv_continuity continuity, fcv_error *error)
{
    bool geometric = continuity == FCV_G1 || continuity == FCV_G2;
    int order = continuity == FCV_G2 || continuity == FCV_C2 ? 2 : continuity == FCV_G1 || continuity == FCV_C1;
    if (order == 0 && continuity != FCV_C0)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "%d is not one kind of continuity", (int)continuity);
    if (first->dimensions != second->dimensions)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "mixed dimensions: one curve has 2 and the other 3");
    if (order > second->degree)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "a line has too few points for that join; elevate it first");
    passage goal = passage_at(first, 1);
    if (geometric && keep_pace(&goal, second, order, error) != FCV_OK)
        return FCV_ERROR_ARGUMENT;
    fcv_bezier joined = *second;
    fcv_curve_set(&joined, 0, fcv_curve_control(first, first->degree), fcv_curve_weight(second, 0));
    for (int k = 1; k <= order; k++)
        set_derivative(&joined, k, goal.derivatives[k]);
    return fcv_curve_replace(second, &joined, error);
}
