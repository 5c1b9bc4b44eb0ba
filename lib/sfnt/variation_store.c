#include "sfnt/variation_store.h"

#include <fontcurve/limits.h>

#include "sfnt/variation_store_format.h"

typedef struct subtable {
    size_t row_count, column_count;
    size_t wide_count, narrow_size; /* the first `wide_count` columns are twice as wide as the rest */
    fcv_bytes columns, rows;
} subtable;

static size_t row_size(const subtable *table)
{
    return (table->column_count + table->wide_count) * table->narrow_size;
}

/* A subtable that is absent, or has a null offset, is empty. Returns false for a damaged one. */
static bool find_subtable(const fcv_variation_store *store, size_t index, subtable *table)
{
    *table = (subtable){0};
    size_t offset = index < store->subtable_count ? fcv_u32_at(store->bytes, FCV_STORE_HEADER_SIZE + 4 * index) : 0;
    if (!offset)
        return true;
    fcv_reader reader = fcv_reader_at(store->bytes, offset);
    table->row_count = fcv_read_u16(&reader);
    size_t words = fcv_read_u16(&reader);
    table->wide_count = words % FCV_LONG_WORDS;
    table->narrow_size = words & FCV_LONG_WORDS ? 2 : 1;
    table->column_count = fcv_read_u16(&reader);
    table->columns = fcv_read_bytes(&reader, 2 * table->column_count);
    table->rows = fcv_read_bytes(&reader, table->row_count * row_size(table));
    return !reader.failed && table->wide_count <= table->column_count;
}

static fcv_status check_subtable(const fcv_variation_store *store, size_t index, fcv_error *error)
{
    subtable table;
    if (!find_subtable(store, index, &table))
        return fcv_fail(error, FCV_ERROR_FORMAT, "subtable %zu of the variation store is damaged", index);
    if (table.column_count > FCV_MAX_GLYPH_REGIONS)
        return fcv_fail(error, FCV_ERROR_LIMIT, "a value varies in %zu regions; FCV_MAX_GLYPH_REGIONS is %d",
                        table.column_count, FCV_MAX_GLYPH_REGIONS);
    for (size_t i = 0; i < table.column_count; i++)
        if (fcv_u16_at(table.columns, 2 * i) >= store->regions.count)
            return fcv_fail(error, FCV_ERROR_FORMAT, "the variation store names a region that it lacks");
    return FCV_OK;
}

static fcv_status read_regions(fcv_regions *regions, fcv_reader reader, fcv_error *error)
{
    regions->axis_count = fcv_read_u16(&reader);
    size_t count = fcv_read_u16(&reader);
    if (reader.failed || 6 * count * regions->axis_count > fcv_reader_remaining(&reader))
        return fcv_fail(error, FCV_ERROR_FORMAT, "the variation store ends in the middle of its regions");
    if (regions->axis_count > FCV_MAX_AXES)
        return fcv_fail(error, FCV_ERROR_LIMIT, "the variation store has %zu axes; FCV_MAX_AXES is %d",
                        regions->axis_count, FCV_MAX_AXES);
    fcv_status status = FCV_OK;
    for (size_t i = 0; i < count && status == FCV_OK; i++) {
        fcv_axis_span spans[FCV_MAX_AXES];
        for (size_t axis = 0; axis < regions->axis_count; axis++) {
            spans[axis].start = fcv_read_f2dot14(&reader);
            spans[axis].peak = fcv_read_f2dot14(&reader);
            spans[axis].end = fcv_read_f2dot14(&reader);
        }
        status = fcv_regions_add(regions, spans, error);
    }
    return status;
}

fcv_status fcv_variation_store_read(fcv_variation_store *store, fcv_bytes bytes, fcv_error *error)
{
    *store = (fcv_variation_store){.bytes = bytes};
    fcv_reader reader = fcv_reader_at(bytes, 0);
    unsigned format = fcv_read_u16(&reader);
    size_t regions = fcv_read_u32(&reader);
    store->subtable_count = fcv_read_u16(&reader);
    fcv_reader_skip(&reader, 4 * store->subtable_count);
    fcv_status status = FCV_OK;
    if (reader.failed || format != 1)
        status = fcv_fail(error, FCV_ERROR_FORMAT, "the variation store's header is damaged");
    else if (regions)
        status = read_regions(&store->regions, fcv_reader_at(bytes, regions), error);
    for (size_t i = 0; i < store->subtable_count && status == FCV_OK; i++)
        status = check_subtable(store, i, error);
    if (status != FCV_OK)
        fcv_variation_store_release(store);
    return status;
}

void fcv_variation_store_release(fcv_variation_store *store)
{
    fcv_regions_release(&store->regions);
    *store = (fcv_variation_store){0};
}

size_t fcv_variation_store_columns(const fcv_variation_store *store, size_t index, uint32_t *regions)
{
    subtable table;
    (void)find_subtable(store, index, &table);
    for (size_t i = 0; regions && i < table.column_count; i++)
        regions[i] = fcv_u16_at(table.columns, 2 * i);
    return table.column_count;
}

size_t fcv_variation_store_row(const fcv_variation_store *store, uint32_t index, uint32_t *regions, int32_t *deltas)
{
    subtable table;
    (void)find_subtable(store, index >> 16, &table);
    size_t row = index & 0xFFFF;
    if (row >= table.row_count)
        return 0;
    fcv_reader reader = fcv_reader_at(table.rows, row * row_size(&table));
    for (size_t i = 0; i < table.column_count; i++) {
        size_t size = table.narrow_size * (i < table.wide_count ? 2 : 1);
        regions[i] = fcv_u16_at(table.columns, 2 * i);
        deltas[i] = size == 1 ? fcv_read_i8(&reader) : size == 2 ? fcv_read_i16(&reader) : fcv_read_i32(&reader);
    }
    return table.column_count;
}

double fcv_variation_store_delta(const fcv_variation_store *store, uint32_t index, const double *location)
{
    uint32_t regions[FCV_MAX_GLYPH_REGIONS];
    int32_t deltas[FCV_MAX_GLYPH_REGIONS];
    size_t count = fcv_variation_store_row(store, index, regions, deltas);
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        if (deltas[i])
            sum += deltas[i] *
                   fcv_region_scalar(fcv_region(&store->regions, regions[i]), store->regions.axis_count, location);
    return sum;
}

fcv_status fcv_delta_map_read(fcv_delta_map *map, fcv_bytes bytes, fcv_error *error)
{
    fcv_reader reader = fcv_reader_at(bytes, 0);
    unsigned format = fcv_read_u8(&reader), entry_format = fcv_read_u8(&reader);
    map->count = fcv_read_unsigned(&reader, format == 0 ? 2 : 4);
    map->entry_size = (entry_format >> 4 & 3) + 1;
    map->inner_bits = (entry_format & 15) + 1;
    map->entries = fcv_read_bytes(&reader, map->count * map->entry_size);
    if (!reader.failed && format <= 1)
        return FCV_OK;
    *map = (fcv_delta_map){0};
    return fcv_fail(error, FCV_ERROR_FORMAT, "the map from items to their deltas is damaged");
}

uint32_t fcv_delta_map_index(const fcv_delta_map *map, uint32_t item)
{
    if (!map->count)
        return item;
    fcv_reader reader = fcv_reader_at(map->entries, (item < map->count ? item : map->count - 1) * map->entry_size);
    uint32_t entry = fcv_read_unsigned(&reader, map->entry_size);
    return entry >> map->inner_bits << 16 | (entry & ((1u << map->inner_bits) - 1));
}
