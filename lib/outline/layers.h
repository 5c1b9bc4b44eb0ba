/* A glyph at every location of a variable font. A static glyph is the case of one layer. */
#ifndef FCV_OUTLINE_LAYERS_H
#define FCV_OUTLINE_LAYERS_H

#include "outline/outline.h"

/* Layer 0 is the default outline. Each later layer has the same verbs, and as its points the deltas of one region of
 * the design space. Every contour ends exactly at its start, in every layer. Start from {0}. */
typedef struct fcv_layers {
    fcv_outline *outlines;
    uint32_t *regions; /* for each layer but the first, its index in the font's list of regions */
    size_t count;
    size_t outline_capacity, region_capacity;
} fcv_layers;

/* Makes `count` empty layers, reusing memory. */
fcv_status fcv_layers_reset(fcv_layers *layers, size_t count, fcv_error *error);

/* Makes empty layers for the same regions as `model`. */
fcv_status fcv_layers_reset_like(fcv_layers *layers, const fcv_layers *model, fcv_error *error);

/* The first failure in building any layer. */
fcv_status fcv_layers_status(const fcv_layers *layers, fcv_error *error);

/* fcv_outline_close() for all layers alike: if one needs a closing line, all get it. */
void fcv_layers_close(fcv_layers *layers);

/* Replaces `outline` with the sum of the layers, each times its entry in `weights`; weights[0] is 1. */
fcv_status fcv_layers_blend(const fcv_layers *layers, const double *weights, fcv_outline *outline, fcv_error *error);

void fcv_layers_release(fcv_layers *layers);

#endif
