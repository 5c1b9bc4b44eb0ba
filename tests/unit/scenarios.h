/* Whole jobs through the public API, each of which writes its result to an output. */
#ifndef FCV_TESTS_SCENARIOS_H
#define FCV_TESTS_SCENARIOS_H

#include <stdio.h>
#include <string.h>

#include <fontcurve/fontcurve.h>

typedef struct scenario scenario;

struct scenario {
    const char *name;
    fcv_status (*run)(const scenario *job, fcv_font *font, fcv_output *output, fcv_error *error);
    const char *font, *location;
    int format;
    bool option;
};

static inline fcv_status out_of_memory(fcv_error *error)
{
    *error = (fcv_error){FCV_ERROR_MEMORY, "out of memory"};
    return error->status;
}

static inline fcv_status write_report(const fcv_face_report *report, fcv_output *output, fcv_error *error)
{
    fcv_status status = FCV_OK;
    const char *line;
    for (size_t i = 0; status == FCV_OK && (line = fcv_face_report_warning(report, i)); i++)
        status = fcv_output_write(output, line, strlen(line), error);
    for (size_t i = 0; status == FCV_OK && (line = fcv_face_report_dropped_table(report, i)); i++)
        status = fcv_output_write(output, line, strlen(line), error);
    return status;
}

/* The option is --compact. */
static inline fcv_status run_convert(const scenario *job, fcv_font *font, fcv_output *output, fcv_error *error)
{
    fcv_converter *converter = fcv_converter_new();
    if (!converter)
        return out_of_memory(error);
    fcv_converter_set_jobs(converter, 1);
    fcv_converter_set_compact(converter, job->option);
    size_t count = fcv_font_face_count(font) > 1 ? 2 : 1;
    fcv_font *fonts[] = {font, count > 1 ? fcv_font_open_face(font, 1, error) : NULL};
    fcv_conversion *conversion =
        fonts[count - 1] ? fcv_convert(converter, fonts, count, (fcv_font_file_format)job->format, error) : NULL;
    fcv_status status = conversion ? fcv_conversion_write(conversion, output, error) : error->status;
    if (conversion && status == FCV_OK)
        status = write_report(fcv_conversion_report(conversion, 0), output, error);
    fcv_conversion_free(conversion);
    fcv_font_free(fonts[1]);
    fcv_converter_free(converter);
    return status;
}

/* The option draws a sheet, and not a text. */
static inline fcv_status run_preview(const scenario *job, fcv_font *font, fcv_output *output, fcv_error *error)
{
    static const unsigned glyphs[] = {0, 1, 2};
    static const char text[] = "ABC\nfi \xD7\x90";
    fcv_preview_settings *settings = fcv_preview_settings_new();
    if (!settings)
        return out_of_memory(error);
    fcv_preview_set_format(settings, (fcv_image_format)job->format);
    fcv_preview_set_size(settings, 12.5);
    fcv_preview_report *report = job->option ? fcv_preview_sheet(font, glyphs, 3, settings, output, error)
                                             : fcv_preview_text(font, text, strlen(text), settings, output, error);
    fcv_status status = report ? FCV_OK : error->status;
    fcv_preview_report_free(report);
    fcv_preview_settings_free(settings);
    return status;
}

/* Against another font, by fill and as a picture with the option, and as a page without. */
static inline fcv_status run_compare(const scenario *job, fcv_font *font, fcv_output *output, fcv_error *error)
{
    fcv_compare_options *options = fcv_compare_options_new();
    if (!options)
        return out_of_memory(error);
    fcv_compare_options_set_jobs(options, 1);
    fcv_compare_options_set_by(options, job->option ? FCV_COMPARE_BY_FILL : FCV_COMPARE_BY_CURVES);
    fcv_font *other = fcv_font_open(FONTS_DIR "/edge/variable_components.ttf", 0, error);
    fcv_comparison *comparison = other ? fcv_compare(font, other, options, error) : NULL;
    fcv_status status = !comparison   ? error->status
                        : job->option ? fcv_comparison_write_image(comparison, 1, FCV_IMAGE_SVG, output, error)
                                      : fcv_comparison_write_html(comparison, "a", "b", 2, output, error);
    fcv_comparison_free(comparison);
    fcv_font_free(other);
    fcv_compare_options_free(options);
    return status;
}

static inline fcv_status run_inspect(const scenario *job, fcv_font *font, fcv_output *output, fcv_error *error)
{
    fcv_converter *converter = fcv_converter_new();
    if (!converter)
        return out_of_memory(error);
    fcv_converter_set_outlines(converter, FCV_OUTLINES_QUADRATIC);
    fcv_inspection *inspection = fcv_inspect(font, 3, converter, error);
    fcv_status status = inspection
                            ? fcv_inspection_write_image(inspection, (fcv_image_format)job->format, output, error)
                            : error->status;
    fcv_inspection_free(inspection);
    fcv_converter_free(converter);
    return status;
}

static inline void plot_piece(void *plot, const fcv_bezier *piece)
{
    fcv_plot_add_curve(plot, FCV_PLOT_RESULT, piece);
}

static inline void plot_crossing(void *plot, double t, double u)
{
    fcv_plot_add_points(plot, FCV_PLOT_ORIGINAL, &(fcv_vector){t, u, 0}, 1);
}

/* Has no use for the font. */
static inline fcv_status run_curves(const scenario *job, fcv_font *font, fcv_output *output, fcv_error *error)
{
    (void)font;
    static const fcv_vector points[] = {{-2, 0, 0}, {0, 0.5, 0}, {1, -0.5, 0}, {2, 1, 0}};
    fcv_plot *plot = fcv_plot_new(2, error);
    fcv_bezier *arc = plot ? fcv_bezier_new_arc((fcv_point){0, 0}, 1.5, 0, 5, error) : NULL;
    fcv_bezier *wave = arc ? fcv_bezier_new_through(2, points, NULL, 4, error) : NULL;
    fcv_bezier *tail = wave ? fcv_bezier_split(wave, 0.5, error) : NULL;
    fcv_basis_table *table = tail ? fcv_basis_table_new(3, 9, error) : NULL;
    fcv_status status = table ? fcv_bezier_intersect(arc, wave, plot_crossing, plot, error) : error->status;
    if (table && status == FCV_OK)
        status = fcv_bezier_approximate(arc, 3, 0.01, plot_piece, plot, error);
    if (table && status == FCV_OK) {
        fcv_plot_add_construction(plot, FCV_PLOT_ORIGINAL, tail, 0.25);
        status = fcv_plot_write(plot, (fcv_image_format)job->format, output, error);
    }
    fcv_basis_table_free(table);
    fcv_bezier_free(tail);
    fcv_bezier_free(wave);
    fcv_bezier_free(arc);
    fcv_plot_free(plot);
    return status;
}

static const scenario scenarios[] = {
    {"cubic to quadratic", run_convert, "curves.otf", NULL, FCV_FORMAT_TTF, false},
    {"quadratic to cubic", run_convert, "components.ttf", NULL, FCV_FORMAT_OTF, false},
    {"compact", run_convert, "contours.ttf", NULL, FCV_FORMAT_OTF, true},
    {"contour points", run_convert, "points.ttf", NULL, FCV_FORMAT_OTF, false},
    {"vertical metrics", run_convert, "vertical.ttf", NULL, FCV_FORMAT_OTF, false},
    {"collection", run_convert, "shared.otc", NULL, FCV_FORMAT_TTC, false},
    {"WOFF", run_convert, "hinted.ttf", NULL, FCV_FORMAT_WOFF, false},
    {"Type 1 with an AFM", run_convert, "type1.pfa", NULL, FCV_FORMAT_OTF, false},
    {"CID-keyed Type 1", run_convert, "type1_cid.ps", NULL, FCV_FORMAT_TTF, false},
    {"gvar to CFF2", run_convert, "variable_components.ttf", NULL, FCV_FORMAT_OTF, false},
    {"CFF2 to gvar", run_convert, "variable_midpoint.otf", NULL, FCV_FORMAT_TTF, false},
    {"instance", run_convert, "variable_midpoint.otf", "wght=650.5", FCV_FORMAT_OTF, false},
#ifdef HAVE_BROTLI
    {"WOFF2", run_convert, "components.ttf", NULL, FCV_FORMAT_WOFF2, false},
#endif
    {"instance with layout", run_convert, "variable_layout.ttf", "wght=650.5", FCV_FORMAT_TTF, false},
    {"text", run_preview, "curves.otf", NULL, FCV_IMAGE_PNG, false},
    {"colour text", run_preview, "color.ttf", NULL, FCV_IMAGE_SVG, false},
    {"sheet", run_preview, "contours.ttf", NULL, FCV_IMAGE_PNG, true},
    {"comparison page", run_compare, "variable_components.ttf", NULL, 0, false},
    {"comparison by fill", run_compare, "contours.ttf", NULL, 0, true},
    {"curves", run_curves, "kern.ttf", NULL, FCV_IMAGE_SVG, false},
    {"inspection", run_inspect, "curves.otf", NULL, FCV_IMAGE_SVG, false},
};

enum { SCENARIO_COUNT = sizeof scenarios / sizeof *scenarios };

/* Runs a job from opening to freeing, and gives the FNV-1a hash of what it wrote. */
static inline fcv_status run_scenario(const scenario *job, uint64_t *hash, fcv_error *error)
{
    char path[4096];
    (void)snprintf(path, sizeof path, FONTS_DIR "/edge/%s", job->font);
    *error = (fcv_error){0};
    fcv_font *font = fcv_font_open(path, 0, error);
    bool placed = font && (!job->location || fcv_font_set_variations(font, job->location, error) == FCV_OK);
    fcv_output *output = placed ? fcv_output_new_memory(error) : NULL;
    fcv_status status = output ? job->run(job, font, output, error) : error->status;
    size_t size = 0;
    const uint8_t *data = output ? fcv_output_data(output, &size) : NULL;
    *hash = 14695981039346656037u;
    for (size_t i = 0; i < size; i++)
        *hash = (*hash ^ data[i]) * 1099511628211u;
    fcv_output_free(output);
    fcv_font_free(font);
    return status;
}

#endif
