/* Rounding one point of a variable glyph, in all its layers together. */
#ifndef FCV_FIT_DELTAS_H
#define FCV_FIT_DELTAS_H

#include "fit/contour.h"
#include "fit/quadratic.h"

/* A glyph's locations as rows of weights: first one for each layer, then the probes. Start from {0}. */
typedef struct fcv_design {
    fcv_fit_locations locations;
    size_t layer_count, row_count;
    size_t *order;      /* of rounding: as far as can be, each layer after those that reach its peak */
    double *row_values; /* scratch */
    size_t order_capacity, value_capacity;
} fcv_design;

static inline const double *fcv_design_row(const fcv_fit_locations *locations, size_t layer_count, size_t row)
{
    return row < layer_count ? locations->peaks + row * layer_count
                             : locations->probes + (row - layer_count) * layer_count;
}

/* False if memory ran out. */
bool fcv_design_prepare(fcv_design *design, const fcv_fit_locations *locations, size_t layer_count);

/* A point, given in every layer, as it is at one row. */
fcv_point fcv_design_blend(const fcv_design *design, size_t row, const fcv_point *layers);

/* A line that a control should lie on: from `tip`, which is rounded already, along `tangent`. Both are in layers. */
typedef struct fcv_guide {
    const fcv_point *tip, *tangent;
} fcv_guide;

/* Fills `rounded` with whole numbers that are near `exact` at every row, and near the guides at the peaks. */
void fcv_design_round(const fcv_design *design, const fcv_point *exact, const fcv_guide *guides, int guide_count,
                      fcv_point *rounded);

void fcv_design_release(fcv_design *design);

#endif
