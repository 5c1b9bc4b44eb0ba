#include "fit/elevate.h"

#include "bezier/planar.h"

static void elevate_outline(const fcv_outline *source, fcv_outline *result)
{
    const fcv_point *points = source->points;
    for (size_t i = 0; i < source->verb_count; i++) {
        int verb = source->verbs[i];
        if (verb == FCV_QUADRATIC) {
            fcv_point cubic[4];
            fcv_planar_elevate(points - 1, FCV_QUADRATIC, cubic);
            fcv_outline_add(result, FCV_CUBIC, cubic + 1);
        } else {
            fcv_outline_add(result, verb, points);
        }
        points += verb == FCV_MOVE ? 1 : verb;
    }
}

fcv_status fcv_elevate_layers(const fcv_layers *source, fcv_layers *result, fcv_error *error)
{
    fcv_status status = fcv_layers_reset_like(result, source, error);
    for (size_t layer = 0; layer < result->count; layer++)
        elevate_outline(&source->outlines[layer], &result->outlines[layer]);
    return status == FCV_OK ? fcv_layers_status(result, error) : status;
}
