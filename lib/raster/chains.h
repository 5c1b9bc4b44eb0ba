/* Contours cut into chains that only rise or only fall, and where one chain passes another.
 *
 * Chains are compared on lines: line y runs across at height y + 1/2, in the unit of the arcs. No arc starts, ends or
 * lies on one, so there is no special case for vertices or horizontal edges. */
#ifndef FCV_RASTER_CHAINS_H
#define FCV_RASTER_CHAINS_H

#include "raster/arcs.h"

#define FCV_NEVER INT32_MAX

/* Chain 2i rose in its contour and chain 2i + 1 fell; the two end together at the top. */
typedef struct fcv_chain {
    const fcv_arc *arc, *last; /* from the bottom up, all turned to rise; `arc` moves on with the sweep */
    uint32_t twin;             /* of a falling chain: the one that starts together with it at the bottom */
} fcv_chain;

/* Starts as {0}. */
typedef struct fcv_chains {
    fcv_chain *items;
    fcv_arc *arcs;
    size_t count, capacity, arc_capacity;
} fcv_chains;

/* Replaces `chains`. Returns false if memory ran out. */
bool fcv_chains_build(fcv_chains *chains, const fcv_arcs *arcs);

void fcv_chains_release(fcv_chains *chains);

static inline int32_t fcv_rising_arc_top(const fcv_arc *arc)
{
    return arc->y + arc->dy;
}

/* Where the chain meets line `y`, which must not be lower than in the last call. */
double fcv_chain_x(fcv_chain *chain, int32_t y);

/* The line, from `y` up, at which to look at two neighbours again, or FCV_NEVER. Until then `left` stays on the left,
 * to within 1/2048 pixel. The result is `y` only if `left` is strictly on the right there. */
int32_t fcv_chains_next_meeting(fcv_chain *left, fcv_chain *right, int32_t y);

#endif
