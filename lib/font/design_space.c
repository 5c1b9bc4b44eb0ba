/* The axes and named instances of fvar, and the way from users' coordinates to normalized ones. */
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "font/face.h"

enum { AXIS_RECORD_SIZE = 20, INSTANCE_HEADER_SIZE = 4 };

static fcv_status read_axis(fcv_font *font, fcv_bytes record, fcv_axis *axis, fcv_error *error)
{
    fcv_reader reader = fcv_reader_at(record, 0);
    for (int i = 0; i < 4; i++) {
        uint8_t letter = fcv_read_u8(&reader);
        axis->tag[i] = (char)(letter >= ' ' && letter <= '~' ? letter : '?');
    }
    double minimum = fcv_read_fixed(&reader), usual = fcv_read_fixed(&reader), maximum = fcv_read_fixed(&reader);
    axis->minimum = FCV_MIN(minimum, usual);
    axis->default_value = usual;
    axis->maximum = FCV_MAX(maximum, usual);
    fcv_reader_skip(&reader, 2);
    axis->name = fcv_font_copy_name(font, fcv_read_u16(&reader), axis->tag);
    return axis->name ? FCV_OK : fcv_fail_memory(error);
}

static fcv_status read_instance(fcv_font *font, fcv_bytes record, fcv_named_instance *instance, fcv_error *error)
{
    char unnamed[32];
    (void)snprintf(unnamed, sizeof unnamed, "Instance %td", instance - font->instances + 1);
    instance->name = fcv_font_copy_name(font, fcv_u16_at(record, 0), unnamed);
    instance->coordinates = fcv_allocate(font->axis_count, sizeof *instance->coordinates);
    if (!instance->name || !instance->coordinates)
        return fcv_fail_memory(error);
    fcv_reader reader = fcv_reader_at(record, INSTANCE_HEADER_SIZE);
    for (unsigned axis = 0; axis < font->axis_count; axis++)
        instance->coordinates[axis] = fcv_read_fixed(&reader);
    return FCV_OK;
}

fcv_status fcv_font_read_design_space(fcv_font *font, fcv_error *error)
{
    fcv_bytes fvar = fcv_tables_get(&font->tables, "fvar");
    unsigned axis_count = fcv_u16_at(fvar, 8), instance_count = fcv_u16_at(fvar, 12);
    size_t axis_size = fcv_u16_at(fvar, 10), instance_size = fcv_u16_at(fvar, 14);
    fcv_reader reader = fcv_reader_at(fvar, fcv_u16_at(fvar, 4));
    if (!axis_count)
        return FCV_OK;
    if (axis_count > FCV_MAX_AXES)
        return fcv_fail_limit(error, "axes in a font", FCV_MAX_AXES);
    if (instance_count > FCV_MAX_INSTANCES)
        return fcv_fail_limit(error, "named instances in a font", FCV_MAX_INSTANCES);
    if (axis_size < AXIS_RECORD_SIZE || (instance_count && instance_size < INSTANCE_HEADER_SIZE + 4 * axis_count) ||
        fcv_reader_remaining(&reader) < axis_count * axis_size + instance_count * instance_size)
        return fcv_fail(error, FCV_ERROR_FORMAT, "the fvar table is too short for its axes and instances");

    font->axes = fcv_allocate(axis_count, sizeof *font->axes);
    font->instances = fcv_allocate(instance_count, sizeof *font->instances);
    if (!font->axes || !font->instances)
        return fcv_fail_memory(error);
    font->axis_count = axis_count;
    font->instance_count = instance_count;
    fcv_status status = FCV_OK;
    for (unsigned i = 0; i < axis_count && status == FCV_OK; i++) {
        status = read_axis(font, fcv_read_bytes(&reader, axis_size), &font->axes[i], error);
        font->location.values[i] = font->axes[i].default_value;
    }
    for (unsigned i = 0; i < instance_count && status == FCV_OK; i++)
        status = read_instance(font, fcv_read_bytes(&reader, instance_size), &font->instances[i], error);
    return status;
}

void fcv_font_release_design_space(fcv_font *font)
{
    for (unsigned i = 0; i < font->axis_count; i++)
        free((char *)font->axes[i].name);
    for (unsigned i = 0; i < font->instance_count; i++) {
        free(font->instances[i].name);
        free(font->instances[i].coordinates);
    }
    free(font->axes);
    free(font->instances);
}

unsigned fcv_font_axis_count(const fcv_font *font)
{
    return font->axis_count;
}

const fcv_axis *fcv_font_axis(const fcv_font *font, unsigned index)
{
    return index < font->axis_count ? &font->axes[index] : NULL;
}

unsigned fcv_font_instance_count(const fcv_font *font)
{
    return font->instance_count;
}

const char *fcv_font_instance_name(const fcv_font *font, unsigned index)
{
    return index < font->instance_count ? font->instances[index].name : NULL;
}

const double *fcv_font_instance_coordinates(const fcv_font *font, unsigned index)
{
    return index < font->instance_count ? font->instances[index].coordinates : NULL;
}

static double to_f2dot14_step(double value)
{
    return round(fcv_clamp(value, -1, 1) * 16384) / 16384;
}

/* Maps `value` through the next axis of avar, forwards or backwards. */
static double follow_segments(fcv_reader *avar, double value, bool backwards)
{
    size_t count = fcv_read_u16(avar);
    fcv_reader pairs = fcv_reader_at(fcv_read_bytes(avar, 4 * count), 0);
    fcv_point before = {0, 0};
    for (size_t i = 0; i < count && !avar->failed; i++) {
        double from = fcv_read_f2dot14(&pairs), to = fcv_read_f2dot14(&pairs);
        fcv_point here = backwards ? (fcv_point){to, from} : (fcv_point){from, to};
        if (value <= here.x && i > 0)
            return before.y + (here.y - before.y) * (value - before.x) / (here.x - before.x);
        before = here;
        if (value <= here.x)
            break;
    }
    return value - before.x + before.y;
}

static fcv_reader open_segments(const fcv_font *font)
{
    return fcv_reader_at(fcv_tables_get(&font->tables, "avar"), 8);
}

void fcv_font_locate(const fcv_font *font, const double *values, fcv_location *location)
{
    fcv_location found = {.chosen = true};
    fcv_reader avar = open_segments(font);
    for (unsigned i = 0; i < font->axis_count; i++) {
        const fcv_axis *axis = &font->axes[i];
        found.values[i] = fcv_clamp(values[i], axis->minimum, axis->maximum);
        double away = found.values[i] - axis->default_value;
        double reach = away < 0 ? axis->default_value - axis->minimum : axis->maximum - axis->default_value;
        double plain = to_f2dot14_step(away == 0 ? 0 : away / reach);
        found.normalized[i] = to_f2dot14_step(follow_segments(&avar, plain, false));
    }
    *location = found;
}

void fcv_font_locate_normalized(const fcv_font *font, const double *normalized, fcv_location *location)
{
    fcv_location found = {.chosen = true};
    fcv_reader avar = open_segments(font);
    for (unsigned i = 0; i < font->axis_count; i++) {
        const fcv_axis *axis = &font->axes[i];
        found.normalized[i] = to_f2dot14_step(normalized[i]);
        double plain = fcv_clamp(follow_segments(&avar, found.normalized[i], true), -1, 1);
        double reach = plain < 0 ? axis->default_value - axis->minimum : axis->maximum - axis->default_value;
        found.values[i] = axis->default_value + plain * reach;
    }
    *location = found;
}
