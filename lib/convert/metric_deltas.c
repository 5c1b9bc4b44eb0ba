#include "convert/metric_deltas.h"

#include "base/number.h"
#include "sfnt/metric_variations.h"

/* A record is a list of layers, each with these 32-bit fields. */
enum { REGION, ADVANCE, HEIGHT, ORIGIN, FIELD_COUNT };
enum { LAYER_SIZE = 4 * FIELD_COUNT, MOST_LAYERS = 4 * FCV_MAX_GLYPH_REGIONS };

void fcv_record_metric_deltas(fcv_buffer *record, const fcv_metric_layers *layers)
{
    for (const fcv_metric_layer *layer = layers->items + 1; layer < layers->items + layers->count; layer++) {
        fcv_write_u32(record, layer->region);
        fcv_write_i32(record, fcv_round(layer->advance));
        fcv_write_i32(record, fcv_round(layer->height));
        fcv_write_i32(record, fcv_round(layer->origin));
    }
}

static void add_rows(fcv_delta_rows *rows, const fcv_bytes *records, size_t count, size_t field)
{
    uint32_t regions[MOST_LAYERS];
    int32_t deltas[MOST_LAYERS];
    for (size_t glyph = 0; glyph < count; glyph++) {
        size_t layers = records[glyph].size / LAYER_SIZE;
        for (size_t i = 0; i < layers; i++) {
            regions[i] = fcv_u32_at(records[glyph], i * LAYER_SIZE);
            deltas[i] = (int32_t)fcv_u32_at(records[glyph], i * LAYER_SIZE + 4 * field);
        }
        fcv_delta_rows_add(rows, regions, deltas, layers);
    }
}

static fcv_status write_table(fcv_face *face, const fcv_bytes *records, bool vertical, fcv_error *error)
{
    size_t count = fcv_font_glyph_count(face->font);
    fcv_delta_rows rows = {0};
    add_rows(&rows, records, count, vertical ? HEIGHT : ADVANCE);
    if (vertical)
        add_rows(&rows, records, count, ORIGIN);
    const fcv_regions *regions;
    fcv_status status = fcv_font_regions(face->font, &regions, error);
    if (status == FCV_OK)
        status = fcv_metric_variations_write(&face->tables, vertical, regions, &rows, error);
    fcv_delta_rows_release(&rows);
    return status;
}

fcv_status fcv_write_metric_deltas(fcv_face *face, const fcv_bytes *records, fcv_error *error)
{
    fcv_status status = fcv_metric_variations_keep_advances(&face->tables, error);
    if (status == FCV_OK && !fcv_tables_has(&face->tables, "HVAR"))
        status = write_table(face, records, false, error);
    if (status == FCV_OK && fcv_tables_has(&face->tables, "vmtx"))
        status = write_table(face, records, true, error);
    return status;
}
