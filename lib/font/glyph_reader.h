/* Reads a glyph once, and then gives it at any place in the design space without moving the font. */
#ifndef FCV_FONT_GLYPH_READER_H
#define FCV_FONT_GLYPH_READER_H

#include "font/font.h"

/* Start from {0}, and close it whatever opening returns. Open it before threads start; use it from one. */
typedef struct fcv_glyph_reader {
    fcv_loader *loader;
    const fcv_regions *regions;
    fcv_layers *layers;
    double weights[FCV_MAX_GLYPH_REGIONS + 1];

    /* The glyph where it was last placed. */
    fcv_outline outline;
    double advance;
    fcv_spline points; /* as the font stores them; only after fcv_glyph_reader_list_points() */
} fcv_glyph_reader;

fcv_status fcv_glyph_reader_open(fcv_glyph_reader *reader, fcv_font *font, fcv_error *error);
void fcv_glyph_reader_close(fcv_glyph_reader *reader);

fcv_status fcv_glyph_reader_load(fcv_glyph_reader *reader, unsigned glyph, fcv_error *error);
fcv_status fcv_glyph_reader_place(fcv_glyph_reader *reader, const fcv_location *location, fcv_error *error);
fcv_status fcv_glyph_reader_list_points(fcv_glyph_reader *reader, fcv_error *error);

/* Replaces `points` with all of the outline's, but for the repeat of a contour's start at its end. */
fcv_status fcv_outline_list_points(const fcv_outline *outline, fcv_spline *points, fcv_error *error);

#endif
