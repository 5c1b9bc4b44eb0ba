#include "truetype/glyf_writer.h"

#include "base/memory.h"
#include "base/number.h"
#include "truetype/glyf.h"

/* The format counts to 65535, but FreeType loads no more than this. */
enum { MOST_POINTS = 32756 };

static int step_to(const fcv_spline *spline, size_t index, int axis)
{
    fcv_point step = spline->points[index * spline->layer_count];
    if (index)
        step = fcv_subtract(step, spline->points[(index - 1) * spline->layer_count]);
    return (int)(axis ? step.y : step.x);
}

static int step_flags(int step, int is_short, int same_or_positive)
{
    if (step < -UINT8_MAX || step > UINT8_MAX)
        return 0;
    return (step ? is_short : 0) | (step >= 0 ? same_or_positive : 0);
}

static unsigned flags_of(const fcv_spline *spline, size_t index, bool overlaps)
{
    return (unsigned)((spline->flags[index] & FCV_ON_CURVE ? FCV_GLYF_ON_CURVE : 0) |
                      (overlaps && index == 0 ? FCV_GLYF_OVERLAP : 0) |
                      step_flags(step_to(spline, index, 0), FCV_GLYF_X_SHORT, FCV_GLYF_X_SAME_OR_POSITIVE) |
                      step_flags(step_to(spline, index, 1), FCV_GLYF_Y_SHORT, FCV_GLYF_Y_SAME_OR_POSITIVE));
}

static void write_flags(const fcv_spline *spline, bool overlaps, fcv_buffer *record)
{
    for (size_t first = 0, repeats; first < spline->count; first += repeats + 1) {
        unsigned flags = flags_of(spline, first, overlaps);
        repeats = 0;
        while (repeats < UINT8_MAX && first + repeats + 1 < spline->count &&
               flags_of(spline, first + repeats + 1, overlaps) == flags)
            repeats++;
        fcv_write_u8(record, repeats ? flags | FCV_GLYF_REPEAT : flags);
        if (repeats)
            fcv_write_u8(record, repeats);
    }
}

static bool write_steps(const fcv_spline *spline, int axis, fcv_buffer *record)
{
    for (size_t i = 0; i < spline->count; i++) {
        int step = step_to(spline, i, axis);
        if (!fcv_fits_i16(step))
            return false;
        if (abs(step) > UINT8_MAX)
            fcv_write_i16(record, step);
        else if (step)
            fcv_write_u8(record, (unsigned)abs(step));
    }
    return true;
}

fcv_status fcv_glyf_encode(const fcv_spline *spline, bool overlaps, fcv_glyph_metrics *metrics, fcv_buffer *record,
                           fcv_error *error)
{
    if (spline->count > MOST_POINTS)
        return fcv_fail(error, FCV_ERROR_LIMIT, "it needs %zu points, past the limit of %d for a TrueType glyph",
                        spline->count, MOST_POINTS);
    fcv_box box = FCV_EMPTY_BOX;
    size_t contours = 0;
    for (size_t i = 0; i < spline->count; i++) {
        fcv_box_include(&box, spline->points[i * spline->layer_count]);
        contours += (spline->flags[i] & FCV_ENDS_CONTOUR) != 0;
    }
    fcv_status status = fcv_glyph_metrics_set_bounds(metrics, box, error);
    if (status != FCV_OK || !spline->count)
        return status;

    fcv_write_u16(record, contours);
    fcv_write_i16(record, metrics->x_min);
    fcv_write_i16(record, metrics->y_min);
    fcv_write_i16(record, metrics->x_max);
    fcv_write_i16(record, metrics->y_max);
    for (size_t i = 0; i < spline->count; i++)
        if (spline->flags[i] & FCV_ENDS_CONTOUR)
            fcv_write_u16(record, i);
    fcv_write_u16(record, 0); /* no instructions */
    write_flags(spline, overlaps, record);
    if (!write_steps(spline, 0, record) || !write_steps(spline, 1, record))
        return fcv_fail(error, FCV_ERROR_LIMIT, "two of its points are further apart than TrueType's 32767 units");
    fcv_write_padding(record, 2);
    return fcv_buffer_status(record, error);
}

static size_t total_size(const fcv_bytes *records, size_t count)
{
    size_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += records[i].size;
    return total;
}

bool fcv_write_record_offsets(fcv_buffer *table, const fcv_bytes *records, size_t count)
{
    bool is_long = total_size(records, count) / 2 > UINT16_MAX;
    for (size_t i = 0, offset = 0; i <= count; offset += i < count ? records[i].size : 0, i++)
        fcv_write_unsigned(table, is_long ? offset : offset / 2, is_long ? 4 : 2);
    return is_long;
}

void fcv_write_records(fcv_buffer *table, const fcv_bytes *records, size_t count)
{
    (void)fcv_buffer_reserve(table, total_size(records, count));
    for (size_t i = 0; i < count; i++)
        fcv_write_bytes(table, records[i].data, records[i].size);
}

static fcv_status write_maxp(fcv_tables *tables, const fcv_bytes *records, size_t count, fcv_error *error)
{
    size_t most_points = 0, most_contours = 0;
    for (size_t i = 0; i < count; i++) {
        size_t contours = fcv_u16_at(records[i], 0),
               points = contours ? fcv_u16_at(records[i], 8 + 2 * contours) + 1u : 0;
        most_contours = FCV_MAX(most_contours, contours);
        most_points = FCV_MAX(most_points, points);
    }
    fcv_buffer maxp = {0};
    fcv_write_u32(&maxp, 0x00010000);
    fcv_write_u16(&maxp, count);
    fcv_write_u16(&maxp, most_points);
    fcv_write_u16(&maxp, most_contours);
    fcv_write_zeros(&maxp, 4);  /* no composite glyphs */
    fcv_write_u16(&maxp, 1);    /* no twilight zone */
    fcv_write_zeros(&maxp, 16); /* no instructions or components */
    return fcv_tables_take(tables, "maxp", &maxp, error);
}

fcv_status fcv_glyf_assemble(fcv_tables *tables, const fcv_bytes *records, size_t count, fcv_error *error)
{
    fcv_buffer table = {0};
    fcv_write_record_offsets(&table, records, count);
    fcv_status status = fcv_tables_take(tables, "loca", &table, error);
    if (status != FCV_OK)
        return status;
    fcv_write_records(&table, records, count);
    /* Browsers reject a table without bytes. */
    if (!table.size)
        fcv_write_u8(&table, 0);
    status = fcv_tables_take(tables, "glyf", &table, error);
    return status == FCV_OK ? write_maxp(tables, records, count, error) : status;
}
