/* Draws a glyph, a text and a sheet from a font in memory. The end of the input is also the text. */
#include <fontcurve/fontcurve.h>

#include "fuzz/fuzz.h"

enum { TEXT_BYTES = 40, SHEET_GLYPHS = 4, MOST_PIXELS = 1 << 20 };
enum { GLYPH, FIXED_TEXT, OWN_TEXT, SHEET, SUBJECTS };

typedef struct request {
    fcv_font *font;
    fcv_preview_settings *settings;
    unsigned glyphs[SHEET_GLYPHS];
    const uint8_t *text;
    size_t text_size;
} request;

static fcv_preview_report *draw(const request *job, int subject, fcv_output *output)
{
    static const char text[] = "ABC fin x\xCC\x81\n\xD7\x90 (1.5) \xD8\xB3\xD9\x84";
    if (subject == GLYPH)
        return fcv_preview_glyph(job->font, job->glyphs[0], job->settings, output, NULL);
    if (subject == FIXED_TEXT)
        return fcv_preview_text(job->font, text, sizeof text - 1, job->settings, output, NULL);
    if (subject == OWN_TEXT)
        return fcv_preview_text(job->font, job->text, job->text_size, job->settings, output, NULL);
    return fcv_preview_sheet(job->font, job->glyphs, SHEET_GLYPHS, job->settings, output, NULL);
}

/* Every glyph must lie within the picture. */
static void check_report(const fcv_preview_report *report)
{
    for (size_t i = 0; i < fcv_preview_report_glyph_count(report); i++) {
        const fcv_drawn_glyph *glyph = fcv_preview_report_glyph(report, i);
        double left = glyph->origin.x + glyph->left, top = glyph->origin.y - glyph->top;
        if (glyph->width && (left < -1 || top < -1 || left + glyph->width > fcv_preview_report_width(report) + 1 ||
                             top + glyph->height > fcv_preview_report_height(report) + 1))
            abort();
    }
}

/* Large pictures are only laid out: painting them is slow, and finds nothing new. */
static void try_subject(const request *job, int subject)
{
    fcv_preview_report *report = draw(job, subject, NULL);
    if (!report)
        return;
    check_report(report);
    fcv_output *output = fcv_output_new_memory(NULL);
    if (output && fcv_preview_report_width(report) * fcv_preview_report_height(report) <= MOST_PIXELS)
        fcv_preview_report_free(draw(job, subject, output));
    fcv_output_free(output);
    fcv_preview_report_free(report);
}

static void choose_settings(const request *job, unsigned choice)
{
    fcv_preview_set_size(job->settings, 5 + choice % 31);
    fcv_preview_set_format(job->settings, (fcv_image_format)(choice % 3));
    fcv_preview_set_shaping(job->settings, choice % 5 != 0);
    fcv_preview_set_one_bit(job->settings, choice % 21 == 0);
    fcv_preview_set_colors(job->settings, 0x203040FF, choice % 11 ? 0xFFFFFFFF : 0);
    if (choice & 1 && fcv_font_axis_count(job->font))
        (void)fcv_preview_set_axis_steps(job->settings, fcv_font_axis(job->font, 0)->tag, 2, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    unsigned choice = 0;
    for (size_t i = 0; i < size; i++)
        choice += data[i];
    request job = {.font = fcv_font_open_memory(data, size, 0, NULL), .settings = fcv_preview_settings_new()};
    if (job.font && job.settings) {
        job.text_size = size < TEXT_BYTES ? size : TEXT_BYTES;
        job.text = data + size - job.text_size;
        for (unsigned i = 0; i < SHEET_GLYPHS && fcv_font_glyph_count(job.font); i++)
            job.glyphs[i] = (choice + i) % fcv_font_glyph_count(job.font);
        choose_settings(&job, choice);
        for (int subject = 0; subject < SUBJECTS; subject++)
            try_subject(&job, subject);
    }
    fcv_preview_settings_free(job.settings);
    fcv_font_free(job.font);
    return 0;
}
