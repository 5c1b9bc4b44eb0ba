/* Converting once the outlines that faces share. */
#include <string.h>

#include "base/memory.h"
#include "convert/face.h"
#include "sfnt/fields.h"

/* The tables that the glyphs are read from, and written to. */
static const char *const glyph_tables[] = {"maxp", "hmtx", "vmtx", "VORG", "HVAR", "VVAR",
                                           "loca", "gvar", "glyf", "CFF ", "CFF2"};

static bool same_part(const fcv_face *one, const fcv_face *other, const char *tag, size_t offset, size_t most)
{
    fcv_bytes a = fcv_bytes_from(fcv_tables_get(fcv_font_tables(one->font), tag), offset);
    fcv_bytes b = fcv_bytes_from(fcv_tables_get(fcv_font_tables(other->font), tag), offset);
    size_t size = FCV_MIN(a.size, most);
    return size == FCV_MIN(b.size, most) && (!a.data || !b.data || a.data == b.data || !memcmp(a.data, b.data, size));
}

static bool same_location(const fcv_face *one, const fcv_face *other)
{
    unsigned axis_count = fcv_font_axis_count(one->font);
    bool same = axis_count == fcv_font_axis_count(other->font) && one->stays_variable == other->stays_variable;
    for (unsigned axis = 0; axis < axis_count && same; axis++)
        same = fcv_font_location(one->font)->normalized[axis] == fcv_font_location(other->font)->normalized[axis];
    return same;
}

static bool are_twins(const fcv_face *one, const fcv_face *other)
{
    bool same = one->report.kind == other->report.kind && same_location(one, other) && fcv_font_is_sfnt(one->font) &&
                fcv_font_location(one->font)->chosen == fcv_font_location(other->font)->chosen &&
                fcv_font_units_per_em(one->font) == fcv_font_units_per_em(other->font) &&
                same_part(one, other, "head", FCV_HEAD_LOCA_FORMAT, 2) &&
                same_part(one, other, "hhea", FCV_HHEA_METRIC_COUNT, 2) &&
                same_part(one, other, "vhea", FCV_HHEA_METRIC_COUNT, 2);
    /* A CFF table holds the glyph names. */
    if (one->report.kind == FCV_OUTLINES_CUBIC)
        same = same && same_part(one, other, "post", FCV_POST_HEADER_SIZE, SIZE_MAX);
    for (size_t i = 0; i < FCV_COUNT(glyph_tables) && same; i++)
        same = same_part(one, other, glyph_tables[i], 0, SIZE_MAX);
    return same;
}

const fcv_face *fcv_face_find_twin(const fcv_face *face, const fcv_face *earlier, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (are_twins(face, &earlier[i]))
            return &earlier[i];
    return NULL;
}

fcv_status fcv_face_share_glyphs(fcv_face *face, const fcv_face *twin, fcv_error *error)
{
    face->report.carried = twin->report.carried;
    face->report.tally = twin->report.tally;
    if (twin->report.carried)
        return FCV_OK;
    for (size_t i = 0; i < twin->glyph_notes.count; i++)
        fcv_note(&face->glyph_notes, "%s", twin->glyph_notes.lines[i]);
    face->metrics = fcv_duplicate(twin->metrics, fcv_font_glyph_count(face->font) * sizeof *face->metrics);
    fcv_status status = face->metrics ? FCV_OK : fcv_fail_memory(error);
    for (size_t i = 0; i < FCV_COUNT(glyph_tables) && status == FCV_OK; i++)
        if (fcv_tables_has(&twin->tables, glyph_tables[i]))
            status = fcv_tables_borrow(&face->tables, glyph_tables[i], fcv_tables_get(&twin->tables, glyph_tables[i]),
                                       error);
    return status;
}
