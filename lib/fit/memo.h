/* Contours that were fitted before. Accented letters repeat theirs, since CFF has no components. */
#ifndef FCV_FIT_MEMO_H
#define FCV_FIT_MEMO_H

#include "fit/ring.h"

enum { FCV_MEMO_ENTRIES = 4096 };

typedef struct fcv_memo_entry {
    uint64_t hash;
    size_t first_verb, verb_count, first_point; /* in `sources` */
    size_t first_result, result_count;
    double bound;
} fcv_memo_entry;

/* Start from {0}. */
typedef struct fcv_memo {
    fcv_memo_entry entries[FCV_MEMO_ENTRIES];
    fcv_outline sources;
    fcv_spline results;
    double tolerance;
    fcv_ring ring;
} fcv_memo;

/* fcv_ring_fit() for a contour of `outline`. Every contour is fitted as if moved to the origin by whole units, so the
 * result is the same whether or not it was remembered. */
fcv_status fcv_memo_fit(fcv_memo *memo, const fcv_outline *outline, const fcv_contour *contour, double tolerance,
                        fcv_spline *spline, double *bound);

void fcv_memo_release(fcv_memo *memo);

#endif
