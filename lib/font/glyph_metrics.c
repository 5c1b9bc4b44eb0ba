/* A glyph's metrics and their variations. HVAR and VVAR overrule the phantom points. */
#include "base/memory.h"
#include "font/loader.h"

static bool add_layer(fcv_metric_layers *layers, fcv_metric_layer layer)
{
    if (layers->count && layer.advance == 0 && layer.height == 0 && layer.origin == 0)
        return true;
    if (!FCV_RESERVE(layers->items, layers->capacity, layers->count + 1))
        return false;
    layers->items[layers->count++] = layer;
    return true;
}

static double vertical_origin(const fcv_font *font, unsigned glyph, const fcv_outline *outline)
{
    fcv_bytes vorg = fcv_tables_get(&font->tables, "VORG");
    if (font->cff && vorg.size)
        return fcv_vorg_origin(vorg, glyph);
    fcv_glyf_record record = {0};
    if (!font->cff)
        (void)fcv_glyf_find(&font->source->truetype.glyf, glyph, &record, NULL);
    double top = font->cff ? fcv_outline_bounds(outline).y_max : record.y_max;
    return top + fcv_metrics_bearing(&font->vertical, glyph);
}

/* Adds a row of deltas, each times `unit`, which says what they vary. */
static bool add_row(fcv_metric_layers *layers, const fcv_variation_store *store, const uint32_t *font_regions,
                    uint32_t index, fcv_metric_layer unit)
{
    uint32_t regions[FCV_MAX_GLYPH_REGIONS];
    int32_t deltas[FCV_MAX_GLYPH_REGIONS];
    size_t count = fcv_variation_store_row(store, index, regions, deltas);
    bool added = true;
    for (size_t i = 0; i < count && added; i++)
        added = add_layer(layers, (fcv_metric_layer){font_regions[regions[i]], unit.advance * deltas[i],
                                                     unit.height * deltas[i], unit.origin * deltas[i]});
    return added;
}

static bool add_table_deltas(fcv_metric_layers *layers, const fcv_glyph_source *source, unsigned glyph)
{
    const fcv_metric_variations *hvar = &source->horizontal, *vvar = &source->vertical;
    return add_row(layers, &hvar->store, source->horizontal_regions, fcv_delta_map_index(&hvar->advances, glyph),
                   (fcv_metric_layer){.advance = 1}) &&
           add_row(layers, &vvar->store, source->vertical_regions, fcv_delta_map_index(&vvar->advances, glyph),
                   (fcv_metric_layer){.height = 1}) &&
           (!vvar->has_origins || add_row(layers, &vvar->store, source->vertical_regions,
                                          fcv_delta_map_index(&vvar->origins, glyph), (fcv_metric_layer){.origin = 1}));
}

static bool add_phantom_deltas(fcv_metric_layers *layers, const fcv_font *font, const fcv_expansion *expansion)
{
    const fcv_glyph_source *source = font->source;
    size_t count = expansion->phantoms.layer_count;
    bool added = true, vertical = font->vertical.table.size;
    for (size_t layer = 1; layer < count && added; layer++) {
        const fcv_point *points = expansion->phantoms.points + layer;
        double left = points[FCV_PHANTOM_LEFT * count].x, right = points[FCV_PHANTOM_RIGHT * count].x;
        double top = points[FCV_PHANTOM_TOP * count].y, bottom = points[FCV_PHANTOM_BOTTOM * count].y;
        added = add_layer(layers, (fcv_metric_layer){.region = expansion->regions[layer],
                                                     .advance = source->horizontal.present ? 0 : right - left,
                                                     .height = vertical && !source->vertical.present ? top - bottom : 0,
                                                     .origin = vertical && !source->vertical.has_origins ? top : 0});
    }
    return added;
}

fcv_status fcv_loader_read_metrics(fcv_loader *loader, unsigned glyph, const fcv_outline *outline, bool varied,
                                   fcv_error *error)
{
    const fcv_font *font = loader->font;
    fcv_metric_layer usual = {.advance = loader->cursor.width};
    if (font->horizontal.long_count)
        usual.advance = fcv_metrics_advance(&font->horizontal, glyph);
    if (font->vertical.table.size) {
        usual.height = fcv_metrics_advance(&font->vertical, glyph);
        usual.origin = vertical_origin(font, glyph, outline);
    }
    loader->metrics.count = 0;
    bool added = add_layer(&loader->metrics, usual);
    if (added && varied)
        added = add_table_deltas(&loader->metrics, font->source, glyph) &&
                (font->cff || add_phantom_deltas(&loader->metrics, font, &loader->expansion));
    return added ? FCV_OK : fcv_fail_memory(error);
}

const fcv_metric_layers *fcv_loader_metrics(const fcv_loader *loader)
{
    return &loader->metrics;
}

fcv_metric_layer fcv_loader_blended_metrics(const fcv_loader *loader)
{
    fcv_metric_layer sum = loader->metrics.items[0];
    for (size_t i = 1; i < loader->metrics.count; i++) {
        const fcv_metric_layer *layer = &loader->metrics.items[i];
        double scalar = loader->font->source->scalars[layer->region];
        sum.advance += scalar * layer->advance;
        sum.height += scalar * layer->height;
        sum.origin += scalar * layer->origin;
    }
    return sum;
}
