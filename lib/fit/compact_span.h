/* The best single line or integer cubic between two knots. */
#ifndef FCV_FIT_COMPACT_SPAN_H
#define FCV_FIT_COMPACT_SPAN_H

#include "fit/compact_model.h"

typedef struct fcv_span {
    fcv_segment segment;
    double cost; /* its bytes in a charstring, with fines for its miss and for any flaw */
    double miss; /* an estimate of its distance from the source */
} fcv_span;

/* No span costs less than this, and a flawed one costs more than FCV_FLAW_COST. A flaw is a handle off its heading,
 * or a bend or overshoot that the source lacks. */
#define FCV_LEAST_SPAN_COST 4.0
#define FCV_FLAW_COST 100.0

/* In a charstring, a number up to this size takes one byte. */
#define FCV_ONE_BYTE 107

static inline int fcv_number_bytes(double number)
{
    return fabs(number) <= FCV_ONE_BYTE ? 1 : 2;
}

/* The short operators leave out the zero of a horizontal or vertical line or handle. */
static inline int fcv_step_bytes(fcv_point step)
{
    return fcv_number_bytes(step.x) + fcv_number_bytes(step.y) - (step.x == 0 || step.y == 0);
}

/* Fails if nothing seems to be within the tolerance of `source`, which runs between the knots. */
bool fcv_span_find(fcv_span *span, fcv_chain source, const fcv_knot *from, const fcv_knot *to, double tolerance);

#endif
