#include <string.h>

#include "cli.h"
#include "json.h"

static void write_design_space(json_writer *json, const fcv_font *font)
{
    json_begin_list(json, "axes");
    for (unsigned i = 0; i < fcv_font_axis_count(font); i++) {
        const fcv_axis *axis = fcv_font_axis(font, i);
        json_begin_object(json, NULL);
        json_string(json, "tag", axis->tag);
        json_string(json, "name", axis->name);
        json_number(json, "min", axis->minimum);
        json_number(json, "default", axis->default_value);
        json_number(json, "max", axis->maximum);
        json_end_object(json);
    }
    json_end_list(json);
    json_begin_list(json, "instances");
    for (unsigned i = 0; i < fcv_font_instance_count(font); i++) {
        json_begin_object(json, NULL);
        json_string(json, "name", fcv_font_instance_name(font, i));
        json_begin_object(json, "coordinates");
        for (unsigned axis = 0; axis < fcv_font_axis_count(font); axis++)
            json_number(json, fcv_font_axis(font, axis)->tag, fcv_font_instance_coordinates(font, i)[axis]);
        json_end_object(json);
        json_end_object(json);
    }
    json_end_list(json);
}

static void print_json(const char *path, const fcv_font *font)
{
    json_writer json = json_begin();
    json_string(&json, "input", path);
    json_string(&json, "format", fcv_font_format(font));
    json_string(&json, "outlines", cli_outline_word(fcv_font_outline_kind(font)));
    json_count(&json, "faces", fcv_font_face_count(font));
    json_count(&json, "glyphs", fcv_font_glyph_count(font));
    json_count(&json, "units_per_em", fcv_font_units_per_em(font));
    json_string(&json, "family", fcv_font_family(font));
    json_string(&json, "style", fcv_font_style(font));
    json_string(&json, "postscript_name", fcv_font_postscript_name(font));
    json_begin_list(&json, "tables");
    for (unsigned i = 0; i < fcv_font_table_count(font); i++)
        json_string(&json, NULL, fcv_font_table_tag(font, i));
    json_end_list(&json);
    write_design_space(&json, font);
    json_end(&json);
}

static void print_faces(const fcv_font *font)
{
    for (unsigned i = 0; i < fcv_font_face_count(font); i++) {
        fcv_error error;
        fcv_font *face = fcv_font_open_face(font, i, &error);
        cli_line(stdout, "  %-10s %u: %s", i ? "" : "Faces", i, face ? fcv_font_postscript_name(face) : error.message);
        fcv_font_free(face);
    }
}

static void print_tables(const fcv_font *font)
{
    enum { PER_LINE = 13 };
    for (unsigned first = 0; first < fcv_font_table_count(font); first += PER_LINE) {
        printf("  %-10s", first ? "" : "Tables");
        for (unsigned i = first; i < first + PER_LINE && i < fcv_font_table_count(font); i++)
            printf(" %s", fcv_font_table_tag(font, i));
        putchar('\n');
    }
}

static void print_design_space(const fcv_font *font)
{
    for (unsigned i = 0; i < fcv_font_axis_count(font); i++) {
        const fcv_axis *axis = fcv_font_axis(font, i);
        cli_line(stdout, "  %-10s %s %g to %g, default %g (%s)", i ? "" : "Axes", axis->tag, axis->minimum,
                 axis->maximum, axis->default_value, axis->name);
    }
    for (unsigned i = 0; i < fcv_font_instance_count(font); i++) {
        char location[20 * FCV_MAX_AXES] = "";
        for (unsigned axis = 0; axis < fcv_font_axis_count(font); axis++) {
            size_t used = strlen(location);
            (void)snprintf(location + used, sizeof location - used, "%s%s=%g", axis ? "," : "",
                           fcv_font_axis(font, axis)->tag, fcv_font_instance_coordinates(font, i)[axis]);
        }
        cli_line(stdout, "  %-10s %s: %s", i ? "" : "Instances", fcv_font_instance_name(font, i), location);
    }
}

static void print_text(const char *path, const fcv_font *font)
{
    cli_line(stdout, "%s", path);
    cli_line(stdout, "  Family     %s", fcv_font_family(font));
    cli_line(stdout, "  Style      %s", fcv_font_style(font));
    cli_line(stdout, "  PostScript %s", fcv_font_postscript_name(font));
    cli_line(stdout, "  Format     %s", fcv_font_format(font));
    cli_line(stdout, "  Outlines   %s", cli_outline_word(fcv_font_outline_kind(font)));
    cli_line(stdout, "  Glyphs     %u", fcv_font_glyph_count(font));
    cli_line(stdout, "  Em         %u units", fcv_font_units_per_em(font));
    if (fcv_font_face_count(font) > 1)
        print_faces(font);
    print_tables(font);
    print_design_space(font);
}

static int run(const cli_arguments *arguments)
{
    if (!arguments->operand_count)
        return cli_usage_error(arguments, "no font given");
    int status = EXIT_DONE;
    for (size_t i = 0; i < arguments->operand_count; i++) {
        fcv_font *font = cli_open_font(arguments, arguments->operands[i]);
        if (!font)
            status = EXIT_TROUBLE;
        else if (arguments->json)
            print_json(arguments->operands[i], font);
        else if (!arguments->quiet)
            print_text(arguments->operands[i], font);
        fcv_font_free(font);
    }
    return status;
}

const cli_command info_command = {
    .name = "info",
    .summary = "Say what a font is",
    .usage = "FONT... [OPTION]...",
    .examples = "  fontcurve info Serif.otf\n"
                "  fontcurve info Family.ttc --face 2 --json\n",
    .reads_font = true,
    .run = run,
};
