/* The state of a charstring while it runs, shared by the files that run it. */
#ifndef FCV_POSTSCRIPT_CHARSTRING_H
#define FCV_POSTSCRIPT_CHARSTRING_H

#include <fontcurve/limits.h>

#include "postscript/cff_font.h"
#include "postscript/charstring_arithmetic.h"
#include "postscript/charstring_path.h"

/* What is too large to clear for each glyph. */
typedef struct fcv_charstring_memory {
    fcv_operand_stack stack;
    fcv_pen pens[1 + FCV_MAX_GLYPH_REGIONS];
    double scalars[FCV_MAX_GLYPH_REGIONS];

    /* Where blends are kept as layers: the deltas of each operand that varies, and one layer's operands. */
    bool varies[FCV_CFF2_STACK];
    double *deltas;
    size_t delta_capacity;
    double layer_operands[FCV_CFF2_STACK];
} fcv_charstring_memory;

typedef struct fcv_charstring {
    const fcv_cff *cff;
    const fcv_font_dict *font_dict;
    const double *location;
    fcv_layers *layers; /* NULL where blends are worked out at `location` */
    fcv_hints *hints;   /* may be NULL */
    fcv_charstring_memory *memory;
    fcv_error *error;

    size_t layer_count, work;
    size_t vsindex, region_count;
    bool blended, has_width, in_contour, in_component, ended;
    double width;
    size_t stem_count;
    fcv_calculator calculator;
} fcv_charstring;

/* Draws a glyph with the pens. */
fcv_status fcv_charstring_run(fcv_charstring *run, unsigned glyph);

/* In charstring_blend.c. */
fcv_status fcv_charstring_blend(fcv_charstring *run);
fcv_status fcv_charstring_check_deltas(const fcv_charstring *run, size_t regions);

/* The operands on the stack, as a layer sees them. They last until the next call. */
const double *fcv_charstring_operands(fcv_charstring *run, size_t layer);

#endif
