/* Exact elevation, and merging into integer cubics. Distances are checked by sampling. */
#include <string.h>

#include "fit/compact.h"
#include "fit/elevate.h"
#include "sampling.h"
#include "shapes.h"

enum { EDGES = 3000 };

/* What sampling may add to a distance, for shapes of up to 1000 units. */
static const double SAG = 0.02;

typedef struct fixture {
    fcv_compactor *compactor;
    fcv_layers source, result;
    fcv_outline *in;
    double bound;
} fixture;

static int set_up(void **state)
{
    fixture *f = *state = calloc(1, sizeof *f);
    assert_non_null(f);
    f->compactor = fcv_compactor_new();
    assert_int_equal(fcv_layers_reset(&f->source, 1, NULL), FCV_OK);
    f->in = f->source.outlines;
    return 0;
}

static int tear_down(void **state)
{
    fixture *f = *state;
    fcv_compactor_free(f->compactor);
    fcv_layers_release(&f->source);
    fcv_layers_release(&f->result);
    free(f);
    return 0;
}

/* Compacts, and checks what always holds. */
static const fcv_outline *compact(fixture *f, double tolerance)
{
    assert_int_equal(fcv_compact_layers(f->compactor, &f->source, tolerance, &f->result, &f->bound, NULL), FCV_OK);
    const fcv_outline *out = f->result.outlines;
    assert_true(f->bound <= tolerance);
    assert_true(sampled_distance(f->in, out, EDGES) <= f->bound + SAG);
    assert_int_equal(fcv_outline_contour_count(out), fcv_outline_contour_count(f->in));
    assert_null(memchr(out->verbs, FCV_QUADRATIC, out->verb_count));
    for (size_t i = 0; i < out->point_count; i++)
        assert_true(out->points[i].x == floor(out->points[i].x) && out->points[i].y == floor(out->points[i].y));
    return out;
}

/* A smooth convex loop as TrueType would hold it: `count` integer controls around a tilted ellipse. */
static void add_loop(fcv_outline *outline, double width, double height, double tilt, int count)
{
    fcv_point before = {0, 0};
    for (int i = 0; i <= count + 1; i++) {
        fcv_point p = on_circle((fcv_point){0, 0}, 1, (i % count + 0.5) * 2 * HALF_TURN / count);
        p = (fcv_point){round(width * p.x + tilt * height * p.y), round(height * p.y)};
        if (i == 1)
            fcv_outline_move_to(outline, fcv_midpoint(before, p));
        else if (i > 1)
            fcv_outline_quadratic_to(outline, before, fcv_midpoint(before, p));
        before = p;
    }
}

static void a_round_shape_takes_a_cubic_between_extremes(void **state)
{
    fixture *f = *state;
    for (int count = 8; count <= 32; count *= 2) {
        fcv_outline_clear(f->in);
        add_loop(f->in, 300, 400, 0, count);
        const fcv_outline *out = compact(f, 2);
        fcv_box before = fcv_outline_bounds(f->in), after = fcv_outline_bounds(out);
        assert_int_equal(out->point_count, 13);
        assert_memory_equal(&before, &after, sizeof before);
        assert_true(f->bound <= fmax(1.5 * sampled_distance(f->in, out, EDGES), 0.75));
        assert_near(fcv_outline_area(out) / fcv_outline_area(f->in), 1, 0.01);
        for (size_t i = 0; i < 12; i += 3) {
            fcv_point start = fcv_subtract(out->points[i + 1], out->points[i]);
            fcv_point end = fcv_subtract(out->points[i + 3], out->points[i + 2]);
            assert_true(start.x * start.y == 0 && end.x * end.y == 0);
        }
    }
}

static void slanted_loops_get_no_kinks_or_bumps(void **state)
{
    fixture *f = *state;
    uint64_t seed = 7;
    for (int round = 0; round < 40; round++) {
        double width = random_between(&seed, 60, 400), height = random_between(&seed, 60, 400);
        fcv_outline_clear(f->in);
        add_loop(f->in, width, height, random_between(&seed, -0.5, 0.5), 6 + round % 7);
        const fcv_outline *out = compact(f, round % 2 ? 1 : 2);
        size_t count = out->point_count - 1;
        assert_int_equal(count, 3 * (out->verb_count - 1));
        for (size_t i = 0; i < count; i++) {
            fcv_point in = fcv_subtract(out->points[i], out->points[(i + count - 1) % count]);
            fcv_point on = fcv_subtract(out->points[i + 1], out->points[i]);
            double turn = atan2(fcv_cross(in, on), fcv_dot(in, on)) * 180 / HALF_TURN;
            assert_true(i % 3 ? turn >= 0 : fabs(turn) < 3);
        }
    }
}

static void corners_stay_and_straight_lines_merge(void **state)
{
    fixture *f = *state;
    fcv_outline_move_to(f->in, (fcv_point){50, 0});
    fcv_outline_line_to(f->in, (fcv_point){400, 0});
    fcv_outline_quadratic_to(f->in, (fcv_point){390, 30}, (fcv_point){360, 50});
    fcv_outline_quadratic_to(f->in, (fcv_point){350, 80}, (fcv_point){320, 100});
    fcv_outline_quadratic_to(f->in, (fcv_point){160, 50}, (fcv_point){0, 0});
    const fcv_outline *out = compact(f, 30);
    static const fcv_point corners[] = {{0, 0}, {400, 0}, {360, 50}, {320, 100}};
    int kept = 0;
    for (fcv_walk walk = fcv_walk_start(out); fcv_walk_next(&walk);)
        for (int i = 0; i < 4; i++)
            kept |= fcv_same_point(walk.segment.points[0], corners[i]) << i;
    assert_int_equal(kept, 15);
    assert_int_equal(out->verb_count, 5);
}

static void any_outline_meets_the_tolerance(void **state)
{
    fixture *f = *state;
    uint64_t seed = 11;
    for (int round = 0; round < 150; round++) {
        fcv_outline_clear(f->in);
        double size = exp(random_between(&seed, -1, log(300)));
        fcv_point p[3];
        for (int i = 0; i < 6; i++) {
            for (int k = 0; k < 3; k++) {
                p[k].x = random_between(&seed, 0, size);
                p[k].y = round % 5 ? random_between(&seed, 0, size) : p[k].x;
                p[k] = round % 2 ? p[k] : (fcv_point){floor(p[k].x), floor(p[k].y)};
            }
            fcv_outline_add(f->in, i ? (int)random_between(&seed, 1, 4) : FCV_MOVE, p);
        }
        compact(f, random_between(&seed, 0.71, 4));
    }
}

static void the_result_depends_on_neither_offset_nor_history(void **state)
{
    fixture *f = *state;
    fcv_outline first = {0};
    add_loop(f->in, 231, 187, 0.21, 11);
    fcv_outline_append(&first, compact(f, 1));
    compact(f, 5);
    fcv_transform shift = {1, 0, 0, 1, -12345, 777};
    fcv_outline_transform(f->in, &shift);
    fcv_outline_transform(&first, &shift);
    const fcv_outline *second = compact(f, 1);
    assert_int_equal(second->point_count, first.point_count);
    for (size_t i = 0; i < first.point_count; i++)
        assert_true(fcv_same_point(first.points[i], second->points[i]));
    fcv_outline_release(&first);
}

static void too_fine_a_tolerance_names_one_that_works(void **state)
{
    fixture *f = *state;
    fcv_error error;
    add_rectangle(f->in, 0, 0, 100.42, 100);
    assert_int_equal(fcv_compact_layers(f->compactor, &f->source, 0.1, &f->result, &f->bound, &error),
                     FCV_ERROR_TOLERANCE);
    assert_non_null(strstr(error.message, "closest fit is 0.45"));
    compact(f, f->bound);
    assert_near(f->bound, 0.42, 1e-9);
}

static void layers_are_elevated_alike_but_not_compacted(void **state)
{
    fixture *f = *state;
    assert_int_equal(fcv_layers_reset(&f->source, 2, NULL), FCV_OK);
    f->source.regions[1] = 5;
    for (int layer = 0; layer < 2; layer++) {
        add_loop(&f->source.outlines[layer], layer ? 0 : 100, 70, 0, 5);
        add_rectangle(&f->source.outlines[layer], 0, 0, 10, 20);
    }
    assert_int_equal(fcv_elevate_layers(&f->source, &f->result, NULL), FCV_OK);
    assert_int_equal(f->result.regions[1], 5);
    for (int layer = 0; layer < 2; layer++) {
        fcv_walk before = fcv_walk_start(&f->source.outlines[layer]),
                 after = fcv_walk_start(&f->result.outlines[layer]);
        while (fcv_walk_next(&before)) {
            assert_true(fcv_walk_next(&after));
            assert_int_equal(after.segment.degree, before.segment.degree == FCV_LINE ? FCV_LINE : FCV_CUBIC);
            fcv_point gap = fcv_subtract(sample_segment(&before.segment, 0.3), sample_segment(&after.segment, 0.3));
            assert_near(fcv_length(gap), 0, 1e-12);
        }
    }
    assert_int_equal(fcv_compact_layers(f->compactor, &f->source, 1, &f->result, &f->bound, NULL),
                     FCV_ERROR_UNSUPPORTED);
}

#define compact_test(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        compact_test(a_round_shape_takes_a_cubic_between_extremes),
        compact_test(slanted_loops_get_no_kinks_or_bumps),
        compact_test(corners_stay_and_straight_lines_merge),
        compact_test(any_outline_meets_the_tolerance),
        compact_test(the_result_depends_on_neither_offset_nor_history),
        compact_test(too_fine_a_tolerance_names_one_that_works),
        compact_test(layers_are_elevated_alike_but_not_compacted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
