/* `fontcurve curve info` */
#include "curve.h"

enum { MOST_FEATURES = 3 * FCV_MAX_DEGREE, INFLECTIONS = 3 };

/* The extremes along an axis, or the inflections. */
static size_t find_features(const fcv_bezier *curve, int kind, double parameters[MOST_FEATURES])
{
    return kind == INFLECTIONS ? fcv_bezier_inflections(curve, parameters, MOST_FEATURES)
                               : fcv_bezier_extremes(curve, kind, parameters, MOST_FEATURES);
}

/* The points are for the picture. */
bool describe_curve(curve_job *job)
{
    if (!read_points(job, "near", &job->guide))
        return false;
    if (job->at.count > 1 || job->guide.count != cli_given(job->arguments, "near")) {
        cli_usage_error(job->arguments, "info takes one parameter in --at, and one point in --near");
        return false;
    }
    for (int kind = 0; kind <= INFLECTIONS; kind++) {
        double parameters[MOST_FEATURES];
        for (size_t i = find_features(job->curve, kind, parameters); i-- > 0;)
            add_point(&job->points, fcv_bezier_at(job->curve, parameters[i]));
    }
    if (job->guide.count)
        add_point(&job->guide, fcv_bezier_at(job->curve, fcv_bezier_nearest(job->curve, job->guide.items[0])));
    return true;
}

typedef struct hull_corners {
    const fcv_bezier *curve;
    fcv_vector points[FCV_MAX_DEGREE + 1];
    bool listed[FCV_MAX_DEGREE + 1];
    size_t count;
} hull_corners;

static void add_corners(void *context, const int *corners, int count)
{
    hull_corners *hull = context;
    for (int i = 0; i < count; i++) {
        if (!hull->listed[corners[i]])
            hull->points[hull->count++] = fcv_bezier_point(hull->curve, corners[i]);
        hull->listed[corners[i]] = true;
    }
}

static void print_shape(const printer *out, const fcv_bezier *curve)
{
    static const char *const keys[] = {"x_extremes", "y_extremes", "z_extremes", "inflections"};
    fcv_vector bounds[2];
    fcv_bezier_bounds(curve, &bounds[0], &bounds[1]);
    print_number(out, "length", fcv_bezier_length(curve));
    print_points(out, "bounds", bounds, 2);
    for (int kind = 0; kind <= INFLECTIONS; kind++) {
        double parameters[MOST_FEATURES];
        if (kind < out->dimensions || kind == INFLECTIONS)
            print_numbers(out, keys[kind], parameters, find_features(curve, kind, parameters));
    }
    hull_corners hull = {.curve = curve};
    fcv_bezier_hull(curve, add_corners, &hull);
    print_points(out, "hull", hull.points, hull.count);
}

void print_description(const printer *out, const curve_job *job)
{
    static const char *const conics[] = {NULL, "ellipse", "parabola", "hyperbola"};
    const fcv_bezier *curve = job->curve;
    fcv_vector power[FCV_MAX_DEGREE + 1];
    print_number(out, "degree", fcv_bezier_degree(curve));
    print_number(out, "dimensions", job->dimensions);
    print_word(out, "conic", conics[fcv_bezier_conic(curve)]);
    print_shape(out, curve);
    if (fcv_bezier_to_power(curve, power, NULL) == FCV_OK)
        print_points(out, "power_form", power, (size_t)fcv_bezier_degree(curve) + 1);
    if (job->at.count) {
        print_point(out, "point", fcv_bezier_at(curve, job->at.items[0]));
        print_point(out, "tangent", fcv_bezier_tangent(curve, job->at.items[0]));
        print_number(out, "curvature", fcv_bezier_curvature(curve, job->at.items[0]));
    }
    if (job->guide.count) {
        print_number(out, "nearest_parameter", fcv_bezier_nearest(curve, job->guide.items[0]));
        print_point(out, "nearest_point", job->guide.items[1]);
    }
}
