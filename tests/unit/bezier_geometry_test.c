/* Measures, hulls, conics, intersections and approximations, against dense samples. */
#include <stdlib.h>

#include "curves.h"

enum { SAMPLES = 1000, MOST_FOUND = 4096 };

static const double PI = 3.14159265358979323846;

static fcv_vector cross(fcv_vector a, fcv_vector b)
{
    return (fcv_vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static void measures_match_samples(fcv_bezier *curve, uint64_t *seed)
{
    fcv_vector low, high, target = random_vector(seed, fcv_bezier_dimensions(curve));
    fcv_vector least = reference_at(curve, 0), most = least, before = least;
    double nearest = apart(reference_at(curve, fcv_bezier_nearest(curve, target)), target), length = 0;
    fcv_bezier_bounds(curve, &low, &high);
    for (int i = 0; i <= 4 * SAMPLES; i++) {
        fcv_vector p = reference_at(curve, (1 - cos(PI * i / (4 * SAMPLES))) / 2);
        least = (fcv_vector){fmin(least.x, p.x), fmin(least.y, p.y), fmin(least.z, p.z)};
        most = (fcv_vector){fmax(most.x, p.x), fmax(most.y, p.y), fmax(most.z, p.z)};
        assert_true(apart(p, target) >= nearest - 1e-12);
        length += apart(before, p);
        before = p;
    }
    assert_at(low, least, 1e-4);
    assert_at(high, most, 1e-4);
    assert_near(fcv_bezier_length(curve), length, 1e-5 * length);
}

static void inflections_are_where_samples_change_their_turn(fcv_bezier *curve, uint64_t *seed)
{
    (void)seed;
    double found[3 * FCV_MAX_DEGREE], before = 0, h = 1e-4;
    size_t count = fcv_bezier_inflections(curve, found, 3 * FCV_MAX_DEGREE), next = 0;
    bool can_inflect = fcv_bezier_dimensions(curve) == 2 && fcv_bezier_degree(curve) > 1;
    for (int i = 0; i <= SAMPLES && can_inflect; i++) {
        double t = (double)i / SAMPLES;
        fcv_vector p = reference_at(curve, t);
        double turn = cross(mix(p, 1, reference_at(curve, t - h), -1), mix(reference_at(curve, t + h), 1, p, -1)).z;
        if (turn * before < 0) {
            assert_true(next < count);
            assert_near(found[next++], t, 1.1 / SAMPLES);
        }
        before = turn;
    }
    assert_int_equal(next, count);
}

static void degenerate_curves_have_no_false_features(void **state)
{
    (void)state;
    double t = -1;
    fcv_bezier *cusp = PLANE_CURVE(xy(0, 0), xy(3, 3), xy(0, 3), xy(3, 0));
    fcv_bezier *straight = PLANE_CURVE(xy(0.1, 0.3), xy(0.7, 2.1), xy(0.2, 0.6), xy(1.1, 3.3));
    fcv_bezier *still = PLANE_CURVE(xy(0, 0), xy(0, 0), xy(3, 4), xy(3, 4)),
               *point = PLANE_CURVE(xy(1, 1), xy(1, 1), xy(1, 1));
    fcv_bezier *tilted = fcv_bezier_new(3, (fcv_vector[]){{0, 0, 0}, {1, 1, 3}, {2, -1, 0}, {3, 0, 3}}, NULL, 4, NULL);
    assert_int_equal(fcv_bezier_inflections(cusp, NULL, 0) + fcv_bezier_inflections(straight, NULL, 0), 0);
    assert_int_equal(fcv_bezier_extremes(cusp, 0, NULL, 0), 0);
    assert_near(fcv_bezier_length(cusp), 6 * sqrt(2) - 3, 1e-11);
    assert_true(isnan(fcv_bezier_curvature(cusp, 0.5)));
    assert_at(fcv_bezier_tangent(still, 0), xy(0.6, 0.8), 1e-15);
    assert_at(fcv_bezier_tangent(still, 1), xy(0.6, 0.8), 1e-15);
    assert_at(fcv_bezier_tangent(point, 0.5), ORIGIN, 0);
    assert_near(fcv_bezier_length(point), 0, 0);
    assert_int_equal(fcv_bezier_inflections(tilted, &t, 1), 1);
    assert_near(t, 0.5, 1e-12);
    fcv_bezier *made[] = {cusp, straight, still, point, tilted};
    for (size_t i = 0; i < 5; i++)
        fcv_bezier_free(made[i]);
}

typedef struct hull_check {
    const fcv_bezier *curve;
    int faces, edges;
    uint64_t corners;
} hull_check;

static void assert_behind(const fcv_bezier *curve, fcv_vector corner, fcv_vector outward)
{
    for (int i = 0; i <= fcv_bezier_degree(curve); i++)
        assert_true(dot(mix(fcv_bezier_point(curve, i), 1, corner, -1), outward) <= 1e-9);
    for (int i = 0; i <= 16; i++)
        assert_true(dot(mix(reference_at(curve, i / 16.0), 1, corner, -1), outward) <= 1e-9);
}

static void check_face(void *context, const int *corners, int count)
{
    hull_check *check = context;
    check->faces++;
    check->edges += count;
    for (int i = 0; i < count; i++) {
        fcv_vector a = fcv_bezier_point(check->curve, corners[i]);
        fcv_vector edge = mix(fcv_bezier_point(check->curve, corners[(i + 1) % count]), 1, a, -1);
        fcv_vector next = mix(fcv_bezier_point(check->curve, corners[(i + 2) % count]), 1, a, -1);
        check->corners |= (uint64_t)1 << corners[i];
        assert_behind(check->curve, a,
                      cross(edge, fcv_bezier_dimensions(check->curve) == 2 ? (fcv_vector){0, 0, 1} : next));
    }
}

static void the_hull_is_closed_and_holds_the_curve(fcv_bezier *curve, uint64_t *seed)
{
    (void)seed;
    hull_check check = {.curve = curve};
    fcv_bezier_hull(curve, check_face, &check);
    if (fcv_bezier_dimensions(curve) == 2 || fcv_bezier_degree(curve) < 3)
        assert_int_equal(check.faces, 1);
    else
        assert_int_equal(__builtin_popcountll(check.corners) - check.edges / 2 + check.faces, 2);
}

static void the_hull_of_a_lattice_has_only_true_corners(void **state)
{
    (void)state;
    fcv_vector lattice[27];
    for (int i = 0; i < 27; i++) {
        div_t rows = div(i, 3), layers = div(rows.quot, 3);
        lattice[i] = (fcv_vector){rows.rem * 0.1, layers.rem * 0.1, layers.quot * 0.1};
    }
    static const int cases[][4] = {{3, 27, 6, 24}, {2, 27, 1, 4}, {3, 3, 1, 2}}; /* dimensions, points, faces, edges */
    for (int i = 0; i < 3; i++) {
        fcv_bezier *curve = fcv_bezier_new(cases[i][0], lattice, NULL, (size_t)cases[i][1], NULL);
        hull_check check = {.curve = curve};
        fcv_bezier_hull(curve, check_face, &check);
        assert_int_equal(check.faces, cases[i][2]);
        assert_int_equal(check.edges, cases[i][3]);
        fcv_bezier_free(curve);
    }
}

static void arcs_are_exact_and_conics_known(void **state)
{
    (void)state;
    for (int eighths = -8; eighths <= 8; eighths += eighths == -1 ? 2 : 1) {
        double sweep = eighths * PI / 4;
        fcv_bezier *arc = fcv_bezier_new_arc((fcv_point){1, -2}, 5, 1, sweep, NULL);
        assert_at(reference_at(arc, 1), xy(1 + 5 * cos(1 + sweep), -2 + 5 * sin(1 + sweep)), 1e-13);
        assert_near(fcv_bezier_length(arc), 5 * fabs(sweep), 1e-10);
        for (int i = 0; i <= 20; i++) {
            assert_near(apart(reference_at(arc, i / 20.0), xy(1, -2)), 5, 1e-13);
            assert_near(fcv_bezier_curvature(arc, i / 20.0), copysign(0.2, sweep), 1e-12);
        }
        fcv_bezier_free(arc);
    }
    static const double weights[][3] = {{1, 0.5, 1}, {1, 1, 1}, {1, 2, 1}, {1, 2, 9}, {1, 3, 9}, {1, 4, 9}};
    for (int i = 0; i < 6; i++) {
        fcv_bezier *conic = fcv_bezier_new(2, (fcv_vector[]){{0, 0, 0}, {1, 1, 0}, {2, 0, 0}}, weights[i], 3, NULL);
        assert_int_equal(fcv_bezier_conic(conic), FCV_CONIC_ELLIPSE + i % 3);
        fcv_bezier_free(conic);
    }
}

typedef struct findings {
    fcv_vector items[MOST_FOUND];
    size_t count;
} findings;

static void add_vertex(void *context, fcv_vector vertex)
{
    findings *found = context;
    assert_true(found->count < MOST_FOUND);
    found->items[found->count++] = vertex;
}

static void add_pair(void *context, double t, double u)
{
    add_vertex(context, xy(t, u));
}

static void no_line_crosses_the_curve_more_than_its_polygon(fcv_bezier *curve, uint64_t *seed)
{
    fcv_vector a = reference_at(curve, random_between(seed, 0, 1)),
               b = random_vector(seed, fcv_bezier_dimensions(curve));
    fcv_vector normal = xy(a.y - b.y, b.x - a.x);
    findings found = {.count = 0};
    assert_int_equal(fcv_bezier_intersect_line(curve, a, b, add_pair, &found, NULL), FCV_OK);
    for (size_t i = 0; i < found.count; i++)
        assert_at(reference_at(curve, found.items[i].x), mix(a, 1 - found.items[i].y, b, found.items[i].y), 1e-11);
    size_t by_curve = 0, by_polygon = 0;
    double level = dot(a, normal);
    for (int i = 0; i < SAMPLES; i++)
        by_curve += (dot(reference_at(curve, (double)i / SAMPLES), normal) < level) !=
                    (dot(reference_at(curve, (i + 1.0) / SAMPLES), normal) < level);
    for (int i = 0; i < fcv_bezier_degree(curve); i++)
        by_polygon +=
            (dot(fcv_bezier_point(curve, i), normal) < level) != (dot(fcv_bezier_point(curve, i + 1), normal) < level);
    assert_int_equal(found.count, fcv_bezier_dimensions(curve) == 2 ? by_curve : 1);
    assert_true(found.count <= by_polygon);
}

static void a_planted_crossing_is_found_once(fcv_bezier *curve, uint64_t *seed)
{
    fcv_bezier *other = random_curve(seed, 4, fcv_bezier_dimensions(curve) % 2 + 2);
    fcv_vector planted = ORIGIN;
    planted.x = random_between(seed, 0, 1);
    planted.y = random_between(seed, 0, 1);
    fcv_vector d = mix(reference_at(curve, planted.x), 1, reference_at(other, planted.y), -1);
    assert_int_equal(fcv_bezier_transform(other, (double[]){1, 0, 0, d.x, 0, 1, 0, d.y, 0, 0, 1, d.z}, NULL), FCV_OK);
    findings found = {.count = 0};
    assert_int_equal(fcv_bezier_intersect(curve, other, add_pair, &found, NULL), FCV_OK);
    int matches = 0;
    for (size_t i = 0; i < found.count; i++) {
        assert_at(reference_at(curve, found.items[i].x), reference_at(other, found.items[i].y), 1e-11);
        matches += apart(found.items[i], planted) < 1e-6;
    }
    assert_int_equal(matches, 1);
    fcv_bezier_free(other);
}

/* Frees both curves. Gives -1 for an overlap. */
static int meetings(fcv_bezier *one, fcv_bezier *other)
{
    findings found = {.count = 0};
    fcv_status status = fcv_bezier_intersect(one, other, add_pair, &found, NULL);
    fcv_bezier_free(one);
    fcv_bezier_free(other);
    assert_true(status == FCV_OK || status == FCV_ERROR_ARGUMENT);
    return status == FCV_OK ? (int)found.count : -1;
}

static fcv_bezier *arch(void)
{
    return PLANE_CURVE(xy(0, 0), xy(1, 2), xy(2, 0));
}

static void touches_count_once_and_overlaps_are_refused(void **state)
{
    (void)state;
    assert_int_equal(meetings(arch(), PLANE_CURVE(xy(0, 2), xy(1, 0), xy(2, 2))), 1);
    assert_int_equal(meetings(arch(), PLANE_CURVE(xy(-1, 1), xy(2.3, 1))), 1);
    assert_int_equal(meetings(arch(), PLANE_CURVE(xy(-1, 1.000001), xy(2.3, 1.000001))), 0);
    assert_int_equal(meetings(arch(), PLANE_CURVE(xy(-1, 0.999999), xy(2.3, 0.999999))), 2);
    assert_int_equal(meetings(arch(), PLANE_CURVE(xy(0, 0), xy(1, 3), xy(2, 0))), 2);
    assert_int_equal(meetings(arch(), PLANE_CURVE(xy(2, 0), xy(3, -2), xy(4, -6))), 1);
    assert_int_equal(meetings(arch(), PLANE_CURVE(xy(1, 1), xy(1, 1))), 1);
    assert_int_equal(meetings(arch(), PLANE_CURVE(xy(1, 1), xy(2, 1), xy(3, -3))), -1);
    assert_int_equal(meetings(PLANE_CURVE(xy(0, -1), xy(1, 1), xy(2, -1), xy(3, 1)), PLANE_CURVE(xy(-1, 0), xy(5, 0))),
                     1);
    assert_int_equal(meetings(PLANE_CURVE(xy(0, 0), xy(9, 12), xy(-5, -8), xy(4, 4)),
                              PLANE_CURVE(xy(0, 3), xy(12, 2), xy(-8, 2), xy(4, 0))),
                     9);
}

static double farthest_from(const findings *points, const findings *line)
{
    double farthest = 0;
    for (size_t i = 0, k = 0; i < points->count; i++) {
        double nearest = INFINITY;
        for (size_t tried = 1; tried < line->count && nearest > farthest; tried++) {
            fcv_vector a = line->items[k], edge = mix(line->items[k + 1], 1, a, -1), p = points->items[i];
            double t = fmin(fmax(dot(mix(p, 1, a, -1), edge) / (dot(edge, edge) + 1e-300), 0), 1);
            nearest = fmin(nearest, apart(p, mix(a, 1, edge, t)));
            k = nearest > farthest ? (k + 1) % (line->count - 1) : k;
        }
        farthest = fmax(farthest, nearest);
    }
    return farthest;
}

static void add_piece(void *context, const fcv_bezier *piece)
{
    findings *found = context;
    assert_false(fcv_bezier_is_rational(piece));
    if (found->count)
        assert_at(fcv_bezier_point(piece, 0), found->items[found->count - 1], 0);
    for (int i = 0; i <= 64; i++)
        add_vertex(found, reference_at(piece, i / 64.0));
}

static void simpler_curves_stay_within_the_tolerance(fcv_bezier *curve, uint64_t *seed)
{
    static findings exact, simple;
    double tolerance = random_between(seed, 0.02, 0.3);
    exact.count = 0;
    for (int i = 0; i <= SAMPLES; i++)
        add_vertex(&exact, reference_at(curve, (1 - cos(PI * i / SAMPLES)) / 2));
    for (int degree = 1; degree <= 3; degree++) {
        simple.count = 0;
        assert_int_equal(degree == 1 ? fcv_bezier_flatten(curve, tolerance, add_vertex, &simple, NULL)
                                     : fcv_bezier_approximate(curve, degree, tolerance, add_piece, &simple, NULL),
                         FCV_OK);
        assert_true(fmax(farthest_from(&exact, &simple), farthest_from(&simple, &exact)) <= tolerance + 1e-3);
    }
}

static void a_quarter_circle_takes_one_cubic(void **state)
{
    (void)state;
    findings found = {.count = 0};
    fcv_bezier *arc = fcv_bezier_new_arc((fcv_point){0, 0}, 1000, 0, PI / 2, NULL);
    assert_int_equal(fcv_bezier_approximate(arc, 3, 1, add_piece, &found, NULL), FCV_OK);
    assert_int_equal(found.count, 65);
    assert_int_equal(fcv_bezier_flatten(arc, 1e-13, add_vertex, &found, NULL), FCV_ERROR_TOLERANCE);
    fcv_bezier_free(arc);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        curve_test(measures_match_samples, 2),
        curve_test(inflections_are_where_samples_change_their_turn, 2),
        cmocka_unit_test(degenerate_curves_have_no_false_features),
        curve_test(the_hull_is_closed_and_holds_the_curve, 3),
        cmocka_unit_test(the_hull_of_a_lattice_has_only_true_corners),
        cmocka_unit_test(arcs_are_exact_and_conics_known),
        curve_test(no_line_crosses_the_curve_more_than_its_polygon, 2),
        curve_test(a_planted_crossing_is_found_once, 3),
        cmocka_unit_test(touches_count_once_and_overlaps_are_refused),
        curve_test(simpler_curves_stay_within_the_tolerance, 1),
        cmocka_unit_test(a_quarter_circle_takes_one_cubic),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
