/* Outlines, lines, dots and arrows as shapes. */
#include "figure/marks.h"

static bool pen_draws(fcv_pen pen)
{
    return fcv_color_alpha(pen.color) && pen.width > 0 && isfinite(pen.width);
}

static fcv_shape stroked(fcv_shape shape, fcv_pen pen)
{
    shape.pen_width = pen.width;
    shape.dash = pen.dash >= 0.5 ? pen.dash : 0;
    return shape;
}

/* Strokes follow only what an outline spells out, so the closing lines are added here. */
static void draw_closed(fcv_figure *figure, fcv_shape shape, const fcv_outline *outline, const fcv_transform *transform,
                        fcv_color color)
{
    shape.outline.status = outline->status;
    for (fcv_walk walk = fcv_walk_start(outline); outline->status == FCV_OK && fcv_walk_next(&walk);) {
        if (walk.first)
            fcv_outline_move_to(&shape.outline, walk.segment.points[0]);
        fcv_outline_add(&shape.outline, walk.segment.degree, walk.segment.points + 1);
    }
    if (transform)
        fcv_outline_transform(&shape.outline, transform);
    fcv_figure_draw(figure, &shape, color);
}

static void fill_and_stroke(fcv_figure *figure, fcv_shape shape, const fcv_outline *outline,
                            const fcv_transform *transform, fcv_color fill, fcv_pen edge)
{
    if (fcv_color_alpha(fill))
        draw_closed(figure, shape, outline, transform, fill);
    if (pen_draws(edge))
        draw_closed(figure, stroked(shape, edge), outline, transform, edge.color);
}

void fcv_figure_fill(fcv_figure *figure, const fcv_outline *outline, const fcv_transform *transform, fcv_color color)
{
    fill_and_stroke(figure, (fcv_shape){0}, outline, transform, color, (fcv_pen){0});
}

void fcv_figure_stroke(fcv_figure *figure, const fcv_outline *outline, const fcv_transform *transform, fcv_pen pen)
{
    fill_and_stroke(figure, (fcv_shape){0}, outline, transform, FCV_TRANSPARENT, pen);
}

static fcv_outline chain(const fcv_point *points, size_t count, int degree)
{
    fcv_outline outline = {0};
    fcv_outline_move_to(&outline, points[0]);
    for (size_t i = 1; i < count; i += (size_t)degree)
        fcv_outline_add(&outline, degree, points + i);
    return outline;
}

void fcv_figure_polyline(fcv_figure *figure, const fcv_point *points, size_t count, fcv_pen pen)
{
    if (count < 2 || !pen_draws(pen))
        return;
    fcv_shape shape = stroked((fcv_shape){.outline = chain(points, count, FCV_LINE)}, pen);
    fcv_figure_draw(figure, &shape, pen.color);
}

void fcv_figure_line(fcv_figure *figure, fcv_point from, fcv_point to, fcv_pen pen)
{
    fcv_figure_polyline(figure, (fcv_point[]){from, to}, 2, pen);
}

static void draw_polygon(fcv_figure *figure, const fcv_point *corners, size_t count, fcv_color fill, fcv_pen edge)
{
    fcv_outline outline = chain(corners, count, FCV_LINE);
    fill_and_stroke(figure, (fcv_shape){0}, &outline, NULL, fill, edge);
    fcv_outline_release(&outline);
}

void fcv_figure_box(fcv_figure *figure, fcv_box box, fcv_color fill, fcv_pen edge)
{
    fcv_point corners[] = {
        {box.x_min, box.y_min}, {box.x_max, box.y_min}, {box.x_max, box.y_max}, {box.x_min, box.y_max}};
    draw_polygon(figure, corners, FCV_COUNT(corners), fill, edge);
}

void fcv_figure_square(fcv_figure *figure, fcv_point center, double radius, fcv_color fill, fcv_pen edge)
{
    fcv_figure_box(figure, fcv_box_with_margin((fcv_box){center.x, center.y, center.x, center.y}, radius), fill, edge);
}

void fcv_figure_dot(fcv_figure *figure, fcv_point center, double radius, fcv_color fill, fcv_pen edge)
{
    const double k = FCV_QUARTER_CIRCLE_HANDLE;
    const fcv_point unit[] = {{1, 0},   {1, k},   {k, 1},  {0, 1},  {-k, 1}, {-1, k}, {-1, 0},
                              {-1, -k}, {-k, -1}, {0, -1}, {k, -1}, {1, -k}, {1, 0}};
    fcv_outline circle = chain(unit, FCV_COUNT(unit), FCV_CUBIC);
    fill_and_stroke(figure, (fcv_shape){.form = FCV_FORM_CIRCLE, .at = center, .size = fabs(radius)}, &circle,
                    &(fcv_transform){radius, 0, 0, radius, center.x, center.y}, fill, edge);
    fcv_outline_release(&circle);
}

void fcv_figure_arrowhead(fcv_figure *figure, fcv_point tip, fcv_point direction, double length, fcv_color color)
{
    fcv_point back = fcv_scale(direction, -length / fcv_length(direction));
    fcv_point base = fcv_add(tip, back), side = {back.y * 0.4, back.x * -0.4};
    fcv_point corners[] = {tip, fcv_add(base, side), fcv_lerp(tip, base, 0.8), fcv_subtract(base, side)};
    draw_polygon(figure, corners, FCV_COUNT(corners), color, (fcv_pen){0});
}

void fcv_figure_arrow(fcv_figure *figure, fcv_point from, fcv_point to, fcv_pen pen)
{
    fcv_point direction = fcv_subtract(to, from);
    double length = fcv_length(direction), head = fmin(length, 5 + 3 * pen.width);
    fcv_figure_line(figure, from, fcv_lerp(to, from, 0.8 * head / length), pen);
    fcv_figure_arrowhead(figure, to, direction, head, pen.color);
}
