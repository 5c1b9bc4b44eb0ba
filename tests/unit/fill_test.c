#include <fontcurve/limits.h>

#include "outline/fill.h"
#include "shapes.h"

static const fcv_point ORIGIN = {0, 0};

typedef struct fills {
    fcv_fill_meter meter;
    fcv_ruler ruler;
    fcv_outline one, other;
} fills;

static int set_up(void **state)
{
    *state = test_calloc(1, sizeof(fills));
    return 0;
}

static int tear_down(void **state)
{
    fills *it = *state;
    fcv_fill_meter_release(&it->meter);
    fcv_ruler_release(&it->ruler);
    fcv_outline_release(&it->one);
    fcv_outline_release(&it->other);
    test_free(it);
    return 0;
}

static void clear(fills *it)
{
    fcv_outline_clear(&it->one);
    fcv_outline_clear(&it->other);
}

static double area(fills *it)
{
    double value;
    assert_int_equal(fcv_fill_difference(&it->meter, &it->one, &it->other, &value, NULL), FCV_OK);
    return value;
}

static double distance(fills *it)
{
    fcv_distance found;
    assert_int_equal(fcv_fill_distance(&it->meter, &it->ruler, &it->one, &it->other, 0.002, &found, NULL), FCV_OK);
    return found.lower;
}

static void overlaps_count_once(void **state)
{
    fills *it = *state;
    add_rectangle(&it->one, 0, 0, 100, 100);
    add_rectangle(&it->one, 50, 50, 150, 150);
    assert_near(area(it), 17500, 1e-6);
    add_rectangle(&it->other, 150, 0, 0, 150);
    assert_near(area(it), 5000, 1e-6);
    assert_near(distance(it), 50, 0.01);
}

/* The non-zero rule, by counting the edges of polygons that cross a ray. */
static bool is_ink(const fcv_outline *outline, fcv_point at)
{
    int winding = 0;
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);) {
        fcv_point a = fcv_subtract(walk.segment.points[0], at), b = fcv_subtract(walk.segment.points[1], at);
        if ((a.y > 0) != (b.y > 0) && (fcv_cross(a, b) > 0) == (b.y > 0))
            winding += b.y > 0 ? 1 : -1;
    }
    return winding != 0;
}

static void tangles_agree_with_sampling(void **state)
{
    enum { SAMPLES = 46368, STRIDE = 28657 }; /* a Fibonacci lattice, which follows no edge */
    fills *it = *state;
    uint64_t seed = 2;
    for (int round = 0; round < 40; round++) {
        double cells = round % 2 ? 4 : 100;
        clear(it);
        for (int i = 0; i < 4; i++)
            add_scribble(i % 2 ? &it->one : &it->other, &seed, 6, 1, ORIGIN, cells, 100 / cells);
        int differing = 0;
        for (long i = 0; i < SAMPLES; i++) {
            fcv_point at = {100 * ((double)i + 0.3) / SAMPLES, 100 * ((double)(i * STRIDE % SAMPLES) + 0.6) / SAMPLES};
            differing += is_ink(&it->one, at) != is_ink(&it->other, at);
        }
        assert_near(area(it), 10000.0 * differing / SAMPLES, 25);
    }
}

static void how_a_tangle_is_drawn_makes_no_difference(void **state)
{
    fills *it = *state;
    uint64_t seed = 3;
    for (int round = 0; round < 120; round++) {
        clear(it);
        for (int i = 0; i < 2; i++)
            add_scribble(&it->one, &seed, 4, 1 + round % 3, ORIGIN, round % 2 ? 4 : 400, round % 2 ? 100 : 1);
        add_recut(&it->other, &it->one, 0.37);
        fcv_outline_reverse(&it->other);
        assert_near(area(it), 0, round % 3 ? 5 : 1e-6);
        assert_near(distance(it), 0, 0.01);
    }
}

static void hidden_edges_are_no_boundary(void **state)
{
    fills *it = *state;
    const fcv_point tee[] = {{0, 0}, {100, 0}, {100, 200}, {300, 200}, {300, 250}, {100, 250}, {100, 500}, {0, 500}};
    for (int start = 0; start <= 100;
         start += 50) { /* the bar is flush with the stem's far side, inside it, abutting */
        clear(it);
        add_rectangle(&it->one, 0, 0, 100, 500);
        add_rectangle(&it->one, start, 200, 300, 250);
        add_rectangle(&it->one, 400, 0, 500, 100);
        add_rectangle(&it->one, 500, 0, 400, 100); /* cancels the one before */
        add_polygon(&it->other, tee, 8);
        assert_near(distance(it), 0, 0.001);
        it->other.points[3].x += 7;
        assert_near(distance(it), 7, 0.01);
    }
}

static void merged_circles_are_the_same_shape(void **state)
{
    fills *it = *state;
    const fcv_point right = {200, 0};
    const double third = 2 * HALF_TURN / 3;
    add_circle(&it->one, ORIGIN, 200, 1);
    add_circle(&it->one, right, 200, 1);
    fcv_outline_move_to(&it->other, on_circle(ORIGIN, 200, third / 2));
    add_arc(&it->other, ORIGIN, 200, third / 2, 2.5 * third, 11);
    add_arc(&it->other, right, 200, -third, third, 11);
    assert_near(distance(it), 0, 0.01);
    add_circle(&it->other, (fcv_point){100, 0}, 10, -1);
    assert_near(distance(it), hypot(100 * sqrt(3), 10), 0.01); /* from the side of the hole to where the circles meet */
}

static void a_shared_curve_cut_differently_is_hidden(void **state)
{
    fills *it = *state;
    fcv_outline disc = {0};
    add_circle(&disc, ORIGIN, 100, 1);
    add_circle(&it->one, ORIGIN, 300, 1);
    add_circle(&it->one, ORIGIN, 100, -1);
    add_recut(&it->one, &disc, 0.37);
    add_circle(&it->other, ORIGIN, 300, 1);
    assert_near(distance(it), 0, 0.01);
    fcv_outline_release(&disc);
}

static void a_curve_that_doubles_back_is_no_boundary(void **state)
{
    fills *it = *state;
    for (int size = 100; size <= 3200; size *= 2) {
        fcv_outline spur = {0};
        fcv_outline_move_to(&spur, ORIGIN);
        fcv_outline_quadratic_to(&spur, (fcv_point){-0.2 * size, 0.9 * size}, (fcv_point){-size, 0.4 * size});
        fcv_outline_quadratic_to(&spur, (fcv_point){-0.2 * size, 0.9 * size}, ORIGIN);
        clear(it);
        add_rectangle(&it->one, 0, 0, 100, 100);
        add_recut(&it->one, &spur, 0.37);
        add_rectangle(&it->other, 0, 0, 100, 100);
        assert_near(distance(it), 0, 0.01);
        fcv_outline_release(&spur);
    }
}

static void a_needle_is_boundary_to_its_tip(void **state)
{
    fills *it = *state;
    for (int degrees = 1; degrees < 100; degrees *= 3) {
        double lean = 100 * tan(degrees * HALF_TURN / 360);
        clear(it);
        add_rectangle(&it->one, 0, 0, 1000, 100);
        add_rectangle(&it->other, 0, 0, 1000, 100);
        fcv_outline_move_to(&it->other, (fcv_point){600, 100});
        fcv_outline_quadratic_to(&it->other, (fcv_point){500 + lean, 100}, (fcv_point){500, 200});
        fcv_outline_quadratic_to(&it->other, (fcv_point){500 - lean, 100}, (fcv_point){400, 100});
        fcv_outline_close(&it->other);
        assert_near(distance(it), 100, 0.01);
    }
}

static void too_many_crossings_fail(void **state)
{
    fills *it = *state;
    for (int i = 0; i < 600; i++) {
        add_rectangle(&it->one, 2 * i, -1, 2 * i + 1, 1201);
        add_rectangle(&it->other, -1, 2 * i, 1201, 2 * i + 1);
    }
    double value;
    assert_true(4 * 600 * 600 > FCV_MAX_EDGE_CROSSINGS);
    assert_int_equal(fcv_fill_difference(&it->meter, &it->one, &it->other, &value, NULL), FCV_ERROR_LIMIT);
}

#define FILL_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        FILL_TEST(overlaps_count_once),
        FILL_TEST(tangles_agree_with_sampling),
        FILL_TEST(how_a_tangle_is_drawn_makes_no_difference),
        FILL_TEST(hidden_edges_are_no_boundary),
        FILL_TEST(merged_circles_are_the_same_shape),
        FILL_TEST(a_shared_curve_cut_differently_is_hidden),
        FILL_TEST(a_curve_that_doubles_back_is_no_boundary),
        FILL_TEST(a_needle_is_boundary_to_its_tip),
        FILL_TEST(too_many_crossings_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
