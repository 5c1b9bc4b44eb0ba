/* What a font says about itself as a whole. */
#include <string.h>

#include "base/memory.h"
#include "font/face.h"
#include "sfnt/name.h"

char *fcv_font_copy_name(const fcv_font *font, unsigned id, const char *fallback)
{
    fcv_buffer text = {0};
    if (!fcv_name_text(fcv_tables_get(&font->tables, "name"), id, &text) && fallback)
        fcv_write_text(&text, fallback);
    char *copy = text.failed ? NULL : fcv_duplicate(text.data, text.size);
    fcv_buffer_release(&text);
    return copy;
}

static char *copy_preferred_name(const fcv_font *font, unsigned preferred, unsigned id, const char *fallback)
{
    char *name = fcv_font_copy_name(font, preferred, NULL);
    if (!name || name[0])
        return name;
    free(name);
    return fcv_font_copy_name(font, id, fallback);
}

fcv_status fcv_font_read_facts(fcv_font *font, fcv_error *error)
{
    FT_Face face = font->face;
    font->family = copy_preferred_name(font, FCV_NAME_TYPOGRAPHIC_FAMILY, FCV_NAME_FAMILY, face->family_name);
    font->style = copy_preferred_name(font, FCV_NAME_TYPOGRAPHIC_STYLE, FCV_NAME_STYLE, face->style_name);
    font->postscript_name = fcv_font_copy_name(font, FCV_NAME_POSTSCRIPT, FT_Get_Postscript_Name(face));
    if (!font->family || !font->style || !font->postscript_name)
        return fcv_fail_memory(error);
    return fcv_post_read_names(&font->post_names, fcv_tables_get(&font->tables, "post"), error);
}

const char *fcv_font_format(const fcv_font *font)
{
    return font->format;
}

fcv_outline_kind fcv_font_outline_kind(const fcv_font *font)
{
    return font->kind;
}

unsigned fcv_font_face_count(const fcv_font *font)
{
    return font->face_count;
}

unsigned fcv_font_glyph_count(const fcv_font *font)
{
    return font->glyph_count;
}

unsigned fcv_font_units_per_em(const fcv_font *font)
{
    return font->units_per_em;
}

double fcv_font_default_tolerance(const fcv_font *font)
{
    return FCV_MAX(font->units_per_em / 1000.0, 1);
}

const char *fcv_font_family(const fcv_font *font)
{
    return font->family;
}

const char *fcv_font_style(const fcv_font *font)
{
    return font->style;
}

const char *fcv_font_postscript_name(const fcv_font *font)
{
    return font->postscript_name;
}

unsigned fcv_font_table_count(const fcv_font *font)
{
    return font->is_sfnt ? (unsigned)font->tables.count : 0;
}

const char *fcv_font_table_tag(const fcv_font *font, unsigned index)
{
    return index < fcv_font_table_count(font) ? font->tables.items[index].tag : NULL;
}

const fcv_tables *fcv_font_tables(const fcv_font *font)
{
    return &font->tables;
}

bool fcv_font_is_sfnt(const fcv_font *font)
{
    return font->is_sfnt;
}

const fcv_cff *fcv_font_cff(const fcv_font *font)
{
    return font->cff;
}

const fcv_notes *fcv_font_notes(const fcv_font *font)
{
    return &font->notes;
}

fcv_bytes fcv_font_file(const fcv_font *font)
{
    return font->file->bytes;
}

const char *fcv_font_path(const fcv_font *font)
{
    return font->path;
}

struct FT_FaceRec_ *fcv_font_freetype_face(fcv_font *font)
{
    return font->face;
}

fcv_line_metrics fcv_font_line_metrics(const fcv_font *font)
{
    FT_Face face = font->face;
    if (face->ascender <= face->descender || !face->units_per_EM)
        return (fcv_line_metrics){0.8 * font->units_per_em, -0.2 * font->units_per_em, 0};
    double scale = (double)font->units_per_em / face->units_per_EM;
    int gap = face->height - (face->ascender - face->descender);
    return (fcv_line_metrics){face->ascender * scale, face->descender * scale, FCV_MAX(gap, 0) * scale};
}

double fcv_font_kerning(fcv_font *font, unsigned left, unsigned right)
{
    FT_Vector kerning;
    return FT_Get_Kerning(font->face, left, right, FT_KERNING_UNSCALED, &kerning) ? 0 : (double)kerning.x;
}
