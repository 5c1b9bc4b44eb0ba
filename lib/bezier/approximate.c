/* Any curve as a chain of ordinary quadratics or cubics, by halving it until a guess with its tangents is near. */
#include "bezier/polynomial.h"

enum { DEEPEST = 60, MATCHED_PARTS = 16, NEWTON_STEPS = 3 };

typedef struct approximator {
    int degree;
    double tolerance;
    fcv_vector end; /* of the chain so far */
    size_t pieces;
    fcv_piece_function visit;
    void *context;
} approximator;

/* A quadratic has its control point where the tangents meet. A cubic has the handles that take it through the curve's
 * middle, which lies 3/8 of their sum from that of the chord. */
static fcv_bezier guess(const fcv_bezier *curve, int degree, fcv_vector start)
{
    fcv_vector end = fcv_curve_control(curve, curve->degree), chord = fcv_vector_subtract(end, start);
    fcv_vector out = fcv_curve_tangent(curve, 0), back = fcv_vector_scale(fcv_curve_tangent(curve, 1), -1);
    fcv_vector bulge = fcv_vector_subtract(fcv_curve_at(curve, 0.5), fcv_vector_lerp(start, end, 0.5));
    double a = 0, b = 0, longest = 2 * fcv_curve_size(curve);
    bool solved = degree == 2 ? fcv_vector_resolve(chord, out, fcv_vector_scale(back, -1), &a, &b)
                              : fcv_vector_resolve(fcv_vector_scale(bulge, 8.0 / 3), out, back, &a, &b);
    if (!solved || !(a > 0 && b > 0 && a < longest && b < longest))
        a = b = fcv_vector_length(chord) / degree;
    fcv_vector first = fcv_vector_step(start, out, a), second = fcv_vector_step(end, back, b);
    fcv_bezier piece = {.degree = degree, .dimensions = curve->dimensions, .end = 1};
    fcv_curve_set(&piece, 0, start, 1);
    fcv_curve_set(&piece, 2, second, 1);
    fcv_curve_set(&piece, 1, degree == 2 ? fcv_vector_lerp(first, second, 0.5) : first, 1);
    fcv_curve_set(&piece, degree, end, 1);
    return piece;
}

static double foot_near(const fcv_bezier *curve, fcv_vector point, double t)
{
    for (int step = 0; step < NEWTON_STEPS; step++) {
        fcv_vector d[2];
        fcv_curve_derivatives(curve, t, 1, d);
        t = fcv_clamp_unit(t + fcv_vector_along(fcv_vector_subtract(point, d[0]), d[1]));
    }
    return t;
}

/* However the two are cut into as many parts, the largest gap between matching parts bounds their distance both ways.
 * Cutting at nearest points makes the bound close. */
static bool is_within(const fcv_bezier *piece, const fcv_bezier *curve, double tolerance)
{
    double from = 0;
    for (int i = 1; i <= MATCHED_PARTS; i++) {
        double t = (double)i / MATCHED_PARTS;
        double to = i == MATCHED_PARTS ? 1 : fmax(from, foot_near(curve, fcv_curve_at(piece, t), t));
        fcv_bezier a, b;
        fcv_curve_trim(piece, t - 1.0 / MATCHED_PARTS, t, &a);
        fcv_curve_trim(curve, from, to, &b);
        if (!(fcv_curve_gap(&a, &b, 0) <= tolerance))
            return false;
        from = to;
    }
    return true;
}

static fcv_status approximate(approximator *a, fcv_bezier *curve, int depth, fcv_error *error)
{
    if (depth == DEEPEST || a->pieces == FCV_MAX_CURVE_PIECES)
        return fcv_fail(error, FCV_ERROR_LIMIT, "that needs more than the limit of %d pieces; raise the tolerance",
                        FCV_MAX_CURVE_PIECES);
    fcv_curve_balance(curve);
    fcv_bezier piece = guess(curve, a->degree, a->end);
    if (is_within(&piece, curve, a->tolerance)) {
        a->pieces++;
        a->end = fcv_curve_control(&piece, piece.degree);
        a->visit(a->context, &piece);
        return FCV_OK;
    }
    fcv_curve_split(curve, 0.5, &piece, curve);
    fcv_status status = approximate(a, &piece, depth + 1, error);
    return status == FCV_OK ? approximate(a, curve, depth + 1, error) : status;
}

fcv_status fcv_bezier_approximate(const fcv_bezier *curve, int degree, double tolerance, fcv_piece_function visit,
                                  void *context, fcv_error *error)
{
    if (degree != 2 && degree != 3)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the pieces can have degree 2 or 3, not %d", degree);
    fcv_status status = fcv_curve_check_tolerance(curve, tolerance, error);
    if (status != FCV_OK)
        return status;
    fcv_bezier whole = *curve;
    whole.start = 0;
    whole.end = 1;
    if (whole.degree <= degree && !fcv_bezier_is_rational(&whole)) {
        status = fcv_bezier_elevate(&whole, degree, error);
        visit(context, &whole);
        return status;
    }
    approximator a = {degree, tolerance - DEEPEST * fcv_curve_noise(curve), fcv_curve_control(curve, 0), 0, visit,
                      context};
    /* A quadratic cannot follow the tangents on both sides of an inflection. */
    double cuts[FCV_MOST_TERMS], from = 0;
    size_t count = degree == 2 ? fcv_bezier_inflections(&whole, cuts, FCV_MOST_TERMS - 1) : 0;
    cuts[count] = 1;
    for (size_t i = 0; i <= count && status == FCV_OK; from = cuts[i++]) {
        fcv_bezier part;
        fcv_curve_trim(&whole, from, cuts[i], &part);
        status = approximate(&a, &part, 0, error);
    }
    return status;
}
