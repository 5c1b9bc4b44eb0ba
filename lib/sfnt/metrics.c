#include "sfnt/metrics.h"

#include "base/memory.h"
#include "base/number.h"
#include "bezier/point.h"
#include "sfnt/fields.h"

static fcv_metrics open_metrics(const fcv_tables *tables, const char *header, const char *table)
{
    return (fcv_metrics){fcv_tables_get(tables, table),
                         fcv_u16_at(fcv_tables_get(tables, header), FCV_HHEA_METRIC_COUNT)};
}

fcv_metrics fcv_horizontal_metrics(const fcv_tables *tables)
{
    return open_metrics(tables, "hhea", "hmtx");
}

fcv_metrics fcv_vertical_metrics(const fcv_tables *tables)
{
    return open_metrics(tables, "vhea", "vmtx");
}

unsigned fcv_metrics_advance(const fcv_metrics *metrics, unsigned glyph)
{
    return metrics->long_count ? fcv_u16_at(metrics->table, 4 * (size_t)FCV_MIN(glyph, metrics->long_count - 1)) : 0;
}

int fcv_metrics_bearing(const fcv_metrics *metrics, unsigned glyph)
{
    size_t advances = FCV_MIN(glyph + 1, metrics->long_count);
    return fcv_i16_at(metrics->table, 2 * (advances + glyph));
}

int fcv_vorg_origin(fcv_bytes vorg, unsigned glyph)
{
    for (size_t low = 0, high = fcv_u16_at(vorg, 6); low < high;) {
        size_t middle = (low + high) / 2;
        unsigned listed = fcv_u16_at(vorg, 8 + 4 * middle);
        if (listed == glyph)
            return fcv_i16_at(vorg, 10 + 4 * middle);
        if (listed < glyph)
            low = middle + 1;
        else
            high = middle;
    }
    return fcv_i16_at(vorg, 4);
}

fcv_status fcv_glyph_metrics_set_bounds(fcv_glyph_metrics *glyph, fcv_box box, fcv_error *error)
{
    /* An extreme that misses an integer only by rounding is on it. */
    const double noise = 1e-3;
    glyph->has_outline = !fcv_box_is_empty(box);
    if (!glyph->has_outline)
        box = (fcv_box){0};
    if (!(box.x_min >= INT16_MIN && box.y_min >= INT16_MIN && box.x_max <= INT16_MAX && box.y_max <= INT16_MAX))
        return fcv_fail(error, FCV_ERROR_LIMIT, "it reaches past the 32767 units that a font's bounds can hold");
    glyph->x_min = (int16_t)floor(box.x_min + noise);
    glyph->y_min = (int16_t)floor(box.y_min + noise);
    glyph->x_max = (int16_t)ceil(box.x_max - noise);
    glyph->y_max = (int16_t)ceil(box.y_max - noise);
    return FCV_OK;
}

/* A glyph's metrics along one direction of writing. */
typedef struct span {
    int advance, bearing, length;
} span;

static span span_of(const fcv_glyph_metrics *glyph, bool vertical)
{
    if (vertical)
        return (span){glyph->height, glyph->origin - glyph->y_max, glyph->y_max - glyph->y_min};
    return (span){glyph->advance, glyph->x_min, glyph->x_max - glyph->x_min};
}

static int clamp_i16(int value)
{
    return FCV_MAX(INT16_MIN, FCV_MIN(INT16_MAX, value));
}

static void patch_extents(fcv_buffer *header, const fcv_glyph_metrics *glyphs, size_t count, bool vertical)
{
    int widest = 0, least_before = 0, least_after = 0, farthest = 0;
    bool seen = false;
    for (size_t i = 0; i < count; i++) {
        span glyph = span_of(&glyphs[i], vertical);
        widest = FCV_MAX(widest, glyph.advance);
        if (!glyphs[i].has_outline)
            continue;
        int extent = glyph.bearing + glyph.length;
        least_before = seen ? FCV_MIN(least_before, glyph.bearing) : glyph.bearing;
        least_after = seen ? FCV_MIN(least_after, glyph.advance - extent) : glyph.advance - extent;
        farthest = seen ? FCV_MAX(farthest, extent) : extent;
        seen = true;
    }
    fcv_patch_u16(header, FCV_HHEA_EXTENTS, (unsigned)widest);
    fcv_patch_i16(header, FCV_HHEA_EXTENTS + 2, clamp_i16(least_before));
    fcv_patch_i16(header, FCV_HHEA_EXTENTS + 4, clamp_i16(least_after));
    fcv_patch_i16(header, FCV_HHEA_EXTENTS + 6, clamp_i16(farthest));
}

static fcv_status write_direction(fcv_tables *tables, const fcv_glyph_metrics *glyphs, size_t count, bool vertical,
                                  fcv_error *error)
{
    size_t long_count = count;
    while (long_count > 1 &&
           span_of(&glyphs[long_count - 2], vertical).advance == span_of(&glyphs[count - 1], vertical).advance)
        long_count--;
    fcv_buffer table = {0}, header = {0};
    for (size_t i = 0; i < count; i++) {
        span glyph = span_of(&glyphs[i], vertical);
        if (!fcv_fits_i16(glyph.bearing)) {
            fcv_buffer_release(&table);
            return fcv_fail(error, FCV_ERROR_LIMIT, "glyph %zu: its top side bearing is past 32767 units", i);
        }
        if (i < long_count)
            fcv_write_u16(&table, (unsigned)glyph.advance);
        fcv_write_i16(&table, glyph.bearing);
    }
    fcv_status status = fcv_tables_take(tables, vertical ? "vmtx" : "hmtx", &table, error);
    if (status != FCV_OK)
        return status;
    fcv_tables_copy(tables, vertical ? "vhea" : "hhea", &header);
    patch_extents(&header, glyphs, count, vertical);
    fcv_patch_u16(&header, FCV_HHEA_METRIC_COUNT, long_count);
    return fcv_tables_take(tables, vertical ? "vhea" : "hhea", &header, error);
}

static fcv_status write_font_bounds(fcv_tables *tables, const fcv_glyph_metrics *glyphs, size_t count, fcv_error *error)
{
    fcv_box box = FCV_EMPTY_BOX;
    for (size_t i = 0; i < count; i++) {
        if (!glyphs[i].has_outline)
            continue;
        fcv_box_include(&box, (fcv_point){glyphs[i].x_min, glyphs[i].y_min});
        fcv_box_include(&box, (fcv_point){glyphs[i].x_max, glyphs[i].y_max});
    }
    const double sides[] = {box.x_min, box.y_min, box.x_max, box.y_max};
    fcv_buffer head = {0};
    fcv_tables_copy(tables, "head", &head);
    for (size_t i = 0; i < FCV_COUNT(sides); i++)
        fcv_patch_i16(&head, FCV_HEAD_BOUNDS + 2 * i, fcv_box_is_empty(box) ? 0 : (int)sides[i]);
    return fcv_tables_take(tables, "head", &head, error);
}

fcv_status fcv_write_metrics(fcv_tables *tables, const fcv_glyph_metrics *glyphs, size_t count, fcv_error *error)
{
    fcv_status status = write_font_bounds(tables, glyphs, count, error);
    if (status == FCV_OK)
        status = write_direction(tables, glyphs, count, false, error);
    if (status == FCV_OK && fcv_tables_has(tables, "vhea") && fcv_tables_has(tables, "vmtx"))
        status = write_direction(tables, glyphs, count, true, error);
    return status;
}

fcv_status fcv_write_vorg(fcv_tables *tables, const fcv_glyph_metrics *glyphs, size_t count, fcv_error *error)
{
    /* Boyer and Moore's vote finds the origin that most glyphs have, if there is one. */
    int usual = 0;
    for (size_t i = 0, lead = 0; i < count; i++) {
        if (!lead)
            usual = glyphs[i].origin;
        lead = glyphs[i].origin == usual ? lead + 1 : lead - 1;
    }
    fcv_buffer vorg = {0};
    fcv_write_u32(&vorg, 0x00010000);
    fcv_write_i16(&vorg, usual);
    fcv_write_u16(&vorg, 0);
    for (size_t i = 0; i < count; i++) {
        if (glyphs[i].origin == usual)
            continue;
        fcv_write_u16(&vorg, i);
        fcv_write_i16(&vorg, glyphs[i].origin);
    }
    fcv_patch_u16(&vorg, 6, (vorg.size - 8) / 4);
    return fcv_tables_take(tables, "VORG", &vorg, error);
}
