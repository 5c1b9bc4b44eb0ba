#include "figure/diagram.h"

#include "base/number.h"
#include "figure/marks.h"

enum { MOST_DRAWN_POINTS = 4000, CLEARANCE = 49, FENCE = 400 };

static const fcv_color SPOT_COLOR = 0xD1006FFFu, GRID_COLOR = 0x00000014u;
static const fcv_color COLORS[2] = {FCV_FIRST_COLOR, FCV_SECOND_COLOR};

static fcv_color faded(fcv_color color, unsigned alpha)
{
    return (color & 0xFFFFFF00u) | alpha;
}

void fcv_drawing_include(fcv_box *box, const fcv_drawing *drawing)
{
    fcv_box_include(box, (fcv_point){0, 0});
    fcv_box_include(box, (fcv_point){drawing->advance, 0});
    for (size_t i = 0; i < drawing->points->count; i++)
        fcv_box_include(box, drawing->points->points[i]);
}

fcv_view fcv_view_fit(fcv_figure *figure, fcv_box panel, fcv_box content, double margin)
{
    double scale = fmin((panel.x_max - panel.x_min - 2 * margin) / fmax(content.x_max - content.x_min, 1),
                        (panel.y_max - panel.y_min - 2 * margin) / fmax(content.y_max - content.y_min, 1));
    double dx = (panel.x_min + panel.x_max - scale * (content.x_min + content.x_max)) / 2;
    double dy = (panel.y_min + panel.y_max + scale * (content.y_min + content.y_max)) / 2;
    return (fcv_view){figure, panel, {scale, 0, 0, -scale, dx, dy}};
}

void fcv_draw_level(const fcv_view *view, double y, fcv_pen pen)
{
    double row = floor(fcv_apply(&view->to_pixels, (fcv_point){0, y}).y) + 0.5;
    fcv_figure_line(view->figure, (fcv_point){view->panel.x_min, row}, (fcv_point){view->panel.x_max, row}, pen);
}

void fcv_draw_upright(const fcv_view *view, double x, fcv_pen pen)
{
    double column = floor(fcv_apply(&view->to_pixels, (fcv_point){x, 0}).x) + 0.5;
    fcv_figure_line(view->figure, (fcv_point){column, view->panel.y_min}, (fcv_point){column, view->panel.y_max}, pen);
}

/* Of a magnified glyph, only what is near the panel is kept. The lines that stand for the rest stay clear of it. */
void fcv_draw_shape(const fcv_view *view, const fcv_outline *outline, fcv_color color)
{
    fcv_outline cropped = {0};
    fcv_outline_append(&cropped, outline);
    fcv_outline_transform(&cropped, &view->to_pixels);
    fcv_confine(&cropped, fcv_box_with_margin(view->panel, CLEARANCE), FENCE - CLEARANCE);
    fcv_figure_fill(view->figure, &cropped, NULL, faded(color, 0x22));
    fcv_figure_stroke(view->figure, &cropped, NULL, (fcv_pen){faded(color, 0xD8), 1.25, 0});
    fcv_outline_release(&cropped);
}

void fcv_draw_point(fcv_figure *figure, fcv_point at, bool on_curve, double radius, fcv_color color)
{
    if (on_curve)
        fcv_figure_square(figure, at, radius, color, (fcv_pen){0});
    else
        fcv_figure_dot(figure, at, radius, FCV_WHITE, (fcv_pen){color, 1, 0});
}

static void draw_handles(const fcv_view *view, const fcv_spline *points, fcv_color color)
{
    for (size_t i = 0, first = 0; i < points->count; i++) {
        size_t next = points->flags[i] & FCV_ENDS_CONTOUR ? first : i + 1;
        if (next < points->count && (points->flags[i] ^ points->flags[next]) & FCV_ON_CURVE)
            fcv_figure_line(view->figure, fcv_apply(&view->to_pixels, points->points[i]),
                            fcv_apply(&view->to_pixels, points->points[next]), (fcv_pen){faded(color, 0x70), 0.75, 0});
        if (next == first)
            first = i + 1;
    }
}

void fcv_draw_points(const fcv_view *view, const fcv_spline *points, double radius, fcv_color color)
{
    if (points->count > MOST_DRAWN_POINTS)
        return;
    draw_handles(view, points, color);
    for (size_t i = 0; i < points->count; i++)
        fcv_draw_point(view->figure, fcv_apply(&view->to_pixels, points->points[i]), points->flags[i] & FCV_ON_CURVE,
                       radius, color);
}

void fcv_draw_spot(const fcv_view *view, const fcv_point at[2])
{
    fcv_point one = fcv_apply(&view->to_pixels, at[0]), other = fcv_apply(&view->to_pixels, at[1]);
    if (!fcv_same_point(at[0], at[1]))
        fcv_figure_dot(view->figure, fcv_midpoint(one, other), 10 + fcv_length(fcv_subtract(one, other)) / 2,
                       FCV_TRANSPARENT, (fcv_pen){SPOT_COLOR, 1.5, 0});
}

/* The first glyph's points are the larger, so that both show where they coincide. */
static void draw_both(const fcv_view *view, const fcv_drawing drawings[2], double radius)
{
    for (int side = 0; side < 2; side++)
        fcv_draw_shape(view, drawings[side].outline, COLORS[side]);
    for (int side = 0; side < 2; side++)
        fcv_draw_points(view, drawings[side].points, side ? 0.65 * radius : radius, COLORS[side]);
}

static void end_panel(const fcv_view *view)
{
    fcv_box edge = {view->panel.x_min + 0.5, view->panel.y_min + 0.5, view->panel.x_max - 0.5, view->panel.y_max - 0.5};
    fcv_figure_clip(view->figure, NULL);
    fcv_figure_box(view->figure, edge, FCV_TRANSPARENT, (fcv_pen){FCV_GUIDE_COLOR, 1, 0});
}

void fcv_draw_overlay(fcv_figure *figure, fcv_box panel, const fcv_drawing drawings[2], const fcv_point at[2])
{
    fcv_box content = FCV_EMPTY_BOX;
    fcv_drawing_include(&content, &drawings[0]);
    fcv_drawing_include(&content, &drawings[1]);
    fcv_view view = fcv_view_fit(figure, panel, content, 16);
    fcv_figure_clip(figure, &panel);
    fcv_draw_level(&view, 0, (fcv_pen){FCV_GUIDE_COLOR, 1, 0});
    fcv_draw_upright(&view, 0, (fcv_pen){FCV_GUIDE_COLOR, 1, 0});
    for (int side = 0; side < 2; side++)
        fcv_draw_upright(&view, drawings[side].advance, (fcv_pen){faded(COLORS[side], 0x90), 1, side ? 4 : 0});
    draw_both(&view, drawings, fmin((panel.y_max - panel.y_min) / 150, 3.5));
    fcv_draw_spot(&view, at);
    end_panel(&view);
}

/* Draws lines at a power of ten, from 1 unit up, and returns their spacing. */
static double draw_grid(const fcv_view *view, fcv_box content)
{
    double spacing = 1;
    while (spacing * view->to_pixels.xx < 6)
        spacing *= 10;
    for (int i = 0; i * spacing <= content.x_max - content.x_min; i++) {
        fcv_draw_upright(view, (ceil(content.x_min / spacing) + i) * spacing, (fcv_pen){GRID_COLOR, 1, 0});
        fcv_draw_level(view, (ceil(content.y_min / spacing) + i) * spacing, (fcv_pen){GRID_COLOR, 1, 0});
    }
    return spacing;
}

static void draw_tag(fcv_figure *figure, fcv_point corner, const char *prefix, double number, fcv_color color)
{
    const double size = 12, padding = 5;
    char text[80];
    (void)snprintf(text, sizeof text, "%s %s", prefix, fcv_number(number, 2).text);
    fcv_box box = {corner.x, corner.y, corner.x + fcv_label_width(text, size) + 2 * padding, corner.y + 20};
    fcv_figure_box(figure, box, faded(FCV_WHITE, 0xE0), (fcv_pen){0});
    fcv_figure_label(figure, (fcv_point){corner.x + padding, corner.y + 14}, text, size, FCV_ALIGN_LEFT, color);
}

void fcv_draw_close_up(fcv_figure *figure, fcv_box panel, const fcv_drawing drawings[2], const fcv_point at[2])
{
    double distance = fcv_length(fcv_subtract(at[0], at[1]));
    /* A small gap takes a tenth of the view, and a large one most of it. */
    double reach = fmax(fmin(5 * distance, 20 + distance), 4);
    fcv_point center = fcv_midpoint(at[0], at[1]);
    fcv_box content = {center.x - reach, center.y - reach, center.x + reach, center.y + reach};
    fcv_view view = fcv_view_fit(figure, panel, content, 0);
    fcv_figure_clip(figure, &panel);
    double spacing = draw_grid(&view, content);
    draw_both(&view, drawings, 4.5);
    if (distance > 0)
        fcv_figure_line(figure, fcv_apply(&view.to_pixels, at[0]), fcv_apply(&view.to_pixels, at[1]),
                        (fcv_pen){SPOT_COLOR, 2.5, 0});
    draw_tag(figure, (fcv_point){panel.x_min, panel.y_min}, "gap", distance, SPOT_COLOR);
    draw_tag(figure, (fcv_point){panel.x_min, panel.y_max - 20}, "grid", spacing, FCV_TEXT_COLOR);
    end_panel(&view);
}

fcv_point fcv_draw_key(fcv_figure *figure, fcv_point at, fcv_color color, const char *text)
{
    fcv_figure_box(figure, (fcv_box){at.x, at.y - 6, at.x + 18, at.y - 3}, color, (fcv_pen){0});
    fcv_figure_label(figure, (fcv_point){at.x + 24, at.y}, text, 13, FCV_ALIGN_LEFT, FCV_TEXT_COLOR);
    return (fcv_point){at.x + 44 + fcv_label_width(text, 13), at.y};
}
