/* The actions of `fontcurve curve` that make points and curves. */
#include <limits.h>
#include <math.h>

#include "curve.h"

enum { DEFAULT_SAMPLES = 11 };

const char *const continuity_names[] = {"C0", "G1", "C1", "G2", "C2", NULL};

static bool refuse(const curve_job *job, const char *cause)
{
    cli_usage_error(job->arguments, "%s %s", job->arguments->operands[0], cause);
    return false;
}

/* Adds a copy of `curve` to the results, for an action to edit. */
static fcv_bezier *start_result(curve_job *job, const fcv_bezier *curve)
{
    add_curve(&job->curves, curve);
    return has_memory(job->curves.failed) ? job->curves.items[job->curves.count - 1] : NULL;
}

/* --from and --to, which are the ends of the range by default. */
static bool read_part(const curve_job *job, double *from, double *to)
{
    *from = job->range[0];
    *to = job->range[1];
    return cli_number(job->arguments, "from", job->range[0], job->range[1], from) &&
           cli_number(job->arguments, "to", job->range[0], job->range[1], to);
}

static bool choose_parameters(curve_job *job)
{
    const cli_arguments *arguments = job->arguments;
    bool steps = cli_given(arguments, "count") || cli_given(arguments, "from") || cli_given(arguments, "to");
    if (steps == (job->at.count > 0))
        return refuse(job, "needs either --at, or even steps from --count, --from and --to");
    unsigned count = DEFAULT_SAMPLES;
    double from, to;
    if (!read_part(job, &from, &to) || !cli_unsigned(arguments, "count", 2, FCV_MAX_FLATTENED_POINTS, &count))
        return false;
    for (size_t i = 0; i < (steps ? count : job->at.count); i++) {
        double share = (double)i / (count - 1);
        add_number(&job->parameters, steps ? (1 - share) * from + share * to : job->at.items[i]);
    }
    return true;
}

bool evaluate_curve(curve_job *job)
{
    unsigned order = 0;
    if (!choose_parameters(job) || !cli_unsigned(job->arguments, "derivative", 1, FCV_MAX_DERIVATIVE_ORDER, &order))
        return false;
    for (size_t i = 0; i < job->parameters.count; i++) {
        double t = job->parameters.items[i];
        fcv_vector derivative;
        add_point(&job->points, fcv_bezier_at(job->curve, t));
        if (!order)
            continue;
        if (!succeeded(job, fcv_bezier_derivative(job->curve, (int)order, t, &derivative, &job->error)))
            return false;
        add_point(&job->derivatives, derivative);
    }
    return true;
}

bool split_curve(curve_job *job)
{
    if (job->at.count != 1)
        return refuse(job, "needs one parameter in --at");
    fcv_bezier *head = start_result(job, job->curve);
    if (!head)
        return false;
    fcv_bezier *tail = fcv_bezier_split(head, job->at.items[0], &job->error);
    if (!tail)
        return succeeded(job, job->error.status);
    add_curve(&job->curves, tail);
    fcv_bezier_free(tail);
    return true;
}

bool trim_curve(curve_job *job)
{
    if (!cli_given(job->arguments, "from") && !cli_given(job->arguments, "to"))
        return refuse(job, "needs --from or --to");
    double from, to;
    fcv_bezier *part = read_part(job, &from, &to) ? start_result(job, job->curve) : NULL;
    return part && succeeded(job, fcv_bezier_trim(part, from, to, &job->error));
}

bool reverse_curve(curve_job *job)
{
    fcv_bezier *curve = start_result(job, job->curve);
    if (curve)
        fcv_bezier_reverse(curve);
    return curve != NULL;
}

/* The library says what is wrong with a degree. */
static bool read_degree(const curve_job *job, int usual, int *degree)
{
    unsigned value = (unsigned)usual;
    bool read = cli_unsigned(job->arguments, "degree", 1, INT_MAX, &value);
    *degree = (int)value;
    return read;
}

bool elevate_curve(curve_job *job)
{
    int degree;
    fcv_bezier *curve =
        read_degree(job, fcv_bezier_degree(job->curve) + 1, &degree) ? start_result(job, job->curve) : NULL;
    return curve && succeeded(job, fcv_bezier_elevate(curve, degree, &job->error));
}

bool reduce_curve(curve_job *job)
{
    int degree;
    fcv_bezier *curve =
        read_degree(job, fcv_bezier_degree(job->curve) - 1, &degree) ? start_result(job, job->curve) : NULL;
    return curve && succeeded(job, fcv_bezier_reduce(curve, degree, &job->bound, &job->error));
}

/* The curve through the points takes the place of the one that they control. */
bool interpolate_points(curve_job *job)
{
    number_list *parameters = &job->parameters;
    if (!read_numbers(job, "parameters", parameters))
        return false;
    if (parameters->count && parameters->count != job->given.count)
        return refuse(job, "needs as many --parameters as --points");
    for (size_t i = 0; i < parameters->count; i++)
        parameters->items[i] = (parameters->items[i] - job->range[0]) / (job->range[1] - job->range[0]);
    fcv_bezier_free(job->curve);
    job->curve =
        fcv_bezier_new_through(job->dimensions, job->given.items, parameters->items, job->given.count, &job->error);
    return succeeded(job, job->curve ? fcv_bezier_set_range(job->curve, job->range[0], job->range[1], &job->error)
                                     : job->error.status) &&
           start_result(job, job->curve);
}

/* By default a thousandth of the longest side of the curve's bounds. */
static bool read_tolerance(const curve_job *job, double *tolerance)
{
    fcv_vector low, high;
    fcv_bezier_bounds(job->curve, &low, &high);
    double side = fmax(high.x - low.x, fmax(high.y - low.y, high.z - low.z));
    *tolerance = (side > 0 ? side : 1) / 1000;
    return cli_number(job->arguments, "tolerance", 0, FCV_MAX_CURVE_COORDINATE, tolerance);
}

bool flatten_curve(curve_job *job)
{
    return read_tolerance(job, &job->bound) &&
           succeeded(job, fcv_bezier_flatten(job->curve, job->bound, add_point, &job->points, &job->error));
}

bool approximate_curve(curve_job *job)
{
    int degree;
    return read_degree(job, 3, &degree) && read_tolerance(job, &job->bound) &&
           succeeded(job, fcv_bezier_approximate(job->curve, degree, job->bound, add_curve, &job->curves, &job->error));
}

static void add_intersection(void *context, double t, double u)
{
    curve_job *job = context;
    add_point(&job->points, fcv_bezier_at(job->curve, t));
    add_number(&job->parameters, t);
    add_number(&job->other_parameters, u);
}

/* For the picture, the line reaches as far as the control points do. */
static void prolong_line(curve_job *job, fcv_vector a, fcv_vector b)
{
    fcv_vector d = {b.x - a.x, b.y - a.y, b.z - a.z};
    for (int i = 0; i <= fcv_bezier_degree(job->curve); i++) {
        fcv_vector p = fcv_bezier_point(job->curve, i);
        double u = ((p.x - a.x) * d.x + (p.y - a.y) * d.y + (p.z - a.z) * d.z) / (d.x * d.x + d.y * d.y + d.z * d.z);
        add_point(&job->guide, (fcv_vector){a.x + u * d.x, a.y + u * d.y, a.z + u * d.z});
    }
}

bool intersect_curves(curve_job *job)
{
    if (cli_given(job->arguments, "line") == (job->other != NULL))
        return refuse(job, "needs either a second curve in --with, or --line");
    if (job->other)
        return succeeded(job, fcv_bezier_intersect(job->curve, job->other, add_intersection, job, &job->error));
    if (!read_points(job, "line", &job->guide))
        return false;
    if (job->guide.count != 2)
        return refuse(job, "needs two points in --line");
    fcv_vector a = job->guide.items[0], b = job->guide.items[1];
    prolong_line(job, a, b);
    return succeeded(job, fcv_bezier_intersect_line(job->curve, a, b, add_intersection, job, &job->error));
}

bool join_curves(curve_job *job)
{
    int goal = -1;
    double precision = 1e-9;
    if (!job->other)
        return refuse(job, "needs a second curve in --with");
    if (!cli_choice(job->arguments, "continuity", continuity_names, &goal) ||
        !cli_number(job->arguments, "tolerance", 0, 1, &precision))
        return false;
    fcv_bezier *second = job->other;
    if (goal >= 0) {
        second = start_result(job, job->curve) ? start_result(job, job->other) : NULL;
        if (!second || !succeeded(job, fcv_bezier_join(job->curve, second, (fcv_continuity)(1 << goal), &job->error)))
            return false;
    }
    job->continuity = fcv_bezier_continuity(job->curve, second, precision);
    return true;
}
