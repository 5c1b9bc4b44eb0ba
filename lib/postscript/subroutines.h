/* Moves what charstrings have in common into subroutines. */
#ifndef FCV_POSTSCRIPT_SUBROUTINES_H
#define FCV_POSTSCRIPT_SUBROUTINES_H

#include "postscript/cff_index.h"

typedef struct fcv_charstrings {
    fcv_cff_items glyphs, global, local;
} fcv_charstrings;

#endif
