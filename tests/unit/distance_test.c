#include "bezier/planar.h"
#include "outline/distance.h"
#include "sampling.h"

#define PRECISION 0.001

static fcv_point random_point(uint64_t *seed, double reach)
{
    double x = random_between(seed, -reach, reach);
    return (fcv_point){x, random_between(seed, -reach, reach)};
}

/* One contour of a line, a quadratic and a cubic, anywhere, loops and all. */
static void add_random_contour(fcv_outline *outline, uint64_t *seed)
{
    for (int verb = FCV_MOVE; verb <= FCV_CUBIC; verb++) {
        fcv_point points[3];
        for (int i = 0; i < 3; i++)
            points[i] = random_point(seed, 100);
        fcv_outline_add(outline, verb, points);
    }
}

static fcv_distance measured(const fcv_outline *one, const fcv_outline *other)
{
    fcv_ruler ruler = {0};
    fcv_distance distance;
    assert_int_equal(fcv_outline_distance(&ruler, one, other, PRECISION, 0, &distance, NULL), FCV_OK);
    assert_true(distance.lower <= distance.upper && distance.upper <= distance.lower + PRECISION);
    fcv_ruler_release(&ruler);
    return distance;
}

static void add_polygon(fcv_outline *outline, const fcv_point *corners, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fcv_outline_add(outline, i ? FCV_LINE : FCV_MOVE, &corners[i]);
}

static void agrees_with_samples_for_near_and_far_shapes(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int round = 0; round < 60; round++) {
        fcv_outline a = {0}, b = {0};
        add_random_contour(&a, &seed);
        fcv_outline_append(&b, &a);
        for (size_t i = 0; i < b.point_count; i++)
            b.points[i] = fcv_add(b.points[i], random_point(&seed, round % 2 ? 1 : 80));
        fcv_distance distance = measured(&a, &b);
        double sampled = sampled_distance(&a, &b, 2000);
        assert_true(distance.upper >= sampled - 0.002);
        assert_true(distance.lower <= sampled + (round % 2 ? 0.02 : 0.4)); /* samples can miss a sharp peak */
        assert_near(fcv_length(fcv_subtract(distance.at[0], distance.at[1])), distance.lower, 1e-9);
        fcv_outline_release(&a);
        fcv_outline_release(&b);
    }
}

static void ignores_direction_degree_and_cuts(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int round = 0; round < 100; round++) {
        fcv_outline a = {0}, b = {0};
        add_random_contour(&a, &seed);
        add_random_contour(&a, &seed);
        for (fcv_walk walk = fcv_walk_start(&a); fcv_walk_next(&walk);) {
            fcv_point cubic[4], head[4];
            fcv_planar_elevate(walk.segment.points, walk.segment.degree, cubic);
            fcv_planar_split(cubic, 3, random_between(&seed, 0, 1), head, cubic);
            if (walk.first)
                fcv_outline_move_to(&b, head[0]);
            fcv_outline_add(&b, FCV_CUBIC, head + 1);
            fcv_outline_add(&b, FCV_CUBIC, cubic + 1);
        }
        fcv_outline_reverse(&b);
        assert_true(measured(&a, &b).lower == 0);
        fcv_outline_release(&a);
        fcv_outline_release(&b);
    }
}

static void finds_a_farthest_point_inside_a_line(void **state)
{
    (void)state;
    fcv_outline posts = {0}, bridged = {0};
    add_polygon(&posts, (fcv_point[]){{0, 0}, {0, 50}}, 2);
    add_polygon(&posts, (fcv_point[]){{70, 0}, {70, 50}}, 2);
    fcv_outline_append(&bridged, &posts);
    add_polygon(&bridged, (fcv_point[]){{-10, 20}, {73, 20}}, 2);
    fcv_distance distance = measured(&posts, &bridged);
    assert_near(distance.upper, 35, PRECISION);
    assert_int_equal(distance.side, 1);
    assert_near(distance.at[1].x, 35, PRECISION);
    assert_near(distance.at[0].y, 20, 1e-6);
    fcv_outline_release(&posts);
    fcv_outline_release(&bridged);
}

static void an_empty_shape_is_infinitely_far(void **state)
{
    (void)state;
    fcv_outline empty = {0}, line = {0};
    add_polygon(&line, (fcv_point[]){{0, 0}, {0, 50}}, 2);
    assert_true(measured(&empty, &empty).upper == 0);
    assert_true(isinf(measured(&empty, &line).lower));
    assert_int_equal(measured(&empty, &line).side, 1);
    fcv_outline_release(&line);
}

/* Work that grew with the square of the size would pass FCV_MAX_DISTANCE_WORK here. */
static void measures_a_huge_glyph_in_shuffled_order(void **state)
{
    (void)state;
    enum { SIDE = 150, COUNT = SIDE * SIDE };
    fcv_outline shapes[2] = {{0}, {0}};
    for (long i = 0; i < 2 * COUNT; i++) {
        long side = i % 2, cell = i / 2 * (side ? 7919 : 4001) % COUNT, row = cell / SIDE;
        double x = (double)(cell % SIDE) * 20, y = (double)row * 20, lift = side ? (cell == 777 ? 3 : 0.5) : 0;
        add_polygon(&shapes[side], (fcv_point[]){{x, y}, {x + 8, y}, {x + 4, y + 8 + lift}}, 3);
    }
    assert_near(measured(&shapes[0], &shapes[1]).upper, 3, PRECISION);
    fcv_outline_release(&shapes[0]);
    fcv_outline_release(&shapes[1]);
}

static void the_quick_test_is_sound_and_sharp(void **state)
{
    (void)state;
    uint64_t seed = 3;
    fcv_ruler ruler = {0};
    for (int round = 0; round < 500; round++) {
        fcv_segment whole = {3, {{0, 0}, {100, 0}, {200, 100}, {200, 200}}}, parts[2] = {{3, {{0, 0}}}, {3, {{0, 0}}}};
        for (int i = 1; i < 3; i++)
            whole.points[i] = fcv_add(whole.points[i], random_point(&seed, 60));
        fcv_planar_split(whole.points, 3, random_between(&seed, 0.1, 0.9), parts[0].points, parts[1].points);
        for (int i = 0; i < 4; i++)
            parts[i / 2].points[1 + i % 2] = fcv_add(parts[i / 2].points[1 + i % 2], random_point(&seed, 3));
        fcv_chain one = {&whole, 1}, other = {parts, 2};
        fcv_distance distance;
        double bound = 0;
        assert_int_equal(fcv_chain_distance(&ruler, one, other, 1e-5, 0, &distance, NULL), FCV_OK);
        assert_false(fcv_chains_within(one, other, distance.lower * 0.999, NULL));
        assert_true(fcv_chains_within(one, other, distance.upper * 1.01, &bound));
        assert_true(bound >= distance.lower && bound <= distance.upper * 1.01);
    }
    fcv_ruler_release(&ruler);
}

static void a_straight_cubic_is_its_line_unless_it_overshoots(void **state)
{
    (void)state;
    fcv_segment line = {1, {{0, 0}, {900, 0}}}, slow = {3, {{0, 0}, {0, 0}, {10, 0}, {900, 0}}};
    fcv_segment beyond = {3, {{0, 0}, {300, 0}, {1200, 0}, {900, 0}}};
    assert_true(fcv_chains_within((fcv_chain){&slow, 1}, (fcv_chain){&line, 1}, 1e-6, NULL));
    assert_false(fcv_chains_within((fcv_chain){&beyond, 1}, (fcv_chain){&line, 1}, 10, NULL));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_samples_for_near_and_far_shapes),
        cmocka_unit_test(ignores_direction_degree_and_cuts),
        cmocka_unit_test(finds_a_farthest_point_inside_a_line),
        cmocka_unit_test(an_empty_shape_is_infinitely_far),
        cmocka_unit_test(measures_a_huge_glyph_in_shuffled_order),
        cmocka_unit_test(the_quick_test_is_sound_and_sharp),
        cmocka_unit_test(a_straight_cubic_is_its_line_unless_it_overshoots),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
