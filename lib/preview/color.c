#include "preview/color.h"

#include <fontcurve/limits.h>

#include "base/memory.h"

enum {
    BASE_RECORD_SIZE = 6,
    LAYER_RECORD_SIZE = 4,
    COLOR_RECORD_SIZE = 4,
    SVG_RECORD_SIZE = 12,
    STRIKE_RECORD_SIZE = 48,
    FOREGROUND_INDEX = 0xFFFF,
    STRIKES_SEARCHED = 64 /* fonts have a dozen at most, and each strike holds much the same glyphs */
};

/* In records that are sorted by the glyph that they start with, the last one that is not after `glyph`. */
static fcv_bytes find_record(fcv_bytes records, size_t count, size_t size, unsigned glyph)
{
    size_t low = 0, high = FCV_MIN(count, records.size / size);
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (fcv_u16_at(records, middle * size) <= glyph)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? fcv_bytes_part(records, (low - 1) * size, size) : (fcv_bytes){0};
}

static fcv_bytes find_base_record(fcv_bytes records, size_t count, unsigned glyph)
{
    fcv_bytes record = find_record(records, count, BASE_RECORD_SIZE, glyph);
    return fcv_u16_at(record, 0) == glyph ? record : (fcv_bytes){0};
}

static unsigned palette_index(const fcv_color_layers *layers, size_t index)
{
    return fcv_u16_at(layers->records, index * LAYER_RECORD_SIZE + 2);
}

static fcv_bytes first_palette(fcv_bytes cpal)
{
    size_t entries = fcv_u16_at(cpal, 2), first = fcv_u16_at(cpal, 12);
    return fcv_bytes_part(fcv_bytes_from(cpal, fcv_u32_at(cpal, 8)), first * COLOR_RECORD_SIZE,
                          entries * COLOR_RECORD_SIZE);
}

fcv_status fcv_find_color_layers(const fcv_tables *tables, unsigned glyph, fcv_color_layers *layers, fcv_error *error)
{
    *layers = (fcv_color_layers){0};
    fcv_bytes colr = fcv_tables_get(tables, "COLR");
    fcv_bytes base = find_base_record(fcv_bytes_from(colr, fcv_u32_at(colr, 4)), fcv_u16_at(colr, 2), glyph);
    size_t first = fcv_u16_at(base, 2), count = fcv_u16_at(base, 4);
    /* The specification has COLR ignored in a font without CPAL. */
    if (!count || !fcv_tables_has(tables, "CPAL"))
        return FCV_OK;
    if (count > FCV_MAX_GLYPH_COMPONENTS)
        return fcv_fail(error, FCV_ERROR_LIMIT, "its %zu colour layers pass the limit of %d (FCV_MAX_GLYPH_COMPONENTS)",
                        count, FCV_MAX_GLYPH_COMPONENTS);
    fcv_color_layers found = {
        count,
        fcv_bytes_part(fcv_bytes_from(colr, fcv_u32_at(colr, 8)), first * LAYER_RECORD_SIZE, count * LAYER_RECORD_SIZE),
        first_palette(fcv_tables_get(tables, "CPAL"))};
    if (!found.records.data)
        return fcv_fail(error, FCV_ERROR_FORMAT, "its colour layers lie past the end of COLR");
    for (size_t i = 0; i < count; i++) {
        unsigned index = palette_index(&found, i);
        if (index != FOREGROUND_INDEX && index >= found.palette.size / COLOR_RECORD_SIZE)
            return fcv_fail(error, FCV_ERROR_FORMAT, "a layer has colour %u, which CPAL lacks", index);
    }
    *layers = found;
    return FCV_OK;
}

unsigned fcv_color_layer_glyph(const fcv_color_layers *layers, size_t index)
{
    return fcv_u16_at(layers->records, index * LAYER_RECORD_SIZE);
}

fcv_color fcv_color_layer_color(const fcv_color_layers *layers, size_t index, fcv_color foreground)
{
    size_t entry = palette_index(layers, index);
    uint32_t bgra = fcv_u32_at(layers->palette, entry * COLOR_RECORD_SIZE);
    return entry == FOREGROUND_INDEX ? foreground : (bgra & 0x00FF00FF) | (bgra >> 16 & 0xFF00) | (bgra & 0xFF00) << 16;
}

static bool has_paint(fcv_bytes colr, unsigned glyph)
{
    uint32_t offset = fcv_u16_at(colr, 0) >= 1 ? fcv_u32_at(colr, 14) : 0;
    fcv_bytes list = fcv_bytes_from(colr, offset);
    return offset && find_base_record(fcv_bytes_from(list, 4), fcv_u32_at(list, 0), glyph).data;
}

static bool has_svg(fcv_bytes svg, unsigned glyph)
{
    fcv_bytes list = fcv_bytes_from(svg, fcv_u32_at(svg, 2));
    fcv_bytes record = find_record(fcv_bytes_from(list, 2), fcv_u16_at(list, 0), SVG_RECORD_SIZE, glyph);
    return record.data && glyph <= fcv_u16_at(record, 2);
}

static bool has_sbix(fcv_bytes sbix, unsigned glyph)
{
    for (size_t i = 0; i < FCV_MIN(fcv_u32_at(sbix, 4), STRIKES_SEARCHED); i++) {
        fcv_bytes offsets = fcv_bytes_from(fcv_bytes_from(sbix, fcv_u32_at(sbix, 8 + 4 * i)), 4 + 4 * (size_t)glyph);
        if (fcv_u32_at(offsets, 0) < fcv_u32_at(offsets, 4))
            return true;
    }
    return false;
}

static bool has_cbdt(fcv_bytes cblc, unsigned glyph)
{
    for (size_t i = 0; i < FCV_MIN(fcv_u32_at(cblc, 4), STRIKES_SEARCHED); i++) {
        fcv_bytes strike = fcv_bytes_part(cblc, 8 + i * STRIKE_RECORD_SIZE, STRIKE_RECORD_SIZE);
        if (strike.data && fcv_u16_at(strike, 40) <= glyph && glyph <= fcv_u16_at(strike, 42))
            return true;
    }
    return false;
}

fcv_picture_kind fcv_glyph_picture(const fcv_tables *tables, unsigned glyph)
{
    if (has_paint(fcv_tables_get(tables, "COLR"), glyph))
        return FCV_PICTURE_COLR_1;
    /* Fonts offer the same picture in several forms, and one that can be drawn is enough. */
    fcv_color_layers layers;
    if (fcv_find_color_layers(tables, glyph, &layers, NULL) == FCV_OK && layers.count)
        return FCV_PICTURE_NONE;
    if (has_svg(fcv_tables_get(tables, "SVG "), glyph))
        return FCV_PICTURE_SVG;
    if (has_sbix(fcv_tables_get(tables, "sbix"), glyph))
        return FCV_PICTURE_SBIX;
    return has_cbdt(fcv_tables_get(tables, "CBLC"), glyph) ? FCV_PICTURE_CBDT : FCV_PICTURE_NONE;
}

const char *fcv_picture_name(fcv_picture_kind kind)
{
    static const char *const names[FCV_PICTURE_KINDS] = {
        [FCV_PICTURE_COLR_1] = "COLR version 1 colour picture",
        [FCV_PICTURE_SVG] = "SVG colour picture",
        [FCV_PICTURE_SBIX] = "sbix colour bitmap",
        [FCV_PICTURE_CBDT] = "CBDT colour bitmap",
    };
    return names[kind];
}
