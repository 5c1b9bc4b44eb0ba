/* Rows with the same regions share a subtable, so no zero is stored. */
#include <fontcurve/limits.h>

#include "base/memory.h"
#include "base/number.h"
#include "sfnt/variation_store.h"
#include "sfnt/variation_store_format.h"

typedef struct fcv_delta_cell {
    uint32_t region;
    int64_t delta;
} cell;

typedef struct row {
    const cell *cells;
    size_t count, number;
} row;

static int compare_cells(const void *left, const void *right)
{
    const cell *a = left, *b = right;
    return (a->region > b->region) - (a->region < b->region);
}

/* Sorts the cells, adds up those of one region and leaves out zeros. Returns how many remain. */
static size_t tidy(cell *cells, size_t count)
{
    qsort(cells, count, sizeof *cells, compare_cells);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + 1 < count && cells[i + 1].region == cells[i].region)
            cells[i + 1].delta += cells[i].delta;
        else if (cells[i].delta)
            cells[kept++] = cells[i];
    }
    return kept;
}

void fcv_delta_rows_add(fcv_delta_rows *rows, const uint32_t *regions, const int32_t *deltas, size_t count)
{
    size_t start = rows->count ? rows->ends[rows->count - 1] : 0;
    if (rows->failed || !FCV_RESERVE(rows->cells, rows->cell_capacity, start + count + 1) ||
        !FCV_RESERVE(rows->ends, rows->end_capacity, rows->count + 1)) {
        rows->failed = true;
        return;
    }
    for (size_t i = 0; i < count; i++)
        rows->cells[start + i] = (cell){regions ? regions[i] : (uint32_t)i, deltas[i]};
    rows->ends[rows->count++] = start + tidy(rows->cells + start, count);
}

void fcv_delta_rows_release(fcv_delta_rows *rows)
{
    free(rows->cells);
    free(rows->ends);
    *rows = (fcv_delta_rows){0};
}

static int compare_regions(const row *a, const row *b)
{
    int order = (a->count > b->count) - (a->count < b->count);
    for (size_t i = 0; i < a->count && !order; i++)
        order = compare_cells(&a->cells[i], &b->cells[i]);
    return order;
}

static int compare_rows(const void *left, const void *right)
{
    const row *a = left, *b = right;
    int order = compare_regions(a, b);
    for (size_t i = 0; i < a->count && !order; i++)
        order = (a->cells[i].delta > b->cells[i].delta) - (a->cells[i].delta < b->cells[i].delta);
    return order;
}

/* Moves the distinct rows to the front, and gives every row its index. Returns the number of subtables. */
static size_t number_rows(row *rows, size_t *count, uint32_t *indexes)
{
    size_t distinct = 0, subtables = 0, place = 0;
    for (size_t i = 0; i < *count; i++) {
        row next = rows[i];
        if (!distinct || compare_rows(&rows[distinct - 1], &next) != 0) {
            if (!distinct || compare_regions(&rows[distinct - 1], &next) != 0 || ++place == UINT16_MAX) {
                subtables++;
                place = 0;
            }
            rows[distinct++] = next;
        }
        indexes[next.number] = (uint32_t)((subtables - 1) << 16 | place);
    }
    *count = distinct;
    return subtables;
}

static fcv_status write_header(const fcv_regions *regions, size_t subtables, fcv_buffer *out, fcv_error *error)
{
    if (subtables > UINT16_MAX || regions->count > INT16_MAX)
        return fcv_fail(error, FCV_ERROR_LIMIT, "%zu regions in %zu combinations are more than a variation store holds",
                        regions->count, subtables);
    fcv_write_u16(out, 1);
    fcv_write_u32(out, FCV_STORE_HEADER_SIZE + 4 * subtables);
    fcv_write_u16(out, subtables);
    fcv_write_zeros(out, 4 * subtables);
    fcv_write_u16(out, regions->axis_count);
    fcv_write_u16(out, regions->count);
    for (size_t i = 0; i < regions->count * regions->axis_count; i++) {
        fcv_axis_span span = fcv_span_applies(regions->spans[i]) ? regions->spans[i] : (fcv_axis_span){0, 0, 0};
        fcv_write_i16(out, fcv_round(span.start * 16384));
        fcv_write_i16(out, fcv_round(span.peak * 16384));
        fcv_write_i16(out, fcv_round(span.end * 16384));
    }
    return FCV_OK;
}

static void start_subtable(fcv_buffer *out, size_t store, size_t index)
{
    fcv_patch_u32(out, store + FCV_STORE_HEADER_SIZE + 4 * index, out->size - store);
}

/* Puts the columns that need more than `narrow_size` bytes first in `order`, and returns how many they are. */
static size_t order_columns(const row *rows, size_t count, size_t narrow_size, size_t *order)
{
    int64_t limit = narrow_size == 1 ? INT8_MAX : INT16_MAX;
    size_t wide = 0, narrow = rows->count;
    for (size_t column = 0; column < rows->count; column++) {
        bool fits = true;
        for (size_t i = 0; i < count && fits; i++)
            fits = rows[i].cells[column].delta <= limit && rows[i].cells[column].delta >= -limit - 1;
        order[fits ? --narrow : wide++] = column;
    }
    return wide;
}

static fcv_status write_subtable(const row *rows, size_t count, fcv_buffer *out, fcv_error *error)
{
    size_t order[FCV_MAX_GLYPH_REGIONS] = {0}, columns = rows->count;
    if (columns > FCV_MAX_GLYPH_REGIONS)
        return fcv_fail(error, FCV_ERROR_LIMIT, "a value varies in %zu regions; FCV_MAX_GLYPH_REGIONS is %d", columns,
                        FCV_MAX_GLYPH_REGIONS);
    size_t narrow_size = order_columns(rows, count, 2, order) ? 2 : 1;
    size_t wide = order_columns(rows, count, narrow_size, order);
    fcv_write_u16(out, count);
    fcv_write_u16(out, wide | (narrow_size == 2 ? FCV_LONG_WORDS : 0));
    fcv_write_u16(out, columns);
    for (size_t column = 0; column < columns; column++)
        fcv_write_u16(out, rows->cells[order[column]].region);
    for (size_t i = 0; i < count; i++)
        for (size_t column = 0; column < columns; column++)
            fcv_write_unsigned(out, (uint64_t)rows[i].cells[order[column]].delta, narrow_size << (column < wide));
    return FCV_OK;
}

fcv_status fcv_variation_store_write(const fcv_regions *regions, const fcv_delta_rows *rows, uint32_t *indexes,
                                     fcv_buffer *out, fcv_error *error)
{
    size_t count = rows->count, store = out->size;
    row *sorted = rows->failed ? NULL : fcv_allocate(count, sizeof *sorted);
    if (!sorted)
        return fcv_fail_memory(error);
    for (size_t i = 0, start = 0; i < count; start = rows->ends[i++])
        sorted[i] = (row){rows->cells + start, rows->ends[i] - start, i};
    qsort(sorted, count, sizeof *sorted, compare_rows);
    fcv_status status = write_header(regions, number_rows(sorted, &count, indexes), out, error);
    for (size_t first = 0, end = 0; first < count && status == FCV_OK; first = end) {
        uint32_t subtable = indexes[sorted[first].number] >> 16;
        while (end < count && indexes[sorted[end].number] >> 16 == subtable)
            end++;
        start_subtable(out, store, subtable);
        status = write_subtable(sorted + first, end - first, out, error);
    }
    free(sorted);
    return status == FCV_OK ? fcv_buffer_status(out, error) : status;
}

fcv_status fcv_variation_store_write_columns(const fcv_regions *regions, const fcv_region_list *subtables, size_t count,
                                             fcv_buffer *out, fcv_error *error)
{
    size_t store = out->size;
    fcv_status status = write_header(regions, count, out, error);
    for (size_t i = 0; i < count && status == FCV_OK; i++) {
        start_subtable(out, store, i);
        fcv_write_zeros(out, 4);
        fcv_write_u16(out, subtables[i].count);
        for (size_t column = 0; column < subtables[i].count; column++)
            fcv_write_u16(out, subtables[i].regions[column]);
    }
    return status == FCV_OK ? fcv_buffer_status(out, error) : status;
}

void fcv_delta_map_write(const uint32_t *indexes, size_t count, fcv_buffer *out)
{
    /* The last entry stands for all later items. */
    while (count > 1 && indexes[count - 1] == indexes[count - 2])
        count--;
    uint32_t used = 0;
    for (size_t i = 0; i < count; i++)
        used |= indexes[i];
    unsigned inner_bits = 1, outer_bits = 0;
    while ((used & 0xFFFF) >> inner_bits)
        inner_bits++;
    while (used >> 16 >> outer_bits)
        outer_bits++;
    size_t entry_size = (inner_bits + outer_bits + 7) / 8;
    fcv_write_u8(out, count > UINT16_MAX);
    fcv_write_u8(out, (entry_size - 1) << 4 | (inner_bits - 1));
    fcv_write_unsigned(out, count, count > UINT16_MAX ? 4 : 2);
    for (size_t i = 0; i < count; i++)
        fcv_write_unsigned(out, indexes[i] >> 16 << inner_bits | (indexes[i] & 0xFFFF), entry_size);
}
