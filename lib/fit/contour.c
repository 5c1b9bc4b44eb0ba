#include "fit/contour.h"

#include <string.h>

bool fcv_quadratic_control(const fcv_segment *segment, fcv_point *control)
{
    const fcv_point *p = segment->points;
    *control = p[1];
    if (segment->degree != FCV_CUBIC)
        return segment->degree == FCV_QUADRATIC;
    fcv_point from_start = fcv_lerp(p[0], p[1], 1.5), from_end = fcv_lerp(p[3], p[2], 1.5);
    *control = fcv_midpoint(from_start, from_end);
    return fcv_nearly_same(from_start, from_end);
}

bool fcv_is_implied_join(const fcv_segment *before, const fcv_segment *after)
{
    fcv_point one, other, join = after->points[0];
    if (!fcv_quadratic_control(before, &one) || !fcv_quadratic_control(after, &other) ||
        !fcv_nearly_same(fcv_midpoint(one, other), join))
        return false;
    /* Cubics can be quadratics by chance. A point that was drawn on the grid must then not be rounded off it. */
    bool stays = fcv_nearly_same(fcv_midpoint(fcv_grid_point(one), fcv_grid_point(other)), join);
    return stays || after->degree == FCV_QUADRATIC || !fcv_nearly_whole(join);
}

/* A step of the cubic suggests two controls, one along the tangent at each of its ends. They differ by half its third
 * difference. The first step takes the first, the last takes the second, and those between take a mixture. */
fcv_point fcv_even_control(const fcv_point cubic[4], int index, int count)
{
    fcv_point linear = fcv_scale(fcv_subtract(cubic[1], cubic[0]), 3);
    fcv_point square = fcv_subtract(fcv_scale(fcv_subtract(cubic[2], cubic[1]), 3), linear);
    fcv_point cube = fcv_subtract(fcv_subtract(cubic[3], cubic[0]), fcv_add(linear, square));
    double step = 1.0 / count, t = (index - 1) * step, share = count > 1 ? (index - 1.0) / (count - 1) : 0.5;
    double of_cube = t * t * (t + 1.5 * step) - share * step * step * step / 2;
    fcv_point curved = fcv_add(fcv_scale(square, t * (t + step)), fcv_scale(cube, of_cube));
    return fcv_add(cubic[0], fcv_add(fcv_scale(linear, t + step / 2), curved));
}

size_t fcv_run_segments(const fcv_point *points, int count, fcv_segment *segments)
{
    if (count == 0) {
        segments[0] = (fcv_segment){FCV_LINE, {points[0], points[1]}};
        return 1;
    }
    fcv_point start = points[0];
    for (int i = 1; i <= count; i++) {
        fcv_point end = i == count ? points[i + 1] : fcv_midpoint(points[i], points[i + 1]);
        segments[i - 1] = (fcv_segment){FCV_QUADRATIC, {start, points[i], end}};
        start = end;
    }
    return (size_t)count;
}

static bool is_midway(const fcv_spline *spline, size_t before, size_t point, size_t after)
{
    const fcv_point *p = spline->points;
    size_t stride = spline->layer_count;
    bool midway = spline->flags[point] && !spline->flags[before] && !spline->flags[after];
    for (size_t k = 0; k < stride && midway; k++)
        midway = fcv_same_point(fcv_midpoint(p[before * stride + k], p[after * stride + k]), p[point * stride + k]);
    return midway;
}

void fcv_drop_implied_points(fcv_spline *spline, size_t first)
{
    enum { IMPLIED = 0x80 };
    size_t end = spline->count, kept = first, stride = spline->layer_count;
    for (size_t i = first; i < end; i++)
        if (is_midway(spline, (i > first ? i : end) - 1, i, i + 1 < end ? i + 1 : first))
            spline->flags[i] |= IMPLIED;
    for (size_t i = first; i < end; i++)
        if (!(spline->flags[i] & IMPLIED)) {
            memmove(spline->points + kept * stride, spline->points + i * stride, stride * sizeof *spline->points);
            spline->flags[kept++] = spline->flags[i];
        }
    spline->count = kept;
}

fcv_status fcv_end_contour(fcv_spline *spline, size_t first, const fcv_point *start)
{
    while (spline->count < first + 2 && !spline->failed)
        fcv_spline_add(spline, start, FCV_ON_CURVE);
    if (spline->failed)
        return FCV_ERROR_MEMORY;
    spline->flags[spline->count - 1] |= FCV_ENDS_CONTOUR;
    return FCV_OK;
}
