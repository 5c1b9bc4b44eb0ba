/* Work that makes several files is first checked as a whole, so that a refusal leaves none of them. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "render.h"

enum { USUAL_PER_PAGE = 512 };

typedef struct sheet {
    const unsigned *glyphs;
    size_t count, per_page, pages;
} sheet;

static bool passed_check(const render_job *job, fcv_preview_report *report, const fcv_error *error)
{
    bool passed = report != NULL;
    if (!passed)
        cli_report(job->font_path, error);
    fcv_preview_report_free(report);
    return passed;
}

static bool draw_folder(const render_job *job, const unsigned *glyphs, size_t count)
{
    if (cli_given(job->arguments, "page") || cli_given(job->arguments, "per-page")) {
        cli_usage_error(job->arguments, "--page and --per-page are for a sheet, and %s is a folder", job->output_path);
        return false;
    }
    fcv_error error;
    if (!passed_check(job, fcv_preview_files(job->font, glyphs, count, job->settings, NULL, &error), &error) ||
        !cli_make_folder(job->output_path))
        return false;
    cli_progress progress = cli_progress_start(job->arguments, "drawing");
    fcv_preview_set_progress(job->settings, cli_progress_update, &progress);
    fcv_preview_report *report = fcv_preview_files(job->font, glyphs, count, job->settings, job->output_path, &error);
    cli_progress_clear(&progress);
    if (!report) {
        cli_report(job->output_path, &error);
        return false;
    }
    render_print_report(job, job->output_path, report, 0, 0);
    fcv_preview_report_free(report);
    return true;
}

static fcv_preview_report *draw_page(const render_job *job, const sheet *all, size_t page, fcv_output *output,
                                     fcv_error *error)
{
    size_t first = (page - 1) * all->per_page, rest = all->count - first;
    return fcv_preview_sheet(job->font, all->glyphs + first, rest < all->per_page ? rest : all->per_page, job->settings,
                             output, error);
}

static bool write_page(const render_job *job, const sheet *all, size_t page, const char *path)
{
    fcv_output *output = cli_open_output(job->arguments, path);
    if (!output)
        return false;
    fcv_error error;
    fcv_preview_report *report = draw_page(job, all, page, output, &error);
    bool done = render_close_output(job, output, path, report, &error);
    if (done)
        render_print_report(job, path, report, page, all->pages);
    fcv_preview_report_free(report);
    return done;
}

/* Page 1 of sheet.png has that name, and page 2 of 12 is sheet-02.png. */
static bool write_later_page(const render_job *job, const sheet *all, size_t page)
{
    const char *name = job->output_path, *dot = strrchr(name, '.');
    int stem = (int)(dot && !strchr(dot, '/') ? (size_t)(dot - name) : strlen(name));
    char path[PATH_MAX + 32];
    (void)snprintf(path, sizeof path, "%.*s-%0*zu%s", stem, name, snprintf(NULL, 0, "%zu", all->pages), page,
                   name + stem);
    return write_page(job, all, page, path);
}

static bool draw_sheet(const render_job *job, const unsigned *glyphs, size_t count)
{
    unsigned per_page = USUAL_PER_PAGE, only_page = 0;
    if (!cli_unsigned(job->arguments, "per-page", 1, UINT16_MAX, &per_page))
        return false;
    sheet all = {glyphs, count, per_page, (count + per_page - 1) / per_page};
    if (!cli_unsigned(job->arguments, "page", 1, (unsigned)all.pages, &only_page))
        return false;
    if (only_page || all.pages == 1)
        return write_page(job, &all, only_page ? only_page : 1, job->output_path);
    if (strcmp(job->output_path, "-") == 0) {
        cli_usage_error(job->arguments, "the sheet has %zu pages and standard output takes one; choose it with --page",
                        all.pages);
        return false;
    }
    fcv_error error;
    bool done = true;
    for (size_t page = 2; page <= all.pages && done; page++)
        done = passed_check(job, draw_page(job, &all, page, NULL, &error), &error);
    done = done && write_page(job, &all, 1, job->output_path);
    for (size_t page = 2; page <= all.pages && done; page++)
        done = write_later_page(job, &all, page);
    return done;
}

bool render_many(const render_job *job)
{
    size_t count;
    unsigned *glyphs = render_read_range(job, &count);
    bool done = glyphs && (cli_is_folder(job->output_path) ? draw_folder : draw_sheet)(job, glyphs, count);
    free(glyphs);
    return done;
}
