#include "sfnt/region_set.h"

#include <fontcurve/limits.h>

#include "base/error.h"
#include "base/memory.h"

enum { SLOT_BITS = 16, SLOT_COUNT = 1 << SLOT_BITS };
_Static_assert(SLOT_COUNT >= 2 * FCV_MAX_REGIONS, "the hash table must stay half empty");

static size_t hash(const fcv_axis_span *spans, size_t axis_count)
{
    uint64_t mixed = 0;
    for (size_t axis = 0; axis < axis_count; axis++) {
        const double values[] = {spans[axis].start, spans[axis].peak, spans[axis].end};
        for (size_t i = 0; i < FCV_COUNT(values); i++)
            mixed = ((mixed ^ mixed >> 29) + (uint64_t)(int64_t)(values[i] * 16384)) * 0x9E3779B97F4A7C15u;
    }
    return (size_t)(mixed >> (64 - SLOT_BITS));
}

static bool same_spans(const fcv_axis_span *a, const fcv_axis_span *b, size_t axis_count)
{
    for (size_t axis = 0; axis < axis_count; axis++)
        if (a[axis].start != b[axis].start || a[axis].peak != b[axis].peak || a[axis].end != b[axis].end)
            return false;
    return true;
}

/* The slot that holds the region, or the empty one where it belongs. */
static uint32_t *slot_for(const fcv_region_set *set, const fcv_axis_span *spans)
{
    size_t axis_count = set->list.axis_count, slot = hash(spans, axis_count);
    while (set->slots[slot] && !same_spans(fcv_region(&set->list, set->slots[slot] - 1), spans, axis_count))
        slot = (slot + 1) % SLOT_COUNT;
    return &set->slots[slot];
}

fcv_status fcv_region_set_add(fcv_region_set *set, const fcv_axis_span *spans, uint32_t *index, fcv_error *error)
{
    if (!set->slots)
        set->slots = fcv_allocate(SLOT_COUNT, sizeof *set->slots);
    if (!set->slots)
        return fcv_fail_memory(error);
    uint32_t *slot = slot_for(set, spans);
    if (!*slot) {
        if (set->list.count == FCV_MAX_REGIONS)
            return fcv_fail_limit(error, "variation regions in a font", FCV_MAX_REGIONS);
        fcv_status status = fcv_regions_add(&set->list, spans, error);
        if (status != FCV_OK)
            return status;
        *slot = (uint32_t)set->list.count;
    }
    if (index)
        *index = *slot - 1;
    return FCV_OK;
}

bool fcv_region_set_find(const fcv_region_set *set, const fcv_axis_span *spans, uint32_t *index)
{
    uint32_t found = set->slots ? *slot_for(set, spans) : 0;
    *index = found - 1;
    return found;
}

void fcv_region_set_release(fcv_region_set *set)
{
    fcv_regions_release(&set->list);
    free(set->slots);
    set->slots = NULL;
}
