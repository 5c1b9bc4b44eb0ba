#include "unit.h"

#include "outline/flatten.h"
#include "raster_shapes.h"
#include "shapes.h"

static double distance_to_line(fcv_point p, fcv_point a, fcv_point b)
{
    double length = hypot(b.x - a.x, b.y - a.y);
    double t = length > 0 ? ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / (length * length) : 0;
    return fcv_length(fcv_subtract(p, fcv_lerp(a, b, fmin(fmax(t, 0), 1))));
}

static double distance_to_polygon(fcv_point p, const fcv_polygons *polygons, size_t polygon)
{
    double nearest = INFINITY;
    for (size_t i = polygon ? polygons->ends[polygon - 1] : 0; i + 1 < polygons->ends[polygon]; i++)
        nearest = fmin(nearest, distance_to_line(p, polygons->points[i], polygons->points[i + 1]));
    return nearest;
}

static void polygons_are_closed_and_within_the_tolerance(void **state)
{
    (void)state;
    fcv_outline outline = {0};
    fcv_polygons polygons = {0};
    uint64_t seed = 1;
    double worst = 0;
    for (int i = 0; i < 60; i++) {
        make_shape(&outline, &seed, i, 100);
        assert_int_equal(fcv_outline_flatten(&outline, 0.25, &polygons, NULL), FCV_OK);
        assert_int_equal(polygons.count, fcv_outline_contour_count(&outline));
        for (size_t k = 0, begin = 0; k < polygons.count; begin = polygons.ends[k++])
            assert_true(fcv_same_point(polygons.points[begin], polygons.points[polygons.ends[k] - 1]));
        for (fcv_walk walk = fcv_walk_start(&outline); fcv_walk_next(&walk);) {
            for (int step = 0; step <= 50; step++) {
                fcv_point point = fcv_planar_at(walk.segment.points, walk.segment.degree, step / 50.0);
                worst = fmax(worst, distance_to_polygon(point, &polygons, walk.contour));
            }
        }
    }
    assert_true(worst <= 0.25);
    assert_true(worst > 0.2); /* so no points are wasted */
    fcv_polygons_release(&polygons);
    fcv_outline_release(&outline);
}

static void a_straight_curve_that_overshoots_its_end_is_followed(void **state)
{
    (void)state;
    fcv_outline outline = {0};
    fcv_polygons polygons = {0};
    fcv_outline_move_to(&outline, (fcv_point){0, 0});
    fcv_outline_quadratic_to(&outline, (fcv_point){30, 0}, (fcv_point){10, 0});
    assert_int_equal(fcv_outline_flatten(&outline, 0.01, &polygons, NULL), FCV_OK);
    assert_true(distance_to_polygon((fcv_point){18, 0}, &polygons, 0) <= 0.01);
    fcv_polygons_release(&polygons);
    fcv_outline_release(&outline);
}

static void senseless_input_is_refused(void **state)
{
    (void)state;
    fcv_outline outline = {0};
    fcv_polygons polygons = {0};
    fcv_outline_move_to(&outline, (fcv_point){0, 0});
    fcv_outline_quadratic_to(&outline, (fcv_point){500, 900}, (fcv_point){1000, 0});
    assert_int_equal(fcv_outline_flatten(&outline, 0, &polygons, NULL), FCV_ERROR_ARGUMENT);
    assert_int_equal(fcv_outline_flatten(&outline, NAN, &polygons, NULL), FCV_ERROR_ARGUMENT);
    assert_int_equal(fcv_outline_flatten(&outline, 1e-100, &polygons, NULL), FCV_ERROR_TOLERANCE);
    fcv_outline_line_to(&outline, (fcv_point){INFINITY, 0});
    assert_int_equal(fcv_outline_flatten(&outline, 1, &polygons, NULL), FCV_ERROR_ARGUMENT);
    fcv_polygons_release(&polygons);
    fcv_outline_release(&outline);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(polygons_are_closed_and_within_the_tolerance),
        cmocka_unit_test(a_straight_curve_that_overshoots_its_end_is_followed),
        cmocka_unit_test(senseless_input_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
