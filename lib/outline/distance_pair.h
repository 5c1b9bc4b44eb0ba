/* What both distance routines rest on: bounds between two arcs that run side by side. */
#ifndef FCV_OUTLINE_DISTANCE_PAIR_H
#define FCV_OUTLINE_DISTANCE_PAIR_H

#include "base/memory.h"
#include "bezier/planar.h"
#include "outline/distance.h"

/* A segment or a part of one, raised to degree 3. */
typedef struct fcv_arc {
    fcv_point p[4];
} fcv_arc;

static inline fcv_arc fcv_arc_of(const fcv_segment *segment)
{
    fcv_arc arc;
    fcv_planar_elevate(segment->points, segment->degree, arc.p);
    return arc;
}

static inline double fcv_squared_gap(fcv_point a, fcv_point b)
{
    fcv_point gap = fcv_subtract(a, b);
    return fcv_dot(gap, gap);
}

/* fcv_planar_split(), spelled out: this is where measuring spends its time. `head` or `tail` may be `arc`. */
static inline void fcv_arc_split(const fcv_arc *arc, double t, fcv_arc *head, fcv_arc *tail)
{
    fcv_cubic_split(arc->p, t, head->p, tail->p);
}

/* The parameter, from 0 to 1, of a point of `arc` that is nearest to `point` among its neighbours, sought from `t`
 * until a step moves less than `slack`. A poor answer can only loosen the bounds that use it. */
double fcv_arc_foot(const fcv_arc *arc, fcv_point point, double t, double slack);

/* A bound on |a(t) - b(t)| for all t, and so on the distance both ways. */
double fcv_arc_gap(const fcv_arc *a, const fcv_arc *b);

/* A bound on how far `from` strays from `to` that holds whatever their speeds, and is tight where `to` is straight.
 * Infinite where `to` bends by more than `limit`. */
double fcv_arc_gap_by_chord(const fcv_arc *from, const fcv_arc *to, double limit);

/* The parameter of the point of the line from `start` to `end` that is nearest to `point`. */
static inline double fcv_line_foot(fcv_point start, fcv_point end, fcv_point point)
{
    fcv_point chord = fcv_subtract(end, start);
    double along = fcv_dot(fcv_subtract(point, start), chord);
    return along > 0 ? fcv_clamp_unit(along / fcv_dot(chord, chord)) : 0;
}

#endif
