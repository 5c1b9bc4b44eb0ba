#include <string.h>

#include "convert_plan.h"
#include "image_format.h"
#include "json_geometry.h"

static const cli_option options[] = {
    {"char", 0, "C", "the glyph of a character, or of a code such as U+00E9"},
    {"glyph", 0, "NAME", "the glyph of this name"},
    {"gid", 0, "N", "the glyph with this id"},
    {"outlines", 0, "KIND", "show it as convert would write it: quadratic or cubic"},
    {"tolerance", 0, "UNITS", "with --outlines: as in convert"},
    {"compact", 0, NULL, "with --outlines cubic: as in convert"},
    {"output", 'o', "FILE", "draw it, as .png or .svg"},
    {"to", 0, "FORMAT", "png or svg, where the output's name does not tell"},
    {0},
};

static void write_segment(void *json, size_t contour, const fcv_segment *segment)
{
    json_begin_object(json, NULL);
    json_count(json, "contour", contour);
    json_begin_list(json, "points");
    for (int i = 0; i <= segment->degree; i++)
        json_point(json, NULL, segment->points[i]);
    json_end_list(json);
    json_end_object(json);
}

static void write_shape(json_writer *json, const fcv_inspection *inspection)
{
    const fcv_outline *outline = fcv_inspection_outline(inspection);
    json_number(json, "advance", fcv_inspection_advance(inspection));
    json_string(json, "path", fcv_inspection_path(inspection));
    json_box(json, "bounds", fcv_outline_bounds(outline));
    json_count(json, "contours", fcv_outline_contour_count(outline));
    json_begin_list(json, "points");
    for (size_t i = 0; i < fcv_inspection_point_count(inspection); i++) {
        const fcv_glyph_point *point = fcv_inspection_point(inspection, i);
        json_begin_object(json, NULL);
        json_number(json, "x", point->at.x);
        json_number(json, "y", point->at.y);
        json_bool(json, "on_curve", point->on_curve);
        json_count(json, "contour", point->contour);
        json_end_object(json);
    }
    json_end_list(json);
    json_begin_list(json, "segments");
    fcv_outline_visit(outline, write_segment, json);
    json_end_list(json);
}

static void print_json(const fcv_inspection *inspection, unsigned glyph)
{
    json_writer json = json_begin();
    json_count(&json, "gid", glyph);
    json_string(&json, "name", fcv_inspection_name(inspection));
    write_shape(&json, inspection);
    if (fcv_inspection_original(inspection)) {
        fcv_point at[2];
        json_number(&json, "deviation", fcv_inspection_deviation(inspection, at));
        json_point(&json, "at", at[0]);
        json_begin_object(&json, "original");
        write_shape(&json, fcv_inspection_original(inspection));
        json_end_object(&json);
    }
    json_end(&json);
}

static void print_segment(void *context, size_t contour, const fcv_segment *segment)
{
    static const char *const kinds[] = {"", "line", "quadratic", "cubic"};
    (void)context;
    printf("  %7zu  %-9s", contour, kinds[segment->degree]);
    for (int i = 0; i <= segment->degree; i++)
        printf("  %.8g,%.8g", segment->points[i].x, segment->points[i].y);
    putchar('\n');
}

static void print_summary(const fcv_inspection *inspection, unsigned glyph)
{
    const fcv_inspection *original = fcv_inspection_original(inspection);
    const fcv_outline *outline = fcv_inspection_outline(inspection);
    fcv_box box = fcv_outline_bounds(outline);
    cli_line(stdout, "%s (glyph %u)%s", fcv_inspection_name(inspection), glyph, original ? ", converted" : "");
    printf("  Advance    %g\n  Bounds     %g,%g to %g,%g\n", fcv_inspection_advance(inspection), box.x_min, box.y_min,
           box.x_max, box.y_max);
    printf("  Contours   %zu\n  Points     %zu", fcv_outline_contour_count(outline),
           fcv_inspection_point_count(inspection));
    if (original) {
        fcv_point at[2];
        double deviation = fcv_inspection_deviation(inspection, at);
        printf(", from %zu\n  Deviation  %.3f", fcv_inspection_point_count(original), deviation);
        if (deviation >= 0.0005)
            printf(" near %.0f,%.0f", at[0].x, at[0].y);
    }
    putchar('\n');
}

static void print_listing(const fcv_inspection *inspection)
{
    if (!fcv_inspection_point_count(inspection))
        return;
    printf("\n  %7s  %5s  %10s  %10s\n", "contour", "point", "x", "y");
    for (size_t i = 0; i < fcv_inspection_point_count(inspection); i++) {
        const fcv_glyph_point *point = fcv_inspection_point(inspection, i);
        printf("  %7zu  %5zu  %10.8g  %10.8g  %s\n", point->contour, i, point->at.x, point->at.y,
               point->on_curve ? "on" : "off");
    }
    printf("\n  %7s  %-9s  %s\n", "contour", "segment", "control points");
    fcv_outline_visit(fcv_inspection_outline(inspection), print_segment, NULL);
}

static bool draw(const cli_arguments *arguments, const fcv_inspection *inspection, const char *path)
{
    fcv_image_format format;
    fcv_output *output = cli_image_format(arguments, "to", path, &format) ? cli_open_output(arguments, path) : NULL;
    fcv_error error;
    return output &&
           cli_close_output(output, path, fcv_inspection_write_image(inspection, format, output, &error), &error);
}

static int show(const cli_arguments *arguments, fcv_font *font, const fcv_converter *converter)
{
    const char *path = cli_input_name(arguments->operands[0]), *picture = cli_value(arguments, "output");
    unsigned glyph;
    if (!cli_select_glyph(arguments, font, path, &glyph))
        return EXIT_TROUBLE;
    fcv_error error;
    fcv_inspection *inspection = fcv_inspect(font, glyph, converter, &error);
    if (!inspection)
        return cli_report(path, &error);
    bool done = !picture || draw(arguments, inspection, picture);
    if (done && arguments->json) {
        print_json(inspection, glyph);
    } else if (done && (!picture || (!arguments->quiet && strcmp(picture, "-") != 0))) {
        if (!arguments->quiet)
            print_summary(inspection, glyph);
        if (!picture)
            print_listing(inspection);
    }
    fcv_inspection_free(inspection);
    return done ? EXIT_DONE : EXIT_TROUBLE;
}

static int run(const cli_arguments *arguments)
{
    if (arguments->operand_count != 1)
        return cli_usage_error(arguments, "give one font");
    if (!cli_given(arguments, "outlines") && (cli_given(arguments, "tolerance") || cli_given(arguments, "compact")))
        return cli_usage_error(arguments, "--tolerance and --compact go with --outlines");
    if (cli_given(arguments, "to") && !cli_given(arguments, "output"))
        return cli_usage_error(arguments, "--to goes with --output");
    fcv_converter *converter = convert_read_settings(arguments);
    fcv_font *font = converter ? cli_open_font(arguments, arguments->operands[0]) : NULL;
    int status = font ? show(arguments, font, converter) : EXIT_TROUBLE;
    fcv_font_free(font);
    fcv_converter_free(converter);
    return status;
}

const cli_command inspect_command = {
    .name = "inspect",
    .summary = "Show one glyph's points and segments",
    .usage = "FONT (--char C | --glyph NAME | --gid N) [OPTION]...",
    .examples = "  fontcurve inspect Serif.otf --char g\n"
                "  fontcurve inspect Serif.otf --glyph ampersand --outlines quadratic -o ampersand.svg\n",
    .options = options,
    .reads_font = true,
    .run = run,
};
