/* The inside of a figure. */
#ifndef FCV_FIGURE_MARKS_H
#define FCV_FIGURE_MARKS_H

#include "figure/box.h"
#include "figure/figure.h"

/* The handles, as parts of the radius, of the cubic that meets a quarter circle at its middle: 4 (sqrt(2) - 1) / 3. */
#define FCV_QUARTER_CIRCLE_HANDLE 0.5522847498307936

/* Halving a curve more often than this only finds the rounding of doubles. */
enum { FCV_DEEPEST_SPLIT = 48 };

/* Every form is painted from its outline, but SVG has better ways to say some of them. */
typedef enum fcv_form { FCV_FORM_PATH, FCV_FORM_GLYPH, FCV_FORM_CIRCLE, FCV_FORM_LABEL } fcv_form;

/* Something to draw, with y down. */
typedef struct fcv_shape {
    fcv_form form;
    fcv_outline outline;
    fcv_box bounds;   /* with the stroke; empty if there is nothing to draw */
    double pen_width; /* 0 for a filled shape */
    double dash;
    fcv_point at;      /* a circle's centre, or a label's anchor */
    double size;       /* a circle's radius, or a label's size */
    char *text;        /* of a label */
    fcv_align align;   /* of a label */
    size_t first_mark; /* SIZE_MAX until it is drawn */
} fcv_shape;

/* One drawing of a shape. Only glyphs are moved and scaled. */
typedef struct fcv_mark {
    fcv_point origin;
    double scale;
    uint32_t shape;
    uint32_t panel; /* counted from 1; 0 for none */
    fcv_color color;
    bool joins;
} fcv_mark;

struct fcv_figure {
    fcv_box frame;
    fcv_color background;
    double gamma;
    bool one_bit;
    fcv_color ink; /* of a 1-bit figure */

    fcv_shape *shapes;
    fcv_mark *marks;
    fcv_box *panels;
    size_t shape_count, mark_count, panel_count;
    size_t shape_capacity, mark_capacity, panel_capacity;
    uint32_t panel; /* for new marks */
    fcv_status status;
};

/* Draws `shape` once, and takes over its outline and text. */
void fcv_figure_draw(fcv_figure *figure, fcv_shape *shape, fcv_color color);

/* Replaces what lies beyond `reach` of `window` with something nearer that fills the window alike. */
void fcv_confine(fcv_outline *outline, fcv_box window, double reach);

/* The whole pixels that a mark may touch, wherever the frame and panel are. */
fcv_box fcv_mark_box(const fcv_figure *figure, const fcv_mark *mark);

/* The part of the frame in which a mark shows. */
fcv_box fcv_mark_window(const fcv_figure *figure, const fcv_mark *mark);

/* The writers, for a figure within the limits. For pixels, `error` is not NULL. SVG passes through `text`, and stays
 * there if `output` is NULL. */
fcv_status fcv_figure_write_svg(const fcv_figure *figure, fcv_buffer *text, fcv_output *output, fcv_error *error);
fcv_status fcv_figure_write_pixels(const fcv_figure *figure, fcv_image_format format, fcv_output *output,
                                   fcv_error *error);

#endif
