/* Laying out with boxes. */
#ifndef FCV_FIGURE_BOX_H
#define FCV_FIGURE_BOX_H

#include "base/memory.h"
#include "bezier/point.h"

static inline bool fcv_box_has_area(fcv_box box)
{
    return box.x_min < box.x_max && box.y_min < box.y_max;
}

static inline fcv_box fcv_box_of_points(const fcv_point *points, size_t count)
{
    fcv_box box = FCV_EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        fcv_box_include(&box, points[i]);
    return box;
}

static inline fcv_box fcv_box_common(fcv_box a, fcv_box b)
{
    return (fcv_box){FCV_MAX(a.x_min, b.x_min), FCV_MAX(a.y_min, b.y_min), FCV_MIN(a.x_max, b.x_max),
                     FCV_MIN(a.y_max, b.y_max)};
}

static inline fcv_box fcv_box_around(fcv_box a, fcv_box b)
{
    return (fcv_box){FCV_MIN(a.x_min, b.x_min), FCV_MIN(a.y_min, b.y_min), FCV_MAX(a.x_max, b.x_max),
                     FCV_MAX(a.y_max, b.y_max)};
}

static inline fcv_box fcv_box_with_margin(fcv_box box, double margin)
{
    return (fcv_box){box.x_min - margin, box.y_min - margin, box.x_max + margin, box.y_max + margin};
}

static inline fcv_box fcv_box_of_pixels(fcv_box box)
{
    return (fcv_box){floor(box.x_min), floor(box.y_min), ceil(box.x_max), ceil(box.y_max)};
}

#endif
