/* The starts, peaks and ends of a glyph's regions cut the design space into a grid of boxes. Within a box every weight
 * is linear along each axis, so the glyph there is a weighted mean of the glyphs at the box's corners. */
#include "convert/probes.h"

#include <string.h>

#include <fontcurve/limits.h>

#include "base/error.h"
#include "base/memory.h"

enum { MOST_PROBE_WEIGHTS = 32768, STOPS_PER_SPAN = 5 };

typedef struct grid {
    const double *stops[FCV_MAX_AXES];
    size_t counts[FCV_MAX_AXES];
    size_t corners; /* no more than it takes to pass MOST_PROBE_WEIGHTS */
} grid;

static void add_stop(double *stops, size_t *count, double value)
{
    for (size_t i = 0; i < *count; i++)
        if (stops[i] == value)
            return;
    if (fabs(value) <= 1)
        stops[(*count)++] = value;
}

static size_t list_stops(const fcv_regions *regions, const fcv_layers *layers, size_t axis, double *stops)
{
    const double step = 1.0 / 16384;
    size_t count = 0;
    add_stop(stops, &count, 0);
    for (size_t layer = 1; layer < layers->count; layer++) {
        fcv_axis_span span = fcv_region(regions, layers->regions[layer])[axis];
        if (!fcv_span_applies(span))
            continue;
        /* Where a span has no slope, its weight jumps within one step. */
        add_stop(stops, &count, span.start == span.peak ? span.peak - step : span.start);
        add_stop(stops, &count, span.peak);
        add_stop(stops, &count, span.end == span.peak ? span.peak + step : span.end);
        add_stop(stops, &count, span.peak < 0 ? -1 : 1);
    }
    return count;
}

static void fill_row(const fcv_regions *regions, const fcv_layers *layers, const double *location, double *row)
{
    row[0] = 1;
    for (size_t layer = 1; layer < layers->count; layer++)
        row[layer] = fcv_region_scalar(fcv_region(regions, layers->regions[layer]), regions->axis_count, location);
}

static void fill_peaks(const fcv_regions *regions, const fcv_layers *layers, double *rows)
{
    for (size_t layer = 0; layer < layers->count; layer++) {
        double location[FCV_MAX_AXES] = {0};
        for (size_t axis = 0; layer && axis < regions->axis_count; axis++)
            location[axis] = fmax(-1, fmin(1, fcv_region(regions, layers->regions[layer])[axis].peak));
        fill_row(regions, layers, location, rows + layer * layers->count);
    }
}

/* Corner `number` of the grid; or, where it is sampled, one scattered by a linear congruential generator. */
static void locate_corner(const grid *space, size_t axis_count, size_t number, bool sampled, double *location)
{
    uint64_t state = number;
    for (size_t axis = 0; axis < axis_count; axis++) {
        state = state * 6364136223846793005u + 1442695040888963407u;
        location[axis] = space->stops[axis][(sampled ? (size_t)(state >> 40) : number) % space->counts[axis]];
        number /= space->counts[axis];
    }
}

static bool is_prepared(const fcv_probes *probes, const fcv_layers *layers)
{
    return probes->layer_count == layers->count &&
           memcmp(probes->regions + 1, layers->regions + 1, (layers->count - 1) * sizeof *probes->regions) == 0;
}

fcv_status fcv_probes_prepare(fcv_probes *probes, const fcv_regions *regions, const fcv_layers *layers,
                              fcv_error *error)
{
    if (layers->count < 2 || is_prepared(probes, layers))
        return FCV_OK;
    size_t count = layers->count, room = STOPS_PER_SPAN * count;
    probes->layer_count = 0;
    if (!FCV_RESERVE(probes->regions, probes->region_capacity, count) ||
        !FCV_RESERVE(probes->stops, probes->stop_capacity, room * regions->axis_count))
        return fcv_fail_memory(error);
    grid space = {.corners = 1};
    for (size_t axis = 0; axis < regions->axis_count; axis++) {
        space.stops[axis] = probes->stops + axis * room;
        space.counts[axis] = list_stops(regions, layers, axis, probes->stops + axis * room);
        space.corners = FCV_MIN(space.corners * space.counts[axis], (size_t)MOST_PROBE_WEIGHTS + 1);
    }
    size_t probe_count = FCV_MIN(space.corners, MOST_PROBE_WEIGHTS / count);
    if (!FCV_RESERVE(probes->weights, probes->weight_capacity, (count + probe_count) * count))
        return fcv_fail_memory(error);

    probes->sampled = probe_count < space.corners;
    fill_peaks(regions, layers, probes->weights);
    for (size_t i = 0; i < probe_count; i++) {
        double location[FCV_MAX_AXES];
        locate_corner(&space, regions->axis_count, i, probes->sampled, location);
        fill_row(regions, layers, location, probes->weights + (count + i) * count);
    }
    probes->locations = (fcv_fit_locations){probes->weights, probes->weights + count * count, probe_count};
    memcpy(probes->regions, layers->regions, count * sizeof *probes->regions);
    probes->layer_count = count;
    return FCV_OK;
}

void fcv_probes_release(fcv_probes *probes)
{
    free(probes->regions);
    free(probes->weights);
    free(probes->stops);
}
