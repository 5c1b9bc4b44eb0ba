/* A file for each glyph, drawn on all cores. */
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>

#include "base/parallel.h"
#include "preview/canvas.h"

enum { LONGEST_NAME = 64 };

typedef struct folder_job {
    const unsigned *glyphs;
    const char *folder;
    fcv_canvas *canvases; /* one for each worker */
    fcv_drawn_glyph *drawn;
    pthread_mutex_t commit_lock;
    sigset_t usual_signals; /* the calling thread's mask */
} folder_job;

/* The id in front keeps "A" and "a" apart on any disk, and keeps a name from being "..", an option or a device. */
static void name_file(char *name, size_t size, const fcv_canvas *canvas, unsigned glyph)
{
    static const char *const extensions[] = {
        [FCV_IMAGE_PNG] = "png", [FCV_IMAGE_SVG] = "svg", [FCV_IMAGE_BLOCKS] = "txt"};
    static const char safe[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._-";
    (void)snprintf(name, size, "%05u-%.*s.%s", glyph, LONGEST_NAME, fcv_font_glyph_name(canvas->font, glyph),
                   extensions[canvas->settings->format]);
    while (*(name += strspn(name, safe)))
        *name = '_';
}

static bool is_font_file(const fcv_font *font, const char *path)
{
    struct stat source, target;
    return fcv_font_path(font) && stat(path, &target) == 0 && stat(fcv_font_path(font), &source) == 0 &&
           source.st_dev == target.st_dev && source.st_ino == target.st_ino;
}

/* A file that is being committed has a temporary name, so the calling thread takes signals only while none is. */
static void admit_signals(folder_job *job)
{
    sigset_t blocked;
    pthread_mutex_lock(&job->commit_lock);
    pthread_sigmask(SIG_SETMASK, &job->usual_signals, &blocked);
    pthread_sigmask(SIG_SETMASK, &blocked, NULL);
    pthread_mutex_unlock(&job->commit_lock);
}

static fcv_status write_file(folder_job *job, fcv_canvas *canvas, const char *name, fcv_error *error)
{
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/%s", job->folder, name) >= (int)sizeof path)
        return fcv_fail(error, FCV_ERROR_IO, "cannot write: the path is too long");
    if (is_font_file(canvas->font, path))
        return fcv_fail(error, FCV_ERROR_IO, "the picture would overwrite the font");
    fcv_output *output = fcv_output_new_file(path, error);
    fcv_status status = output ? fcv_canvas_write(canvas, output, error) : error->status;
    pthread_mutex_lock(&job->commit_lock);
    if (status == FCV_OK)
        status = fcv_output_commit(output, error);
    pthread_mutex_unlock(&job->commit_lock);
    fcv_output_free(output);
    return status;
}

static fcv_status draw_file(void *context, unsigned worker, size_t index, fcv_error *error)
{
    folder_job *job = context;
    if (worker == 0)
        admit_signals(job);
    fcv_canvas *canvas = &job->canvases[worker];
    unsigned glyph = job->glyphs[index];
    fcv_glyph_extent extent;
    fcv_status status = fcv_canvas_clear(canvas, error);
    if (status == FCV_OK)
        status = fcv_canvas_measure(canvas, glyph, &extent, error);
    if (status == FCV_OK)
        status = fcv_canvas_draw_glyph(canvas, glyph, (fcv_point){0, 0}, canvas->settings->size, extent.advance, error);
    if (status != FCV_OK)
        return status;
    char name[2 * LONGEST_NAME];
    name_file(name, sizeof name, canvas, glyph);
    status = job->folder ? write_file(job, canvas, name, error) : fcv_canvas_write(canvas, NULL, error);
    if (status != FCV_OK)
        fcv_error_prefix(error, "%s", name);
    job->drawn[index] = canvas->report.glyphs[0];
    return status;
}

static fcv_status draw_files(fcv_font *font, folder_job *job, size_t count, const fcv_preview_settings *settings,
                             fcv_error *error)
{
    fcv_loop loop = {
        count, fcv_worker_count(settings->jobs, count), draw_file, job, settings->progress, settings->progress_context};
    job->canvases = fcv_allocate(loop.workers, sizeof *job->canvases);
    if (!job->canvases)
        return fcv_fail_memory(error);
    fcv_status status = FCV_OK;
    for (unsigned i = 0; i < loop.workers && status == FCV_OK; i++)
        status = fcv_canvas_open(&job->canvases[i], font, settings, false, error);
    if (status == FCV_OK)
        status = fcv_font_load_names(font, error);
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &job->usual_signals);
    if (status == FCV_OK)
        status = fcv_parallel_for(&loop, error);
    pthread_sigmask(SIG_SETMASK, &job->usual_signals, NULL);
    for (unsigned i = 0; i < loop.workers; i++)
        fcv_canvas_close(&job->canvases[i]);
    free(job->canvases);
    return status;
}

fcv_preview_report *fcv_preview_files(fcv_font *font, const unsigned *glyphs, size_t count,
                                      const fcv_preview_settings *settings, const char *folder, fcv_error *error)
{
    fcv_preview_report *report = fcv_allocate(1, sizeof *report);
    if (report)
        *report = (fcv_preview_report){.glyphs = fcv_allocate(count, sizeof *report->glyphs), .glyph_count = count};
    fcv_status status =
        report && report->glyphs ? fcv_preview_settings_check(&settings, false, error) : fcv_fail_memory(error);
    if (status == FCV_OK) {
        folder_job job = {
            .glyphs = glyphs, .folder = folder, .drawn = report->glyphs, .commit_lock = PTHREAD_MUTEX_INITIALIZER};
        status = draw_files(font, &job, count, settings, error);
    }
    if (status == FCV_OK)
        status = fcv_preview_report_conclude(report, font, error);
    if (status == FCV_OK)
        return report;
    fcv_preview_report_free(report);
    return NULL;
}
