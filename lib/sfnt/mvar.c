#include "sfnt/mvar.h"

#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "sfnt/variation_store.h"

enum { HEADER_SIZE = 12, RECORD_SIZE = 8 };

/* hasc, hdsc and hlgp name fields of OS/2, but HarfBuzz and FreeType vary those of hhea by them too. */
static const struct metric {
    char value_tag[5], table[5];
    uint8_t offset;
    bool is_unsigned;
} metrics[] = {
    {"sbxs", "OS/2", 10, false}, {"sbys", "OS/2", 12, false}, {"sbxo", "OS/2", 14, false}, {"sbyo", "OS/2", 16, false},
    {"spxs", "OS/2", 18, false}, {"spys", "OS/2", 20, false}, {"spxo", "OS/2", 22, false}, {"spyo", "OS/2", 24, false},
    {"strs", "OS/2", 26, false}, {"stro", "OS/2", 28, false}, {"hasc", "OS/2", 68, false}, {"hdsc", "OS/2", 70, false},
    {"hlgp", "OS/2", 72, false}, {"hcla", "OS/2", 74, true},  {"hcld", "OS/2", 76, true},  {"xhgt", "OS/2", 86, false},
    {"cpht", "OS/2", 88, false}, {"hasc", "hhea", 4, false},  {"hdsc", "hhea", 6, false},  {"hlgp", "hhea", 8, false},
    {"hcrs", "hhea", 18, false}, {"hcrn", "hhea", 20, false}, {"hcof", "hhea", 22, false}, {"vasc", "vhea", 4, false},
    {"vdsc", "vhea", 6, false},  {"vlgp", "vhea", 8, false},  {"vcrs", "vhea", 18, false}, {"vcrn", "vhea", 20, false},
    {"vcof", "vhea", 22, false}, {"undo", "post", 8, false},  {"unds", "post", 10, false}, {"gsp0", "gasp", 4, true},
    {"gsp1", "gasp", 8, true},   {"gsp2", "gasp", 12, true},  {"gsp3", "gasp", 16, true},  {"gsp4", "gasp", 20, true},
    {"gsp5", "gasp", 24, true},  {"gsp6", "gasp", 28, true},  {"gsp7", "gasp", 32, true},  {"gsp8", "gasp", 36, true},
    {"gsp9", "gasp", 40, true},
};

/* A record is a value tag and the index of a row. Empty if there is none. */
static fcv_bytes find_record(fcv_bytes mvar, const char *value_tag)
{
    fcv_reader reader = fcv_reader_at(mvar, HEADER_SIZE);
    for (unsigned left = fcv_u16_at(mvar, 8); left && !reader.failed; left--) {
        fcv_bytes record = fcv_read_bytes(&reader, fcv_u16_at(mvar, 6));
        if (record.size >= RECORD_SIZE && memcmp(record.data, value_tag, 4) == 0)
            return record;
    }
    return (fcv_bytes){NULL, 0};
}

bool fcv_mvar_varies(const fcv_tables *tables, const char *value_tag)
{
    return find_record(fcv_tables_get(tables, "MVAR"), value_tag).size != 0;
}

static fcv_status add_delta(fcv_tables *tables, const struct metric *metric, int64_t delta, fcv_error *error)
{
    fcv_bytes table = fcv_tables_get(tables, metric->table);
    if (!delta || table.size < metric->offset + 2u)
        return FCV_OK;
    int64_t lowest = metric->is_unsigned ? 0 : INT16_MIN;
    int64_t value =
        delta + (metric->is_unsigned ? fcv_u16_at(table, metric->offset) : fcv_i16_at(table, metric->offset));
    fcv_buffer patch = {0};
    fcv_tables_copy(tables, metric->table, &patch);
    fcv_patch_i16(&patch, metric->offset, FCV_MIN(FCV_MAX(value, lowest), lowest + UINT16_MAX));
    return fcv_tables_take(tables, metric->table, &patch, error);
}

fcv_status fcv_apply_mvar(fcv_tables *tables, const double *location, fcv_error *error)
{
    fcv_bytes mvar = fcv_tables_get(tables, "MVAR");
    size_t store_offset = fcv_u16_at(mvar, 10);
    if (!store_offset)
        return FCV_OK;
    fcv_variation_store store = {0};
    fcv_status status = fcv_variation_store_read(&store, fcv_bytes_from(mvar, store_offset), error);
    if (status != FCV_OK)
        fcv_error_prefix(error, "MVAR");
    for (size_t i = 0; i < FCV_COUNT(metrics) && status == FCV_OK; i++) {
        fcv_bytes record = find_record(mvar, metrics[i].value_tag);
        double delta = record.size ? fcv_variation_store_delta(&store, fcv_u32_at(record, 4), location) : 0;
        status = add_delta(tables, &metrics[i], fcv_round(delta), error);
    }
    fcv_variation_store_release(&store);
    return status;
}
