/* The diagram of one glyph. */
#include "base/number.h"
#include "bezier/planar.h"
#include "figure/diagram.h"
#include "inspect/inspection.h"

enum {
    MARGIN = 16,
    HEADER = 40,
    FOOTER = 40,
    PANEL_HEIGHT = 720,
    LEAST_WIDTH = 560,
    MOST_WIDTH = 1400,
    GUTTER = 130, /* for the names of the guides */
    PADDING = 30,
    CLOSE_UP_SIDE = 320,
    MOST_NUMBERED_POINTS = 200
};

static const fcv_color NOTE_COLOR = 0x57606AFFu, ARROW_COLOR = 0x1A7F37FFu;

static fcv_drawing drawing_of(const fcv_inspection *inspection)
{
    return (fcv_drawing){&inspection->outline, &inspection->spline, inspection->advance};
}

static fcv_box content_of(const fcv_inspection *inspection)
{
    fcv_box box = FCV_EMPTY_BOX;
    fcv_drawing drawings[2] = {drawing_of(inspection),
                               drawing_of(inspection->original ? inspection->original : inspection)};
    fcv_drawing_include(&box, &drawings[0]);
    fcv_drawing_include(&box, &drawings[1]);
    /* Guides far from the glyph would only make it smaller. */
    double low = box.y_min, high = box.y_max, reach = high > low ? (high - low) / 4 : INFINITY;
    for (const fcv_guide *guide = inspection->guides; guide < inspection->guides + inspection->guide_count; guide++)
        if (guide->y >= low - reach && guide->y <= high + reach)
            fcv_box_include(&box, (fcv_point){0, guide->y});
    return box;
}

static void draw_measure(fcv_figure *figure, fcv_point at, const char *name, double value, fcv_align align)
{
    char text[80];
    (void)snprintf(text, sizeof text, "%s %s", name, fcv_number(value, 2).text);
    fcv_figure_label(figure, at, text, 12, align, NOTE_COLOR);
}

static void draw_metrics(const fcv_view *view, const fcv_inspection *inspection)
{
    double rows[FCV_MOST_GUIDES];
    for (size_t i = 0; i < inspection->guide_count; i++) {
        const fcv_guide *guide = &inspection->guides[i];
        bool crowded = false;
        rows[i] = fcv_apply(&view->to_pixels, (fcv_point){0, guide->y}).y;
        if (rows[i] < view->panel.y_min || rows[i] > view->panel.y_max - PADDING / 2.0)
            continue;
        for (size_t k = 0; k < i; k++)
            crowded |= fabs(rows[k] - rows[i]) < 13;
        fcv_draw_level(view, guide->y, (fcv_pen){FCV_GUIDE_COLOR, 1, i ? 4 : 0});
        if (!crowded)
            draw_measure(view->figure, (fcv_point){view->panel.x_min - 6, rows[i] + 4}, guide->name, guide->y,
                         FCV_ALIGN_RIGHT);
    }
    fcv_draw_upright(view, 0, (fcv_pen){FCV_GUIDE_COLOR, 1, 0});
    fcv_draw_upright(view, inspection->advance, (fcv_pen){FCV_GUIDE_COLOR, 1, 0});
    double column = fcv_apply(&view->to_pixels, (fcv_point){inspection->advance, 0}).x;
    draw_measure(view->figure, (fcv_point){column - 6, view->panel.y_max - 4}, "advance", inspection->advance,
                 FCV_ALIGN_RIGHT);
}

static double span_of(const fcv_segment *segment)
{
    return fcv_length(fcv_subtract(segment->points[segment->degree], segment->points[0]));
}

/* An arrowhead in the middle of each contour's longest segment. */
static void draw_directions(const fcv_view *view, const fcv_outline *outline)
{
    const double length = 13;
    fcv_segment longest = {0};
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);) {
        if (walk.first || span_of(&walk.segment) > span_of(&longest))
            longest = walk.segment;
        if (!walk.last)
            continue;
        fcv_point cubic[4];
        fcv_planar_elevate(longest.points, longest.degree, cubic);
        for (int i = 0; i < 4; i++)
            cubic[i] = fcv_apply(&view->to_pixels, cubic[i]);
        fcv_point along = fcv_planar_derivative_at(cubic, 3, 0.5);
        fcv_point tip = fcv_add(fcv_planar_at(cubic, 3, 0.5), fcv_scale(along, length / 2 / fcv_length(along)));
        fcv_figure_arrowhead(view->figure, tip, along, length, ARROW_COLOR);
    }
}

/* Whether a number at `at` would be taken for that of another point than `own`. */
static bool misleads(const fcv_view *view, const fcv_spline *spline, size_t own, fcv_point at)
{
    double reach = fcv_length(fcv_subtract(fcv_apply(&view->to_pixels, spline->points[own]), at));
    for (size_t i = 0; i < spline->count; i++)
        if (fcv_length(fcv_subtract(fcv_apply(&view->to_pixels, spline->points[i]), at)) < reach)
            return true;
    return false;
}

/* Each number stands beside its point, away from the ink. Where they crowd, some are left out. */
static void draw_numbers(const fcv_view *view, const fcv_inspection *inspection)
{
    const fcv_spline *spline = &inspection->spline;
    double outwards = fcv_outline_area(&inspection->outline) > 0 ? 1 : -1;
    fcv_point taken[MOST_NUMBERED_POINTS];
    size_t taken_count = 0;
    for (size_t i = 0, first = 0, end = 0; i < spline->count && spline->count <= MOST_NUMBERED_POINTS; i++) {
        if (i == end)
            end = fcv_spline_contour_end(spline, first = i);
        size_t before = i > first ? i - 1 : end - 1, after = i + 1 < end ? i + 1 : first;
        fcv_point along = fcv_subtract(spline->points[after], spline->points[before]);
        along = fcv_length(along) > 0 ? fcv_scale(along, outwards / fcv_length(along)) : (fcv_point){0, 1};
        fcv_point at = fcv_add(fcv_apply(&view->to_pixels, spline->points[i]), (fcv_point){16 * along.y, 13 * along.x});
        bool crowded = misleads(view, spline, i, at);
        for (size_t k = 0; k < taken_count; k++)
            crowded |= fabs(taken[k].x - at.x) < 18 && fabs(taken[k].y - at.y) < 10;
        if (crowded)
            continue;
        taken[taken_count++] = at;
        fcv_figure_label(view->figure, (fcv_point){at.x, at.y + 4}, fcv_number((double)i, 0).text, 11, FCV_ALIGN_CENTER,
                         NOTE_COLOR);
    }
}

static void draw_legend(fcv_figure *figure, fcv_point at, fcv_color color, bool converted)
{
    static const char *const words[] = {"on the curve", "off the curve", "direction"};
    for (int i = 0; i < 3; i++) {
        if (i < 2)
            fcv_draw_point(figure, (fcv_point){at.x + 8, at.y - 4.5}, i == 0, 3.5, color);
        else
            fcv_figure_arrowhead(figure, (fcv_point){at.x + 13, at.y - 4.5}, (fcv_point){1, 0}, 13, ARROW_COLOR);
        fcv_figure_label(figure, (fcv_point){at.x + 19, at.y}, words[i], 13, FCV_ALIGN_LEFT, FCV_TEXT_COLOR);
        at.x += 39 + fcv_label_width(words[i], 13);
    }
    if (converted)
        fcv_draw_key(figure, fcv_draw_key(figure, at, FCV_FIRST_COLOR, "original"), FCV_SECOND_COLOR, "converted");
}

static void draw_title(fcv_figure *figure, const fcv_inspection *inspection)
{
    char title[512], change[160] = "";
    if (inspection->original)
        (void)snprintf(change, sizeof change, " from %zu, deviation %s", inspection->original->spline.count,
                       fcv_number(inspection->deviation.lower, 2).text);
    (void)snprintf(title, sizeof title, "%s (glyph %u): %zu points%s", inspection->name, inspection->glyph,
                   inspection->spline.count, change);
    fcv_figure_label(figure, (fcv_point){MARGIN, 27}, title, 16, FCV_ALIGN_LEFT, FCV_BLACK);
}

static void draw_glyph(const fcv_view *view, const fcv_inspection *inspection)
{
    const fcv_inspection *original = inspection->original;
    fcv_color color = original ? FCV_SECOND_COLOR : FCV_FIRST_COLOR;
    draw_metrics(view, inspection);
    if (original) {
        fcv_draw_shape(view, &original->outline, FCV_FIRST_COLOR);
        fcv_draw_points(view, &original->spline, 3.5, FCV_FIRST_COLOR);
    }
    fcv_draw_shape(view, &inspection->outline, color);
    draw_directions(view, &inspection->outline);
    fcv_draw_points(view, &inspection->spline, original ? 2.5 : 3, color);
    draw_numbers(view, inspection);
    draw_legend(view->figure, (fcv_point){MARGIN, view->panel.y_max + 26}, color, original != NULL);
    if (!original)
        return;
    double left = view->panel.x_max + MARGIN;
    fcv_draw_spot(view, inspection->deviation.at);
    fcv_draw_close_up(view->figure, (fcv_box){left, HEADER, left + CLOSE_UP_SIDE, HEADER + CLOSE_UP_SIDE},
                      (fcv_drawing[]){drawing_of(original), drawing_of(inspection)}, inspection->deviation.at);
}

fcv_status fcv_inspection_write_image(const fcv_inspection *inspection, fcv_image_format format, fcv_output *output,
                                      fcv_error *error)
{
    fcv_box content = content_of(inspection);
    double shape = (content.x_max - content.x_min) / fmax(content.y_max - content.y_min, 1);
    double right =
        ceil(fmin(fmax(GUTTER + (PANEL_HEIGHT - 2 * PADDING) * shape + 2 * PADDING, LEAST_WIDTH), MOST_WIDTH));
    unsigned width = (unsigned)right + MARGIN + (inspection->original ? CLOSE_UP_SIDE + MARGIN : 0);
    fcv_figure *figure = fcv_figure_new(width, HEADER + PANEL_HEIGHT + FOOTER, FCV_WHITE, error);
    if (!figure)
        return FCV_ERROR_MEMORY;
    fcv_view view = fcv_view_fit(figure, (fcv_box){GUTTER, HEADER, right, HEADER + PANEL_HEIGHT}, content, PADDING);
    draw_title(figure, inspection);
    draw_glyph(&view, inspection);
    fcv_status status = fcv_figure_write(figure, format, output, error);
    fcv_figure_free(figure);
    return status;
}
