/* Walks GPOS, and JSTF, which holds lookups of the same kind. */
#include "sfnt/layout_editor.h"

/* A value format has a bit for each of four values, and above those a bit for the device table of each. */
enum { VALUE_COUNT = 4, VALUE_BITS = 0xF };

enum { SINGLE = 1, PAIR, CURSIVE, MARK_TO_BASE, MARK_TO_LIGATURE, MARK_TO_MARK, CONTEXT, CHAIN, EXTENSION };

static void visit_anchor(fcv_editor *editor, size_t at)
{
    uint16_t format = fcv_edit_read(editor, at);
    if (format == 2 && !editor->deltas) {
        /* Its coordinates are already what unhinted text uses; the point only lets it follow hinting. */
        fcv_edit_write(editor, at, 1);
    } else if (format == 3 && editor->deltas) {
        fcv_edit_write(editor, at, 1);
        for (size_t field = at + 2; field <= at + 4; field += 2) {
            uint16_t value = fcv_edit_read(editor, field);
            fcv_edit_write(editor, field, fcv_edit_vary(editor, value, at, fcv_edit_read(editor, field + 4)));
        }
        fcv_edit_cut(editor, at + 6, 4);
    }
}

/* A value takes the place of its device table, so a record never grows. */
static uint16_t static_format(uint16_t format)
{
    return (format | format >> VALUE_COUNT) & VALUE_BITS;
}

/* Rewrites the value record at `at`, whose device offsets count from `base`. Returns where it ends. */
static size_t pin_record(fcv_editor *editor, size_t base, size_t at, uint16_t format)
{
    uint16_t fields[16] = {0};
    size_t end = at;
    for (unsigned bit = 0; format >> bit; bit++) {
        if (format >> bit & 1) {
            fields[bit] = fcv_edit_read(editor, end);
            end += 2;
        }
    }
    for (unsigned bit = 0; bit < VALUE_COUNT; bit++) {
        if (static_format(format) >> bit & 1) {
            fcv_edit_write(editor, at, fcv_edit_vary(editor, fields[bit], base, fields[bit + VALUE_COUNT]));
            at += 2;
        }
    }
    fcv_edit_cut(editor, at, end - at);
    return end;
}

/* Rewrites `count` entries of a glyph id of `id_size` bytes and two value records, whose formats are the shape. */
static void pin_records(fcv_editor *editor, size_t base, size_t at, size_t count, size_t id_size)
{
    for (size_t i = 0; editor->shape && i < count && editor->status == FCV_OK; i++) {
        at = pin_record(editor, base, at + id_size, (uint16_t)editor->shape);
        at = pin_record(editor, base, at, (uint16_t)(editor->shape >> 16));
    }
}

static uint32_t pin_format(fcv_editor *editor, size_t field)
{
    uint16_t format = fcv_edit_read(editor, field);
    fcv_edit_write(editor, field, static_format(format));
    return format;
}

static void visit_single(fcv_editor *editor, size_t at, unsigned format)
{
    editor->shape = pin_format(editor, at + 4);
    if (format == 1)
        pin_records(editor, at, at + 6, 1, 0);
    else
        pin_records(editor, at, at + 8, fcv_edit_read(editor, at + 6), 0);
}

static void visit_pair_set(fcv_editor *editor, size_t at)
{
    pin_records(editor, at, at + 2, fcv_edit_read(editor, at), 2);
}

static void visit_pair(fcv_editor *editor, size_t at, unsigned format)
{
    editor->shape = pin_format(editor, at + 4);
    editor->shape |= pin_format(editor, at + 6) << 16;
    if (format == 1) {
        fcv_edit_follow_list(editor, at, at + 8, 2, visit_pair_set);
    } else {
        size_t rows = fcv_edit_read(editor, at + 12);
        fcv_edit_follow_run(editor, at, at + 8, 2, NULL);
        pin_records(editor, at, at + 16, rows * fcv_edit_read(editor, at + 14), 0);
    }
}

static void visit_marks(fcv_editor *editor, size_t at)
{
    fcv_edit_follow_list(editor, at, at, 4, visit_anchor);
}

/* Rows of anchors; the shape is the number of mark classes. */
static void visit_anchor_matrix(fcv_editor *editor, size_t at)
{
    fcv_edit_follow_run(editor, at, at + 2, (size_t)fcv_edit_read(editor, at) * editor->shape, visit_anchor);
}

static void visit_ligatures(fcv_editor *editor, size_t at)
{
    fcv_edit_follow_list(editor, at, at, 2, visit_anchor_matrix);
}

static void visit_attachment(fcv_editor *editor, size_t at, fcv_visitor *visit_bases)
{
    editor->shape = fcv_edit_read(editor, at + 6);
    fcv_edit_follow(editor, at, at + 4, NULL);
    fcv_edit_follow(editor, at, at + 8, visit_marks);
    fcv_edit_follow(editor, at, at + 10, visit_bases);
}

static void visit_plain_list(fcv_editor *editor, size_t at)
{
    fcv_edit_follow_list(editor, at, at, 2, NULL);
}

/* Contextual lookups hold no values, but their offsets may span what is cut. */
static void visit_context(fcv_editor *editor, size_t at, unsigned format, bool chained)
{
    if (format < 3) {
        size_t class_tables = format == 1 ? 0 : chained ? 3 : 1;
        fcv_edit_follow_run(editor, at, at + 2, 1 + class_tables, NULL);
        fcv_edit_follow_list(editor, at, at + 4 + 2 * class_tables, 2, visit_plain_list);
    } else if (chained) {
        for (size_t list = 0, field = at + 2; list < 3; list++)
            field = fcv_edit_follow_list(editor, at, field, 2, NULL);
    } else {
        fcv_edit_follow_run(editor, at, at + 6, fcv_edit_read(editor, at + 2), NULL);
    }
}

/* The shape is the lookup's type. Types and formats that shapers pass over are passed over here. */
static void visit_subtable(fcv_editor *editor, size_t at)
{
    static const unsigned last_formats[EXTENSION] = {0, 2, 2, 1, 1, 1, 1, 3, 3};
    unsigned type = editor->shape, format = fcv_edit_read(editor, at);
    bool has_anchors = type >= CURSIVE && type <= MARK_TO_MARK;
    if (type >= EXTENSION || format == 0 || format > last_formats[type] || !(has_anchors || editor->deltas))
        return;
    if (type == CONTEXT || type == CHAIN) {
        visit_context(editor, at, format, type == CHAIN);
        return;
    }
    fcv_edit_follow(editor, at, at + 2, NULL);
    if (type == SINGLE)
        visit_single(editor, at, format);
    else if (type == PAIR)
        visit_pair(editor, at, format);
    else if (type == CURSIVE)
        fcv_edit_follow_run(editor, at, at + 6, (size_t)2 * fcv_edit_read(editor, at + 4), visit_anchor);
    else
        visit_attachment(editor, at, type == MARK_TO_LIGATURE ? visit_ligatures : visit_anchor_matrix);
}

static void visit_extension(fcv_editor *editor, size_t at)
{
    editor->shape = fcv_edit_read(editor, at + 2);
    fcv_edit_follow_long(editor, at, at + 4, visit_subtable);
}

static void visit_lookup(fcv_editor *editor, size_t at)
{
    editor->shape = fcv_edit_read(editor, at);
    fcv_edit_follow_list(editor, at, at + 4, 2, editor->shape == EXTENSION ? visit_extension : visit_subtable);
}

static void visit_lookups(fcv_editor *editor, size_t at)
{
    fcv_edit_follow_list(editor, at, at, 2, visit_lookup);
}

static void visit_script(fcv_editor *editor, size_t at)
{
    fcv_edit_follow(editor, at, at, NULL);
    fcv_edit_follow_list(editor, at, at + 2, FCV_TAGGED_RECORD, NULL);
}

static void visit_scripts(fcv_editor *editor, size_t at)
{
    fcv_edit_follow_list(editor, at, at, FCV_TAGGED_RECORD, visit_script);
}

static void visit_feature(fcv_editor *editor, size_t at)
{
    fcv_edit_follow(editor, at, at, NULL);
}

static void visit_features(fcv_editor *editor, size_t at)
{
    fcv_edit_follow_list(editor, at, at, FCV_TAGGED_RECORD, visit_feature);
}

void fcv_visit_gpos(fcv_editor *editor, size_t at)
{
    if (editor->deltas) {
        fcv_edit_follow(editor, at, at + 4, visit_scripts);
        fcv_edit_follow(editor, at, at + 6, visit_features);
    }
    fcv_edit_follow(editor, at, at + 8, visit_lookups);
}

/* For shrinking and then for extending: four lists of lookups to switch, and lookups of its own. */
static void visit_priority(fcv_editor *editor, size_t at)
{
    for (size_t i = 0; i < 10; i++)
        fcv_edit_follow(editor, at, at + 2 * i, i % 5 == 4 ? visit_lookups : NULL);
}

static void visit_priorities(fcv_editor *editor, size_t at)
{
    fcv_edit_follow_list(editor, at, at, 2, visit_priority);
}

static void visit_justified_script(fcv_editor *editor, size_t at)
{
    fcv_edit_follow(editor, at, at, NULL);
    fcv_edit_follow(editor, at, at + 2, visit_priorities);
    fcv_edit_follow_list(editor, at, at + 4, FCV_TAGGED_RECORD, visit_priorities);
}

void fcv_visit_jstf(fcv_editor *editor, size_t at)
{
    fcv_edit_follow_list(editor, at, at + 4, FCV_TAGGED_RECORD, visit_justified_script);
}
