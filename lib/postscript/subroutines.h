/* Moves what charstrings have in common into subroutines. */
#ifndef FCV_POSTSCRIPT_SUBROUTINES_H
#define FCV_POSTSCRIPT_SUBROUTINES_H

#include "postscript/cff_index.h"

enum { FCV_HARFBUZZ_STEPS = 9998 }; /* HarfBuzz 6 gives up on a glyph with more operands and operators */

typedef struct fcv_charstrings {
    fcv_cff_items glyphs, global, local;
    size_t overlong_count; /* of the glyphs that are past FCV_HARFBUZZ_STEPS even without calls */
} fcv_charstrings;

typedef struct fcv_subroutine_options {
    int version;
    bool global_only;
    unsigned workers;
} fcv_subroutine_options;

/* Replaces the glyphs, which come from the encoder with the size of each one's masks, and fills the subroutines. */
fcv_status fcv_subroutinize(fcv_charstrings *charstrings, const uint8_t *mask_sizes, fcv_subroutine_options options,
                            fcv_error *error);

#endif
