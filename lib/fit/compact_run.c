/* A shortest path through a few knots. Where even neighbouring knots have no span, the stretch between them gets knots
 * of its own. */
#include "fit/compact_run.h"

#include "base/memory.h"
#include "bezier/planar.h"
#include "fit/compact_span.h"

enum { FEWEST_STRETCHES = 3, MOST_STRETCHES = 8 };

/* The cost of leaving a stretch to finer knots: more than that of any span. */
static const double UNSOLVED = 100 * FCV_FLAW_COST;

/* A stretch shorter than this much of a segment is not divided. */
static const double FINEST = 1.0 / 256;

static fcv_chain stretch(const fcv_compact_run *run, double from, double to)
{
    ptrdiff_t first = (ptrdiff_t)(from + 1) - 1, last = (ptrdiff_t)(to + 1) - 1;
    if (from == (double)first && to == (double)last && first < last)
        return (fcv_chain){run->segments + first, (size_t)(last - first)};
    last = FCV_MAX(first, last - (to == (double)last));
    for (ptrdiff_t i = first; i <= last; i++) {
        fcv_segment *part = &run->scratch[i - first];
        double start = FCV_MAX(from - (double)i, 0), end = FCV_MIN(to - (double)i, 1);
        *part = run->segments[i];
        if (start > 0 || end < 1)
            fcv_planar_trim(part->points, part->degree, start, FCV_MAX(end, start + 0x1p-40), part->points);
    }
    return (fcv_chain){run->scratch, (size_t)(last - first + 1)};
}

/* A proof stops as soon as it is under its limit, so limits just above the estimate are tried first, for a close bound.
 * Below the error of plain rounding, closeness is not worth the time. */
static bool prove(const fcv_compact_run *run, const fcv_span *span, const fcv_knot *from, const fcv_knot *to,
                  double *bound)
{
    fcv_chain source = stretch(run, from->place + from->slide, to->place + to->slide);
    double limit = FCV_MAX(1.125 * span->miss, 0.75);
    while (limit < run->tolerance) {
        if (fcv_chains_within(source, (fcv_chain){&span->segment, 1}, limit, bound))
            return true;
        limit *= 1.25;
    }
    return fcv_chains_within(source, (fcv_chain){&span->segment, 1}, run->tolerance, bound);
}

/* The cheapest known way to a knot, and its last span. */
typedef struct way {
    double cost, bound;
    int from;
    fcv_segment segment; /* of degree 0 where the last stretch is unsolved */
} way;

/* The estimate can be a little low, so a span that fails its proof is sought once more with less room. */
static void try_span(const fcv_compact_run *run, const fcv_knot *from, const fcv_knot *to, way before, way *best)
{
    double room = run->tolerance, bound;
    for (int attempt = 0; attempt < 2; attempt++) {
        fcv_span span;
        if (!fcv_span_find(&span, stretch(run, from->place, to->place), from, to, room) ||
            before.cost + span.cost >= best->cost)
            return;
        if (prove(run, &span, from, to, &bound)) {
            *best = (way){before.cost + span.cost, bound, before.from, span.segment};
            return;
        }
        room = 0.9 * span.miss;
    }
}

/* Knots at the joins, or at an even choice of them; where joins are few, inside the segments too. */
static int place_knots(const fcv_compact_run *run, const fcv_knot *from, const fcv_knot *to, fcv_knot *knots)
{
    double length = to->place - from->place, step = 1;
    while (step * MOST_STRETCHES < length)
        step *= 2;
    while (step * FEWEST_STRETCHES > length)
        step /= 2;
    int count = 0;
    knots[0] = *from;
    while (from->place + ++count * step < to->place)
        knots[count] = fcv_knot_at(run->segments, from->place + count * step, run->tolerance);
    knots[count] = *to;
    return count;
}

/* The last way starts as the span over all the knots, which the caller has tried. */
static void find_ways(const fcv_compact_run *run, const fcv_knot *knots, int last, way *ways)
{
    ways[0] = (way){0};
    for (int to = 1; to <= last; to++) {
        if (to < last || ways[to].cost > ways[to - 1].cost + UNSOLVED)
            ways[to] = (way){.cost = ways[to - 1].cost + UNSOLVED, .from = to - 1};
        for (int from = to == last; from < to; from++) {
            if (ways[from].cost + FCV_LEAST_SPAN_COST < ways[to].cost)
                try_span(run, &knots[from], &knots[to], (way){.cost = ways[from].cost, .from = from}, &ways[to]);
        }
    }
}

static void add_way(fcv_compact_run *run, const way *w)
{
    run->bound = FCV_MAX(run->bound, w->bound);
    fcv_segment segment = w->segment;
    for (int i = 0; i <= segment.degree; i++)
        segment.points[i] = fcv_add(segment.points[i], run->origin);
    fcv_compact_contour_add(run->result, &segment);
}

static bool fit_stretch(fcv_compact_run *run, const fcv_knot *from, const fcv_knot *to, way whole)
{
    fcv_knot knots[MOST_STRETCHES + 1];
    way ways[MOST_STRETCHES + 1];
    int last = place_knots(run, from, to, knots), path[MOST_STRETCHES], steps = 0;
    ways[last] = whole;
    find_ways(run, knots, last, ways);
    for (int knot = last; knot > 0; knot = ways[knot].from)
        path[steps++] = knot;
    while (steps-- > 0) {
        const fcv_knot *end = &knots[path[steps]];
        if (ways[path[steps]].segment.degree)
            add_way(run, &ways[path[steps]]);
        else if (end->place - end[-1].place < FINEST || !fit_stretch(run, end - 1, end, (way){.cost = INFINITY}))
            return false;
    }
    return true;
}

bool fcv_compact_run_fit(fcv_compact_run *run)
{
    fcv_knot from = fcv_knot_at(run->segments, 0, run->tolerance);
    fcv_knot to = fcv_knot_at(run->segments, (double)run->count, run->tolerance);
    way whole = {.cost = INFINITY};
    try_span(run, &from, &to, (way){0}, &whole);
    if (whole.cost > FCV_FLAW_COST)
        return fit_stretch(run, &from, &to, whole);
    add_way(run, &whole);
    return true;
}
