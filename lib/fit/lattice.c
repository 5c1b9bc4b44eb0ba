/* A bowl is a long trough, since a control can slide along the curve at little cost. So the grid lines that cross the
 * trough are visited from its middle outwards, and on each only the two points beside its floor can be the best. */
#include "fit/lattice.h"

#include "base/memory.h"

enum { LINES_EACH_WAY = 12 };
#define ON_THE_FENCE 1e-6
#define FARTHEST 1e9 /* a wild step is refused before it is turned into an integer */

bool fcv_site_allows(const fcv_site *site, fcv_point point)
{
    for (int i = 0; i < site->fence_count; i++)
        if (fcv_dot(site->fences[i].normal, point) < site->fences[i].least - ON_THE_FENCE)
            return false;
    return true;
}

void fcv_site_add_mirrored(fcv_site *site, const fcv_site *other, fcv_point centre)
{
    const fcv_bowl *a = &site->bowl, *b = &other->bowl;
    fcv_point apart = fcv_subtract(fcv_mirror(b->centre, centre), a->centre);
    fcv_point pull = {b->xx * apart.x + b->xy * apart.y, b->xy * apart.x + b->yy * apart.y};
    site->bowl = fcv_bowl_pulled(a->xx + b->xx, a->xy + b->xy, a->yy + b->yy, a->centre, pull);
    for (int i = 0; i < other->fence_count; i++) {
        fcv_fence fence = other->fences[i];
        site->fences[site->fence_count++] =
            (fcv_fence){fcv_scale(fence.normal, -1), fence.least - 2 * fcv_dot(fence.normal, centre)};
    }
}

static fcv_point swapped_if(bool swap, fcv_point point)
{
    return swap ? (fcv_point){point.y, point.x} : point;
}

/* `y` moved, if need be, to within the fences on the grid line at `x`. */
static double fenced(const fcv_site *site, bool swap, double x, double y)
{
    for (int i = 0; i < site->fence_count; i++) {
        fcv_point normal = swapped_if(swap, site->fences[i].normal);
        double lack = site->fences[i].least - normal.x * x - normal.y * y;
        if (lack > 0 && fabs(normal.y) > 0.1)
            y += lack / normal.y;
    }
    return y;
}

bool fcv_site_choose(const fcv_site *site, double budget, const fcv_piece *shape, const fcv_run *run, fcv_point *point)
{
    /* From here on, x is the coordinate that runs more nearly along the trough. */
    const fcv_bowl *bowl = &site->bowl;
    bool swap = bowl->xx > bowl->yy, found = false;
    fcv_point centre = swapped_if(swap, bowl->centre), best = *point;
    if (!(fabs(centre.x) + fabs(centre.y) < FARTHEST))
        return false;
    double across = FCV_MAX(bowl->xx, bowl->yy), slope = -bowl->xy / across;
    double along = FCV_MIN(bowl->xx, bowl->yy) + bowl->xy * slope;
    double x = (double)fcv_round(centre.x), way = x > centre.x ? -1 : 1;
    for (int line = 1; line <= 2 * LINES_EACH_WAY + 1; line++) {
        double slide = x - centre.x, floor_cost = along * slide * slide, floor_y = centre.y + slope * slide;
        if (floor_cost >= budget)
            break;
        double y = fenced(site, swap, x, floor_y), nearest = (double)fcv_round(y);
        double choices[2] = {nearest, nearest > y ? nearest - 1 : nearest + 1};
        for (int i = 0; i < 2; i++) {
            double cost = floor_cost + across * (choices[i] - floor_y) * (choices[i] - floor_y);
            *point = swapped_if(swap, (fcv_point){x, choices[i]});
            if (cost < budget && fcv_site_allows(site, *point) && (!shape || fcv_piece_has_shape_of(shape, run))) {
                budget = cost * 1;
                best = *point;
                found = true;
            }
        }
        x += way * line;
        way = -way;
    }
    *point = best;
    return found;
}
