#include "compare/gauge.h"

#include <string.h>

#include "bezier/planar.h"

/* Under half a step, so that a round distance comes out round. Only the worst spot is searched this closely. */
static const double PRECISION = 0.00004, STEPS_PER_UNIT = 10000;

/* A contour with less area than this has no direction to speak of. */
static const double LEAST_AREA = 4;

static bool are_identical(const fcv_outline *one, const fcv_outline *other)
{
    if (one->verb_count != other->verb_count || one->point_count != other->point_count)
        return false;
    for (size_t i = 0; i < one->point_count; i++)
        if (!fcv_same_point(one->points[i], other->points[i]))
            return false;
    return !one->verb_count || memcmp(one->verbs, other->verbs, one->verb_count) == 0;
}

/* Copies the segments that have a length. */
static fcv_status keep_drawn(const fcv_outline *outline, fcv_outline *drawn, fcv_error *error)
{
    size_t contour = SIZE_MAX;
    fcv_outline_clear(drawn);
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);) {
        const fcv_segment *segment = &walk.segment;
        if (fcv_length(fcv_planar_start_direction(segment->points, segment->degree)) == 0)
            continue;
        if (contour != walk.contour)
            fcv_outline_move_to(drawn, segment->points[0]);
        contour = walk.contour;
        fcv_outline_add(drawn, segment->degree, segment->points + 1);
    }
    return fcv_outline_status(drawn, error);
}

/* A contour that is a single point draws nothing, so losing it is no difference. Yet it may be what rounding made of
 * a speck in the other font. Whichever view is kinder holds. */
static fcv_status curve_distance(fcv_gauge *gauge, const fcv_outline *one, const fcv_outline *other, double enough,
                                 fcv_distance *distance, fcv_error *error)
{
    fcv_outline *drawn = gauge->drawn;
    fcv_status status = fcv_outline_distance(&gauge->ruler, one, other, PRECISION, enough, distance, error);
    if (status == FCV_OK)
        status = keep_drawn(one, &drawn[0], error);
    if (status == FCV_OK)
        status = keep_drawn(other, &drawn[1], error);
    if (status != FCV_OK || (fcv_outline_contour_count(&drawn[0]) == fcv_outline_contour_count(one) &&
                             fcv_outline_contour_count(&drawn[1]) == fcv_outline_contour_count(other)))
        return status;
    fcv_distance without_points;
    status = fcv_outline_distance(&gauge->ruler, &drawn[0], &drawn[1], PRECISION, enough, &without_points, error);
    if (status == FCV_OK && without_points.lower < distance->lower)
        *distance = without_points;
    return status;
}

static fcv_status measure(fcv_gauge *gauge, const fcv_outline *one, const fcv_outline *other, double enough,
                          fcv_distance *distance, fcv_error *error)
{
    if (are_identical(one, other))
        return FCV_OK;
    if (gauge->by == FCV_COMPARE_BY_FILL)
        return fcv_fill_distance(&gauge->meter, &gauge->ruler, one, other, PRECISION, distance, error);
    return curve_distance(gauge, one, other, enough, distance, error);
}

fcv_status fcv_gauge_deviation(fcv_gauge *gauge, const fcv_outline *one, const fcv_outline *other, double enough,
                               fcv_deviation *deviation, fcv_error *error)
{
    fcv_point start = one->point_count ? one->points[0] : (fcv_point){0, 0};
    fcv_distance found = {.at = {start, start}};
    fcv_status status = measure(gauge, one, other, enough, &found, error);
    bool blank = isinf(found.lower);
    if (blank) {
        fcv_box a = fcv_outline_bounds(one), b = fcv_outline_bounds(other);
        fcv_box box = a.x_max - a.x_min + a.y_max - a.y_min > b.x_max - b.x_min + b.y_max - b.y_min ? a : b;
        found = (fcv_distance){.at = {{box.x_min, box.y_min}, {box.x_max, box.y_max}}};
        found.lower = fcv_length(fcv_subtract(found.at[1], found.at[0]));
    }
    *deviation =
        (fcv_deviation){round(found.lower * STEPS_PER_UNIT) / STEPS_PER_UNIT, {found.at[0], found.at[1]}, blank};
    return status;
}

typedef struct survey {
    size_t contours, forward, backward;
    double area;
    double length; /* of the control polygons, and so at least that of the curves */
} survey;

static survey survey_of(const fcv_outline *outline, bool reversed)
{
    survey all = {0};
    double area = 0, length = 0;
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);) {
        area += (reversed ? -1 : 1) * fcv_planar_area(walk.segment.points, walk.segment.degree);
        for (int i = 0; i < walk.segment.degree; i++)
            length += fcv_length(fcv_subtract(walk.segment.points[i + 1], walk.segment.points[i]));
        if (!walk.last)
            continue;
        all = (survey){all.contours + (length > 0), all.forward + (area > LEAST_AREA),
                       all.backward + (area < -LEAST_AREA), all.area + area, all.length + length};
        area = length = 0;
    }
    return all;
}

/* Merging overlaps can turn two shapes into a shape and a counter, so by fill only the whole glyph has a direction. */
static bool direction_changed(survey a, survey b, fcv_compare_by by)
{
    if (a.area * b.area < 0 && fmin(fabs(a.area), fabs(b.area)) > LEAST_AREA)
        return true;
    return by == FCV_COMPARE_BY_CURVES && a.contours == b.contours &&
           (a.forward + b.backward > a.contours || a.backward + b.forward > a.contours);
}

/* Whether more ink differs than would fit in a band, as wide as the deviation, along the curves of both. */
static bool fill_changed(survey a, survey b, const fcv_glyph_comparison *found, double extent)
{
    double width = found->deviation + 1e-4 * extent;
    return found->area > width * (a.length + b.length + 4 * width * (double)(a.contours + b.contours));
}

/* A point that draws nothing is no part of the bounds. */
static fcv_status find_bounds(fcv_gauge *gauge, const fcv_outline *outline, fcv_box *bounds, fcv_error *error)
{
    fcv_status status = keep_drawn(outline, &gauge->drawn[0], error);
    *bounds = fcv_outline_bounds(&gauge->drawn[0]);
    return status;
}

static double largest_move(fcv_box a, fcv_box b)
{
    return fmax(fmax(fabs(a.x_min - b.x_min), fabs(a.y_min - b.y_min)),
                fmax(fabs(a.x_max - b.x_max), fabs(a.y_max - b.y_max)));
}

fcv_status fcv_gauge_details(fcv_gauge *gauge, const fcv_outline *one, const fcv_outline *other,
                             fcv_glyph_comparison *found, fcv_error *error)
{
    fcv_status status = fcv_count_kinks(&gauge->kink_finder, one, other, gauge->join_reach, &found->kinks, error);
    if (status == FCV_OK && !are_identical(one, other))
        status = fcv_fill_difference(&gauge->meter, one, other, &found->area, error);
    survey a = survey_of(one, false), b = survey_of(other, gauge->opposite_sense);
    found->contours[0] = a.contours;
    found->contours[1] = b.contours;
    for (int side = 0; side < 2 && status == FCV_OK; side++)
        status = find_bounds(gauge, side ? other : one, &found->bounds[side], error);
    if (!(found->changes & FCV_CHANGE_OUTLINE) && fill_changed(a, b, found, fcv_outline_extent(one)))
        found->changes |= FCV_CHANGE_FILL;
    if (largest_move(found->bounds[0], found->bounds[1]) > gauge->tolerance + 1 / STEPS_PER_UNIT)
        found->changes |= FCV_CHANGE_BOUNDS;
    found->changes |= (a.contours != b.contours ? FCV_CHANGE_CONTOURS : 0u) |
                      (direction_changed(a, b, gauge->by) ? FCV_CHANGE_DIRECTION : 0u) |
                      (found->kinks ? FCV_CHANGE_KINKS : 0u);
    return status;
}

void fcv_gauge_release(fcv_gauge *gauge)
{
    fcv_ruler_release(&gauge->ruler);
    fcv_fill_meter_release(&gauge->meter);
    fcv_kink_finder_release(&gauge->kink_finder);
    fcv_outline_release(&gauge->drawn[0]);
    fcv_outline_release(&gauge->drawn[1]);
}
