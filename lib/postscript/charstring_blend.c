/* CFF2's blend operator, which is either worked out at a location or kept as layers. */
#include <string.h>

#include "base/memory.h"
#include "postscript/charstring.h"

fcv_status fcv_charstring_check_deltas(const fcv_charstring *run, size_t regions)
{
    if (run->memory->pens[0].outline->point_count * regions <= FCV_MAX_GLYPH_DELTAS)
        return FCV_OK;
    return fcv_fail(run->error, FCV_ERROR_LIMIT, "the glyph has more deltas than FCV_MAX_GLYPH_DELTAS, %d",
                    FCV_MAX_GLYPH_DELTAS);
}

/* Gives the glyph a layer for each region. What was drawn before the first blend does not vary. */
static fcv_status add_layers(fcv_charstring *run)
{
    fcv_charstring_memory *memory = run->memory;
    fcv_layers *layers = run->layers;
    if (!FCV_RESERVE(memory->deltas, memory->delta_capacity, FCV_CFF2_STACK * run->region_count))
        return fcv_fail_memory(run->error);
    fcv_outline drawn = layers->outlines[0];
    fcv_status status = fcv_charstring_check_deltas(run, run->region_count);
    if (status == FCV_OK)
        status = fcv_layers_reset(layers, 1 + run->region_count, run->error);
    if (status != FCV_OK)
        return status;
    layers->outlines[0] = drawn;
    memory->pens[0].outline = layers->outlines;
    (void)fcv_variation_store_columns(&run->cff->store, run->vsindex, layers->regions + 1);
    for (size_t layer = 1; layer < layers->count; layer++) {
        fcv_outline *outline = &layers->outlines[layer];
        fcv_outline_append(outline, &drawn);
        for (size_t i = 0; i < outline->point_count; i++)
            outline->points[i] = (fcv_point){0, 0};
        memory->pens[layer] = (fcv_pen){.outline = outline};
    }
    run->layer_count = layers->count;
    run->work += drawn.point_count * run->region_count;
    return FCV_OK;
}

static fcv_status start_blending(fcv_charstring *run)
{
    const fcv_variation_store *store = &run->cff->store;
    if (run->vsindex >= store->subtable_count)
        return fcv_fail(run->error, FCV_ERROR_FORMAT, "the charstring blends with variation data that the font lacks");
    run->blended = true;
    run->region_count = fcv_variation_store_columns(store, run->vsindex, NULL);
    run->work += run->region_count;
    if (run->location)
        fcv_blend_scalars(store, run->vsindex, run->location, run->memory->scalars);
    return run->layers ? add_layers(run) : FCV_OK;
}

static fcv_status keep_deltas(fcv_charstring *run, size_t first, size_t count)
{
    fcv_charstring_memory *memory = run->memory;
    size_t regions = run->region_count;
    for (size_t i = first; i < first + count * (regions + 1); i++)
        if (memory->varies[i])
            return fcv_fail(run->error, FCV_ERROR_UNSUPPORTED, "the charstring blends the result of a blend");
    memcpy(memory->deltas + first * regions, memory->stack.values + first + count, count * regions * sizeof(double));
    for (size_t i = first; i < first + count; i++)
        memory->varies[i] = true;
    return FCV_OK;
}

fcv_status fcv_charstring_blend(fcv_charstring *run)
{
    fcv_status status = run->blended ? FCV_OK : start_blending(run);
    if (status != FCV_OK)
        return status;
    fcv_operand_stack *stack = &run->memory->stack;
    size_t count = fcv_blend_count(stack->values, stack->height, run->region_count);
    if (count == SIZE_MAX)
        return fcv_fail(run->error, FCV_ERROR_FORMAT, "a blend in the charstring has too few operands");
    stack->height -= count * run->region_count + 1;
    if (run->layer_count > 1)
        return keep_deltas(run, stack->height - count, count);
    if (run->location)
        fcv_blend(stack->values + stack->height - count, count, run->memory->scalars, run->region_count);
    return FCV_OK;
}

const double *fcv_charstring_operands(fcv_charstring *run, size_t layer)
{
    fcv_charstring_memory *memory = run->memory;
    if (layer == 0)
        return memory->stack.values;
    for (size_t i = 0; i < memory->stack.height; i++)
        memory->layer_operands[i] = memory->varies[i] ? memory->deltas[i * run->region_count + layer - 1] : 0;
    run->work += memory->stack.height;
    return memory->layer_operands;
}
