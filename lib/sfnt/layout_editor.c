#include "sfnt/layout_editor.h"

#include <fontcurve/limits.h>

#include "base/memory.h"
#include "base/number.h"

enum mark { WRITTEN = 1, CUT = 2, DISCARDED = 4, DISCARD_START = 8, TARGET = 16, SHORT_OFFSET = 32, LONG_OFFSET = 64 };

enum { VARIATION_INDEX = 0x8000, DEVICE_HEADER_SIZE = 6 };

/* The latest visit to each stretch of this many bytes is remembered. Only tiny subtables share a stretch. */
enum { STRETCH = 8 };

struct fcv_visit {
    fcv_visitor *visitor;
    uint32_t at, shape;
};

static void fail(fcv_editor *editor, fcv_status status, const char *message)
{
    if (editor->status == FCV_OK)
        editor->status = fcv_fail(editor->error, status, "%s", message);
}

/* Whether work may go on, with these bytes. */
static bool reach(fcv_editor *editor, size_t at, size_t size)
{
    if (at > editor->source.size || size > editor->source.size - at)
        fail(editor, FCV_ERROR_FORMAT, "a subtable reaches past the table's end");
    else if (size > editor->work_left && editor->status == FCV_OK)
        editor->status = fcv_fail_limit(editor->error, "passes over a layout table", FCV_MAX_LAYOUT_PASSES);
    else
        editor->work_left -= size;
    return editor->status == FCV_OK;
}

static void fail_overlap(fcv_editor *editor)
{
    fail(editor, FCV_ERROR_UNSUPPORTED, "subtables that need different changes share their bytes");
}

uint16_t fcv_edit_read(fcv_editor *editor, size_t at)
{
    return reach(editor, at, 2) ? fcv_u16_at(editor->source, at) : 0;
}

void fcv_edit_write(fcv_editor *editor, size_t at, uint16_t value)
{
    if (!reach(editor, at, 2))
        return;
    if (!editor->result.size)
        fcv_write_bytes(&editor->result, editor->source.data, editor->source.size);
    if (editor->result.failed) {
        editor->status = fcv_fail_memory(editor->error);
        return;
    }
    for (size_t i = at; i < at + 2; i++) {
        uint8_t byte = (uint8_t)(i == at ? value >> 8 : value);
        if (editor->marks[i] & CUT || (editor->marks[i] & WRITTEN && editor->result.data[i] != byte))
            fail_overlap(editor);
        editor->marks[i] |= WRITTEN;
        editor->result.data[i] = byte;
    }
}

void fcv_edit_cut(fcv_editor *editor, size_t at, size_t size)
{
    if (!reach(editor, at, size))
        return;
    for (size_t i = at; i < at + size; i++) {
        if (editor->marks[i] & WRITTEN)
            fail_overlap(editor);
        editor->marks[i] |= CUT;
    }
}

void fcv_edit_discard(fcv_editor *editor, size_t at, size_t size)
{
    if (!reach(editor, at, 1) || editor->marks[at] & DISCARD_START || !reach(editor, at, size))
        return;
    editor->marks[at] |= DISCARD_START;
    for (size_t i = at; i < at + size; i++)
        editor->marks[i] |= DISCARDED;
}

static void follow(fcv_editor *editor, size_t base, size_t field, uint32_t offset, enum mark kind, fcv_visitor *visitor)
{
    /* The first check keeps the sum from wrapping. */
    if (!offset || !reach(editor, offset, 0) || !reach(editor, base + offset, 1))
        return;
    size_t at = base + offset;
    if (editor->deltas) {
        uint8_t known = editor->marks[field] & (SHORT_OFFSET | LONG_OFFSET);
        if (known && (known != kind || editor->bases[field] != base))
            fail_overlap(editor);
        editor->bases[field] = (uint32_t)base;
        editor->marks[field] |= (uint8_t)kind;
        editor->marks[at] |= TARGET;
    }
    struct fcv_visit *latest = &editor->visits[at / STRETCH];
    uint32_t shape = editor->shape;
    if (!visitor || (latest->visitor == visitor && latest->at == at && latest->shape == shape))
        return;
    *latest = (struct fcv_visit){visitor, (uint32_t)at, shape};
    visitor(editor, at);
    editor->shape = shape;
}

void fcv_edit_follow(fcv_editor *editor, size_t base, size_t field, fcv_visitor *visitor)
{
    follow(editor, base, field, fcv_edit_read(editor, field), SHORT_OFFSET, visitor);
}

void fcv_edit_follow_long(fcv_editor *editor, size_t base, size_t field, fcv_visitor *visitor)
{
    if (reach(editor, field, 4))
        follow(editor, base, field, fcv_u32_at(editor->source, field), LONG_OFFSET, visitor);
}

void fcv_edit_follow_run(fcv_editor *editor, size_t base, size_t field, size_t count, fcv_visitor *visitor)
{
    for (size_t i = 0; i < count && editor->status == FCV_OK; i++)
        fcv_edit_follow(editor, base, field + 2 * i, visitor);
}

size_t fcv_edit_follow_list(fcv_editor *editor, size_t base, size_t field, size_t record_size, fcv_visitor *visitor)
{
    size_t count = fcv_edit_read(editor, field);
    for (size_t i = 1; i <= count && editor->status == FCV_OK; i++)
        fcv_edit_follow(editor, base, field + i * record_size, visitor);
    return field + 2 + count * record_size;
}

static double sum_row(fcv_layout_deltas *deltas, uint32_t index)
{
    uint32_t regions[FCV_MAX_GLYPH_REGIONS];
    int32_t row[FCV_MAX_GLYPH_REGIONS];
    size_t count = fcv_variation_store_row(&deltas->store, index, regions, row);
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += row[i] * deltas->scalars[regions[i]];
    deltas->work += count;
    return sum;
}

uint16_t fcv_edit_vary(fcv_editor *editor, uint16_t value, size_t base, uint16_t device)
{
    size_t at = base + device;
    if (!device)
        return value;
    if (fcv_edit_read(editor, at + 4) != VARIATION_INDEX) {
        editor->deltas->hints_found = true;
        return value;
    }
    fcv_edit_discard(editor, at, DEVICE_HEADER_SIZE);
    int64_t varied = (int16_t)value + fcv_round(sum_row(editor->deltas, fcv_u32_at(editor->source, at)));
    if (editor->deltas->work > FCV_MAX_FONT_WORK)
        editor->status = fcv_fail_limit(editor->error, "deltas summed for a font", FCV_MAX_FONT_WORK);
    if (!fcv_fits_i16(varied))
        fail(editor, FCV_ERROR_LIMIT, "a value does not fit 16 bits at this location");
    return (uint16_t)varied;
}

/* Fills `places` with where each byte will be, and where the table will end. */
static void place_bytes(fcv_editor *editor, uint32_t *places)
{
    bool wanted = false;
    for (size_t i = 0; i < editor->source.size; i++) {
        uint8_t marks = editor->marks[i];
        wanted = marks & TARGET || (wanted && !(marks & DISCARD_START));
        bool removed = marks & CUT || (marks & DISCARDED && !wanted);
        if (removed && marks & (TARGET | WRITTEN))
            fail_overlap(editor);
        places[i + 1] = places[i] + !removed;
    }
}

static void correct_offsets(fcv_editor *editor, const uint32_t *places)
{
    for (size_t field = 0; field < editor->source.size; field++) {
        bool is_long = editor->marks[field] & LONG_OFFSET;
        if (!is_long && !(editor->marks[field] & SHORT_OFFSET))
            continue;
        size_t base = editor->bases[field];
        uint32_t old = is_long ? fcv_u32_at(editor->source, field) : fcv_u16_at(editor->source, field);
        uint32_t offset = places[base + old] - places[base];
        if (is_long)
            fcv_edit_write(editor, field, (uint16_t)(offset >> 16));
        fcv_edit_write(editor, is_long ? field + 2 : field, (uint16_t)offset);
    }
}

static void close_gaps(fcv_editor *editor)
{
    uint32_t *places = fcv_allocate(editor->source.size + 1, sizeof *places);
    if (!places) {
        editor->status = fcv_fail_memory(editor->error);
        return;
    }
    place_bytes(editor, places);
    if (editor->status == FCV_OK)
        correct_offsets(editor, places);
    for (size_t i = 0; i < editor->source.size; i++)
        editor->result.data[places[i]] = editor->result.data[i];
    editor->result.size = places[editor->source.size];
    free(places);
}

static void edit(fcv_editor *editor, fcv_visitor *visitor)
{
    if (fcv_edit_read(editor, 0) != 1)
        fail(editor, FCV_ERROR_UNSUPPORTED, "its major version is not 1");
    visitor(editor, 0);
    if (editor->status == FCV_OK && editor->deltas && editor->result.size)
        close_gaps(editor);
}

fcv_status fcv_edit_table(fcv_tables *tables, const char *tag, fcv_visitor *visitor, fcv_layout_deltas *deltas,
                          fcv_error *error)
{
    fcv_editor editor = {.deltas = deltas, .source = fcv_tables_get(tables, tag), .error = error};
    size_t size = editor.source.size;
    if (!size)
        return FCV_OK;
    if (size > FCV_MAX_LAYOUT_BYTES)
        return fcv_fail_limit(error, "bytes in a layout table", FCV_MAX_LAYOUT_BYTES);
    editor.work_left = size * FCV_MAX_LAYOUT_PASSES;
    editor.marks = fcv_allocate(size, sizeof *editor.marks);
    editor.bases = fcv_allocate(deltas ? size : 0, sizeof *editor.bases);
    editor.visits = fcv_allocate(size / STRETCH + 1, sizeof *editor.visits);
    if (editor.marks && editor.bases && editor.visits)
        edit(&editor, visitor);
    else
        editor.status = fcv_fail_memory(error);

    if (editor.status != FCV_OK)
        fcv_error_prefix(error, "%s", tag);
    else if (editor.result.size)
        editor.status = fcv_tables_take(tables, tag, &editor.result, error);
    fcv_buffer_release(&editor.result);
    free(editor.marks);
    free(editor.bases);
    free(editor.visits);
    return editor.status;
}
