#include "sfnt/metric_variations.h"

#include "base/memory.h"

enum { STORE = 4, ADVANCE_MAP = 8, FIRST_BEARING_MAP = 12, ORIGIN_MAP = 20 };

static const char *tag_of(bool vertical)
{
    return vertical ? "VVAR" : "HVAR";
}

static size_t header_size(bool vertical)
{
    return vertical ? ORIGIN_MAP + 4 : ORIGIN_MAP;
}

fcv_status fcv_metric_variations_read(fcv_metric_variations *variations, const fcv_tables *tables, bool vertical,
                                      fcv_error *error)
{
    fcv_bytes table = fcv_tables_get(tables, tag_of(vertical));
    uint32_t store = fcv_u32_at(table, STORE), advances = fcv_u32_at(table, ADVANCE_MAP);
    uint32_t origins = vertical ? fcv_u32_at(table, ORIGIN_MAP) : 0;
    *variations = (fcv_metric_variations){.present = store, .has_origins = store && origins};
    if (!store)
        return FCV_OK;
    fcv_status status = fcv_variation_store_read(&variations->store, fcv_bytes_from(table, store), error);
    if (status == FCV_OK && advances)
        status = fcv_delta_map_read(&variations->advances, fcv_bytes_from(table, advances), error);
    if (status == FCV_OK && origins)
        status = fcv_delta_map_read(&variations->origins, fcv_bytes_from(table, origins), error);
    if (status != FCV_OK)
        fcv_error_prefix(error, "%s", tag_of(vertical));
    return status;
}

fcv_status fcv_metric_variations_write(fcv_tables *tables, bool vertical, const fcv_regions *regions,
                                       const fcv_delta_rows *rows, fcv_error *error)
{
    uint32_t *indexes = fcv_allocate(rows->count, sizeof *indexes);
    if (!indexes)
        return fcv_fail_memory(error);
    size_t glyph_count = vertical ? rows->count / 2 : rows->count;
    fcv_buffer table = {0};
    fcv_write_u32(&table, 0x00010000);
    fcv_write_u32(&table, header_size(vertical));
    fcv_write_zeros(&table, header_size(vertical) - ADVANCE_MAP);
    fcv_status status = fcv_variation_store_write(regions, rows, indexes, &table, error);
    for (size_t map = 0; map < (vertical ? 2u : 1u) && status == FCV_OK; map++) {
        fcv_patch_u32(&table, map ? ORIGIN_MAP : ADVANCE_MAP, table.size);
        fcv_delta_map_write(indexes + map * glyph_count, glyph_count, &table);
    }
    if (status == FCV_OK)
        status = fcv_tables_take(tables, tag_of(vertical), &table, error);
    fcv_buffer_release(&table);
    free(indexes);
    return status;
}

fcv_status fcv_metric_variations_keep_advances(fcv_tables *tables, fcv_error *error)
{
    fcv_status status = FCV_OK;
    for (int vertical = 0; vertical < 2 && status == FCV_OK; vertical++) {
        if (!fcv_tables_has(tables, tag_of(vertical)))
            continue;
        fcv_buffer table = {0};
        fcv_tables_copy(tables, tag_of(vertical), &table);
        for (size_t field = FIRST_BEARING_MAP; field < header_size(vertical); field += 4)
            fcv_patch_u32(&table, field, 0);
        status = fcv_tables_take(tables, tag_of(vertical), &table, error);
    }
    return status;
}
