/* Laying out and painting a plot. */
#include "base/number.h"
#include "figure/box.h"
#include "figure/figure.h"
#include "plot/plot.h"

/* In pixels */
enum { WIDEST = 400, TALLEST = 360, NARROWEST = 160, PADDING = 20, TITLE = 30, BELOW = 28, BESIDE = 16, TEXT = 11 };

/* A panel with more points than this has no room to mark each. */
enum { MOST_DOTS = 2048 };

static const fcv_color INK = 0x222222FF, FADED = 0x777777FF, GRID = 0xECECECFF, RULE = 0xC4C4C4FF, GHOST = 0xD4D9E0FF;
static const fcv_color HUES[] = {0x1565C0FF, 0xD9560BFF, 0x1B8A5AFF, 0x8E44ADFF};

typedef struct panel {
    fcv_figure *figure;
    fcv_box area;       /* in pixels */
    fcv_point center;   /* the point of the plane in the middle of that */
    double scale, step; /* pixels for a unit, and units between grid lines */
    int decimals;
} panel;

static fcv_point place(const panel *p, fcv_point point)
{
    return (fcv_point){(p->area.x_min + p->area.x_max) / 2 + (point.x - p->center.x) * p->scale,
                       (p->area.y_min + p->area.y_max) / 2 - (point.y - p->center.y) * p->scale};
}

static fcv_number_text tick_text(const panel *p, double value)
{
    if (fabs(value) < 1e9 && p->decimals <= 9)
        return fcv_number(value, p->decimals);
    fcv_number_text text = {"0"};
    int exponent = value != 0 ? (int)floor(log10(fabs(value)) + 1e-9) : 0;
    if (value != 0)
        (void)snprintf(text.text, sizeof text.text, "%.16se%d", fcv_number(value / pow(10, exponent), 9).text,
                       exponent);
    return text;
}

/* Grid lines are 1, 2 or 5 times a power of ten apart, and leave room for their labels. */
static void choose_step(panel *p, fcv_box shown)
{
    static const double multiples[] = {1, 2, 5};
    int exponent = (int)floor(log10(40 / p->scale));
    double label = 0;
    for (int i = 0; i == 0 || p->step * p->scale < fmax(40, label + 16); i++) {
        int power = exponent + i / 3;
        p->step = multiples[i % 3] * pow(10, power);
        p->decimals = FCV_MAX(-power, 0);
        double farthest = floor(fmax(-shown.x_min, shown.x_max) / p->step) * p->step;
        label = fcv_label_width(tick_text(p, -farthest - p->step).text, TEXT);
    }
}

/* Both axes have one scale, so that circles are round. */
static panel lay_out(const fcv_plot *plot)
{
    fcv_box shown = plot->point_count ? fcv_box_of_points(plot->points, plot->point_count) : (fcv_box){0};
    double width = shown.x_max - shown.x_min, height = shown.y_max - shown.y_min;
    panel p = {.center = {shown.x_min + width / 2, shown.y_min + height / 2}};
    double extent = fmax(width / WIDEST, height / TALLEST);
    p.scale = 1 / fmax(extent > 0 ? extent : 2.0 / WIDEST, 1e-10 * fcv_length(p.center) + 1e-100);
    choose_step(&p, shown);
    double farthest = (ceil(fmax(-shown.y_min, shown.y_max) / p.step) + 1) * p.step;
    double left = ceil(fmax(fcv_label_width(tick_text(&p, -farthest).text, TEXT),
                            fcv_label_width(tick_text(&p, -farthest - p.step).text, TEXT))) +
                  BESIDE;
    p.area = (fcv_box){left, BESIDE, left + round(fmax(width * p.scale, NARROWEST)) + 2 * PADDING,
                       BESIDE + round(fmax(height * p.scale, NARROWEST / 2.0)) + 2 * PADDING};
    return p;
}

static void draw_grid_lines(const panel *p, bool vertical)
{
    fcv_box a = p->area;
    double center = vertical ? p->center.x : p->center.y;
    double half = (vertical ? a.x_max - a.x_min : a.y_max - a.y_min) / 2 / p->scale;
    int64_t last = (int64_t)floor((center + half) / p->step);
    for (int64_t i = (int64_t)ceil((center - half) / p->step); i <= last; i++) {
        double value = (double)i * p->step;
        fcv_point at = place(p, (fcv_point){value, value});
        double x = floor(at.x) + 0.5, y = floor(at.y) + 0.5;
        fcv_pen pen = {i ? GRID : RULE, 1, 0};
        fcv_figure_line(p->figure, vertical ? (fcv_point){x, a.y_min} : (fcv_point){a.x_min, y},
                        vertical ? (fcv_point){x, a.y_max} : (fcv_point){a.x_max, y}, pen);
        fcv_figure_label(p->figure, vertical ? (fcv_point){x, a.y_max + 16} : (fcv_point){a.x_min - 6, y + 4},
                         tick_text(p, value).text, TEXT, vertical ? FCV_ALIGN_CENTER : FCV_ALIGN_RIGHT, FADED);
    }
}

/* The grid is that of the plane z = 0; three arrows show where z goes. */
static void draw_axes(const panel *p)
{
    const fcv_point directions[] = {{1, 0}, {0, 1}, fcv_scale(FCV_PLOT_DEPTH, 1.5)};
    static const char *const names[] = {"x", "y", "z"};
    fcv_point origin = {p->area.x_max - 44, p->area.y_max - 26};
    for (size_t i = 0; i < FCV_COUNT(names); i++) {
        fcv_point way = {directions[i].x, -directions[i].y};
        fcv_figure_arrow(p->figure, origin, fcv_add(origin, fcv_scale(way, 26)), (fcv_pen){FADED, 1, 0});
        fcv_point label = fcv_add(origin, fcv_scale(way, 35));
        fcv_figure_label(p->figure, (fcv_point){label.x, label.y + 3}, names[i], TEXT, FCV_ALIGN_CENTER, FADED);
    }
}

static fcv_color paler(fcv_color color)
{
    return (color & ~0xFFu) | 0x90;
}

static void draw_dots(const panel *p, const fcv_point *points, size_t count, double radius, fcv_color color)
{
    for (size_t i = 0; i < count; i++)
        fcv_figure_dot(p->figure, points[i], radius, color, (fcv_pen){0});
}

static void draw_trace(const panel *p, const fcv_trace *trace, const fcv_point *points, bool marks_points)
{
    fcv_color color = HUES[(trace->hue + (trace->kind == FCV_TRACE_CONSTRUCTION)) % FCV_COUNT(HUES)];
    size_t count = trace->count, marked = marks_points ? count : 0;
    switch (trace->kind) {
    case FCV_TRACE_POLYGON:
        fcv_figure_polyline(p->figure, points, marked, (fcv_pen){paler(color), 1, 4});
        break;
    case FCV_TRACE_CONSTRUCTION:
        fcv_figure_polyline(p->figure, points, count, (fcv_pen){color, 1.2, 0});
        draw_dots(p, points, marked, 2.5, color);
        break;
    case FCV_TRACE_CURVE:
        fcv_figure_polyline(p->figure, points, count, (fcv_pen){color, 2.4, 0});
        break;
    case FCV_TRACE_POLYLINE:
        fcv_figure_polyline(p->figure, points, count, (fcv_pen){HUES[1], 1.6, 0});
        break;
    case FCV_TRACE_CONTROLS:
        for (size_t i = 0; i < marked; i++)
            fcv_figure_dot(p->figure, points[i], 3.2, i == 0 || i + 1 == count ? color : FCV_WHITE,
                           (fcv_pen){color, 1.4, 0});
        break;
    default:
        draw_dots(p, points, count, marks_points ? 3.6 : 1, INK);
    }
}

static bool has_room_for_dots(const fcv_plot *plot, fcv_plot_panel which)
{
    size_t dots = 0;
    for (const fcv_trace *trace = plot->traces; trace < plot->traces + plot->trace_count; trace++)
        if (trace->panel == which && (trace->kind == FCV_TRACE_CONTROLS || trace->kind == FCV_TRACE_POINTS))
            dots += trace->count;
    return dots <= MOST_DOTS;
}

static void draw_panel(const panel *p, const fcv_plot *plot, fcv_plot_panel which, fcv_point *pixels)
{
    draw_grid_lines(p, true);
    draw_grid_lines(p, false);
    fcv_figure_box(p->figure, fcv_box_with_margin(p->area, 0.5), FCV_TRANSPARENT, (fcv_pen){RULE, 1, 0});
    if (plot->dimensions == 3)
        draw_axes(p);
    if (!plot->point_count)
        return;
    for (size_t i = 0; i < plot->point_count; i++)
        pixels[i] = place(p, plot->points[i]);
    const fcv_trace *end = plot->traces + plot->trace_count;
    for (const fcv_trace *trace = plot->traces; trace < end && which == FCV_PLOT_RESULT; trace++)
        if (trace->panel == FCV_PLOT_ORIGINAL && trace->kind == FCV_TRACE_CURVE)
            fcv_figure_polyline(p->figure, pixels + trace->first, trace->count, (fcv_pen){GHOST, 6, 0});
    bool marks_points = has_room_for_dots(plot, which);
    for (fcv_trace_kind kind = 0; kind < FCV_TRACE_KINDS; kind++) {
        for (const fcv_trace *trace = plot->traces; trace < end; trace++)
            if (trace->panel == which && trace->kind == kind)
                draw_trace(p, trace, pixels + trace->first, marks_points);
    }
}

static bool has_result(const fcv_plot *plot)
{
    for (size_t i = 0; i < plot->trace_count; i++)
        if (plot->traces[i].panel == FCV_PLOT_RESULT)
            return true;
    return false;
}

static fcv_box moved(fcv_box box, double right, double down)
{
    return (fcv_box){box.x_min + right, box.y_min + down, box.x_max + right, box.y_max + down};
}

static fcv_figure *draw(const fcv_plot *plot, fcv_point *pixels, fcv_error *error)
{
    static const char *const titles[] = {"original", "result"};
    unsigned panels = has_result(plot) ? 2 : 1;
    panel p = lay_out(plot);
    p.area = moved(p.area, 0, panels > 1 ? TITLE - BESIDE : 0);
    unsigned width = (unsigned)p.area.x_max + BESIDE;
    p.figure = fcv_figure_new(width * panels, (unsigned)p.area.y_max + BELOW, FCV_WHITE, error);
    for (unsigned i = 0; p.figure && i < panels; i++) {
        if (panels > 1)
            fcv_figure_label(p.figure, (fcv_point){p.area.x_min, TITLE - 9}, titles[i], 13, FCV_ALIGN_LEFT, INK);
        draw_panel(&p, plot, (fcv_plot_panel)i, pixels);
        p.area = moved(p.area, width, 0);
    }
    return p.figure;
}

fcv_status fcv_plot_write(const fcv_plot *plot, fcv_image_format format, fcv_output *output, fcv_error *error)
{
    if (plot->failure.status != FCV_OK)
        return fcv_fail(error, plot->failure.status, "%s", plot->failure.message);
    fcv_point *pixels = fcv_allocate(plot->point_count, sizeof *pixels);
    fcv_figure *figure = pixels ? draw(plot, pixels, error) : NULL;
    fcv_status status = figure ? fcv_figure_write(figure, format, output, error) : fcv_fail_memory(error);
    fcv_figure_free(figure);
    free(pixels);
    return status;
}
