/* Prints, for each degree and evaluator, nanoseconds for a point and the worst error against long doubles. */
#include <math.h>
#include <stdio.h>
#include <time.h>

#include <fontcurve/bezier.h>

#include "unit/random.h"

enum { POINTS = 1000, REPEATS = 50 };

typedef enum evaluator { DE_CASTELJAU, BASIS, POWER, DIFFERENCES, TABLE, EVALUATORS } evaluator;

static double step(int i)
{
    return (double)i / (POINTS - 1);
}

static void evaluate(evaluator way, const fcv_bezier *curve, const fcv_basis_table *table, fcv_vector *points)
{
    fcv_vector power[FCV_MAX_DEGREE + 1];
    size_t terms = (size_t)fcv_bezier_degree(curve) + 1;
    if (way == DIFFERENCES) {
        fcv_bezier_sample(curve, POINTS, points);
    } else if (way == TABLE) {
        (void)fcv_bezier_sample_by_table(curve, table, points, NULL);
    } else if (way == POWER) {
        (void)fcv_bezier_to_power(curve, power, NULL);
        for (int i = 0; i < POINTS; i++)
            points[i] = fcv_power_at(power, terms, step(i));
    } else {
        for (int i = 0; i < POINTS; i++)
            points[i] = way == BASIS ? fcv_bezier_at_by_basis(curve, step(i)) : fcv_bezier_at(curve, step(i));
    }
}

static double worst_error(const fcv_vector *controls, int degree, const fcv_vector *points)
{
    double worst = 0;
    for (int i = 0; i < POINTS; i++) {
        long double t = step(i), x = 0, factor = 1;
        for (int k = 0; k <= degree; k++) {
            x = x * (1 - t) + factor * controls[k].x;
            factor *= t * (degree - k) / (k + 1);
        }
        worst = fmax(worst, (double)fabsl(x - points[i].x));
    }
    return worst;
}

static double nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static bool race(int degree)
{
    static fcv_vector points[POINTS];
    fcv_vector controls[FCV_MAX_DEGREE + 1] = {{0, 0, 0}};
    uint64_t seed = 1;
    for (int i = 0; i <= degree; i++) {
        controls[i].x = random_between(&seed, -1, 1);
        controls[i].y = random_between(&seed, -1, 1);
    }
    fcv_bezier *curve = fcv_bezier_new(2, controls, NULL, (size_t)degree + 1, NULL);
    fcv_basis_table *table = fcv_basis_table_new(degree, POINTS, NULL);
    bool ready = curve && table;
    for (evaluator way = 0; ready && way < EVALUATORS; way++) {
        double best = INFINITY;
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            double start = nanoseconds();
            evaluate(way, curve, table, points);
            best = fmin(best, nanoseconds() - start);
        }
        printf("%d %d %g %g\n", degree, (int)way, best / POINTS, worst_error(controls, degree, points));
    }
    fcv_basis_table_free(table);
    fcv_bezier_free(curve);
    return ready;
}

int main(void)
{
    return race(3) && race(10) && race(30) ? 0 : 1;
}
