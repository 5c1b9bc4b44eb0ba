/* Walks GDEF and BASE, which are alike in holding single coordinates and a variation store. */
#include "sfnt/layout_editor.h"

enum { LONG_WORDS = 0x8000, SPAN_SIZE = 6 };

/* A caret or baseline of format 3 has a device table. */
static void pin_coordinate(fcv_editor *editor, size_t at)
{
    if (fcv_edit_read(editor, at) != 3)
        return;
    uint16_t value = fcv_edit_read(editor, at + 2);
    fcv_edit_write(editor, at, 1);
    fcv_edit_write(editor, at + 2, fcv_edit_vary(editor, value, at, fcv_edit_read(editor, at + 4)));
    fcv_edit_cut(editor, at + 4, 2);
}

static void discard_rows(fcv_editor *editor, size_t at)
{
    size_t rows = fcv_edit_read(editor, at), words = fcv_edit_read(editor, at + 2);
    size_t columns = fcv_edit_read(editor, at + 4);
    size_t row_size = (columns + words % LONG_WORDS) * (words & LONG_WORDS ? 2 : 1);
    fcv_edit_discard(editor, at, 6 + 2 * columns + rows * row_size);
}

/* Removes the store, which has been checked, and its offset, which is the header's last field. */
static void remove_store(fcv_editor *editor, size_t field, uint16_t minor_version)
{
    size_t store = fcv_u32_at(editor->source, field), count = fcv_edit_read(editor, store + 6);
    size_t regions = fcv_u32_at(editor->source, store + 2);
    fcv_edit_write(editor, 2, minor_version);
    fcv_edit_cut(editor, field, 4);
    fcv_edit_discard(editor, store, 8 + 4 * count);
    if (regions) {
        size_t axes = fcv_edit_read(editor, store + regions);
        fcv_edit_discard(editor, store + regions, 4 + SPAN_SIZE * axes * fcv_edit_read(editor, store + regions + 2));
    }
    for (size_t i = 0; i < count; i++) {
        size_t rows = fcv_u32_at(editor->source, store + 8 + 4 * i);
        if (rows)
            discard_rows(editor, store + rows);
    }
}

static void visit_attachment_points(fcv_editor *editor, size_t at)
{
    fcv_edit_follow(editor, at, at, NULL);
    fcv_edit_follow_list(editor, at, at + 2, 2, NULL);
}

static void visit_ligature(fcv_editor *editor, size_t at)
{
    fcv_edit_follow_list(editor, at, at, 2, pin_coordinate);
}

static void visit_carets(fcv_editor *editor, size_t at)
{
    fcv_edit_follow(editor, at, at, NULL);
    fcv_edit_follow_list(editor, at, at + 2, 2, visit_ligature);
}

static void visit_mark_sets(fcv_editor *editor, size_t at)
{
    for (size_t i = 0, count = fcv_edit_read(editor, at + 2); i < count && editor->status == FCV_OK; i++)
        fcv_edit_follow_long(editor, at, at + 4 + 4 * i, NULL);
}

/* Only for instances: carets on contour points need more room than the editor has. */
void fcv_visit_gdef(fcv_editor *editor, size_t at)
{
    fcv_edit_follow(editor, at, at + 4, NULL);
    fcv_edit_follow(editor, at, at + 6, visit_attachment_points);
    fcv_edit_follow(editor, at, at + 8, visit_carets);
    fcv_edit_follow(editor, at, at + 10, NULL);
    fcv_edit_follow(editor, at, at + 12, visit_mark_sets);
    remove_store(editor, FCV_GDEF_STORE, 2);
}

static void visit_baseline(fcv_editor *editor, size_t at)
{
    if (editor->deltas)
        pin_coordinate(editor, at);
    else if (fcv_edit_read(editor, at) == 2)
        fcv_edit_write(editor, at, 1); /* as with anchors, the coordinate is there already */
}

static void visit_baselines(fcv_editor *editor, size_t at)
{
    fcv_edit_follow_list(editor, at, at + 2, 2, visit_baseline);
}

static void visit_extents(fcv_editor *editor, size_t at)
{
    fcv_edit_follow_run(editor, at, at, 2, visit_baseline);
    for (size_t i = 0, count = fcv_edit_read(editor, at + 4); i < count && editor->status == FCV_OK; i++)
        fcv_edit_follow_run(editor, at, at + 10 + 8 * i, 2, visit_baseline);
}

static void visit_script(fcv_editor *editor, size_t at)
{
    fcv_edit_follow(editor, at, at, visit_baselines);
    fcv_edit_follow(editor, at, at + 2, visit_extents);
    fcv_edit_follow_list(editor, at, at + 4, FCV_TAGGED_RECORD, visit_extents);
}

static void visit_scripts(fcv_editor *editor, size_t at)
{
    fcv_edit_follow_list(editor, at, at, FCV_TAGGED_RECORD, visit_script);
}

static void visit_axis(fcv_editor *editor, size_t at)
{
    fcv_edit_follow(editor, at, at, NULL);
    fcv_edit_follow(editor, at, at + 2, visit_scripts);
}

void fcv_visit_base(fcv_editor *editor, size_t at)
{
    fcv_edit_follow_run(editor, at, at + 4, 2, visit_axis);
    if (editor->deltas)
        remove_store(editor, FCV_BASE_STORE, 0);
}
