/* The basis, the evaluators and the edits. */
#include <string.h>

#include "curves.h"

static void known_points(void **state)
{
    (void)state;
    fcv_bezier *quadratic = PLANE_CURVE(xy(4, 2), xy(8, 8), xy(16, 4));
    fcv_bezier *cubic = PLANE_CURVE(xy(1, 1), xy(2, 3), xy(4, 3), xy(3, 1));
    assert_at(fcv_bezier_at(quadratic, 0.5), xy(9, 5.5), 0);
    assert_at(fcv_bezier_at(cubic, 0.15), xy(1.504, 1.765), 1e-3);
    assert_at(fcv_bezier_at(cubic, 0.35), xy(2.246, 2.365), 1e-3);
    assert_at(fcv_bezier_at(cubic, 0.5), xy(2.75, 2.5), 0);
    assert_at(fcv_bezier_at(cubic, 0.85), xy(3.261, 1.765), 1e-3);
    fcv_bezier_free(quadratic);
    fcv_bezier_free(cubic);
}

static void basis_sums_to_one_is_symmetric_and_peaks_at_i_over_n(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int round = 0; round < 20 * MOST_POINTS; round++) {
        int n = round % MOST_POINTS;
        double t = random_between(&seed, 0, 1), values[MOST_POINTS], mirrored[MOST_POINTS], peak[MOST_POINTS], sum = 0;
        assert_int_equal(fcv_bernstein_basis(n, t, values, NULL), FCV_OK);
        assert_int_equal(fcv_bernstein_basis(n, 1 - t, mirrored, NULL), FCV_OK);
        for (int i = 0; i <= n; i++) {
            assert_int_equal(fcv_bernstein_basis(n, n ? (double)i / n : 0, peak, NULL), FCV_OK);
            assert_true(values[i] >= 0 && values[i] <= peak[i]);
            assert_near(values[i], mirrored[n - i], 1e-14);
            sum += values[i];
        }
        assert_near(sum, 1, 1e-14);
    }
}

static void evaluators_agree(fcv_bezier *curve, uint64_t *seed)
{
    enum { MOST = 1500 };
    static fcv_vector stepped[MOST], tabled[MOST];
    int n = fcv_bezier_degree(curve);
    size_t count = (size_t)exp(random_between(seed, 0, log(MOST)));
    fcv_vector power[MOST_POINTS];
    bool has_power = fcv_bezier_to_power(curve, power, NULL) == FCV_OK;
    assert_true(has_power != fcv_bezier_is_rational(curve));
    fcv_basis_table *table = fcv_basis_table_new(n, count, NULL);
    assert_int_equal(fcv_bezier_sample_by_table(curve, table, tabled, NULL), FCV_OK);
    fcv_basis_table_free(table);
    fcv_bezier_sample(curve, count, stepped);
    for (size_t i = 0; i < count; i++) {
        double t = i ? (double)i / (double)(count - 1) : 0;
        fcv_vector expected = reference_at(curve, t);
        assert_at(fcv_bezier_at(curve, t), expected, 1e-12);
        assert_at(fcv_bezier_at_by_basis(curve, t), expected, 1e-12);
        assert_at(tabled[i], expected, 1e-12);
        assert_at(stepped[i], expected, 1e-9);
        if (has_power)
            assert_at(fcv_power_at(power, (size_t)n + 1, t), expected, 1e-14 * pow(3, n));
    }
    if (!has_power)
        return;
    fcv_bezier *again = fcv_bezier_new_from_power(fcv_bezier_dimensions(curve), power, (size_t)n + 1, NULL);
    for (int i = 0; i <= n; i++)
        assert_at(fcv_bezier_point(again, i), fcv_bezier_point(curve, i), 1e-14 * pow(3, n));
    fcv_bezier_free(again);
}

static void ends_follow_the_polygon(fcv_bezier *curve, uint64_t *seed)
{
    (void)seed;
    int n = fcv_bezier_degree(curve);
    for (int end = 0; end < 2; end++) {
        fcv_vector from = fcv_bezier_point(curve, end * (n - 1)), to = fcv_bezier_point(curve, end * (n - 1) + 1);
        assert_at(fcv_bezier_at(curve, end), fcv_bezier_point(curve, end * n), 0);
        assert_at(fcv_bezier_tangent(curve, end), mix(to, 1 / apart(from, to), from, -1 / apart(from, to)), 1e-12);
    }
}

static void edits_keep_the_shape(fcv_bezier *curve, uint64_t *seed)
{
    double cut = random_between(seed, 0, 0.5), stop = random_between(seed, 0.5, 1);
    fcv_bezier *head = fcv_bezier_copy(curve, NULL), *tail = fcv_bezier_split(head, cut, NULL);
    fcv_bezier *part = fcv_bezier_copy(curve, NULL), *high = fcv_bezier_copy(curve, NULL),
               *back = fcv_bezier_copy(curve, NULL);
    assert_int_equal(fcv_bezier_trim(part, cut, stop, NULL), FCV_OK);
    assert_int_equal(fcv_bezier_elevate(high, FCV_MAX_DEGREE, NULL), FCV_OK);
    assert_int_equal(fcv_bezier_degree(high), FCV_MAX_DEGREE);
    fcv_bezier_reverse(back);
    for (int i = 0; i <= 10; i++) {
        double t = i / 10.0;
        assert_at(reference_at(head, t), reference_at(curve, t * cut), 1e-12);
        assert_at(reference_at(tail, t), reference_at(curve, cut + t * (1 - cut)), 1e-12);
        assert_at(reference_at(part, t), reference_at(curve, cut + t * (stop - cut)), 1e-12);
        assert_at(reference_at(high, t), reference_at(curve, t), 1e-12);
        assert_at(reference_at(back, t), reference_at(curve, 1 - t), 1e-12);
    }
    fcv_bezier *made[] = {head, tail, part, high, back};
    for (size_t i = 0; i < 5; i++)
        fcv_bezier_free(made[i]);
}

static void affine_maps_commute_with_evaluation(fcv_bezier *curve, uint64_t *seed)
{
    double m[12], t = random_between(seed, 0, 1), moved[3];
    for (int i = 0; i < 12; i++)
        m[i] = random_between(seed, -2, 2);
    fcv_vector p = reference_at(curve, t);
    for (int row = 0; row < 3; row++)
        moved[row] = dot(p, (fcv_vector){m[4 * row], m[4 * row + 1], m[4 * row + 2]}) + m[4 * row + 3];
    assert_int_equal(fcv_bezier_transform(curve, m, NULL), FCV_OK);
    fcv_vector expected = {moved[0], moved[1], fcv_bezier_dimensions(curve) == 3 ? moved[2] : 0};
    assert_at(fcv_bezier_at(curve, t), expected, 1e-12);
}

static fcv_vector derivative(const fcv_bezier *curve, int order, double t)
{
    fcv_vector result;
    assert_int_equal(fcv_bezier_derivative(curve, order, t, &result, NULL), FCV_OK);
    return result;
}

static void derivatives_match_differences_over_any_range(fcv_bezier *curve, uint64_t *seed)
{
    double share = random_between(seed, 0.1, 0.9), t = -2 + 5 * share, h = 1e-6;
    assert_int_equal(fcv_bezier_set_range(curve, -2, 3, NULL), FCV_OK);
    assert_at(fcv_bezier_at(curve, t), reference_at(curve, share), 1e-12);
    assert_at(derivative(curve, 0, t), reference_at(curve, share), 1e-12);
    for (int order = 1; order <= 6; order++) {
        fcv_vector after = derivative(curve, order - 1, t + h), before = derivative(curve, order - 1, t - h);
        fcv_vector slope = mix(after, 0.5 / h, before, -0.5 / h);
        assert_at(derivative(curve, order, t), slope, 1e-6 * (1 + apart(slope, ORIGIN)));
    }
}

static void reduction_keeps_its_ends_and_a_close_bound(fcv_bezier *curve, uint64_t *seed)
{
    int degree = (int)random_between(seed, 1, fcv_bezier_degree(curve));
    double bound, worst = 0;
    fcv_bezier *lower = fcv_bezier_copy(curve, NULL);
    assert_int_equal(fcv_bezier_reduce(lower, degree, &bound, NULL), FCV_OK);
    assert_int_equal(fcv_bezier_degree(lower), degree);
    for (int i = 0; i <= 500; i++)
        worst = fmax(worst, apart(reference_at(curve, i / 500.0), reference_at(lower, i / 500.0)));
    assert_true(worst <= bound && bound <= 1.25 * worst + 1e-6);
    for (int end = 0; end < 2; end++)
        assert_at(reference_at(lower, end), reference_at(curve, end), 1e-14);
    fcv_bezier_free(lower);
}

static void reduction_undoes_elevation(fcv_bezier *curve, uint64_t *seed)
{
    double bound, t = random_between(seed, 0, 1);
    fcv_vector before = reference_at(curve, t);
    int degree = fcv_bezier_degree(curve);
    assert_int_equal(fcv_bezier_elevate(curve, FCV_MAX_DEGREE, NULL), FCV_OK);
    assert_int_equal(fcv_bezier_reduce(curve, degree, &bound, NULL), FCV_OK);
    assert_true(bound < 1e-10);
    assert_at(reference_at(curve, t), before, 1e-10);
}

static void interpolation_passes_the_points(fcv_bezier *curve, uint64_t *seed)
{
    int n = fcv_bezier_degree(curve);
    fcv_vector points[MOST_POINTS];
    double parameters[MOST_POINTS];
    for (int given = 0; given < 2; given++) {
        for (int i = 0; i <= n; i++) {
            parameters[i] = given ? (i + random_between(seed, 0.3, 0.7)) / (n + 1) : (double)i / n;
            points[i] = reference_at(curve, parameters[i]);
        }
        fcv_bezier *through = fcv_bezier_new_through(fcv_bezier_dimensions(curve), points, given ? parameters : NULL,
                                                     (size_t)n + 1, NULL);
        assert_non_null(through);
        for (int i = 0; i <= n; i++)
            assert_at(reference_at(through, parameters[i]), points[i], n < FCV_MAX_DEGREE ? 1e-10 : 1e-6);
        fcv_bezier_free(through);
    }
}

static void joins_reach_their_continuity_and_no_more(fcv_bezier *first, uint64_t *seed)
{
    static const unsigned implied[] = {FCV_C0, FCV_C0 | FCV_G1, FCV_C0 | FCV_G1 | FCV_C1, FCV_C0 | FCV_G1 | FCV_G2, 31};
    for (int goal = 0; goal < 5; goal++) {
        int degree = (int)random_between(seed, 3, 8), kind = fcv_bezier_dimensions(first) % 2 + goal % 2 * 2;
        fcv_bezier *second = random_curve(seed, degree, kind);
        fcv_vector far = fcv_bezier_point(second, 3);
        assert_int_equal(fcv_bezier_continuity(first, second, 1e-7), 0);
        assert_int_equal(fcv_bezier_join(first, second, (fcv_continuity)(1 << goal), NULL), FCV_OK);
        assert_int_equal(fcv_bezier_continuity(first, second, 1e-7), implied[goal]);
        assert_at(fcv_bezier_point(second, 3), far, 0);
        for (int order = 0; order <= goal / 2 && goal % 2 == 0; order++) {
            fcv_vector expected = derivative(first, order, 1);
            assert_at(derivative(second, order, 0), expected, 1e-10 * (1 + apart(expected, ORIGIN)));
        }
        fcv_bezier_free(second);
    }
}

static void c1_join_divides_the_handles_by_the_degrees(void **state)
{
    (void)state;
    uint64_t seed = 5;
    for (int pair = 0; pair < 36; pair++) {
        int n = pair / 6 + 1, m = pair % 6 + 1;
        fcv_bezier *p = random_curve(&seed, n, 0), *q = random_curve(&seed, m, 0);
        assert_int_equal(fcv_bezier_join(p, q, FCV_C1, NULL), FCV_OK);
        fcv_vector joint =
            mix(fcv_bezier_point(q, 1), (double)m / (m + n), fcv_bezier_point(p, n - 1), (double)n / (m + n));
        assert_at(fcv_bezier_point(q, 0), fcv_bezier_point(p, n), 0);
        assert_at(fcv_bezier_point(q, 0), joint, 1e-12);
        fcv_bezier_free(p);
        fcv_bezier_free(q);
    }
}

static void failures_name_their_cause_and_change_nothing(void **state)
{
    (void)state;
    fcv_error error;
    fcv_vector points[MOST_POINTS + 1] = {{0, 0, NAN}, {1, 1, 0}, {2, 0, 0}}, unused;
    assert_null(fcv_bezier_new(3, points, NULL, 3, &error));
    assert_non_null(strstr(error.message, "point 1"));
    assert_null(fcv_bezier_new(4, points, NULL, 3, &error));
    assert_null(fcv_bezier_new(2, points, NULL, MOST_POINTS + 1, &error));
    assert_int_equal(error.status, FCV_ERROR_LIMIT);
    assert_null(fcv_bezier_new(2, points, (double[]){1, NAN, 1}, 3, &error));
    assert_non_null(strstr(error.message, "weight 2"));
    assert_null(fcv_bezier_new_through(2, points, (double[]){0, 0.5, 0.5}, 3, NULL));
    assert_null(fcv_bezier_new_arc((fcv_point){0, 0}, 1, 0, 7, NULL));
    assert_null(fcv_basis_table_new(0, 5, NULL));

    fcv_bezier *curve = fcv_bezier_new(2, points, NULL, 3, NULL);
    assert_null(fcv_bezier_split(curve, NAN, NULL));
    assert_int_equal(fcv_bezier_trim(curve, 0.7, 0.3, NULL), FCV_ERROR_ARGUMENT);
    assert_int_equal(fcv_bezier_set_range(curve, 1, 1, NULL), FCV_ERROR_ARGUMENT);
    assert_int_equal(fcv_bezier_elevate(curve, FCV_MAX_DEGREE + 1, NULL), FCV_ERROR_LIMIT);
    assert_int_equal(fcv_bezier_transform(curve, (double[12]){INFINITY}, NULL), FCV_ERROR_ARGUMENT);
    assert_int_equal(fcv_bezier_derivative(curve, FCV_MAX_DERIVATIVE_ORDER + 1, 0, &unused, NULL), FCV_ERROR_LIMIT);
    assert_at(fcv_bezier_at(curve, 0.5), xy(1, 0.5), 0);
    assert_true(isnan(fcv_bezier_point(curve, 3).x) && isnan(fcv_bezier_weight(curve, -1)));
    fcv_bezier_free(curve);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_points),
        cmocka_unit_test(basis_sums_to_one_is_symmetric_and_peaks_at_i_over_n),
        curve_test(evaluators_agree, 4),
        curve_test(ends_follow_the_polygon, 2),
        curve_test(edits_keep_the_shape, 3),
        curve_test(affine_maps_commute_with_evaluation, 3),
        curve_test(derivatives_match_differences_over_any_range, 2),
        curve_test(reduction_keeps_its_ends_and_a_close_bound, 2),
        curve_test(reduction_undoes_elevation, 1),
        curve_test(interpolation_passes_the_points, 2),
        curve_test(joins_reach_their_continuity_and_no_more, 2),
        cmocka_unit_test(c1_join_divides_the_handles_by_the_degrees),
        cmocka_unit_test(failures_name_their_cause_and_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
