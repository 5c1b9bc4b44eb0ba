#include "raster/arcs.h"

#include <string.h>

#include <fontcurve/limits.h>

#include "base/error.h"
#include "base/memory.h"

enum { COLUMNS = 6 };

fcv_status fcv_arcs_reserve(fcv_arcs *arcs, size_t more, fcv_error *error)
{
    size_t needed = arcs->count + more;
    if (needed > FCV_MAX_FLATTENED_POINTS)
        return fcv_fail(error, FCV_ERROR_LIMIT, "at this size the outline needs more than %d points",
                        FCV_MAX_FLATTENED_POINTS);
    if (needed <= arcs->capacity)
        return FCV_OK;

    size_t capacity = 2 * needed, stride = capacity + FCV_SPARE;
    int32_t *block = fcv_allocate(COLUMNS * stride, sizeof *block);
    if (!block)
        return fcv_fail_memory(error);
    for (size_t column = 0; column < COLUMNS && arcs->count; column++)
        memcpy(block + column * stride, arcs->x + column * (arcs->capacity + FCV_SPARE), arcs->count * sizeof *block);
    free(arcs->x);
    arcs->x = block;
    arcs->y = block + stride;
    arcs->dx = block + 2 * stride;
    arcs->dy = block + 3 * stride;
    arcs->bend_x = (float *)(block + 4 * stride);
    arcs->bend_y = (float *)(block + 5 * stride);
    arcs->capacity = capacity;
    return FCV_OK;
}

void fcv_arcs_release(fcv_arcs *arcs)
{
    free(arcs->x);
    free(arcs->ends);
    *arcs = (fcv_arcs){0};
}
