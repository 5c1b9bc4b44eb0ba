#include "preview/report.h"

#include <inttypes.h>

#include "base/memory.h"
#include "base/text.h"
#include "font/font.h"
#include "preview/color.h"

enum { UNICODE_SIZE = 0x110000, MISSING_SHOWN = 12 };

void fcv_preview_report_release(fcv_preview_report *report)
{
    free(report->glyphs);
    free(report->missing);
    free(report->is_missing);
    fcv_notes_release(&report->warnings);
}

void fcv_preview_report_free(fcv_preview_report *report)
{
    if (report)
        fcv_preview_report_release(report);
    free(report);
}

/* Sets a bit, and returns whether it was clear. */
static bool is_first_visit(uint8_t *bits, uint32_t index)
{
    bool first = !(bits[index / 8] >> index % 8 & 1);
    bits[index / 8] |= (uint8_t)(1 << index % 8);
    return first;
}

fcv_status fcv_preview_report_add_missing(fcv_preview_report *report, uint32_t character, fcv_error *error)
{
    if (!report->is_missing)
        report->is_missing = fcv_allocate(UNICODE_SIZE / 8, 1);
    if (!report->is_missing || !FCV_RESERVE(report->missing, report->missing_capacity, report->missing_count + 1))
        return fcv_fail_memory(error);
    if (is_first_visit(report->is_missing, character))
        report->missing[report->missing_count++] = character;
    return FCV_OK;
}

static fcv_status warn_of_missing(fcv_preview_report *report, fcv_error *error)
{
    fcv_buffer list = {0};
    for (size_t i = 0; i < FCV_MIN(report->missing_count, MISSING_SHOWN); i++) {
        fcv_write_format(&list, "%sU+%04" PRIX32 " (", i ? ", " : "", report->missing[i]);
        fcv_write_utf8(&list, report->missing[i]);
        fcv_write_u8(&list, ')');
    }
    if (report->missing_count > MISSING_SHOWN)
        fcv_write_format(&list, " and %zu more", report->missing_count - MISSING_SHOWN);
    if (report->missing_count)
        fcv_note(&report->warnings, "the font lacks %s; its missing-character glyph is drawn instead",
                 fcv_buffer_string(&list));
    fcv_status status = fcv_buffer_status(&list, error);
    fcv_buffer_release(&list);
    return status;
}

typedef struct picture_tally {
    size_t counts[FCV_PICTURE_KINDS];
    unsigned first_glyphs[FCV_PICTURE_KINDS];
    bool any_ink;
} picture_tally;

static fcv_status count_pictures(const fcv_preview_report *report, fcv_font *font, picture_tally *tally,
                                 fcv_error *error)
{
    uint8_t *seen = fcv_allocate(fcv_font_glyph_count(font) / 8 + 1, 1);
    if (!seen)
        return fcv_fail_memory(error);
    for (size_t i = 0; i < report->glyph_count; i++) {
        unsigned glyph = report->glyphs[i].glyph;
        tally->any_ink |= report->glyphs[i].width > 0;
        if (!is_first_visit(seen, glyph))
            continue;
        fcv_picture_kind kind = fcv_glyph_picture(fcv_font_tables(font), glyph);
        if (tally->counts[kind]++ == 0)
            tally->first_glyphs[kind] = glyph;
    }
    free(seen);
    return FCV_OK;
}

static fcv_status warn_of_pictures(fcv_preview_report *report, fcv_font *font, fcv_error *error)
{
    picture_tally tally = {0};
    fcv_status status = count_pictures(report, font, &tally, error);
    for (int kind = FCV_PICTURE_NONE + 1; kind < FCV_PICTURE_KINDS && status == FCV_OK; kind++) {
        if (!tally.counts[kind])
            continue;
        fcv_error cause;
        fcv_error_set(&cause, FCV_ERROR_UNSUPPORTED, "cannot draw its %s", fcv_picture_name((fcv_picture_kind)kind));
        if (tally.counts[kind] > 1)
            fcv_error_append(&cause, ", nor those of %zu more", tally.counts[kind] - 1);
        fcv_font_blame_glyph(font, tally.first_glyphs[kind], &cause);
        if (tally.any_ink)
            fcv_note(&report->warnings, "%s; only plain outlines are shown", cause.message);
        else
            status = fcv_fail(error, FCV_ERROR_UNSUPPORTED, "%s, and there is no plain outline to show", cause.message);
    }
    return status;
}

fcv_status fcv_preview_report_conclude(fcv_preview_report *report, fcv_font *font, fcv_error *error)
{
    fcv_status status = warn_of_missing(report, error);
    if (status == FCV_OK)
        status = warn_of_pictures(report, font, error);
    return status == FCV_OK && report->warnings.failed ? fcv_fail_memory(error) : status;
}

unsigned fcv_preview_report_width(const fcv_preview_report *report)
{
    return report->width;
}

unsigned fcv_preview_report_height(const fcv_preview_report *report)
{
    return report->height;
}

size_t fcv_preview_report_glyph_count(const fcv_preview_report *report)
{
    return report->glyph_count;
}

const fcv_drawn_glyph *fcv_preview_report_glyph(const fcv_preview_report *report, size_t index)
{
    return index < report->glyph_count ? &report->glyphs[index] : NULL;
}

const uint32_t *fcv_preview_report_missing(const fcv_preview_report *report, size_t *count)
{
    *count = report->missing_count;
    return report->missing;
}

size_t fcv_preview_report_warning_count(const fcv_preview_report *report)
{
    return report->warnings.count;
}

const char *fcv_preview_report_warning(const fcv_preview_report *report, size_t index)
{
    return fcv_notes_line(&report->warnings, index);
}
