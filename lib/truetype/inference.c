#include "truetype/inference.h"

#include <string.h>

#include "bezier/point.h"

/* Looking no further ahead keeps the choice linear in the points. */
enum { LONGEST_GAP = 16 };

static double infer_along(double at, double a, double a_delta, double b, double b_delta)
{
    if (a == b)
        return a_delta == b_delta ? a_delta : 0;
    double t = (at - a) / (b - a);
    return t <= 0 ? a_delta : t >= 1 ? b_delta : a_delta + t * (b_delta - a_delta);
}

/* Indexes count on past the end of the contour, and wrap. */
static fcv_point infer(const fcv_varied_contour *contour, size_t before, size_t point, size_t after)
{
    before %= contour->count, point %= contour->count, after %= contour->count;
    fcv_point at = contour->points[point * contour->stride];
    fcv_point a = contour->points[before * contour->stride], b = contour->points[after * contour->stride];
    fcv_point a_delta = contour->deltas[before], b_delta = contour->deltas[after];
    return (fcv_point){infer_along(at.x, a.x, a_delta.x, b.x, b_delta.x),
                       infer_along(at.y, a.y, a_delta.y, b.y, b_delta.y)};
}

void fcv_infer_deltas(const fcv_varied_contour *contour)
{
    size_t count = contour->count, first = 0;
    while (first < count && !contour->touched[first])
        first++;
    if (first == count)
        return;
    for (size_t before = first, after = first + 1; after <= first + count; after++) {
        if (!contour->touched[after % count])
            continue;
        for (size_t point = before + 1; point < after; point++)
            contour->deltas[point % count] = infer(contour, before, point, after);
        before = after;
    }
}

static bool restores_gap(const fcv_varied_contour *contour, size_t before, size_t after)
{
    for (size_t point = before + 1; point < after; point++) {
        fcv_point miss = fcv_subtract(infer(contour, before, point, after), contour->deltas[point % contour->count]);
        if (fabs(miss.x) + fabs(miss.y) > 1e-9)
            return false;
    }
    return true;
}

void fcv_choose_touched(const fcv_varied_contour *contour)
{
    size_t count = contour->count, first = 0;
    memset(contour->touched, 0, count * sizeof *contour->touched);
    if (restores_gap(contour, 0, count)) {
        contour->touched[0] = !fcv_same_point(contour->deltas[0], (fcv_point){0, 0});
        return;
    }
    /* Start at a point that its neighbours do not restore, and always leap as far as possible. */
    while (first + 1 < count && restores_gap(contour, first + count - 1, first + count + 1))
        first++;
    for (size_t before = first, after; before < first + count; before = after) {
        contour->touched[before % count] = true;
        after = before + LONGEST_GAP < first + count ? before + LONGEST_GAP : first + count;
        while (!restores_gap(contour, before, after))
            after--;
    }
}
