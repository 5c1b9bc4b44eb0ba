/* Shapes whose areas and distances are known. */
#ifndef FCV_TESTS_SHAPES_H
#define FCV_TESTS_SHAPES_H

#include "bezier/planar.h"
#include "outline/outline.h"
#include "unit.h"

static const double HALF_TURN = 3.14159265358979323846;

static inline void add_polygon(fcv_outline *outline, const fcv_point *points, size_t count)
{
    fcv_outline_move_to(outline, points[0]);
    for (size_t i = 1; i <= count; i++)
        fcv_outline_line_to(outline, points[i % count]);
}

/* Counter-clockwise, if both coordinates rise. */
static inline void add_rectangle(fcv_outline *outline, double x0, double y0, double x1, double y1)
{
    add_polygon(outline, (fcv_point[]){{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}, 4);
}

static inline fcv_point on_circle(fcv_point center, double radius, double angle)
{
    return (fcv_point){center.x + radius * cos(angle), center.y + radius * sin(angle)};
}

/* Continues the contour along a circle, in `count` cubics. With 16 to a turn they stray by 1e-7 of the radius. */
static inline void add_arc(fcv_outline *outline, fcv_point center, double radius, double from, double to, int count)
{
    double step = (to - from) / count, handle = radius * tan(step / 4) * 4 / 3;
    for (int i = 0; i < count; i++) {
        double a = from + i * step, b = a + step;
        fcv_point start = on_circle(center, radius, a), end = on_circle(center, radius, b);
        fcv_outline_cubic_to(outline, on_circle(start, handle, a + HALF_TURN / 2),
                             on_circle(end, handle, b - HALF_TURN / 2), end);
    }
}

/* `direction` is 1 for counter-clockwise, or -1. */
static inline void add_circle(fcv_outline *outline, fcv_point center, double radius, int direction)
{
    fcv_point start = on_circle(center, radius, 0);
    fcv_outline_move_to(outline, start);
    add_arc(outline, center, radius, 0, 2 * HALF_TURN * direction, 16);
    outline->points[outline->point_count - 1] = start;
}

/* The same curves, each cut in two at `t` and raised to cubics. */
static inline void add_recut(fcv_outline *outline, const fcv_outline *source, double t)
{
    for (fcv_walk walk = fcv_walk_start(source); fcv_walk_next(&walk);) {
        fcv_point head[4], tail[4];
        fcv_planar_elevate(walk.segment.points, walk.segment.degree, tail);
        fcv_planar_split(tail, 3, t, head, tail);
        if (walk.first)
            fcv_outline_move_to(outline, head[0]);
        fcv_outline_add(outline, FCV_CUBIC, head + 1);
        fcv_outline_add(outline, FCV_CUBIC, tail + 1);
    }
}

/* A contour of random lines and curves, with points on a grid `size` cells wide. A coarse one makes edges coincide. */
static inline void add_scribble(fcv_outline *outline, uint64_t *seed, int segments, int highest_degree,
                                fcv_point corner, double size, double cell)
{
    for (int i = 0; i <= segments; i++) {
        int verb = i == 0 ? FCV_MOVE : 1 + (int)random_between(seed, 0, highest_degree);
        fcv_point points[3];
        for (int k = 0; k < 3; k++) {
            points[k].x = corner.x + cell * floor(random_between(seed, 0, size + 1));
            points[k].y = corner.y + cell * floor(random_between(seed, 0, size + 1));
        }
        fcv_outline_add(outline, verb, points);
    }
    fcv_outline_close(outline);
}

#endif
