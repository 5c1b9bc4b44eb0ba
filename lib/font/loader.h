/* The inside of a loader. */
#ifndef FCV_FONT_LOADER_H
#define FCV_FONT_LOADER_H

#include "font/face.h"

struct fcv_loader {
    fcv_font *font;
    fcv_layers layers;
    fcv_metric_layers metrics;
    fcv_expansion expansion;
    fcv_cff_cursor cursor;
    fcv_hints hints;
    bool keeps_hints;
    double weights[FCV_MAX_GLYPH_REGIONS + 1];
};

/* Fills the loader's metrics for the glyph that it has just read, whose outline is `outline`. */
fcv_status fcv_loader_read_metrics(fcv_loader *loader, unsigned glyph, const fcv_outline *outline, bool varied,
                                   fcv_error *error);

#endif
