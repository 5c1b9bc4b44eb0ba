/* Runs Type 1 charstrings, in doubles. */
#ifndef FCV_POSTSCRIPT_TYPE1_CHARSTRING_H
#define FCV_POSTSCRIPT_TYPE1_CHARSTRING_H

#include "postscript/type1_font.h"
#include "postscript/type1_pen.h"

/* Draws a glyph with `pen`, in charstring units, and adds the operands and operators that it ran to `work`.
 * Returns false if the charstring is damaged, or past a limit for one glyph. */
bool fcv_type1_draw(const fcv_type1_font *font, size_t glyph, fcv_type1_pen *pen, double *advance, size_t *work);

#endif
