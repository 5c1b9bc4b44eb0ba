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

/* Frees the memory of a loader held by value. */
void fcv_loader_release(fcv_loader *loader);

/* Fills the loader's layers, and does no more: it reads no metrics and spends no budget. */
fcv_status fcv_loader_read_layers(fcv_loader *loader, unsigned glyph, bool varied, fcv_error *error);

/* Charges the font for the glyph just read, and fails once its budget is spent. */
fcv_status fcv_loader_spend(fcv_loader *loader, size_t points, bool varied, fcv_error *error);

/* Fills the loader's metrics for the glyph that it has just read, whose outline is `outline`. */
fcv_status fcv_loader_read_metrics(fcv_loader *loader, unsigned glyph, const fcv_outline *outline, bool varied,
                                   fcv_error *error);

#endif
