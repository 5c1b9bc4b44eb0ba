/* Points and boxes in JSON, as [x, y] and [x_min, y_min, x_max, y_max]. */
#ifndef FONTCURVE_TOOLS_JSON_GEOMETRY_H
#define FONTCURVE_TOOLS_JSON_GEOMETRY_H

#include <fontcurve/common.h>

#include "json.h"

static inline void json_numbers(json_writer *json, const char *key, const double *values, size_t count)
{
    json_begin_list(json, key);
    for (size_t i = 0; i < count; i++)
        json_number(json, NULL, values[i]);
    json_end_list(json);
}

static inline void json_point(json_writer *json, const char *key, fcv_point point)
{
    json_numbers(json, key, (double[]){point.x, point.y}, 2);
}

static inline void json_box(json_writer *json, const char *key, fcv_box box)
{
    json_numbers(json, key, (double[]){box.x_min, box.y_min, box.x_max, box.y_max}, 4);
}

#endif
