/* A list of distinct regions, in which a region is found in constant time. */
#ifndef FCV_SFNT_REGION_SET_H
#define FCV_SFNT_REGION_SET_H

#include "sfnt/regions.h"

/* Start from {.list.axis_count = n}. */
typedef struct fcv_region_set {
    fcv_regions list;
    uint32_t *slots; /* a hash table of indexes plus 1 */
} fcv_region_set;

/* Adds the region unless it is there. Fails past FCV_MAX_REGIONS. `index` may be NULL. */
fcv_status fcv_region_set_add(fcv_region_set *set, const fcv_axis_span *spans, uint32_t *index, fcv_error *error);

bool fcv_region_set_find(const fcv_region_set *set, const fcv_axis_span *spans, uint32_t *index);

void fcv_region_set_release(fcv_region_set *set);

#endif
