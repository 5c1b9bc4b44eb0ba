/* Contours as TrueType stores them: on-curve and off-curve points, with an on-curve point implied midway between two
 * off-curve ones. */
#ifndef FCV_OUTLINE_SPLINE_H
#define FCV_OUTLINE_SPLINE_H

#include "outline/layers.h"

enum { FCV_ON_CURVE = 1, FCV_ENDS_CONTOUR = 2 };

/* Start from {0}, then reset. Layers mean what they do in fcv_layers. Running out of memory sets `failed`. */
typedef struct fcv_spline {
    fcv_point *points; /* point i of layer k is points[i * layer_count + k] */
    uint8_t *flags;
    size_t count, layer_count;
    size_t point_capacity, flag_capacity;
    bool failed;
} fcv_spline;

/* Empties the spline, but keeps its memory. */
void fcv_spline_reset(fcv_spline *spline, size_t layer_count);

/* Adds `count` points and their flags, for the caller to fill. */
bool fcv_spline_extend(fcv_spline *spline, size_t count);

/* Adds one point, given in every layer. */
void fcv_spline_add(fcv_spline *spline, const fcv_point *layers, uint8_t flags);

/* The index after the last point of the contour that starts at `first`. */
size_t fcv_spline_contour_end(const fcv_spline *spline, size_t first);

/* Turns every contour around, keeping its first point first. */
void fcv_spline_reverse(fcv_spline *spline);

/* Adds the spline's lines and quadratics to `layers`, which has as many layers. A contour of one point has no
 * segment, and is left out. */
fcv_status fcv_spline_to_layers(const fcv_spline *spline, fcv_layers *layers, fcv_error *error);

void fcv_spline_release(fcv_spline *spline);

#endif
