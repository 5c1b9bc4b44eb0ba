/* Comparing what two outlines fill, by the non-zero rule. */
#ifndef FCV_OUTLINE_FILL_H
#define FCV_OUTLINE_FILL_H

#include "outline/fill_boundary.h"

/* Working memory, for one thread at a time. Start from {0}. */
typedef struct fcv_fill_meter {
    fcv_polygons polygons;
    fcv_fill_sweep sweep;
    fcv_boundary_tracer tracer;
    fcv_boundary boundaries[2];
    fcv_segments both;
    size_t crossings; /* followed so far, for a caller that limits its work */
} fcv_fill_meter;

/* The area that one fills and the other does not. Curves are flattened to 1/100000 of the outlines' size, so the error
 * is below that times their length. */
fcv_status fcv_fill_difference(fcv_fill_meter *meter, const fcv_outline *one, const fcv_outline *other, double *area,
                               fcv_error *error);

/* As fcv_outline_distance(), between the boundaries of the two fills: edges with ink on both sides or on neither do
 * not count. */
fcv_status fcv_fill_distance(fcv_fill_meter *meter, fcv_ruler *ruler, const fcv_outline *one, const fcv_outline *other,
                             double precision, fcv_distance *distance, fcv_error *error);

void fcv_fill_meter_release(fcv_fill_meter *meter);

#endif
