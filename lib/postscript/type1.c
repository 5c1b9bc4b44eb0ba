/* Translating a Type 1 font to CFF: its glyphs, then its dictionaries. */
#include "postscript/type1.h"

#include <math.h>
#include <string.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_FONT_FORMATS_H

#include <fontcurve/limits.h>

#include "base/memory.h"
#include "postscript/cff_writer.h"
#include "postscript/scanner.h"
#include "postscript/type1_charstring.h"

enum { INFO_STRINGS = 9, DEFAULT_EM = 1000 };

typedef struct translation {
    fcv_type1_font font;
    fcv_notes *notes;
    fcv_cff_writer *writer;
    double *advances;
    bool *unreadable;
    fcv_cff_subfont *subfonts;
    fcv_buffer strings[INFO_STRINGS + FCV_MAX_SUBFONTS];
    size_t string_count;
    bool out_of_memory;

    fcv_layers layers;
    fcv_hints hints;
    size_t work, points;
} translation;

static fcv_status translate_glyph(translation *job, size_t glyph, fcv_error *error)
{
    fcv_status status = fcv_layers_reset(&job->layers, 1, error);
    if (status != FCV_OK)
        return status;
    fcv_hints_clear(&job->hints);
    fcv_type1_pen pen = fcv_type1_pen_start(job->layers.outlines, &job->hints);
    double advance;
    bool sound = fcv_type1_draw(&job->font, glyph, &pen, &advance, &job->work) && fabs(advance) <= INT16_MAX;
    if (pen.hints_skipped)
        fcv_note(job->notes, "dropped the dotsection and counter control hints; stem hints are not affected");
    job->points += pen.outline->point_count;
    status = job->hints.failed ? fcv_fail_memory(error) : fcv_layers_status(&job->layers, error);
    if (status != FCV_OK)
        return status;
    if (job->work > FCV_MAX_FONT_WORK)
        return fcv_fail_limit(error, "charstring steps in a font", FCV_MAX_FONT_WORK);
    if (job->points > FCV_MAX_FONT_POINTS)
        return fcv_fail_limit(error, "points in a font", FCV_MAX_FONT_POINTS);

    status =
        sound ? fcv_cff_writer_add(job->writer, 0, (unsigned)glyph, &job->layers, &job->hints, NULL) : FCV_ERROR_FORMAT;
    job->unreadable[glyph] = status != FCV_OK;
    job->advances[glyph] = status == FCV_OK ? advance : 0;
    return status == FCV_ERROR_MEMORY ? fcv_fail_memory(error) : FCV_OK;
}

/* NULL where the key is absent. */
static const char *read_string(translation *job, fcv_bytes text, const char *key)
{
    fcv_buffer *buffer = &job->strings[job->string_count++];
    const char *string = fcv_scan_string(text, key, buffer) ? fcv_buffer_string(buffer) : NULL;
    job->out_of_memory = job->out_of_memory || buffer->failed;
    return string;
}

static double read_number(fcv_bytes text, const char *key, double usual)
{
    double value = usual;
    fcv_scan_number(text, key, &value);
    return fabs(value) <= INT16_MAX ? value : usual;
}

static fcv_transform read_matrix(fcv_bytes text)
{
    double m[6];
    if (fcv_scan_array(text, "FontMatrix", m, FCV_COUNT(m)) < FCV_COUNT(m))
        return (fcv_transform){0};
    return (fcv_transform){m[0], m[1], m[2], m[3], m[4], m[5]};
}

static fcv_cff_info read_info(translation *job)
{
    fcv_bytes text = job->font.text;
    fcv_cff_info info = {
        .italic_angle = read_number(text, "ItalicAngle", 0),
        .underline_position = read_number(text, "UnderlinePosition", -100),
        .underline_thickness = read_number(text, "UnderlineThickness", 50),
        .fixed_pitch = read_number(text, "isFixedPitch", 0) != 0,
        .stroked = read_number(text, "PaintType", 0) == 2,
        .stroke_width = read_number(text, "StrokeWidth", 0),
        .matrix = read_matrix(job->font.top_text),
    };
    info.font_name = read_string(job, text, job->font.cids ? "CIDFontName" : "FontName");
    info.full_name = read_string(job, text, "FullName");
    info.family_name = read_string(job, text, "FamilyName");
    info.weight = read_string(job, text, "Weight");
    info.version = read_string(job, text, "version");
    info.notice = read_string(job, text, "Notice");
    info.copyright = read_string(job, text, "Copyright");
    if (job->font.cids) {
        info.registry = read_string(job, text, "Registry");
        info.ordering = read_string(job, text, "Ordering");
        info.supplement = (int)read_number(text, "Supplement", 0);
    }
    return info;
}

static void read_subfont(translation *job, fcv_bytes text, fcv_cff_subfont *subfont)
{
    if (job->font.cids) {
        subfont->name = read_string(job, text, "FontName");
        subfont->matrix = read_matrix(text);
    }
    for (fcv_private_key key = 0; key < FCV_PRIVATE_KEY_COUNT; key++) {
        fcv_private_value *value = &subfont->values[key];
        const char *name = fcv_private_key_name(key);
        /* Type 1 has the two standard widths as arrays of one number. */
        if (key <= FCV_STD_VW)
            value->count = fcv_scan_array(text, name, value->numbers, key < FCV_STD_HW ? FCV_MAX_PRIVATE_NUMBERS : 1);
        else
            value->count = fcv_scan_number(text, name, value->numbers);
        for (size_t i = 0; i < value->count; i++)
            if (fabs(value->numbers[i]) > INT16_MAX)
                value->count = 0;
    }
}

static fcv_status write_table(translation *job, fcv_buffer *cff, fcv_error *error)
{
    const fcv_type1_font *font = &job->font;
    fcv_cff_description description = {
        .info = read_info(job),
        .units_per_em = DEFAULT_EM,
        .subfonts = job->subfonts,
        .subfont_count = font->private_count,
        .glyph_subfonts = font->glyph_privates,
        .advances = job->advances,
        .unreadable = job->unreadable,
        .names = font->names,
        .cids = font->cids,
        .encoding = font->names ? font->encoding : NULL,
        .without_subroutines = true,
    };
    for (size_t i = 0; i < font->private_count; i++)
        read_subfont(job, font->privates[i].text, &job->subfonts[i]);
    if (job->out_of_memory)
        return fcv_fail_memory(error);
    return fcv_cff_writer_finish(job->writer, &description, cff, job->notes, error);
}

static fcv_status translate(translation *job, fcv_buffer *cff, fcv_error *error)
{
    size_t count = job->font.glyph_count;
    if (!count)
        return fcv_fail(error, FCV_ERROR_FORMAT, "the font has no glyphs");
    job->writer = fcv_cff_writer_new(1, count, 1, NULL);
    job->advances = fcv_allocate(count, sizeof *job->advances);
    job->unreadable = fcv_allocate(count, sizeof *job->unreadable);
    job->subfonts = fcv_allocate(job->font.private_count, sizeof *job->subfonts);
    if (!job->writer || !job->advances || !job->unreadable || !job->subfonts)
        return fcv_fail_memory(error);
    fcv_status status = FCV_OK;
    for (size_t glyph = 0; glyph < count && status == FCV_OK; glyph++)
        status = translate_glyph(job, glyph, error);
    return status == FCV_OK ? write_table(job, cff, error) : status;
}

static void release(translation *job)
{
    free(job->font.charstrings);
    free(job->font.names);
    free(job->font.cids);
    free(job->font.glyph_privates);
    fcv_buffer_release(&job->font.own_text);
    fcv_buffer_release(&job->font.own_data);
    fcv_cff_writer_free(job->writer);
    free(job->advances);
    free(job->unreadable);
    free(job->subfonts);
    for (size_t i = 0; i < job->string_count; i++)
        fcv_buffer_release(&job->strings[i]);
    fcv_layers_release(&job->layers);
    fcv_hints_release(&job->hints);
}

fcv_status fcv_type1_to_cff(FT_Face face, fcv_bytes file, fcv_buffer *cff, fcv_notes *notes, fcv_error *error)
{
    translation job = {.notes = notes};
    fcv_status status = strcmp(FT_Get_Font_Format(face), "CID Type 1") == 0
                            ? fcv_type1_read_cid_keyed(file, &job.font, error)
                            : fcv_type1_read_named(face, file, &job.font, error);
    if (status == FCV_OK && job.font.master_count)
        fcv_note(notes, "dropped the design axes: a multiple-master font is read at its default weights");
    if (status == FCV_OK)
        status = translate(&job, cff, error);
    release(&job);
    return status;
}
