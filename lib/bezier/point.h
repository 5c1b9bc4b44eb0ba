/* Arithmetic on points, boxes and affine maps of the plane. */
#ifndef FCV_BEZIER_POINT_H
#define FCV_BEZIER_POINT_H

#include <math.h>

#include <fontcurve/common.h>

#define FCV_IDENTITY ((fcv_transform){1, 0, 0, 1, 0, 0})
#define FCV_EMPTY_BOX ((fcv_box){INFINITY, INFINITY, -INFINITY, -INFINITY})

static inline double fcv_clamp_unit(double t)
{
    return t > 0 ? (t < 1 ? t : 1) : 0;
}

static inline fcv_point fcv_add(fcv_point a, fcv_point b)
{
    return (fcv_point){a.x + b.x, a.y + b.y};
}

static inline fcv_point fcv_subtract(fcv_point a, fcv_point b)
{
    return (fcv_point){a.x - b.x, a.y - b.y};
}

static inline fcv_point fcv_scale(fcv_point a, double factor)
{
    return (fcv_point){a.x * factor, a.y * factor};
}

static inline fcv_point fcv_lerp(fcv_point a, fcv_point b, double t)
{
    return fcv_add(a, fcv_scale(fcv_subtract(b, a), t));
}

static inline fcv_point fcv_midpoint(fcv_point a, fcv_point b)
{
    return fcv_scale(fcv_add(a, b), 0.5);
}

static inline double fcv_dot(fcv_point a, fcv_point b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double fcv_cross(fcv_point a, fcv_point b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double fcv_length(fcv_point a)
{
    return sqrt(fcv_dot(a, a));
}

static inline bool fcv_same_point(fcv_point a, fcv_point b)
{
    return a.x == b.x && a.y == b.y;
}

static inline fcv_point fcv_apply(const fcv_transform *m, fcv_point p)
{
    return (fcv_point){m->xx * p.x + m->xy * p.y + m->dx, m->yx * p.x + m->yy * p.y + m->dy};
}

static inline void fcv_box_include(fcv_box *box, fcv_point p)
{
    box->x_min = p.x < box->x_min ? p.x : box->x_min;
    box->y_min = p.y < box->y_min ? p.y : box->y_min;
    box->x_max = p.x > box->x_max ? p.x : box->x_max;
    box->y_max = p.y > box->y_max ? p.y : box->y_max;
}

static inline bool fcv_box_is_empty(fcv_box box)
{
    return box.x_min > box.x_max;
}

#endif
