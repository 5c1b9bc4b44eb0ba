/* Opening and closing a font. */
#include <string.h>

#include "base/memory.h"
#include "container/woff.h"
#include "font/face.h"
#include "postscript/type1.h"
#include "sfnt/fields.h"

#include FT_FONT_FORMATS_H
#include FT_MODULE_H

static bool starts_with(fcv_bytes bytes, const char *text)
{
    return bytes.size >= strlen(text) && memcmp(bytes.data, text, strlen(text)) == 0;
}

static bool is_plain_sfnt(fcv_bytes data)
{
    return fcv_u32_at(data, 0) == 0x00010000 || starts_with(data, "OTTO") || starts_with(data, "true") ||
           starts_with(data, "ttcf");
}

static bool driver_is(const fcv_font *font, const char *name)
{
    return strcmp(FT_Get_Font_Format(font->face), name) == 0;
}

static const char *name_format(const fcv_font *font)
{
    fcv_bytes file = font->file->bytes;
    bool cubic = font->kind == FCV_OUTLINES_CUBIC;
    if (fcv_is_woff(file))
        return starts_with(file, "wOFF") ? "woff" : "woff2";
    if (starts_with(file, "ttcf"))
        return cubic ? "otc" : "ttc";
    if (font->is_sfnt)
        return !is_plain_sfnt(file) ? "dfont" : cubic ? "otf" : "ttf";
    if (driver_is(font, "Type 1"))
        return starts_with(file, "%") ? "pfa" : "pfb";
    return driver_is(font, "CFF") ? "cff" : "cid";
}

static fcv_status unpack(fcv_font *font, fcv_error *error)
{
    if (font->unpacked || !fcv_is_woff(font->file->bytes))
        return FCV_OK;
    fcv_buffer sfnt = {0};
    fcv_status status = fcv_woff_unpack(font->file->bytes, &sfnt, error);
    if (status == FCV_OK && sfnt.size) {
        font->unpacked = fcv_blob_take(&sfnt, error);
        status = font->unpacked ? FCV_OK : FCV_ERROR_MEMORY;
    }
    fcv_buffer_release(&sfnt);
    return status;
}

static fcv_status explain_refusal(const fcv_font *font, FT_Error code, fcv_error *error)
{
    static const char *const required[] = {"head", "maxp", "hhea", "hmtx"};
    if (code == FT_Err_Out_Of_Memory)
        return fcv_fail_memory(error);
    for (size_t i = 0; font->tables.count && i < FCV_COUNT(required); i++)
        if (!fcv_tables_get(&font->tables, required[i]).size)
            return fcv_fail(error, FCV_ERROR_FORMAT, "the font has no %s table", required[i]);
    if (code == FT_Err_Unimplemented_Feature && fcv_is_woff(font->file->bytes))
        return fcv_woff2_available(error) != FCV_OK
                   ? FCV_ERROR_UNSUPPORTED
                   : fcv_fail(error, FCV_ERROR_UNSUPPORTED, "FreeType cannot read this web font");
    if (font->tables.count || starts_with(font->file->bytes, "%!") || starts_with(font->file->bytes, "\x80\x01"))
        return fcv_fail(error, FCV_ERROR_FORMAT, "the font is damaged or cut off (FreeType error 0x%02X)", code);
    return fcv_fail(error, FCV_ERROR_FORMAT,
                    "not a font, or one that is cut off; expected TrueType, OpenType, WOFF, Type 1 or CFF outlines");
}

static fcv_status check_face_number(unsigned face, size_t count, fcv_error *error)
{
    if (count > FCV_MAX_FACES)
        return fcv_fail_limit(error, "faces in a collection", FCV_MAX_FACES);
    if (face < count)
        return FCV_OK;
    if (count < 2)
        return fcv_fail(error, FCV_ERROR_NOT_FOUND, "there is no face %u: the file has only face 0", face);
    return fcv_fail(error, FCV_ERROR_NOT_FOUND, "there is no face %u: the file has faces 0 to %zu", face, count - 1);
}

static fcv_status open_with_freetype(fcv_font *font, fcv_bytes data, unsigned face, fcv_error *error)
{
    /* Parsers for formats that we do not convert need never see a stranger's file. */
    static const char *const unused_drivers[] = {"pcf", "bdf", "winfonts", "pfr", "type42"};
    if (FT_Init_FreeType(&font->library))
        return fcv_fail_memory(error);
    for (size_t i = 0; i < FCV_COUNT(unused_drivers); i++)
        (void)FT_Remove_Module(font->library, FT_Get_Module(font->library, unused_drivers[i]));

    /* Only a plain sfnt tells its number of faces before FreeType has looked at one. */
    unsigned first = font->tables.count ? face : 0;
    FT_Error code = FT_New_Memory_Face(font->library, data.data, (FT_Long)data.size, first, &font->face);
    if (code)
        return explain_refusal(font, code, error);
    font->face_count = (unsigned)FCV_MAX(font->face->num_faces, 1);
    fcv_status status = check_face_number(face, font->face_count, error);
    if (status != FCV_OK || first == face)
        return status;
    FT_Done_Face(font->face);
    font->face = NULL;
    code = FT_New_Memory_Face(font->library, data.data, (FT_Long)data.size, face, &font->face);
    return code ? explain_refusal(font, code, error) : FCV_OK;
}

static fcv_status gather_tables(fcv_font *font, fcv_bytes data, fcv_error *error)
{
    font->is_sfnt = font->tables.count || FT_IS_SFNT(font->face);
    if (font->is_sfnt)
        return font->tables.count ? FCV_OK : fcv_font_copy_tables(font, error);
    if (driver_is(font, "CFF"))
        return fcv_tables_borrow(&font->tables, "CFF ", data, error);
    fcv_buffer cff = {0};
    fcv_status status = fcv_type1_to_cff(font->face, data, &cff, &font->notes, error);
    if (status == FCV_OK)
        status = fcv_tables_take(&font->tables, "CFF ", &cff, error);
    fcv_buffer_release(&cff);
    return status;
}

static fcv_status open_outlines(fcv_font *font, fcv_error *error)
{
    const fcv_tables *tables = &font->tables;
    font->glyph_count = (unsigned)font->face->num_glyphs;
    font->units_per_em = fcv_u16_at(fcv_tables_get(tables, "head"), FCV_HEAD_UNITS_PER_EM);
    font->horizontal = fcv_horizontal_metrics(tables);
    font->vertical = fcv_vertical_metrics(tables);
    const char *tag = fcv_tables_has(tables, "CFF2") ? "CFF2" : "CFF ";
    if (fcv_tables_has(tables, "glyf") && !(driver_is(font, "CFF") && fcv_tables_has(tables, tag))) {
        font->kind = FCV_OUTLINES_QUADRATIC;
    } else if (fcv_tables_has(tables, tag)) {
        fcv_error cause;
        font->kind = FCV_OUTLINES_CUBIC;
        font->cff = fcv_cff_open(fcv_tables_get(tables, tag), font->units_per_em, &cause);
        if (!font->cff)
            return fcv_fail(error, cause.status, "%s", cause.message);
        font->glyph_count = fcv_cff_glyph_count(font->cff);
        font->units_per_em = fcv_cff_units_per_em(font->cff);
    }
    if (!font->units_per_em)
        font->units_per_em = font->face->units_per_EM ? font->face->units_per_EM : 1000;
    return font->glyph_count ? FCV_OK : fcv_fail(error, FCV_ERROR_FORMAT, "the font has no glyphs");
}

static fcv_status read_font(fcv_font *font, unsigned face, fcv_error *error)
{
    if (!font->file->bytes.size)
        return fcv_fail(error, FCV_ERROR_FORMAT, "the file is empty");
    fcv_status status = unpack(font, error);
    fcv_bytes data = font->unpacked ? font->unpacked->bytes : font->file->bytes;
    if (status == FCV_OK && is_plain_sfnt(data)) {
        status = check_face_number(face, starts_with(data, "ttcf") && data.size >= 12 ? fcv_u32_at(data, 8) : 1, error);
        if (status == FCV_OK)
            status = fcv_font_read_tables(font, data, starts_with(data, "ttcf") ? 12 + 4 * face : 0, error);
    }
    if (status == FCV_OK)
        status = open_with_freetype(font, data, face, error);
    if (status == FCV_OK)
        status = gather_tables(font, data, error);
    if (status == FCV_OK)
        status = open_outlines(font, error);
    if (status == FCV_OK)
        status = fcv_font_read_facts(font, error);
    if (status == FCV_OK)
        status = fcv_font_read_design_space(font, error);
    if (status == FCV_OK)
        font->format = name_format(font);
    return status;
}

/* Takes the blobs, of which `file` is NULL after a failure that filled `error`. */
static fcv_font *open_blob(fcv_blob *file, fcv_blob *unpacked, const char *path, unsigned face, fcv_error *error)
{
    if (!file)
        return NULL;
    fcv_font *font = fcv_allocate(1, sizeof *font);
    if (!font) {
        fcv_blob_free(file);
        fcv_blob_free(unpacked);
        fcv_fail_memory(error);
        return NULL;
    }
    *font = (fcv_font){.file = file,
                       .unpacked = unpacked,
                       .face_lock = PTHREAD_MUTEX_INITIALIZER,
                       .screen_lock = PTHREAD_MUTEX_INITIALIZER};
    font->path = path ? fcv_duplicate(path, strlen(path)) : NULL;
    if ((path && !font->path ? fcv_fail_memory(error) : read_font(font, face, error)) == FCV_OK)
        return font;
    fcv_font_free(font);
    return NULL;
}

fcv_font *fcv_font_open(const char *path, unsigned face, fcv_error *error)
{
    return open_blob(fcv_blob_from_file(path, error), NULL, path, face, error);
}

fcv_font *fcv_font_open_memory(const void *data, size_t size, unsigned face, fcv_error *error)
{
    return open_blob(fcv_blob_borrow(data, size, error), NULL, NULL, face, error);
}

fcv_font *fcv_font_open_stream(FILE *stream, unsigned face, fcv_error *error)
{
    return open_blob(fcv_blob_from_stream(stream, error), NULL, NULL, face, error);
}

fcv_font *fcv_font_open_face(const fcv_font *sibling, unsigned face, fcv_error *error)
{
    fcv_blob *unpacked = sibling->unpacked ? fcv_blob_share(sibling->unpacked) : NULL;
    return open_blob(fcv_blob_share(sibling->file), unpacked, sibling->path, face, error);
}

void fcv_font_free(fcv_font *font)
{
    if (!font)
        return;
    fcv_loader_free(font->own_loader);
    fcv_source_free(font->source);
    fcv_font_release_design_space(font);
    fcv_buffer_release(&font->name_text);
    fcv_notes_release(&font->notes);
    free(font->name_offsets);
    free(font->post_names.strings);
    free(font->family);
    free(font->style);
    free(font->postscript_name);
    fcv_cff_free(font->cff);
    fcv_tables_release(&font->tables);
    if (font->library)
        FT_Done_FreeType(font->library);
    pthread_mutex_destroy(&font->face_lock);
    pthread_mutex_destroy(&font->screen_lock);
    free(font->path);
    fcv_blob_free(font->unpacked);
    fcv_blob_free(font->file);
    free(font);
}
