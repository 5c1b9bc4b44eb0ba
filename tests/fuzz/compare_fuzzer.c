/* Compares a font from memory with itself, and with a copy that has one byte changed. Then inspects a glyph. */
#include <math.h>
#include <string.h>

#include <fontcurve/fontcurve.h>

#include "fuzz/fuzz.h"

enum { MOST_GLYPHS = 6 };

static void check_report(fcv_comparison *comparison, bool same_font, fcv_output *output)
{
    const fcv_comparison_summary *summary = fcv_comparison_get_summary(comparison);
    if (same_font && (summary->differs || summary->max_deviation != 0))
        abort();
    double before = summary->max_deviation;
    for (size_t rank = 0; rank < summary->glyphs_compared; rank++) {
        const fcv_glyph_comparison *glyph = fcv_comparison_glyph(comparison, rank);
        double apart = hypot(glyph->at[0].x - glyph->at[1].x, glyph->at[0].y - glyph->at[1].y);
        if (!(glyph->deviation <= before && fabs(apart - glyph->deviation) < 0.01 && glyph->area >= 0))
            abort();
        before = glyph->deviation;
    }
    (void)fcv_comparison_write_html(comparison, NULL, NULL, 1, output, NULL);
}

static void compare(fcv_font *first, fcv_font *second, unsigned choice, fcv_output *output)
{
    fcv_compare_options *options = fcv_compare_options_new();
    if (!options)
        return;
    fcv_compare_options_set_jobs(options, 1);
    fcv_compare_options_set_match(options, choice & 1 ? FCV_MATCH_AUTOMATIC : (fcv_match)(choice >> 1 & 3));
    fcv_compare_options_set_by(options, choice & 8 ? FCV_COMPARE_BY_FILL : FCV_COMPARE_BY_CURVES);
    unsigned count = fcv_font_glyph_count(first);
    for (unsigned i = 0; i < MOST_GLYPHS && count > MOST_GLYPHS; i++)
        fcv_compare_options_select_glyph(options, (choice + i) % count);
    fcv_comparison *comparison = fcv_compare(first, second, options, NULL);
    if (comparison)
        check_report(comparison, first == second, output);
    fcv_comparison_free(comparison);
    fcv_compare_options_free(options);
}

static void inspect(fcv_font *font, unsigned choice, fcv_output *output)
{
    fcv_converter *converter = fcv_converter_new();
    if (!converter)
        return;
    fcv_converter_set_outlines(converter, (fcv_outline_kind)(choice % 3));
    fcv_inspection *inspection = fcv_inspect(font, choice / 3 % (fcv_font_glyph_count(font) + 1), converter, NULL);
    if (inspection)
        (void)fcv_inspection_write_image(inspection, FCV_IMAGE_SVG, output, NULL);
    fcv_inspection_free(inspection);
    fcv_converter_free(converter);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* The choices follow from the content, so that a plain font is a seed and every mutation draws anew. */
    unsigned choice = 0;
    for (size_t i = 0; i < size; i++)
        choice = 31 * choice + data[i];
    fcv_font *font = fcv_font_open_memory(data, size, 0, NULL);
    uint8_t *copy = font && size ? malloc(size) : NULL;
    fcv_output *output = fcv_output_new_memory(NULL);
    if (copy && output) {
        memcpy(copy, data, size);
        copy[(choice >> 4) % size] ^= 5;
        fcv_font *changed = fcv_font_open_memory(copy, size, 0, NULL);
        compare(font, font, choice, output);
        if (changed) {
            if (choice & 16 && fcv_font_instance_count(changed))
                (void)fcv_font_set_instance(changed, fcv_font_instance_name(changed, 0), NULL);
            compare(font, changed, choice, output);
        }
        inspect(font, choice, output);
        fcv_font_free(changed);
    }
    fcv_output_free(output);
    fcv_font_free(font);
    free(copy);
    return 0;
}
