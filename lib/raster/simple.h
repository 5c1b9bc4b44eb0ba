/* The quick way to learn that an outline needs no sweep. */
#ifndef FCV_RASTER_SIMPLE_H
#define FCV_RASTER_SIMPLE_H

#include "raster/kernel.h"

/* True only if the contours touch neither themselves nor each other, and wind the same single turn around all that they
 * fill: then they are the boundary, under either fill rule. False also where that would take long to show. */
bool fcv_arcs_are_simple(const fcv_arcs *arcs, const fcv_kernel *kernel, fcv_close_pairs *close);

#endif
