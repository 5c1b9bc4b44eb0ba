/* The best grid point for one control. */
#ifndef FCV_FIT_LATTICE_H
#define FCV_FIT_LATTICE_H

#include "fit/piece.h"

/* What a control costs at p: the quadratic form xx, xy, yy of p - centre. */
typedef struct fcv_bowl {
    double xx, xy, yy;
    fcv_point centre;
} fcv_bowl;

/* The points p with normal . p >= least. */
typedef struct fcv_fence {
    fcv_point normal;
    double least;
} fcv_fence;

enum { FCV_SITE_FENCES = 16 }; /* four for each end of two pieces that share a handle */

/* Where a control would like to be, and where it may be. */
typedef struct fcv_site {
    fcv_bowl bowl;
    fcv_fence fences[FCV_SITE_FENCES];
    int fence_count;
} fcv_site;

/* The bowl whose lowest point p solves (xx xy; xy yy) (p - from) = pull. The form must be positive definite. */
static inline fcv_bowl fcv_bowl_pulled(double xx, double xy, double yy, fcv_point from, fcv_point pull)
{
    fcv_point move = {yy * pull.x - xy * pull.y, xx * pull.y - xy * pull.x};
    return (fcv_bowl){xx, xy, yy, fcv_add(from, fcv_scale(move, 1 / (xx * yy - xy * xy)))};
}

static inline double fcv_bowl_cost(const fcv_bowl *bowl, fcv_point point)
{
    fcv_point d = fcv_subtract(point, bowl->centre);
    return d.x * (bowl->xx * d.x + 2 * bowl->xy * d.y) + bowl->yy * d.y * d.y;
}

bool fcv_site_allows(const fcv_site *site, fcv_point point);

/* Adds the costs and fences of `other`, whose control is the mirror image in `centre` of this site's. */
void fcv_site_add_mirrored(fcv_site *site, const fcv_site *other, fcv_point centre);

/* Puts the cheapest allowed grid point that costs less than `budget` in `*point`, or returns false. If `shape` is not
 * NULL, `point` lies in `run`, which must then have that piece's shape. */
bool fcv_site_choose(const fcv_site *site, double budget, const fcv_piece *shape, const fcv_run *run, fcv_point *point);

#endif
