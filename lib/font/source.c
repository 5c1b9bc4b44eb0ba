/* What loaders share: the outline and metric tables, with all their regions in one list. */
#include "base/memory.h"
#include "font/face.h"
#include "sfnt/fields.h"

static fcv_status merge_regions(fcv_region_set *set, const fcv_regions *own, const char *tag, uint32_t **indexes,
                                fcv_error *error)
{
    if (own->count && own->axis_count != set->list.axis_count)
        return fcv_fail(error, FCV_ERROR_FORMAT, "%s has %zu axes and fvar %zu", tag, own->axis_count,
                        set->list.axis_count);
    *indexes = fcv_allocate(own->count, sizeof **indexes);
    fcv_status status = *indexes ? FCV_OK : fcv_fail_memory(error);
    for (size_t i = 0; i < own->count && status == FCV_OK; i++)
        status = fcv_region_set_add(set, fcv_region(own, i), *indexes + i, error);
    return status;
}

static fcv_status read_variations(const fcv_font *font, fcv_glyph_source *source, fcv_error *error)
{
    fcv_region_set *set = &source->regions;
    fcv_status status = fcv_metric_variations_read(&source->horizontal, &font->tables, false, error);
    if (status == FCV_OK)
        status = fcv_metric_variations_read(&source->vertical, &font->tables, true, error);
    if (status == FCV_OK && font->cff)
        status = merge_regions(set, fcv_cff_regions(font->cff), "CFF2", &source->cff_regions, error);
    if (status == FCV_OK)
        status = merge_regions(set, &source->horizontal.store.regions, "HVAR", &source->horizontal_regions, error);
    if (status == FCV_OK)
        status = merge_regions(set, &source->vertical.store.regions, "VVAR", &source->vertical_regions, error);
    return status;
}

static fcv_status read_source(const fcv_font *font, fcv_glyph_source *source, fcv_error *error)
{
    source->regions.list.axis_count = font->axis_count;
    source->has_instructions = fcv_tables_has(&font->tables, "fpgm") || fcv_tables_has(&font->tables, "cvt ") ||
                               fcv_u16_at(fcv_tables_get(&font->tables, "maxp"), FCV_MAXP_LONGEST_INSTRUCTIONS);
    fcv_status status =
        font->cff ? FCV_OK : fcv_truetype_open(&source->truetype, &font->tables, &source->regions, error);
    if (status == FCV_OK && font->axis_count)
        status = read_variations(font, source, error);
    if (status != FCV_OK)
        return status;
    source->scalars = fcv_allocate(source->regions.list.count, sizeof *source->scalars);
    if (!source->scalars)
        return fcv_fail_memory(error);
    fcv_source_move(source, font->location.normalized);
    return FCV_OK;
}

fcv_status fcv_font_open_source(fcv_font *font, fcv_error *error)
{
    if (font->source)
        return FCV_OK;
    fcv_glyph_source *source = fcv_allocate(1, sizeof *source);
    fcv_status status = source ? read_source(font, source, error) : fcv_fail_memory(error);
    if (status == FCV_OK)
        font->source = source;
    else
        fcv_source_free(source);
    return status;
}

void fcv_source_move(fcv_glyph_source *source, const double *normalized)
{
    const fcv_regions *regions = &source->regions.list;
    source->moved = false;
    for (size_t i = 0; i < regions->count; i++) {
        source->scalars[i] = fcv_region_scalar(fcv_region(regions, i), regions->axis_count, normalized);
        source->moved |= source->scalars[i] != 0;
    }
}

void fcv_source_free(fcv_glyph_source *source)
{
    if (!source)
        return;
    fcv_region_set_release(&source->regions);
    fcv_variation_store_release(&source->horizontal.store);
    fcv_variation_store_release(&source->vertical.store);
    free(source->cff_regions);
    free(source->horizontal_regions);
    free(source->vertical_regions);
    free(source->scalars);
    free(source);
}

fcv_status fcv_font_regions(fcv_font *font, const fcv_regions **regions, fcv_error *error)
{
    fcv_status status = fcv_font_open_source(font, error);
    *regions = status == FCV_OK ? &font->source->regions.list : NULL;
    return status;
}
