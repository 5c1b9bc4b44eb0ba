#include "truetype/gvar.h"

#include <string.h>

#include "base/memory.h"

fcv_status fcv_gvar_open(fcv_gvar *gvar, fcv_bytes table, size_t axis_count, fcv_error *error)
{
    *gvar = (fcv_gvar){0};
    if (!table.size || !axis_count)
        return FCV_OK;
    fcv_reader reader = fcv_reader_at(table, 4);
    gvar->axis_count = fcv_read_u16(&reader);
    size_t shared_count = fcv_read_u16(&reader);
    gvar->shared_peaks = fcv_bytes_part(table, fcv_read_u32(&reader), 2 * shared_count * axis_count);
    gvar->glyph_count = fcv_read_u16(&reader);
    gvar->long_offsets = fcv_read_u16(&reader) & 1;
    gvar->data = fcv_bytes_from(table, fcv_read_u32(&reader));
    gvar->offsets = fcv_read_bytes(&reader, (gvar->glyph_count + 1) * (gvar->long_offsets ? 4 : 2));
    if (reader.failed)
        return fcv_fail(error, FCV_ERROR_FORMAT, "the gvar table ends in the middle of its offsets");
    if (fcv_u16_at(table, 0) != 1)
        return fcv_fail(error, FCV_ERROR_UNSUPPORTED, "gvar version %u is not supported", fcv_u16_at(table, 0));
    if (gvar->axis_count != axis_count)
        return fcv_fail(error, FCV_ERROR_FORMAT, "gvar has %zu axes and fvar %zu", gvar->axis_count, axis_count);
    return FCV_OK;
}

/* Packed point numbers. A count of 0 stands for all points. */
typedef struct point_list {
    fcv_reader reader;
    size_t count, run, width, number;
} point_list;

static point_list open_points(fcv_bytes bytes)
{
    point_list list = {.reader = fcv_reader_at(bytes, 0)};
    list.count = fcv_read_u8(&list.reader);
    if (list.count & FCV_POINTS_ARE_WORDS)
        list.count = (list.count & 0x7F) << 8 | fcv_read_u8(&list.reader);
    return list;
}

static size_t next_point(point_list *list)
{
    if (!list->run) {
        uint8_t control = fcv_read_u8(&list->reader);
        list->run = (control & 0x7Fu) + 1;
        list->width = control & FCV_POINTS_ARE_WORDS ? 2 : 1;
    }
    list->run--;
    return list->number += fcv_read_unsigned(&list->reader, list->width);
}

/* Takes the bytes of a list of point numbers from `reader`. */
static fcv_bytes read_point_list(fcv_reader *reader)
{
    point_list list = open_points(fcv_bytes_from(reader->bytes, reader->position));
    for (size_t i = 0; i < list.count && !list.reader.failed; i++)
        next_point(&list);
    reader->failed |= list.reader.failed;
    return fcv_read_bytes(reader, list.reader.position);
}

void fcv_tuples_start(fcv_tuples *tuples, const fcv_gvar *gvar, unsigned glyph)
{
    static const uint8_t all_points[] = {0};
    tuples->gvar = gvar;
    tuples->remaining = 0;
    tuples->headers = tuples->data = (fcv_reader){0};
    tuples->shared_points = (fcv_bytes){all_points, sizeof all_points};
    if (glyph >= gvar->glyph_count)
        return;
    size_t width = gvar->long_offsets ? 4 : 2, unit = gvar->long_offsets ? 1 : 2;
    fcv_reader offsets = fcv_reader_at(gvar->offsets, glyph * width);
    size_t start = fcv_read_unsigned(&offsets, width) * unit, end = fcv_read_unsigned(&offsets, width) * unit;
    if (start == end)
        return;
    fcv_bytes record = fcv_bytes_part(gvar->data, start, end - start);
    tuples->headers = fcv_reader_at(record, 0);
    unsigned count = fcv_read_u16(&tuples->headers);
    tuples->remaining = count & FCV_GVAR_COUNT_MASK;
    tuples->data = fcv_reader_at(record, fcv_read_u16(&tuples->headers));
    if (count & FCV_GVAR_SHARED_POINTS && tuples->remaining)
        tuples->shared_points = read_point_list(&tuples->data);
}

bool fcv_tuples_next(fcv_tuples *tuples)
{
    if (!tuples->remaining)
        return false;
    tuples->remaining--;
    size_t axis_count = tuples->gvar->axis_count;
    fcv_reader *header = &tuples->headers;
    tuples->body = fcv_read_bytes(&tuples->data, fcv_read_u16(header));
    unsigned index = fcv_read_u16(header);
    tuples->has_private_points = index & FCV_TUPLE_PRIVATE_POINTS;
    fcv_reader shared = fcv_reader_at(tuples->gvar->shared_peaks, 2 * axis_count * (index & FCV_GVAR_COUNT_MASK));
    fcv_reader *peaks = index & FCV_TUPLE_EMBEDDED_PEAK ? header : &shared;
    for (size_t axis = 0; axis < axis_count; axis++) {
        double peak = fcv_read_f2dot14(peaks);
        tuples->spans[axis] = (fcv_axis_span){FCV_MIN(peak, 0), peak, FCV_MAX(peak, 0)};
    }
    header->failed |= peaks->failed;
    if (index & FCV_TUPLE_INTERMEDIATE) {
        for (size_t axis = 0; axis < axis_count; axis++)
            tuples->spans[axis].start = fcv_read_f2dot14(header);
        for (size_t axis = 0; axis < axis_count; axis++)
            tuples->spans[axis].end = fcv_read_f2dot14(header);
    }
    return !header->failed && !tuples->data.failed;
}

fcv_status fcv_tuples_status(const fcv_tuples *tuples, fcv_error *error)
{
    if (tuples->headers.failed || tuples->data.failed)
        return fcv_fail(error, FCV_ERROR_FORMAT, "its variations in the gvar table are cut off");
    return FCV_OK;
}

typedef struct delta_list {
    fcv_reader *reader;
    unsigned run, control;
} delta_list;

static double next_delta(delta_list *list)
{
    if (!list->run) {
        list->control = fcv_read_u8(list->reader);
        list->run = (list->control & 0x3F) + 1;
    }
    list->run--;
    if (list->control & FCV_DELTAS_ARE_ZERO)
        return list->control & FCV_DELTAS_ARE_WORDS ? fcv_read_i32(list->reader) : 0;
    return list->control & FCV_DELTAS_ARE_WORDS ? fcv_read_i16(list->reader) : fcv_read_i8(list->reader);
}

void fcv_tuples_read(fcv_tuples *tuples, size_t count, fcv_point *deltas, bool *touched)
{
    memset(deltas, 0, count * sizeof *deltas);
    memset(touched, 0, count * sizeof *touched);
    fcv_reader body = fcv_reader_at(tuples->body, 0);
    fcv_bytes numbers = tuples->has_private_points ? read_point_list(&body) : tuples->shared_points;
    delta_list values = {.reader = &body};
    for (int axis = 0; axis < 2; axis++) {
        point_list points = open_points(numbers);
        for (size_t i = 0; i < (points.count ? points.count : count) && !body.failed; i++) {
            size_t point = points.count ? next_point(&points) : i;
            double delta = next_delta(&values);
            if (point >= count)
                continue;
            *(axis ? &deltas[point].y : &deltas[point].x) += delta;
            touched[point] = true;
        }
    }
    tuples->data.failed |= body.failed;
}
