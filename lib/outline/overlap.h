/* Whether an outline's contours overlap or cross themselves. */
#ifndef FCV_OUTLINE_OVERLAP_H
#define FCV_OUTLINE_OVERLAP_H

#include "outline/fill_sweep.h"
#include "outline/overlap_screen.h"

/* Working memory, for one thread at a time. Start from {0}. */
typedef struct fcv_overlap_finder {
    fcv_overlap_screen *screen;
    fcv_polygons polygons;
    fcv_fill_sweep sweep;
} fcv_overlap_finder;

/* Sets `*overlaps` if more than half a square unit is wound twice, or is wound against the rest. Contours that only
 * touch do not overlap; those too tangled to follow within the limits do. Fails only if memory runs out. */
fcv_status fcv_outline_overlaps(fcv_overlap_finder *finder, const fcv_outline *outline, bool *overlaps,
                                fcv_error *error);

void fcv_overlap_finder_release(fcv_overlap_finder *finder);

#endif
