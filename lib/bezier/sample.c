/* Many points at even steps: by forward differences, and by a table of the basis. */
#include "base/memory.h"
#include "bezier/curve.h"

enum { LONGEST_RUN = 1024 };

struct fcv_basis_table {
    int degree;
    size_t count;
    double values[];
};

static double even_step(size_t i, size_t count)
{
    return i ? (double)i / (double)(count - 1) : 0;
}

/* Turns control points into the differences of every order at the start, for steps of `step`. This is Horner's rule on
 * tables of differences: those of t f(t) are step k (D^k f + D^(k-1) f). Subtracting values would lose their digits. */
static void start_differences(fcv_point *plane, int degree, double step)
{
    fcv_point table[FCV_MOST_CONTROLS] = {{0, 0}};
    fcv_plane_to_power(plane, degree);
    for (int power = degree; power >= 0; power--) {
        for (int k = degree - power; k > 0; k--)
            table[k] = fcv_scale(fcv_add(table[k], table[k - 1]), step * k);
        table[0] = plane[power];
    }
    for (int k = 0; k <= degree; k++)
        plane[k] = table[k];
}

/* Fills the points at `count` steps along `part`, short of its end. */
static void sample_run(fcv_bezier *part, size_t count, fcv_vector *points)
{
    fcv_point *xy = part->planes[0], *zw = part->planes[1];
    int degree = part->degree;
    start_differences(xy, degree, 1 / (double)count);
    start_differences(zw, degree, 1 / (double)count);
    for (size_t i = 0; i < count; i++) {
        points[i] = fcv_curve_project(xy[0], zw[0]);
        for (int k = 0; k < degree; k++) {
            xy[k] = fcv_add(xy[k], xy[k + 1]);
            zw[k] = fcv_add(zw[k], zw[k + 1]);
        }
    }
}

/* Over a fraction h of the curve, the power form magnifies rounding by (1 + 2 h)^degree. Starting afresh after each
 * 4 / degree keeps that under e^8. */
void fcv_bezier_sample(const fcv_bezier *curve, size_t count, fcv_vector *points)
{
    if (!count)
        return;
    size_t steps = count - 1, run = FCV_MIN(4 * steps / (size_t)curve->degree + 1, LONGEST_RUN);
    for (size_t first = 0; first < steps; first += run) {
        size_t last = FCV_MIN(first + run, steps);
        fcv_bezier part;
        fcv_curve_trim(curve, even_step(first, count), even_step(last, count), &part);
        sample_run(&part, last - first, points + first);
    }
    points[steps] = fcv_curve_control(curve, steps ? curve->degree : 0);
}

fcv_basis_table *fcv_basis_table_new(int degree, size_t count, fcv_error *error)
{
    if (fcv_check_degree(degree, 1, error) != FCV_OK)
        return NULL;
    if (count > FCV_MAX_FLATTENED_POINTS) {
        fcv_error_set(error, FCV_ERROR_LIMIT, "%zu points are past the limit of %d", count, FCV_MAX_FLATTENED_POINTS);
        return NULL;
    }
    size_t row = (size_t)degree + 1;
    fcv_basis_table *table = fcv_allocate(1, sizeof *table + count * row * sizeof *table->values);
    if (!table) {
        fcv_fail_memory(error);
        return NULL;
    }
    table->degree = degree;
    table->count = count;
    for (size_t i = 0; i < count; i++)
        fcv_basis_at(degree, even_step(i, count), table->values + i * row);
    return table;
}

void fcv_basis_table_free(fcv_basis_table *table)
{
    free(table);
}

fcv_status fcv_bezier_sample_by_table(const fcv_bezier *curve, const fcv_basis_table *table, fcv_vector *points,
                                      fcv_error *error)
{
    if (table->degree != curve->degree)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the table is for degree %d, but the curve has degree %d",
                        table->degree, curve->degree);
    for (size_t i = 0; i < table->count; i++)
        points[i] = fcv_curve_combine(curve, table->values + i * (size_t)(table->degree + 1));
    return FCV_OK;
}
