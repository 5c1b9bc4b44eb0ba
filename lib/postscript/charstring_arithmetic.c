#include "postscript/charstring_arithmetic.h"

#include <math.h>

#include "base/memory.h"

typedef struct effect {
    unsigned code;
    size_t taken, given;
} effect;

static const effect effects[] = {
    {FCV_OP_AND, 2, 1}, {FCV_OP_OR, 2, 1},     {FCV_OP_NOT, 1, 1},    {FCV_OP_ABS, 1, 1},   {FCV_OP_ADD, 2, 1},
    {FCV_OP_SUB, 2, 1}, {FCV_OP_DIV, 2, 1},    {FCV_OP_NEG, 1, 1},    {FCV_OP_EQ, 2, 1},    {FCV_OP_DROP, 1, 0},
    {FCV_OP_PUT, 2, 0}, {FCV_OP_GET, 1, 1},    {FCV_OP_IFELSE, 4, 1}, {FCV_OP_MUL, 2, 1},   {FCV_OP_SQRT, 1, 1},
    {FCV_OP_DUP, 1, 2}, {FCV_OP_RANDOM, 0, 1}, {FCV_OP_EXCH, 2, 2},   {FCV_OP_INDEX, 1, 1}, {FCV_OP_ROLL, 2, 0},
};

static bool is_below(double index, size_t count)
{
    return index >= 0 && index < (double)count;
}

static void reverse(double *values, size_t count)
{
    for (size_t i = 0; i < count / 2; i++) {
        double kept = values[i];
        values[i] = values[count - 1 - i];
        values[count - 1 - i] = kept;
    }
}

/* Moves the `count` values before `end` up by `shift`, in a ring. */
static void roll(double *end, long count, long shift)
{
    if (!count)
        return;
    long wrapped = (shift % count + count) % count;
    reverse(end - count, (size_t)count);
    reverse(end - count, (size_t)wrapped);
    reverse(end - count + wrapped, (size_t)(count - wrapped));
}

/* The first value that an operator leaves in place of its operands `n`, which have `below` others under them. NAN
 * stands for an operand out of range. */
static double operate(fcv_calculator *calculator, unsigned code, double *n, size_t below)
{
    switch (code) {
    case FCV_OP_AND:
        return n[0] != 0 && n[1] != 0;
    case FCV_OP_OR:
        return n[0] != 0 || n[1] != 0;
    case FCV_OP_NOT:
        return n[0] == 0;
    case FCV_OP_EQ:
        return n[0] == n[1];
    case FCV_OP_IFELSE:
        return n[2] <= n[3] ? n[0] : n[1];
    case FCV_OP_ABS:
        return fabs(n[0]);
    case FCV_OP_NEG:
        return -n[0];
    case FCV_OP_ADD:
        return n[0] + n[1];
    case FCV_OP_SUB:
        return n[0] - n[1];
    case FCV_OP_MUL:
        return n[0] * n[1];
    case FCV_OP_DIV:
        return n[1] != 0 ? n[0] / n[1] : NAN;
    case FCV_OP_SQRT:
        return sqrt(n[0]);
    case FCV_OP_RANDOM: /* the same sequence every time, so that output repeats */
        calculator->random_state = calculator->random_state * 1664525 + 1013904223;
        return ((calculator->random_state >> 16) + 1) / 65536.0;
    case FCV_OP_PUT:
        return is_below(n[1], FCV_COUNT(calculator->storage)) ? calculator->storage[(size_t)n[1]] = n[0] : NAN;
    case FCV_OP_GET:
        return is_below(n[0], FCV_COUNT(calculator->storage)) ? calculator->storage[(size_t)n[0]] : NAN;
    case FCV_OP_DUP:
        return n[1] = n[0];
    case FCV_OP_EXCH:
        reverse(n, 2);
        return n[0];
    case FCV_OP_INDEX:
        return is_below(fmax(n[0], 0), below) ? n[-1 - (long)fmax(n[0], 0)] : NAN;
    case FCV_OP_ROLL:
        if (!is_below(n[0], FCV_MIN(below, FCV_CFF_STACK) + 1))
            return NAN;
        roll(n, (long)n[0], (long)n[1]);
        return 0;
    default:
        return 0;
    }
}

fcv_status fcv_calculate(fcv_calculator *calculator, unsigned code, fcv_operand_stack *stack, fcv_error *error)
{
    size_t i = 0;
    while (i < FCV_COUNT(effects) && effects[i].code != code)
        i++;
    if (i == FCV_COUNT(effects))
        return fcv_fail(error, FCV_ERROR_FORMAT, "the charstring has the unknown operator %s%u",
                        code >= FCV_ESCAPED ? "12 " : "", code & 0xFF);
    if (stack->height < effects[i].taken || stack->height - effects[i].taken + effects[i].given > FCV_CFF2_STACK)
        return fcv_fail(error, FCV_ERROR_FORMAT, "the charstring calculates with too few or too many operands");
    size_t below = stack->height - effects[i].taken;
    stack->values[below] = operate(calculator, code, stack->values + below, below);
    stack->height = below + effects[i].given;
    if (!(fabs(stack->values[below]) <= -INT16_MIN))
        return fcv_fail(error, FCV_ERROR_FORMAT, "the charstring calculates with a number out of range");
    return FCV_OK;
}
