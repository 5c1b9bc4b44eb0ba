/* An outline as the numbers that a charstring holds: 16.16 differences between points, in every layer. */
#ifndef FCV_POSTSCRIPT_CHARSTRING_STEPS_H
#define FCV_POSTSCRIPT_CHARSTRING_STEPS_H

#include <fontcurve/limits.h>

#include "outline/layers.h"

/* A move, line or cubic. Its operands are dx and dy of each point in turn. */
typedef struct fcv_step {
    uint32_t verb;          /* its place in the outline */
    uint32_t first_operand; /* the place of its first among those of all steps */
    uint8_t kind;           /* FCV_MOVE, FCV_LINE or FCV_CUBIC */
    uint8_t nonzero;        /* a bit for each operand that is not 0 in some layer */
    uint8_t varying;        /* the same, for the layers after the first */
} fcv_step;

/* Start from {0}. */
typedef struct fcv_steps {
    fcv_step *items;
    size_t count, capacity;
    int32_t *numbers; /* operand i of layer k is numbers[i * layer_count + k] */
    size_t operand_count, number_capacity;
    /* The outline's layers that move a point, in the order of their regions, after layer 0. */
    size_t layers[1 + FCV_MAX_GLYPH_REGIONS], layer_count;
    int32_t pens[1 + FCV_MAX_GLYPH_REGIONS][2];
} fcv_steps;

/* Replaces the steps. Closing lines are left out, and a segment too long for its operands is halved. */
fcv_status fcv_steps_from_layers(fcv_steps *steps, const fcv_layers *layers, fcv_error *error);
void fcv_steps_release(fcv_steps *steps);

#endif
