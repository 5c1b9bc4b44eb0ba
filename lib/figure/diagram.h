/* Glyphs drawn to be examined: with their points, or one over another. */
#ifndef FCV_FIGURE_DIAGRAM_H
#define FCV_FIGURE_DIAGRAM_H

#include "figure/figure.h"
#include "outline/spline.h"

/* Blue and orange, which stay apart for the colour-blind. */
#define FCV_FIRST_COLOR 0x1565C0FFu
#define FCV_SECOND_COLOR 0xE8590CFFu
#define FCV_TEXT_COLOR 0x24292FFFu
#define FCV_GUIDE_COLOR 0xB4BAC2FFu

typedef struct fcv_drawing {
    const fcv_outline *outline;
    const fcv_spline *points; /* of one layer */
    double advance;
} fcv_drawing;

/* A panel of a figure, and the map to it from font units. */
typedef struct fcv_view {
    fcv_figure *figure;
    fcv_box panel;
    fcv_transform to_pixels;
} fcv_view;

/* Grows `box` to hold the drawing's points, origin and advance. */
void fcv_drawing_include(fcv_box *box, const fcv_drawing *drawing);

/* Centres `content` in `panel`, as large as leaves `margin` pixels around it. */
fcv_view fcv_view_fit(fcv_figure *figure, fcv_box panel, fcv_box content, double margin);

/* Lines across the panel, at a height or an x in font units. */
void fcv_draw_level(const fcv_view *view, double y, fcv_pen pen);
void fcv_draw_upright(const fcv_view *view, double x, fcv_pen pen);

/* A tinted outline. */
void fcv_draw_shape(const fcv_view *view, const fcv_outline *outline, fcv_color color);

/* The mark for a point, in pixels: a solid square on the curve, and a ring off it. */
void fcv_draw_point(fcv_figure *figure, fcv_point at, bool on_curve, double radius, fcv_color color);

/* All the points with their handles, unless there are too many to tell apart. */
void fcv_draw_points(const fcv_view *view, const fcv_spline *points, double radius, fcv_color color);

/* A ring around the two points at which outlines are furthest apart, unless they are the same. */
void fcv_draw_spot(const fcv_view *view, const fcv_point at[2]);

/* Two glyphs in the two colours, in a frame: whole, and magnified around that spot. */
void fcv_draw_overlay(fcv_figure *figure, fcv_box panel, const fcv_drawing drawings[2], const fcv_point at[2]);
void fcv_draw_close_up(fcv_figure *figure, fcv_box panel, const fcv_drawing drawings[2], const fcv_point at[2]);

/* A swatch and its meaning, on the baseline through `at`. Returns where the next may start. */
fcv_point fcv_draw_key(fcv_figure *figure, fcv_point at, fcv_color color, const char *text);

#endif
