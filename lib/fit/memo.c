/* A key is a contour's verbs, then its points in 16.16, measured from the grid point nearest its start. A point of a
 * spline takes one word: its flags, then x and y from the same place. */
#include "fit/memo.h"

#include <string.h>

#include "base/memory.h"

enum {
    LONGEST = 1024, /* points of a contour or its spline */
    ROOM = 4 * LONGEST,
    COORDINATE_BITS = 14,
    REACH = 1 << (COORDINATE_BITS - 1)
};

static bool is_in_reach(fcv_point point)
{
    return fabs(point.x) < REACH && fabs(point.y) < REACH;
}

/* Returns the key's size, or 0 for a contour that has none. */
static uint32_t write_key(int32_t *key, const fcv_contour *contour, const fcv_point *points, fcv_point origin)
{
    if (contour->point_count > LONGEST)
        return 0;
    size_t size = 1 + (contour->verb_count + 3) / 4;
    key[size - 1] = 0;
    key[0] = (int32_t)contour->verb_count;
    memcpy(key + 1, contour->verbs, contour->verb_count);
    for (size_t i = 0; i < contour->point_count; i++, size += 2) {
        fcv_point point = fcv_subtract(points[i], origin), fixed = fcv_scale(point, 65536);
        if (!is_in_reach(point))
            return 0;
        key[size] = (int32_t)fixed.x;
        key[size + 1] = (int32_t)fixed.y;
        if (key[size] != fixed.x || key[size + 1] != fixed.y)
            return 0;
    }
    return (uint32_t)size;
}

static uint32_t hash_key(const int32_t *key, size_t size)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < size; i++)
        hash = hash * 33 + (uint32_t)key[i];
    return (uint32_t)(hash * 0x9E3779B97F4A7C15 >> 32);
}

static bool pack(int32_t *words, const fcv_spline *spline, size_t first, fcv_point origin)
{
    for (size_t i = first; i < spline->count; i++) {
        fcv_point point = fcv_subtract(spline->points[i], origin);
        if (i - first == LONGEST || !is_in_reach(point))
            return false;
        int32_t x = (int32_t)point.x + REACH, y = (int32_t)point.y + REACH;
        words[i - first] = (spline->flags[i] << COORDINATE_BITS | x) << COORDINATE_BITS | y;
    }
    return true;
}

static bool unpack(const int32_t *words, size_t count, fcv_point origin, fcv_spline *spline)
{
    size_t first = spline->count;
    if (!fcv_spline_extend(spline, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        int32_t x = words[i] >> COORDINATE_BITS & (2 * REACH - 1), y = words[i] & (2 * REACH - 1);
        spline->points[first + i] = fcv_add(origin, (fcv_point){x - REACH, y - REACH});
        spline->flags[first + i] = (uint8_t)(words[i] >> 2 * COORDINATE_BITS);
    }
    return true;
}

fcv_status fcv_memo_fit(fcv_memo *memo, const fcv_contour *contour, const fcv_point *points, double tolerance,
                        fcv_spline *spline, double *bound)
{
    if (tolerance != memo->tolerance || memo->used + ROOM > FCV_MEMO_WORDS) {
        memset(memo->entries, 0, sizeof memo->entries);
        memo->used = 0;
        memo->tolerance = tolerance;
    }
    fcv_point origin = fcv_grid_point(points[0]);
    int32_t *key = memo->words + memo->used;
    uint32_t size = write_key(key, contour, points, origin), hash = hash_key(key, size);
    fcv_memo_entry *entry = &memo->entries[hash / (UINT32_MAX / FCV_MEMO_ENTRIES + 1)];
    const int32_t *known = memo->words + entry->first_word;
    if (size && entry->hash == hash && entry->key_size == size && memcmp(known, key, size * sizeof *key) == 0) {
        *bound = entry->bound;
        return unpack(known + size, entry->point_count, origin, spline) ? FCV_OK : FCV_ERROR_MEMORY;
    }
    size_t first = spline->count;
    fcv_status status = fcv_ring_fit(&memo->ring, contour, points, tolerance, spline, bound);
    if (status == FCV_OK && size && pack(key + size, spline, first, origin)) {
        *entry = (fcv_memo_entry){(uint32_t)memo->used, size, (uint32_t)(spline->count - first), hash, *bound};
        memo->used += size + entry->point_count;
    }
    return status;
}

void fcv_memo_release(fcv_memo *memo)
{
    free(memo->ring.pieces);
}
