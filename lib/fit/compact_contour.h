/* A contour on the grid, while it is put together. */
#ifndef FCV_FIT_COMPACT_CONTOUR_H
#define FCV_FIT_COMPACT_CONTOUR_H

#include "outline/outline.h"

/* Start from {0}. Running out of memory sets `failed`, which sticks. */
typedef struct fcv_compact_contour {
    fcv_segment *segments;
    size_t count, capacity;
    bool failed;
} fcv_compact_contour;

/* A line that only prolongs the one before it is merged with that. */
void fcv_compact_contour_add(fcv_compact_contour *contour, const fcv_segment *segment);

/* Adds the closed contour to `outline`, from the start that makes its charstring shortest. CFF runs counter-clockwise,
 * so that of a `clockwise` glyph will be written backwards. */
void fcv_compact_contour_write(fcv_compact_contour *contour, bool clockwise, fcv_outline *outline);

#endif
