/* Making curves, checking them and reading them back. */
#include "bezier/curve.h"

#include <float.h>

#include "base/memory.h"

void fcv_curve_set(fcv_bezier *curve, int i, fcv_vector point, double weight)
{
    curve->planes[0][i] = (fcv_point){point.x * weight, point.y * weight};
    curve->planes[1][i] = (fcv_point){curve->dimensions == 3 ? point.z * weight : 0, weight};
}

fcv_status fcv_check_dimensions(int dimensions, fcv_error *error)
{
    if (dimensions != 2 && dimensions != 3)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "a curve has 2 or 3 dimensions, not %d", dimensions);
    return FCV_OK;
}

fcv_status fcv_check_degree(int degree, int least, fcv_error *error)
{
    if (degree < least)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the degree must be at least %d, not %d", least, degree);
    if (degree > FCV_MAX_DEGREE)
        return fcv_fail(error, FCV_ERROR_LIMIT, "degree %d is past the limit of %d", degree, FCV_MAX_DEGREE);
    return FCV_OK;
}

static fcv_status check_point(fcv_vector p, int i, fcv_error *error)
{
    if (!isfinite(p.x) || !isfinite(p.y) || !isfinite(p.z))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "point %d has a coordinate that is not a finite number", i + 1);
    if (fmax(fabs(p.x), fmax(fabs(p.y), fabs(p.z))) > FCV_MAX_CURVE_COORDINATE)
        return fcv_fail(error, FCV_ERROR_LIMIT, "point %d has a coordinate past the limit of %.0e", i + 1,
                        FCV_MAX_CURVE_COORDINATE);
    return FCV_OK;
}

fcv_status fcv_curve_check(const fcv_bezier *curve, fcv_error *error)
{
    fcv_status status = FCV_OK;
    for (int i = 0; i <= curve->degree && status == FCV_OK; i++)
        status = check_point(fcv_curve_control(curve, i), i, error);
    return status;
}

fcv_status fcv_curve_replace(fcv_bezier *curve, const fcv_bezier *edited, fcv_error *error)
{
    fcv_status status = fcv_curve_check(edited, error);
    if (status == FCV_OK)
        *curve = *edited;
    else
        fcv_error_prefix(error, "in the result");
    return status;
}

static fcv_status check_weight(double weight, int i, fcv_error *error)
{
    if (!(weight > 0) || !isfinite(weight))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "weight %d is not a positive finite number", i + 1);
    if (weight > FCV_MAX_WEIGHT || weight < 1 / FCV_MAX_WEIGHT)
        return fcv_fail(error, FCV_ERROR_LIMIT, "weight %d is outside the limits of %.0e to %.0e", i + 1,
                        1 / FCV_MAX_WEIGHT, FCV_MAX_WEIGHT);
    return FCV_OK;
}

fcv_status fcv_curve_init(fcv_bezier *curve, int dimensions, const fcv_vector *points, const double *weights,
                          size_t count, fcv_error *error)
{
    if (fcv_check_dimensions(dimensions, error) != FCV_OK)
        return FCV_ERROR_ARGUMENT;
    if (count < 2)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "too few points: a curve needs at least 2, not %zu", count);
    if (count > FCV_MOST_CONTROLS)
        return fcv_fail(error, FCV_ERROR_LIMIT, "%zu points make degree %zu, which is past the limit of %d", count,
                        count - 1, FCV_MAX_DEGREE);
    *curve = (fcv_bezier){.degree = (int)count - 1, .dimensions = dimensions, .end = 1};
    for (int i = 0; i <= curve->degree; i++) {
        double weight = weights ? weights[i] : 1;
        fcv_status status = check_weight(weight, i, error);
        if (status != FCV_OK)
            return status;
        fcv_curve_set(curve, i, points[i], weight);
    }
    return fcv_curve_check(curve, error);
}

fcv_bezier *fcv_bezier_new(int dimensions, const fcv_vector *points, const double *weights, size_t count,
                           fcv_error *error)
{
    fcv_bezier curve;
    if (fcv_curve_init(&curve, dimensions, points, weights, count, error) != FCV_OK)
        return NULL;
    return fcv_bezier_copy(&curve, error);
}

fcv_bezier *fcv_bezier_copy(const fcv_bezier *curve, fcv_error *error)
{
    fcv_bezier *copy = fcv_duplicate(curve, sizeof *curve);
    if (!copy)
        fcv_fail_memory(error);
    return copy;
}

void fcv_bezier_free(fcv_bezier *curve)
{
    free(curve);
}

int fcv_bezier_degree(const fcv_bezier *curve)
{
    return curve->degree;
}

int fcv_bezier_dimensions(const fcv_bezier *curve)
{
    return curve->dimensions;
}

bool fcv_bezier_is_rational(const fcv_bezier *curve)
{
    for (int i = 0; i <= curve->degree; i++)
        if (fcv_curve_weight(curve, i) != 1)
            return true;
    return false;
}

fcv_vector fcv_bezier_point(const fcv_bezier *curve, int index)
{
    return index >= 0 && index <= curve->degree ? fcv_curve_control(curve, index) : (fcv_vector){NAN, NAN, NAN};
}

double fcv_bezier_weight(const fcv_bezier *curve, int index)
{
    return index >= 0 && index <= curve->degree ? fcv_curve_weight(curve, index) : NAN;
}

fcv_status fcv_bezier_set_range(fcv_bezier *curve, double start, double end, fcv_error *error)
{
    if (!(start < end))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "a range must end after it starts");
    if (fmax(-start, end) > FCV_MAX_CURVE_COORDINATE || end - start < 1 / FCV_MAX_CURVE_COORDINATE)
        return fcv_fail(error, FCV_ERROR_LIMIT, "the range is past the limit of %.0e, or shorter than its inverse",
                        FCV_MAX_CURVE_COORDINATE);
    curve->start = start;
    curve->end = end;
    return FCV_OK;
}

double fcv_curve_size(const fcv_bezier *curve)
{
    fcv_vector low = fcv_curve_control(curve, 0), high = low;
    for (int i = 1; i <= curve->degree; i++)
        fcv_vector_include(&low, &high, fcv_curve_control(curve, i));
    return fcv_vector_distance(low, high);
}

double fcv_curve_noise(const fcv_bezier *curve)
{
    double reach = 0;
    for (int i = 0; i <= curve->degree; i++)
        reach = fmax(reach, fcv_vector_length(fcv_curve_control(curve, i)));
    return 4 * (curve->degree + 1) * DBL_EPSILON * reach;
}

fcv_status fcv_curve_check_tolerance(const fcv_bezier *curve, double tolerance, fcv_error *error)
{
    if (!(tolerance > 0) || !isfinite(tolerance))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the tolerance is not a positive finite number");
    double least = 256 * fcv_curve_noise(curve);
    if (tolerance < least)
        return fcv_fail(error, FCV_ERROR_TOLERANCE,
                        "the tolerance is finer than the rounding of these coordinates allows; try %.0e", 2 * least);
    return FCV_OK;
}
