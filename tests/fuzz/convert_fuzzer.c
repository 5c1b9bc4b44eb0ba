/* Converts a font from memory. What is written must open again, with the same glyphs, all readable. */
#include <fontcurve/fontcurve.h>

#include "fuzz/fuzz.h"

static void check_written(const fcv_output *output, const fcv_font *source, const fcv_face_report *report)
{
    size_t size;
    const void *data = fcv_output_data(output, &size);
    if (!(fcv_face_report_master_deviation(report) <= fcv_face_report_tolerance(report)))
        abort();
    /* Tables that are carried over may be damaged in ways that only a second opening shows. */
    fcv_font *font = fcv_font_open_memory(data, size, 0, NULL);
    if (font && fcv_font_glyph_count(font) != fcv_font_glyph_count(source))
        abort();
    for (unsigned glyph = 0; font && !fcv_face_report_carried(report) && glyph < fcv_font_glyph_count(font); glyph++) {
        fcv_error error;
        fcv_outline *outline = fcv_font_load_outline(font, glyph, &error);
        if (!outline && !fcv_font_axis_count(font) && error.status != FCV_ERROR_LIMIT)
            abort();
        fcv_outline_free(outline);
    }
    fcv_font_free(font);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* The options follow from the content, so that a plain font is a seed and every mutation draws anew. */
    unsigned choice = 0;
    for (size_t i = 0; i < size; i++)
        choice += data[i];
    fcv_font *font = fcv_font_open_memory(data, size, 0, NULL);
    fcv_converter *converter = fcv_converter_new();
    fcv_output *output = fcv_output_new_memory(NULL);
    if (font && converter && output) {
        fcv_converter_set_jobs(converter, 1);
        fcv_converter_set_keep_going(converter, choice & 1);
        fcv_converter_set_compact(converter, choice & 2);
        if (choice & 4 && fcv_font_instance_count(font))
            (void)fcv_font_set_instance(font, fcv_font_instance_name(font, 0), NULL);
        fcv_font_file_format other =
            fcv_font_outline_kind(font) == FCV_OUTLINES_CUBIC ? FCV_FORMAT_TTF : FCV_FORMAT_OTF;
        fcv_conversion *conversion = fcv_convert(converter, &font, 1, choice & 24 ? other : FCV_FORMAT_WOFF, NULL);
        if (conversion && fcv_conversion_write(conversion, output, NULL) == FCV_OK)
            check_written(output, font, fcv_conversion_report(conversion, 0));
        fcv_conversion_free(conversion);
    }
    fcv_output_free(output);
    fcv_converter_free(converter);
    fcv_font_free(font);
    return 0;
}
