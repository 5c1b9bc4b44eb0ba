#include "truetype/glyf.h"

#include <string.h>

#include <fontcurve/limits.h>

#include "base/memory.h"
#include "sfnt/fields.h"

fcv_glyf fcv_glyf_open(const fcv_tables *tables)
{
    return (fcv_glyf){
        .glyf = fcv_tables_get(tables, "glyf"),
        .loca = fcv_tables_get(tables, "loca"),
        .long_offsets = fcv_u16_at(fcv_tables_get(tables, "head"), FCV_HEAD_LOCA_FORMAT) != 0,
        .glyph_count = fcv_u16_at(fcv_tables_get(tables, "maxp"), FCV_MAXP_GLYPH_COUNT),
    };
}

fcv_status fcv_glyf_find(const fcv_glyf *glyf, unsigned glyph, fcv_glyf_record *record, fcv_error *error)
{
    *record = (fcv_glyf_record){0};
    if (glyph >= glyf->glyph_count)
        return fcv_fail(error, FCV_ERROR_FORMAT, "it refers to glyph %u, which the font lacks", glyph);
    size_t width = glyf->long_offsets ? 4 : 2, unit = glyf->long_offsets ? 1 : 2;
    fcv_reader loca = fcv_reader_at(glyf->loca, glyph * width);
    size_t start = fcv_read_unsigned(&loca, width) * unit, end = fcv_read_unsigned(&loca, width) * unit;
    if (loca.failed)
        return fcv_fail(error, FCV_ERROR_FORMAT, "the loca table ends before its entry");
    if (start == end)
        return FCV_OK;
    /* Some fonts store glyphs out of order, or overstate the last one's end; a record tells its own length. */
    if (end < start || end > glyf->glyf.size)
        end = glyf->glyf.size;
    fcv_reader reader = fcv_reader_at((fcv_bytes){glyf->glyf.data, end}, start);
    record->contour_count = fcv_read_i16(&reader);
    record->x_min = fcv_read_i16(&reader);
    record->y_min = fcv_read_i16(&reader);
    record->x_max = fcv_read_i16(&reader);
    record->y_max = fcv_read_i16(&reader);
    record->body = fcv_read_bytes(&reader, fcv_reader_remaining(&reader));
    if (reader.failed)
        return fcv_fail(error, FCV_ERROR_FORMAT, "its record lies outside the glyf table");
    return FCV_OK;
}

static void read_flags(fcv_reader *reader, uint8_t *flags, size_t count)
{
    for (size_t i = 0; i < count;) {
        uint8_t flag = fcv_read_u8(reader);
        size_t run = 1u + (flag & FCV_GLYF_REPEAT ? fcv_read_u8(reader) : 0u);
        for (; run && i < count; run--)
            flags[i++] = flag;
    }
}

static int read_step(fcv_reader *reader, uint8_t flag, int is_short, int same_or_positive)
{
    if (flag & is_short)
        return flag & same_or_positive ? fcv_read_u8(reader) : -fcv_read_u8(reader);
    return flag & same_or_positive ? 0 : fcv_read_i16(reader);
}

static void read_coordinates(fcv_reader *reader, const uint8_t *flags, size_t count, fcv_point *points, size_t stride)
{
    double x = 0, y = 0;
    memset(points, 0, count * stride * sizeof *points);
    for (size_t i = 0; i < count; i++)
        points[i * stride].x = x += read_step(reader, flags[i], FCV_GLYF_X_SHORT, FCV_GLYF_X_SAME_OR_POSITIVE);
    for (size_t i = 0; i < count; i++)
        points[i * stride].y = y += read_step(reader, flags[i], FCV_GLYF_Y_SHORT, FCV_GLYF_Y_SAME_OR_POSITIVE);
}

fcv_status fcv_glyf_read_simple(const fcv_glyf_record *record, fcv_spline *spline, fcv_simple_extras *extras,
                                fcv_error *error)
{
    if (extras)
        *extras = (fcv_simple_extras){0};
    if (record->contour_count <= 0)
        return FCV_OK;
    size_t contours = (size_t)record->contour_count, first = spline->count;
    fcv_reader reader = fcv_reader_at(record->body, 0);
    fcv_bytes ends = fcv_read_bytes(&reader, 2 * contours);
    fcv_bytes instructions = fcv_read_bytes(&reader, fcv_read_u16(&reader));
    size_t count = fcv_u16_at(ends, 2 * contours - 2) + 1u;
    if (first + count > FCV_MAX_GLYPH_POINTS)
        return fcv_fail_limit(error, "points in a glyph", FCV_MAX_GLYPH_POINTS);
    if ((first + count) * (spline->layer_count - 1) > FCV_MAX_GLYPH_DELTAS)
        return fcv_fail_limit(error, "deltas in a glyph", FCV_MAX_GLYPH_DELTAS);
    if (!fcv_spline_extend(spline, count))
        return fcv_fail_memory(error);

    uint8_t *flags = spline->flags + first;
    read_flags(&reader, flags, count);
    read_coordinates(&reader, flags, count, spline->points + first * spline->layer_count, spline->layer_count);
    if (reader.failed)
        return fcv_fail(error, FCV_ERROR_FORMAT, "its record ends in the middle of its points");
    if (extras)
        *extras = (fcv_simple_extras){instructions, flags[0] & FCV_GLYF_OVERLAP};
    for (size_t i = 0; i < count; i++)
        flags[i] = flags[i] & FCV_GLYF_ON_CURVE ? FCV_ON_CURVE : 0;
    for (size_t contour = 0, next = 0; contour < contours; contour++) {
        size_t last = fcv_u16_at(ends, 2 * contour);
        if (last < next || last >= count)
            return fcv_fail(error, FCV_ERROR_FORMAT, "its contours end out of order");
        flags[last] |= FCV_ENDS_CONTOUR;
        next = last + 1;
    }
    return FCV_OK;
}

fcv_component fcv_glyf_read_component(fcv_reader *reader)
{
    fcv_component component = {.flags = fcv_read_u16(reader), .transform = FCV_IDENTITY};
    component.glyph = fcv_read_u16(reader);
    bool words = component.flags & FCV_COMPONENT_WORDS;
    for (int i = 0; i < 2; i++) {
        if (component.flags & FCV_COMPONENT_OFFSET)
            component.arguments[i] = words ? fcv_read_i16(reader) : fcv_read_i8(reader);
        else
            component.arguments[i] = words ? fcv_read_u16(reader) : fcv_read_u8(reader);
    }
    fcv_transform *transform = &component.transform;
    if (component.flags & FCV_COMPONENT_SCALE) {
        transform->xx = transform->yy = fcv_read_f2dot14(reader);
    } else if (component.flags & FCV_COMPONENT_XY_SCALE) {
        transform->xx = fcv_read_f2dot14(reader);
        transform->yy = fcv_read_f2dot14(reader);
    } else if (component.flags & FCV_COMPONENT_TWO_BY_TWO) {
        transform->xx = fcv_read_f2dot14(reader);
        transform->yx = fcv_read_f2dot14(reader);
        transform->xy = fcv_read_f2dot14(reader);
        transform->yy = fcv_read_f2dot14(reader);
    }
    return component;
}
