/* The inside of a preview's settings. */
#ifndef FCV_PREVIEW_SETTINGS_H
#define FCV_PREVIEW_SETTINGS_H

#include <fontcurve/limits.h>
#include <fontcurve/preview.h>

struct fcv_preview_settings {
    fcv_image_format format;
    double size, gamma;
    double margin; /* negative for the default */
    fcv_color foreground, background;
    bool mask, one_bit, shaping;
    char *features, *language;

    double sizes[FCV_MAX_PREVIEW_STEPS];
    size_t size_count; /* as it was given, and so perhaps past the limit */
    char *axis;
    unsigned axis_steps;

    unsigned jobs;
    fcv_progress_function progress;
    void *progress_context;
};

/* Replaces NULL with the defaults, and checks the values. Only a glyph or a text `takes_steps`. */
fcv_status fcv_preview_settings_check(const fcv_preview_settings **settings, bool takes_steps, fcv_error *error);

#endif
