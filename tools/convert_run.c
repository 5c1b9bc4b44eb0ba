/* Doing a plan: its tasks run on all cores, and their summaries are printed in order. */
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "convert_plan.h"

typedef struct task {
    const convert_part *parts;
    size_t count;
    char *summary;
    size_t summary_size, written, failed;
    bool done;
} task;

typedef struct batch {
    const convert_request *request;
    task *tasks;
    size_t count;
    unsigned jobs;

    pthread_mutex_t lock; /* guards what follows, the terminal, and commits */
    pthread_cond_t all_finished;
    size_t started, finished, printed, written, failed;
    cli_progress progress;
} batch;

static void lock_terminal(batch *work)
{
    pthread_mutex_lock(&work->lock);
    cli_progress_clear(&work->progress);
}

static void report_failure(batch *work, const char *path, const fcv_error *error)
{
    lock_terminal(work);
    cli_report(path, error);
    pthread_mutex_unlock(&work->lock);
}

static bool open_fonts(batch *work, const task *job, fcv_font **fonts)
{
    const cli_arguments *arguments = work->request->arguments;
    for (size_t i = 0; i < job->count; i++) {
        const convert_part *part = &job->parts[i];
        const fcv_font *sibling = i && part[-1].input == part->input ? fonts[i - 1] : part->input->held;
        const char *instance = part->instance ? part->instance : cli_value(arguments, "instance");
        fcv_error error;
        fonts[i] = sibling ? fcv_font_open_face(sibling, part->face, &error)
                           : fcv_font_open(part->input->path, part->face, &error);
        if (!fonts[i] || cli_place_font(arguments, fonts[i], instance, &error) != FCV_OK) {
            report_failure(work, cli_input_name(part->input->path), &error);
            return false;
        }
    }
    return true;
}

static bool make_parent_folder(batch *work, const char *path)
{
    char *parent = cli_format("%.*s", (int)(strrchr(path, '/') - path), path);
    lock_terminal(work);
    bool made = parent && cli_make_folder(parent);
    pthread_mutex_unlock(&work->lock);
    free(parent);
    return made;
}

static bool write_file(batch *work, convert_result *result, FILE *summary)
{
    const char *path = result->parts->output;
    bool standard = strcmp(path, "-") == 0;
    if (work->request->to_folder && !make_parent_folder(work, path))
        return false;
    fcv_error error;
    fcv_output *output = standard ? fcv_output_new_stream(stdout, &error) : fcv_output_new_file(path, &error);
    fcv_status status = FCV_ERROR_IO;
    if (output && result->count > 1)
        status = fcv_conversion_write(result->conversion, output, &error);
    else if (output)
        status = fcv_conversion_write_face(result->conversion, result->first, output, &error);
    lock_terminal(work);
    if (status == FCV_OK) {
        fcv_output_data(output, &result->bytes);
        status = fcv_output_commit(output, &error);
    }
    fcv_output_free(output);
    if (status == FCV_OK)
        convert_print_result(work->request, result, summary);
    else
        cli_report(standard ? "standard output" : path, &error);
    pthread_mutex_unlock(&work->lock);
    return status == FCV_OK;
}

static fcv_conversion *convert_fonts(batch *work, const task *job, fcv_font *const *fonts)
{
    fcv_converter *converter = convert_read_settings(work->request->arguments);
    if (!converter)
        return NULL;
    /* Small files keep the cores busy side by side; a large one might be left running alone. */
    bool shares_cores = work->count >= work->jobs && !job->parts->input->large;
    fcv_converter_set_jobs(converter, shares_cores ? 1 : work->jobs);
    if (work->count == 1)
        fcv_converter_set_progress(converter, cli_progress_update, &work->progress);
    fcv_error error;
    fcv_conversion *conversion = fcv_convert(converter, fonts, job->count, work->request->format, &error);
    bool one_input = job->parts[job->count - 1].input == job->parts->input;
    if (!conversion)
        report_failure(work, one_input ? cli_input_name(job->parts->input->path) : job->parts->output, &error);
    fcv_converter_free(converter);
    return conversion;
}

static void run_task(batch *work, task *job)
{
    size_t faces_per_file = work->request->to_collection ? job->count : 1;
    fcv_font **fonts = calloc(job->count, sizeof(fcv_font *));
    FILE *summary = open_memstream(&job->summary, &job->summary_size);
    if (!fonts || !summary)
        cli_fail("out of memory");
    fcv_conversion *conversion =
        fonts && summary && open_fonts(work, job, fonts) ? convert_fonts(work, job, fonts) : NULL;
    for (size_t first = 0; conversion && first < job->count; first += faces_per_file) {
        convert_result result = {job->parts + first, fonts + first, conversion, first, faces_per_file, 0};
        job->written += write_file(work, &result, summary);
    }
    job->failed = job->count / faces_per_file - job->written;
    fcv_conversion_free(conversion);
    for (size_t i = 0; fonts && i < job->count; i++)
        fcv_font_free(fonts[i]);
    free(fonts);
    if (summary)
        (void)fclose(summary);
}

static FILE *summary_stream(const convert_request *request)
{
    return strcmp(request->output, "-") == 0 ? stderr : stdout;
}

static void print_finished(batch *work)
{
    for (; work->printed < work->count && work->tasks[work->printed].done; work->printed++) {
        task *job = &work->tasks[work->printed];
        if (job->summary)
            (void)fwrite(job->summary, 1, job->summary_size, summary_stream(work->request));
        free(job->summary);
        work->written += job->written;
        work->failed += job->failed;
    }
    (void)fflush(summary_stream(work->request));
}

static void *run_tasks(void *context)
{
    batch *work = context;
    pthread_mutex_lock(&work->lock);
    while (work->started < work->count) {
        task *job = &work->tasks[work->started++];
        pthread_mutex_unlock(&work->lock);
        run_task(work, job);
        lock_terminal(work);
        job->done = true;
        print_finished(work);
        if (++work->finished < work->count)
            cli_progress_update(&work->progress, work->finished, work->count);
        else
            pthread_cond_signal(&work->all_finished);
    }
    pthread_mutex_unlock(&work->lock);
    return NULL;
}

/* A file that is being committed has a temporary name. So a signal may end the process only while the lock is held
 * here, where no thread is committing. */
static void admit_signals_until_done(batch *work, const sigset_t *usual)
{
    const long pause = 50000000, second = 1000000000; /* nanoseconds */
    pthread_mutex_lock(&work->lock);
    while (work->finished < work->count) {
        sigset_t blocked;
        pthread_sigmask(SIG_SETMASK, usual, &blocked);
        pthread_sigmask(SIG_SETMASK, &blocked, NULL);
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until = (struct timespec){until.tv_sec + (until.tv_nsec + pause) / second, (until.tv_nsec + pause) % second};
        pthread_cond_timedwait(&work->all_finished, &work->lock, &until);
    }
    pthread_mutex_unlock(&work->lock);
}

static void run_threads(batch *work)
{
    pthread_t threads[FCV_MAX_JOBS];
    size_t wanted = work->jobs < work->count ? work->jobs : work->count, started = 0;
    sigset_t all, usual;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &usual);
    while (wanted > 1 && started < wanted && pthread_create(&threads[started], NULL, run_tasks, work) == 0)
        started++;
    if (started)
        admit_signals_until_done(work, &usual);
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    if (!started)
        run_tasks(work);
    while (started)
        pthread_join(threads[--started], NULL);
}

static void print_count(const batch *work, const convert_plan *plan)
{
    const cli_arguments *arguments = work->request->arguments;
    if (arguments->quiet || (!work->request->to_folder && !plan->skipped))
        return;
    FILE *stream = arguments->json ? stderr : stdout;
    (void)fprintf(stream, "%zu converted, %zu skipped, %zu failed", work->written, plan->skipped, work->failed);
    if (plan->not_fonts)
        (void)fprintf(stream, "; passed over %zu %s", plan->not_fonts,
                      plan->not_fonts == 1 ? "file that is not a font" : "files that are not fonts");
    (void)fputc('\n', stream);
}

int convert_run_plan(const convert_request *request, const convert_plan *plan)
{
    batch work = {.request = request,
                  .tasks = calloc(plan->part_count + 1, sizeof(task)),
                  .jobs = fcv_thread_count(request->jobs),
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .all_finished = PTHREAD_COND_INITIALIZER,
                  .failed = plan->failed,
                  .progress = cli_progress_start(request->arguments, "Converting")};
    if (!work.tasks)
        return cli_fail("out of memory");
    for (size_t i = 0; i < plan->part_count; i++) {
        if (plan->parts[i].starts_task || !work.count)
            work.tasks[work.count++].parts = &plan->parts[i];
        work.tasks[work.count - 1].count++;
    }
    run_threads(&work);
    print_count(&work, plan);
    free(work.tasks);
    return work.failed ? EXIT_TROUBLE : EXIT_DONE;
}
