/* Colour glyphs: the layers of COLR version 0, and telling the other kinds. */
#ifndef FCV_PREVIEW_COLOR_H
#define FCV_PREVIEW_COLOR_H

#include <fontcurve/image.h>

#include "sfnt/tables.h"

/* A glyph's layers, from the bottom. A plain glyph has none. */
typedef struct fcv_color_layers {
    size_t count;
    fcv_bytes records, palette;
} fcv_color_layers;

/* Uses the font's first palette. Fails if the layers or their colours lie outside the tables. */
fcv_status fcv_find_color_layers(const fcv_tables *tables, unsigned glyph, fcv_color_layers *layers, fcv_error *error);

unsigned fcv_color_layer_glyph(const fcv_color_layers *layers, size_t index);
fcv_color fcv_color_layer_color(const fcv_color_layers *layers, size_t index, fcv_color foreground);

/* The looks of a glyph that cannot be drawn. */
typedef enum fcv_picture_kind {
    FCV_PICTURE_NONE,
    FCV_PICTURE_COLR_1,
    FCV_PICTURE_SVG,
    FCV_PICTURE_SBIX,
    FCV_PICTURE_CBDT,
    FCV_PICTURE_KINDS
} fcv_picture_kind;

fcv_picture_kind fcv_glyph_picture(const fcv_tables *tables, unsigned glyph);
const char *fcv_picture_name(fcv_picture_kind kind);

#endif
