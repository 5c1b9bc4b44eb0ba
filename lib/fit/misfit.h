/* A quick estimate of how far a run is from its source, and of how its controls should move. It guides the search and
 * proves nothing. */
#ifndef FCV_FIT_MISFIT_H
#define FCV_FIT_MISFIT_H

#include "fit/piece.h"

/* Four samples at a time, which every target can do in a register or a short loop, with the same result. */
typedef float fcv_lanes __attribute__((vector_size(16)));

enum { FCV_MISFIT_GROUPS = 2 * FCV_PIECE_CONTROLS, FCV_UNKNOWNS = 2 * FCV_PIECE_CONTROLS };

typedef struct fcv_sample_group {
    fcv_lanes tangent_x, tangent_y; /* of the source, of length 1 */
    fcv_lanes along, across;        /* the source's point, in the frame of that tangent */
    fcv_lanes weight;
    fcv_lanes offset;       /* of the run, along the normal */
    fcv_lanes quadratic, t; /* where the normal meets the run */
} fcv_sample_group;

typedef struct fcv_misfit {
    fcv_sample_group groups[FCV_MISFIT_GROUPS];
    int group_count;
    fcv_point origin;
} fcv_misfit;

/* The mean squared offset after the controls move by d is about d'Ad - 2b'd + residual. A row holds the upper triangle
 * of A, then b in column `size`. */
typedef struct fcv_equations {
    double rows[FCV_UNKNOWNS][FCV_UNKNOWNS + 1];
    double residual;
    int size;
} fcv_equations;

/* Samples the source closely enough for a run of `count` controls, with equal weights. */
void fcv_misfit_sample(fcv_misfit *misfit, const fcv_segment *source, int count);

/* The largest offset of a run that has controls. */
double fcv_misfit_measure(fcv_misfit *misfit, const fcv_run *run);

/* Gives more weight to the samples that were far off in the last measurement, which returned `worst`. */
void fcv_misfit_reweigh(fcv_misfit *misfit, double worst);

/* The equations, about the run last measured, for x and y of each of the `count` controls listed in `moving`. */
void fcv_misfit_equations(const fcv_misfit *misfit, const fcv_run *run, const int *moving, int count,
                          fcv_equations *equations);

#endif
