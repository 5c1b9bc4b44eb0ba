/* From glyf and loca to WOFF2's streams. */
#include "container/woff2_glyf.h"

#include <fontcurve/limits.h>

#include "base/memory.h"
#include "bezier/point.h"
#include "container/compression.h"
#include "container/woff2_fields.h"

typedef struct transform {
    fcv_buffer streams[FCV_WOFF2_STREAM_COUNT];
    fcv_buffer overlaps;
    bool any_overlap;
    fcv_spline spline;
} transform;

static void set_bit(fcv_buffer *bitmap, unsigned glyph)
{
    if (!bitmap->failed)
        bitmap->data[glyph / 8] |= (uint8_t)(0x80 >> glyph % 8);
}

/* Writes the low bits of a step, and returns the flag that holds its form, its signs and its high bits. */
static unsigned write_step(fcv_buffer *out, int dx, int dy)
{
    unsigned x = (unsigned)abs(dx), y = (unsigned)abs(dy);
    unsigned signs = (dx >= 0 ? 1u : 0u) | (dy >= 0 ? 2u : 0u);
    if (x == 0 && y < 1280) {
        fcv_write_u8(out, y);
        return FCV_WOFF2_STEP_Y + 2 * (y >> 8) + signs / 2;
    }
    if (y == 0 && x < 1280) {
        fcv_write_u8(out, x);
        return FCV_WOFF2_STEP_X + 2 * (x >> 8) + signs % 2;
    }
    /* Neither is zero in the next two forms, which store one less. */
    if (x <= 64 && y <= 64) {
        fcv_write_u8(out, (x - 1) % 16 << 4 | (y - 1) % 16);
        return FCV_WOFF2_STEP_4 + 16 * ((x - 1) >> 4) + 4 * ((y - 1) >> 4) + signs;
    }
    if (x <= 768 && y <= 768) {
        fcv_write_u16(out, (x - 1) % 256 << 8 | (y - 1) % 256);
        return FCV_WOFF2_STEP_8 + 12 * ((x - 1) >> 8) + 4 * ((y - 1) >> 8) + signs;
    }
    if (x < 4096 && y < 4096) {
        fcv_write_unsigned(out, x << 12 | y, 3);
        return FCV_WOFF2_STEP_12 + signs;
    }
    fcv_write_u32(out, x << 16 | y);
    return FCV_WOFF2_STEP_16 + signs;
}

/* Returns the points' bounds. */
static fcv_box write_points(transform *job)
{
    const fcv_spline *spline = &job->spline;
    fcv_box box = FCV_EMPTY_BOX;
    fcv_point before = {0, 0};
    for (size_t i = 0, contour_start = 0; i < spline->count; i++) {
        fcv_point point = spline->points[i];
        unsigned flag =
            write_step(&job->streams[FCV_WOFF2_GLYPHS], (int)(point.x - before.x), (int)(point.y - before.y));
        fcv_write_u8(&job->streams[FCV_WOFF2_FLAGS],
                     spline->flags[i] & FCV_ON_CURVE ? flag : flag | FCV_WOFF2_OFF_CURVE);
        if (spline->flags[i] & FCV_ENDS_CONTOUR) {
            fcv_woff2_write_count(&job->streams[FCV_WOFF2_POINT_COUNTS], i + 1 - contour_start);
            contour_start = i + 1;
        }
        fcv_box_include(&box, point);
        before = point;
    }
    return box;
}

static void write_instructions(transform *job, fcv_bytes instructions)
{
    fcv_woff2_write_count(&job->streams[FCV_WOFF2_GLYPHS], instructions.size);
    fcv_write_bytes(&job->streams[FCV_WOFF2_INSTRUCTIONS], instructions.data, instructions.size);
}

static void write_bounds(transform *job, unsigned glyph, const fcv_glyf_record *record)
{
    fcv_buffer *stream = &job->streams[FCV_WOFF2_BOUNDS];
    set_bit(stream, glyph);
    fcv_write_i16(stream, record->x_min);
    fcv_write_i16(stream, record->y_min);
    fcv_write_i16(stream, record->x_max);
    fcv_write_i16(stream, record->y_max);
}

static fcv_status add_simple(transform *job, unsigned glyph, const fcv_glyf_record *record, fcv_error *error)
{
    fcv_simple_extras extras;
    fcv_spline_reset(&job->spline, 1);
    fcv_status status = fcv_glyf_read_simple(record, &job->spline, &extras, error);
    if (status != FCV_OK)
        return status;
    if (job->spline.count > UINT16_MAX)
        return fcv_fail_limit(error, "points in a WOFF2 glyph", UINT16_MAX);
    fcv_box box = write_points(job);
    write_instructions(job, extras.instructions);
    if (box.x_min != record->x_min || box.y_min != record->y_min || box.x_max != record->x_max ||
        box.y_max != record->y_max)
        write_bounds(job, glyph, record);
    if (extras.overlaps) {
        set_bit(&job->overlaps, glyph);
        job->any_overlap = true;
    }
    return FCV_OK;
}

fcv_bytes fcv_woff2_read_components(fcv_reader *reader, bool *have_instructions)
{
    size_t start = reader->position;
    *have_instructions = false;
    for (unsigned flags = FCV_COMPONENT_MORE; flags & FCV_COMPONENT_MORE;) {
        flags = fcv_glyf_read_component(reader).flags;
        *have_instructions = *have_instructions || flags & FCV_COMPONENT_INSTRUCTIONS;
    }
    return fcv_bytes_part(reader->bytes, start, reader->position - start);
}

static fcv_status add_composite(transform *job, unsigned glyph, const fcv_glyf_record *record, fcv_error *error)
{
    fcv_reader reader = fcv_reader_at(record->body, 0);
    bool have_instructions;
    fcv_bytes components = fcv_woff2_read_components(&reader, &have_instructions);
    fcv_write_bytes(&job->streams[FCV_WOFF2_COMPONENTS], components.data, components.size);
    if (have_instructions)
        write_instructions(job, fcv_read_bytes(&reader, fcv_read_u16(&reader)));
    write_bounds(job, glyph, record);
    return reader.failed ? fcv_fail(error, FCV_ERROR_FORMAT, "its record ends in the middle of its components")
                         : FCV_OK;
}

static fcv_status add_glyph(transform *job, const fcv_glyf *glyf, unsigned glyph, fcv_error *error)
{
    fcv_glyf_record record;
    fcv_status status = fcv_glyf_find(glyf, glyph, &record, error);
    fcv_write_i16(&job->streams[FCV_WOFF2_CONTOURS], FCV_MAX(record.contour_count, -1));
    if (status != FCV_OK || record.contour_count == 0)
        return status;
    return record.contour_count > 0 ? add_simple(job, glyph, &record, error)
                                    : add_composite(job, glyph, &record, error);
}

/* Glyphs can share their bytes, and a run of flags stands for many points, so the streams can outgrow the font. */
static fcv_status check_streams(const transform *job, fcv_error *error)
{
    size_t total = 0;
    for (size_t i = 0; i < FCV_WOFF2_STREAM_COUNT; i++) {
        if (job->streams[i].failed || job->overlaps.failed)
            return fcv_fail_memory(error);
        total += job->streams[i].size;
    }
    return fcv_check_decompressed_size(total, error);
}

static void join_streams(const transform *job, const fcv_glyf *glyf, fcv_buffer *out)
{
    fcv_write_u16(out, 0);
    fcv_write_u16(out, job->any_overlap ? FCV_WOFF2_HAS_OVERLAPS : 0);
    fcv_write_u16(out, glyf->glyph_count);
    fcv_write_u16(out, glyf->long_offsets);
    for (size_t i = 0; i < FCV_WOFF2_STREAM_COUNT; i++)
        fcv_write_u32(out, job->streams[i].size);
    for (size_t i = 0; i < FCV_WOFF2_STREAM_COUNT; i++)
        fcv_write_bytes(out, job->streams[i].data, job->streams[i].size);
    if (job->any_overlap)
        fcv_write_bytes(out, job->overlaps.data, job->overlaps.size);
}

fcv_status fcv_woff2_transform_glyf(const fcv_glyf *glyf, fcv_buffer *out, fcv_error *error)
{
    transform job = {0};
    fcv_write_zeros(&job.streams[FCV_WOFF2_BOUNDS], fcv_woff2_bounds_bitmap_size(glyf->glyph_count));
    fcv_write_zeros(&job.overlaps, (glyf->glyph_count + 7) / 8);
    fcv_status status = check_streams(&job, error);
    for (unsigned glyph = 0; glyph < glyf->glyph_count && status == FCV_OK; glyph++) {
        status = add_glyph(&job, glyf, glyph, error);
        if (status == FCV_OK)
            status = check_streams(&job, error);
    }
    if (status == FCV_OK) {
        join_streams(&job, glyf, out);
        status = fcv_buffer_status(out, error);
    }
    for (size_t i = 0; i < FCV_WOFF2_STREAM_COUNT; i++)
        fcv_buffer_release(&job.streams[i]);
    fcv_buffer_release(&job.overlaps);
    fcv_spline_release(&job.spline);
    return status;
}
