/* One cubic for a stretch of the source, in real numbers, with a linear model of its error that guides the search for
 * integers. Nothing here is a proof. */
#ifndef FCV_FIT_COMPACT_MODEL_H
#define FCV_FIT_COMPACT_MODEL_H

#include "fit/compact_knots.h"
#include "outline/distance.h"

enum { FCV_MODEL_SAMPLES = 8 };

typedef struct fcv_model {
    fcv_point start, chord;         /* the cubic runs from `start` to `start + chord` */
    const fcv_heading *headings[2]; /* at its start and its end */
    fcv_point handles[2];           /* from each end to its control point */

    /* With handles h, the cubic misses sample i, along the source's normal, by about
     * misses[i] + the sum over both ends of pulls[end][i] . (h[end] - handles[end]). */
    double misses[FCV_MODEL_SAMPLES];
    double pulls_x[2][FCV_MODEL_SAMPLES], pulls_y[2][FCV_MODEL_SAMPLES];
    double doubt; /* times the square of the handles' move, is about what that leaves out */
} fcv_model;

/* Fits the handles to `source`, which runs between the knots. Returns the largest miss, and gives up early where that
 * is far past `tolerance`. */
double fcv_model_fit(fcv_model *model, fcv_chain source, const fcv_knot *from, const fcv_knot *to, double tolerance);

#endif
