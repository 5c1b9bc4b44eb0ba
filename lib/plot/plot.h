/* The inside of a plot: lists of points in the plane, and what each stands for. */
#ifndef FCV_PLOT_PLOT_H
#define FCV_PLOT_PLOT_H

#include <fontcurve/plot.h>

/* In the order of painting. */
typedef enum fcv_trace_kind {
    FCV_TRACE_POLYGON,
    FCV_TRACE_CONSTRUCTION,
    FCV_TRACE_CURVE,
    FCV_TRACE_POLYLINE,
    FCV_TRACE_CONTROLS,
    FCV_TRACE_POINTS,
    FCV_TRACE_KINDS
} fcv_trace_kind;

typedef struct fcv_trace {
    fcv_trace_kind kind;
    fcv_plot_panel panel;
    size_t hue; /* which of the panel's curves, or which level of a construction */
    size_t first, count;
} fcv_trace;

struct fcv_plot {
    int dimensions;
    fcv_trace *traces;
    fcv_point *points;
    size_t trace_count, trace_capacity, point_count, point_capacity;
    size_t curve_counts[2];
    fcv_error failure;
};

/* Where a unit of z is drawn. The projection is parallel, so it takes control points to control points. */
#define FCV_PLOT_DEPTH ((fcv_point){-0.4, -0.3})

#endif
