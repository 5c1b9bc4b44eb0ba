/* From an outline to arcs in pixel space. */
#ifndef FCV_RASTER_TRACE_H
#define FCV_RASTER_TRACE_H

#include <fontcurve/raster.h>

#include "raster/kernel.h"

/* Starts as {0}. */
typedef struct fcv_tracing {
    fcv_arcs arcs;
    fcv_pixel_box box;      /* what fcv_outline_pixel_box() gives */
    int origin_x, origin_y; /* the pixel corner from which the arcs are measured */
} fcv_tracing;

/* Replaces `tracing`. Fails also where the pixel box has a side over FCV_MAX_IMAGE_SIDE. */
fcv_status fcv_trace(const fcv_outline *outline, const fcv_transform *transform, const fcv_kernel *kernel,
                     fcv_curves *curves, fcv_tracing *tracing, fcv_error *error);

#endif
