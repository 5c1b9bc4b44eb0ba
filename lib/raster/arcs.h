/* The rasterizer's form of an outline: short parabolic arcs that run one way in x and one way in y. */
#ifndef FCV_RASTER_ARCS_H
#define FCV_RASTER_ARCS_H

#include <math.h>

#include <fontcurve/common.h>

enum {
    /* Coordinates are integers, so that the heights of a closed contour cancel exactly. Coverage has the same unit. */
    FCV_PIXEL_BITS = 14,
    FCV_PIXEL = 1 << FCV_PIXEL_BITS,
    /* No coordinate is this far from 0, so that differences fit. */
    FCV_REACH = 1 << 30,
    /* Across this many pixels, a float is still finer than that unit. */
    FCV_ARC_PIXELS = 256,
    /* Every array that a kernel reads or writes has this many spare items at its end. */
    FCV_SPARE = 8
};

typedef struct fcv_grid_point {
    int32_t x, y;
} fcv_grid_point;

typedef struct fcv_grid_box {
    int32_t x_min, y_min, x_max, y_max;
} fcv_grid_box;

/* The points (x, y) + t (dx, dy) + t (1 - t) (bend_x, bend_y), for t from 0 to 1, with y up. One that stands in for a
 * cubic may overshoot its ends, by no more area than it strays from the cubic. */
typedef struct fcv_arc {
    int32_t x, y, dx, dy;
    float bend_x, bend_y;
} fcv_arc;

/* Arcs in columns. Contour i has those from ends[i - 1], or 0, up to ends[i], and may be empty. Starts as {0}. */
typedef struct fcv_arcs {
    int32_t *x, *y, *dx, *dy;
    float *bend_x, *bend_y;
    size_t count, capacity;
    fcv_grid_box bounds; /* of the curves that they stand for */
    size_t *ends;
    size_t contour_count, contour_capacity;
} fcv_arcs;

/* Makes room for `more` arcs, or fails for want of memory or at FCV_MAX_FLATTENED_POINTS. */
fcv_status fcv_arcs_reserve(fcv_arcs *arcs, size_t more, fcv_error *error);

void fcv_arcs_release(fcv_arcs *arcs);

static inline fcv_arc fcv_arcs_get(const fcv_arcs *arcs, size_t i)
{
    return (fcv_arc){arcs->x[i], arcs->y[i], arcs->dx[i], arcs->dy[i], arcs->bend_x[i], arcs->bend_y[i]};
}

static inline void fcv_arcs_set(fcv_arcs *arcs, size_t i, fcv_arc arc)
{
    arcs->x[i] = arc.x;
    arcs->y[i] = arc.y;
    arcs->dx[i] = arc.dx;
    arcs->dy[i] = arc.dy;
    arcs->bend_x[i] = arc.bend_x;
    arcs->bend_y[i] = arc.bend_y;
}

static inline fcv_arc fcv_arc_reversed(fcv_arc arc)
{
    return (fcv_arc){arc.x + arc.dx, arc.y + arc.dy, -arc.dx, -arc.dy, arc.bend_x, arc.bend_y};
}

/* The t at which a rising arc reaches `y`, strictly between the heights of its ends. */
static inline double fcv_arc_time_at(const fcv_arc *arc, double y)
{
    double rise = y - arc->y, slope = (double)arc->dy + arc->bend_y;
    return 2 * rise / (slope + sqrt(slope * slope - 4 * rise * arc->bend_y));
}

static inline double fcv_arc_x_at(const fcv_arc *arc, double t)
{
    return arc->x + t * (arc->dx + (1 - t) * arc->bend_x);
}

/* Where a rising arc is at height y + 1/2, on which no arc starts, ends or lies. */
static inline double fcv_arc_x_on_line(const fcv_arc *arc, int32_t y)
{
    return fcv_arc_x_at(arc, fcv_arc_time_at(arc, y + 0.5));
}

#endif
