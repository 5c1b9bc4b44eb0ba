/* Shapes whose differences are known. */
#include "compare/gauge.h"
#include "shapes.h"

static const fcv_point ORIGIN = {0, 0};

/* Empties the outlines. */
static fcv_glyph_comparison compare(fcv_outline *one, fcv_outline *other, fcv_compare_by by)
{
    fcv_gauge gauge = {.by = by, .tolerance = 1, .join_reach = 1};
    fcv_deviation deviation;
    assert_int_equal(fcv_gauge_deviation(&gauge, one, other, 0, &deviation, NULL), FCV_OK);
    fcv_glyph_comparison found = {.deviation = deviation.distance, .at = {deviation.at[0], deviation.at[1]}};
    assert_int_equal(fcv_gauge_details(&gauge, one, other, &found, NULL), FCV_OK);
    fcv_gauge_release(&gauge);
    fcv_outline_release(one);
    fcv_outline_release(other);
    return found;
}

static void offset_squares(void **state)
{
    fcv_outline one = {0}, other = {0};
    add_rectangle(&one, 0, 0, 100, 100);
    add_rectangle(&other, 3, 4, 103, 104);
    fcv_glyph_comparison found = compare(&one, &other, *(fcv_compare_by *)*state);
    assert_near(found.deviation, 5, 0.01);
    assert_near(found.area, 2 * (10000 - 97 * 96), 1e-6);
    assert_int_equal(found.changes, FCV_CHANGE_BOUNDS);
}

static void concentric_circles(void **state)
{
    fcv_outline one = {0}, other = {0};
    add_circle(&one, ORIGIN, 300, 1);
    add_circle(&other, ORIGIN, 300.75, 1);
    fcv_outline_transform(&other, &(fcv_transform){cos(1), sin(1), -sin(1), cos(1), 0, 0});
    fcv_glyph_comparison found = compare(&one, &other, *(fcv_compare_by *)*state);
    assert_near(found.deviation, 0.75, 0.01);
    assert_near(found.area, HALF_TURN * (300.75 * 300.75 - 300 * 300), 3);
    assert_int_equal(found.changes, 0);
}

static void a_narrow_spike(void **state)
{
    fcv_outline one = {0}, other = {0};
    add_rectangle(&one, 0, 0, 1000, 100);
    fcv_outline_move_to(&other, (fcv_point){437.4, 100});
    fcv_outline_quadratic_to(&other, (fcv_point){437.3, 180}, (fcv_point){437.2, 100});
    for (int i = 0; i < 4; i++)
        fcv_outline_line_to(&other, one.points[(i + 3) % 4]);
    fcv_glyph_comparison found = compare(&one, &other, *(fcv_compare_by *)*state);
    assert_near(found.deviation, 40, 0.01);
    assert_near(found.at[0].y, 100, 1e-6);
    assert_near(found.at[1].x, 437.3, 0.01);
    assert_near(found.area, 0.2 * 40 * 2 / 3, 0.3);
}

static void a_missing_counter(void **state)
{
    fcv_outline one = {0}, other = {0};
    add_circle(&one, ORIGIN, 300, 1);
    add_circle(&one, (fcv_point){30, 40}, 120, -1);
    add_circle(&other, ORIGIN, 300, 1);
    fcv_glyph_comparison found = compare(&one, &other, *(fcv_compare_by *)*state);
    assert_near(found.deviation, 300 - (120 - 50), 0.01);
    assert_near(found.area, HALF_TURN * 120 * 120, 5);
    assert_int_equal(found.changes, FCV_CHANGE_CONTOURS);
}

static void a_counter_turned_around(void **state)
{
    fcv_compare_by by = *(fcv_compare_by *)*state;
    fcv_outline one = {0}, other = {0};
    for (int direction = -1; direction <= 1; direction += 2) {
        add_circle(direction < 0 ? &one : &other, ORIGIN, 300, 1);
        add_circle(direction < 0 ? &one : &other, ORIGIN, 120, direction);
    }
    fcv_glyph_comparison found = compare(&one, &other, by);
    assert_near(found.deviation, by == FCV_COMPARE_BY_FILL ? 180 : 0, 0.01);
    assert_int_equal(found.changes, by == FCV_COMPARE_BY_FILL ? 0 : FCV_CHANGE_DIRECTION | FCV_CHANGE_FILL);
}

static void the_way_of_drawing_does_not_count(void **state)
{
    fcv_outline one = {0}, other = {0}, reordered = {0};
    add_circle(&one, ORIGIN, 300, 1);
    add_rectangle(&one, 50, -50, -50, 50);
    add_rectangle(&one, 900, 900, 900, 900);
    add_rectangle(&reordered, -50, 50, 50, -50);
    add_circle(&reordered, ORIGIN, 300, 1);
    add_recut(&other, &reordered, 0.3);
    fcv_outline_release(&reordered);
    fcv_glyph_comparison found = compare(&one, &other, *(fcv_compare_by *)*state);
    assert_near(found.deviation, 0, 0.001);
    assert_int_equal(found.changes, 0);
}

static void a_smooth_join_that_bends_is_a_kink(void **state)
{
    for (int rise = 0; rise <= 3; rise++) {
        fcv_outline outlines[2] = {{0}, {0}};
        for (int side = 0; side < 2; side++) {
            fcv_outline_move_to(&outlines[side], ORIGIN);
            fcv_outline_line_to(&outlines[side], (fcv_point){100, 0});
            fcv_outline_quadratic_to(&outlines[side], (fcv_point){140, side * rise}, (fcv_point){140, 90});
        }
        assert_int_equal(compare(&outlines[0], &outlines[1], *(fcv_compare_by *)*state).kinks, rise == 3);
    }
}

static void a_blank_glyph_is_as_far_as_the_other_is_large(void **state)
{
    fcv_outline one = {0}, other = {0};
    assert_near(compare(&one, &other, *(fcv_compare_by *)*state).deviation, 0, 0);
    add_rectangle(&other, 10, 10, 40, 50);
    assert_near(compare(&one, &other, *(fcv_compare_by *)*state).deviation, 50, 0);
}

static fcv_compare_by curves = FCV_COMPARE_BY_CURVES, fill = FCV_COMPARE_BY_FILL;

#define BOTH_WAYS(test)                                                                                                \
    {#test " by curves", test, NULL, NULL, &curves},                                                                   \
    {                                                                                                                  \
#test " by fill", test, NULL, NULL, &fill                                                                      \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        BOTH_WAYS(offset_squares),
        BOTH_WAYS(concentric_circles),
        BOTH_WAYS(a_narrow_spike),
        BOTH_WAYS(a_missing_counter),
        BOTH_WAYS(a_counter_turned_around),
        BOTH_WAYS(the_way_of_drawing_does_not_count),
        BOTH_WAYS(a_smooth_join_that_bends_is_a_kink),
        BOTH_WAYS(a_blank_glyph_is_as_far_as_the_other_is_large),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
