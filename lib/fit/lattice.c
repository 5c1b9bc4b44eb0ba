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

/* The fences as bounds on y, each of which is linear in x. */
typedef struct corridor {
    fcv_point lower[FCV_SITE_FENCES], upper[FCV_SITE_FENCES]; /* x is the slope, y the value at 0 */
    int lower_count, upper_count;
} corridor;

static void lay_corridor(const fcv_site *site, bool swap, corridor *c)
{
    c->lower_count = c->upper_count = 0;
    for (int i = 0; i < site->fence_count; i++) {
        fcv_point normal = swapped_if(swap, site->fences[i].normal);
        double scale = 1 / (normal.y != 0 ? normal.y : 0x1p-30); /* an upright fence is made very steep */
        fcv_point bound = {-normal.x * scale, (site->fences[i].least - ON_THE_FENCE) * scale};
        if (scale > 0)
            c->lower[c->lower_count++] = bound;
        else
            c->upper[c->upper_count++] = bound;
    }
}

typedef struct choice {
    corridor corridor;
    bool swap, found;
    double across, budget;
    const fcv_piece *shape;
    const fcv_run *run;
    fcv_point *point, best;
} choice;

/* Tries the grid line through `floor`, where the trough's floor costs `floor_cost`. */
static void try_line(choice *c, fcv_point floor, double floor_cost)
{
    double low = -FARTHEST, high = FARTHEST;
    for (const fcv_point *b = c->corridor.lower; b < c->corridor.lower + c->corridor.lower_count; b++)
        low = FCV_MAX(low, b->x * floor.x + b->y);
    for (const fcv_point *b = c->corridor.upper; b < c->corridor.upper + c->corridor.upper_count; b++)
        high = FCV_MIN(high, b->x * floor.x + b->y);
    if (low > high)
        return;
    double above = FCV_MAX(floor.y, low), y = FCV_MIN(above, high), nearest = (double)fcv_round(y);
    double choices[2] = {nearest, nearest + copysign(1, y - nearest)};
    for (int i = 0; i < 2; i++) {
        double cost = floor_cost + c->across * (choices[i] - floor.y) * (choices[i] - floor.y);
        if (!(cost < c->budget && choices[i] >= low && choices[i] <= high))
            continue;
        *c->point = swapped_if(c->swap, (fcv_point){floor.x, choices[i]});
        if (!c->shape || fcv_piece_has_shape_of(c->shape, c->run)) {
            c->budget = cost;
            c->best = *c->point;
            c->found = true;
        }
    }
}

bool fcv_site_choose(const fcv_site *site, double budget, const fcv_piece *shape, const fcv_run *run, fcv_point *point)
{
    /* From here on, x is the coordinate that runs more nearly along the trough. */
    const fcv_bowl *bowl = &site->bowl;
    choice c; /* not cleared: the corridor is large, and this runs for every control */
    c.swap = bowl->xx > bowl->yy;
    c.found = false;
    c.across = FCV_MAX(bowl->xx, bowl->yy);
    c.budget = budget;
    c.shape = shape;
    c.run = run;
    c.point = point;
    c.best = *point;
    fcv_point centre = swapped_if(c.swap, bowl->centre);
    if (!(fabs(centre.x) + fabs(centre.y) < FARTHEST))
        return false;
    lay_corridor(site, c.swap, &c.corridor);
    double slope = -bowl->xy / c.across, along = FCV_MIN(bowl->xx, bowl->yy) + bowl->xy * slope;
    double x = (double)fcv_round(centre.x), way = copysign(1, centre.x - x);
    for (int line = 1; line <= 2 * LINES_EACH_WAY + 1; line++) {
        double slide = x - centre.x;
        if (along * slide * slide >= c.budget)
            break;
        try_line(&c, (fcv_point){x, centre.y + slope * slide}, along * slide * slide);
        x += way * line;
        way = -way;
    }
    *point = c.best;
    return c.found;
}
