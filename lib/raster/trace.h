/* From an outline to arcs in pixel space. */
#ifndef FCV_RASTER_TRACE_H
#define FCV_RASTER_TRACE_H

#include <fontcurve/raster.h>

#include "raster/kernel.h"

/* The result, and memory to use again. Starts as {0}. */
typedef struct fcv_tracing {
    fcv_arcs arcs;
    fcv_pixel_box box;      /* what fcv_outline_pixel_box() gives */
    int origin_x, origin_y; /* the pixel corner from which the arcs are measured */

    uint8_t *verbs;
    fcv_grid_point *points;
    size_t verb_capacity, point_capacity;
} fcv_tracing;

/* Fails also where the outline is more than FCV_MAX_IMAGE_SIDE across. */
fcv_status fcv_trace(const fcv_outline *outline, const fcv_transform *transform, const fcv_kernel *kernel,
                     fcv_curves *curves, fcv_tracing *tracing, fcv_error *error);

void fcv_tracing_release(fcv_tracing *tracing);

#endif
