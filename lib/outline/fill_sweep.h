/* A sweep that cuts the plane into cells, within each of which the winding numbers of two shapes are constant.
 * Time is O((points + crossings) log points). */
#ifndef FCV_OUTLINE_FILL_SWEEP_H
#define FCV_OUTLINE_FILL_SWEEP_H

#include "outline/flatten.h"

/* A polygon belongs to shape 0 or 1. One with a higher number is a probe, which cuts cells but winds nothing. */
enum { FCV_SWEEP_SHAPES = 2 };

/* A polygon, and where the caller's numbering of points has it. */
typedef struct fcv_sweep_source {
    unsigned shape;
    size_t first, count;
} fcv_sweep_source;

typedef struct fcv_cell {
    int winding[FCV_SWEEP_SHAPES]; /* not both 0 */
    double area;
    /* The cell's left side is a stretch of this polygon, between two places that count edges from its first point.
     * They lie below twice the polygon's count, as they may go once around. */
    fcv_sweep_source source;
    double from, to;
} fcv_cell;

/* Returns false to end the sweep. */
typedef bool (*fcv_cell_function)(void *context, const fcv_cell *cell);

/* Start from {0}. Running out of memory sets `failed`, which the run reports. */
typedef struct fcv_fill_sweep {
    fcv_point *ring;
    struct fcv_strand_point *points;
    struct fcv_strand *strands;
    struct fcv_sweep_slot *slots;
    struct fcv_sweep_event *events;
    size_t point_count, strand_count, event_count;
    size_t ring_capacity, point_capacity, strand_capacity, slot_capacity, event_capacity;
    bool failed;

    double now;
    size_t crossings; /* in the latest run */
    fcv_cell_function visit;
    void *context;
    bool stopped;
} fcv_fill_sweep;

/* Removes the polygons, but keeps the memory. */
void fcv_fill_sweep_clear(fcv_fill_sweep *sweep);

/* Adds the polygon of `source.count` points from points[source.first], closed by an edge from the last to the first. */
void fcv_fill_sweep_add(fcv_fill_sweep *sweep, const fcv_point *points, fcv_sweep_source source);

/* Adds an outline, flattened into `scratch`. */
fcv_status fcv_fill_sweep_add_outline(fcv_fill_sweep *sweep, const fcv_outline *outline, unsigned shape,
                                      double flatness, fcv_polygons *scratch, fcv_error *error);

/* Visits the cells, once for each clearing. Fails past FCV_MAX_EDGE_CROSSINGS. */
fcv_status fcv_fill_sweep_run(fcv_fill_sweep *sweep, fcv_cell_function visit, void *context, fcv_error *error);

void fcv_fill_sweep_release(fcv_fill_sweep *sweep);

/* The longer side of the outline's bounds, and at least 1. A flatness in proportion to it bounds the number of edges
 * for each curve, whatever the coordinates. */
double fcv_outline_extent(const fcv_outline *outline);

#endif
