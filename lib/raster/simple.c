/* The kernel compares coarse boxes of all pairs of arcs, many at a time and without branches. The few pairs that are
 * left are told apart here, by halving them where need be. One ray for each contour then gives its winding numbers. */
#include "raster/simple.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum {
    MAX_CONTOURS = 256,
    MAX_HALVINGS = 12,
    TESTS_PER_ARC = 16 /* beyond which a sweep is quicker */
};

/* Arcs are apart if they keep this distance, which is more than rounding can feign. */
#define CLEARANCE 2.0f

/* Halving pieces with less bend than this is unlikely to open a gap. */
#define STRAIGHT (FCV_PIXEL / 256.0f)

/* An arc, measured from a point nearby. */
typedef struct piece {
    float x, y, dx, dy, bend_x, bend_y;
} piece;

static piece piece_of(fcv_arc arc, int32_t x, int32_t y)
{
    return (piece){(float)(arc.x - x), (float)(arc.y - y), (float)arc.dx, (float)arc.dy, arc.bend_x, arc.bend_y};
}

static void halve(const piece *whole, piece halves[2])
{
    float bend_x = whole->bend_x / 4, bend_y = whole->bend_y / 4;
    float dx = whole->dx / 2 + bend_x, dy = whole->dy / 2 + bend_y;
    halves[0] = (piece){whole->x, whole->y, dx, dy, bend_x, bend_y};
    halves[1] = (piece){whole->x + dx, whole->y + dy, whole->dx - dx, whole->dy - dy, bend_x, bend_y};
}

typedef float four __attribute__((vector_size(16)));
typedef int32_t four_ints __attribute__((vector_size(16)));

static four magnitudes(four values)
{
    return (four)((four_ints)values & INT32_MAX);
}

/* Looks for a gap across either chord and along either axis. In any direction, a piece stays within
 * |span| / 2 + |bend| / 8 of the middle of its chord moved by bend / 8. */
static bool have_gap(const piece *a, const piece *b)
{
    four x = {a->dy, b->dy, 1, 0}, y = {-a->dx, -b->dx, 0, 1};
    four a_span = a->dx * x + a->dy * y, a_bend = a->bend_x * x + a->bend_y * y;
    four b_span = b->dx * x + b->dy * y, b_bend = b->bend_x * x + b->bend_y * y;
    four distance = (b->x - a->x) * x + (b->y - a->y) * y + (b_span - a_span) / 2 + (b_bend - a_bend) / 8;
    four reach = (magnitudes(a_span) + magnitudes(b_span)) / 2 + (magnitudes(a_bend) + magnitudes(b_bend)) / 8;
    four_ints gaps = magnitudes(distance) > reach + CLEARANCE * (magnitudes(x) + magnitudes(y));
    uint64_t halves[2];
    memcpy(halves, &gaps, sizeof halves);
    return halves[0] | halves[1];
}

static bool are_apart(const piece *a, const piece *b, int *budget)
{
    --*budget;
    if (have_gap(a, b))
        return true;
    float a_bend = fabsf(a->bend_x) + fabsf(a->bend_y), b_bend = fabsf(b->bend_x) + fabsf(b->bend_y);
    if (a_bend + b_bend < STRAIGHT || *budget < 0)
        return false;
    bool cut_a = a_bend > b_bend;
    const piece *whole = cut_a ? b : a;
    piece halves[2];
    halve(cut_a ? a : b, halves);
    return are_apart(whole, &halves[0], budget) && are_apart(whole, &halves[1], budget);
}

/* Of two pieces with the same start, each lies in the wedge between its chord and its first tangent. */
static bool part_for_good(const piece *a, const piece *b, int halvings, int *budget)
{
    if (a->dx * b->dx <= 0 || a->dy * b->dy <= 0)
        return true;
    float a_x = a->dx + a->bend_x, a_y = a->dy + a->bend_y, b_x = b->dx + b->bend_x, b_y = b->dy + b->bend_y;
    float chords = a->dx * b->dy - a->dy * b->dx, side = copysignf(1, chords);
    if ((chords != 0) & (side * (a_x * b_y - a_y * b_x) >= 0) & (side * (a_x * b->dy - a_y * b->dx) >= 0) &
        (side * (a->dx * b_y - a->dy * b_x) >= 0))
        return true;
    if (halvings == MAX_HALVINGS)
        return false;
    piece a_halves[2], b_halves[2];
    halve(a, a_halves);
    halve(b, b_halves);
    return are_apart(&a_halves[1], b, budget) && are_apart(&a_halves[0], &b_halves[1], budget) &&
           part_for_good(&a_halves[0], &b_halves[0], halvings + 1, budget);
}

static bool leads_to(fcv_arc a, fcv_arc b)
{
    return a.x + a.dx == b.x && a.y + a.dy == b.y;
}

/* Any arc that leads to another counts as its neighbour. Where contours share a point, two arcs also arrive there, and
 * those fail the test. */
static bool keep_clear(fcv_arc a, fcv_arc b, int *budget)
{
    bool joined = leads_to(a, b) || leads_to(b, a);
    if (leads_to(a, b))
        a = fcv_arc_reversed(a);
    else if (joined)
        b = fcv_arc_reversed(b);
    piece one = piece_of(a, a.x, a.y), other = piece_of(b, a.x, a.y);
    return joined ? part_for_good(&one, &other, 0, budget) : are_apart(&one, &other, budget);
}

static bool touch_nowhere(const fcv_arcs *arcs, const fcv_kernel *kernel, fcv_close_pairs *close)
{
    size_t count = kernel->find_close_pairs(arcs, close);
    if (count == SIZE_MAX)
        return false;
    int budget = TESTS_PER_ARC * (int)arcs->count;
    for (fcv_pair_group *group = close->groups; group < close->groups + count; group += !(uint32_t)*group) {
        size_t lane = (size_t)__builtin_ctzll(*group), first = (uint16_t)(*group >> 32),
               second = (size_t)(*group >> 48);
        if (!keep_clear(fcv_arcs_get(arcs, first + lane), fcv_arcs_get(arcs, second + lane), &budget))
            return false;
        *group &= *group - 1;
    }
    return budget >= 0;
}

/* The sum of the winding numbers on the two sides of a contour, which differ by one. */
static int winding_beside(const fcv_arcs *arcs, size_t begin, size_t end, const fcv_kernel *kernel)
{
    size_t probe = begin;
    for (size_t i = begin + 1; i < end && abs(arcs->dy[probe]) < FCV_PIXEL / 16; i++)
        probe = abs(arcs->dy[i]) > abs(arcs->dy[probe]) ? i : probe;
    fcv_arc arc = fcv_arcs_get(arcs, probe), rising = arc.dy > 0 ? arc : fcv_arc_reversed(arc);
    if (!arc.dy)
        return 0;
    int32_t y = rising.y + rising.dy / 2;
    float x = (float)(fcv_arc_x_on_line(&rising, y) - arc.x);
    return 2 * kernel->winding_left_of(arcs, probe, x, y) + (arc.dy > 0 ? 1 : -1);
}

static bool wind_alike(const fcv_arcs *arcs, const fcv_kernel *kernel)
{
    int expected = 0;
    for (size_t contour = 0, begin = 0; contour < arcs->contour_count; begin = arcs->ends[contour++]) {
        size_t end = arcs->ends[contour];
        if (begin == end || end - begin == arcs->count)
            continue;
        int winding = winding_beside(arcs, begin, end, kernel);
        if (abs(winding) != 1 || winding == -expected)
            return false;
        expected = winding;
    }
    return true;
}

bool fcv_arcs_are_simple(const fcv_arcs *arcs, const fcv_kernel *kernel, fcv_close_pairs *close)
{
    return arcs->count <= FCV_MAX_PAIRED_ARCS && arcs->contour_count <= MAX_CONTOURS &&
           touch_nowhere(arcs, kernel, close) && wind_alike(arcs, kernel);
}
