/* What `fontcurve convert` says about a file that it wrote. The figures of a collection are over all its faces. */
#include <math.h>
#include <string.h>

#include "convert_plan.h"
#include "json.h"

typedef struct totals {
    size_t glyphs, points_in, points_out, overlapping;
    double tolerance, deviation, master_deviation;
    bool carried;
} totals;

typedef const char *(*line_function)(const fcv_face_report *report, size_t index);

static const fcv_face_report *report_of(const convert_result *result, size_t face)
{
    return fcv_conversion_report(result->conversion, result->first + face);
}

static totals add_up(const convert_result *result)
{
    totals sum = {.carried = true};
    for (size_t i = 0; i < result->count; i++) {
        const fcv_face_report *report = report_of(result, i);
        sum.glyphs += fcv_font_glyph_count(result->fonts[i]);
        sum.points_in += fcv_face_report_points_in(report);
        sum.points_out += fcv_face_report_points_out(report);
        sum.overlapping += fcv_face_report_overlapping_glyphs(report);
        sum.tolerance = fmax(sum.tolerance, fcv_face_report_tolerance(report));
        sum.deviation = fmax(sum.deviation, fcv_face_report_deviation(report));
        sum.master_deviation = fmax(sum.master_deviation, fcv_face_report_master_deviation(report));
        sum.carried &= fcv_face_report_carried(report);
    }
    return sum;
}

static bool said_before(const convert_result *result, line_function line, size_t face, const char *text)
{
    for (size_t before = face; before-- > 0;)
        for (size_t i = 0; line(report_of(result, before), i); i++)
            if (strcmp(line(report_of(result, before), i), text) == 0)
                return true;
    return false;
}

/* Walks the distinct lines of all faces. Start from {0}. */
typedef struct cursor {
    size_t face, index;
} cursor;

static const char *next_line(const convert_result *result, line_function line, cursor *at)
{
    while (at->face < result->count) {
        const char *text = line(report_of(result, at->face), at->index++);
        if (!text)
            *at = (cursor){at->face + 1, 0};
        else if (!said_before(result, line, at->face, text))
            return text;
    }
    return NULL;
}

static void write_lines(json_writer *json, const char *key, const convert_result *result, line_function line)
{
    json_begin_list(json, key);
    cursor at = {0};
    for (const char *text; (text = next_line(result, line, &at));)
        json_string(json, NULL, text);
    json_end_list(json);
}

static void print_json(const convert_request *request, const convert_result *result, const totals *sum, FILE *stream)
{
    json_writer json = json_begin_on(stream);
    json_string(&json, "input", result->parts->input->path);
    json_string(&json, "output", result->parts->output);
    json_string(&json, "format", request->extension);
    json_string(&json, "outlines", cli_outline_word(fcv_face_report_outlines(report_of(result, 0))));
    json_bool(&json, "carried", sum->carried);
    json_count(&json, "faces", result->count);
    json_count(&json, "glyphs", sum->glyphs);
    json_number(&json, "tolerance", sum->tolerance);
    json_number(&json, "max_deviation", sum->deviation);
    json_number(&json, "max_deviation_at_masters", sum->master_deviation);
    json_count(&json, "points_in", sum->points_in);
    json_count(&json, "points_out", sum->points_out);
    json_count(&json, "overlapping_glyphs", sum->overlapping);
    json_count(&json, "bytes", result->bytes);
    write_lines(&json, "dropped_tables", result, fcv_face_report_dropped_table);
    write_lines(&json, "warnings", result, fcv_face_report_warning);
    json_end(&json);
}

/* A bound must not shrink by being rounded. */
static double round_up(double bound)
{
    return bound > 1e-12 ? ceil(bound * 1000 - 1e-9) / 1000 : 0;
}

static void print_outlines(const convert_result *result, const totals *sum, FILE *stream)
{
    fcv_outline_kind kind = fcv_face_report_outlines(report_of(result, 0));
    if (sum->carried) {
        cli_line(stream, "  %zu glyphs, %s", sum->glyphs, kind ? "outlines carried over untouched" : "no outlines");
        return;
    }
    cli_line(stream, "  %zu glyphs to %s outlines, %zu points from %zu", sum->glyphs, cli_outline_word(kind),
             sum->points_out, sum->points_in);
    if (sum->deviation > sum->master_deviation)
        cli_line(stream, "  worst deviation %g at the masters (tolerance %g), %g between them",
                 round_up(sum->master_deviation), sum->tolerance, round_up(sum->deviation));
    else
        cli_line(stream, "  worst deviation %g (tolerance %g)", round_up(sum->deviation), sum->tolerance);
    if (sum->overlapping)
        cli_line(stream, "  %zu %s overlapping contours%s", sum->overlapping,
                 sum->overlapping == 1 ? "glyph has" : "glyphs have",
                 kind == FCV_OUTLINES_QUADRATIC ? ", flagged as such" : ", which CFF cannot flag");
}

static void print_text(const convert_result *result, const totals *sum, FILE *stream)
{
    const convert_part *parts = result->parts;
    char faces[48] = "", dropped[6 * FCV_MAX_TABLES] = "";
    if (result->count > 1)
        (void)snprintf(faces, sizeof faces, "%zu faces, ", result->count);
    cli_line(stream, "%s%s -> %s (%s%zu bytes)", cli_input_name(parts->input->path),
             parts[result->count - 1].input != parts->input ? " and others" : "",
             strcmp(parts->output, "-") == 0 ? "standard output" : parts->output, faces, result->bytes);
    print_outlines(result, sum, stream);
    cursor at = {0};
    for (const char *tag; (tag = next_line(result, fcv_face_report_dropped_table, &at));) {
        size_t used = strlen(dropped);
        (void)snprintf(dropped + used, sizeof dropped - used, " %.*s", (int)strcspn(tag, " "), tag);
    }
    if (dropped[0])
        cli_line(stream, "  dropped tables:%s", dropped);
}

void convert_print_result(const convert_request *request, const convert_result *result, FILE *stream)
{
    totals sum = add_up(result);
    if (request->arguments->json) {
        print_json(request, result, &sum, stream);
        return;
    }
    cursor at = {0};
    for (const char *text; (text = next_line(result, fcv_face_report_warning, &at));)
        cli_warn(request->arguments, cli_input_name(result->parts[at.face].input->path), "%s", text);
    if (!request->arguments->quiet)
        print_text(result, &sum, stream);
}
