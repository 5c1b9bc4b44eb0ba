#include "preview/shape.h"

#include "preview/harfbuzz.h"

void fcv_shaped_text_release(fcv_shaped_text *shaped)
{
    free(shaped->glyphs);
    free(shaped->lines);
}

fcv_status fcv_shaped_text_add(fcv_shaped_text *shaped, unsigned glyph, fcv_point offset, double advance,
                               fcv_error *error)
{
    if (shaped->glyph_count == FCV_MAX_IMAGE_MARKS)
        return fcv_fail_too_many_marks(error);
    if (!FCV_RESERVE(shaped->glyphs, shaped->glyph_capacity, shaped->glyph_count + 1))
        return fcv_fail_memory(error);
    fcv_shaped_line *line = &shaped->lines[shaped->line_count - 1];
    shaped->glyphs[shaped->glyph_count++] = (fcv_shaped_glyph){glyph, {line->width + offset.x, offset.y}, advance};
    line->end = shaped->glyph_count;
    line->width += advance;
    shaped->width = FCV_MAX(shaped->width, line->width);
    return FCV_OK;
}

typedef struct character_range {
    uint32_t first, last;
} character_range;

static bool in_ranges(uint32_t character, const character_range *ranges, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (ranges[i].first <= character && character <= ranges[i].last)
            return true;
    return false;
}

/* The common ones among Unicode's default-ignorable code points. */
bool fcv_is_invisible(uint32_t character)
{
    static const character_range ranges[] = {{0xAD, 0xAD},     {0x34F, 0x34F},   {0x61C, 0x61C},   {0x200B, 0x200F},
                                             {0x202A, 0x202E}, {0x2060, 0x206F}, {0xFE00, 0xFE0F}, {0xE0000, 0xE0FFF}};
    return in_ranges(character, ranges, FCV_COUNT(ranges));
}

/* Combining marks, and the main blocks of scripts that run right to left or change their letters' forms. */
static bool needs_shaping(uint32_t character)
{
    static const character_range ranges[] = {{0x300, 0x36F}, {0x590, 0x109F}, {0x1780, 0x18AF}, {0xFB1D, 0xFDFF}};
    return in_ranges(character, ranges, FCV_COUNT(ranges));
}

static void kern_last_glyph(fcv_font *font, fcv_shaped_text *shaped, unsigned next)
{
    fcv_shaped_glyph *last = &shaped->glyphs[shaped->glyph_count - 1];
    double kerning = fcv_font_kerning(font, last->glyph, next);
    last->advance += kerning;
    shaped->lines[shaped->line_count - 1].width += kerning;
}

static fcv_status set_plain_line(fcv_canvas *canvas, const uint32_t *line, size_t length, fcv_shaped_text *shaped,
                                 fcv_error *error)
{
    size_t first = shaped->glyph_count;
    fcv_status status = FCV_OK;
    for (size_t i = 0; i < length && status == FCV_OK; i++) {
        if (fcv_is_invisible(line[i]))
            continue;
        unsigned glyph = 0;
        if (fcv_font_find_character(canvas->font, line[i], &glyph, NULL) != FCV_OK)
            status = fcv_preview_report_add_missing(&canvas->report, line[i], error);
        if (shaped->glyph_count > first)
            kern_last_glyph(canvas->font, shaped, glyph);
        fcv_glyph_extent extent;
        if (status == FCV_OK)
            status = fcv_canvas_measure(canvas, glyph, &extent, error);
        if (status == FCV_OK)
            status = fcv_shaped_text_add(shaped, glyph, (fcv_point){0, 0}, extent.advance, error);
    }
    return status;
}

/* Says what is lost where shaping was wanted and cannot be had. */
static fcv_status check_plain(const fcv_preview_settings *settings, const fcv_text *text, fcv_preview_report *report,
                              fcv_error *error)
{
    if (settings->features || settings->language)
        return settings->shaping
                   ? fcv_fail(error, FCV_ERROR_UNSUPPORTED,
                              "features and languages need HarfBuzz, which this build lacks")
                   : fcv_fail(error, FCV_ERROR_ARGUMENT, "features and languages need shaping, which is switched off");
    for (size_t i = 0; i < text->count && settings->shaping; i++) {
        if (needs_shaping(text->characters[i])) {
            fcv_note(&report->warnings,
                     "this build lacks HarfBuzz, so marks, joined letters and right-to-left text are not shaped");
            break;
        }
    }
    return FCV_OK;
}

static fcv_status start_line(fcv_shaped_text *shaped, fcv_error *error)
{
    if (!FCV_RESERVE(shaped->lines, shaped->line_capacity, shaped->line_count + 1))
        return fcv_fail_memory(error);
    shaped->lines[shaped->line_count++] = (fcv_shaped_line){.end = shaped->glyph_count};
    return FCV_OK;
}

fcv_status fcv_shape_text(fcv_canvas *canvas, const fcv_text *text, fcv_shaped_text *shaped, fcv_error *error)
{
    const fcv_preview_settings *settings = canvas->settings;
    shaped->glyph_count = shaped->line_count = 0;
    shaped->width = 0;
    fcv_harfbuzz *harfbuzz = NULL;
    fcv_status status = settings->shaping ? fcv_harfbuzz_new(canvas->font, settings, &harfbuzz, error) : FCV_OK;
    if (status == FCV_OK && !harfbuzz)
        status = check_plain(settings, text, &canvas->report, error);
    for (size_t start = 0, end = 0; start < text->count && status == FCV_OK; start = ++end) {
        while (text->characters[end] != '\n')
            end++;
        const uint32_t *line = text->characters + start;
        status = start_line(shaped, error);
        if (status == FCV_OK && end > start)
            status = harfbuzz ? fcv_harfbuzz_shape_line(harfbuzz, line, end - start, shaped, &canvas->report, error)
                              : set_plain_line(canvas, line, end - start, shaped, error);
    }
    fcv_harfbuzz_free(harfbuzz);
    return status;
}
