/* The coverage of a stroked shape. */
#ifndef FCV_FIGURE_STROKE_H
#define FCV_FIGURE_STROKE_H

#include "figure/marks.h"

/* A byte for each of the whole pixels in `box`. */
typedef struct fcv_coverage {
    uint8_t *pixels;
    size_t stride;
    fcv_box box;
} fcv_coverage;

/* Raises the pixels of `target` to the stroke's coverage. `window` is all of the picture in which the shape shows, and
 * the result does not depend on which part of it `target` is. */
void fcv_stroke_shape(const fcv_shape *shape, fcv_box window, const fcv_coverage *target);

#endif
