#include "raster/chains.h"

#include "base/memory.h"

enum {
    /* A swap is called for at half of this, so that chains that coincide are left alone. */
    SLACK = FCV_PIXEL / 2048,
    /* Arcs and samples to spend on looking ahead. Neighbours change, so following two long chains to their ends could
     * take quadratic time. */
    HORIZON = 24
};

void fcv_chains_release(fcv_chains *chains)
{
    free(chains->items);
    free(chains->arcs);
    *chains = (fcv_chains){0};
}

/* An arc that rises from a lowest point of the contour's course, or `end` if the contour is level. */
static size_t find_bottom(const fcv_arcs *arcs, size_t begin, size_t end)
{
    size_t first_rise = end;
    bool fell = false;
    for (size_t i = begin; i < end; i++) {
        if (arcs->dy[i] > 0 && fell)
            return i;
        if (arcs->dy[i] > 0 && first_rise == end)
            first_rise = i;
        fell |= arcs->dy[i] < 0;
    }
    return first_rise;
}

/* Rising arcs fill the contour's share of `chains->arcs` from its start and falling ones from its end, so that every
 * chain reads upwards. */
static void add_contour(fcv_chains *chains, const fcv_arcs *arcs, size_t begin, size_t end)
{
    size_t i = find_bottom(arcs, begin, end), first_chain = chains->count;
    if (i == end)
        return;
    fcv_arc *rising = chains->arcs + begin, *falling = chains->arcs + end;
    fcv_chain *chain = NULL;
    for (size_t left = end - begin; left > 0; left--, i = i + 1 < end ? i + 1 : begin) {
        fcv_arc arc = fcv_arcs_get(arcs, i);
        if (!arc.dy)
            continue;
        if (!chain || (arc.dy > 0) == (chains->count % 2 == 0)) {
            chain = &chains->items[chains->count++];
            *chain = (fcv_chain){rising, falling - 1, (uint32_t)chains->count};
        }
        if (arc.dy > 0) {
            *rising = arc;
            chain->last = rising++;
        } else {
            *--falling = fcv_arc_reversed(arc);
            chain->arc = falling;
        }
    }
    chains->items[chains->count - 1].twin = (uint32_t)first_chain;
}

bool fcv_chains_build(fcv_chains *chains, const fcv_arcs *arcs)
{
    chains->count = 0;
    if (!FCV_RESERVE(chains->items, chains->capacity, arcs->count) ||
        !FCV_RESERVE(chains->arcs, chains->arc_capacity, arcs->count))
        return false;
    for (size_t contour = 0, begin = 0; contour < arcs->contour_count; begin = arcs->ends[contour++])
        add_contour(chains, arcs, begin, arcs->ends[contour]);
    return true;
}

static const fcv_arc *advance(fcv_chain *chain, int32_t y)
{
    while (fcv_rising_arc_top(chain->arc) <= y)
        chain->arc++;
    return chain->arc;
}

double fcv_chain_x(fcv_chain *chain, int32_t y)
{
    return fcv_arc_x_on_line(advance(chain, y), y);
}

typedef struct pursuit {
    const fcv_arc *left, *right;
    int effort;
} pursuit;

/* The two arcs on one line. */
typedef struct sample {
    int32_t y;
    double left_time, right_time, gap;
} sample;

static sample sample_at(pursuit *pair, int32_t y)
{
    const fcv_arc *left = pair->left, *right = pair->right;
    pair->effort++;
    double left_time = fcv_arc_time_at(left, y + 0.5), right_time = fcv_arc_time_at(right, y + 0.5);
    return (sample){y, left_time, right_time, fcv_arc_x_at(right, right_time) - fcv_arc_x_at(left, left_time)};
}

static bool is_swapped(const sample *at)
{
    return at->gap < -SLACK / 2.0;
}

/* How far a part of the arc that lasts `step` strays to the right of its chord, times its height. */
static double stray(const fcv_arc *arc, double step)
{
    return ((double)arc->bend_x * arc->dy - (double)arc->bend_y * arc->dx) * step * step * step / 4;
}

/* Searches above `low`, where the arcs are in order, up to `high`. Secant steps find a crossing quickly, and halving on
 * every other step bounds the depth. */
static int32_t search(pursuit *pair, const sample *low, const sample *high, bool halve)
{
    int32_t height = high->y - low->y;
    double left_stray = stray(pair->left, high->left_time - low->left_time);
    double right_stray = stray(pair->right, high->right_time - low->right_time);
    double closing = FCV_MAX(left_stray, 0) - FCV_MIN(right_stray, 0);
    if (height <= 1 || (FCV_MIN(low->gap, high->gap) + SLACK) * height >= closing)
        return is_swapped(high) ? high->y : FCV_NEVER;

    int32_t step = height / 2;
    if (!halve && high->gap < -SLACK) {
        step = (int32_t)(height * (low->gap + 0.75 * SLACK) / (low->gap - high->gap)) + 1;
        step = FCV_MIN(step, height - 1);
    }
    sample middle = sample_at(pair, low->y + step);
    int32_t found = search(pair, low, &middle, !halve);
    return found != FCV_NEVER ? found : search(pair, &middle, high, !halve);
}

static int32_t first_swap(pursuit *pair, int32_t from, int32_t to)
{
    if (pair->left->x + FCV_MAX(pair->left->dx, 0) <= pair->right->x + FCV_MIN(pair->right->dx, 0))
        return FCV_NEVER;
    sample low = sample_at(pair, from), high = sample_at(pair, to - 1);
    return is_swapped(&low) ? from : search(pair, &low, &high, false);
}

int32_t fcv_chains_next_meeting(fcv_chain *left, fcv_chain *right, int32_t y)
{
    int32_t end = FCV_MIN(fcv_rising_arc_top(left->last), fcv_rising_arc_top(right->last));
    if (y >= end)
        return FCV_NEVER;
    for (pursuit pair = {advance(left, y), advance(right, y), 0}; pair.effort < HORIZON; pair.effort++) {
        int32_t left_top = fcv_rising_arc_top(pair.left), right_top = fcv_rising_arc_top(pair.right);
        int32_t top = FCV_MIN(left_top, right_top), found = first_swap(&pair, y, top);
        if (found != FCV_NEVER || top == end)
            return found;
        y = top;
        pair.left += left_top == top;
        pair.right += right_top == top;
    }
    return y;
}
