#include "outline/distance_tree.h"

enum {
    UNSORTED_ARCS = 512, /* up to here, the order of the contours keeps neighbours together well enough */
    MAX_HALVINGS = 24,
    ROOT_STEPS = 48,
    ARC_WORK = 8 /* what an arc costs, in boxes */
};

bool fcv_segment_tree_add(fcv_segment_tree *tree, const fcv_segment *segment)
{
    if (!FCV_RESERVE(tree->arcs, tree->arc_capacity, tree->count + 1))
        return false;
    tree->arcs[tree->count++] = fcv_arc_of(segment);
    return true;
}

static fcv_box hull_box(const fcv_arc *arc)
{
    fcv_box box = {arc->p[0].x, arc->p[0].y, arc->p[0].x, arc->p[0].y};
    for (int i = 1; i < 4; i++)
        fcv_box_include(&box, arc->p[i]);
    return box;
}

/* Morton's order: the bits of x and y in turn. Both are from 0 to 1. */
static uint64_t interleave(double x, double y)
{
    uint64_t column = (uint64_t)(fcv_clamp_unit(x) * 0xFFFFFF), row = (uint64_t)(fcv_clamp_unit(y) * 0xFFFFFF),
             place = 0;
    for (int bit = 24; bit-- > 0;)
        place = place << 2 | (column >> bit & 1) << 1 | (row >> bit & 1);
    return place;
}

static int compare_leaves(const void *one, const void *other)
{
    const fcv_tree_leaf *a = one, *b = other;
    if (a->place != b->place)
        return a->place < b->place ? -1 : 1;
    return (a->arc > b->arc) - (a->arc < b->arc);
}

static void sort_leaves(fcv_segment_tree *tree)
{
    fcv_box all = FCV_EMPTY_BOX;
    for (size_t i = 0; i < tree->count; i++)
        fcv_box_include(&all, fcv_midpoint(tree->arcs[i].p[0], tree->arcs[i].p[3]));
    double side = FCV_MAX(all.x_max - all.x_min, all.y_max - all.y_min);
    for (size_t i = 0; i < tree->count && side > 0; i++) {
        fcv_point middle = fcv_midpoint(tree->arcs[i].p[0], tree->arcs[i].p[3]);
        tree->leaves[i].place = interleave((middle.x - all.x_min) / side, (middle.y - all.y_min) / side);
    }
    qsort(tree->leaves, tree->count, sizeof *tree->leaves, compare_leaves);
}

bool fcv_segment_tree_build(fcv_segment_tree *tree)
{
    size_t width = 1;
    while (width < tree->count)
        width *= 2;
    if (!FCV_RESERVE(tree->leaves, tree->leaf_capacity, width) ||
        !FCV_RESERVE(tree->boxes, tree->box_capacity, 2 * width))
        return false;
    tree->first_leaf = width;
    for (size_t i = 0; i < tree->count; i++)
        tree->leaves[i] = (fcv_tree_leaf){0, i};
    if (tree->count > UNSORTED_ARCS)
        sort_leaves(tree);
    for (size_t i = 0; i < width; i++)
        tree->boxes[width + i] = i < tree->count ? hull_box(&tree->arcs[tree->leaves[i].arc]) : FCV_EMPTY_BOX;
    for (size_t i = width; --i > 0;) {
        fcv_box a = tree->boxes[2 * i], b = tree->boxes[2 * i + 1];
        tree->boxes[i] = (fcv_box){FCV_MIN(a.x_min, b.x_min), FCV_MIN(a.y_min, b.y_min), FCV_MAX(a.x_max, b.x_max),
                                   FCV_MAX(a.y_max, b.y_max)};
    }
    return true;
}

void fcv_segment_tree_release(fcv_segment_tree *tree)
{
    free(tree->arcs);
    free(tree->leaves);
    free(tree->boxes);
    *tree = (fcv_segment_tree){0};
}

typedef struct query {
    const fcv_segment_tree *tree;
    fcv_point point;
    double squared_near_enough;
    size_t arc, work;
    fcv_nearest best;
} query;

static double squared_distance_to_box(const fcv_box *box, fcv_point point)
{
    double x = FCV_MAX(box->x_min, point.x), y = FCV_MAX(box->y_min, point.y);
    return fcv_squared_gap((fcv_point){FCV_MIN(x, box->x_max), FCV_MIN(y, box->y_max)}, point);
}

static void offer(query *q, fcv_point point, double t)
{
    double squared_distance = fcv_squared_gap(point, q->point);
    if (squared_distance < q->best.squared_distance)
        q->best = (fcv_nearest){q->arc, t, squared_distance, point};
}

/* The Bernstein coefficients, times their binomials, of (arc(t) - point) . arc'(t) / 3. This quintic is zero where the
 * distance is least, and has no more roots than its coefficients have changes of sign. */
static void approach_rate(const fcv_arc *arc, fcv_point point, double rate[6])
{
    fcv_point v[4], d[3];
    for (int i = 0; i < 4; i++)
        v[i] = fcv_subtract(arc->p[i], point);
    for (int i = 0; i < 3; i++)
        d[i] = fcv_subtract(arc->p[i + 1], arc->p[i]);
    rate[0] = fcv_dot(v[0], d[0]);
    rate[1] = 3 * fcv_dot(v[1], d[0]) + 2 * fcv_dot(v[0], d[1]);
    rate[2] = 3 * fcv_dot(v[2], d[0]) + 6 * fcv_dot(v[1], d[1]) + fcv_dot(v[0], d[2]);
    rate[3] = 3 * fcv_dot(v[1], d[2]) + 6 * fcv_dot(v[2], d[1]) + fcv_dot(v[3], d[0]);
    rate[4] = 3 * fcv_dot(v[2], d[2]) + 2 * fcv_dot(v[3], d[1]);
    rate[5] = fcv_dot(v[3], d[2]);
}

/* The one root of a rate that rises through zero: Newton's method, kept inside a shrinking bracket. */
static double rising_root(const double rate[6])
{
    double low = 0, high = 1, t = rate[0] < 0 && rate[5] > 0 ? rate[0] / (rate[0] - rate[5]) : 0.5;
    for (int step = 0; step < ROOT_STEPS; step++) {
        double value = rate[0], slope = 0, power = 1;
        for (int i = 1; i < 6; i++) {
            slope = slope * (1 - t) - value + i * power * rate[i];
            power *= t;
            value = value * (1 - t) + power * rate[i];
        }
        *(value < 0 ? &low : &high) = t;
        double next = slope > 0 ? t - value / slope : -1;
        if (!(next >= low && next <= high))
            next = (low + high) / 2;
        else if (fabs(next - t) < 1e-8)
            return next;
        t = next;
    }
    return t;
}

/* `arc` is the part of the query's arc from `from` to `to`. */
static void search_arc(query *q, const fcv_arc *arc, double from, double to, int halvings)
{
    double rate[6], last = 0;
    int changes = 0;
    approach_rate(arc, q->point, rate);
    for (int i = 0; i < 6; i++) {
        changes += rate[i] * last < 0;
        last = rate[i] != 0 ? rate[i] : last;
    }
    q->work += ARC_WORK;
    offer(q, arc->p[0], from);
    offer(q, arc->p[3], to);
    fcv_arc halves[2];
    if (changes == 1 && last > 0) {
        double t = rising_root(rate);
        fcv_arc_split(arc, t, &halves[0], &halves[1]);
        offer(q, halves[0].p[3], from + t * (to - from));
    } else if (changes > 1 && halvings < MAX_HALVINGS) {
        double cuts[3] = {from, (from + to) / 2, to};
        fcv_arc_split(arc, 0.5, &halves[0], &halves[1]);
        for (int i = 0; i < 2; i++) {
            fcv_box box = hull_box(&halves[i]);
            if (squared_distance_to_box(&box, q->point) < q->best.squared_distance)
                search_arc(q, &halves[i], cuts[i], cuts[i + 1], halvings + 1);
        }
    }
}

static void search_box(query *q, size_t box)
{
    const fcv_segment_tree *tree = q->tree;
    if (box >= tree->first_leaf) {
        q->arc = tree->leaves[box - tree->first_leaf].arc;
        search_arc(q, &tree->arcs[q->arc], 0, 1, 0);
        return;
    }
    double gaps[2] = {squared_distance_to_box(&tree->boxes[2 * box], q->point),
                      squared_distance_to_box(&tree->boxes[2 * box + 1], q->point)};
    size_t nearer = gaps[1] < gaps[0];
    q->work++;
    if (gaps[nearer] < q->best.squared_distance)
        search_box(q, 2 * box + nearer);
    if (gaps[!nearer] < q->best.squared_distance && q->best.squared_distance > q->squared_near_enough)
        search_box(q, 2 * box + !nearer);
}

fcv_nearest fcv_segment_tree_nearest(const fcv_segment_tree *tree, fcv_point point, double near_enough, size_t *work)
{
    query q = {tree, point, near_enough * near_enough, 0, 0, {.squared_distance = INFINITY}};
    search_box(&q, 1);
    *work += q.work;
    return q.best;
}
