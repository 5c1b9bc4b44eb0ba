/* Cuts polygons into strands. They are sheared first, which keeps areas and leaves no edge level, so that strands start
 * and end only in pairs. */
#include "outline/fill_strands.h"

#include "base/memory.h"

/* Far from any ratio of small integers. */
static const double SHEAR = 0.0618033988749895;

/* Fills the ring, and returns the index of its lowest point. */
static size_t shear(fcv_point *ring, const fcv_point *points, size_t count)
{
    size_t lowest = 0;
    for (size_t i = 0; i < count; i++) {
        double y = points[i].y + SHEAR * points[i].x;
        while (i > 0 && (y == ring[i - 1].y || (i + 1 == count && y == ring[0].y)))
            y = nextafter(y, INFINITY);
        ring[i] = (fcv_point){points[i].x, y};
        if (y < ring[lowest].y)
            lowest = i;
    }
    return lowest;
}

static fcv_point ring_point(const fcv_fill_sweep *sweep, size_t count, size_t place)
{
    return sweep->ring[place < count ? place : place - count];
}

/* Adds the strand between two places of the ring. */
static void add_strand(fcv_fill_sweep *sweep, fcv_sweep_source source, size_t from, size_t to)
{
    if (!FCV_RESERVE(sweep->strands, sweep->strand_capacity, sweep->strand_count + 1) ||
        !FCV_RESERVE(sweep->points, sweep->point_capacity, sweep->point_count + to - from + 1)) {
        sweep->failed = true;
        return;
    }
    bool rises = fcv_strand_direction(sweep->strand_count) > 0;
    fcv_strand_point *points = sweep->points + sweep->point_count;
    for (size_t i = 0; i <= to - from; i++) {
        fcv_point p = ring_point(sweep, source.count, rises ? from + i : to - i);
        double area = i ? points[i - 1].area + (points[i - 1].x + p.x) / 2 * (p.y - points[i - 1].y) : 0;
        points[i] = (fcv_strand_point){p.x, p.y, area};
    }
    sweep->strands[sweep->strand_count] = (fcv_strand){.bottom = sweep->point_count,
                                                       .top = sweep->point_count + to - from,
                                                       .cursor = sweep->point_count,
                                                       .twin = sweep->strand_count - 1,
                                                       .place = rises ? from : to,
                                                       .source = source};
    sweep->strand_count++;
    sweep->point_count += to - from + 1;
}

void fcv_fill_sweep_add(fcv_fill_sweep *sweep, const fcv_point *points, fcv_sweep_source source)
{
    size_t count = source.count, first_strand = sweep->strand_count;
    sweep->failed |= !FCV_RESERVE(sweep->ring, sweep->ring_capacity, count);
    if (count < 2 || sweep->failed)
        return;
    size_t from = shear(sweep->ring, points + source.first, count), end = from + count;
    while (from < end && !sweep->failed) {
        bool rises = fcv_strand_direction(sweep->strand_count) > 0;
        size_t to = from + 1;
        while (to < end && (ring_point(sweep, count, to + 1).y > ring_point(sweep, count, to).y) == rises)
            to++;
        add_strand(sweep, source, from, to);
        from = to;
    }
    if (!sweep->failed)
        sweep->strands[first_strand].twin = sweep->strand_count - 1;
}

fcv_status fcv_fill_sweep_add_outline(fcv_fill_sweep *sweep, const fcv_outline *outline, unsigned shape,
                                      double flatness, fcv_polygons *scratch, fcv_error *error)
{
    fcv_status status = fcv_outline_flatten(outline, flatness, scratch, error);
    for (size_t i = 0, first = 0; status == FCV_OK && i < scratch->count; first = scratch->ends[i++])
        fcv_fill_sweep_add(sweep, scratch->points, (fcv_sweep_source){shape, first, scratch->ends[i] - first - 1});
    return status;
}

void fcv_fill_sweep_clear(fcv_fill_sweep *sweep)
{
    sweep->point_count = sweep->strand_count = sweep->event_count = sweep->crossings = 0;
    sweep->failed = sweep->stopped = false;
}

void fcv_fill_sweep_release(fcv_fill_sweep *sweep)
{
    free(sweep->ring);
    free(sweep->points);
    free(sweep->strands);
    free(sweep->slots);
    free(sweep->events);
    *sweep = (fcv_fill_sweep){0};
}

double fcv_outline_extent(const fcv_outline *outline)
{
    fcv_box box = fcv_outline_bounds(outline);
    return fmax(1, fmax(box.x_max - box.x_min, box.y_max - box.y_min));
}
