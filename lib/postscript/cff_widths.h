/* Chooses the default and nominal widths, against which charstrings state their own. */
#ifndef FCV_POSTSCRIPT_CFF_WIDTHS_H
#define FCV_POSTSCRIPT_CFF_WIDTHS_H

#include "postscript/cff_private.h"

/* Sets the two widths of `setup`, so that every advance less the nominal width fits an operand. */
fcv_status fcv_choose_widths(const double *advances, size_t count, fcv_charstring_setup *setup, fcv_error *error);

#endif
