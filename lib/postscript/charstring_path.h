/* The operators of a Type 2 charstring that draw lines and curves. */
#ifndef FCV_POSTSCRIPT_CHARSTRING_PATH_H
#define FCV_POSTSCRIPT_CHARSTRING_PATH_H

#include "outline/outline.h"

typedef struct fcv_pen {
    fcv_outline *outline;
    fcv_point at;
} fcv_pen;

/* The fewest operands that a drawing operator needs; 0 for any other operator. */
size_t fcv_path_operand_minimum(unsigned code);

/* Draws with `count` operands, at least that minimum. As in FreeType, those that make no whole segment are ignored.
 * In a layer of deltas, `defaults` are the operands of layer 0, which decide flex1's direction. */
void fcv_draw_path(fcv_pen *pen, unsigned code, const double *operands, size_t count, const double *defaults);

#endif
