/* The parts of `fontcurve render`. Those that can fail report it. */
#ifndef FONTCURVE_TOOLS_RENDER_H
#define FONTCURVE_TOOLS_RENDER_H

#include "cli.h"

typedef struct render_job {
    const cli_arguments *arguments;
    const char *font_path, *output_path;
    bool to_terminal; /* there was no -o */
    fcv_image_format format;
    fcv_preview_settings *settings;
    fcv_font *font;
} render_job;

/* render_settings.c: fills the job's settings from the options. */
bool render_read_settings(const render_job *job);

/* render_range.c: the distinct glyphs that --all or --range names, in that order. The caller frees them. */
unsigned *render_read_range(const render_job *job, size_t *count);

/* render_many.c: draws --all or --range, as a sheet or into a folder. */
bool render_many(const render_job *job);

/* render_report.c */

/* Ends the drawing that gave `report`, or NULL and `error`. Commits and frees `output`. */
bool render_close_output(const render_job *job, fcv_output *output, const char *path, const fcv_preview_report *report,
                         fcv_error *error);

/* Prints the warnings, and a summary or JSON. `pages` is 0 for anything but a sheet. */
void render_print_report(const render_job *job, const char *path, const fcv_preview_report *report, size_t page,
                         size_t pages);

#endif
