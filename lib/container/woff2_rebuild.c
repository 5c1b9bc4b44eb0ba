/* From WOFF2's transformed tables back to glyf, loca and hmtx. */
#include "container/woff2_glyf.h"

#include "base/memory.h"
#include "container/compression.h"
#include "container/woff2_fields.h"
#include "truetype/glyf_writer.h"

enum { BOUNDS_SIZE = 8 };

typedef struct rebuild {
    fcv_reader streams[FCV_WOFF2_STREAM_COUNT];
    fcv_bytes have_bounds, overlaps; /* bitmaps */
    unsigned glyph_count;
    fcv_spline spline;
    fcv_buffer plain; /* the latest simple glyph, without instructions */
} rebuild;

static bool has_bit(fcv_bytes bitmap, unsigned glyph)
{
    return glyph / 8 < bitmap.size && bitmap.data[glyph / 8] & 0x80 >> glyph % 8;
}

static fcv_status check_streams(const rebuild *job, fcv_error *error)
{
    for (size_t i = 0; i < FCV_WOFF2_STREAM_COUNT; i++)
        if (job->streams[i].failed)
            return fcv_fail(error, FCV_ERROR_FORMAT, "the transformed glyf table ends too soon");
    return FCV_OK;
}

static fcv_point with_signs(unsigned x, unsigned y, unsigned signs)
{
    return (fcv_point){signs & 1 ? x : -(double)x, signs & 2 ? y : -(double)y};
}

static fcv_point read_step(fcv_reader *reader, unsigned flag)
{
    if (flag < FCV_WOFF2_STEP_X)
        return with_signs(0, flag / 2 << 8 | fcv_read_u8(reader), flag % 2 * 2);
    if (flag < FCV_WOFF2_STEP_4)
        return with_signs((flag - FCV_WOFF2_STEP_X) / 2 << 8 | fcv_read_u8(reader), 0, flag % 2);
    if (flag < FCV_WOFF2_STEP_8) {
        unsigned high = flag - FCV_WOFF2_STEP_4, low = fcv_read_u8(reader);
        return with_signs(1 + (high / 16 << 4 | low / 16), 1 + (high % 16 / 4 << 4 | low % 16), flag);
    }
    if (flag < FCV_WOFF2_STEP_12) {
        unsigned high = flag - FCV_WOFF2_STEP_8, low = fcv_read_u16(reader);
        return with_signs(1 + (high / 12 << 8 | low / 256), 1 + (high % 12 / 4 << 8 | low % 256), flag);
    }
    unsigned bits = flag < FCV_WOFF2_STEP_16 ? 12 : 16, both = fcv_read_unsigned(reader, bits / 4);
    return with_signs(both >> bits, both & ((1u << bits) - 1), flag);
}

static fcv_status read_points(rebuild *job, int contour_count, fcv_error *error)
{
    fcv_spline *spline = &job->spline;
    fcv_point at = {0, 0};
    fcv_spline_reset(spline, 1);
    for (int contour = 0; contour < contour_count && !job->streams[FCV_WOFF2_POINT_COUNTS].failed; contour++) {
        size_t count = fcv_woff2_read_count(&job->streams[FCV_WOFF2_POINT_COUNTS]);
        if (spline->count + count > UINT16_MAX)
            return fcv_fail(error, FCV_ERROR_FORMAT, "it has more points than TrueType can count");
        fcv_bytes flags = fcv_read_bytes(&job->streams[FCV_WOFF2_FLAGS], count);
        for (size_t i = 0; flags.data && i < count; i++) {
            fcv_point step = read_step(&job->streams[FCV_WOFF2_GLYPHS], flags.data[i] % FCV_WOFF2_OFF_CURVE);
            at = (fcv_point){at.x + step.x, at.y + step.y};
            fcv_spline_add(spline, &at,
                           (flags.data[i] & FCV_WOFF2_OFF_CURVE ? 0 : FCV_ON_CURVE) |
                               (i + 1 == count ? FCV_ENDS_CONTOUR : 0));
        }
    }
    return spline->failed ? fcv_fail_memory(error) : check_streams(job, error);
}

static void copy_bytes(fcv_buffer *out, fcv_bytes bytes)
{
    fcv_write_bytes(out, bytes.data, bytes.size);
}

static fcv_bytes read_instructions(rebuild *job)
{
    return fcv_read_bytes(&job->streams[FCV_WOFF2_INSTRUCTIONS], fcv_woff2_read_count(&job->streams[FCV_WOFF2_GLYPHS]));
}

static void write_instructions(fcv_buffer *glyf, fcv_bytes instructions)
{
    fcv_write_u16(glyf, instructions.size);
    copy_bytes(glyf, instructions);
}

static fcv_status rebuild_simple(rebuild *job, unsigned glyph, int contour_count, fcv_buffer *glyf, fcv_error *error)
{
    fcv_glyph_metrics metrics;
    fcv_status status = read_points(job, contour_count, error);
    fcv_bytes instructions = read_instructions(job);
    /* The encoder pads its buffer to an even size, which must still be right once the instructions are in. */
    size_t start = instructions.size % 2;
    job->plain.size = 0;
    fcv_write_zeros(&job->plain, start);
    if (status == FCV_OK)
        status = fcv_glyf_encode(&job->spline, has_bit(job->overlaps, glyph), &metrics, &job->plain, error);
    if (status != FCV_OK)
        return status;
    if (!job->spline.count)
        return fcv_fail(error, FCV_ERROR_FORMAT, "it has contours but no points");

    fcv_reader plain = fcv_reader_at(fcv_buffer_bytes(&job->plain), start);
    size_t contours = fcv_read_u16(&plain);
    fcv_bytes bounds = fcv_read_bytes(&plain, BOUNDS_SIZE);
    if (has_bit(job->have_bounds, glyph))
        bounds = fcv_read_bytes(&job->streams[FCV_WOFF2_BOUNDS], BOUNDS_SIZE);
    fcv_write_u16(glyf, contours);
    copy_bytes(glyf, bounds);
    copy_bytes(glyf, fcv_read_bytes(&plain, 2 * contours));
    write_instructions(glyf, instructions);
    copy_bytes(glyf, fcv_bytes_from(plain.bytes, plain.position + 2));
    return FCV_OK;
}

static fcv_status rebuild_composite(rebuild *job, unsigned glyph, fcv_buffer *glyf, fcv_error *error)
{
    if (!has_bit(job->have_bounds, glyph))
        return fcv_fail(error, FCV_ERROR_FORMAT, "it has components but no bounds");
    bool have_instructions;
    fcv_write_i16(glyf, -1);
    copy_bytes(glyf, fcv_read_bytes(&job->streams[FCV_WOFF2_BOUNDS], BOUNDS_SIZE));
    copy_bytes(glyf, fcv_woff2_read_components(&job->streams[FCV_WOFF2_COMPONENTS], &have_instructions));
    if (have_instructions)
        write_instructions(glyf, read_instructions(job));
    return FCV_OK;
}

static fcv_status rebuild_glyph(rebuild *job, unsigned glyph, fcv_buffer *glyf, fcv_error *error)
{
    int contour_count = fcv_read_i16(&job->streams[FCV_WOFF2_CONTOURS]);
    fcv_status status = FCV_OK;
    if (contour_count > 0)
        status = rebuild_simple(job, glyph, contour_count, glyf, error);
    else if (contour_count < 0)
        status = rebuild_composite(job, glyph, glyf, error);
    else if (has_bit(job->have_bounds, glyph))
        fcv_reader_skip(&job->streams[FCV_WOFF2_BOUNDS], BOUNDS_SIZE);
    fcv_write_padding(glyf, 4);
    if (status == FCV_OK)
        status = check_streams(job, error);
    if (status == FCV_OK)
        status = fcv_check_decompressed_size(glyf->size, error);
    if (status != FCV_OK && status != FCV_ERROR_MEMORY)
        fcv_error_prefix(error, "glyph %u", glyph);
    return status;
}

static fcv_status open_streams(rebuild *job, fcv_bytes transformed, fcv_error *error)
{
    fcv_reader header = fcv_reader_at(transformed, 2);
    unsigned options = fcv_read_u16(&header);
    job->glyph_count = fcv_read_u16(&header);
    fcv_reader_skip(&header, 2);
    fcv_reader body = fcv_reader_at(transformed, header.position + sizeof(uint32_t) * FCV_WOFF2_STREAM_COUNT);
    for (size_t i = 0; i < FCV_WOFF2_STREAM_COUNT; i++)
        job->streams[i] = fcv_reader_at(fcv_read_bytes(&body, fcv_read_u32(&header)), 0);
    if (options & FCV_WOFF2_HAS_OVERLAPS)
        job->overlaps = fcv_read_bytes(&body, (job->glyph_count + 7) / 8);
    fcv_reader *bounds = &job->streams[FCV_WOFF2_BOUNDS];
    job->have_bounds = fcv_read_bytes(bounds, fcv_woff2_bounds_bitmap_size(job->glyph_count));
    bounds->failed = bounds->failed || body.failed;
    return check_streams(job, error);
}

static void shorten_offsets(fcv_buffer *loca)
{
    size_t count = loca->size / 4;
    for (size_t i = 0; i < count; i++)
        fcv_patch_u16(loca, 2 * i, fcv_u32_at(fcv_buffer_bytes(loca), 4 * i) / 2);
    loca->size = 2 * count;
}

fcv_status fcv_woff2_rebuild_glyf(fcv_bytes transformed, fcv_rebuilt_glyf *rebuilt, fcv_error *error)
{
    rebuild job = {0};
    fcv_status status = open_streams(&job, transformed, error);
    fcv_write_u32(&rebuilt->loca, 0);
    for (unsigned glyph = 0; glyph < job.glyph_count && status == FCV_OK; glyph++) {
        status = rebuild_glyph(&job, glyph, &rebuilt->glyf, error);
        fcv_write_u32(&rebuilt->loca, rebuilt->glyf.size);
    }
    rebuilt->long_offsets =
        fcv_u16_at(transformed, FCV_WOFF2_INDEX_FORMAT_FIELD) || rebuilt->glyf.size / 2 > UINT16_MAX;
    if (!rebuilt->long_offsets)
        shorten_offsets(&rebuilt->loca);
    /* Readers take a table without bytes for a missing one. */
    if (!rebuilt->glyf.size)
        fcv_write_u8(&rebuilt->glyf, 0);
    fcv_spline_release(&job.spline);
    fcv_buffer_release(&job.plain);
    return rebuilt->glyf.failed || rebuilt->loca.failed ? fcv_fail_memory(error) : status;
}

fcv_status fcv_woff2_rebuild_hmtx(fcv_bytes transformed, const fcv_glyf *glyf, unsigned advance_count, fcv_buffer *hmtx,
                                  fcv_error *error)
{
    enum { NO_BEARINGS_WITH_ADVANCES = 1, NO_BEARINGS_AFTER = 2 };
    fcv_reader reader = fcv_reader_at(transformed, 0);
    unsigned flags = fcv_read_u8(&reader);
    fcv_bytes advances = fcv_read_bytes(&reader, 2 * (size_t)advance_count);
    for (unsigned glyph = 0; glyph < glyf->glyph_count && !reader.failed; glyph++) {
        fcv_glyf_record record = {0};
        if (!(flags & (glyph < advance_count ? NO_BEARINGS_WITH_ADVANCES : NO_BEARINGS_AFTER)))
            record.x_min = fcv_read_i16(&reader);
        else if (fcv_glyf_find(glyf, glyph, &record, NULL) != FCV_OK)
            reader.failed = true;
        if (glyph < advance_count)
            fcv_write_u16(hmtx, fcv_u16_at(advances, 2 * (size_t)glyph));
        fcv_write_i16(hmtx, record.x_min);
    }
    if (reader.failed)
        return fcv_fail(error, FCV_ERROR_FORMAT, "the transformed hmtx table does not match the font's glyphs");
    return fcv_buffer_status(hmtx, error);
}
