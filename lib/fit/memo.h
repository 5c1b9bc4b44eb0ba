/* Contours that were fitted before. Accented letters repeat theirs, since CFF has no components. */
#ifndef FCV_FIT_MEMO_H
#define FCV_FIT_MEMO_H

#include "fit/ring.h"

enum { FCV_MEMO_ENTRIES = 4096, FCV_MEMO_WORDS = 1 << 18 };

/* A contour's key, and after it the points of its spline. */
typedef struct fcv_memo_entry {
    uint32_t first_word, key_size, point_count, hash;
    double bound;
} fcv_memo_entry;

/* Start from {0}. When the words run out, all is forgotten. */
typedef struct fcv_memo {
    fcv_ring ring;
    double tolerance;
    size_t used;
    fcv_memo_entry entries[FCV_MEMO_ENTRIES];
    int32_t words[FCV_MEMO_WORDS];
} fcv_memo;

/* fcv_ring_fit(), with the same result whether or not the contour was remembered. */
fcv_status fcv_memo_fit(fcv_memo *memo, const fcv_contour *contour, const fcv_point *points, double tolerance,
                        fcv_spline *spline, double *bound);

void fcv_memo_release(fcv_memo *memo);

#endif
