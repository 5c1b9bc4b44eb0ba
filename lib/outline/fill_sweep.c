/* Bentley and Ottmann's sweep, on strands. A level line moves up, and a list holds the strands that it meets, from left
 * to right. The list changes only by a pair of neighbours that starts, ends or swaps, so its winding numbers are
 * always consistent. Rounding can only put a swap a little early or late, which misjudges a sliver of no real area. */
#include <fontcurve/limits.h>

#include "base/error.h"
#include "base/memory.h"
#include "outline/fill_strands.h"

enum {
    LEVELS = 8,    /* of the skip list */
    LOOKAHEAD = 24 /* edges; it bounds the work that is lost when neighbours are parted */
};

/* Strands that run together do not swap over less than this. */
static const double NOISE = 1e-9;

/* A place in the list, with a strand and the cell to its right. Slot 0 has no strand, and joins the list's two ends. */
typedef struct fcv_sweep_slot {
    uint32_t next[LEVELS], previous[LEVELS];
    int levels;
    uint32_t version; /* events from before the cell last changed are void */
    size_t strand;
    int winding[FCV_SWEEP_SHAPES];
    double area_before, place_before; /* where the cell began */
} sweep_slot;

typedef enum event_kind { START, END, SWAP, LOOK_AGAIN } event_kind;

typedef struct fcv_sweep_event {
    double y;
    event_kind kind;
    uint32_t subject; /* the strand that starts or ends; otherwise a slot */
    uint32_t version;
} sweep_event;

/* The events are a binary heap. */

static void push_event(fcv_fill_sweep *sweep, sweep_event event)
{
    if (!FCV_RESERVE(sweep->events, sweep->event_capacity, sweep->event_count + 1)) {
        sweep->failed = true;
        return;
    }
    size_t i = sweep->event_count++;
    for (; i > 0 && sweep->events[(i - 1) / 2].y > event.y; i = (i - 1) / 2)
        sweep->events[i] = sweep->events[(i - 1) / 2];
    sweep->events[i] = event;
}

static sweep_event pop_event(fcv_fill_sweep *sweep)
{
    sweep_event *events = sweep->events, first = events[0], last = events[--sweep->event_count];
    size_t i = 0;
    for (size_t child = 1; child < sweep->event_count; i = child, child = 2 * i + 1) {
        child += child + 1 < sweep->event_count && events[child + 1].y < events[child].y;
        if (events[child].y >= last.y)
            break;
        events[i] = events[child];
    }
    events[i] = last;
    return first;
}

/* Cells */

static fcv_strand *strand_in(const fcv_fill_sweep *sweep, uint32_t slot)
{
    return &sweep->strands[sweep->slots[slot].strand];
}

static const fcv_strand_point *current_edge(const fcv_fill_sweep *sweep, uint32_t slot)
{
    fcv_strand *strand = strand_in(sweep, slot);
    while (strand->cursor + 1 < strand->top && sweep->points[strand->cursor + 1].y <= sweep->now)
        strand->cursor++;
    return sweep->points + strand->cursor;
}

/* The area between the strand in `slot` and the next, and the place along the former, from an arbitrary zero. */
static void measure_cell(const fcv_fill_sweep *sweep, uint32_t slot, double *area, double *place)
{
    const fcv_strand_point *left = current_edge(sweep, slot), *right = current_edge(sweep, sweep->slots[slot].next[0]);
    const fcv_strand *strand = strand_in(sweep, slot);
    double edges = (double)(strand->cursor - strand->bottom) + fcv_edge_share(left, sweep->now);
    *area = fcv_edge_area(right, sweep->now) - fcv_edge_area(left, sweep->now);
    *place = (double)strand->place + fcv_strand_direction(sweep->slots[slot].strand) * edges;
}

/* Finds when the strand in `slot` will cross the next. The gap between them is linear from one point to the next. */
static void foresee_swap(fcv_fill_sweep *sweep, uint32_t slot)
{
    uint32_t next = sweep->slots[slot].next[0], version = sweep->slots[slot].version;
    const fcv_strand_point *left = current_edge(sweep, slot), *right = current_edge(sweep, next);
    double end = fmin(sweep->points[strand_in(sweep, slot)->top].y, sweep->points[strand_in(sweep, next)->top].y);
    double y = sweep->now, gap = fcv_edge_x(right, y) - fcv_edge_x(left, y);
    for (int step = 0; y < end; step++) {
        if (step == LOOKAHEAD) {
            push_event(sweep, (sweep_event){y, LOOK_AGAIN, slot, version});
            return;
        }
        double next_y = FCV_MIN(left[1].y, right[1].y), next_gap = fcv_edge_x(right, next_y) - fcv_edge_x(left, next_y);
        if (next_gap < -NOISE) {
            double crossing = gap > 0 ? y + (next_y - y) * (gap / (gap - next_gap)) : y;
            push_event(sweep, (sweep_event){FCV_MIN(crossing, next_y), SWAP, slot, version});
            return;
        }
        left += left[1].y == next_y;
        right += right[1].y == next_y;
        y = next_y;
        gap = next_gap;
    }
}

static bool is_wound(const sweep_slot *slot)
{
    return slot->winding[0] || slot->winding[1];
}

static void open_cell(fcv_fill_sweep *sweep, uint32_t index)
{
    sweep_slot *slot = &sweep->slots[index];
    if (index == 0)
        return;
    for (unsigned shape = 0; shape < FCV_SWEEP_SHAPES; shape++) {
        int step = strand_in(sweep, index)->source.shape == shape ? -fcv_strand_direction(slot->strand) : 0;
        slot->winding[shape] = sweep->slots[slot->previous[0]].winding[shape] + step;
    }
    if (is_wound(slot))
        measure_cell(sweep, index, &slot->area_before, &slot->place_before);
    if (slot->next[0])
        foresee_swap(sweep, index);
}

static void close_cell(fcv_fill_sweep *sweep, uint32_t index)
{
    sweep_slot *slot = &sweep->slots[index];
    slot->version++;
    if (!is_wound(slot) || sweep->stopped)
        return;
    double area, place;
    measure_cell(sweep, index, &area, &place);
    fcv_cell cell = {.winding = {slot->winding[0], slot->winding[1]},
                     .area = area - slot->area_before,
                     .source = strand_in(sweep, index)->source,
                     .from = FCV_MIN(place, slot->place_before),
                     .to = FCV_MAX(place, slot->place_before)};
    sweep->stopped = !sweep->visit(sweep->context, &cell);
}

/* Closes or opens the three cells around the strands in `slot` and the next. */
static void around_pair(fcv_fill_sweep *sweep, uint32_t slot, void (*change)(fcv_fill_sweep *, uint32_t))
{
    change(sweep, sweep->slots[slot].previous[0]);
    change(sweep, slot);
    change(sweep, sweep->slots[slot].next[0]);
}

/* The list */

static void seat(fcv_fill_sweep *sweep, uint32_t slot, size_t strand)
{
    sweep->slots[slot].strand = strand;
    sweep->strands[strand].slot = slot;
}

/* Links a new slot for `strand` after the slots in `path`, one for each level, and moves the path on to it. */
static uint32_t insert(fcv_fill_sweep *sweep, size_t strand, uint32_t path[LEVELS])
{
    uint32_t index = (uint32_t)strand + 1, dice = index * 2654435761u;
    sweep_slot *slot = &sweep->slots[index];
    *slot = (sweep_slot){.levels = 1};
    for (; slot->levels < LEVELS && dice >> 30 == 0; dice <<= 2)
        slot->levels++;
    for (int level = 0; level < slot->levels; level++) {
        slot->previous[level] = path[level];
        slot->next[level] = sweep->slots[path[level]].next[level];
        sweep->slots[slot->next[level]].previous[level] = sweep->slots[path[level]].next[level] = index;
        path[level] = index;
    }
    seat(sweep, index, strand);
    return index;
}

static void unlink_slot(fcv_fill_sweep *sweep, uint32_t index)
{
    const sweep_slot *slot = &sweep->slots[index];
    for (int level = 0; level < slot->levels; level++) {
        sweep->slots[slot->previous[level]].next[level] = slot->next[level];
        sweep->slots[slot->next[level]].previous[level] = slot->previous[level];
    }
}

static void start_pair(fcv_fill_sweep *sweep, size_t strand)
{
    double x = sweep->points[sweep->strands[strand].bottom].x;
    uint32_t path[LEVELS], at = 0;
    for (int level = LEVELS; level-- > 0; path[level] = at)
        for (uint32_t next; (next = sweep->slots[at].next[level]); at = next)
            if (fcv_edge_x(current_edge(sweep, next), sweep->now) >= x)
                break;
    close_cell(sweep, at);
    uint32_t left = insert(sweep, strand, path);
    insert(sweep, sweep->strands[strand].twin, path);
    around_pair(sweep, left, open_cell);
}

static void swap_pair(fcv_fill_sweep *sweep, uint32_t slot)
{
    uint32_t next = sweep->slots[slot].next[0];
    size_t left = sweep->slots[slot].strand, right = sweep->slots[next].strand;
    around_pair(sweep, slot, close_cell);
    seat(sweep, slot, right);
    seat(sweep, next, left);
    around_pair(sweep, slot, open_cell);
    sweep->crossings++;
}

static void end_pair(fcv_fill_sweep *sweep, size_t strand)
{
    uint32_t one = sweep->strands[strand].slot, other = sweep->strands[strand + 1].slot, ahead = one, behind = one;
    while (ahead != other && behind != other) {
        ahead = ahead ? sweep->slots[ahead].next[0] : 0;
        behind = behind ? sweep->slots[behind].previous[0] : 0;
    }
    uint32_t left = ahead == other ? one : other, right = ahead == other ? other : one;
    /* Strands that pass through the very top may still lie between the two. */
    for (; sweep->slots[left].next[0] != right; left = sweep->slots[left].next[0])
        swap_pair(sweep, left);
    around_pair(sweep, left, close_cell);
    unlink_slot(sweep, left);
    unlink_slot(sweep, right);
    open_cell(sweep, sweep->slots[left].previous[0]);
}

static void handle(fcv_fill_sweep *sweep, sweep_event event)
{
    sweep->now = event.y;
    if (event.kind == START)
        start_pair(sweep, event.subject);
    else if (event.kind == END)
        end_pair(sweep, event.subject);
    else if (event.version == sweep->slots[event.subject].version)
        (event.kind == SWAP ? swap_pair : foresee_swap)(sweep, event.subject);
}

fcv_status fcv_fill_sweep_run(fcv_fill_sweep *sweep, fcv_cell_function visit, void *context, fcv_error *error)
{
    if (sweep->failed || !FCV_RESERVE(sweep->slots, sweep->slot_capacity, sweep->strand_count + 1))
        return fcv_fail_memory(error);
    sweep->slots[0] = (sweep_slot){0};
    sweep->visit = visit;
    sweep->context = context;
    for (uint32_t i = 0; i < sweep->strand_count; i += 2) {
        const fcv_strand *up = &sweep->strands[i];
        push_event(sweep, (sweep_event){sweep->points[up->bottom].y, START, i, 0});
        push_event(sweep, (sweep_event){sweep->points[up->top].y, END, i, 0});
    }
    while (sweep->event_count && !sweep->failed && !sweep->stopped) {
        handle(sweep, pop_event(sweep));
        if (sweep->crossings > FCV_MAX_EDGE_CROSSINGS)
            return fcv_fail_limit(error, "crossings of contours", FCV_MAX_EDGE_CROSSINGS);
    }
    return sweep->failed ? fcv_fail_memory(error) : FCV_OK;
}
