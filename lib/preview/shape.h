/* Shaping: characters become glyphs at positions. */
#ifndef FCV_PREVIEW_SHAPE_H
#define FCV_PREVIEW_SHAPE_H

#include "preview/canvas.h"
#include "preview/decode.h"

/* In font units, with y up, from the left end of the line's baseline. */
typedef struct fcv_shaped_glyph {
    unsigned glyph;
    fcv_point origin;
    double advance;
} fcv_shaped_glyph;

typedef struct fcv_shaped_line {
    size_t end; /* the index after its last glyph */
    double width;
    bool right_to_left;
} fcv_shaped_line;

/* Starts as {0}. */
typedef struct fcv_shaped_text {
    fcv_shaped_glyph *glyphs;
    fcv_shaped_line *lines;
    size_t glyph_count, line_count;
    size_t glyph_capacity, line_capacity;
    double width; /* of the widest line */
} fcv_shaped_text;

/* Replaces `shaped` with the text at the font's location, and adds what the font lacks to the canvas's report. */
fcv_status fcv_shape_text(fcv_canvas *canvas, const fcv_text *text, fcv_shaped_text *shaped, fcv_error *error);

void fcv_shaped_text_release(fcv_shaped_text *shaped);

/* For shapers: */

/* Adds a glyph to the last line, `offset` from its end, and lengthens the line by `advance`. */
fcv_status fcv_shaped_text_add(fcv_shaped_text *shaped, unsigned glyph, fcv_point offset, double advance,
                               fcv_error *error);

/* Whether a character only steers shaping, like a joiner or a variation selector, and needs no glyph. */
bool fcv_is_invisible(uint32_t character);

#endif
