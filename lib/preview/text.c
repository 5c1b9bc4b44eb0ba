/* A picture of a text. Its steps stand one below the other, with their labels on the left. */
#include "preview/shape.h"
#include "preview/steps.h"

typedef struct text_column {
    fcv_text text;
    fcv_shaped_text shaped;
    double bottom; /* of the steps so far, in pixels */
} text_column;

static fcv_status draw_line(fcv_canvas *canvas, const fcv_shaped_text *shaped, size_t index, double baseline,
                            double size, fcv_error *error)
{
    const fcv_shaped_line *line = &shaped->lines[index];
    double scale = size / fcv_font_units_per_em(canvas->font);
    double indent = line->right_to_left ? shaped->width - line->width : 0;
    fcv_status status = FCV_OK;
    for (size_t i = index ? line[-1].end : 0; i < line->end && status == FCV_OK; i++) {
        const fcv_shaped_glyph *glyph = &shaped->glyphs[i];
        fcv_point origin = {(indent + glyph->origin.x) * scale, baseline - glyph->origin.y * scale};
        status = fcv_canvas_draw_glyph(canvas, glyph->glyph, origin, size, glyph->advance, error);
    }
    return status;
}

/* Baselines lie on whole pixels, so that all lines look alike. Along a line, glyphs keep their fractions. */
static fcv_status draw_step(fcv_canvas *canvas, fcv_step *step, void *context, fcv_error *error)
{
    text_column *column = context;
    fcv_shaped_text *shaped = &column->shaped;
    fcv_status status = FCV_OK;
    if (!shaped->line_count || canvas->settings->axis)
        status = fcv_shape_text(canvas, &column->text, shaped, error);
    fcv_line_metrics metrics = fcv_canvas_line_metrics(canvas, step->size);
    double pitch = fmax(1, round(metrics.ascender - metrics.descender + metrics.line_gap));
    double top = column->bottom, baseline = step->place = top + ceil(metrics.ascender);
    for (size_t i = 0; i < shaped->line_count && status == FCV_OK; i++) {
        baseline = step->place + (double)i * pitch;
        status = draw_line(canvas, shaped, i, baseline, step->size, error);
    }
    fcv_box block = {0, top, shaped->width * step->size / fcv_font_units_per_em(canvas->font),
                     baseline + ceil(-metrics.descender)};
    /* A terminal has no lines to spare. */
    if (canvas->settings->format != FCV_IMAGE_BLOCKS)
        canvas->content = fcv_box_around(canvas->content, block);
    column->bottom = fmax(block.y_max, top + FCV_STEP_LABEL_SIZE) +
                     round(shaped->line_count > 1 ? pitch / 2 : FCV_STEP_LABEL_SIZE / 3);
    return status;
}

fcv_preview_report *fcv_preview_text(fcv_font *font, const void *text, size_t size,
                                     const fcv_preview_settings *settings, fcv_output *output, fcv_error *error)
{
    fcv_canvas canvas = {0};
    fcv_steps steps = {0};
    text_column column = {0};
    fcv_status status = fcv_canvas_open(&canvas, font, settings, true, error);
    if (status == FCV_OK)
        status = fcv_decode_text((fcv_bytes){text, size}, &column.text, error);
    if (status == FCV_OK)
        status = fcv_draw_steps(&canvas, &steps, draw_step, &column, error);
    free(column.text.characters);
    fcv_shaped_text_release(&column.shaped);
    double right = fmin(canvas.content.x_min, 0) - 1.5 * FCV_STEP_LABEL_SIZE;
    for (size_t i = 0; i < steps.count && status == FCV_OK && steps.items[i].label[0]; i++)
        fcv_canvas_label(&canvas, (fcv_point){right, steps.items[i].place}, steps.items[i].label, FCV_STEP_LABEL_SIZE,
                         FCV_ALIGN_RIGHT, FCV_STEP_LABEL_STRENGTH);
    return fcv_canvas_finish(&canvas, status, output, error);
}
