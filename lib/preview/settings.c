#include "preview/settings.h"

#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/number.h"
#include "image/image.h"

static const fcv_preview_settings defaults = {
    .size = 64, .gamma = 1, .margin = -1, .foreground = FCV_BLACK, .background = FCV_WHITE, .shaping = true};

fcv_preview_settings *fcv_preview_settings_new(void)
{
    return fcv_duplicate(&defaults, sizeof defaults);
}

void fcv_preview_settings_free(fcv_preview_settings *settings)
{
    if (!settings)
        return;
    free(settings->features);
    free(settings->language);
    free(settings->axis);
    free(settings);
}

void fcv_preview_set_format(fcv_preview_settings *settings, fcv_image_format format)
{
    settings->format = format;
}

void fcv_preview_set_size(fcv_preview_settings *settings, double pixels_per_em)
{
    settings->size = pixels_per_em;
}

void fcv_preview_set_colors(fcv_preview_settings *settings, fcv_color foreground, fcv_color background)
{
    settings->foreground = foreground;
    settings->background = background;
}

void fcv_preview_set_margin(fcv_preview_settings *settings, unsigned pixels)
{
    settings->margin = pixels;
}

void fcv_preview_set_gamma(fcv_preview_settings *settings, double gamma)
{
    settings->gamma = gamma;
}

void fcv_preview_set_mask(fcv_preview_settings *settings, bool mask)
{
    settings->mask = mask;
}

void fcv_preview_set_one_bit(fcv_preview_settings *settings, bool one_bit)
{
    settings->one_bit = one_bit;
}

void fcv_preview_set_shaping(fcv_preview_settings *settings, bool shaping)
{
    settings->shaping = shaping;
}

static fcv_status replace_text(char **kept, const char *text, fcv_error *error)
{
    char *copy = text ? fcv_duplicate(text, strlen(text)) : NULL;
    if (text && !copy)
        return fcv_fail_memory(error);
    free(*kept);
    *kept = copy;
    return FCV_OK;
}

fcv_status fcv_preview_set_features(fcv_preview_settings *settings, const char *features, fcv_error *error)
{
    return replace_text(&settings->features, features, error);
}

fcv_status fcv_preview_set_language(fcv_preview_settings *settings, const char *language, fcv_error *error)
{
    return replace_text(&settings->language, language, error);
}

void fcv_preview_set_waterfall(fcv_preview_settings *settings, const double *sizes, size_t count)
{
    settings->size_count = count;
    for (size_t i = 0; i < FCV_MIN(count, FCV_COUNT(settings->sizes)); i++)
        settings->sizes[i] = sizes[i];
}

fcv_status fcv_preview_set_axis_steps(fcv_preview_settings *settings, const char *axis, unsigned steps,
                                      fcv_error *error)
{
    settings->axis_steps = steps;
    return replace_text(&settings->axis, axis, error);
}

void fcv_preview_set_jobs(fcv_preview_settings *settings, unsigned jobs)
{
    settings->jobs = jobs;
}

void fcv_preview_set_progress(fcv_preview_settings *settings, fcv_progress_function progress, void *context)
{
    settings->progress = progress;
    settings->progress_context = context;
}

static fcv_status check_size(double size, fcv_error *error)
{
    if (!(size > 0))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "a size must be above 0");
    if (size > FCV_MAX_IMAGE_SIDE)
        return fcv_fail(error, FCV_ERROR_LIMIT, "a size of %s passes the limit of %d pixels (FCV_MAX_IMAGE_SIDE)",
                        fcv_number(size, 2).text, FCV_MAX_IMAGE_SIDE);
    return FCV_OK;
}

static fcv_status check_steps(const fcv_preview_settings *settings, bool takes_steps, fcv_error *error)
{
    if (!takes_steps && (settings->size_count || settings->axis))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "a waterfall and steps along an axis are for one glyph or a text");
    if (settings->size_count && settings->axis)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "a picture is either a waterfall or steps along an axis, not both");
    if (settings->axis && settings->axis_steps < 2)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "it takes at least 2 steps to cross an axis");
    if ((settings->axis ? settings->axis_steps : settings->size_count) > FCV_MAX_PREVIEW_STEPS)
        return fcv_fail(error, FCV_ERROR_LIMIT, "the limit is %d sizes or steps (FCV_MAX_PREVIEW_STEPS)",
                        FCV_MAX_PREVIEW_STEPS);
    fcv_status status = FCV_OK;
    for (size_t i = 0; i < settings->size_count && status == FCV_OK; i++)
        status = check_size(settings->sizes[i], error);
    return status;
}

static fcv_status check_style(const fcv_preview_settings *settings, fcv_error *error)
{
    if (settings->format != FCV_IMAGE_PNG && settings->format != FCV_IMAGE_SVG && settings->format != FCV_IMAGE_BLOCKS)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "there is no image format %d", (int)settings->format);
    if (!(settings->gamma >= 0.1 && settings->gamma <= 10))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "gamma must be from 0.1 to 10");
    if (settings->format == FCV_IMAGE_SVG && (settings->one_bit || settings->gamma != 1))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "SVG holds outlines, to which gamma and 1-bit pixels do not apply");
    return check_size(settings->size, error);
}

fcv_status fcv_preview_settings_check(const fcv_preview_settings **settings, bool takes_steps, fcv_error *error)
{
    if (!*settings)
        *settings = &defaults;
    fcv_status status = check_style(*settings, error);
    return status == FCV_OK ? check_steps(*settings, takes_steps, error) : status;
}
