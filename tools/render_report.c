#include <string.h>

#include "json.h"
#include "render.h"

bool render_close_output(const render_job *job, fcv_output *output, const char *path, const fcv_preview_report *report,
                         fcv_error *error)
{
    if (report || error->status == FCV_ERROR_IO)
        return cli_close_output(output, path, report ? FCV_OK : FCV_ERROR_IO, error);
    fcv_output_free(output);
    cli_report(job->font_path, error);
    return false;
}

static void write_glyph(json_writer *json, const fcv_drawn_glyph *glyph)
{
    json_begin_object(json, NULL);
    json_count(json, "gid", glyph->glyph);
    json_number(json, "left", glyph->left);
    json_number(json, "top", glyph->top);
    json_number(json, "width", glyph->width);
    json_number(json, "height", glyph->height);
    json_number(json, "advance", glyph->advance);
    json_number(json, "x", glyph->origin.x);
    json_number(json, "y", glyph->origin.y);
    json_end_object(json);
}

static void write_lists(json_writer *json, const fcv_preview_report *report)
{
    json_begin_list(json, "glyphs");
    for (size_t i = 0; i < fcv_preview_report_glyph_count(report); i++)
        write_glyph(json, fcv_preview_report_glyph(report, i));
    json_end_list(json);

    size_t count;
    const uint32_t *missing = fcv_preview_report_missing(report, &count);
    json_begin_list(json, "missing");
    for (size_t i = 0; i < count; i++) {
        char code[16];
        (void)snprintf(code, sizeof code, "U+%04X", (unsigned)missing[i]);
        json_string(json, NULL, code);
    }
    json_end_list(json);

    json_begin_list(json, "warnings");
    for (size_t i = 0; i < fcv_preview_report_warning_count(report); i++)
        json_string(json, NULL, fcv_preview_report_warning(report, i));
    json_end_list(json);
}

static void print_json(const render_job *job, const char *path, const fcv_preview_report *report, size_t page,
                       size_t pages)
{
    json_writer json = json_begin();
    json_string(&json, "input", job->font_path);
    json_string(&json, "output", path);
    if (fcv_preview_report_width(report)) {
        json_count(&json, "width", fcv_preview_report_width(report));
        json_count(&json, "height", fcv_preview_report_height(report));
    }
    if (pages) {
        json_count(&json, "page", page);
        json_count(&json, "pages", pages);
    }
    write_lists(&json, report);
    json_end(&json);
}

static void print_summary(const char *path, const fcv_preview_report *report, size_t page, size_t pages)
{
    size_t count = fcv_preview_report_glyph_count(report);
    char size[64] = "one file each", place[64] = "";
    if (fcv_preview_report_width(report))
        (void)snprintf(size, sizeof size, "%u x %u pixels", fcv_preview_report_width(report),
                       fcv_preview_report_height(report));
    if (pages > 1)
        (void)snprintf(place, sizeof place, ", page %zu of %zu", page, pages);
    cli_line(stdout, "%s: %zu glyph%s, %s%s", path, count, count == 1 ? "" : "s", size, place);
}

void render_print_report(const render_job *job, const char *path, const fcv_preview_report *report, size_t page,
                         size_t pages)
{
    for (size_t i = 0; i < fcv_preview_report_warning_count(report); i++)
        cli_warn(job->arguments, job->font_path, "%s", fcv_preview_report_warning(report, i));
    if (job->arguments->json)
        print_json(job, path, report, page, pages);
    else if (!job->arguments->quiet && strcmp(path, "-") != 0 && strcmp(path, "/dev/stdout") != 0)
        print_summary(path, report, page, pages);
}
