#include "convert/complete.h"

#include "base/memory.h"
#include "convert/survey.h"
#include "postscript/afm.h"
#include "sfnt/fields.h"
#include "sfnt/repair.h"

typedef struct required_table {
    const char *tag;
    size_t least_size; /* below which it is unusable */
    void (*make)(const fcv_font_facts *facts, fcv_buffer *table);
} required_table;

/* The first three describe the glyphs' metrics. hmtx is written from the glyphs themselves. */
enum { METRIC_TABLES = 3 };
static const required_table required_tables[] = {
    {"head", FCV_HEAD_SIZE, fcv_make_head},
    {"hhea", FCV_HHEA_SIZE, fcv_make_hhea},
    {"hmtx", 2, NULL},
    {"maxp", 6, fcv_make_maxp},
    {"cmap", 12, fcv_make_cmap},
    {"name", 18, fcv_make_name},
    {"OS/2", FCV_OS2_SHORTEST, fcv_make_os2},
    {"post", FCV_POST_HEADER_SIZE, fcv_make_post},
};

static bool lacks(const fcv_tables *tables, const required_table *required)
{
    fcv_bytes table = fcv_tables_get(tables, required->tag);
    return table.size < required->least_size || (required->make == fcv_make_cmap && fcv_cmap_is_macintosh_only(table));
}

static bool lacks_any(const fcv_tables *tables, size_t count)
{
    while (count && !lacks(tables, &required_tables[count - 1]))
        count--;
    return count > 0;
}

static fcv_status add_kerning(fcv_font *font, fcv_bytes afm, fcv_tables *tables, fcv_notes *notes, fcv_error *error)
{
    unsigned glyph_count = fcv_font_glyph_count(font);
    const char **names;
    fcv_status status = fcv_font_list_names(font, &names, error);
    if (status != FCV_OK)
        return status;
    fcv_afm_font described = {fcv_font_postscript_name(font), names, glyph_count, fcv_font_units_per_em(font)};
    fcv_kerning_pair *pairs;
    size_t count;
    status = fcv_afm_read_kerning(afm, &described, &pairs, &count, notes, error);
    if (status == FCV_OK && count) {
        fcv_buffer gpos = {0};
        fcv_write_kerning(&gpos, pairs, count);
        status = fcv_tables_take(tables, "GPOS", &gpos, error);
    }
    free(pairs);
    free(names);
    return status;
}

static void note_additions(const fcv_font *font, const fcv_tables *tables, const fcv_font_facts *facts,
                           fcv_notes *notes)
{
    if (!fcv_font_is_sfnt(font))
        fcv_note(notes, "made up the tables that OpenType requires from the font's names and glyphs");
    for (size_t i = 0; fcv_font_is_sfnt(font) && i < FCV_COUNT(required_tables); i++)
        if (lacks(tables, &required_tables[i]))
            fcv_note(notes, "made up the %s table, which was %s", required_tables[i].tag,
                     fcv_tables_has(tables, required_tables[i].tag) ? "unusable on Windows and in browsers"
                                                                    : "missing");
    if (!facts->mapping_count && !fcv_tables_has(tables, "cmap"))
        fcv_note(notes, "the font does not say which characters its glyphs stand for, so no text will reach them");
}

static fcv_status add_tables(fcv_font *font, fcv_tables *tables, fcv_notes *notes, fcv_error *error)
{
    fcv_survey survey = {0};
    fcv_status status = fcv_survey_font(&survey, font, lacks_any(tables, METRIC_TABLES), error);
    survey.facts.kerned = fcv_tables_has(tables, "GPOS");
    note_additions(font, tables, &survey.facts, notes);
    for (size_t i = 0; i < FCV_COUNT(required_tables) && status == FCV_OK; i++) {
        const required_table *required = &required_tables[i];
        if (!required->make || !lacks(tables, required))
            continue;
        fcv_buffer table = {0};
        required->make(&survey.facts, &table);
        status = fcv_tables_take(tables, required->tag, &table, error);
    }
    if (status == FCV_OK && survey.glyphs)
        status = fcv_write_metrics(tables, survey.glyphs, survey.facts.glyph_count, error);
    fcv_survey_release(&survey);
    return status;
}

fcv_status fcv_complete_font(fcv_font *font, fcv_bytes afm, fcv_tables *tables, fcv_notes *notes, fcv_error *error)
{
    /* No browser takes a font of bitmaps alone, and the programs that do ask for other tables. */
    if (fcv_font_outline_kind(font) == FCV_OUTLINES_NONE)
        return FCV_OK;
    const fcv_notes *losses = fcv_font_notes(font);
    for (size_t i = 0; i < losses->count; i++)
        fcv_note(notes, "%s", losses->lines[i]);
    fcv_status status = afm.size ? add_kerning(font, afm, tables, notes, error) : FCV_OK;
    if (status == FCV_OK && lacks_any(tables, FCV_COUNT(required_tables)))
        status = add_tables(font, tables, notes, error);
    return status == FCV_OK ? fcv_repair_tables(tables, notes, error) : status;
}
