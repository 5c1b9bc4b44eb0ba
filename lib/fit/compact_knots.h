/* Knots: the places where the lines and cubics of a compact outline meet, and what each asks of its two sides. */
#ifndef FCV_FIT_COMPACT_KNOTS_H
#define FCV_FIT_COMPACT_KNOTS_H

#include "fit/contour.h"

/* A handle of length L should lie within spread * L + slack of the ray along `direction`, a unit vector. */
typedef struct fcv_heading {
    fcv_point direction;
    double spread, slack;
} fcv_heading;

/* A place on a chain of segments is the index of a segment plus a parameter in it. */
typedef struct fcv_knot {
    double place;
    double slide;    /* added to `place`, gives the one that faces `point`, at which proofs cut the source */
    fcv_point point; /* on the grid */
    fcv_heading back, ahead;
} fcv_knot;

/* How far beyond its heading's leave a handle strays, as a slope; 0 if it keeps to it. */
static inline double fcv_heading_excess(const fcv_heading *heading, fcv_point handle)
{
    double along = fcv_dot(handle, heading->direction);
    double beyond = fabs(fcv_cross(heading->direction, handle)) - heading->spread * along - heading->slack;
    return along <= 0 ? 1 : beyond <= 0 ? 0 : beyond < along ? beyond / along : 1;
}

/* Whether the join of two segments must stay: it ends a line, or is a corner or an extreme. */
bool fcv_join_stays(const fcv_segment *before, const fcv_segment *after);

/* The knot at `place`, which may be a join. `segments` must have one more segment on either side of it. */
fcv_knot fcv_knot_at(const fcv_segment *segments, double place, double tolerance);

#endif
