/* Gathering what a plot shows. */
#include "plot/plot.h"

#include <float.h>

#include "base/memory.h"
#include "bezier/curve.h"

/* Of a curve's size. A panel shows the whole control polygon, so this is a small part of a pixel. */
static const double FLATNESS = 2e-4;

fcv_plot *fcv_plot_new(int dimensions, fcv_error *error)
{
    if (fcv_check_dimensions(dimensions, error) != FCV_OK)
        return NULL;
    fcv_plot *plot = fcv_allocate(1, sizeof *plot);
    if (plot)
        plot->dimensions = dimensions;
    else
        fcv_fail_memory(error);
    return plot;
}

void fcv_plot_free(fcv_plot *plot)
{
    if (!plot)
        return;
    free(plot->traces);
    free(plot->points);
    free(plot);
}

static bool begin_trace(fcv_plot *plot, fcv_trace_kind kind, fcv_plot_panel panel, size_t hue)
{
    if (plot->failure.status != FCV_OK)
        return false;
    if (panel != FCV_PLOT_ORIGINAL && panel != FCV_PLOT_RESULT)
        fcv_error_set(&plot->failure, FCV_ERROR_ARGUMENT, "a plot has no panel %d", (int)panel);
    else if (FCV_RESERVE(plot->traces, plot->trace_capacity, plot->trace_count + 1))
        plot->traces[plot->trace_count++] = (fcv_trace){kind, panel, hue, plot->point_count, 0};
    else
        fcv_fail_memory(&plot->failure);
    return plot->failure.status == FCV_OK;
}

static void extend_trace(void *context, fcv_vector vertex)
{
    fcv_plot *plot = context;
    if (plot->failure.status != FCV_OK)
        return;
    fcv_point point =
        fcv_add((fcv_point){vertex.x, vertex.y}, fcv_scale(FCV_PLOT_DEPTH, plot->dimensions == 3 ? vertex.z : 0));
    if (!(fabs(point.x) + fabs(point.y) <= 4 * FCV_MAX_CURVE_COORDINATE)) {
        fcv_error_set(&plot->failure, FCV_ERROR_ARGUMENT, "a point of the plot is not finite, or too far out");
    } else if (FCV_RESERVE(plot->points, plot->point_capacity, plot->point_count + 1)) {
        plot->points[plot->point_count++] = point;
        plot->traces[plot->trace_count - 1].count++;
    } else {
        fcv_fail_memory(&plot->failure);
    }
}

static void add_vertices(fcv_plot *plot, fcv_trace_kind kind, fcv_plot_panel panel, const fcv_vector *points,
                         size_t count)
{
    begin_trace(plot, kind, panel, 0);
    for (size_t i = 0; i < count; i++)
        extend_trace(plot, points[i]);
}

static void add_controls(fcv_plot *plot, fcv_trace_kind kind, fcv_plot_panel panel, size_t hue, const fcv_bezier *curve)
{
    begin_trace(plot, kind, panel, hue);
    for (int i = 0; i <= curve->degree; i++)
        extend_trace(plot, fcv_curve_control(curve, i));
}

void fcv_plot_add_curve(fcv_plot *plot, fcv_plot_panel panel, const fcv_bezier *curve)
{
    size_t hue = plot->curve_counts[panel == FCV_PLOT_RESULT]++;
    add_controls(plot, FCV_TRACE_POLYGON, panel, hue, curve);
    add_controls(plot, FCV_TRACE_CONTROLS, panel, hue, curve);
    double tolerance = FLATNESS * fcv_curve_size(curve) + 1024 * fcv_curve_noise(curve) + DBL_MIN;
    if (begin_trace(plot, FCV_TRACE_CURVE, panel, hue))
        (void)fcv_bezier_flatten(curve, tolerance, extend_trace, plot, &plot->failure);
}

/* Each level has a point on every side of the level before. */
void fcv_plot_add_construction(fcv_plot *plot, fcv_plot_panel panel, const fcv_bezier *curve, double t)
{
    fcv_bezier level = *curve;
    while (level.degree-- > 0) {
        for (int plane = 0; plane < 2; plane++) {
            for (int i = 0; i <= level.degree; i++)
                level.planes[plane][i] = fcv_planar_at(level.planes[plane] + i, 1, fcv_curve_local(curve, t));
        }
        fcv_trace_kind kind = level.degree ? FCV_TRACE_CONSTRUCTION : FCV_TRACE_POINTS;
        add_controls(plot, kind, panel, (size_t)(curve->degree - level.degree - 1), &level);
    }
}

void fcv_plot_add_polyline(fcv_plot *plot, fcv_plot_panel panel, const fcv_vector *points, size_t count)
{
    add_vertices(plot, FCV_TRACE_POLYLINE, panel, points, count);
}

void fcv_plot_add_points(fcv_plot *plot, fcv_plot_panel panel, const fcv_vector *points, size_t count)
{
    add_vertices(plot, FCV_TRACE_POINTS, panel, points, count);
}
