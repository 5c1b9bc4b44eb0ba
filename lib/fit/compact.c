#include "fit/compact.h"

#include <fontcurve/limits.h>

#include "base/error.h"
#include "base/memory.h"
#include "bezier/planar.h"
#include "fit/compact_knots.h"
#include "fit/compact_run.h"

struct fcv_compactor {
    fcv_segment *contour, *run; /* `run` has room for the run with its neighbours, twice */
    size_t count, contour_capacity, run_capacity;
    fcv_compact_contour spans;
};

fcv_compactor *fcv_compactor_new(void)
{
    return fcv_allocate(1, sizeof(fcv_compactor));
}

void fcv_compactor_free(fcv_compactor *compactor)
{
    if (!compactor)
        return;
    free(compactor->contour);
    free(compactor->run);
    free(compactor->spans.segments);
    free(compactor);
}

/* Adds a segment with its control points rounded. No point of it moves farther than they do. */
static double add_rounded(fcv_compact_contour *spans, fcv_segment segment)
{
    double farthest = 0;
    if (segment.degree == FCV_QUADRATIC)
        fcv_planar_elevate(segment.points, segment.degree++, segment.points);
    for (int i = 0; i <= segment.degree; i++) {
        fcv_point rounded = fcv_grid_point(segment.points[i]), move = fcv_subtract(rounded, segment.points[i]);
        farthest = FCV_MAX(farthest, fcv_dot(move, move));
        segment.points[i] = rounded;
    }
    fcv_compact_contour_add(spans, &segment);
    return sqrt(farthest);
}

/* The contour is a ring. */
static const fcv_segment *segment_at(const fcv_compactor *c, size_t index)
{
    while (index >= c->count)
        index -= c->count;
    return &c->contour[index];
}

/* The segments from `first`, with a neighbour on either side, are moved next to the origin, so that the result cannot
 * depend on where they lie. Returns the bound, which is infinite if the tolerance cannot be met. */
static double add_run(fcv_compactor *c, size_t first, size_t count, double tolerance)
{
    fcv_point origin = fcv_grid_point(segment_at(c, first)->points[0]);
    for (size_t i = 0; i < count + 2; i++) {
        c->run[i] = *segment_at(c, first + i + c->count - 1);
        for (int k = 0; k <= c->run[i].degree; k++)
            c->run[i].points[k] = fcv_subtract(c->run[i].points[k], origin);
    }
    fcv_compact_run run = {c->run + 1, count, tolerance, c->run + count + 2, &c->spans, origin, 0};
    return fcv_compact_run_fit(&run) ? run.bound : INFINITY;
}

static bool stays(const fcv_compactor *c, size_t join)
{
    return fcv_join_stays(segment_at(c, join + c->count - 1), segment_at(c, join));
}

static double fit_contour(fcv_compactor *c, double tolerance)
{
    size_t start = 0;
    while (start < c->count && !stays(c, start))
        start++;
    double bound = 0;
    for (size_t first = start, end; first < start + c->count && bound <= tolerance; first = end) {
        for (end = first + 1; end < start + c->count && !stays(c, end);)
            end++;
        const fcv_segment *segment = segment_at(c, first);
        bound = fmax(bound, segment->degree == FCV_LINE ? add_rounded(&c->spans, *segment)
                                                        : add_run(c, first, end - first, tolerance));
    }
    return bound;
}

/* Plain rounding is the last resort. It meets any tolerance from the square root of 1/2 up. */
static double find_spans(fcv_compactor *c, double tolerance)
{
    c->spans.count = 0;
    double bound = fit_contour(c, tolerance);
    if (bound <= tolerance)
        return bound;
    bound = 0;
    c->spans.count = 0;
    for (size_t i = 0; i < c->count; i++)
        bound = fmax(bound, add_rounded(&c->spans, c->contour[i]));
    return bound;
}

/* By the control polygon, which is close enough for choosing where contours start. */
static bool runs_clockwise(const fcv_outline *outline)
{
    double area = 0;
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);) {
        for (int i = 0; i < walk.segment.degree; i++)
            area += fcv_cross(walk.segment.points[i], walk.segment.points[i + 1]);
    }
    return area < 0;
}

static bool is_point(const fcv_segment *segment)
{
    return fcv_same_point(fcv_planar_start_direction(segment->points, segment->degree), (fcv_point){0, 0});
}

/* Sets `*bound` above the tolerance if that cannot be met. */
static fcv_status compact(fcv_compactor *c, const fcv_outline *source, double tolerance, fcv_outline *result,
                          double *bound, fcv_error *error)
{
    *bound = 0;
    c->count = 0;
    c->spans.failed = false;
    fcv_outline_clear(result);
    bool clockwise = runs_clockwise(source);
    for (fcv_walk walk = fcv_walk_start(source); *bound <= tolerance && fcv_walk_next(&walk);) {
        if (!FCV_RESERVE(c->contour, c->contour_capacity, c->count + 1) ||
            !FCV_RESERVE(c->run, c->run_capacity, 2 * (c->count + 3)))
            return fcv_fail_memory(error);
        if (!is_point(&walk.segment))
            c->contour[c->count++] = walk.segment;
        else if (walk.last && !c->count)
            c->contour[c->count++] = (fcv_segment){FCV_LINE, {walk.start, walk.start}};
        if (walk.last) {
            *bound = fmax(*bound, find_spans(c, tolerance));
            fcv_compact_contour_write(&c->spans, clockwise, result);
            c->count = 0;
        }
    }
    return c->spans.failed ? fcv_fail_memory(error) : fcv_outline_status(result, error);
}

static fcv_status check_source(const fcv_layers *source, double tolerance, fcv_error *error)
{
    if (source->count != 1)
        return fcv_fail(error, FCV_ERROR_UNSUPPORTED, "outlines that vary cannot be compacted");
    if (!(tolerance > 0))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the tolerance is not a positive number");
    const fcv_outline *outline = source->outlines;
    for (size_t i = 0; i < outline->point_count; i++)
        if (!(fabs(outline->points[i].x) <= FCV_MAX_COORDINATE && fabs(outline->points[i].y) <= FCV_MAX_COORDINATE))
            return fcv_fail(error, FCV_ERROR_LIMIT, "a point lies past the limit of %d units", FCV_MAX_COORDINATE);
    return fcv_layers_status(source, error);
}

fcv_status fcv_compact_layers(fcv_compactor *compactor, const fcv_layers *source, double tolerance, fcv_layers *result,
                              double *deviation, fcv_error *error)
{
    fcv_status status = check_source(source, tolerance, error);
    if (status == FCV_OK)
        status = fcv_layers_reset_like(result, source, error);
    if (status == FCV_OK)
        status = compact(compactor, source->outlines, tolerance, result->outlines, deviation, error);
    if (status != FCV_OK || *deviation <= tolerance)
        return status;
    double looser = tolerance;
    for (int step = (int)(tolerance * 20) + 1; status == FCV_OK && *deviation > looser; step++) {
        looser = step / 20.0;
        status = compact(compactor, source->outlines, looser, result->outlines, deviation, error);
    }
    *deviation = looser;
    if (status != FCV_OK)
        return status;
    return fcv_fail(error, FCV_ERROR_TOLERANCE,
                    "tolerance %s is finer than the integer grid allows; the closest fit is %s",
                    fcv_number(tolerance, 12).text, fcv_number(looser, 2).text);
}
