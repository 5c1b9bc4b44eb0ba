/* Two arcs are compared at equal parameters. Their difference is then a cubic, which lies in the hull of its control
 * points, so the longest of these bounds the distance. The bound is loose where one arc runs ahead of the other.
 * Cutting both at points that face each other quarters that lead, so a few cuts bring the bound down to the true
 * distance. */
#include "outline/distance_pair.h"

enum { FOOT_STEPS = 8, MAX_CUTS = 12 };

double fcv_arc_foot(const fcv_arc *arc, fcv_point point, double t, double slack)
{
    const fcv_point *p = arc->p;
    fcv_point constant = fcv_subtract(p[0], point), linear = fcv_scale(fcv_subtract(p[1], p[0]), 3);
    fcv_point square = fcv_subtract(fcv_scale(fcv_subtract(p[2], p[1]), 3), linear);
    fcv_point cube = fcv_subtract(fcv_subtract(p[3], p[0]), fcv_add(linear, square));
    for (int step = 0; step < FOOT_STEPS; step++) {
        fcv_point top = fcv_scale(cube, t), inner = fcv_add(square, top), outer = fcv_add(linear, fcv_scale(inner, t));
        fcv_point gap = fcv_add(constant, fcv_scale(outer, t));
        fcv_point velocity = fcv_add(outer, fcv_scale(fcv_add(inner, top), t));
        double squared_speed = fcv_dot(velocity, velocity);
        if (!(squared_speed > 0))
            break;
        /* Newton's method, held back near a centre of curvature. */
        double slope = squared_speed + 2 * fcv_dot(gap, fcv_add(inner, fcv_scale(top, 2)));
        double before = t;
        t = fcv_clamp_unit(t - fcv_dot(gap, velocity) / FCV_MAX(slope, squared_speed / 4));
        if ((t - before) * (t - before) * squared_speed <= slack * slack)
            break;
    }
    return t;
}

double fcv_arc_gap(const fcv_arc *a, const fcv_arc *b)
{
    fcv_arc head, tail;
    for (int i = 0; i < 4; i++)
        head.p[i] = fcv_subtract(a->p[i], b->p[i]);
    fcv_arc_split(&head, 0.5, &head, &tail); /* the halves have a much closer hull */
    double longest = fcv_dot(head.p[0], head.p[0]);
    for (int i = 1; i < 3; i++) {
        longest = FCV_MAX(longest, fcv_dot(head.p[i], head.p[i]));
        longest = FCV_MAX(longest, fcv_dot(tail.p[i], tail.p[i]));
    }
    return sqrt(FCV_MAX(longest, fcv_dot(tail.p[3], tail.p[3])));
}

/* Distance from the chord is convex, so it is greatest at a control point of `from`. And `to` passes every point of its
 * chord at no more than 3/4 of the height of its own control points. */
double fcv_arc_gap_by_chord(const fcv_arc *from, const fcv_arc *to, double limit)
{
    fcv_point start = to->p[0], end = to->p[3], chord = fcv_subtract(end, start);
    double first = fabs(fcv_cross(chord, fcv_subtract(to->p[1], start)));
    double second = fabs(fcv_cross(chord, fcv_subtract(to->p[2], start)));
    double height = 0.75 * FCV_MAX(first, second), farthest = 0;
    if (height * height > limit * limit * fcv_dot(chord, chord))
        return INFINITY;
    for (int i = 0; i < 4; i++) {
        double gap = fcv_squared_gap(from->p[i], fcv_lerp(start, end, fcv_line_foot(start, end, from->p[i])));
        farthest = FCV_MAX(farthest, gap);
    }
    return sqrt(farthest) + (height > 0 ? height / fcv_length(chord) : 0);
}

/* Roughly the arc's length: good enough to tell which of two is longer, and by how much. */
static double rough_length(const fcv_arc *arc)
{
    fcv_point middle = fcv_lerp(fcv_midpoint(arc->p[0], arc->p[3]), fcv_midpoint(arc->p[1], arc->p[2]), 0.75);
    return sqrt(fcv_squared_gap(arc->p[0], middle)) + sqrt(fcv_squared_gap(middle, arc->p[3]));
}

typedef struct walk {
    double limit, bound;
} walk;

/* Cuts `arc` opposite `point`, leaving the rest in `tail`. False if they are too far apart there. */
static bool cut_opposite(const walk *w, const fcv_arc *arc, fcv_point point, double guess, fcv_arc *head, fcv_arc *tail)
{
    fcv_arc_split(arc, fcv_arc_foot(arc, point, guess, w->limit / 2), head, tail);
    return fcv_squared_gap(head->p[3], point) <= w->limit * w->limit;
}

static bool arcs_within(walk *w, const fcv_arc *a, const fcv_arc *b, int cuts)
{
    double gap = fcv_arc_gap(a, b);
    if (!(gap <= w->limit)) {
        gap = fcv_arc_gap_by_chord(a, b, w->limit / 16);
        double back = gap <= w->limit ? fcv_arc_gap_by_chord(b, a, w->limit) : gap;
        gap = FCV_MAX(gap, back);
    }
    if (gap <= w->limit) {
        w->bound = FCV_MAX(w->bound, gap);
        return true;
    }
    fcv_arc a_head, a_tail, b_head, b_tail;
    fcv_arc_split(a, 0.5, &a_head, &a_tail);
    /* The two take turns at being halved, so that both shrink. */
    return cuts < MAX_CUTS && cut_opposite(w, b, a_head.p[3], 0.5, &b_head, &b_tail) &&
           arcs_within(w, &b_head, &a_head, cuts + 1) && arcs_within(w, &b_tail, &a_tail, cuts + 1);
}

/* What is left of a chain: the rest of one segment, then whole ones. */
typedef struct rest {
    fcv_arc arc;
    const fcv_segment *next, *end;
} rest;

/* Walks to the end of the current arc of `ending`, if the current arc of `longer` passes it. */
static bool finish_arc(walk *w, rest *ending, rest *longer, double share)
{
    fcv_arc head, tail;
    if (ending->next == ending->end ||
        !cut_opposite(w, &longer->arc, ending->arc.p[3], fcv_clamp_unit(share), &head, &tail) ||
        !arcs_within(w, &ending->arc, &head, 0))
        return false;
    longer->arc = tail;
    ending->arc = fcv_arc_of(ending->next++);
    return true;
}

bool fcv_chains_within(fcv_chain one, fcv_chain other, double limit, double *bound)
{
    walk w = {limit, 0};
    rest a = {fcv_arc_of(one.segments), one.segments + 1, one.segments + one.count};
    rest b = {fcv_arc_of(other.segments), other.segments + 1, other.segments + other.count};
    while (a.next < a.end || b.next < b.end) {
        double a_length = rough_length(&a.arc), b_length = rough_length(&b.arc);
        rest *shorter = a_length < b_length ? &a : &b, *longer = a_length < b_length ? &b : &a;
        double share = a_length == b_length ? 1 : FCV_MIN(a_length, b_length) / FCV_MAX(a_length, b_length);
        if (!finish_arc(&w, shorter, longer, share) && !finish_arc(&w, longer, shorter, 1))
            return false;
    }
    if (fcv_squared_gap(a.arc.p[3], b.arc.p[3]) > limit * limit || !arcs_within(&w, &a.arc, &b.arc, 0))
        return false;
    if (bound)
        *bound = w.bound;
    return true;
}
