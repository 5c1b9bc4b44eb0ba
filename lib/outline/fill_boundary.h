/* The boundary of what an outline fills: the parts of its curves that have ink on one side only. */
#ifndef FCV_OUTLINE_FILL_BOUNDARY_H
#define FCV_OUTLINE_FILL_BOUNDARY_H

#include "outline/distance.h"
#include "outline/fill_sweep.h"

typedef struct fcv_segments {
    fcv_segment *items;
    size_t count, capacity;
} fcv_segments;

/* False if memory ran out. */
bool fcv_segments_add(fcv_segments *segments, const fcv_segment *items, size_t count);

/* Two curves that coincide, but are cut in different places, flatten to polygons with hairline cracks between them.
 * The sides of such a crack are in the `whole` boundary, and not in the `sure` one. Start from {0}. */
typedef struct fcv_boundary {
    fcv_segments whole, sure;
} fcv_boundary;

/* Working memory. Start from {0}. */
typedef struct fcv_boundary_tracer {
    struct fcv_stretch *stretches;
    fcv_point *points;
    struct fcv_probe_change *changes;
    size_t stretch_count, change_count;
    size_t station_count; /* the points of one of the polygons that lie side by side in `points` */
    size_t stretch_capacity, point_capacity, change_capacity;
    size_t crossings; /* followed for the latest outline */
    bool failed;
} fcv_boundary_tracer;

/* Replaces `boundary`. Its segments are parts of the outline's own, and do not join. */
fcv_status fcv_trace_boundary(fcv_boundary_tracer *tracer, fcv_fill_sweep *sweep, const fcv_outline *outline,
                              fcv_boundary *boundary, fcv_error *error);

void fcv_boundary_release(fcv_boundary *boundary);
void fcv_boundary_tracer_release(fcv_boundary_tracer *tracer);

#endif
