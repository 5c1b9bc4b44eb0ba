/* Distances from dense samples: slow, simple, and sharing no code with the library's bounds. */
#ifndef FCV_TESTS_SAMPLING_H
#define FCV_TESTS_SAMPLING_H

#include <stdlib.h>

#include "outline/outline.h"
#include "unit.h"

typedef struct polyline {
    fcv_point (*edges)[2];
    size_t count;
} polyline;

static inline fcv_point sample_segment(const fcv_segment *segment, double t)
{
    static const double binomials[4][4] = {{1}, {1, 1}, {1, 2, 1}, {1, 3, 3, 1}};
    fcv_point sum = {0, 0};
    for (int i = 0; i <= segment->degree; i++) {
        double weight = binomials[segment->degree][i];
        for (int k = 0; k < segment->degree; k++)
            weight *= k < i ? t : 1 - t;
        sum = (fcv_point){sum.x + weight * segment->points[i].x, sum.y + weight * segment->points[i].y};
    }
    return sum;
}

/* About `edges` edges in all, shared evenly among the segments. */
static inline polyline sample_outline(const fcv_outline *outline, size_t edges)
{
    size_t steps = edges / outline->verb_count + 8;
    polyline line = {calloc(steps * 2 * outline->verb_count, sizeof *line.edges), 0};
    assert_non_null(line.edges);
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);)
        for (size_t i = 0; i < steps; i++, line.count++)
            for (size_t end = 0; end < 2; end++)
                line.edges[line.count][end] = sample_segment(&walk.segment, (double)(i + end) / (double)steps);
    return line;
}

static inline double squared_distance_to_edge(fcv_point p, const fcv_point edge[2])
{
    double x = p.x - edge[0].x, y = p.y - edge[0].y, dx = edge[1].x - edge[0].x, dy = edge[1].y - edge[0].y;
    double along = x * dx + y * dy, whole = dx * dx + dy * dy, t = along <= 0 ? 0 : along >= whole ? 1 : along / whole;
    return (x - t * dx) * (x - t * dx) + (y - t * dy) * (y - t * dy);
}

/* The farthest that a vertex of `from` is from `to`. A vertex is passed over once an edge shows that it is no record.
 */
static inline double sampled_reach(polyline from, polyline to)
{
    double farthest = 0;
    for (size_t i = 0, edge = 0; i < from.count; i++) {
        double nearest = INFINITY;
        for (size_t tried = 0; tried < to.count; tried++, edge = (edge + 1) % to.count) {
            double distance = squared_distance_to_edge(from.edges[i][0], to.edges[edge]);
            nearest = distance < nearest ? distance : nearest;
            if (nearest <= farthest)
                break;
        }
        farthest = nearest > farthest ? nearest : farthest;
    }
    return sqrt(farthest);
}

static inline double sampled_distance(const fcv_outline *one, const fcv_outline *other, size_t edges)
{
    polyline a = sample_outline(one, edges), b = sample_outline(other, edges);
    double distance = fmax(sampled_reach(a, b), sampled_reach(b, a));
    free(a.edges);
    free(b.edges);
    return distance;
}

#endif
