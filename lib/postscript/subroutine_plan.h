/* Decides which repeats become subroutines, and where they are called. */
#ifndef FCV_POSTSCRIPT_SUBROUTINE_PLAN_H
#define FCV_POSTSCRIPT_SUBROUTINE_PLAN_H

#include "postscript/cff_format.h"
#include "postscript/repeats.h"
#include "postscript/subroutines.h"

/* How many subroutines of an INDEX can have numbers of up to that size. */
enum { FCV_ONE_BYTE_NUMBERS = 2 * FCV_ONE_BYTE_REACH + 1, FCV_TWO_BYTE_NUMBERS = 2 * FCV_TWO_BYTE_REACH + 1 };

/* What became of a repeat. One that is used but would not pay as a subroutine is spelled out at each use. */
typedef struct fcv_phrase {
    uint32_t length;     /* of the tokens that it stands for */
    fcv_token_span body; /* those tokens, or the ones inside a passage */
    uint32_t size;       /* about the bytes of its spelling; 0 if it is not used */
    uint32_t calls;      /* 0 unless it is a subroutine */
    size_t choices;      /* where those for its body start */
} fcv_phrase;

/* A choice is the phrase to put at a token. Phrase 0 is the token itself. Choices within a phrase are to be skipped. */
typedef struct fcv_subroutine_plan {
    fcv_phrase *phrases; /* each uses only earlier ones */
    size_t count;
    uint32_t *choices; /* for each token of the glyphs, and then of the phrases */
} fcv_subroutine_plan;

/* Spoils `repeats`. Release the plan either way. */
fcv_status fcv_plan_subroutines(fcv_subroutine_plan *plan, const fcv_tokens *tokens, fcv_repeats *repeats,
                                fcv_subroutine_options options, fcv_error *error);
void fcv_subroutine_plan_release(fcv_subroutine_plan *plan);

#endif
