#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "render.h"

#define SMALLEST_SIZE 0.01
enum { USUAL_STEPS = 5 };

/* As in CSS. */
static const struct {
    const char *name;
    fcv_color color;
} named_colors[] = {
    {"transparent", 0x00000000}, {"none", 0x00000000},   {"black", 0x000000FF},  {"white", 0xFFFFFFFF},
    {"gray", 0x808080FF},        {"grey", 0x808080FF},   {"red", 0xFF0000FF},    {"green", 0x008000FF},
    {"blue", 0x0000FFFF},        {"yellow", 0xFFFF00FF}, {"orange", 0xFFA500FF}, {"purple", 0x800080FF},
    {"navy", 0x000080FF},        {"teal", 0x008080FF},   {"maroon", 0x800000FF}, {"ivory", 0xFFFFF0FF},
};

static bool parse_color(const char *text, fcv_color *color)
{
    for (size_t i = 0; i < sizeof named_colors / sizeof *named_colors; i++) {
        if (strcasecmp(text, named_colors[i].name) == 0) {
            *color = named_colors[i].color;
            return true;
        }
    }
    text += *text == '#';
    size_t length = strspn(text, "0123456789abcdefABCDEF");
    if (text[length] || (length != 3 && length != 4 && length != 6 && length != 8))
        return false;
    char digits[] = "FFFFFFFF";
    size_t repeat = length < 6 ? 2 : 1;
    for (size_t i = 0; i < length * repeat; i++)
        digits[i] = text[i / repeat];
    *color = (fcv_color)strtoul(digits, NULL, 16);
    return true;
}

static bool read_color(const cli_arguments *arguments, const char *name, fcv_color *color)
{
    const char *text = cli_value(arguments, name);
    if (!text || parse_color(text, color))
        return true;
    cli_usage_error(arguments, "--%s takes a colour such as navy, transparent, 1a2b3c or 1a2b3c80, not '%s'", name,
                    text);
    return false;
}

static bool read_style(const cli_arguments *arguments, fcv_preview_settings *settings)
{
    fcv_color foreground = 0x000000FF, background = 0xFFFFFFFF;
    double size = 0, gamma = 1;
    unsigned margin = 0;
    if (!read_color(arguments, "foreground", &foreground) || !read_color(arguments, "background", &background) ||
        !cli_number(arguments, "size", SMALLEST_SIZE, FCV_MAX_IMAGE_SIDE, &size) ||
        !cli_number(arguments, "gamma", 0.1, 10, &gamma) ||
        !cli_unsigned(arguments, "margin", 0, FCV_MAX_IMAGE_SIDE, &margin))
        return false;
    if (cli_given(arguments, "size"))
        fcv_preview_set_size(settings, size);
    if (cli_given(arguments, "margin"))
        fcv_preview_set_margin(settings, margin);
    fcv_preview_set_colors(settings, foreground, background);
    fcv_preview_set_gamma(settings, gamma);
    fcv_preview_set_mask(settings, cli_given(arguments, "mask"));
    fcv_preview_set_one_bit(settings, cli_given(arguments, "mono"));
    return true;
}

static bool read_waterfall(const cli_arguments *arguments, fcv_preview_settings *settings)
{
    const char *list = cli_value(arguments, "sizes");
    if (!list && !cli_given(arguments, "waterfall"))
        return true;
    if (cli_given(arguments, "size")) {
        cli_usage_error(arguments, "a waterfall takes --sizes, not --size");
        return false;
    }
    double sizes[FCV_MAX_PREVIEW_STEPS];
    const char *text = list ? list : "8,10,12,14,16,20,24,32,48,64";
    for (size_t count = 0; count < FCV_MAX_PREVIEW_STEPS;) {
        char *end;
        double size = sizes[count++] = strtod(text, &end);
        text = end + strspn(end, " ");
        if (!(size >= SMALLEST_SIZE && size <= FCV_MAX_IMAGE_SIDE))
            break;
        if (!*text) {
            fcv_preview_set_waterfall(settings, sizes, count);
            return true;
        }
        text += *text == ',';
    }
    cli_usage_error(arguments, "--sizes takes up to %d numbers from %g to %d, such as 12,18,24, not '%s'",
                    FCV_MAX_PREVIEW_STEPS, SMALLEST_SIZE, FCV_MAX_IMAGE_SIDE, list);
    return false;
}

bool render_read_settings(const render_job *job)
{
    const cli_arguments *arguments = job->arguments;
    fcv_preview_settings *settings = job->settings;
    unsigned steps = USUAL_STEPS, jobs = 0;
    if (!read_style(arguments, settings) || !read_waterfall(arguments, settings) ||
        !cli_unsigned(arguments, "steps", 2, FCV_MAX_PREVIEW_STEPS, &steps) ||
        !cli_unsigned(arguments, "jobs", 0, UINT_MAX, &jobs))
        return false;
    fcv_preview_set_format(settings, job->format);
    fcv_preview_set_jobs(settings, jobs);
    fcv_preview_set_shaping(settings, !cli_given(arguments, "no-shaping"));
    fcv_error error;
    if (fcv_preview_set_features(settings, cli_value(arguments, "features"), &error) == FCV_OK &&
        fcv_preview_set_language(settings, cli_value(arguments, "language"), &error) == FCV_OK &&
        fcv_preview_set_axis_steps(settings, cli_value(arguments, "axis"), steps, &error) == FCV_OK)
        return true;
    cli_report(NULL, &error);
    return false;
}
