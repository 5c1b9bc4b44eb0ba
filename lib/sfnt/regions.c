#include "sfnt/regions.h"

#include "base/error.h"
#include "base/memory.h"

fcv_status fcv_regions_add(fcv_regions *regions, const fcv_axis_span *spans, fcv_error *error)
{
    size_t used = regions->count * regions->axis_count;
    if (!FCV_RESERVE(regions->spans, regions->capacity, used + regions->axis_count + 1))
        return fcv_fail_memory(error);
    for (size_t axis = 0; axis < regions->axis_count; axis++)
        regions->spans[used + axis] = spans[axis];
    regions->count++;
    return FCV_OK;
}

bool fcv_span_applies(fcv_axis_span span)
{
    return span.peak != 0 && span.start <= span.peak && span.peak <= span.end && (span.start >= 0 || span.end <= 0);
}

double fcv_region_scalar(const fcv_axis_span *spans, size_t axis_count, const double *location)
{
    double scalar = 1;
    for (size_t axis = 0; axis < axis_count; axis++) {
        fcv_axis_span span = spans[axis];
        double at = location[axis];
        if (at == span.peak || !fcv_span_applies(span))
            continue;
        if (at <= span.start || at >= span.end)
            return 0;
        scalar *=
            at < span.peak ? (at - span.start) / (span.peak - span.start) : (span.end - at) / (span.end - span.peak);
    }
    return scalar;
}

void fcv_regions_release(fcv_regions *regions)
{
    free(regions->spans);
    *regions = (fcv_regions){0};
}
