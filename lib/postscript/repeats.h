/* Finds the sequences of tokens that could be worth a subroutine. */
#ifndef FCV_POSTSCRIPT_REPEATS_H
#define FCV_POSTSCRIPT_REPEATS_H

#include "postscript/charstring_tokens.h"

typedef struct fcv_repeat {
    fcv_token_span span; /* one occurrence */
    uint32_t occurrences;
    uint32_t shorter; /* the longest other repeat with which this one begins, or 0 */
} fcv_repeat;

/* Item 0 is empty, and stands for none. The others are in rising order of their bytes. */
typedef struct fcv_repeats {
    fcv_repeat *items;
    size_t count, capacity;
    uint32_t *longest; /* for each token, the longest repeat that starts there */
} fcv_repeats;

/* Finds the maximal repeats: those whose occurrences do not all go on alike, at either end. Release them either way. */
fcv_status fcv_find_repeats(fcv_repeats *repeats, const fcv_tokens *tokens, fcv_error *error);
void fcv_repeats_release(fcv_repeats *repeats);

#endif
