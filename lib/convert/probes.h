/* The locations at which a variable glyph's fit is checked. */
#ifndef FCV_CONVERT_PROBES_H
#define FCV_CONVERT_PROBES_H

#include "fit/quadratic.h"
#include "sfnt/regions.h"

/* Start from {0}, and keep one for each thread: most glyphs have the regions of the one before. */
typedef struct fcv_probes {
    fcv_fit_locations locations;
    bool sampled; /* the grid had too many corners to take them all */

    uint32_t *regions;
    double *weights, *stops;
    size_t layer_count, region_capacity, weight_capacity, stop_capacity;
} fcv_probes;

fcv_status fcv_probes_prepare(fcv_probes *probes, const fcv_regions *regions, const fcv_layers *layers,
                              fcv_error *error);
void fcv_probes_release(fcv_probes *probes);

#endif
