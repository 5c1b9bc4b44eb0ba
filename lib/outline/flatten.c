#include "outline/flatten.h"

#include <fontcurve/limits.h>

#include "base/error.h"
#include "base/memory.h"
#include "bezier/planar.h"

/* Each halving quarters a curve's distance from its chord, so no sensible tolerance comes near this. */
enum { MAX_HALVINGS = 40 };

void fcv_polygons_release(fcv_polygons *polygons)
{
    free(polygons->points);
    free(polygons->ends);
    *polygons = (fcv_polygons){0};
}

static double squared_distance_to_chord(fcv_point point, fcv_point from, fcv_point to)
{
    fcv_point chord = fcv_subtract(to, from), offset = fcv_subtract(point, from);
    double along = fcv_dot(offset, chord), squared_length = fcv_dot(chord, chord);
    if (along > 0)
        offset = fcv_subtract(offset, fcv_scale(chord, along < squared_length ? along / squared_length : 1));
    return fcv_dot(offset, offset);
}

/* Distance from the chord is convex, and the inner control points weigh at most 1/2 together in a quadratic and 3/4 in
 * a cubic. The bound holds from chord to curve too, since the curve's projection covers the chord. */
static bool is_flat(const fcv_point *curve, int degree, double tolerance)
{
    double reach = tolerance / (degree == FCV_CUBIC ? 0.75 : 0.5);
    for (int i = 1; i < degree; i++)
        if (!(squared_distance_to_chord(curve[i], curve[0], curve[degree]) <= reach * reach))
            return false;
    return true;
}

static fcv_status add_point(fcv_polygons *polygons, fcv_point point, fcv_error *error)
{
    if (polygons->point_count == FCV_MAX_FLATTENED_POINTS)
        return fcv_fail(error, FCV_ERROR_LIMIT, "flattening needs more than %d points", FCV_MAX_FLATTENED_POINTS);
    if (!FCV_RESERVE(polygons->points, polygons->point_capacity, polygons->point_count + 1))
        return fcv_fail_memory(error);
    polygons->points[polygons->point_count++] = point;
    return FCV_OK;
}

static fcv_status add_curve(fcv_polygons *polygons, const fcv_point *curve, int degree, double tolerance, int halvings,
                            fcv_error *error)
{
    if (is_flat(curve, degree, tolerance))
        return add_point(polygons, curve[degree], error);
    if (halvings == MAX_HALVINGS)
        return fcv_fail(error, FCV_ERROR_TOLERANCE, "the tolerance is too fine to flatten a curve of this size");
    fcv_point left[4], right[4];
    fcv_planar_split(curve, degree, 0.5, left, right);
    fcv_status status = add_curve(polygons, left, degree, tolerance, halvings + 1, error);
    return status == FCV_OK ? add_curve(polygons, right, degree, tolerance, halvings + 1, error) : status;
}

static fcv_status add_segment(fcv_polygons *polygons, const fcv_walk *walk, double tolerance, fcv_error *error)
{
    const fcv_segment *segment = &walk->segment;
    for (int i = 0; i <= segment->degree; i++)
        if (!isfinite(segment->points[i].x) || !isfinite(segment->points[i].y))
            return fcv_fail(error, FCV_ERROR_ARGUMENT, "the outline has a coordinate that is not a finite number");
    fcv_status status = walk->first ? add_point(polygons, segment->points[0], error) : FCV_OK;
    if (status == FCV_OK)
        status = add_curve(polygons, segment->points, segment->degree, tolerance, 0, error);
    if (status != FCV_OK || !walk->last)
        return status;
    if (!FCV_RESERVE(polygons->ends, polygons->capacity, polygons->count + 1))
        return fcv_fail_memory(error);
    polygons->ends[polygons->count++] = polygons->point_count;
    return FCV_OK;
}

fcv_status fcv_outline_flatten(const fcv_outline *outline, double tolerance, fcv_polygons *polygons, fcv_error *error)
{
    polygons->point_count = polygons->count = 0;
    if (!(tolerance > 0))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the tolerance for flattening must be above 0");
    fcv_status status = fcv_outline_status(outline, error);
    for (fcv_walk walk = fcv_walk_start(outline); status == FCV_OK && fcv_walk_next(&walk);)
        status = add_segment(polygons, &walk, tolerance, error);
    return status;
}
