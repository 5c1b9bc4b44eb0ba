/* The inside of the one outline type. An outline held by value starts as {0}. */
#ifndef FCV_OUTLINE_OUTLINE_H
#define FCV_OUTLINE_OUTLINE_H

#include <fontcurve/outline.h>

#include "bezier/point.h"

/* A segment's verb is its degree, and the number of points that it adds. A move adds one. */
enum { FCV_MOVE, FCV_LINE, FCV_QUADRATIC, FCV_CUBIC };

/* A segment's control points lie together in `points`, from the end of the verb before it. Only the last verb can be
 * a move without a segment after it. Outlines from a font spell out their closing lines; others need not. */
struct fcv_outline {
    uint8_t *verbs;
    fcv_point *points;
    size_t verb_count, point_count;
    size_t verb_capacity, point_capacity;
    fcv_status status; /* the builder's first failure */
};

/* Empties the outline and forgets its failure, but keeps its memory. */
void fcv_outline_clear(fcv_outline *outline);

/* Frees the memory of an outline held by value. */
void fcv_outline_release(fcv_outline *outline);

/* Adds a verb with its new points. */
void fcv_outline_add(fcv_outline *outline, int verb, const fcv_point *points);

/* Spells out the last contour's closing line, if it needs one, or removes the contour if it is only a move. */
void fcv_outline_close(fcv_outline *outline);

/* Adds the contours of `other`. */
void fcv_outline_append(fcv_outline *outline, const fcv_outline *other);

/*     for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);)
 *         use(walk.segment.points, walk.segment.degree); */
typedef struct fcv_walk {
    fcv_segment segment;
    size_t contour;
    bool first, last; /* of its contour */

    const fcv_outline *outline;
    size_t verb, point;
    fcv_point start;
} fcv_walk;

static inline fcv_walk fcv_walk_start(const fcv_outline *outline)
{
    return (fcv_walk){.contour = SIZE_MAX, .last = true, .outline = outline};
}

static inline bool fcv_walk_next(fcv_walk *walk)
{
    const fcv_outline *outline = walk->outline;
    walk->first = walk->last;
    if (walk->first) {
        if (walk->verb + 1 >= outline->verb_count)
            return false;
        walk->verb++;
        walk->contour++;
        walk->start = outline->points[walk->point++];
    }
    const fcv_point *points = outline->points + walk->point - 1;
    if (walk->verb == outline->verb_count || outline->verbs[walk->verb] == FCV_MOVE) {
        walk->segment = (fcv_segment){FCV_LINE, {points[0], walk->start}};
        walk->last = true;
        return true;
    }
    int degree = walk->segment.degree = outline->verbs[walk->verb++];
    for (int i = 0; i <= degree; i++)
        walk->segment.points[i] = points[i];
    walk->point += (size_t)degree;
    walk->last = (walk->verb == outline->verb_count || outline->verbs[walk->verb] == FCV_MOVE) &&
                 fcv_same_point(points[degree], walk->start);
    return true;
}

#endif
