/* The boundary of what an outline fills, whatever its contours do. */
#ifndef FCV_RASTER_SILHOUETTE_H
#define FCV_RASTER_SILHOUETTE_H

#include <fontcurve/raster.h>

#include "raster/chains.h"
#include "raster/lineup.h"

/* The result, and memory to use again. Starts as {0}. */
typedef struct fcv_silhouette {
    fcv_arcs arcs; /* in no contours: they rise where the fill begins and fall where it ends */

    fcv_chains chains;
    fcv_lineup lineup;
    struct fcv_chain_state *states;
    uint64_t *events;
    size_t state_capacity, event_count, event_capacity;
    size_t crossings;
    fcv_fill_rule rule;
    fcv_status status;
    fcv_error *error;
} fcv_silhouette;

/* Fails for want of memory, or at FCV_MAX_EDGE_CROSSINGS. */
fcv_status fcv_silhouette_find(fcv_silhouette *sweep, const fcv_arcs *arcs, fcv_fill_rule rule, fcv_error *error);

void fcv_silhouette_release(fcv_silhouette *sweep);

#endif
