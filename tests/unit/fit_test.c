#include <string.h>

#include "base/memory.h"
#include "bezier/planar.h"
#include "fit/elevate.h"
#include "fit/quadratic.h"
#include "sampling.h"

#define SAMPLING_ERROR 0.01

typedef struct bench {
    fcv_quadratic_fitter *fitter;
    fcv_layers source, result;
    fcv_spline spline;
    fcv_fit_deviation worst;
    fcv_error error;
} bench;

static int set_up(void **state)
{
    bench *b = *state = calloc(1, sizeof *b);
    return !b || !(b->fitter = fcv_quadratic_fitter_new());
}

static int tear_down(void **state)
{
    bench *b = *state;
    fcv_quadratic_fitter_free(b->fitter);
    fcv_layers_release(&b->source);
    fcv_layers_release(&b->result);
    fcv_spline_release(&b->spline);
    free(b);
    return 0;
}

/* A static glyph of one contour: `count` cubics on `points`, and a closing line if they need one. */
static void draw(bench *b, const fcv_point *points, size_t count)
{
    assert_int_equal(fcv_layers_reset(&b->source, 1, NULL), FCV_OK);
    fcv_outline_move_to(b->source.outlines, points[0]);
    for (size_t i = 0; i < count; i++)
        fcv_outline_add(b->source.outlines, FCV_CUBIC, points + 1 + 3 * i);
    fcv_layers_close(&b->source);
}

static fcv_status try_fit(bench *b, const fcv_fit_locations *locations, double tolerance)
{
    b->worst = (fcv_fit_deviation){0, 0};
    return fcv_fit_quadratic(b->fitter, &b->source, locations, tolerance, &b->spline, &b->worst, &b->error);
}

static void fit(bench *b, const fcv_fit_locations *locations, double tolerance)
{
    if (try_fit(b, locations, tolerance) != FCV_OK)
        fail_msg("%s", b->error.message);
    for (size_t i = 0; i < b->spline.count * b->spline.layer_count; i++)
        assert_true(b->spline.points[i].x == floor(b->spline.points[i].x) &&
                    b->spline.points[i].y == floor(b->spline.points[i].y));
    assert_int_equal(fcv_layers_reset(&b->result, b->source.count, NULL), FCV_OK);
    assert_int_equal(fcv_spline_to_layers(&b->spline, &b->result, NULL), FCV_OK);
    assert_true(b->worst.at_peaks <= tolerance && b->worst.at_probes <= 2 * tolerance);
}

/* Fits a static glyph, checks the stated deviation against samples, and returns theirs. */
static double fit_and_check(bench *b, double tolerance)
{
    fit(b, NULL, tolerance);
    double sampled = sampled_distance(b->source.outlines, b->result.outlines, 1500);
    assert_true(sampled <= b->worst.at_peaks + SAMPLING_ERROR);
    return sampled;
}

static fcv_point random_point(uint64_t *seed, double reach, bool whole)
{
    double x = random_between(seed, -reach, reach), y = random_between(seed, -reach, reach);
    return whole ? (fcv_point){floor(x), floor(y)} : (fcv_point){x, y};
}

static void hard_curves_meet_the_tolerance_without_doubled_points(void **state)
{
    static const fcv_point curves[][4] = {
        {{858, -113}, {739, -68}, {624, -31}, {533, 0}}, /* a faint inflection */
        {{0, 0}, {0, 0}, {100, 200}, {300, 200}},        /* a handle of no length */
        {{0, 0}, {300, 300}, {0, 300}, {300, 0}},        /* a cusp */
        {{0, 0}, {400, 300}, {-100, 300}, {300, 0}},     /* a loop */
        {{0, 0}, {300, 300}, {-300, 300}, {0, 0}},       /* closed by itself */
        {{0, 0}, {500, 250}, {-200, -100}, {300, 150}},  /* straight, but doubling back */
        {{0, 0}, {0, 0}, {300, 100}, {300, 100}},        /* straight */
        {{0.5, 0.5}, {1.2, 2.6}, {2.5, 3.1}, {3.5, 0.5}},
    };
    bench *b = *state;
    for (size_t i = 0; i < FCV_COUNT(curves); i++) {
        draw(b, curves[i], 1);
        fit_and_check(b, 1);
        assert_in_range(b->spline.count, 2, 16);
        for (size_t k = 1; k < b->spline.count; k++)
            assert_false(fcv_same_point(b->spline.points[k - 1], b->spline.points[k]));
    }
}

static void any_curve_meets_the_tolerance(void **state)
{
    static const double reaches[] = {0.6, 3, 12, 60, 300};
    bench *b = *state;
    uint64_t seed = 1;
    for (size_t round = 0; round < 200; round++) {
        fcv_point points[7];
        for (int i = 0; i < 7; i++)
            points[i] = random_point(&seed, reaches[round % 5], round % 2);
        draw(b, points, 2);
        fit_and_check(b, round % 3 ? 1 : 0.75);
    }
}

/* Four quarters with level and upright tangents, between these extremes. */
static void draw_oval(bench *b, uint64_t *seed, double size, fcv_point points[13])
{
    fcv_point way = {1, 0};
    for (int i = 0; i < 4; i++, way = (fcv_point){-way.y, way.x}) {
        fcv_point at = fcv_scale(way, floor(size * random_between(seed, 0.8, 1.2))), along = {-way.y, way.x};
        points[3 * i] = at;
        points[3 * i + 1] = fcv_add(at, fcv_scale(along, floor(size * random_between(seed, 0.45, 0.65))));
        points[(3 * i + 11) % 12] = fcv_subtract(at, fcv_scale(along, floor(size * random_between(seed, 0.45, 0.65))));
    }
    points[12] = points[0];
    draw(b, points, 4);
}

static bool passes_through(const fcv_outline *outline, fcv_point point)
{
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);)
        if (fcv_same_point(walk.segment.points[0], point))
            return true;
    return false;
}

static void ovals_keep_their_extremes_and_stay_convex(void **state)
{
    bench *b = *state;
    uint64_t seed = 2;
    for (int round = 0; round < 60; round++) {
        fcv_point points[13];
        draw_oval(b, &seed, 10 + 8 * round, points);
        double sampled = fit_and_check(b, 1);
        assert_true(sampled >= b->worst.at_peaks - 2 * SAMPLING_ERROR);
        fcv_box before = fcv_outline_bounds(b->source.outlines), after = fcv_outline_bounds(b->result.outlines);
        assert_memory_equal(&before, &after, sizeof before);
        for (int i = 0; i < 4; i++)
            assert_true(passes_through(b->result.outlines, points[3 * i]));
        for (size_t i = 0, count = b->spline.count; i < count; i++) {
            fcv_point p = b->spline.points[i], q = b->spline.points[(i + 1) % count],
                      r = b->spline.points[(i + 2) % count];
            double turn = fcv_cross(fcv_subtract(q, p), fcv_subtract(r, q));
            assert_true(b->spline.flags[(i + 1) % count] & FCV_ON_CURVE ? turn == 0 : turn >= 0);
        }
    }
}

static void a_circle_is_eight_points_off_the_curve(void **state)
{
    static const fcv_point circle[] = {{200, 0},    {200, 110},  {110, 200},   {0, 200},     {-110, 200},
                                       {-200, 110}, {-200, 0},   {-200, -110}, {-110, -200}, {0, -200},
                                       {110, -200}, {200, -110}, {200, 0}};
    bench *b = *state;
    draw(b, circle, 4);
    fit_and_check(b, 1);
    assert_int_equal(b->spline.count, 8);
    for (size_t i = 0; i < 8; i++)
        assert_false(b->spline.flags[i] & FCV_ON_CURVE);
}

static void small_slanted_joins_stay_smooth(void **state)
{
    bench *b = *state;
    uint64_t seed = 3;
    for (int round = 0; round < 300; round++) {
        fcv_point way = fcv_add(random_point(&seed, 3, true), (fcv_point){7, 4}), side = {-way.y, way.x};
        fcv_point start = fcv_add(fcv_scale(way, -3), side), end = fcv_add(fcv_scale(way, 5), fcv_scale(side, 2));
        fcv_point first = fcv_add(fcv_scale(way, -2), random_point(&seed, 2, true));
        fcv_point last = fcv_add(fcv_scale(way, 4), random_point(&seed, 4, true));
        draw(b, (fcv_point[]){start, first, fcv_scale(way, -1), {0, 0}, fcv_scale(way, 2), last, end}, 2);
        fit(b, NULL, 1);
        const fcv_outline *result = b->result.outlines;
        size_t join = 1;
        while (join + 1 < result->point_count && !fcv_same_point(result->points[join], (fcv_point){0, 0}))
            join++;
        assert_true(join + 1 < result->point_count);
        fcv_point in = fcv_scale(result->points[join - 1], -1), out = result->points[join + 1];
        assert_true(fabs(atan2(fcv_cross(in, out), fcv_dot(in, out))) < 0.0524); /* 3 degrees */
    }
}

static void raised_quadratics_come_back_as_they_were(void **state)
{
    bench *b = *state;
    uint64_t seed = 4;
    for (int round = 0; round < 200; round++) {
        fcv_point points[9][2];
        uint8_t flags[9];
        size_t layers = 1 + (size_t)(round % 2);
        fcv_spline_reset(&b->spline, layers);
        for (int i = 0; i < 9; i++) {
            points[i][0] = random_point(&seed, 500, true);
            points[i][1] = random_point(&seed, 50, true);
            flags[i] = (uint8_t)((round % 5 && random_between(&seed, 0, 1) < 0.4) | (i == 8 ? FCV_ENDS_CONTOUR : 0));
            fcv_spline_add(&b->spline, points[i], flags[i]);
        }
        assert_int_equal(fcv_layers_reset(&b->result, layers, NULL), FCV_OK);
        assert_int_equal(fcv_spline_to_layers(&b->spline, &b->result, NULL), FCV_OK);
        assert_int_equal(fcv_elevate_layers(&b->result, &b->source, NULL), FCV_OK);
        for (fcv_point *p = b->source.outlines->points, *end = p + b->source.outlines->point_count; p < end; p++)
            *p = (fcv_point){rint(p->x * 65536) / 65536, rint(p->y * 65536) / 65536};
        fit(b, &(fcv_fit_locations){(double[]){1, 0, 1, 1}, NULL, 0}, 0.01);
        assert_int_equal(b->spline.count, 9);
        size_t shift = !fcv_same_point(b->spline.points[0], points[0][0]); /* it may start at the last point */
        for (size_t i = 0; i < 9; i++) {
            size_t now = (i + shift) % 9;
            assert_int_equal(b->spline.flags[now] & FCV_ON_CURVE, flags[i] & FCV_ON_CURVE);
            for (size_t layer = 0; layer < layers; layer++)
                assert_true(fcv_same_point(b->spline.points[now * layers + layer], points[i][layer]));
        }
    }
}

static void a_tolerance_too_fine_names_the_closest_fit(void **state)
{
    bench *b = *state;
    draw(b, (fcv_point[]){{0, 0}, {100, 0}, {200, 0}, {300.425, 0}}, 1);
    assert_int_equal(try_fit(b, NULL, 0.1), FCV_ERROR_TOLERANCE);
    assert_string_equal(b->error.message, "tolerance 0.1 is finer than TrueType's integer grid allows; "
                                          "the closest fit is 0.43. Try --tolerance 0.75.");
    assert_near(fit_and_check(b, 0.43), 0.425, 1e-9);
}

static void earlier_glyphs_and_place_make_no_difference(void **state)
{
    bench *b = *state;
    fcv_point points[13], first[32];
    size_t count = 0;
    /* The second is remembered; the other glyphs then push it out. */
    for (int round = 0; round < 3; round++) {
        for (uint64_t seed = 100; round == 2 && seed < 8000; seed++) {
            draw_oval(b, &(uint64_t){seed}, 40, points);
            assert_int_equal(fcv_fit_quadratic(b->fitter, &b->source, NULL, 1, &b->spline, &b->worst, NULL), FCV_OK);
        }
        draw_oval(b, &(uint64_t){5}, 300, points);
        fcv_point offset = {1001.0 * round, -77.0 * round};
        fcv_outline_transform(b->source.outlines, &(fcv_transform){1, 0, 0, 1, offset.x, offset.y});
        fit(b, NULL, 1);
        if (round == 0) {
            count = b->spline.count;
            assert_in_range(count, 8, FCV_COUNT(first));
            memcpy(first, b->spline.points, count * sizeof *first);
        }
        assert_int_equal(b->spline.count, count);
        for (size_t i = 0; i < count; i++)
            assert_true(fcv_same_point(b->spline.points[i], fcv_add(first[i], offset)));
    }
}

static double distance_at(const bench *b, const double *weights)
{
    fcv_outline source = {0}, result = {0};
    assert_int_equal(fcv_layers_blend(&b->source, weights, &source, NULL), FCV_OK);
    assert_int_equal(fcv_layers_blend(&b->result, weights, &result, NULL), FCV_OK);
    double distance = sampled_distance(&source, &result, 1000);
    fcv_outline_release(&source);
    fcv_outline_release(&result);
    return distance;
}

static void draw_masters(bench *b, uint64_t *seed, size_t layers, bool whole)
{
    assert_int_equal(fcv_layers_reset(&b->source, layers, NULL), FCV_OK);
    for (size_t layer = 0; layer < layers; layer++) {
        fcv_point points[4];
        for (int i = 0; i < 4; i++)
            points[i] = random_point(seed, layer ? 30 : 200, whole);
        fcv_outline_move_to(&b->source.outlines[layer], points[0]);
        fcv_outline_add(&b->source.outlines[layer], FCV_CUBIC, points + 1);
    }
    fcv_layers_close(&b->source);
}

/* Two axes, x and y. The regions are listed with those that others reach first: x y, then a tent at x = 0.4, x, y. */
static void weigh(double x, double y, double weights[5])
{
    memcpy(weights, (double[]){1, x * y, x < 0.4 ? x / 0.4 : (1 - x) / 0.6, x, y}, 5 * sizeof *weights);
}

static void masters_meet_the_tolerance_and_twice_it_between(void **state)
{
    static const fcv_point corners[6] = {{0, 0}, {1, 1}, {0.4, 0}, {1, 0}, {0, 1}, {0.4, 1}};
    bench *b = *state;
    uint64_t seed = 6;
    double rows[6 * 5], between[5];
    for (int i = 0; i < 6; i++)
        weigh(corners[i].x, corners[i].y, rows + 5 * i);
    for (int round = 0; round < 25; round++) {
        draw_masters(b, &seed, 5, false);
        fit(b, &(fcv_fit_locations){rows, rows + 25, 1}, 1);
        for (int i = 0; i < 6; i++)
            assert_true(distance_at(b, rows + 5 * i) <=
                        (i < 5 ? b->worst.at_peaks : b->worst.at_probes) + SAMPLING_ERROR);
        fcv_point place = random_point(&seed, 0.5, false);
        weigh(place.x + 0.5, place.y + 0.5, between);
        assert_true(distance_at(b, between) <= 2);
    }
}

/* The source is on the grid, as fonts mostly are. Six fractions in one on-curve point can be beyond any rounding. */
static void errors_do_not_pile_up_over_many_axes(void **state)
{
    enum { AXES = 6, LAYERS = AXES + 1, CORNERS = 1 << AXES };
    bench *b = *state;
    uint64_t seed = 7;
    double peaks[LAYERS * LAYERS], probes[CORNERS * LAYERS];
    for (int layer = 0; layer < LAYERS; layer++) {
        for (int row = 0; row < LAYERS; row++)
            peaks[row * LAYERS + layer] = layer == 0 || layer == row;
        for (int row = 0; row < CORNERS; row++)
            probes[row * LAYERS + layer] = (2 * row + 1) >> layer & 1;
    }
    for (int round = 0; round < 20; round++) {
        draw_masters(b, &seed, LAYERS, true);
        fit(b, &(fcv_fit_locations){peaks, probes, CORNERS}, 1);
        assert_true(distance_at(b, probes + (CORNERS - 1 - round) * LAYERS) <= b->worst.at_probes + SAMPLING_ERROR);
    }
}

static void a_midpoint_in_one_master_only_is_stored(void **state)
{
    bench *b = *state;
    for (int moved = 0; moved < 2; moved++) {
        assert_int_equal(fcv_layers_reset(&b->source, 2, NULL), FCV_OK);
        fcv_outline *base = b->source.outlines, *deltas = base + 1;
        fcv_outline_move_to(base, (fcv_point){0, 0});
        fcv_outline_quadratic_to(base, (fcv_point){0, 100}, (fcv_point){100, 100});
        fcv_outline_quadratic_to(base, (fcv_point){200, 100}, (fcv_point){200, 0});
        fcv_outline_move_to(deltas, (fcv_point){0, 0});
        fcv_outline_quadratic_to(deltas, (fcv_point){0, 0}, (fcv_point){10 + 5.0 * moved, 0});
        fcv_outline_quadratic_to(deltas, (fcv_point){20, 0}, (fcv_point){20, 0});
        fcv_layers_close(&b->source);
        fit(b, &(fcv_fit_locations){(double[]){1, 0, 1, 1}, NULL, 0}, 1);
        assert_int_equal(b->spline.count, 4 + moved);
    }
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(hard_curves_meet_the_tolerance_without_doubled_points),
        TEST(any_curve_meets_the_tolerance),
        TEST(ovals_keep_their_extremes_and_stay_convex),
        TEST(a_circle_is_eight_points_off_the_curve),
        TEST(small_slanted_joins_stay_smooth),
        TEST(raised_quadratics_come_back_as_they_were),
        TEST(a_tolerance_too_fine_names_the_closest_fit),
        TEST(earlier_glyphs_and_place_make_no_difference),
        TEST(masters_meet_the_tolerance_and_twice_it_between),
        TEST(errors_do_not_pile_up_over_many_axes),
        TEST(a_midpoint_in_one_master_only_is_stored),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
