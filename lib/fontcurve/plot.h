/* Pictures of Bézier curves, with their control polygons. */
#ifndef FONTCURVE_PLOT_H
#define FONTCURVE_PLOT_H

#include <fontcurve/bezier.h>
#include <fontcurve/image.h>
#include <fontcurve/output.h>

/** A plot copies what is added, and remembers its first failure, which fcv_plot_write() reports. */
typedef struct fcv_plot fcv_plot;

/** A result gets a panel of its own, at the same scale, to the right of the original and over a pale copy of it. */
typedef enum fcv_plot_panel { FCV_PLOT_ORIGINAL = 0, FCV_PLOT_RESULT = 1 } fcv_plot_panel;

/** An empty plot in 2 or 3 dimensions; z is drawn at a slant. Returns NULL and fills `error` on failure. */
FCV_API fcv_plot *fcv_plot_new(int dimensions, fcv_error *error);
FCV_API void fcv_plot_free(fcv_plot *plot);

/** Adds a curve with its control polygon. The curves of a panel take turns at a few colours. */
FCV_API void fcv_plot_add_curve(fcv_plot *plot, fcv_plot_panel panel, const fcv_bezier *curve);

/** Adds the lines of de Casteljau's construction at `t`, and the point that it gives. */
FCV_API void fcv_plot_add_construction(fcv_plot *plot, fcv_plot_panel panel, const fcv_bezier *curve, double t);

FCV_API void fcv_plot_add_polyline(fcv_plot *plot, fcv_plot_panel panel, const fcv_vector *points, size_t count);
FCV_API void fcv_plot_add_points(fcv_plot *plot, fcv_plot_panel panel, const fcv_vector *points, size_t count);

/** Writes the picture, scaled to show all that was added. The caller commits `output`. */
FCV_API fcv_status fcv_plot_write(const fcv_plot *plot, fcv_image_format format, fcv_output *output, fcv_error *error);

#endif
