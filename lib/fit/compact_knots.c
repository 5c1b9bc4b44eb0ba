#include "fit/compact_knots.h"

#include "base/memory.h"
#include "bezier/planar.h"

/* Angles, as their tangents. A join that turns less than SMOOTH_TURN is given one direction for both sides, and each
 * side may miss it by SMOOTH_SPREAD, so it turns less than 3 degrees afterwards. */
static const double SMOOTH_TURN = 0.0524, SMOOTH_SPREAD = 0.0244, SHARPEST_ROUNDING = 0.25, CORNER_SPREAD = 0.2;

/* How far rounding can have moved a join from the line between its controls, and a corner's handle from its ray. */
static const double ROUNDING = 0.75;

static fcv_point unit(fcv_point vector)
{
    double length = fcv_length(vector);
    return length > 0 ? (fcv_point){vector.x / length, vector.y / length} : (fcv_point){1, 0};
}

static bool is_upright(fcv_point direction)
{
    return direction.x == 0 || direction.y == 0;
}

static fcv_point arrival(const fcv_segment *segment)
{
    return fcv_planar_end_direction(segment->points, segment->degree);
}

static fcv_point departure(const fcv_segment *segment)
{
    return fcv_planar_start_direction(segment->points, segment->degree);
}

bool fcv_join_stays(const fcv_segment *before, const fcv_segment *after)
{
    if (before->degree == FCV_LINE || after->degree == FCV_LINE)
        return true;
    fcv_point in = arrival(before), out = departure(after);
    if (in.x * out.x <= 0 || in.y * out.y <= 0)
        return true;
    double sine = fabs(fcv_cross(in, out)), cosine = fcv_dot(in, out);
    bool from_rounding = sine <= SHARPEST_ROUNDING * cosine && sine <= ROUNDING * fcv_length(fcv_add(in, out));
    return sine > SMOOTH_TURN * cosine && !from_rounding;
}

/* A horizontal or vertical tangent stays exact. */
static fcv_heading heading(fcv_point direction, double spread, double slack)
{
    return is_upright(direction) ? (fcv_heading){direction, 0, 0} : (fcv_heading){direction, spread, slack};
}

static void aim_smoothly(fcv_knot *knot, fcv_point direction, double spread)
{
    knot->ahead = heading(direction, spread, 0);
    knot->back = heading(fcv_scale(direction, -1), spread, 0);
}

/* The direction that a line will have on the grid, unless it is too short to keep one. */
static fcv_point rounded_direction(const fcv_segment *line, fcv_point exact)
{
    fcv_point rounded = fcv_subtract(fcv_grid_point(line->points[1]), fcv_grid_point(line->points[0]));
    return fabs(fcv_cross(rounded, exact)) < SHARPEST_ROUNDING * fcv_dot(rounded, exact) ? unit(rounded) : exact;
}

/* Returns whether the join is a smooth one between curves. A line cannot bend to suit its neighbour. */
static bool aim_at_join(fcv_knot *knot, const fcv_segment *before)
{
    const fcv_segment *after = before + 1;
    fcv_point in = unit(arrival(before)), out = unit(departure(after));
    double sine = fabs(fcv_cross(in, out)), cosine = fcv_dot(in, out);
    bool has_line = before->degree == FCV_LINE || after->degree == FCV_LINE;
    if (sine > SMOOTH_TURN * cosine || (has_line && sine > 0 && is_upright(before->degree == FCV_LINE ? out : in))) {
        /* Neither side may use more than a third of the turn, so that a corner stays one. */
        double spread = FCV_MIN(CORNER_SPREAD, cosine > 0 ? FCV_MAX(sine / 3, SMOOTH_SPREAD) : 1);
        double slack = sine > SHARPEST_ROUNDING * cosine ? ROUNDING : 0;
        knot->back = heading(fcv_scale(in, -1), spread, slack);
        knot->ahead = heading(out, spread, slack);
        return false;
    }
    if (before->degree == FCV_LINE)
        aim_smoothly(knot, rounded_direction(before, in), 2 * SMOOTH_SPREAD);
    else if (after->degree == FCV_LINE)
        aim_smoothly(knot, rounded_direction(after, out), 2 * SMOOTH_SPREAD);
    else
        aim_smoothly(knot, is_upright(in) ? in : is_upright(out) ? out : unit(fcv_add(in, out)), SMOOTH_SPREAD);
    return !has_line;
}

/* Of the four grid points around `exact`, the one that lies best on the tangent. */
static fcv_point grid_point_on_tangent(fcv_point exact, fcv_point direction)
{
    fcv_point best = exact;
    double least = INFINITY;
    for (int corner = 0; corner < 4; corner++) {
        fcv_point point = {floor(exact.x) + (corner & 1), floor(exact.y) + (corner >> 1)};
        fcv_point miss = fcv_subtract(point, exact);
        double cost = fabs(fcv_cross(direction, miss)) + fabs(fcv_dot(direction, miss)) / 4;
        if (cost < least) {
            least = cost;
            best = point;
        }
    }
    return best;
}

/* A smooth knot that rounding moves along the curve has not left it. The slide is a multiple of 2^-12, so that sums
 * with it are exact, and the proofs on both sides cut at the same point. */
static double slide_to(const fcv_segment *segments, double place, fcv_point miss, fcv_point direction)
{
    double along = fcv_dot(miss, direction), index = along < 0 ? ceil(place) - 1 : floor(place);
    const fcv_segment *segment = &segments[(ptrdiff_t)index];
    double speed = fcv_length(fcv_planar_derivative_at(segment->points, segment->degree, place - index));
    return fabs(along) < speed / 2 ? (double)fcv_round(along / speed * 4096) / 4096 : 0;
}

fcv_knot fcv_knot_at(const fcv_segment *segments, double place, double tolerance)
{
    const fcv_segment *segment = &segments[(size_t)place];
    double t = place - (double)(size_t)place;
    fcv_knot knot = {.place = place};
    fcv_point exact = segment->points[0];
    bool smooth = true;
    if (t == 0) {
        smooth = aim_at_join(&knot, segment - 1);
    } else {
        exact = fcv_planar_at(segment->points, segment->degree, t);
        aim_smoothly(&knot, unit(fcv_planar_derivative_at(segment->points, segment->degree, t)), SMOOTH_SPREAD);
    }
    knot.point = fcv_grid_point(exact);
    if (!smooth || fcv_same_point(knot.point, exact))
        return knot;
    if (!is_upright(knot.ahead.direction))
        knot.point = grid_point_on_tangent(exact, knot.ahead.direction);
    fcv_point miss = fcv_subtract(knot.point, exact);
    if (fcv_length(miss) > tolerance / 2)
        knot.slide = slide_to(segments, place, miss, knot.ahead.direction);
    return knot;
}
