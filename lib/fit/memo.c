#include "fit/memo.h"

#include <string.h>

#include "base/memory.h"

enum { REMEMBERED_POINTS = 1 << 17 }; /* then all is forgotten */

static void forget(fcv_memo *memo, double tolerance)
{
    memset(memo->entries, 0, sizeof memo->entries);
    fcv_outline_clear(&memo->sources);
    fcv_spline_reset(&memo->results, 1);
    memo->tolerance = tolerance;
}

static uint64_t mix(uint64_t hash, fcv_point point)
{
    uint64_t bits[2];
    memcpy(bits, &point, sizeof bits);
    return ((hash << 23 | hash >> 41) ^ bits[0] ^ (bits[1] << 32 | bits[1] >> 32)) * 0x9E3779B97F4A7C15;
}

static bool is_entry_for(const fcv_memo *memo, const fcv_memo_entry *entry, const fcv_contour *contour, uint64_t hash)
{
    const fcv_outline *sources = &memo->sources;
    if (entry->hash != hash || entry->verb_count != contour->verb_count ||
        memcmp(sources->verbs + entry->first_verb, contour->verbs, contour->verb_count) != 0)
        return false;
    for (size_t i = 0; i < contour->point_count; i++)
        if (!fcv_same_point(sources->points[entry->first_point + i], sources->points[sources->point_count + i]))
            return false;
    return true;
}

/* Fits the contour whose points wait past the end of `sources`, and makes them part of it. */
static fcv_status remember(fcv_memo *memo, const fcv_contour *contour, uint64_t hash, fcv_memo_entry *entry)
{
    fcv_outline *sources = &memo->sources;
    fcv_memo_entry made = {hash, sources->verb_count, contour->verb_count, sources->point_count, memo->results.count, 0,
                           0};
    fcv_status status = fcv_ring_fit(&memo->ring, contour, sources->points + sources->point_count, memo->tolerance,
                                     &memo->results, &made.bound);
    if (status != FCV_OK)
        return status;
    made.result_count = memo->results.count - made.first_result;
    memcpy(sources->verbs + sources->verb_count, contour->verbs, contour->verb_count);
    sources->verb_count += contour->verb_count;
    sources->point_count += contour->point_count;
    *entry = made;
    return FCV_OK;
}

fcv_status fcv_memo_fit(fcv_memo *memo, const fcv_outline *outline, const fcv_contour *contour, double tolerance,
                        fcv_spline *spline, double *bound)
{
    fcv_outline *sources = &memo->sources;
    if (tolerance != memo->tolerance || sources->point_count > REMEMBERED_POINTS || memo->results.failed)
        forget(memo, tolerance);
    if (!FCV_RESERVE(sources->points, sources->point_capacity, sources->point_count + contour->point_count) ||
        !FCV_RESERVE(sources->verbs, sources->verb_capacity, sources->verb_count + contour->verb_count))
        return FCV_ERROR_MEMORY;

    const fcv_point *points = outline->points + contour->first_point;
    fcv_point origin = fcv_grid_point(points[0]), *moved = sources->points + sources->point_count;
    uint64_t hash = 0;
    for (size_t i = 0; i < contour->point_count; i++) {
        moved[i] = fcv_subtract(points[i], origin);
        hash = mix(hash, moved[i]);
    }
    fcv_memo_entry *entry = &memo->entries[(hash >> 48) % FCV_MEMO_ENTRIES];
    fcv_status status = is_entry_for(memo, entry, contour, hash) ? FCV_OK : remember(memo, contour, hash, entry);
    if (status != FCV_OK)
        return status;

    size_t first = spline->count;
    if (!fcv_spline_extend(spline, entry->result_count))
        return FCV_ERROR_MEMORY;
    for (size_t i = 0; i < entry->result_count; i++)
        spline->points[first + i] = fcv_add(memo->results.points[entry->first_result + i], origin);
    memcpy(spline->flags + first, memo->results.flags + entry->first_result, entry->result_count);
    *bound = entry->bound;
    return FCV_OK;
}

void fcv_memo_release(fcv_memo *memo)
{
    fcv_outline_release(&memo->sources);
    fcv_spline_release(&memo->results);
    free(memo->ring.pieces);
}
