/* A figure on which the glyphs of one font are drawn. It has no edges: the picture is framed around what was drawn. */
#ifndef FCV_PREVIEW_CANVAS_H
#define FCV_PREVIEW_CANVAS_H

#include "figure/box.h"
#include "figure/figure.h"
#include "font/font.h"
#include "preview/report.h"
#include "preview/settings.h"

/* In font units, with y up. The ink is an empty box for a blank glyph. */
typedef struct fcv_glyph_extent {
    fcv_box ink;
    double advance;
} fcv_glyph_extent;

typedef struct fcv_canvas {
    fcv_font *font;
    const fcv_preview_settings *settings;
    fcv_figure *figure;
    fcv_color foreground;
    fcv_box content; /* what the frame must hold, in pixels */
    double margin;   /* unless the settings have one */
    fcv_preview_report report;

    fcv_loader *loader;
    fcv_outline outline;
    struct fcv_loaded_glyph *loaded; /* for each glyph of the font */
    unsigned generation;             /* of the loaded glyphs that are still good */
    size_t placed;
} fcv_canvas;

/* `canvas` starts as {0}, and is closed whatever this returns. Checks `settings`, which may be NULL. */
fcv_status fcv_canvas_open(fcv_canvas *canvas, fcv_font *font, const fcv_preview_settings *settings, bool takes_steps,
                           fcv_error *error);
void fcv_canvas_close(fcv_canvas *canvas);

/* Starts another picture. */
fcv_status fcv_canvas_clear(fcv_canvas *canvas, fcv_error *error);

/* Moves the font for the glyphs that follow. */
fcv_status fcv_canvas_move_font(fcv_canvas *canvas, const fcv_location *location, fcv_error *error);

/* The font's line metrics in pixels, or usual ones where its own make no sense. */
fcv_line_metrics fcv_canvas_line_metrics(const fcv_canvas *canvas, double size);

fcv_status fcv_canvas_measure(fcv_canvas *canvas, unsigned glyph, fcv_glyph_extent *extent, fcv_error *error);

/* Draws a glyph and adds it to the report. `advance` is in font units. */
fcv_status fcv_canvas_draw_glyph(fcv_canvas *canvas, unsigned glyph, fcv_point origin, double size, double advance,
                                 fcv_error *error);

/* The foreground at a part of its strength, for labels and rules. */
fcv_color fcv_canvas_tint(const fcv_canvas *canvas, double strength);

void fcv_canvas_label(fcv_canvas *canvas, fcv_point at, const char *text, double size, fcv_align align,
                      double strength);

/* Frames the content, and writes the picture unless `output` is NULL. */
fcv_status fcv_canvas_write(fcv_canvas *canvas, fcv_output *output, fcv_error *error);

/* Ends work that gave `status`: if all went well, concludes the report and writes the picture. Closes the canvas. */
fcv_preview_report *fcv_canvas_finish(fcv_canvas *canvas, fcv_status status, fcv_output *output, fcv_error *error);

#endif
