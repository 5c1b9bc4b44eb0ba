/* Picks the operators that spell a sequence of steps in the fewest bytes. */
#ifndef FCV_POSTSCRIPT_CHARSTRING_OPERATORS_H
#define FCV_POSTSCRIPT_CHARSTRING_OPERATORS_H

#include "postscript/charstring_steps.h"

/* The operator to start at a step. */
typedef struct fcv_operator_choice {
    uint32_t cost; /* operands and operators, from this step to the end */
    uint8_t code, step_count;
} fcv_operator_choice;

/* Fills `choices`, which has room for `count + 1`. No operator gets more than `most` operands, which is at least 6. */
void fcv_choose_operators(const fcv_step *steps, size_t count, size_t most, fcv_operator_choice *choices);

/* Which operands of `step`, as digits from '0' to '5', an operator takes where the step is the `place`th that it
 * draws; NULL if it cannot draw the step there. */
const char *fcv_operands_taken(unsigned code, size_t place, const fcv_step *step);

#endif
