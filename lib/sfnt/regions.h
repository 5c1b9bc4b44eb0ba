/* Regions of a variable font's design space, in normalized coordinates from -1 to 1. */
#ifndef FCV_SFNT_REGIONS_H
#define FCV_SFNT_REGIONS_H

#include <fontcurve/common.h>

typedef struct fcv_axis_span {
    double start, peak, end;
} fcv_axis_span;

/* Start from {.axis_count = n}. */
typedef struct fcv_regions {
    fcv_axis_span *spans; /* axis_count for each region */
    size_t axis_count, count, capacity;
} fcv_regions;

static inline const fcv_axis_span *fcv_region(const fcv_regions *regions, size_t index)
{
    return regions->spans + index * regions->axis_count;
}

fcv_status fcv_regions_add(fcv_regions *regions, const fcv_axis_span *spans, fcv_error *error);

/* Whether the span limits its region at all: the specification ignores one that peaks at 0 or is malformed. */
bool fcv_span_applies(fcv_axis_span span);

/* How much of a region's deltas applies at `location`, from 0 to 1. */
double fcv_region_scalar(const fcv_axis_span *spans, size_t axis_count, const double *location);

void fcv_regions_release(fcv_regions *regions);

#endif
