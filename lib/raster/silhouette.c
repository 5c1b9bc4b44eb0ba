/* A line sweeps up through the chains and keeps them in order from left to right, each with the winding number on its
 * left. A chain belongs to the boundary for as long as the fill differs on its two sides.
 *
 * Chains come and go in pairs, and change order only by swapping with a neighbour. Whatever the order, then, the
 * boundary is closed; a wrong one costs just the area between the chains that are out of place. */
#include "raster/silhouette.h"

#include <fontcurve/limits.h>

#include "base/error.h"
#include "base/memory.h"

typedef struct fcv_chain_state {
    uint32_t place;
    int32_t due; /* the line at which to compare it with its right neighbour */
    int winding;
    int role;                 /* 1 where the fill begins, -1 where it ends, otherwise 0 */
    int32_t since;            /* the height from which it has had that role */
    const fcv_arc *unwritten; /* no higher than the arc at that height */
} chain_state;

/* Events on one line happen in this order. */
enum { LEAVE, COMPARE, ENTER };

enum { CHAIN_BITS = 30 };

void fcv_silhouette_release(fcv_silhouette *sweep)
{
    fcv_arcs_release(&sweep->arcs);
    fcv_chains_release(&sweep->chains);
    free(sweep->lineup.places);
    free(sweep->states);
    free(sweep->events);
    *sweep = (fcv_silhouette){0};
}

/* The events are a binary heap of integers that sort by line, kind and chain. */
static void schedule(fcv_silhouette *sweep, int32_t y, uint64_t kind, uint32_t chain)
{
    if (!FCV_RESERVE(sweep->events, sweep->event_capacity, sweep->event_count + 1)) {
        sweep->status = fcv_fail_memory(sweep->error);
        return;
    }
    uint64_t *events = sweep->events, event = (uint64_t)((int64_t)y - INT32_MIN) << 32 | kind << CHAIN_BITS | chain;
    size_t at = sweep->event_count++;
    for (; at > 0 && events[(at - 1) / 2] > event; at = (at - 1) / 2)
        events[at] = events[(at - 1) / 2];
    events[at] = event;
}

static uint64_t take_event(fcv_silhouette *sweep)
{
    size_t count = --sweep->event_count, at = 0;
    uint64_t *events = sweep->events, first = events[0], last = events[count];
    for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += events[child + 1] < events[child];
        if (last <= events[child])
            break;
        events[at] = events[child];
    }
    events[at] = last;
    return first;
}

static fcv_arc trimmed(const fcv_arc *arc, int32_t bottom, int32_t top)
{
    double from = bottom > arc->y ? fcv_arc_time_at(arc, bottom) : 0;
    double to = top < fcv_rising_arc_top(arc) ? fcv_arc_time_at(arc, top) : 1, square = (to - from) * (to - from);
    int32_t x = (int32_t)lrint(fcv_arc_x_at(arc, from)), dx = (int32_t)lrint(fcv_arc_x_at(arc, to)) - x;
    return (fcv_arc){x, bottom, dx, top - bottom, (float)(arc->bend_x * square), (float)(arc->bend_y * square)};
}

/* Writes the chain in its old role up to `y`. */
static void change_role(fcv_silhouette *sweep, chain_state *state, int role, int32_t y)
{
    if (role == state->role)
        return;
    fcv_arcs *boundary = &sweep->arcs;
    for (int32_t bottom = state->since; state->role && bottom < y && sweep->status == FCV_OK;) {
        while (fcv_rising_arc_top(state->unwritten) <= bottom)
            state->unwritten++;
        fcv_arc arc = *state->unwritten;
        int32_t top = FCV_MIN(y, fcv_rising_arc_top(&arc));
        if (top - bottom < arc.dy)
            arc = trimmed(&arc, bottom, top);
        if (boundary->count == boundary->capacity)
            sweep->status = fcv_arcs_reserve(boundary, 1, sweep->error);
        if (sweep->status == FCV_OK)
            fcv_arcs_set(boundary, boundary->count++, state->role > 0 ? arc : fcv_arc_reversed(arc));
        bottom = top;
    }
    state->role = role;
    state->since = y;
}

static int direction_of(uint32_t chain)
{
    return chain % 2 ? -1 : 1;
}

static int is_filled(const fcv_silhouette *sweep, int winding)
{
    return (sweep->rule == FCV_FILL_EVEN_ODD ? winding % 2 : winding) != 0;
}

/* Puts a chain in a place, and takes its winding number from the place on the left. */
static void settle(fcv_silhouette *sweep, uint32_t chain, uint32_t place, int32_t y)
{
    fcv_place *places = sweep->lineup.places;
    uint32_t left = places[place].left[0], neighbour = places[left].chain;
    int winding = left ? sweep->states[neighbour].winding + direction_of(neighbour) : 0;
    chain_state *state = &sweep->states[chain];
    places[place].chain = chain;
    state->place = place;
    state->winding = winding;
    change_role(sweep, state, is_filled(sweep, winding + direction_of(chain)) - is_filled(sweep, winding), y);
}

static void count_crossing(fcv_silhouette *sweep)
{
    if (++sweep->crossings > FCV_MAX_EDGE_CROSSINGS && sweep->status == FCV_OK)
        sweep->status = fcv_fail(sweep->error, FCV_ERROR_LIMIT, "the contours cross each other more than %d times",
                                 FCV_MAX_EDGE_CROSSINGS);
}

/* Plans the next comparison of the chain in `place` with its right neighbour, which may be new. */
static void watch(fcv_silhouette *sweep, uint32_t place, int32_t y)
{
    if (!place)
        return;
    const fcv_place *places = sweep->lineup.places;
    fcv_chain *chains = sweep->chains.items;
    uint32_t chain = places[place].chain, right = places[place].right[0];
    int32_t due = right ? fcv_chains_next_meeting(&chains[chain], &chains[places[right].chain], y) : FCV_NEVER;
    if (due != FCV_NEVER && due != sweep->states[chain].due)
        schedule(sweep, due, COMPARE, chain);
    sweep->states[chain].due = due;
}

static void compare(fcv_silhouette *sweep, uint32_t chain, int32_t y)
{
    chain_state *state = &sweep->states[chain];
    if (state->due != y)
        return;
    state->due = FCV_NEVER;
    const fcv_place *places = sweep->lineup.places;
    uint32_t place = state->place, right = places[place].right[0], other = places[right].chain;
    if (fcv_chain_x(&sweep->chains.items[other], y) - fcv_chain_x(&sweep->chains.items[chain], y) < 0) {
        count_crossing(sweep);
        settle(sweep, other, place, y);
        settle(sweep, chain, right, y);
        watch(sweep, places[place].left[0], y);
        watch(sweep, right, y);
    }
    watch(sweep, place, y);
}

/* The two enter side by side. If a level edge joins them, comparisons then carry the right one to its place. */
static void enter(fcv_silhouette *sweep, uint32_t falling, int32_t y)
{
    fcv_chain *chains = sweep->chains.items;
    uint32_t pair[2] = {falling, chains[falling].twin};
    double x[2] = {fcv_chain_x(&chains[pair[0]], y), fcv_chain_x(&chains[pair[1]], y)};
    int first = x[1] < x[0];
    uint32_t place = fcv_lineup_find(&sweep->lineup, chains, x[first], y);
    for (int i = 0; i < 2; i++) {
        uint32_t chain = pair[i ^ first], added = fcv_lineup_insert(&sweep->lineup, place, chain);
        sweep->states[chain] = (chain_state){.due = FCV_NEVER, .unwritten = chains[chain].arc};
        settle(sweep, chain, added, y);
        watch(sweep, place, y);
        place = added;
    }
    watch(sweep, place, y);
    schedule(sweep, fcv_rising_arc_top(chains[falling].last), LEAVE, falling);
}

/* Searches from both places at once, so as to take no longer than the distance between them. */
static bool is_left_of(const fcv_place *places, uint32_t a, uint32_t b)
{
    for (uint32_t after_a = a, after_b = b;;) {
        after_a = places[after_a].right[0];
        after_b = places[after_b].right[0];
        if (after_a == b || !after_b)
            return true;
        if (after_b == a || !after_a)
            return false;
    }
}

/* Whatever stands between the two is crossed by the level edge that joins them. */
static void leave(fcv_silhouette *sweep, uint32_t falling, int32_t y)
{
    const fcv_place *places = sweep->lineup.places;
    chain_state *pair = &sweep->states[falling - 1];
    int first = !is_left_of(places, pair[0].place, pair[1].place);
    uint32_t left = pair[first].place, right = pair[!first].place;
    for (int i = 0; i < 2; i++) {
        change_role(sweep, &pair[i], 0, y);
        pair[i].due = FCV_NEVER;
    }
    uint32_t before = places[left].left[0];
    fcv_lineup_remove(&sweep->lineup, left);
    for (uint32_t place = places[before].right[0]; place != right; place = places[place].right[0]) {
        count_crossing(sweep);
        settle(sweep, places[place].chain, place, y);
    }
    uint32_t last = places[right].left[0];
    fcv_lineup_remove(&sweep->lineup, right);
    watch(sweep, before, y);
    if (last != before)
        watch(sweep, last, y);
}

fcv_status fcv_silhouette_find(fcv_silhouette *sweep, const fcv_arcs *arcs, fcv_fill_rule rule, fcv_error *error)
{
    sweep->arcs.count = sweep->event_count = sweep->crossings = 0;
    sweep->rule = rule;
    sweep->status = FCV_OK;
    sweep->error = error;
    if (!fcv_chains_build(&sweep->chains, arcs) || !fcv_lineup_reset(&sweep->lineup, sweep->chains.count) ||
        !FCV_RESERVE(sweep->states, sweep->state_capacity, sweep->chains.count))
        return fcv_fail_memory(error);
    for (uint32_t falling = 1; falling < sweep->chains.count; falling += 2)
        schedule(sweep, sweep->chains.items[falling].arc->y, ENTER, falling);

    while (sweep->event_count && sweep->status == FCV_OK) {
        uint64_t event = take_event(sweep);
        int32_t y = (int32_t)((int64_t)(event >> 32) + INT32_MIN);
        uint32_t kind = (uint32_t)event >> CHAIN_BITS, chain = (uint32_t)event & ((1u << CHAIN_BITS) - 1);
        if (kind == ENTER)
            enter(sweep, chain, y);
        else if (kind == COMPARE)
            compare(sweep, chain, y);
        else
            leave(sweep, chain, y);
    }
    return sweep->status;
}
