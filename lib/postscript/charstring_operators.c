/* Every operator spells each operand that is not 0, so the shortest charstring is the one with the fewest operands and
 * operators. That is a shortest path, which is found from the last step backwards. */
#include "postscript/charstring_operators.h"

#include "postscript/cff_format.h"

enum { DX1 = 1, DY1 = 2, DX3 = 16, DY3 = 32 };

typedef struct spelling {
    const char *operands;
    size_t count;
    bool ends; /* no step can follow under the same operator */
} spelling;

#define SPELLING(operands, ends) ((spelling){operands, sizeof(operands) - 1, ends})

static const spelling impossible = {NULL, 0, true};

static spelling spell_along_axis(bool horizontal, unsigned nonzero, bool ends)
{
    if (nonzero & (horizontal ? DY1 : DX1))
        return impossible;
    return horizontal ? SPELLING("0", ends) : SPELLING("1", ends);
}

/* The first curve may start aslant. */
static spelling spell_parallel(bool horizontal, bool first, unsigned nonzero)
{
    bool aslant = nonzero & (horizontal ? DY1 : DX1);
    if (nonzero & (horizontal ? DY3 : DX3) || (aslant && !first))
        return impossible;
    if (horizontal)
        return aslant ? SPELLING("10234", false) : SPELLING("0234", false);
    return aslant ? SPELLING("01235", false) : SPELLING("1235", false);
}

/* The last curve may end aslant. */
static spelling spell_turn(bool horizontal, unsigned nonzero)
{
    if (nonzero & (horizontal ? DY1 : DX1))
        return impossible;
    if (horizontal)
        return nonzero & DX3 ? SPELLING("02354", true) : SPELLING("0235", false);
    return nonzero & DY3 ? SPELLING("12345", true) : SPELLING("1234", false);
}

static inline spelling spell(unsigned code, size_t place, const fcv_step *step)
{
    bool line = step->kind == FCV_LINE, curve = step->kind == FCV_CUBIC, even = place % 2 == 0;
    switch (code) {
    case FCV_OP_RMOVETO:
        return SPELLING("01", true);
    case FCV_OP_HMOVETO:
    case FCV_OP_VMOVETO:
        return spell_along_axis(code == FCV_OP_HMOVETO, step->nonzero, true);
    case FCV_OP_HLINETO:
    case FCV_OP_VLINETO:
        return line ? spell_along_axis((code == FCV_OP_HLINETO) == even, step->nonzero, false) : impossible;
    case FCV_OP_HHCURVETO:
    case FCV_OP_VVCURVETO:
        return curve ? spell_parallel(code == FCV_OP_HHCURVETO, place == 0, step->nonzero) : impossible;
    case FCV_OP_HVCURVETO:
    case FCV_OP_VHCURVETO:
        return curve ? spell_turn((code == FCV_OP_HVCURVETO) == even, step->nonzero) : impossible;
    case FCV_OP_RLINETO:
        return line ? SPELLING("01", false) : curve ? SPELLING("012345", true) : impossible;
    default:
        return line ? SPELLING("01", true) : curve ? SPELLING("012345", false) : impossible;
    }
}

const char *fcv_operands_taken(unsigned code, size_t place, const fcv_step *step)
{
    return spell(code, place, step).operands;
}

/* Lines that end in a curve, and curves that end in a line, have operators of their own. */
static unsigned final_code(unsigned code, bool ends)
{
    return ends && code == FCV_OP_RLINETO     ? FCV_OP_RLINECURVE
           : ends && code == FCV_OP_RRCURVETO ? FCV_OP_RCURVELINE
                                              : code;
}

static inline void try_operator(unsigned code, const fcv_step *steps, size_t count, size_t most,
                                fcv_operator_choice *choices)
{
    for (size_t place = 0, operands = 0; place < count; place++) {
        spelling next = spell(code, place, &steps[place]);
        operands += next.count;
        if (!next.operands || operands > most)
            return;
        uint32_t cost = (uint32_t)operands + 1 + choices[place + 1].cost;
        if (cost < choices->cost)
            *choices = (fcv_operator_choice){cost, (uint8_t)final_code(code, next.ends), (uint8_t)(place + 1)};
        if (next.ends)
            return;
    }
}

void fcv_choose_operators(const fcv_step *steps, size_t count, size_t most, fcv_operator_choice *choices)
{
    choices[count].cost = 0;
    for (size_t i = count; i-- > 0;) {
        choices[i].cost = UINT32_MAX;
        if (steps[i].kind == FCV_MOVE) {
            try_operator(FCV_OP_HMOVETO, steps + i, count - i, most, choices + i);
            try_operator(FCV_OP_VMOVETO, steps + i, count - i, most, choices + i);
            try_operator(FCV_OP_RMOVETO, steps + i, count - i, most, choices + i);
        } else if (steps[i].kind == FCV_LINE) {
            try_operator(FCV_OP_HLINETO, steps + i, count - i, most, choices + i);
            try_operator(FCV_OP_VLINETO, steps + i, count - i, most, choices + i);
            try_operator(FCV_OP_RLINETO, steps + i, count - i, most, choices + i);
        } else {
            try_operator(FCV_OP_HVCURVETO, steps + i, count - i, most, choices + i);
            try_operator(FCV_OP_VHCURVETO, steps + i, count - i, most, choices + i);
            try_operator(FCV_OP_HHCURVETO, steps + i, count - i, most, choices + i);
            try_operator(FCV_OP_VVCURVETO, steps + i, count - i, most, choices + i);
            try_operator(FCV_OP_RRCURVETO, steps + i, count - i, most, choices + i);
        }
    }
}
