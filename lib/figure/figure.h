/* A picture as a list of marks, painted in order, that can be written in any image format. It needs no font.
 * Positions and lengths are in pixels, with y down. A line one pixel wide is sharpest at a whole number plus a half. */
#ifndef FCV_FIGURE_FIGURE_H
#define FCV_FIGURE_FIGURE_H

#include <fontcurve/limits.h>

#include "base/buffer.h"
#include "image/image.h"
#include "outline/outline.h"

/* A figure remembers its first failure, which writing reports. Marks that are transparent, out of sight or not finite
 * are left out. All arguments are copied. */
typedef struct fcv_figure fcv_figure;

/* Strokes have round ends and joins. {0} draws nothing. */
typedef struct fcv_pen {
    fcv_color color;
    double width;
    double dash; /* the length of each dash and each gap; 0 for a solid line */
} fcv_pen;

typedef enum fcv_align { FCV_ALIGN_LEFT, FCV_ALIGN_CENTER, FCV_ALIGN_RIGHT } fcv_align;

/* Returns NULL and fills `error` if memory ran out. */
fcv_figure *fcv_figure_new(unsigned width, unsigned height, fcv_color background, fcv_error *error);
void fcv_figure_free(fcv_figure *figure);

/* Gives a figure that was made 0 by 0 the part of the plane that it shows, widened to whole pixels. */
void fcv_figure_set_frame(fcv_figure *figure, fcv_box frame);

/* Keeps the marks that follow within `panel`, widened to whole pixels, until the next call. NULL lifts the clip. */
void fcv_figure_clip(fcv_figure *figure, const fcv_box *panel);

/* `transform` takes the outline to pixels, and may be NULL. Filling is by the non-zero rule. */
void fcv_figure_fill(fcv_figure *figure, const fcv_outline *outline, const fcv_transform *transform, fcv_color color);
void fcv_figure_stroke(fcv_figure *figure, const fcv_outline *outline, const fcv_transform *transform, fcv_pen pen);

/* Open strokes. */
void fcv_figure_line(fcv_figure *figure, fcv_point from, fcv_point to, fcv_pen pen);
void fcv_figure_polyline(fcv_figure *figure, const fcv_point *points, size_t count, fcv_pen pen);

/* These are filled, then stroked. A square's `radius` is half its side. */
void fcv_figure_box(fcv_figure *figure, fcv_box box, fcv_color fill, fcv_pen edge);
void fcv_figure_square(fcv_figure *figure, fcv_point center, double radius, fcv_color fill, fcv_pen edge);
void fcv_figure_dot(fcv_figure *figure, fcv_point center, double radius, fcv_color fill, fcv_pen edge);

/* A filled head, `length` long, that points along `direction`; and a line with such a head at `to`. */
void fcv_figure_arrowhead(fcv_figure *figure, fcv_point tip, fcv_point direction, double length, fcv_color color);
void fcv_figure_arrow(fcv_figure *figure, fcv_point from, fcv_point to, fcv_pen pen);

/* One line of any UTF-8 text, with `at` on its baseline. `size` is as in CSS: capitals are 0.7 of it high, and 11 to
 * 14 reads well. In SVG it stays text; in pixels it is drawn in a built-in font, with "?" for what is not ASCII. */
void fcv_figure_label(fcv_figure *figure, fcv_point at, const char *text, double size, fcv_align align,
                      fcv_color color);
double fcv_label_width(const char *text, double size);

/* For text, in which a few outlines are drawn many times. The outline has y up, and the result stands for it. */
uint32_t fcv_figure_add_glyph(fcv_figure *figure, const fcv_outline *outline);

/* Fills a glyph at `scale` pixels for each unit, and returns the pixels that it covers, which may be an empty box.
 * Consecutive glyphs of one colour that set `joins` are painted as one mark, and so meet without a seam. */
fcv_box fcv_figure_place_glyph(fcv_figure *figure, uint32_t glyph, fcv_point origin, double scale, fcv_color color,
                               bool joins);

/* Paints the coverage c as c^(1 / gamma). */
void fcv_figure_set_gamma(fcv_figure *figure, double gamma);

/* Makes each pixel either the background or, where marks of any colour cover half of it, `ink`. */
void fcv_figure_set_one_bit(fcv_figure *figure, fcv_color ink);

static inline fcv_status fcv_fail_too_many_marks(fcv_error *error)
{
    return fcv_fail(error, FCV_ERROR_LIMIT, "the picture passes the limit of %d glyphs and marks (FCV_MAX_IMAGE_MARKS)",
                    FCV_MAX_IMAGE_MARKS);
}

/* The first failure in drawing. */
fcv_status fcv_figure_status(const fcv_figure *figure, fcv_error *error);

/* The same, or the first limit that the finished figure passes. Writing starts with this. */
fcv_status fcv_figure_check(const fcv_figure *figure, fcv_error *error);

fcv_status fcv_figure_write(const fcv_figure *figure, fcv_image_format format, fcv_output *output, fcv_error *error);

/* Adds an <svg> element to `page`. Only glyphs use ids, so a page may hold any number of figures without them. */
fcv_status fcv_figure_write_inline(const fcv_figure *figure, fcv_buffer *page, fcv_error *error);

#endif
