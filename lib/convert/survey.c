#include "convert/survey.h"

#include <math.h>
#include <string.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "base/memory.h"
#include "base/number.h"
#include "postscript/cff_names.h"
#include "sfnt/fields.h"
#include "sfnt/name.h"

enum { CODE_COUNT = 256, SYMBOL_BASE = 0xF000, LONGEST_POSTSCRIPT_NAME = 63 };

static const char *or_empty(const char *text)
{
    return text ? text : "";
}

static int whole(double value)
{
    return (int)fcv_round(fcv_clamp(value, -INT16_MAX, INT16_MAX));
}

/* What a CFF table says of the font. Others say nothing. */
static fcv_cff_info font_info(const fcv_font *font)
{
    const fcv_cff *cff = fcv_font_cff(font);
    if (cff && fcv_cff_version(cff) == 1)
        return *fcv_cff_font_info(cff);
    double em = fcv_font_units_per_em(font);
    return (fcv_cff_info){.underline_position = -em / 10, .underline_thickness = em / 20};
}

static int compare_mappings(const void *first, const void *second)
{
    const fcv_mapping *a = first, *b = second;
    return (a->code_point > b->code_point) - (a->code_point < b->code_point);
}

/* A glyph of the font's own encoding whose name means no character goes where Windows has those of symbol fonts. */
static fcv_status map_symbols(fcv_survey *survey, fcv_font *font, fcv_error *error)
{
    fcv_font_facts *facts = &survey->facts;
    FT_CharMap map = fcv_font_freetype_face(font)->charmap;
    size_t named = map && map->encoding == FT_ENCODING_UNICODE ? facts->mapping_count : 0;
    size_t capacity = facts->mapping_count;
    if (!FCV_RESERVE(survey->mappings, capacity, facts->mapping_count + CODE_COUNT))
        return fcv_fail_memory(error);
    for (uint32_t code = 0; code < CODE_COUNT; code++) {
        fcv_mapping symbol = {SYMBOL_BASE + code, fcv_cff_encoded_glyph(fcv_font_cff(font), (uint8_t)code)};
        for (size_t i = 0; i < named && symbol.glyph; i++)
            if (survey->mappings[i].glyph == symbol.glyph || survey->mappings[i].code_point == symbol.code_point)
                symbol.glyph = 0;
        if (symbol.glyph)
            survey->mappings[facts->mapping_count++] = symbol;
    }
    qsort(survey->mappings, facts->mapping_count, sizeof *survey->mappings, compare_mappings);
    return FCV_OK;
}

/* FreeType applies the Adobe Glyph List, and its list for ZapfDingbats, to a font that has names but no cmap. */
static fcv_status map_characters(fcv_survey *survey, fcv_font *font, fcv_error *error)
{
    fcv_status status = fcv_font_characters(font, &survey->mappings, &survey->facts.mapping_count, error);
    if (status == FCV_OK && !fcv_font_is_sfnt(font) && fcv_font_has_glyph_names(font))
        status = map_symbols(survey, font, error);
    survey->facts.mappings = survey->mappings;
    survey->facts.old_cmap = fcv_tables_get(fcv_font_tables(font), "cmap");
    return status;
}

/* An sfnt's names, where it has any, come before those of its CFF table. */
static fcv_status name_font(fcv_survey *survey, const fcv_font *font, const fcv_cff_info *info, fcv_error *error)
{
    const fcv_tables *tables = fcv_font_tables(font);
    const char *name = *fcv_font_postscript_name(font) ? fcv_font_postscript_name(font) : or_empty(info->font_name);
    fcv_write_legal_name(&survey->postscript_name, *name ? name : "Untitled", LONGEST_POSTSCRIPT_NAME);
    fcv_style_clues clues = {fcv_buffer_string(&survey->postscript_name), or_empty(info->full_name),
                             or_empty(info->family_name), or_empty(info->weight), survey->facts.italic_angle != 0};
    if (fcv_name_text(fcv_tables_get(tables, "name"), FCV_NAME_FAMILY, &survey->full_name)) {
        survey->full_name.size = 0;
        fcv_write_format(&survey->full_name, "%.255s %.255s", fcv_font_family(font), fcv_font_style(font));
        clues.family = fcv_font_family(font);
        clues.full_name = fcv_buffer_string(&survey->full_name);
    }
    if (fcv_font_is_sfnt(font)) {
        unsigned flags = fcv_u16_at(fcv_tables_get(tables, "head"), FCV_HEAD_MAC_STYLE);
        clues.weight = flags & 1 ? "Bold" : clues.weight;
        clues.slanted = clues.slanted || flags & 2;
    }
    survey->facts.postscript_name = clues.postscript_name;
    survey->facts.full_name = clues.full_name;
    survey->facts.style = &survey->style;
    if (survey->postscript_name.failed || survey->full_name.failed)
        return fcv_fail_memory(error);
    return fcv_style_deduce(&survey->style, &clues, error);
}

static double read_revision(const fcv_tables *tables, const char *version)
{
    double revision = fcv_u32_at(fcv_tables_get(tables, "head"), FCV_HEAD_REVISION) / 65536.0;
    version += strcspn(version, "0123456789");
    if (revision == 0)
        fcv_parse_number(&version, version + strlen(version), &revision);
    return revision > 0 && revision < INT16_MAX ? revision : 1;
}

static void describe_font(fcv_font_facts *facts, fcv_font *font, const fcv_cff_info *info)
{
    const fcv_tables *tables = fcv_font_tables(font);
    fcv_bytes post = fcv_tables_get(tables, "post");
    facts->units_per_em = fcv_font_units_per_em(font);
    facts->glyph_count = fcv_font_glyph_count(font);
    facts->revision = read_revision(tables, or_empty(info->version));
    facts->embedding = FT_Get_FSType_Flags(fcv_font_freetype_face(font));
    /* Fonts that have only a notice use it for their copyright. */
    facts->copyright = or_empty(info->copyright ? info->copyright : info->notice);
    facts->trademark =
        or_empty(info->copyright && strcmp(info->copyright, or_empty(info->notice)) != 0 ? info->notice : NULL);
    double angle = post.size ? (int32_t)fcv_u32_at(post, FCV_POST_ITALIC_ANGLE) / 65536.0 : info->italic_angle;
    facts->italic_angle = fabs(angle) < 90 ? angle : 0;
    facts->underline_thickness = whole(info->underline_thickness);
    facts->underline_top = whole(info->underline_position + info->underline_thickness / 2);
    facts->fixed_pitch = info->fixed_pitch || fcv_u32_at(post, FCV_POST_FIXED_PITCH);
}

typedef struct ruler {
    fcv_loader *loader;
    fcv_outline outline;
    fcv_status status;
    fcv_error *error;
} ruler;

/* A glyph that cannot be read counts as empty here; converting it will report it. */
static fcv_glyph_metrics measure(ruler *tool, unsigned glyph)
{
    fcv_glyph_metrics metrics = {0};
    double advance = 0;
    if (tool->status != FCV_OK)
        return metrics;
    fcv_status status = fcv_loader_load(tool->loader, glyph, &tool->outline, &advance, NULL);
    tool->status =
        status == FCV_ERROR_MEMORY ? fcv_fail_memory(tool->error) : fcv_loader_check_budget(tool->loader, tool->error);
    if (status == FCV_OK && tool->outline.verb_count)
        (void)fcv_glyph_metrics_set_bounds(&metrics, fcv_outline_bounds(&tool->outline), NULL);
    metrics.advance = (uint16_t)fcv_round(fcv_clamp(advance, 0, UINT16_MAX));
    return metrics;
}

static int letter_height(ruler *tool, const fcv_font_facts *facts, char letter)
{
    unsigned glyph = fcv_facts_glyph(facts, (uint32_t)letter);
    int top = glyph ? measure(tool, glyph).y_max : 0;
    return FCV_MAX(top, 0);
}

static void sum_up_glyphs(fcv_survey *survey, const fcv_tables *tables)
{
    fcv_font_facts *facts = &survey->facts;
    fcv_metrics listed = fcv_horizontal_metrics(tables);
    double total = 0, counted = 0;
    facts->bottom = fcv_i16_at(fcv_tables_get(tables, "head"), FCV_HEAD_BOUNDS + 2);
    facts->top = fcv_i16_at(fcv_tables_get(tables, "head"), FCV_HEAD_BOUNDS + 6);
    for (unsigned glyph = 0; glyph < facts->glyph_count; glyph++) {
        unsigned advance = survey->glyphs ? survey->glyphs[glyph].advance : fcv_metrics_advance(&listed, glyph);
        total += advance;
        counted += advance > 0;
        if (survey->glyphs) {
            facts->bottom = FCV_MIN(facts->bottom, survey->glyphs[glyph].y_min);
            facts->top = FCV_MAX(facts->top, survey->glyphs[glyph].y_max);
        }
    }
    facts->average_advance = counted > 0 ? whole(total / counted) : 0;
}

/* Without an hhea, the em reaches down from the top of the tall letters, and lines are 1.2 ems apart. */
static void choose_line_metrics(fcv_font_facts *facts, fcv_bytes hhea, int tallest)
{
    int em = whole(facts->units_per_em);
    if (hhea.size >= FCV_HHEA_SIZE) {
        facts->ascender = fcv_i16_at(hhea, FCV_HHEA_ASCENDER);
        facts->descender = fcv_i16_at(hhea, FCV_HHEA_DESCENDER);
        facts->line_gap = FCV_MAX(fcv_i16_at(hhea, FCV_HHEA_LINE_GAP), 0);
    } else {
        facts->ascender = tallest >= 0.6 * em && tallest <= 0.9 * em ? tallest : whole(0.8 * em);
        facts->descender = facts->ascender - em;
        facts->line_gap = whole(0.2 * em);
    }
}

static fcv_status measure_font(fcv_survey *survey, fcv_font *font, fcv_error *error)
{
    fcv_font_facts *facts = &survey->facts;
    fcv_error cause;
    ruler tool = {.loader = fcv_loader_new(font, &cause), .error = error};
    if (!tool.loader)
        return fcv_fail(error, cause.status, "%s", cause.message);
    for (unsigned glyph = 0; survey->glyphs && glyph < facts->glyph_count; glyph++)
        survey->glyphs[glyph] = measure(&tool, glyph);
    facts->x_height = letter_height(&tool, facts, 'x');
    facts->cap_height = letter_height(&tool, facts, 'H');
    int ascender = letter_height(&tool, facts, 'd');
    choose_line_metrics(facts, fcv_tables_get(fcv_font_tables(font), "hhea"), FCV_MAX(ascender, facts->cap_height));
    sum_up_glyphs(survey, fcv_font_tables(font));
    fcv_outline_release(&tool.outline);
    fcv_loader_free(tool.loader);
    return tool.status;
}

fcv_status fcv_survey_font(fcv_survey *survey, fcv_font *font, bool all_glyphs, fcv_error *error)
{
    fcv_cff_info info = font_info(font);
    describe_font(&survey->facts, font, &info);
    survey->glyphs = all_glyphs ? fcv_allocate(survey->facts.glyph_count, sizeof *survey->glyphs) : NULL;
    if (all_glyphs && !survey->glyphs)
        return fcv_fail_memory(error);
    fcv_status status = name_font(survey, font, &info, error);
    if (status == FCV_OK)
        status = map_characters(survey, font, error);
    return status == FCV_OK ? measure_font(survey, font, error) : status;
}

void fcv_survey_release(fcv_survey *survey)
{
    free(survey->glyphs);
    free(survey->mappings);
    fcv_style_release(&survey->style);
    fcv_buffer_release(&survey->postscript_name);
    fcv_buffer_release(&survey->full_name);
}
