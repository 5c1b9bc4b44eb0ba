#include "outline/overlap.h"
#include "shapes.h"

static const fcv_point ORIGIN = {0, 0};

/* Empties the outline. */
static bool overlaps(fcv_outline *outline)
{
    fcv_overlap_finder finder = {0};
    bool found, reversed;
    assert_int_equal(fcv_outline_overlaps(&finder, outline, &found, NULL), FCV_OK);
    fcv_outline_reverse(outline);
    assert_int_equal(fcv_outline_overlaps(&finder, outline, &reversed, NULL), FCV_OK);
    assert_true(found == reversed);
    fcv_overlap_finder_release(&finder);
    fcv_outline_release(outline);
    return found;
}

static void nested_contours_must_alternate(void **state)
{
    (void)state;
    fcv_outline outline = {0};
    assert_false(overlaps(&outline));
    for (int directions = 0; directions < 4; directions++) {
        add_circle(&outline, ORIGIN, 300, 1);
        add_circle(&outline, ORIGIN, 290, directions & 1 ? 1 : -1);
        add_circle(&outline, ORIGIN, 100, directions & 2 ? 1 : -1);
        assert_true(overlaps(&outline) == (directions != 2));
    }
}

static void separate_contours_must_agree(void **state)
{
    (void)state;
    fcv_outline outline = {0};
    for (int direction = -1; direction <= 1; direction += 2) {
        add_rectangle(&outline, 0, 0, 100, 500);
        add_circle(&outline, (fcv_point){50, 600}, 60, direction);
        assert_true(overlaps(&outline) == (direction < 0));
    }
}

static void touching_is_not_overlapping(void **state)
{
    (void)state;
    fcv_outline outline = {0};
    for (int depth = 0; depth < 2; depth++) {
        add_rectangle(&outline, 0, 0, 100, 500);
        add_rectangle(&outline, 100 - depth, 200, 300, 250);
        assert_true(overlaps(&outline) == depth);
        add_circle(&outline, ORIGIN, 200, 1);
        add_circle(&outline, on_circle(ORIGIN, 300 - depth, 0.3), 100, 1);
        assert_true(overlaps(&outline) == depth);
    }
}

static void a_contour_can_cross_itself(void **state)
{
    (void)state;
    fcv_outline outline = {0};
    add_polygon(&outline, (fcv_point[]){{0, 0}, {100, 100}, {100, 0}, {0, 100}}, 4);
    assert_true(overlaps(&outline));
    fcv_outline_move_to(&outline, ORIGIN);
    fcv_outline_cubic_to(&outline, (fcv_point){500, 300}, (fcv_point){-200, 300}, (fcv_point){300, 0});
    assert_true(overlaps(&outline));
}

static bool note_fault(void *faults, const fcv_cell *cell)
{
    if (cell->area > 0.01)
        *(unsigned *)faults |= cell->winding[0] == 1 ? 1u : cell->winding[0] == -1 ? 2u : 3u;
    return true;
}

static void the_screen_clears_nothing_that_a_sweep_faults(void **state)
{
    (void)state;
    fcv_overlap_finder finder = {.screen = fcv_overlap_screen_new()};
    fcv_outline outline = {0};
    uint64_t seed = 1;
    int cleared = 0;
    for (int round = 0; round < 30000; round++) {
        fcv_outline_clear(&outline);
        add_scribble(&outline, &seed, 2, 3, ORIGIN, round % 3 ? 400 : 4, round % 3 ? 1 : 100);
        if (round % 2)
            add_scribble(&outline, &seed, 2, 2, (fcv_point){150, 150}, 100, 1);
        if (!fcv_overlap_screen_clears(finder.screen, &outline))
            continue;
        unsigned faults = 0;
        fcv_fill_sweep_clear(&finder.sweep);
        assert_int_equal(fcv_fill_sweep_add_outline(&finder.sweep, &outline, 0, 0.002, &finder.polygons, NULL), FCV_OK);
        assert_int_equal(fcv_fill_sweep_run(&finder.sweep, note_fault, &faults, NULL), FCV_OK);
        assert_int_not_equal(faults, 3);
        cleared++;
    }
    assert_true(cleared > 2000);
    fcv_outline_release(&outline);
    fcv_overlap_finder_release(&finder);
}

/* A sweep that looked at every tooth at every height would take billions of steps. */
static void a_huge_comb_is_followed_to_its_last_tooth(void **state)
{
    (void)state;
    fcv_outline outline = {0};
    for (int crossed = 0; crossed < 2; crossed++) {
        fcv_outline_move_to(&outline, (fcv_point){0, -10});
        for (int i = 0; i < 30000; i++) {
            fcv_outline_line_to(&outline, (fcv_point){i, 0});
            fcv_outline_line_to(&outline, (fcv_point){i + 0.5, 10000 + i});
        }
        fcv_outline_line_to(&outline, (fcv_point){30000, -10});
        if (crossed)
            add_rectangle(&outline, 30010, 39000, 29999, 39500);
        assert_true(overlaps(&outline) == crossed);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nested_contours_must_alternate),
        cmocka_unit_test(separate_contours_must_agree),
        cmocka_unit_test(touching_is_not_overlapping),
        cmocka_unit_test(a_contour_can_cross_itself),
        cmocka_unit_test(the_screen_clears_nothing_that_a_sweep_faults),
        cmocka_unit_test(a_huge_comb_is_followed_to_its_last_tooth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
