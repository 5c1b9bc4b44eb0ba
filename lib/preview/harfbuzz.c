#include "preview/harfbuzz.h"

#ifdef HAVE_HARFBUZZ

#include <errno.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "font/font.h"
#include "preview/runs.h"

/* HarfBuzz positions are integers. These many to a font unit keep the fractions of a variable font. */
enum { SUBUNITS = 64 };

enum { STARTS_CLUSTER = 1, LACKS_GLYPH = 2 };

struct fcv_harfbuzz {
    fcv_font *source;
    hb_font_t *font;
    hb_buffer_t *buffer;
    hb_language_t language;
    hb_feature_t *features;
    size_t feature_count, feature_capacity;
    fcv_runs runs;
    uint8_t *cluster_flags;
    size_t flag_capacity;
};

static hb_blob_t *get_table(hb_face_t *face, hb_tag_t tag, void *source)
{
    (void)face;
    char name[5] = "";
    hb_tag_to_string(tag, name);
    fcv_bytes table = fcv_tables_get(fcv_font_tables(source), name);
    return hb_blob_create((const char *)table.data, (unsigned)table.size, HB_MEMORY_MODE_READONLY, NULL, NULL);
}

static hb_bool_t get_glyph(hb_font_t *font, void *source, hb_codepoint_t character, hb_codepoint_t *glyph, void *unused)
{
    (void)font, (void)unused;
    return fcv_font_find_character(source, character, glyph, NULL) == FCV_OK;
}

static hb_position_t to_position(double units)
{
    return (hb_position_t)fcv_round(fmax(-FCV_MAX_COORDINATE, fmin(units, FCV_MAX_COORDINATE)) * SUBUNITS);
}

static hb_position_t get_advance(hb_font_t *font, void *source, hb_codepoint_t glyph, void *unused)
{
    (void)font, (void)unused;
    return to_position(fcv_font_glyph_advance(source, glyph));
}

static hb_position_t get_kerning(hb_font_t *font, void *source, hb_codepoint_t left, hb_codepoint_t right, void *unused)
{
    (void)font, (void)unused;
    return to_position(fcv_font_kerning(source, left, right));
}

/* Type 1 and bare CFF fonts have no cmap, hmtx or kern table for HarfBuzz to read. */
static void supply_metrics(fcv_harfbuzz *shaper)
{
    hb_font_funcs_t *functions = hb_font_funcs_create();
    hb_font_funcs_set_nominal_glyph_func(functions, get_glyph, NULL, NULL);
    hb_font_funcs_set_glyph_h_advance_func(functions, get_advance, NULL, NULL);
    hb_font_funcs_set_glyph_h_kerning_func(functions, get_kerning, NULL, NULL);
    hb_font_t *tables = shaper->font;
    shaper->font = hb_font_create_sub_font(tables);
    hb_font_set_funcs(shaper->font, functions, shaper->source, NULL);
    hb_font_funcs_destroy(functions);
    hb_font_destroy(tables);
}

static void make_font(fcv_harfbuzz *shaper)
{
    fcv_font *source = shaper->source;
    hb_face_t *face = hb_face_create_for_tables(get_table, source, NULL);
    hb_face_set_upem(face, fcv_font_units_per_em(source));
    hb_face_set_glyph_count(face, fcv_font_glyph_count(source));
    shaper->font = hb_font_create(face);
    hb_face_destroy(face);
    hb_position_t em = to_position(fcv_font_units_per_em(source));
    hb_font_set_scale(shaper->font, em, em);

    int coordinates[FCV_MAX_AXES];
    const fcv_location *location = fcv_font_location(source);
    for (unsigned i = 0; i < fcv_font_axis_count(source); i++)
        coordinates[i] = (int)fcv_round(location->normalized[i] * 16384);
    if (location->chosen)
        hb_font_set_var_coords_normalized(shaper->font, coordinates, fcv_font_axis_count(source));
    if (!fcv_tables_has(fcv_font_tables(source), "cmap") || !fcv_tables_has(fcv_font_tables(source), "hmtx"))
        supply_metrics(shaper);
}

static fcv_status parse_features(fcv_harfbuzz *shaper, const char *list, fcv_error *error)
{
    while (list && *(list += strspn(list, ", "))) {
        int length = (int)strcspn(list, ", ");
        if (!FCV_RESERVE(shaper->features, shaper->feature_capacity, shaper->feature_count + 1))
            return fcv_fail_memory(error);
        if (!hb_feature_from_string(list, length, &shaper->features[shaper->feature_count++]))
            return fcv_fail(error, FCV_ERROR_ARGUMENT,
                            "'%.*s' is not a feature; write a list such as smcp,-liga,salt=2", length, list);
        list += length;
    }
    return FCV_OK;
}

/* Where an allocation fails, HarfBuzz carries on with an empty object, and only errno shows it. */
static fcv_status check_memory(fcv_error *error)
{
    return errno == ENOMEM ? fcv_fail_memory(error) : FCV_OK;
}

fcv_status fcv_harfbuzz_new(fcv_font *font, const fcv_preview_settings *settings, fcv_harfbuzz **result,
                            fcv_error *error)
{
    fcv_harfbuzz *shaper = *result = fcv_allocate(1, sizeof *shaper);
    if (!shaper)
        return fcv_fail_memory(error);
    errno = 0;
    shaper->source = font;
    shaper->buffer = hb_buffer_create();
    shaper->language = hb_language_from_string(settings->language, -1);
    make_font(shaper);
    fcv_status status = check_memory(error);
    return status == FCV_OK ? parse_features(shaper, settings->features, error) : status;
}

void fcv_harfbuzz_free(fcv_harfbuzz *shaper)
{
    if (!shaper)
        return;
    hb_buffer_destroy(shaper->buffer);
    hb_font_destroy(shaper->font);
    fcv_runs_release(&shaper->runs);
    free(shaper->features);
    free(shaper->cluster_flags);
    free(shaper);
}

/* HarfBuzz makes up some characters from others, so one is lacking only if its cluster came out with glyph 0. */
static fcv_status find_missing(fcv_harfbuzz *shaper, const uint32_t *line, const fcv_run *run,
                               fcv_preview_report *report, fcv_error *error)
{
    if (!FCV_RESERVE(shaper->cluster_flags, shaper->flag_capacity, run->end))
        return fcv_fail_memory(error);
    uint8_t *flags = shaper->cluster_flags, cluster = 0;
    memset(flags + run->start, 0, run->end - run->start);
    unsigned count;
    const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(shaper->buffer, &count);
    for (unsigned i = 0; i < count; i++)
        if (glyphs[i].cluster < run->end)
            flags[glyphs[i].cluster] |= glyphs[i].codepoint ? STARTS_CLUSTER : STARTS_CLUSTER | LACKS_GLYPH;
    fcv_status status = FCV_OK;
    for (size_t i = run->start; i < run->end && status == FCV_OK; i++) {
        hb_codepoint_t glyph;
        cluster = flags[i] ? flags[i] : cluster;
        if (cluster & LACKS_GLYPH && !fcv_is_invisible(line[i]) &&
            !hb_font_get_nominal_glyph(shaper->font, line[i], &glyph))
            status = fcv_preview_report_add_missing(report, line[i], error);
    }
    return status;
}

static fcv_status shape_run(fcv_harfbuzz *shaper, const uint32_t *line, size_t length, const fcv_run *run,
                            fcv_error *error)
{
    hb_buffer_t *buffer = shaper->buffer;
    hb_buffer_clear_contents(buffer);
    hb_buffer_set_flags(buffer,
                        (run->start == 0 ? HB_BUFFER_FLAG_BOT : 0) | (run->end == length ? HB_BUFFER_FLAG_EOT : 0));
    hb_buffer_set_cluster_level(buffer, HB_BUFFER_CLUSTER_LEVEL_MONOTONE_CHARACTERS);
    hb_buffer_set_direction(buffer, run->level % 2 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_buffer_set_script(buffer, run->script);
    hb_buffer_set_language(buffer, shaper->language);
    hb_buffer_add_codepoints(buffer, line, (int)length, (unsigned)run->start, (int)(run->end - run->start));
    fcv_status status = check_memory(error);
    if (status != FCV_OK)
        return status;
    /* Naming the shaper keeps the result the same whichever others HarfBuzz was built with. */
    static const char *const shapers[] = {"ot", NULL};
    bool done = hb_shape_full(shaper->font, buffer, shaper->features, (unsigned)shaper->feature_count, shapers);
    status = check_memory(error);
    if (status == FCV_OK && (!done || !hb_buffer_allocation_successful(buffer)))
        return fcv_fail(error, FCV_ERROR_LIMIT, "the font's layout rules pass HarfBuzz's limits on this text");
    return status;
}

static fcv_status add_glyphs(const fcv_harfbuzz *shaper, fcv_shaped_text *shaped, fcv_error *error)
{
    unsigned count;
    const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(shaper->buffer, &count);
    const hb_glyph_position_t *positions = hb_buffer_get_glyph_positions(shaper->buffer, NULL);
    fcv_status status = FCV_OK;
    for (unsigned i = 0; i < count && status == FCV_OK; i++) {
        fcv_point offset = {(double)positions[i].x_offset / SUBUNITS, (double)positions[i].y_offset / SUBUNITS};
        status =
            fcv_shaped_text_add(shaped, glyphs[i].codepoint, offset, (double)positions[i].x_advance / SUBUNITS, error);
    }
    return status;
}

/* Each mark looks back for its base, so a pile of them takes HarfBuzz quadratic time. */
static fcv_status check_marks(const uint32_t *line, size_t length, fcv_error *error)
{
    hb_unicode_funcs_t *unicode = hb_unicode_funcs_get_default();
    for (size_t i = 0, marks = 0; i < length; i++) {
        hb_unicode_general_category_t category = hb_unicode_general_category(unicode, line[i]);
        bool attaches = category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
                        category == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK ||
                        category == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK || fcv_is_invisible(line[i]);
        marks = attaches ? marks + 1 : 0;
        if (marks > FCV_MAX_COMBINING_MARKS)
            return fcv_fail(error, FCV_ERROR_LIMIT,
                            "the text passes the limit of %d combining marks in a row (FCV_MAX_COMBINING_MARKS)",
                            FCV_MAX_COMBINING_MARKS);
    }
    return FCV_OK;
}

fcv_status fcv_harfbuzz_shape_line(fcv_harfbuzz *shaper, const uint32_t *line, size_t length, fcv_shaped_text *shaped,
                                   fcv_preview_report *report, fcv_error *error)
{
    errno = 0;
    fcv_status status = check_marks(line, length, error);
    if (status == FCV_OK)
        status = fcv_find_runs(line, length, &shaper->runs, error);
    shaped->lines[shaped->line_count - 1].right_to_left = shaper->runs.right_to_left;
    for (size_t i = 0; i < shaper->runs.count && status == FCV_OK; i++) {
        const fcv_run *run = &shaper->runs.items[i];
        status = shape_run(shaper, line, length, run, error);
        if (status == FCV_OK)
            status = add_glyphs(shaper, shaped, error);
        if (status == FCV_OK)
            status = find_missing(shaper, line, run, report, error);
    }
    return status;
}

#else

fcv_status fcv_harfbuzz_new(fcv_font *font, const fcv_preview_settings *settings, fcv_harfbuzz **shaper,
                            fcv_error *error)
{
    (void)font, (void)settings, (void)error;
    *shaper = NULL;
    return FCV_OK;
}

void fcv_harfbuzz_free(fcv_harfbuzz *shaper)
{
    (void)shaper;
}

fcv_status fcv_harfbuzz_shape_line(fcv_harfbuzz *shaper, const uint32_t *line, size_t length, fcv_shaped_text *shaped,
                                   fcv_preview_report *report, fcv_error *error)
{
    (void)shaper, (void)line, (void)length, (void)shaped, (void)report;
    return fcv_fail(error, FCV_ERROR_UNSUPPORTED, "this build lacks HarfBuzz");
}

#endif
