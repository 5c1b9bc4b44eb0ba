/* Turns a glyph into the body of a charstring: all but its width or vsindex, and endchar. */
#ifndef FCV_POSTSCRIPT_CHARSTRING_ENCODER_H
#define FCV_POSTSCRIPT_CHARSTRING_ENCODER_H

#include "postscript/charstring_hints.h"
#include "postscript/charstring_operators.h"

/* One thread's scratch space, which afterwards describes the latest glyph. Start from {0}. */
typedef struct fcv_encoder {
    fcv_steps steps;
    fcv_stem_order stems;
    bool lost_hints;
    fcv_operator_choice *choices;
    size_t choice_capacity;
} fcv_encoder;

/* Appends to `out`. `hints` may be NULL. The stack always keeps room for a subroutine's number. */
fcv_status fcv_encode_charstring(fcv_encoder *encoder, const fcv_layers *layers, const fcv_hints *hints,
                                 fcv_buffer *out, fcv_error *error);

void fcv_encoder_release(fcv_encoder *encoder);

#endif
