#include <time.h>
#include <unistd.h>

#include "cli.h"

enum { BAR_WIDTH = 30 };
static const double FIRST_DELAY = 0.3, REDRAW_DELAY = 0.1; /* seconds */

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

cli_progress cli_progress_start(const cli_arguments *arguments, const char *label)
{
    return (cli_progress){label, now() + FIRST_DELAY, !arguments->quiet && isatty(STDERR_FILENO), false};
}

void cli_progress_update(void *context, size_t done, size_t total)
{
    cli_progress *progress = context;
    if (!progress->enabled || !total || now() < progress->next_time)
        return;
    char bar[BAR_WIDTH + 1] = "";
    for (size_t i = 0; i < BAR_WIDTH; i++)
        bar[i] = i * total < done * BAR_WIDTH ? '#' : '.';
    (void)fprintf(stderr, "\r%s [%s] %zu/%zu\033[K", progress->label, bar, done, total);
    (void)fflush(stderr);
    progress->next_time = now() + REDRAW_DELAY;
    progress->shown = true;
}

void cli_progress_clear(cli_progress *progress)
{
    if (progress->shown) {
        (void)fputs("\r\033[K", stderr);
        (void)fflush(stderr);
    }
    progress->shown = false;
}
