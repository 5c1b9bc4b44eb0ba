#include "truetype/gvar_writer.h"

#include "base/memory.h"
#include "base/number.h"
#include "truetype/glyf_writer.h"
#include "truetype/inference.h"

enum { LONGEST_DELTA_RUN = 64, LONGEST_POINT_RUN = 128 };

static void write_f2dot14(fcv_buffer *buffer, double value)
{
    fcv_write_i16(buffer, fcv_round(value * 16384));
}

/* The points of a tuple: all `count`, or only the touched ones. */
typedef struct selection {
    const fcv_point *deltas;
    const bool *touched;
    size_t count;
} selection;

static size_t next_selected(const selection *points, size_t from)
{
    while (from < points->count && points->touched && !points->touched[from])
        from++;
    return from;
}

/* A run of values after a control byte, which holds their form and counts them. */
typedef struct run {
    size_t control, length;
    unsigned form;
} run;

static void extend_run(fcv_buffer *buffer, run *current, unsigned form, size_t longest)
{
    if (!current->length || current->length == longest || current->form != form) {
        *current = (run){buffer->size, 0, form};
        fcv_write_u8(buffer, 0);
    }
    if (!buffer->failed)
        buffer->data[current->control] = (uint8_t)(form | current->length++);
}

static void write_point_numbers(fcv_buffer *buffer, const selection *points)
{
    size_t listed = 0, previous = 0;
    for (size_t i = 0; points->touched && i < points->count; i++)
        listed += points->touched[i];
    if (listed < FCV_POINTS_ARE_WORDS)
        fcv_write_u8(buffer, listed);
    else
        fcv_write_u16(buffer, listed | FCV_POINTS_ARE_WORDS << 8);
    run current = {0};
    for (size_t i = next_selected(points, 0); listed && i < points->count; i = next_selected(points, i + 1)) {
        bool wide = i - previous > UINT8_MAX;
        extend_run(buffer, &current, wide ? FCV_POINTS_ARE_WORDS : 0, LONGEST_POINT_RUN);
        fcv_write_unsigned(buffer, i - previous, wide ? 2 : 1);
        previous = i;
    }
}

static int delta_at(const selection *points, size_t index, int axis)
{
    return index >= points->count ? 0 : (int)(axis ? points->deltas[index].y : points->deltas[index].x);
}

static unsigned smallest_form(int delta)
{
    return !delta ? FCV_DELTAS_ARE_ZERO : delta < INT8_MIN || delta > INT8_MAX ? FCV_DELTAS_ARE_WORDS : 0;
}

static void write_deltas(fcv_buffer *buffer, const selection *points, int axis)
{
    run current = {0};
    for (size_t i = next_selected(points, 0), next; i < points->count; i = next) {
        next = next_selected(points, i + 1);
        int delta = delta_at(points, i, axis);
        unsigned form = smallest_form(delta);
        /* A lone value that is one size smaller costs less in the run than two more control bytes. */
        bool one_smaller = current.form == FCV_DELTAS_ARE_WORDS ? form == 0 : !current.form && !delta;
        if (current.length && one_smaller && smallest_form(delta_at(points, next, axis)) == current.form)
            form = current.form;
        extend_run(buffer, &current, form, LONGEST_DELTA_RUN);
        if (form != FCV_DELTAS_ARE_ZERO)
            fcv_write_unsigned(buffer, (uint64_t)delta, form == FCV_DELTAS_ARE_WORDS ? 2 : 1);
    }
}

static void write_body(fcv_buffer *buffer, const selection *points)
{
    write_point_numbers(buffer, points);
    write_deltas(buffer, points, 0);
    write_deltas(buffer, points, 1);
}

/* The shared peaks are those of the first regions, in order. */
static void write_header(fcv_buffer *buffer, const fcv_regions *regions, uint32_t region, size_t body_size)
{
    const fcv_axis_span *spans = fcv_region(regions, region);
    bool embedded = region >= FCV_GVAR_COUNT_MASK, intermediate = false;
    for (size_t axis = 0; axis < regions->axis_count; axis++)
        intermediate |=
            spans[axis].start != FCV_MIN(spans[axis].peak, 0) || spans[axis].end != FCV_MAX(spans[axis].peak, 0);
    fcv_write_u16(buffer, body_size);
    fcv_write_u16(buffer, FCV_TUPLE_PRIVATE_POINTS | (embedded ? FCV_TUPLE_EMBEDDED_PEAK : region) |
                              (intermediate ? FCV_TUPLE_INTERMEDIATE : 0u));
    for (size_t axis = 0; embedded && axis < regions->axis_count; axis++)
        write_f2dot14(buffer, spans[axis].peak);
    for (size_t axis = 0; intermediate && axis < regions->axis_count; axis++)
        write_f2dot14(buffer, spans[axis].start);
    for (size_t axis = 0; intermediate && axis < regions->axis_count; axis++)
        write_f2dot14(buffer, spans[axis].end);
}

void fcv_gvar_start(fcv_gvar_encoder *encoder)
{
    encoder->headers.size = encoder->bodies.size = encoder->tuple_count = 0;
}

static fcv_status gather_deltas(fcv_gvar_encoder *encoder, const fcv_spline *spline, const fcv_gvar_tuple *tuple,
                                fcv_error *error)
{
    size_t count = spline->count + FCV_PHANTOM_COUNT;
    if (!FCV_RESERVE(encoder->deltas, encoder->delta_capacity, count) ||
        !FCV_RESERVE(encoder->touched, encoder->touched_capacity, count))
        return fcv_fail_memory(error);
    for (size_t i = 0; i < count; i++) {
        fcv_point delta = {0, 0};
        if (i >= spline->count)
            delta = tuple->phantoms[i - spline->count];
        else if (tuple->layer)
            delta = spline->points[i * spline->layer_count + tuple->layer];
        if (!(fabs(delta.x) <= INT16_MAX && fabs(delta.y) <= INT16_MAX))
            return fcv_fail(error, FCV_ERROR_LIMIT, "a point varies by more than gvar's 32767 units");
        encoder->deltas[i] = delta;
        encoder->touched[i] = delta.x != 0 || delta.y != 0;
    }
    for (size_t first = 0, end; first < spline->count; first = end) {
        end = fcv_spline_contour_end(spline, first);
        fcv_choose_touched(&(fcv_varied_contour){spline->points + first * spline->layer_count, spline->layer_count,
                                                 end - first, encoder->deltas + first, encoder->touched + first});
    }
    return FCV_OK;
}

fcv_status fcv_gvar_add(fcv_gvar_encoder *encoder, const fcv_regions *regions, const fcv_spline *spline,
                        const fcv_gvar_tuple *tuple, fcv_error *error)
{
    fcv_status status = gather_deltas(encoder, spline, tuple, error);
    selection touched = {encoder->deltas, encoder->touched, spline->count + FCV_PHANTOM_COUNT};
    if (status != FCV_OK || next_selected(&touched, 0) == touched.count)
        return status;
    size_t start = encoder->bodies.size;
    encoder->sparse.size = 0;
    write_body(&encoder->sparse, &touched);
    write_body(&encoder->bodies, &(selection){encoder->deltas, NULL, touched.count});
    if (encoder->sparse.size < encoder->bodies.size - start) {
        encoder->bodies.size = start;
        fcv_write_bytes(&encoder->bodies, encoder->sparse.data, encoder->sparse.size);
    }
    write_header(&encoder->headers, regions, tuple->region, encoder->bodies.size - start);
    encoder->tuple_count++;
    if (encoder->bodies.size - start > UINT16_MAX || encoder->headers.size + 4 > UINT16_MAX ||
        encoder->tuple_count > FCV_GVAR_COUNT_MASK)
        return fcv_fail(error, FCV_ERROR_LIMIT, "its variations are more than a record of gvar can hold");
    return FCV_OK;
}

fcv_status fcv_gvar_finish(fcv_gvar_encoder *encoder, fcv_buffer *record, fcv_error *error)
{
    if (encoder->headers.failed || encoder->bodies.failed || encoder->sparse.failed)
        return fcv_fail_memory(error);
    if (!encoder->tuple_count)
        return FCV_OK;
    fcv_write_u16(record, encoder->tuple_count);
    fcv_write_u16(record, 4 + encoder->headers.size);
    fcv_write_bytes(record, encoder->headers.data, encoder->headers.size);
    fcv_write_bytes(record, encoder->bodies.data, encoder->bodies.size);
    fcv_write_padding(record, 2);
    return fcv_buffer_status(record, error);
}

void fcv_gvar_encoder_release(fcv_gvar_encoder *encoder)
{
    fcv_buffer_release(&encoder->headers);
    fcv_buffer_release(&encoder->bodies);
    fcv_buffer_release(&encoder->sparse);
    free(encoder->deltas);
    free(encoder->touched);
}

fcv_status fcv_gvar_assemble(fcv_tables *tables, const fcv_regions *regions, const fcv_bytes *records, size_t count,
                             fcv_error *error)
{
    enum { SHARED_PEAKS_OFFSET = 8, FLAGS = 14, DATA_OFFSET = 16 };
    size_t shared_count = FCV_MIN(regions->count, (size_t)FCV_GVAR_COUNT_MASK);
    fcv_buffer gvar = {0};
    fcv_write_u32(&gvar, 0x00010000);
    fcv_write_u16(&gvar, regions->axis_count);
    fcv_write_u16(&gvar, shared_count);
    fcv_write_u32(&gvar, 0);
    fcv_write_u16(&gvar, count);
    fcv_write_zeros(&gvar, 6);
    bool is_long = fcv_write_record_offsets(&gvar, records, count);
    fcv_patch_u16(&gvar, FLAGS, is_long);
    fcv_patch_u32(&gvar, SHARED_PEAKS_OFFSET, gvar.size);
    for (size_t i = 0; i < shared_count * regions->axis_count; i++)
        write_f2dot14(&gvar, regions->spans[i].peak);
    fcv_patch_u32(&gvar, DATA_OFFSET, gvar.size);
    fcv_write_records(&gvar, records, count);
    /* Browsers want the data's offset to lie inside the table, even where no glyph varies. */
    fcv_write_u16(&gvar, 0);
    return fcv_tables_take(tables, "gvar", &gvar, error);
}
