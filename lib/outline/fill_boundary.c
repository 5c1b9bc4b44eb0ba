/* Probes run beside each contour, a near and a far one on either side, and a sweep finds where each is in ink. The
 * contour is boundary where the near probes disagree, and surely so unless both far probes are in ink. Crossings,
 * shared edges and contours that cancel each other need no cases of their own.
 *
 * Where the near probes disagree and the far ones agree, what lies between may be made by flattening alone. Those
 * curves are traced again, with polygons that stray less than the near probes stand off. */
#include "outline/fill_boundary.h"

#include <fontcurve/limits.h>

#include "base/error.h"
#include "base/memory.h"
#include "bezier/planar.h"

enum { CONTOUR, NEAR_LEFT, NEAR_RIGHT, FAR_LEFT, FAR_RIGHT, TRACKS };

static const double FLATNESS = 3e-6;     /* of the outline's extent */
static const double FINEST = 1e-5;       /* the flatness of a second trace, in units */
static const double MOST_REFINED = 1000; /* bounds its work on huge outlines */
static const double NEAR = 1e-4;         /* above the rounding of 16.16 coordinates */
static const double SHORTEST = 1e-3;     /* less than this is where a probe crosses a seam */
static const double SPECK = 5e-3;        /* half of the error that a distance may have */

typedef enum certainty { WHOLE, SURE, DOUBTFUL } certainty;

/* A segment, with stations at equal steps of its parameter, from 0 to 1. */
typedef struct fcv_stretch {
    fcv_segment segment;
    double flatness;
    size_t first_station, steps;
    bool ends_contour, doubtful;
} stretch;

/* A probe enters or leaves the ink. The place counts stations. */
typedef struct fcv_probe_change {
    double place;
    unsigned track;
} probe_change;

bool fcv_segments_add(fcv_segments *segments, const fcv_segment *items, size_t count)
{
    if (!FCV_RESERVE(segments->items, segments->capacity, segments->count + count))
        return false;
    for (size_t i = 0; i < count; i++)
        segments->items[segments->count++] = items[i];
    return true;
}

/* Wang's bound: with this many equal steps, each point is within `flatness` of the polygon at the same parameter. */
static size_t steps_for(const fcv_segment *segment, double flatness)
{
    const fcv_point *p = segment->points;
    double bend = 0;
    for (int i = 2; i <= segment->degree; i++)
        bend = fmax(bend, fcv_length(fcv_subtract(fcv_add(p[i], p[i - 2]), fcv_scale(p[i - 1], 2))));
    return 1 + (size_t)sqrt(segment->degree * (segment->degree - 1) * bend / (8 * flatness));
}

static bool list_stretches(fcv_boundary_tracer *tracer, const fcv_outline *outline)
{
    double flatness = FLATNESS * fcv_outline_extent(outline);
    tracer->stretch_count = 0;
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);) {
        if (!FCV_RESERVE(tracer->stretches, tracer->stretch_capacity, tracer->stretch_count + 1))
            return false;
        tracer->stretches[tracer->stretch_count++] =
            (stretch){.segment = walk.segment, .flatness = flatness, .ends_contour = walk.last};
    }
    return true;
}

/* False if there would be too many. */
static bool plan_stations(fcv_boundary_tracer *tracer)
{
    tracer->station_count = 0;
    for (size_t i = 0; i < tracer->stretch_count; i++) {
        stretch *part = &tracer->stretches[i];
        part->first_station = tracer->station_count;
        part->steps = steps_for(&part->segment, part->flatness);
        tracer->station_count += part->steps + 1;
    }
    return TRACKS * tracer->station_count <= FCV_MAX_FLATTENED_POINTS;
}

/* Whether any curve is to be traced again. */
static bool refine_doubtful_curves(fcv_boundary_tracer *tracer)
{
    bool any = false;
    for (size_t i = 0; i < tracer->stretch_count; i++) {
        stretch *part = &tracer->stretches[i];
        if (part->doubtful && part->segment.degree > 1 && part->flatness > FINEST) {
            part->flatness = fmax(FINEST, part->flatness / MOST_REFINED);
            any = true;
        }
    }
    return any;
}

static void lay_tracks(fcv_boundary_tracer *tracer, const stretch *part)
{
    fcv_point *points = tracer->points + part->first_station;
    for (size_t i = 0; i < part->steps; i++)
        points[i] = fcv_planar_at(part->segment.points, part->segment.degree, (double)i / (double)part->steps);
    points[part->steps] = part->segment.points[part->segment.degree];
    double far = 2 * NEAR + (part->segment.degree > 1 ? 2 * part->flatness : 0);
    const double offsets[TRACKS] = {0, NEAR, -NEAR, far, -far};
    for (size_t i = 0; i <= part->steps; i++) {
        fcv_point along = fcv_subtract(points[i + (i < part->steps)], points[i - (i > 0)]);
        double length = fcv_length(along);
        fcv_point left = fcv_scale((fcv_point){-along.y, along.x}, length > 0 ? 1 / length : 0);
        for (size_t track = NEAR_LEFT; track < TRACKS; track++)
            points[track * tracer->station_count + i] = fcv_add(points[i], fcv_scale(left, offsets[track]));
    }
}

static void add_polygons(fcv_boundary_tracer *tracer, fcv_fill_sweep *sweep)
{
    for (size_t i = 0, first = 0; i < tracer->stretch_count; i++) {
        const stretch *part = &tracer->stretches[i];
        lay_tracks(tracer, part);
        if (!part->ends_contour)
            continue;
        size_t count = part->first_station + part->steps + 1 - first;
        for (unsigned track = CONTOUR; track < TRACKS; track++) {
            unsigned shape = track == CONTOUR ? 0 : FCV_SWEEP_SHAPES + track;
            fcv_fill_sweep_add(sweep, tracer->points,
                               (fcv_sweep_source){shape, track * tracer->station_count + first, count});
        }
        first += count;
    }
}

static void note_ink(fcv_boundary_tracer *tracer, fcv_sweep_source probe, double from, double to)
{
    if (from >= to || tracer->failed)
        return;
    if (!FCV_RESERVE(tracer->changes, tracer->change_capacity, tracer->change_count + 2)) {
        tracer->failed = true;
        return;
    }
    double first = (double)(probe.first % tracer->station_count);
    tracer->changes[tracer->change_count++] = (probe_change){first + from, probe.shape - FCV_SWEEP_SHAPES};
    tracer->changes[tracer->change_count++] = (probe_change){first + to, probe.shape - FCV_SWEEP_SHAPES};
}

static bool note_cell(void *context, const fcv_cell *cell)
{
    fcv_boundary_tracer *tracer = context;
    double around = (double)cell->source.count;
    if (cell->source.shape >= FCV_SWEEP_SHAPES) {
        note_ink(tracer, cell->source, cell->from, FCV_MIN(cell->to, around));
        note_ink(tracer, cell->source, FCV_MAX(cell->from, around) - around, cell->to - around);
    }
    return !tracer->failed;
}

static int by_place(const void *one, const void *other)
{
    double a = ((const probe_change *)one)->place, b = ((const probe_change *)other)->place;
    return (a > b) - (a < b);
}

/* Adds the curves between two places, or only marks them if they are doubtful. `*next` is the first stretch that does
 * not end before them. Flattening can leave a speck where three curves meet, so a short piece is never sure. */
static bool add_run(fcv_boundary_tracer *tracer, certainty kind, size_t *next, double from, double to,
                    fcv_segments *segments)
{
    for (size_t i = *next; i < tracer->stretch_count && (double)tracer->stretches[i].first_station < to; i++) {
        *next = i;
        stretch *part = &tracer->stretches[i];
        double start = fmax((from - (double)part->first_station) / (double)part->steps, 0);
        double end = fmin((to - (double)part->first_station) / (double)part->steps, 1), length = 0;
        if (start >= end)
            continue;
        fcv_segment piece = part->segment;
        fcv_planar_trim(piece.points, piece.degree, start, end, piece.points);
        for (int k = 0; k < piece.degree; k++)
            length += fcv_length(fcv_subtract(piece.points[k + 1], piece.points[k]));
        if (length <= (kind == WHOLE ? SHORTEST : SPECK))
            continue;
        if (kind == DOUBTFUL)
            part->doubtful = true;
        else if (!fcv_segments_add(segments, &piece, 1))
            return false;
    }
    return true;
}

static bool belongs(certainty kind, const bool ink[TRACKS])
{
    if (ink[NEAR_LEFT] == ink[NEAR_RIGHT])
        return false;
    if (kind == DOUBTFUL)
        return ink[FAR_LEFT] == ink[FAR_RIGHT];
    return kind == WHOLE || !(ink[FAR_LEFT] && ink[FAR_RIGHT]);
}

static bool collect(fcv_boundary_tracer *tracer, certainty kind, fcv_segments *segments)
{
    bool ink[TRACKS] = {false}, in_run = false;
    double from = 0;
    for (size_t i = 0, next = 0; i < tracer->change_count; i++) {
        const probe_change *change = &tracer->changes[i];
        ink[change->track] = !ink[change->track];
        bool wanted = belongs(kind, ink);
        if (wanted == in_run || (i + 1 < tracer->change_count && change[1].place == change->place))
            continue;
        if (in_run && !add_run(tracer, kind, &next, from, change->place, segments))
            return false;
        in_run = wanted;
        from = change->place;
    }
    return true;
}

static fcv_status trace(fcv_boundary_tracer *tracer, fcv_fill_sweep *sweep, fcv_boundary *boundary, fcv_error *error)
{
    boundary->whole.count = boundary->sure.count = tracer->change_count = 0;
    tracer->failed = false;
    fcv_fill_sweep_clear(sweep);
    if (!FCV_RESERVE(tracer->points, tracer->point_capacity, TRACKS * tracer->station_count))
        return fcv_fail_memory(error);
    add_polygons(tracer, sweep);
    fcv_status status = fcv_fill_sweep_run(sweep, note_cell, tracer, error);
    tracer->crossings += sweep->crossings;
    if (status != FCV_OK)
        return status;
    if (tracer->change_count)
        qsort(tracer->changes, tracer->change_count, sizeof *tracer->changes, by_place);
    bool done = !tracer->failed && collect(tracer, WHOLE, &boundary->whole) && collect(tracer, SURE, &boundary->sure);
    return done ? FCV_OK : fcv_fail_memory(error);
}

fcv_status fcv_trace_boundary(fcv_boundary_tracer *tracer, fcv_fill_sweep *sweep, const fcv_outline *outline,
                              fcv_boundary *boundary, fcv_error *error)
{
    tracer->crossings = 0;
    if (!list_stretches(tracer, outline))
        return fcv_fail_memory(error);
    if (!plan_stations(tracer))
        return fcv_fail_limit(error, "points in tracing a fill", FCV_MAX_FLATTENED_POINTS);
    fcv_status status = trace(tracer, sweep, boundary, error);
    if (status == FCV_OK && collect(tracer, DOUBTFUL, NULL) && refine_doubtful_curves(tracer) && plan_stations(tracer))
        status = trace(tracer, sweep, boundary, error);
    return status;
}

void fcv_boundary_release(fcv_boundary *boundary)
{
    free(boundary->whole.items);
    free(boundary->sure.items);
    *boundary = (fcv_boundary){0};
}

void fcv_boundary_tracer_release(fcv_boundary_tracer *tracer)
{
    free(tracer->stretches);
    free(tracer->points);
    free(tracer->changes);
    *tracer = (fcv_boundary_tracer){0};
}
