/* A curve as a polyline, by halving it until each piece is flat. */
#include "bezier/curve.h"

enum { DEEPEST = 60 };

typedef struct flattener {
    double tolerance;
    size_t vertices;
    fcv_vertex_function visit;
    void *context;
} flattener;

/* The distance to the chord is convex, so the curve's is at most the blend of its control points'. The ends add
 * nothing, and the inner points of an ordinary curve have at most 1 - 2^(1 - n) of the blend. The curve passes over
 * every point of the chord, so the bound holds the other way too. */
static double distance_from_chord(const fcv_bezier *curve)
{
    fcv_vector start = fcv_curve_control(curve, 0);
    fcv_vector chord = fcv_vector_subtract(fcv_curve_control(curve, curve->degree), start);
    double farthest = 0, heaviest = 0;
    for (int i = 1; i < curve->degree; i++) {
        fcv_vector offset = fcv_vector_subtract(fcv_curve_control(curve, i), start);
        fcv_vector foot = fcv_vector_scale(chord, fcv_clamp_unit(fcv_vector_along(offset, chord)));
        farthest = fmax(farthest, fcv_vector_distance(offset, foot));
        heaviest = fmax(heaviest, fcv_curve_weight(curve, i));
    }
    double ends = ldexp(1, 1 - curve->degree), inner = heaviest * (1 - ends); /* the end weights are 1 */
    return farthest * inner / (inner + ends);
}

static fcv_status flatten(flattener *f, fcv_bezier *curve, int depth, fcv_error *error)
{
    fcv_curve_balance(curve);
    if (distance_from_chord(curve) <= f->tolerance) {
        f->vertices++;
        f->visit(f->context, fcv_curve_control(curve, curve->degree));
        return FCV_OK;
    }
    if (depth == DEEPEST || f->vertices + (size_t)depth + 2 > FCV_MAX_FLATTENED_POINTS)
        return fcv_fail(error, FCV_ERROR_LIMIT,
                        "flattening needs more than the limit of %d points; raise the tolerance",
                        FCV_MAX_FLATTENED_POINTS);
    fcv_bezier head;
    fcv_curve_split(curve, 0.5, &head, curve);
    fcv_status status = flatten(f, &head, depth + 1, error);
    return status == FCV_OK ? flatten(f, curve, depth + 1, error) : status;
}

fcv_status fcv_bezier_flatten(const fcv_bezier *curve, double tolerance, fcv_vertex_function visit, void *context,
                              fcv_error *error)
{
    fcv_status status = fcv_curve_check_tolerance(curve, tolerance, error);
    if (status != FCV_OK)
        return status;
    flattener f = {tolerance - DEEPEST * fcv_curve_noise(curve), 1, visit, context};
    fcv_bezier rest = *curve;
    visit(context, fcv_curve_control(curve, 0));
    return flatten(&f, &rest, 0, error);
}
