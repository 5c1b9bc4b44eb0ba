/* The distance between curves, by bounds that hold for every point and not only for samples. */
#ifndef FCV_OUTLINE_DISTANCE_H
#define FCV_OUTLINE_DISTANCE_H

#include "outline/outline.h"

/* Segments of degree 1 to 3, each starting where the one before it ends. */
typedef struct fcv_chain {
    const fcv_segment *segments;
    size_t count;
} fcv_chain;

/* The quick test, for fitting: whether two chains, neither empty, can be walked from start to end side by side and
 * never be more than `limit` apart. A yes is a proof that each lies within `limit` of the other, and sets `*bound`,
 * which may be NULL, to a number between their distance and `limit`. A no is also given where chains are close but do
 * not run alongside each other, or come within a hair of the limit. Allocates nothing. */
bool fcv_chains_within(fcv_chain one, fcv_chain other, double limit, double *bound);

/* The two-sided (Hausdorff) distance: how far a point of either shape can be from the nearest point of the other.
 * It is 0 between two empty shapes, and infinite between an empty one and any other. */
typedef struct fcv_distance {
    double lower, upper; /* the true distance lies between these */
    fcv_point at[2];     /* a point of the first shape and one of the second, `lower` apart */
    int side;            /* which of the two is the stray point; the other is the nearest to it */
} fcv_distance;

/* Memory for measuring, kept from one call to the next. Start from {0}; use from one thread at a time. */
typedef struct fcv_ruler {
    struct fcv_segment_tree *trees;
} fcv_ruler;

/* Measures until upper <= max(lower + precision, enough), where `precision` is positive. Pass 0 for `enough`, or a
 * distance below which the exact figure is of no interest. Start points, directions, order, degrees and the places
 * where curves are cut make no difference. Fails if memory runs out, or past FCV_MAX_DISTANCE_WORK. */
fcv_status fcv_outline_distance(fcv_ruler *ruler, const fcv_outline *one, const fcv_outline *other, double precision,
                                double enough, fcv_distance *distance, fcv_error *error);

/* The same for open chains. Here the segments need not join. */
fcv_status fcv_chain_distance(fcv_ruler *ruler, fcv_chain one, fcv_chain other, double precision, double enough,
                              fcv_distance *distance, fcv_error *error);

void fcv_ruler_release(fcv_ruler *ruler);

#endif
