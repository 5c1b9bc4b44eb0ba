/* Splitting, trimming, reversing and transforming. */
#include "base/number.h"
#include "bezier/curve.h"

void fcv_curve_split(const fcv_bezier *curve, double t, fcv_bezier *head, fcv_bezier *tail)
{
    fcv_bezier whole = *curve;
    *head = *tail = whole;
    for (int plane = 0; plane < 2; plane++) {
        if (t != 1) {
            fcv_planar_split(whole.planes[plane], whole.degree, t, head->planes[plane], tail->planes[plane]);
            continue;
        }
        for (int i = 0; i < whole.degree; i++) /* exactly, which interpolation would not be */
            tail->planes[plane][i] = whole.planes[plane][whole.degree];
    }
}

void fcv_curve_trim(const fcv_bezier *curve, double from, double to, fcv_bezier *part)
{
    fcv_bezier unused;
    fcv_curve_split(curve, to, part, &unused);
    if (from > 0)
        fcv_curve_split(part, from / to, &unused, part);
}

/* Multiplying weight i by r^i is a Möbius map of the parameter. */
void fcv_curve_balance(fcv_bezier *curve)
{
    double first = fcv_curve_weight(curve, 0), last = fcv_curve_weight(curve, curve->degree);
    if (first == 1 && last == 1)
        return;
    double ratio = pow(first / last, 1.0 / curve->degree), factor = 1 / first;
    for (int i = 0; i <= curve->degree; i++) {
        double weight = i == 0 || i == curve->degree ? 1 : fcv_curve_weight(curve, i) * factor;
        fcv_curve_set(curve, i, fcv_curve_control(curve, i), weight);
        factor *= ratio;
    }
}

static fcv_status check_parameter(const fcv_bezier *curve, double t, fcv_error *error)
{
    if (t >= curve->start && t <= curve->end)
        return FCV_OK;
    return fcv_fail(error, FCV_ERROR_ARGUMENT, "the parameter must lie in the curve's range, from %s to %s",
                    fcv_number(curve->start, 9).text, fcv_number(curve->end, 9).text);
}

fcv_bezier *fcv_bezier_split(fcv_bezier *curve, double t, fcv_error *error)
{
    fcv_bezier *tail = check_parameter(curve, t, error) == FCV_OK ? fcv_bezier_copy(curve, error) : NULL;
    if (tail)
        fcv_curve_split(curve, fcv_curve_local(curve, t), curve, tail);
    return tail;
}

fcv_status fcv_bezier_trim(fcv_bezier *curve, double from, double to, fcv_error *error)
{
    if (check_parameter(curve, from, error) != FCV_OK || check_parameter(curve, to, error) != FCV_OK)
        return FCV_ERROR_ARGUMENT;
    if (from >= to)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the part to keep must end after it starts");
    fcv_curve_trim(curve, fcv_curve_local(curve, from), fcv_curve_local(curve, to), curve);
    return FCV_OK;
}

void fcv_bezier_reverse(fcv_bezier *curve)
{
    fcv_bezier forward = *curve;
    for (int plane = 0; plane < 2; plane++) {
        for (int i = 0; i <= curve->degree; i++)
            curve->planes[plane][i] = forward.planes[plane][curve->degree - i];
    }
}

static double apply_row(const double row[4], fcv_vector p)
{
    return row[0] * p.x + row[1] * p.y + row[2] * p.z + row[3];
}

fcv_status fcv_bezier_transform(fcv_bezier *curve, const double m[12], fcv_error *error)
{
    fcv_bezier moved = *curve;
    for (int i = 0; i <= curve->degree; i++) {
        fcv_vector p = fcv_curve_control(curve, i);
        fcv_curve_set(&moved, i, (fcv_vector){apply_row(m, p), apply_row(m + 4, p), apply_row(m + 8, p)},
                      fcv_curve_weight(curve, i));
    }
    return fcv_curve_replace(curve, &moved, error);
}
