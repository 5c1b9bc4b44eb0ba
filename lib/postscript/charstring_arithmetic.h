/* The operators of a Type 2 charstring that calculate. CFF2 has none. */
#ifndef FCV_POSTSCRIPT_CHARSTRING_ARITHMETIC_H
#define FCV_POSTSCRIPT_CHARSTRING_ARITHMETIC_H

#include "postscript/cff_format.h"

/* Fonts overrun CFF's 48 operands, so both versions get the room of CFF2. */
typedef struct fcv_operand_stack {
    double values[FCV_CFF2_STACK];
    size_t height;
} fcv_operand_stack;

/* Starts from {0} for each glyph. */
typedef struct fcv_calculator {
    double storage[32];
    uint32_t random_state;
} fcv_calculator;

/* Fails for an operator that is not one of these. Every result lies within the range of an operand. */
fcv_status fcv_calculate(fcv_calculator *calculator, unsigned code, fcv_operand_stack *stack, fcv_error *error);

#endif
