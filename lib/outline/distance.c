/* The Hausdorff distance, by branch and bound. The exact distance of any one point from the other shape is a lower
 * bound. A part of a segment is done with once it is shown to lie along some part of the other shape, no farther away
 * than that bound and the precision; until then it is cut in two. */
#include "outline/distance.h"

#include <fontcurve/limits.h>

#include "base/error.h"
#include "outline/distance_tree.h"

enum { MAX_CUTS = 96, PART_WORK = 16 };

typedef struct measurement {
    const fcv_segment_tree *other;
    int side;
    double precision, enough;
    size_t work;
    size_t last_met; /* the arc of the other shape that was last found alongside */
    fcv_distance *result;
} measurement;

/* What every part must be shown to lie within. */
static double goal(const measurement *m)
{
    return FCV_MAX(m->result->lower + m->precision, m->enough);
}

static bool settle(measurement *m, double bound)
{
    if (!(bound <= goal(m)))
        return false;
    m->result->upper = FCV_MAX(m->result->upper, bound);
    return true;
}

/* The arc that is `steps`, from -1 to 1, on from the last one met. */
static size_t arc_beside(const measurement *m, int steps)
{
    size_t count = m->other->count, index = m->last_met + (size_t)steps;
    return index < count ? index : steps < 0 ? count - 1 : 0;
}

/* Looks around the last arc met for a point within `reach`, which saves a search. */
static bool find_close_by(const measurement *m, fcv_point point, double reach, fcv_nearest *found)
{
    for (int turn = 0; turn < 3; turn++) {
        size_t index = arc_beside(m, turn == 2 ? -1 : turn);
        const fcv_arc *arc = &m->other->arcs[index];
        double t = fcv_line_foot(arc->p[0], arc->p[3], point);
        if (t == 0 || t == 1)
            continue;
        fcv_arc head, tail;
        t = fcv_arc_foot(arc, point, t, 2 * reach);
        fcv_arc_split(arc, t, &head, &tail);
        *found = (fcv_nearest){index, t, fcv_squared_gap(point, head.p[3]), head.p[3]};
        if (found->squared_distance <= reach * reach)
            return true;
    }
    return false;
}

/* Finds a point of the other shape that is close, or else the nearest one, which may raise the lower bound. */
static fcv_nearest probe(measurement *m, fcv_point point)
{
    double near_enough = goal(m) / 2;
    fcv_nearest nearest;
    if (find_close_by(m, point, FCV_MAX(goal(m) - m->precision, near_enough), &nearest))
        return nearest;
    nearest = fcv_segment_tree_nearest(m->other, point, near_enough, &m->work);
    double distance = sqrt(nearest.squared_distance);
    if (distance > near_enough && distance > m->result->lower) {
        m->result->lower = distance;
        m->result->side = m->side;
        m->result->at[m->side] = point;
        m->result->at[!m->side] = nearest.point;
    }
    return nearest;
}

static fcv_arc reversed(const fcv_arc *arc)
{
    return (fcv_arc){{arc->p[3], arc->p[2], arc->p[1], arc->p[0]}};
}

/* The part between two parameters, in their order. */
static fcv_arc part_between(const fcv_arc *arc, double from, double to)
{
    double low = FCV_MIN(from, to), high = FCV_MAX(from, to);
    fcv_arc part, unused;
    fcv_arc_split(arc, high, &part, &unused);
    fcv_arc_split(&part, high > 0 ? low / high : 0, &unused, &part);
    return from <= to ? part : reversed(&part);
}

static double farthest_from(const fcv_arc *arc, fcv_point point)
{
    double farthest = 0;
    for (int i = 0; i < 4; i++)
        farthest = FCV_MAX(farthest, fcv_squared_gap(arc->p[i], point));
    return sqrt(farthest);
}

/* Where `part` passes the end of the arc opposite, if it does so well inside; or else its middle. */
static double place_to_cut(const measurement *m, const fcv_arc *part, const fcv_arc *opposite, const double feet[2])
{
    for (int end = 0; end < 2; end++) {
        fcv_point last = opposite->p[3 * end];
        if ((feet[end] == 0 || feet[end] == 1) && fcv_squared_gap(last, part->p[3 * end]) > goal(m) * goal(m)) {
            double t = fcv_arc_foot(part, last, 0.5, goal(m) / 4);
            if (t > 0.03 && t < 0.97)
                return t;
        }
    }
    return 0.5;
}

static void cover(measurement *m, const fcv_arc *part, int cuts)
{
    m->work += PART_WORK;
    if (m->work > FCV_MAX_DISTANCE_WORK)
        return;
    fcv_arc head, tail;
    fcv_arc_split(part, 0.5, &head, &tail);
    fcv_nearest nearest = probe(m, head.p[3]);
    m->last_met = nearest.arc;

    const fcv_arc *arc = &m->other->arcs[nearest.arc];
    double feet[2] = {fcv_arc_foot(arc, part->p[0], nearest.t, goal(m) / 4),
                      fcv_arc_foot(arc, part->p[3], nearest.t, goal(m) / 4)};
    fcv_arc opposite = part_between(arc, feet[0], feet[1]);
    if (settle(m, fcv_arc_gap(part, &opposite)) || settle(m, fcv_arc_gap_by_chord(part, &opposite, goal(m))))
        return;
    double around_nearest = farthest_from(part, nearest.point);
    if (settle(m, around_nearest) || cuts == MAX_CUTS) {
        m->result->upper = FCV_MAX(m->result->upper, around_nearest);
        return;
    }
    double t = place_to_cut(m, part, &opposite, feet);
    if (t != 0.5)
        fcv_arc_split(part, t, &head, &tail);
    cover(m, &head, cuts + 1);
    cover(m, &tail, cuts + 1);
}

/* Shapes are often copies, so the arc after or before the last one met is worth a look before any search. */
static bool has_twin(measurement *m, const fcv_arc *arc)
{
    for (int steps = 1; steps >= -1; steps -= 2) {
        size_t index = arc_beside(m, steps);
        const fcv_arc *other = &m->other->arcs[index];
        if (fcv_squared_gap(arc->p[3], other->p[steps > 0 ? 3 : 0]) > goal(m) * goal(m))
            continue;
        fcv_arc twin = steps > 0 ? *other : reversed(other);
        if (settle(m, fcv_arc_gap(arc, &twin))) {
            m->last_met = index;
            return true;
        }
    }
    return false;
}

static fcv_status measure(fcv_segment_tree trees[2], double precision, double enough, fcv_distance *distance,
                          fcv_error *error)
{
    *distance = (fcv_distance){0};
    if (!trees[0].count || !trees[1].count) {
        distance->side = trees[1].count > 0;
        if (trees[distance->side].count) {
            distance->lower = distance->upper = INFINITY;
            distance->at[0] = distance->at[1] = trees[distance->side].arcs[0].p[0];
        }
        return FCV_OK;
    }
    if (!fcv_segment_tree_build(&trees[0]) || !fcv_segment_tree_build(&trees[1]))
        return fcv_fail_memory(error);
    distance->at[0] = distance->at[1] = trees[0].arcs[0].p[0];
    measurement m = {.precision = precision, .enough = enough, .result = distance};
    for (m.side = 0; m.side < 2; m.side++) {
        m.other = &trees[!m.side];
        m.last_met = m.other->count - 1;
        for (size_t i = 0; i < trees[m.side].count; i++)
            if (!has_twin(&m, &trees[m.side].arcs[i]))
                cover(&m, &trees[m.side].arcs[i], 0);
    }
    if (m.work > FCV_MAX_DISTANCE_WORK)
        return fcv_fail(error, FCV_ERROR_LIMIT, "the outlines are too tangled to measure in the limit of %d steps",
                        FCV_MAX_DISTANCE_WORK);
    distance->upper = FCV_MAX(distance->upper, distance->lower);
    return FCV_OK;
}

static bool empty_trees(fcv_ruler *ruler)
{
    if (!ruler->trees)
        ruler->trees = fcv_allocate(2, sizeof *ruler->trees);
    if (ruler->trees)
        ruler->trees[0].count = ruler->trees[1].count = 0;
    return ruler->trees != NULL;
}

static bool add_outline(fcv_segment_tree *tree, const fcv_outline *outline)
{
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);)
        if (!fcv_segment_tree_add(tree, &walk.segment))
            return false;
    return true;
}

static bool add_chain(fcv_segment_tree *tree, fcv_chain chain)
{
    for (size_t i = 0; i < chain.count; i++)
        if (!fcv_segment_tree_add(tree, &chain.segments[i]))
            return false;
    return true;
}

fcv_status fcv_outline_distance(fcv_ruler *ruler, const fcv_outline *one, const fcv_outline *other, double precision,
                                double enough, fcv_distance *distance, fcv_error *error)
{
    if (!empty_trees(ruler) || !add_outline(&ruler->trees[0], one) || !add_outline(&ruler->trees[1], other))
        return fcv_fail_memory(error);
    return measure(ruler->trees, precision, enough, distance, error);
}

fcv_status fcv_chain_distance(fcv_ruler *ruler, fcv_chain one, fcv_chain other, double precision, double enough,
                              fcv_distance *distance, fcv_error *error)
{
    if (!empty_trees(ruler) || !add_chain(&ruler->trees[0], one) || !add_chain(&ruler->trees[1], other))
        return fcv_fail_memory(error);
    return measure(ruler->trees, precision, enough, distance, error);
}

void fcv_ruler_release(fcv_ruler *ruler)
{
    for (int i = 0; i < 2 && ruler->trees; i++)
        fcv_segment_tree_release(&ruler->trees[i]);
    free(ruler->trees);
    ruler->trees = NULL;
}
