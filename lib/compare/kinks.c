#include "compare/kinks.h"

#include "base/error.h"
#include "base/memory.h"
#include "bezier/planar.h"

static const double COSINE_OF_1_DEGREE = 0.9998476951563913, COSINE_OF_3_DEGREES = 0.9986295347545738;

/* A crowd of joins in one column is searched no further than this. */
enum { MOST_CANDIDATES = 256 };

typedef struct fcv_join {
    fcv_point at;
    double cosine; /* of the turn */
} join;

static bool add_join(fcv_kink_finder *finder, const fcv_segment *in, const fcv_segment *out)
{
    if (!in->degree || (in->degree == FCV_LINE && out->degree == FCV_LINE))
        return true;
    if (!FCV_RESERVE(finder->joins, finder->capacity, finder->count + 1))
        return false;
    fcv_point a = fcv_planar_end_direction(in->points, in->degree);
    fcv_point b = fcv_planar_start_direction(out->points, out->degree);
    finder->joins[finder->count++] = (join){out->points[0], fcv_dot(a, b) / sqrt(fcv_dot(a, a) * fcv_dot(b, b))};
    return true;
}

static bool add_joins(fcv_kink_finder *finder, const fcv_outline *outline)
{
    fcv_segment first = {0}, previous = {0};
    bool added = true;
    for (fcv_walk walk = fcv_walk_start(outline); added && fcv_walk_next(&walk);) {
        if (walk.first)
            previous.degree = 0;
        if (fcv_length(fcv_planar_start_direction(walk.segment.points, walk.segment.degree)) > 0) {
            first = previous.degree ? first : walk.segment;
            added = add_join(finder, &previous, &walk.segment);
            previous = walk.segment;
        }
        added = added && (!walk.last || add_join(finder, &previous, &first));
    }
    return added;
}

static int by_place(const void *one, const void *other)
{
    const join *a = one, *b = other;
    double order = a->at.x != b->at.x   ? a->at.x - b->at.x
                   : a->at.y != b->at.y ? a->at.y - b->at.y
                                        : a->cosine - b->cosine;
    return (order > 0) - (order < 0);
}

/* Of joins at the same distance, the sharpest counts. */
static bool nearest_is_smooth(const join *joins, size_t count, fcv_point at, double reach)
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (joins[middle].at.x < at.x - reach)
            low = middle + 1;
        else
            high = middle;
    }
    double nearest = INFINITY, cosine = 0;
    for (size_t i = low; i < count && i < low + MOST_CANDIDATES && joins[i].at.x <= at.x + reach; i++) {
        double distance = fcv_length(fcv_subtract(joins[i].at, at));
        if (distance < nearest || (distance == nearest && joins[i].cosine < cosine)) {
            nearest = distance;
            cosine = joins[i].cosine;
        }
    }
    return nearest <= reach && cosine > COSINE_OF_1_DEGREE;
}

fcv_status fcv_count_kinks(fcv_kink_finder *finder, const fcv_outline *before, const fcv_outline *after, double reach,
                           size_t *kinks, fcv_error *error)
{
    *kinks = finder->count = 0;
    if (!add_joins(finder, before))
        return fcv_fail_memory(error);
    size_t count = finder->count;
    if (!count)
        return FCV_OK;
    qsort(finder->joins, count, sizeof *finder->joins, by_place);
    if (!add_joins(finder, after))
        return fcv_fail_memory(error);
    for (const join *it = finder->joins + count; it < finder->joins + finder->count; it++)
        *kinks += it->cosine < COSINE_OF_3_DEGREES && nearest_is_smooth(finder->joins, count, it->at, reach);
    return FCV_OK;
}

void fcv_kink_finder_release(fcv_kink_finder *finder)
{
    free(finder->joins);
    *finder = (fcv_kink_finder){0};
}
