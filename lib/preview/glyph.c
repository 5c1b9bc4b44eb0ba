/* A picture of one glyph. Its steps stand side by side on one baseline, with their labels below. */
#include "preview/steps.h"

typedef struct glyph_row {
    unsigned glyph;
    double end; /* of the steps so far, in pixels */
} glyph_row;

static fcv_status draw_step(fcv_canvas *canvas, fcv_step *step, void *context, fcv_error *error)
{
    glyph_row *row = context;
    fcv_glyph_extent extent;
    fcv_status status = fcv_canvas_measure(canvas, row->glyph, &extent, error);
    if (status != FCV_OK)
        return status;
    double scale = step->size / fcv_font_units_per_em(canvas->font);
    fcv_box ink = fcv_box_is_empty(extent.ink) ? (fcv_box){0} : extent.ink;
    double width = fmax((ink.x_max - ink.x_min) * scale + step->size / 4,
                        fcv_label_width(step->label, FCV_STEP_LABEL_SIZE) + FCV_STEP_LABEL_SIZE);
    step->place = row->end + width / 2;
    row->end += width;
    fcv_point origin = {step->label[0] ? round(step->place - (ink.x_min + ink.x_max) / 2 * scale) : 0, 0};
    return fcv_canvas_draw_glyph(canvas, row->glyph, origin, step->size, extent.advance, error);
}

fcv_preview_report *fcv_preview_glyph(fcv_font *font, unsigned glyph, const fcv_preview_settings *settings,
                                      fcv_output *output, fcv_error *error)
{
    fcv_canvas canvas = {0};
    fcv_steps steps = {0};
    fcv_status status = fcv_canvas_open(&canvas, font, settings, true, error);
    if (status == FCV_OK)
        status = fcv_draw_steps(&canvas, &steps, draw_step, &(glyph_row){glyph, 0}, error);
    double baseline = fmax(canvas.content.y_max, 0) + 2 * FCV_STEP_LABEL_SIZE;
    for (size_t i = 0; i < steps.count && status == FCV_OK && steps.items[i].label[0]; i++)
        fcv_canvas_label(&canvas, (fcv_point){steps.items[i].place, baseline}, steps.items[i].label,
                         FCV_STEP_LABEL_SIZE, FCV_ALIGN_CENTER, FCV_STEP_LABEL_STRENGTH);
    return fcv_canvas_finish(&canvas, status, output, error);
}
