/* Measuring and moving a whole outline. */
#include "bezier/planar.h"
#include "outline/outline.h"

size_t fcv_outline_contour_count(const fcv_outline *outline)
{
    size_t count = 0;
    for (size_t i = 0; i + 1 < outline->verb_count; i++)
        count += outline->verbs[i] == FCV_MOVE;
    return count;
}

fcv_box fcv_outline_bounds(const fcv_outline *outline)
{
    fcv_box box = FCV_EMPTY_BOX;
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);)
        fcv_planar_include(&box, walk.segment.points, walk.segment.degree);
    return fcv_box_is_empty(box) ? (fcv_box){0} : box;
}

double fcv_outline_area(const fcv_outline *outline)
{
    double area = 0;
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);)
        area += fcv_planar_area(walk.segment.points, walk.segment.degree);
    return area;
}

void fcv_outline_transform(fcv_outline *outline, const fcv_transform *transform)
{
    for (size_t i = 0; i < outline->point_count; i++)
        outline->points[i] = fcv_apply(transform, outline->points[i]);
}

void fcv_outline_reverse(fcv_outline *outline)
{
    for (size_t move = 0, start = 0; move < outline->verb_count;) {
        size_t last_verb = move, last_point = start;
        while (last_verb + 1 < outline->verb_count && outline->verbs[last_verb + 1] != FCV_MOVE)
            last_point += outline->verbs[++last_verb];
        for (size_t i = move + 1, j = last_verb; i < j; i++, j--) {
            uint8_t verb = outline->verbs[i];
            outline->verbs[i] = outline->verbs[j];
            outline->verbs[j] = verb;
        }
        for (size_t i = start, j = last_point; i < j; i++, j--) {
            fcv_point point = outline->points[i];
            outline->points[i] = outline->points[j];
            outline->points[j] = point;
        }
        move = last_verb + 1;
        start = last_point + 1;
    }
}
