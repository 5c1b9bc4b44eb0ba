/* The list of marks. */
#include <fontcurve/limits.h>

#include "base/number.h"
#include "figure/marks.h"

fcv_figure *fcv_figure_new(unsigned width, unsigned height, fcv_color background, fcv_error *error)
{
    fcv_figure *figure = fcv_allocate(1, sizeof *figure);
    if (figure)
        *figure = (fcv_figure){.frame = {0, 0, width, height}, .background = background, .gamma = 1};
    else
        fcv_fail_memory(error);
    return figure;
}

static void release_shape(fcv_shape *shape)
{
    fcv_outline_release(&shape->outline);
    free(shape->text);
}

void fcv_figure_free(fcv_figure *figure)
{
    if (!figure)
        return;
    for (size_t i = 0; i < figure->shape_count; i++)
        release_shape(&figure->shapes[i]);
    free(figure->shapes);
    free(figure->marks);
    free(figure->panels);
    free(figure);
}

void fcv_figure_set_frame(fcv_figure *figure, fcv_box frame)
{
    figure->frame = fcv_box_of_pixels(frame);
}

void fcv_figure_set_gamma(fcv_figure *figure, double gamma)
{
    figure->gamma = gamma;
}

void fcv_figure_set_one_bit(fcv_figure *figure, fcv_color ink)
{
    figure->one_bit = true;
    figure->ink = ink;
}

/* Records `failure` unless `success`, and returns whether all is still well. */
static bool require(fcv_figure *figure, bool success, fcv_status failure)
{
    if (!success && figure->status == FCV_OK)
        figure->status = failure;
    return figure->status == FCV_OK;
}

void fcv_figure_clip(fcv_figure *figure, const fcv_box *panel)
{
    figure->panel = 0;
    if (panel && require(figure, FCV_RESERVE(figure->panels, figure->panel_capacity, figure->panel_count + 1),
                         FCV_ERROR_MEMORY)) {
        figure->panels[figure->panel_count++] = fcv_box_of_pixels(*panel);
        figure->panel = (uint32_t)figure->panel_count;
    }
}

static bool is_drawable(const fcv_outline *outline)
{
    for (size_t i = 0; i < outline->point_count; i++)
        if (!isfinite(fcv_dot(outline->points[i], outline->points[i])))
            return false;
    return outline->status == FCV_OK && outline->verb_count > 1;
}

static fcv_box shape_bounds(const fcv_shape *shape)
{
    const fcv_outline *outline = &shape->outline;
    if (!is_drawable(outline))
        return FCV_EMPTY_BOX;
    return fcv_box_with_margin(fcv_outline_bounds(outline), shape->pen_width / 2);
}

static uint32_t add_shape(fcv_figure *figure, fcv_shape *shape)
{
    if (!require(figure, shape->outline.status == FCV_OK, shape->outline.status) ||
        !require(figure, FCV_RESERVE(figure->shapes, figure->shape_capacity, figure->shape_count + 1),
                 FCV_ERROR_MEMORY)) {
        release_shape(shape);
        return 0;
    }
    shape->bounds = shape_bounds(shape);
    shape->first_mark = SIZE_MAX;
    figure->shapes[figure->shape_count] = *shape;
    return (uint32_t)figure->shape_count++;
}

fcv_box fcv_mark_box(const fcv_figure *figure, const fcv_mark *mark)
{
    fcv_box box = figure->shapes[mark->shape].bounds;
    fcv_point at = mark->origin;
    double scale = mark->scale;
    return fcv_box_of_pixels((fcv_box){at.x + scale * box.x_min, at.y + scale * box.y_min, at.x + scale * box.x_max,
                                       at.y + scale * box.y_max});
}

fcv_box fcv_mark_window(const fcv_figure *figure, const fcv_mark *mark)
{
    return mark->panel ? fcv_box_common(figure->frame, figure->panels[mark->panel - 1]) : figure->frame;
}

static fcv_box add_mark(fcv_figure *figure, fcv_mark mark)
{
    fcv_box box = figure->status == FCV_OK ? fcv_mark_box(figure, &mark) : FCV_EMPTY_BOX;
    if (!fcv_box_has_area(box))
        return FCV_EMPTY_BOX;
    bool shows = fcv_color_alpha(mark.color) &&
                 (!mark.panel || fcv_box_has_area(fcv_box_common(box, figure->panels[mark.panel - 1])));
    if (shows && require(figure, figure->mark_count < FCV_MAX_IMAGE_MARKS, FCV_ERROR_LIMIT) &&
        require(figure, FCV_RESERVE(figure->marks, figure->mark_capacity, figure->mark_count + 1), FCV_ERROR_MEMORY)) {
        fcv_shape *shape = &figure->shapes[mark.shape];
        shape->first_mark = FCV_MIN(shape->first_mark, figure->mark_count);
        figure->marks[figure->mark_count++] = mark;
    }
    return box;
}

void fcv_figure_draw(fcv_figure *figure, fcv_shape *shape, fcv_color color)
{
    enum { FILL_REACH = 4096 };
    fcv_mark mark = {.scale = 1, .panel = figure->panel, .color = color};
    fcv_box window = fcv_mark_window(figure, &mark);
    if (shape->pen_width == 0 && fcv_box_has_area(window) && is_drawable(&shape->outline))
        fcv_confine(&shape->outline, window, FILL_REACH);
    mark.shape = add_shape(figure, shape);
    add_mark(figure, mark);
}

uint32_t fcv_figure_add_glyph(fcv_figure *figure, const fcv_outline *outline)
{
    fcv_shape shape = {.form = FCV_FORM_GLYPH};
    fcv_outline_append(&shape.outline, outline);
    fcv_outline_transform(&shape.outline, &(fcv_transform){.xx = 1, .yy = -1});
    return add_shape(figure, &shape);
}

fcv_box fcv_figure_place_glyph(fcv_figure *figure, uint32_t glyph, fcv_point origin, double scale, fcv_color color,
                               bool joins)
{
    return add_mark(figure, (fcv_mark){origin, scale, glyph, figure->panel, color, joins});
}

fcv_status fcv_figure_status(const fcv_figure *figure, fcv_error *error)
{
    switch (figure->status) {
    case FCV_OK:
        return FCV_OK;
    case FCV_ERROR_MEMORY:
        return fcv_fail_memory(error);
    case FCV_ERROR_LIMIT:
        return fcv_fail_too_many_marks(error);
    default:
        return fcv_fail(error, figure->status, "an outline in the picture is malformed");
    }
}

static fcv_status check_size(fcv_box frame, fcv_error *error)
{
    double width = frame.x_max - frame.x_min, height = frame.y_max - frame.y_min;
    if (!fcv_box_has_area(frame))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "a picture needs at least one pixel");
    if (width <= FCV_MAX_IMAGE_SIDE && height <= FCV_MAX_IMAGE_SIDE && width * height <= FCV_MAX_IMAGE_PIXELS)
        return FCV_OK;
    return fcv_fail(error, FCV_ERROR_LIMIT,
                    "the picture would be %s by %s pixels; the limit is %d a side (FCV_MAX_IMAGE_SIDE) and %d in all "
                    "(FCV_MAX_IMAGE_PIXELS)",
                    fcv_number(width, 0).text, fcv_number(height, 0).text, FCV_MAX_IMAGE_SIDE, FCV_MAX_IMAGE_PIXELS);
}

/* Marks can pile up on one spot, so the size of a picture does not bound its work. */
static fcv_status check_work(const fcv_figure *figure, fcv_error *error)
{
    double points = 0, pixels = 0;
    for (size_t i = 0; i < figure->mark_count; i++) {
        const fcv_mark *mark = &figure->marks[i];
        fcv_box box = fcv_box_common(fcv_mark_box(figure, mark), fcv_mark_window(figure, mark));
        points += (double)figure->shapes[mark->shape].outline.point_count;
        pixels += fcv_box_has_area(box) ? (box.x_max - box.x_min) * (box.y_max - box.y_min) : 0;
    }
    if (points > FCV_MAX_DRAWN_POINTS)
        return fcv_fail(error, FCV_ERROR_LIMIT, "the picture passes the limit of %d points (FCV_MAX_DRAWN_POINTS)",
                        FCV_MAX_DRAWN_POINTS);
    if (pixels > FCV_MAX_DRAWN_PIXELS)
        return fcv_fail(error, FCV_ERROR_LIMIT,
                        "the picture's overlapping marks pass the limit of %lld pixels (FCV_MAX_DRAWN_PIXELS)",
                        (long long)FCV_MAX_DRAWN_PIXELS);
    return FCV_OK;
}

fcv_status fcv_figure_check(const fcv_figure *figure, fcv_error *error)
{
    fcv_status status = fcv_figure_status(figure, error);
    if (status == FCV_OK)
        status = check_size(figure->frame, error);
    return status == FCV_OK ? check_work(figure, error) : status;
}

fcv_status fcv_figure_write(const fcv_figure *figure, fcv_image_format format, fcv_output *output, fcv_error *error)
{
    fcv_error unwanted;
    error = error ? error : &unwanted;
    fcv_status status = fcv_figure_check(figure, error);
    if (status != FCV_OK)
        return status;
    if (format == FCV_IMAGE_PNG || format == FCV_IMAGE_BLOCKS)
        return fcv_figure_write_pixels(figure, format, output, error);
    if (format != FCV_IMAGE_SVG)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "there is no image format %d", (int)format);
    fcv_buffer text = {0};
    status = fcv_figure_write_svg(figure, &text, output, error);
    fcv_buffer_release(&text);
    return status;
}

fcv_status fcv_figure_write_inline(const fcv_figure *figure, fcv_buffer *page, fcv_error *error)
{
    fcv_status status = fcv_figure_check(figure, error);
    return status == FCV_OK ? fcv_figure_write_svg(figure, page, NULL, error) : status;
}
