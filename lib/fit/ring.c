/* Lines and quadratics are rounded. Each cubic gets the fewest controls that the search can place, and one that defeats
 * the search is cut in two. Cutting always ends well at a tolerance of 1, since a short enough part is nearly its
 * chord, and rounding moves a chord by at most sqrt(1/2). */
#include "fit/ring.h"

#include <fontcurve/limits.h>

#include "base/memory.h"
#include "bezier/planar.h"
#include "fit/joins.h"

enum { MAX_SPLITS = 16, MISSES = 3, PLACES_EACH_WAY = 16 };
#define FLAT_ENOUGH 0.7 /* in tolerances: the height of controls over the chord, for a curve to become a line */

static void keep(fcv_piece *piece, fcv_point control)
{
    if (piece->kept)
        return;
    piece->kept = piece->fitted = true;
    piece->run.count = 1;
    piece->run.points[2] = piece->run.points[1];
    piece->run.points[1] = fcv_grid_point(control);
}

/* Rounds what is already TrueType, and leaves implied the points that were. */
static void keep_quadratics(fcv_ring *ring)
{
    for (fcv_piece *piece = ring->pieces; piece < ring->pieces + ring->count; piece++) {
        fcv_piece *next = fcv_ring_neighbour(ring, piece, 1);
        fcv_point control, next_control;
        if (!fcv_quadratic_control(&piece->source, &control))
            continue;
        if (piece->source.degree == FCV_QUADRATIC || fcv_nearly_whole(control))
            keep(piece, control);
        if (next != piece && fcv_is_implied_join(&piece->source, &next->source)) {
            fcv_quadratic_control(&next->source, &next_control);
            keep(piece, control);
            keep(next, next_control);
            piece->implied[1] = next->implied[0] = true;
            piece->run.points[2] = next->run.points[0] = fcv_midpoint(piece->run.points[1], next->run.points[1]);
        }
    }
}

static bool is_a_point(const fcv_segment *segment)
{
    const fcv_point *p = segment->points;
    return fcv_same_point(p[0], p[1]) && fcv_same_point(p[0], p[2]) && fcv_same_point(p[0], p[3]);
}

static bool gather(fcv_ring *ring, const fcv_contour *contour, const fcv_point *points)
{
    if (!FCV_RESERVE(ring->pieces, ring->capacity, contour->verb_count))
        return false;
    ring->count = 0;
    ring->origin = fcv_grid_point(points[0]);
    for (size_t i = 0; i < contour->verb_count; points += contour->verbs[i++]) {
        fcv_segment segment = fcv_segment_at(points, contour->verbs[i]);
        for (int k = 0; k < 4; k++)
            segment.points[k] = fcv_subtract(segment.points[k], ring->origin);
        fcv_piece *piece = &ring->pieces[ring->count];
        fcv_piece_init(piece, &segment);
        piece->kept = piece->fitted = segment.degree == FCV_LINE;
        ring->count += !is_a_point(&segment);
    }
    ring->count = FCV_MAX(ring->count, 1);
    for (size_t i = 0; i < ring->count; i++) {
        ring->pieces[i].neighbours[0] = (i ? i : ring->count) - 1;
        ring->pieces[i].neighbours[1] = i + 1 < ring->count ? i + 1 : 0;
    }
    return true;
}

static bool is_flat(const fcv_piece *piece, double tolerance)
{
    const fcv_point *p = piece->source.points;
    fcv_point chord = fcv_subtract(p[piece->source.degree], p[0]);
    double first = fcv_cross(chord, fcv_subtract(p[1], p[0])), second = fcv_cross(chord, fcv_subtract(p[2], p[0]));
    double most = FLAT_ENOUGH * tolerance;
    return FCV_MAX(first * first, second * second) <= most * most * fcv_dot(chord, chord);
}

static bool fit_with_leeway(const fcv_ring *ring, fcv_piece *piece, fcv_leeway leeway)
{
    fcv_end_rule rules[2];
    fcv_ring_rules(ring, piece, leeway, rules);
    /* Where it is the grid that stands in the way, more controls soon stop helping. */
    int off_grid = 0;
    for (int count = !is_flat(piece, ring->search.tolerance); count <= FCV_PIECE_CONTROLS && off_grid < MISSES;
         count++) {
        fcv_piece_guess(piece, count);
        fcv_search_result result = fcv_piece_search(piece, rules, &ring->search);
        if (result == FCV_RUN_FOUND)
            return true;
        off_grid += result == FCV_RUN_OFF_GRID;
    }
    return false;
}

static bool has_direction(const fcv_piece *piece, int end)
{
    return piece->tangents[end].x != 0 || piece->tangents[end].y != 0;
}

static bool fit_piece(const fcv_ring *ring, fcv_piece *piece)
{
    for (int leeway = 0; leeway < FCV_LEEWAYS && has_direction(piece, 0) && has_direction(piece, 1); leeway++)
        if (fit_with_leeway(ring, piece, (fcv_leeway)leeway))
            return true;
    fcv_piece_guess(piece, 0);
    return fcv_piece_prove(piece, ring->search.tolerance);
}

/* The extreme, well inside, at which the curve is slowest, as it is at a cusp; or 0. */
static double sharpest_extreme(const fcv_segment *source)
{
    double best = 0, least = INFINITY, roots[2];
    for (int axis = 0; axis < 2; axis++)
        for (int i = fcv_planar_extremes(source->points, source->degree, axis, roots); i-- > 0;) {
            double speed = fcv_length(fcv_planar_derivative_at(source->points, source->degree, roots[i]));
            if (fabs(roots[i] - 0.5) < 0.45 && speed < least) {
                least = speed;
                best = roots[i];
            }
        }
    return best;
}

static double off_grid_at(const fcv_segment *source, double t)
{
    fcv_point at = fcv_planar_at(source->points, source->degree, t);
    return fcv_length(fcv_subtract(at, fcv_grid_point(at)));
}

/* An extreme, or else the place near the middle that is nearest to a grid point. */
static double place_to_split(const fcv_segment *source, double tolerance)
{
    double best = sharpest_extreme(source), least = INFINITY;
    if (best > 0 && off_grid_at(source, best) < tolerance)
        return best;
    for (int i = -PLACES_EACH_WAY; i <= PLACES_EACH_WAY; i++) {
        double t = 0.5 + 0.2 * i / PLACES_EACH_WAY, off_grid = off_grid_at(source, t);
        best = off_grid < least ? t : best;
        least = FCV_MIN(least, off_grid);
    }
    return best;
}

static fcv_status split_piece(fcv_ring *ring, size_t index)
{
    if (ring->pieces[index].splits == MAX_SPLITS)
        return FCV_ERROR_TOLERANCE;
    if (ring->count >= FCV_MAX_GLYPH_POINTS)
        return FCV_ERROR_LIMIT;
    if (!FCV_RESERVE(ring->pieces, ring->capacity, ring->count + 1))
        return FCV_ERROR_MEMORY;
    fcv_piece *head = &ring->pieces[index], *tail = &ring->pieces[ring->count];
    fcv_segment parts[2] = {head->source, head->source};
    int splits = head->splits + 1;
    fcv_planar_split(head->source.points, head->source.degree, place_to_split(&head->source, ring->search.tolerance),
                     parts[0].points, parts[1].points);
    fcv_piece_init(head, &parts[0]);
    fcv_piece_init(tail, &parts[1]);
    head->splits = tail->splits = splits;
    tail->neighbours[0] = index;
    tail->neighbours[1] = head->neighbours[1];
    ring->pieces[head->neighbours[1]].neighbours[0] = ring->count;
    head->neighbours[1] = ring->count++;
    return FCV_OK;
}

static fcv_status fit_pieces(fcv_ring *ring)
{
    for (size_t done = 0, index = 0; done < ring->count;) {
        fcv_piece *piece = &ring->pieces[index];
        if (piece->fitted || fit_piece(ring, piece)) {
            piece->fitted = true;
            index = piece->neighbours[1];
            done++;
            continue;
        }
        fcv_status status = split_piece(ring, index);
        if (status != FCV_OK)
            return status;
    }
    return FCV_OK;
}

static bool prove(fcv_ring *ring, double *bound)
{
    *bound = 0;
    for (fcv_piece *piece = ring->pieces; piece < ring->pieces + ring->count; piece++) {
        if (piece->bound < 0 && !fcv_piece_prove(piece, ring->search.tolerance))
            return false;
        *bound = FCV_MAX(*bound, piece->bound);
    }
    return true;
}

static fcv_status add_points(const fcv_ring *ring, fcv_spline *spline)
{
    size_t first = spline->count;
    const fcv_piece *piece = ring->pieces;
    for (size_t i = 0; i < ring->count; i++, piece = fcv_ring_neighbour(ring, piece, 1)) {
        const fcv_run *run = &piece->run;
        int from = piece->implied[0] || (run->count == 0 && fcv_same_point(run->points[0], run->points[1]));
        size_t at = spline->count;
        if (!fcv_spline_extend(spline, (size_t)(run->count + 1 - from)))
            return FCV_ERROR_MEMORY;
        for (int k = from; k <= run->count; k++, at++) {
            spline->points[at] = fcv_add(run->points[k], ring->origin);
            spline->flags[at] = k ? 0 : FCV_ON_CURVE;
        }
    }
    return fcv_end_contour(spline, first, &ring->origin);
}

fcv_status fcv_ring_fit(fcv_ring *ring, const fcv_contour *contour, const fcv_point *points, double tolerance,
                        fcv_spline *spline, double *bound)
{
    /* The first attempt trusts the samples until the end. The second does not, and the third keeps no quadratic. */
    for (int attempt = 0; attempt < 3; attempt++) {
        ring->search = (fcv_search){tolerance, attempt > 0};
        if (!gather(ring, contour, points))
            return FCV_ERROR_MEMORY;
        if (attempt < 2)
            keep_quadratics(ring);
        fcv_status status = fit_pieces(ring);
        if (status != FCV_OK)
            return status;
        fcv_ring_imply_joins(ring);
        fcv_ring_mend_kinks(ring);
        if (prove(ring, bound))
            return add_points(ring, spline);
    }
    return FCV_ERROR_TOLERANCE;
}
