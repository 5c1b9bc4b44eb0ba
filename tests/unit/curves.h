/* Seeded Bézier curves, and a way to evaluate them that shares no code with the library. */
#ifndef FCV_TESTS_CURVES_H
#define FCV_TESTS_CURVES_H

#include <fontcurve/bezier.h>

#include "unit.h"

enum { MOST_POINTS = FCV_MAX_DEGREE + 1, KINDS_OF_CURVE = 4 };

#define ORIGIN ((fcv_vector){0, 0, 0})
#define assert_at(actual, expected, margin) assert_near(apart(actual, expected), 0, margin)
#define PLANE_CURVE(...)                                                                                               \
    fcv_bezier_new(2, (fcv_vector[]){__VA_ARGS__}, NULL, sizeof((fcv_vector[]){__VA_ARGS__}) / sizeof(fcv_vector), NULL)

static inline fcv_vector xy(double x, double y)
{
    return (fcv_vector){x, y, 0};
}

static inline fcv_vector mix(fcv_vector a, double s, fcv_vector b, double t)
{
    return (fcv_vector){s * a.x + t * b.x, s * a.y + t * b.y, s * a.z + t * b.z};
}

static inline double dot(fcv_vector a, fcv_vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline double apart(fcv_vector a, fcv_vector b)
{
    fcv_vector d = mix(a, 1, b, -1);
    return sqrt(dot(d, d));
}

static inline fcv_vector random_vector(uint64_t *seed, int dimensions)
{
    fcv_vector v = ORIGIN;
    v.x = random_between(seed, -10, 10);
    v.y = random_between(seed, -10, 10);
    v.z = dimensions == 3 ? random_between(seed, -10, 10) : 0;
    return v;
}

/* Odd kinds have three dimensions, and kinds 2 and 3 are rational. */
static inline fcv_bezier *random_curve(uint64_t *seed, int degree, int kind)
{
    fcv_vector points[MOST_POINTS];
    double weights[MOST_POINTS];
    for (int i = 0; i <= degree; i++) {
        points[i] = random_vector(seed, 2 + kind % 2);
        weights[i] = exp(random_between(seed, -1.5, 1.5));
    }
    fcv_bezier *curve = fcv_bezier_new(2 + kind % 2, points, kind < 2 ? NULL : weights, (size_t)degree + 1, NULL);
    assert_non_null(curve);
    return curve;
}

/* A check may edit its curve. */
typedef struct curve_check {
    void (*run)(fcv_bezier *curve, uint64_t *seed);
    int rounds;
} curve_check;

static inline void check_curves(void **state)
{
    static const int degrees[] = {1, 2, 3, 4, 5, 8, 15, FCV_MAX_DEGREE};
    const curve_check *check = *state;
    uint64_t seed = 3;
    for (int i = 0; i < check->rounds * KINDS_OF_CURVE; i++) {
        for (size_t k = 0; k < sizeof degrees / sizeof *degrees; k++) {
            fcv_bezier *curve = random_curve(&seed, degrees[k], i % KINDS_OF_CURVE);
            check->run(curve, &seed);
            fcv_bezier_free(curve);
        }
    }
}

/* A test that checks every kind of curve at degrees from 1 to the limit, `rounds` times over. */
#define curve_test(check, rounds)                                                                                      \
    ((struct CMUnitTest){.name = #check, .test_func = check_curves, .initial_state = &(curve_check){check, rounds}})

/* Builds up the Bernstein sum as Horner's rule does, with the parameter over [0, 1]. */
static inline fcv_vector reference_at(const fcv_bezier *curve, double t)
{
    int n = fcv_bezier_degree(curve);
    fcv_vector sum = ORIGIN;
    double weight = 0, factor = 1;
    for (int i = 0; i <= n; i++) {
        double term = factor * fcv_bezier_weight(curve, i);
        sum = mix(sum, 1 - t, fcv_bezier_point(curve, i), term);
        weight = weight * (1 - t) + term;
        factor *= t * (n - i) / (i + 1);
    }
    return mix(sum, 1 / weight, ORIGIN, 0);
}

#endif
