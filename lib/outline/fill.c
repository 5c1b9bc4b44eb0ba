#include "outline/fill.h"

#include "base/error.h"
#include "base/memory.h"

static const double FLATNESS = 1e-5; /* of the outlines' extent */

static bool add_if_one_fills(void *area, const fcv_cell *cell)
{
    if (!cell->winding[0] || !cell->winding[1])
        *(double *)area += cell->area;
    return true;
}

fcv_status fcv_fill_difference(fcv_fill_meter *meter, const fcv_outline *one, const fcv_outline *other, double *area,
                               fcv_error *error)
{
    double flatness = FLATNESS * fmax(fcv_outline_extent(one), fcv_outline_extent(other)), sum = 0;
    fcv_fill_sweep_clear(&meter->sweep);
    fcv_status status = fcv_fill_sweep_add_outline(&meter->sweep, one, 0, flatness, &meter->polygons, error);
    if (status == FCV_OK)
        status = fcv_fill_sweep_add_outline(&meter->sweep, other, 1, flatness, &meter->polygons, error);
    if (status == FCV_OK)
        status = fcv_fill_sweep_run(&meter->sweep, add_if_one_fills, &sum, error);
    meter->crossings += meter->sweep.crossings;
    *area = fmax(sum, 0);
    return status;
}

static fcv_chain chain_of(const fcv_segments *segments)
{
    return (fcv_chain){segments->items, segments->count};
}

/* How far a point of `from` can be from `to`. That is the two-sided distance between `to` and both together. */
static fcv_status reach(fcv_fill_meter *meter, fcv_ruler *ruler, const fcv_segments *from, const fcv_segments *to,
                        double precision, fcv_distance *distance, fcv_error *error)
{
    meter->both.count = 0;
    if (!fcv_segments_add(&meter->both, from->items, from->count) ||
        !fcv_segments_add(&meter->both, to->items, to->count))
        return fcv_fail_memory(error);
    return fcv_chain_distance(ruler, chain_of(&meter->both), chain_of(to), precision, 0, distance, error);
}

/* Only the sure part of each boundary has to lie near the other, and any part of the other will do. So two drawings
 * of one shape are at distance 0 even if a crack is found in just one of them. */
fcv_status fcv_fill_distance(fcv_fill_meter *meter, fcv_ruler *ruler, const fcv_outline *one, const fcv_outline *other,
                             double precision, fcv_distance *distance, fcv_error *error)
{
    fcv_boundary *boundaries = meter->boundaries;
    fcv_status status = FCV_OK;
    for (int i = 0; i < 2 && status == FCV_OK; i++) {
        status = fcv_trace_boundary(&meter->tracer, &meter->sweep, i ? other : one, &boundaries[i], error);
        meter->crossings += meter->tracer.crossings;
    }
    fcv_distance back;
    if (status == FCV_OK)
        status = reach(meter, ruler, &boundaries[0].sure, &boundaries[1].whole, precision, distance, error);
    if (status == FCV_OK)
        status = reach(meter, ruler, &boundaries[1].sure, &boundaries[0].whole, precision, &back, error);
    if (status != FCV_OK)
        return status;
    if (back.lower > distance->lower)
        *distance = (fcv_distance){back.lower, distance->upper, {back.at[1], back.at[0]}, 1 - back.side};
    distance->upper = fmax(distance->upper, back.upper);
    return FCV_OK;
}

void fcv_fill_meter_release(fcv_fill_meter *meter)
{
    fcv_polygons_release(&meter->polygons);
    fcv_fill_sweep_release(&meter->sweep);
    fcv_boundary_tracer_release(&meter->tracer);
    fcv_boundary_release(&meter->boundaries[0]);
    fcv_boundary_release(&meter->boundaries[1]);
    free(meter->both.items);
    *meter = (fcv_fill_meter){0};
}
