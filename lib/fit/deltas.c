/* Each layer is rounded so as to bring its own peak to the right place, given the layers rounded before it. So a master
 * is off by one rounding, however many regions reach it. */
#include "fit/deltas.h"

#include "base/memory.h"
#include "fit/lattice.h"

enum { BALANCING_SWEEPS = 4 };
#define UNITS_PER_RADIAN 40.0 /* a handle may slide by 0.7 units to turn a degree nearer its tangent */
#define ON_AXIS 1e4
#define WORTH_BALANCING 0.625 /* an error in x or y at a peak, or half of one at a probe */

static const double *row_of(const fcv_design *design, size_t row)
{
    return fcv_design_row(&design->locations, design->layer_count, row);
}

bool fcv_design_prepare(fcv_design *design, const fcv_fit_locations *locations, size_t layer_count)
{
    design->locations = *locations;
    design->layer_count = layer_count;
    design->row_count = layer_count + locations->probe_count;
    if (!FCV_RESERVE(design->order, design->order_capacity, layer_count) ||
        !FCV_RESERVE(design->row_values, design->value_capacity, design->row_count))
        return false;
    double *waiting = design->row_values; /* at each peak, the weight of the layers not yet placed */
    for (size_t row = 0; row < layer_count; row++) {
        waiting[row] = 0;
        for (size_t layer = 0; layer < layer_count; layer++)
            waiting[row] += layer == row ? 0 : row_of(design, row)[layer];
    }
    for (size_t placed = 0; placed < layer_count; placed++) {
        size_t next = 0;
        for (size_t row = 1; row < layer_count && placed > 0; row++)
            next = waiting[row] < waiting[next] ? row : next;
        design->order[placed] = next;
        waiting[next] = INFINITY;
        for (size_t row = 0; row < layer_count; row++)
            waiting[row] -= row_of(design, row)[next];
    }
    return true;
}

fcv_point fcv_design_blend(const fcv_design *design, size_t row, const fcv_point *layers)
{
    const double *weights = row_of(design, row);
    fcv_point sum = layers[0];
    for (size_t layer = 1; layer < design->layer_count; layer++)
        sum = fcv_add(sum, fcv_scale(layers[layer], weights[layer]));
    return sum;
}

/* The grid point near `wanted` that best follows the guides. At this peak, the point is `offset` further on. */
static fcv_point follow_guides(const fcv_design *design, size_t layer, fcv_point wanted, fcv_point offset,
                               const fcv_guide *guides, int guide_count)
{
    double xx = 1, xy = 0, yy = 1;
    fcv_point pull = {0, 0};
    for (const fcv_guide *guide = guides; guide < guides + guide_count; guide++) {
        fcv_point tangent = fcv_design_blend(design, layer, guide->tangent);
        fcv_point handle = fcv_subtract(fcv_add(wanted, offset), fcv_design_blend(design, layer, guide->tip));
        if (fcv_nearly_same(tangent, (fcv_point){0, 0}))
            continue;
        fcv_point side = fcv_scale((fcv_point){-tangent.y, tangent.x}, 1 / fcv_length(tangent));
        double weight =
            side.x == 0 || side.y == 0 ? ON_AXIS : UNITS_PER_RADIAN * UNITS_PER_RADIAN / (fcv_dot(handle, handle) + 4);
        xx += weight * side.x * side.x;
        xy += weight * side.x * side.y;
        yy += weight * side.y * side.y;
        pull = fcv_subtract(pull, fcv_scale(side, weight * fcv_dot(side, handle)));
    }
    fcv_site site = {.bowl = fcv_bowl_pulled(xx, xy, yy, wanted, pull)};
    fcv_point point = fcv_grid_point(wanted);
    fcv_site_choose(&site, INFINITY, NULL, NULL, &point);
    return point;
}

static double *coordinate(fcv_point *point, int axis)
{
    return axis ? &point->y : &point->x;
}

static double row_share(const fcv_design *design, size_t row)
{
    return row < design->layer_count ? 1 : 0.5;
}

/* The sum of the rows' errors to the eighth power, which the largest rules, were `layer` moved by `step`. */
static double strain(const fcv_design *design, size_t layer, double step)
{
    double sum = 0;
    for (size_t row = 0; row < design->row_count; row++) {
        double error = (design->row_values[row] + step * row_of(design, row)[layer]) * row_share(design, row);
        double square = error * error;
        sum += (square * square) * (square * square);
    }
    return sum;
}

/* Errors still add up where regions meet away from any peak, or reach each other's peaks. Rounding some of them the
 * other way evens that out. */
static void balance(const fcv_design *design, const fcv_point *exact, int axis, fcv_point *rounded)
{
    double worst = 0;
    for (size_t row = 0; row < design->row_count; row++) {
        fcv_point error = fcv_subtract(fcv_design_blend(design, row, rounded), fcv_design_blend(design, row, exact));
        design->row_values[row] = *coordinate(&error, axis);
        worst = FCV_MAX(worst, fabs(design->row_values[row]) * row_share(design, row));
    }
    bool moved = worst > WORTH_BALANCING;
    for (int sweep = 0; sweep < BALANCING_SWEEPS && moved; sweep++) {
        moved = false;
        for (size_t layer = 1; layer < design->layer_count; layer++) {
            double up = strain(design, layer, 1), down = strain(design, layer, -1), step = up < down ? 1 : -1;
            if (FCV_MIN(up, down) >= strain(design, layer, 0))
                continue;
            *coordinate(&rounded[layer], axis) += step;
            for (size_t row = 0; row < design->row_count; row++)
                design->row_values[row] += step * row_of(design, row)[layer];
            moved = true;
        }
    }
}

void fcv_design_round(const fcv_design *design, const fcv_point *exact, const fcv_guide *guides, int guide_count,
                      fcv_point *rounded)
{
    for (size_t layer = 0; layer < design->layer_count; layer++)
        rounded[layer] = exact[layer];
    for (size_t i = 0; i < design->layer_count; i++) {
        size_t layer = design->order[i];
        fcv_point at_peak = fcv_design_blend(design, layer, rounded), offset = fcv_subtract(at_peak, exact[layer]);
        fcv_point wanted = fcv_add(exact[layer], fcv_subtract(fcv_design_blend(design, layer, exact), at_peak));
        rounded[layer] =
            guide_count ? follow_guides(design, layer, wanted, offset, guides, guide_count) : fcv_grid_point(wanted);
    }
    for (int axis = 0; axis < 2 && !guide_count; axis++)
        balance(design, exact, axis, rounded);
}

void fcv_design_release(fcv_design *design)
{
    free(design->order);
    free(design->row_values);
}
