#include "outline/layers.h"

#include "base/error.h"
#include "base/memory.h"

fcv_status fcv_layers_reset(fcv_layers *layers, size_t count, fcv_error *error)
{
    size_t before = layers->outline_capacity;
    layers->count = 0;
    if (!FCV_RESERVE(layers->regions, layers->region_capacity, count) ||
        !FCV_RESERVE(layers->outlines, layers->outline_capacity, count))
        return fcv_fail_memory(error);
    for (size_t i = before; i < layers->outline_capacity; i++)
        layers->outlines[i] = (fcv_outline){0};
    for (size_t i = 0; i < count; i++) {
        fcv_outline_clear(&layers->outlines[i]);
        layers->regions[i] = 0;
    }
    layers->count = count;
    return FCV_OK;
}

fcv_status fcv_layers_reset_like(fcv_layers *layers, const fcv_layers *model, fcv_error *error)
{
    fcv_status status = fcv_layers_reset(layers, model->count, error);
    for (size_t i = 0; i < layers->count; i++)
        layers->regions[i] = model->regions[i];
    return status;
}

fcv_status fcv_layers_status(const fcv_layers *layers, fcv_error *error)
{
    fcv_status status = FCV_OK;
    for (size_t i = 0; i < layers->count && status == FCV_OK; i++)
        status = fcv_outline_status(&layers->outlines[i], error);
    return status;
}

void fcv_layers_close(fcv_layers *layers)
{
    if (fcv_layers_status(layers, NULL) != FCV_OK || !layers->outlines[0].verb_count)
        return;
    const fcv_outline *first = &layers->outlines[0];
    size_t last = first->point_count - 1, start = last;
    for (size_t verb = first->verb_count - 1; first->verbs[verb] != FCV_MOVE; verb--)
        start -= first->verbs[verb];
    bool open = false;
    for (size_t i = 0; i < layers->count; i++)
        open |= !fcv_same_point(layers->outlines[i].points[start], layers->outlines[i].points[last]);
    for (size_t i = 0; i < layers->count; i++) {
        if (open)
            fcv_outline_line_to(&layers->outlines[i], layers->outlines[i].points[start]);
        else
            fcv_outline_close(&layers->outlines[i]);
    }
}

fcv_status fcv_layers_blend(const fcv_layers *layers, const double *weights, fcv_outline *outline, fcv_error *error)
{
    fcv_outline_clear(outline);
    fcv_outline_append(outline, &layers->outlines[0]);
    for (size_t layer = 1; layer < layers->count; layer++) {
        const fcv_point *deltas = layers->outlines[layer].points;
        for (size_t i = 0; i < outline->point_count && weights[layer] != 0; i++)
            outline->points[i] = fcv_add(outline->points[i], fcv_scale(deltas[i], weights[layer]));
    }
    return fcv_outline_status(outline, error);
}

void fcv_layers_release(fcv_layers *layers)
{
    for (size_t i = 0; i < layers->outline_capacity; i++)
        fcv_outline_release(&layers->outlines[i]);
    free(layers->outlines);
    free(layers->regions);
    *layers = (fcv_layers){0};
}
