/* Alignment zones and standard stem widths, measured from a font's letters. */
#ifndef FCV_POSTSCRIPT_ZONES_H
#define FCV_POSTSCRIPT_ZONES_H

#include "outline/outline.h"
#include "postscript/cff_values.h"

/* Puts the glyph for a character in `outline`, which comes empty, and stays so where the font has none. The contours
 * may be of any degree and run either way round. */
typedef fcv_status (*fcv_character_function)(void *context, uint32_t code_point, fcv_outline *outline,
                                             fcv_error *error);

/* Sets those values of `subfont` for which the font has the letters. */
fcv_status fcv_measure_zones(fcv_character_function load, void *context, unsigned units_per_em,
                             fcv_cff_subfont *subfont, fcv_error *error);

#endif
