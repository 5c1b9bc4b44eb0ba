/* One contour of a static glyph, as a ring of pieces. */
#ifndef FCV_FIT_RING_H
#define FCV_FIT_RING_H

#include "fit/contour.h"
#include "fit/search.h"

/* Start from {0}. The ring starts at piece 0, and goes on by `neighbours`. */
typedef struct fcv_ring {
    fcv_piece *pieces;
    size_t count, capacity;
    fcv_point origin; /* of the pieces: the grid point nearest the start, so that place makes no difference */
    fcv_search search;
} fcv_ring;

/* Adds the spline for the contour on `points`, which ends at its start, and sets `bound` on their distance. Fails with
 * FCV_ERROR_TOLERANCE, FCV_ERROR_LIMIT or FCV_ERROR_MEMORY. */
fcv_status fcv_ring_fit(fcv_ring *ring, const fcv_contour *contour, const fcv_point *points, double tolerance,
                        fcv_spline *spline, double *bound);

static inline fcv_piece *fcv_ring_neighbour(const fcv_ring *ring, const fcv_piece *piece, int end)
{
    return &ring->pieces[piece->neighbours[end]];
}

#endif
