#include "preview/steps.h"

#include <string.h>

#include "base/number.h"

static fcv_status find_axis(const fcv_font *font, const char *tag, unsigned *index, fcv_error *error)
{
    unsigned count = fcv_font_axis_count(font);
    for (*index = 0; *index < count; ++*index) {
        const char *own = fcv_font_axis(font, *index)->tag;
        size_t length = strlen(tag);
        if (strncmp(own, tag, length) == 0 && own[length + strspn(own + length, " ")] == '\0')
            return FCV_OK;
    }
    fcv_error_set(error, FCV_ERROR_NOT_FOUND, "there is no axis '%s': the font %s", tag,
                  count ? "has" : "is not variable");
    for (unsigned i = 0; i < count; i++)
        fcv_error_append(error, "%s %s", i ? "," : "", fcv_font_axis(font, i)->tag);
    return FCV_ERROR_NOT_FOUND;
}

static fcv_status draw_along_axis(fcv_canvas *canvas, fcv_steps *steps, fcv_step_function draw, void *context,
                                  fcv_error *error)
{
    unsigned index;
    fcv_status status = find_axis(canvas->font, canvas->settings->axis, &index, error);
    if (status != FCV_OK)
        return status;
    const fcv_axis *axis = fcv_font_axis(canvas->font, index);
    const fcv_location home = *fcv_font_location(canvas->font);
    fcv_location wanted = home, location;
    steps->count = canvas->settings->axis_steps;
    for (size_t i = 0; i < steps->count && status == FCV_OK; i++) {
        fcv_step *step = &steps->items[i];
        double value = axis->minimum + (axis->maximum - axis->minimum) * (double)i / (double)(steps->count - 1);
        *step = (fcv_step){.size = canvas->settings->size};
        (void)snprintf(step->label, sizeof step->label, "%s %s", axis->tag,
                       fcv_number(value, fabs(value) < 100 ? 2 : 1).text);
        wanted.values[index] = value;
        fcv_font_locate(canvas->font, wanted.values, &location);
        status = fcv_canvas_move_font(canvas, &location, error);
        if (status == FCV_OK)
            status = draw(canvas, step, context, error);
    }
    fcv_status back = fcv_canvas_move_font(canvas, &home, status == FCV_OK ? error : NULL);
    return status == FCV_OK ? back : status;
}

fcv_status fcv_draw_steps(fcv_canvas *canvas, fcv_steps *steps, fcv_step_function draw, void *context, fcv_error *error)
{
    const fcv_preview_settings *settings = canvas->settings;
    if (settings->axis)
        return draw_along_axis(canvas, steps, draw, context, error);
    steps->count = FCV_MAX(settings->size_count, 1);
    fcv_status status = FCV_OK;
    for (size_t i = 0; i < steps->count && status == FCV_OK; i++) {
        fcv_step *step = &steps->items[i];
        *step = (fcv_step){.size = settings->size_count ? settings->sizes[i] : settings->size};
        if (settings->size_count)
            (void)snprintf(step->label, sizeof step->label, "%s px", fcv_number(step->size, 2).text);
        status = draw(canvas, step, context, error);
    }
    return status;
}
