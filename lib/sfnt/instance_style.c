#include "sfnt/instance_style.h"

#include <fontcurve/limits.h>
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "sfnt/name.h"

enum { NO_NAME = 0xFFFF, OLDER_SIBLING = 1, ELIDABLE = 2, DECIMALS = 3 };

typedef struct naming {
    fcv_bytes fvar, stat, names;
    const fcv_instance *instance;
} naming;

/* As far as DECIMALS tells them apart. */
static bool is_same(double value, fcv_bytes bytes, size_t offset)
{
    fcv_reader reader = fcv_reader_at(bytes, offset);
    return fabs(value - fcv_read_fixed(&reader)) < 0.0005;
}

/* The records of fvar: `axis_count` of the size at byte 10, then instances of the size at byte 14. */
static fcv_bytes axis_record(fcv_bytes fvar, size_t index)
{
    return fcv_bytes_part(fvar, fcv_u16_at(fvar, 4) + index * fcv_u16_at(fvar, 10), fcv_u16_at(fvar, 10));
}

static fcv_bytes instance_record(fcv_bytes fvar, size_t index)
{
    size_t first = fcv_u16_at(fvar, 4) + (size_t)fcv_u16_at(fvar, 8) * fcv_u16_at(fvar, 10);
    return fcv_bytes_part(fcv_bytes_from(fvar, first), index * fcv_u16_at(fvar, 14), fcv_u16_at(fvar, 14));
}

static size_t instance_count(fcv_bytes fvar)
{
    return FCV_MIN(fcv_u16_at(fvar, 12), FCV_MAX_INSTANCES);
}

static bool has_tag(fcv_bytes record, const void *tag)
{
    const uint8_t *own = fcv_bytes_part(record, 0, 4).data;
    return own && tag && memcmp(own, tag, 4) == 0;
}

bool fcv_instance_value(const fcv_tables *tables, const fcv_instance *instance, const char *tag, double *value)
{
    for (size_t i = 0; i < instance->axis_count; i++) {
        if (has_tag(axis_record(fcv_tables_get(tables, "fvar"), i), tag)) {
            *value = instance->values[i];
            return true;
        }
    }
    return false;
}

/* Running out of memory makes `owner` fail. */
static bool is_called(const naming *font, fcv_bytes record, const char *name, fcv_buffer *owner)
{
    fcv_buffer text = {0};
    bool same = fcv_name_text(font->names, fcv_u16_at(record, 0), &text) && strcmp(fcv_buffer_string(&text), name) == 0;
    owner->failed = owner->failed || text.failed;
    fcv_buffer_release(&text);
    return same;
}

static bool is_here(const naming *font, fcv_bytes record)
{
    for (size_t axis = 0; axis < font->instance->axis_count; axis++)
        if (!is_same(font->instance->values[axis], record, 4 + 4 * axis))
            return false;
    return true;
}

static bool find_named_instance(const naming *font, fcv_buffer *style, fcv_buffer *postscript_name)
{
    const char *wanted = font->instance->name;
    for (size_t i = 0; i < instance_count(font->fvar); i++) {
        fcv_bytes record = instance_record(font->fvar, i);
        if (!is_here(font, record) || (wanted && !is_called(font, record, wanted, style)) ||
            !fcv_name_text(font->names, fcv_u16_at(record, 0), style))
            continue;
        unsigned id = fcv_u16_at(record, 4 + 4 * font->instance->axis_count);
        if (id && id != NO_NAME)
            fcv_name_text(font->names, id, postscript_name);
        return true;
    }
    return false;
}

static bool is_name_taken(const naming *font, fcv_buffer *style)
{
    for (size_t i = 0; i < instance_count(font->fvar); i++)
        if (is_called(font, instance_record(font->fvar, i), fcv_buffer_string(style), style))
            return true;
    return false;
}

/* The index in STAT of an axis of fvar, or the count of STAT's axes; and its place in a name. */
static size_t stat_axis(fcv_bytes stat, fcv_bytes axis, size_t *rank)
{
    fcv_reader reader = fcv_reader_at(stat, fcv_u32_at(stat, 8));
    size_t index = 0;
    for (*rank = SIZE_MAX; index < fcv_u16_at(stat, 6); index++) {
        fcv_bytes record = fcv_read_bytes(&reader, fcv_u16_at(stat, 4));
        if (axis.size >= 4 && has_tag(record, axis.data)) {
            *rank = fcv_u16_at(record, 6);
            break;
        }
    }
    return index;
}

/* The table that names this very value. Formats 1 to 3 start alike: format, axis, flags, name, value. */
static fcv_bytes stat_value(fcv_bytes stat, size_t axis, double value)
{
    fcv_bytes offsets = fcv_bytes_from(stat, fcv_u32_at(stat, 14));
    for (size_t i = 0; i < fcv_u16_at(stat, 12); i++) {
        fcv_bytes table = fcv_bytes_part(offsets, fcv_u16_at(offsets, 2 * i), 12);
        unsigned format = fcv_u16_at(table, 0);
        if (format >= 1 && format <= 3 && fcv_u16_at(table, 2) == axis && !(fcv_u16_at(table, 4) & OLDER_SIBLING) &&
            is_same(value, table, 8))
            return table;
    }
    return (fcv_bytes){NULL, 0};
}

static void write_number_word(fcv_bytes axis, double value, fcv_buffer *style)
{
    if (has_tag(axis, "ital") && value == 1) {
        fcv_write_text(style, "Italic");
        return;
    }
    fcv_reader tag = fcv_reader_at(axis, 0);
    for (size_t i = 0; i < 4; i++) {
        uint8_t letter = fcv_read_u8(&tag);
        if (letter > ' ' && letter <= '~')
            fcv_write_u8(style, letter);
    }
    fcv_write_text(style, fcv_number(value, DECIMALS).text);
}

static void write_word(const naming *font, size_t index, fcv_buffer *style)
{
    fcv_bytes axis = axis_record(font->fvar, index);
    double value = font->instance->values[index];
    size_t rank, before = style->size;
    fcv_bytes named = stat_value(font->stat, stat_axis(font->stat, axis, &rank), value);
    if (fcv_u16_at(named, 4) & ELIDABLE)
        return;
    if (before)
        fcv_write_text(style, " ");
    if (named.size && fcv_name_text(font->names, fcv_u16_at(named, 6), style))
        return;
    if (is_same(value, axis, 8))
        style->size = before;
    else
        write_number_word(axis, value, style);
}

/* In STAT's order, and otherwise in fvar's. */
static void write_words(const naming *font, fcv_buffer *style)
{
    size_t count = font->instance->axis_count, ranks[FCV_MAX_AXES];
    bool written[FCV_MAX_AXES] = {false};
    for (size_t i = 0; i < count; i++)
        stat_axis(font->stat, axis_record(font->fvar, i), &ranks[i]);
    for (size_t left = count; left; left--) {
        size_t next = count;
        for (size_t i = 0; i < count; i++)
            if (!written[i] && (next == count || ranks[i] < ranks[next]))
                next = i;
        written[next] = true;
        write_word(font, next, style);
    }
}

void fcv_instance_style(const fcv_tables *tables, const fcv_instance *instance, fcv_buffer *style,
                        fcv_buffer *postscript_name)
{
    naming font = {fcv_tables_get(tables, "fvar"), fcv_tables_get(tables, "STAT"), fcv_tables_get(tables, "name"),
                   instance};
    if (find_named_instance(&font, style, postscript_name))
        return;
    write_words(&font, style);
    if (!style->size)
        fcv_write_text(style, "Regular");
    if (!is_name_taken(&font, style))
        return;
    /* A named instance elsewhere has that name, so spell out every axis. */
    style->size = 0;
    for (size_t i = 0; i < instance->axis_count; i++) {
        fcv_write_text(style, i ? " " : "");
        write_number_word(axis_record(font.fvar, i), instance->values[i], style);
    }
}
