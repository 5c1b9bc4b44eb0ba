#include "fit/joins.h"

#include "base/memory.h"

/* Angles, as their tangents. */
#define SMOOTH_JOIN 0.07    /* 4 degrees: up to here, a turn is taken for the rounding of a smooth join */
#define SMOOTH_TURN 0.0175  /* 1 degree: what such a join may turn by, if the source turns by less */
#define STRAINED_TURN 0.05  /* just under 3 degrees, where a kink starts to show */
#define SHARED_SPREAD 0.07  /* by which both sides of an implied join may turn together */
#define CORNER_SPREAD 0.105 /* 6 degrees */
#define MARGIN 0.4          /* in units: a short handle has few grid points near its tangent */

/* In tolerances: how far a control at a right-angled bend can slide, without and with others to make up for it. */
enum { PLAY_ALONE = 4, PLAY_IN_COMPANY = 12 };

static bool is_on_axis(fcv_point tangent)
{
    return (tangent.x == 0) != (tangent.y == 0);
}

/* The tangent of the angle between two directions; infinite from a right angle on. */
static double turn_between(fcv_point a, fcv_point b)
{
    return fcv_dot(a, b) > 0 ? fabs(fcv_cross(a, b)) / fcv_dot(a, b) : INFINITY;
}

static double source_turn(const fcv_ring *ring, const fcv_piece *piece, int end)
{
    return turn_between(piece->tangents[end], fcv_scale(fcv_ring_neighbour(ring, piece, end)->tangents[!end], -1));
}

/* The direction in which the piece now passes out through `end`, of any length. */
static fcv_point way_out(const fcv_piece *piece, int end)
{
    const fcv_run *run = &piece->run;
    if (piece->fitted) {
        fcv_point way = fcv_subtract(run->points[fcv_run_tip(run, end)], run->points[fcv_run_handle(run, end)]);
        if (way.x != 0 || way.y != 0)
            return way;
    }
    return fcv_scale(piece->tangents[end], -1);
}

static fcv_end_rule end_rule(const fcv_ring *ring, const fcv_piece *piece, int end, fcv_leeway leeway)
{
    fcv_end_rule rule = {.pinned = piece->implied[end], .direction = piece->tangents[end]};
    if (rule.pinned || is_on_axis(rule.direction))
        return rule;
    const fcv_piece *neighbour = fcv_ring_neighbour(ring, piece, end);
    double turn = source_turn(ring, piece, end);
    if (turn > SMOOTH_JOIN || leeway == FCV_LEEWAY_KINKED) {
        /* A blunt corner must not vanish, nor the sides of a sharp one cross. */
        double sine = fabs(fcv_cross(rule.direction, neighbour->tangents[!end]));
        rule.spread = FCV_MIN(CORNER_SPREAD, SMOOTH_TURN + sine / 4);
        rule.margin = leeway == FCV_LEEWAY_SMOOTH ? MARGIN : 2 * MARGIN;
    } else {
        fcv_point way = way_out(neighbour, !end);
        rule.direction = fcv_scale(way, 1 / fcv_length(way));
        rule.spread = FCV_MAX(leeway == FCV_LEEWAY_SMOOTH ? SMOOTH_TURN : STRAINED_TURN, turn * 1.2);
    }
    return rule;
}

void fcv_ring_rules(const fcv_ring *ring, const fcv_piece *piece, fcv_leeway leeway, fcv_end_rule rules[2])
{
    for (int end = 0; end < 2; end++)
        rules[end] = end_rule(ring, piece, end, leeway);
}

/* Whether the join after the piece is one that might be implied, and is not yet. */
static bool is_open(const fcv_ring *ring, const fcv_piece *piece)
{
    const fcv_piece *next = fcv_ring_neighbour(ring, piece, 1);
    return piece->run.count > 0 && next->run.count > 0 && piece != next && !piece->implied[1] &&
           !(piece->kept && next->kept) && source_turn(ring, piece, 1) <= SMOOTH_JOIN;
}

/* Moves the control at `end` to `point`, and the others to suit. */
static bool pin(const fcv_ring *ring, fcv_piece *piece, int end, fcv_point point)
{
    fcv_point *control = &piece->run.points[fcv_run_handle(&piece->run, end)];
    piece->implied[end] = true;
    if (piece->fitted && fcv_same_point(*control, point))
        return true;
    if (piece->kept || (piece->run.count == 1 && piece->implied[!end]))
        return false;
    *control = point;
    piece->fitted = true;
    fcv_end_rule rules[2];
    fcv_ring_rules(ring, piece, FCV_LEEWAY_SMOOTH, rules);
    return fcv_piece_search(piece, rules, &ring->search) == FCV_RUN_FOUND;
}

static double shared_site(const fcv_ring *ring, const fcv_piece *piece, int end, fcv_site *site)
{
    fcv_end_rule rules[2] = {{0}, {0}};
    rules[!end] = end_rule(ring, piece, !end, FCV_LEEWAY_SMOOTH);
    rules[end].direction = piece->tangents[end];
    if (!is_on_axis(piece->tangents[end])) {
        rules[end].spread = SHARED_SPREAD;
        rules[end].margin = MARGIN;
    }
    return fcv_piece_site(piece, rules, end, ring->search.tolerance, site);
}

/* Gives two pieces handles of the same length and direction where they meet. They are left anyhow if that fails. */
static bool share_handle(const fcv_ring *ring, fcv_piece *before, fcv_piece *after)
{
    fcv_point join = after->run.points[0], control = after->run.points[1];
    if (!after->fitted || !fcv_same_point(fcv_mirror(before->run.points[before->run.count], join), control)) {
        fcv_site site, other;
        double budget = shared_site(ring, after, 0, &site), other_budget = shared_site(ring, before, 1, &other);
        fcv_site_add_mirrored(&site, &other, join);
        if (!fcv_site_choose(&site, budget + other_budget, NULL, NULL, &control))
            return false;
    }
    return pin(ring, before, 1, fcv_mirror(control, join)) && pin(ring, after, 0, control);
}

static bool add_control(fcv_piece *piece)
{
    if (piece->kept || piece->run.count == FCV_PIECE_CONTROLS)
        return false;
    fcv_piece_guess(piece, piece->run.count + 1);
    piece->fitted = false;
    return true;
}

/* Roughly how far a handle's length can change: the curve moves with it, the more so the sharper it bends there. */
static double play(const fcv_piece *piece, int end, double tolerance)
{
    const fcv_point *control = &piece->run.points[fcv_run_handle(&piece->run, end)];
    fcv_point before = fcv_subtract(control[0], control[-1]), after = fcv_subtract(control[1], control[0]);
    double sine = fcv_dot(before, after) > 0
                      ? fabs(fcv_cross(before, after)) / sqrt(fcv_dot(before, before) * fcv_dot(after, after))
                      : 1;
    return tolerance * (piece->run.count == 1 ? PLAY_ALONE : PLAY_IN_COMPANY) / (sine + 1e-3);
}

static bool imply(const fcv_ring *ring, fcv_piece *before)
{
    fcv_piece *after = fcv_ring_neighbour(ring, before, 1);
    fcv_point apart =
        fcv_subtract(fcv_mirror(before->run.points[before->run.count], after->run.points[0]), after->run.points[1]);
    if (fcv_length(apart) > play(before, 1, ring->search.tolerance) + play(after, 0, ring->search.tolerance))
        return false;
    fcv_piece saved[2] = {*before, *after};
    if (share_handle(ring, before, after))
        return true;
    *before = saved[0];
    *after = saved[1];
    return false;
}

/* One more control pays for itself if the joins at both ends of its piece can then be implied. */
static void imply_both_ends(const fcv_ring *ring, fcv_piece *piece)
{
    fcv_piece *before = fcv_ring_neighbour(ring, piece, 0), *after = fcv_ring_neighbour(ring, piece, 1);
    fcv_piece saved[3] = {*before, *piece, *after};
    if (add_control(piece) && share_handle(ring, before, piece) && share_handle(ring, piece, after))
        return;
    *before = saved[0];
    *piece = saved[1];
    *after = saved[2];
}

void fcv_ring_imply_joins(fcv_ring *ring)
{
    /* Choices are handed on from join to join, so start where a smooth stretch does. */
    fcv_piece *piece = ring->pieces;
    for (size_t i = 0; i < ring->count && is_open(ring, fcv_ring_neighbour(ring, piece, 0)); i++)
        piece = fcv_ring_neighbour(ring, piece, 1);
    for (size_t i = 0; i < ring->count; i++, piece = fcv_ring_neighbour(ring, piece, 1))
        if (is_open(ring, piece) && !imply(ring, piece) && i > 0 && is_open(ring, fcv_ring_neighbour(ring, piece, 0)))
            imply_both_ends(ring, piece);
}

static bool is_kinked(const fcv_ring *ring, const fcv_piece *piece)
{
    const fcv_piece *next = fcv_ring_neighbour(ring, piece, 1);
    if (piece->kept && next->kept)
        return false;
    double turn = turn_between(way_out(piece, 1), fcv_scale(way_out(next, 0), -1));
    return turn > STRAINED_TURN && source_turn(ring, piece, 1) < STRAINED_TURN / 2;
}

static void refit(const fcv_ring *ring, fcv_piece *piece, bool with_more)
{
    if (piece->kept || piece->run.count + with_more > FCV_PIECE_CONTROLS)
        return;
    fcv_piece saved = *piece;
    fcv_end_rule rules[2];
    fcv_ring_rules(ring, piece, FCV_LEEWAY_STRAINED, rules);
    fcv_piece_guess(piece, piece->run.count + with_more);
    if (fcv_piece_search(piece, rules, &ring->search) != FCV_RUN_FOUND)
        *piece = saved;
}

void fcv_ring_mend_kinks(fcv_ring *ring)
{
    for (fcv_piece *piece = ring->pieces; piece < ring->pieces + ring->count; piece++)
        for (int attempt = 0; attempt < 4 && is_kinked(ring, piece); attempt++)
            refit(ring, attempt % 2 ? fcv_ring_neighbour(ring, piece, 1) : piece, attempt >= 2);
}
