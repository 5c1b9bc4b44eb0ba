/* Whether pixels have their true coverage. */
#include "raster_fixture.h"

#include <fontcurve/font.h>

#include "raster/rasterizer.h"

static void check(fixture *f, fcv_transform transform, fcv_fill_rule rule)
{
    fcv_rasterizer_set_fill_rule(f->rasterizer, rule);
    draw(f, transform, NULL);
    reference_compare(&f->outline, &transform, rule, &f->bitmap, 1, &f->errors);
    assert_near(f->errors.worst, 0, 2);
}

static void check_mean(const fixture *f)
{
    assert_true(f->errors.edge_pixels > 1000);
    assert_near(f->errors.edge_total / (double)f->errors.edge_pixels, 0, 0.35);
}

static void edges_on_pixel_borders_give_whole_pixels(void **state)
{
    fixture *f = *state;
    add_rectangle(&f->outline, -2, -1, 3, 2);
    draw(f, FCV_IDENTITY, NULL);
    uint8_t full[15];
    memset(full, 255, sizeof full);
    assert_true(same_bitmaps(&f->bitmap, &(fcv_bitmap){full, 5, 3, 5, -2, 2}));
}

static void parts_of_pixels_are_their_areas(void **state)
{
    fixture *f = *state;
    add_rectangle(&f->outline, 0.25, 0.5, 2.75, 2);
    uint8_t expected[] = {191, 255, 191, 96, 128, 96};
    for (int turn = 0; turn < 2; turn++) {
        draw(f, FCV_IDENTITY, NULL);
        assert_true(same_bitmaps(&f->bitmap, &(fcv_bitmap){expected, 3, 2, 3, 0, 2}));
        fcv_outline_reverse(&f->outline);
    }
}

/* Each pair of rectangles meets in the pixel at (1, 0), where adding signed areas would go wrong. */
static void contours_that_meet_in_a_pixel_count_once(void **state)
{
    static const struct {
        double left, right, other_left, other_right;
        int non_zero, even_odd;
    } cases[] = {
        {0, 1.5, 1.5, 3, 255, 255},  /* a shared edge */
        {0, 1.5, 3, 1.5, 255, 255},  /* the same in opposite directions */
        {0, 1.5, 0, 1.5, 128, 0},    /* twice the same */
        {0, 1.5, 1.5, 0, 0, 0},      /* and undone */
        {0, 1.5, 0, 1.25, 128, 64},  /* one within the other */
        {0, 1.25, 3, 1.5, 191, 191}, /* apart, in opposite directions */
    };
    fixture *f = *state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fcv_outline_clear(&f->outline);
        add_rectangle(&f->outline, cases[i].left, 0, cases[i].right, 1);
        add_rectangle(&f->outline, cases[i].other_left, 0, cases[i].other_right, 1);
        check(f, FCV_IDENTITY, FCV_FILL_NON_ZERO);
        assert_int_equal(pixel_at(&f->bitmap, 1, 0), cases[i].non_zero);
        check(f, FCV_IDENTITY, FCV_FILL_EVEN_ODD);
        assert_int_equal(pixel_at(&f->bitmap, 1, 0), cases[i].even_odd);
    }
}

static void random_shapes_are_exact_under_both_rules(void **state)
{
    fixture *f = *state;
    for (int i = 0; i < 600; i++) {
        make_shape(&f->outline, &f->seed, i, 1 << (i / 4 % 5));
        check(f, FCV_IDENTITY, i % 3 ? FCV_FILL_NON_ZERO : FCV_FILL_EVEN_ODD);
    }
    check_mean(f);
}

static void large_and_transformed_shapes_are_exact(void **state)
{
    fixture *f = *state;
    for (int i = 0; i < 48; i++) {
        make_shape(&f->outline, &f->seed, i, 1);
        check(f, random_transform(&f->seed, i < 6 ? 500 : 20), FCV_FILL_NON_ZERO);
    }
    check_mean(f);
}

static void a_curve_may_lie_on_itself_cut_otherwise(void **state)
{
    fixture *f = *state;
    fcv_point curve[4] = {{0, 0}, {30, 2}, {-8, 25}, {20, 20}}, head[4], tail[4];
    fcv_planar_split(curve, 3, 0.37, head, tail);
    for (int side = -1; side <= 1; side += 2) {
        fcv_outline_clear(&f->outline);
        fcv_outline_move_to(&f->outline, curve[0]);
        fcv_outline_add(&f->outline, FCV_CUBIC, curve + 1);
        fcv_outline_line_to(&f->outline, (fcv_point){-5, 25});
        fcv_outline_move_to(&f->outline, curve[0]);
        fcv_outline_add(&f->outline, FCV_CUBIC, head + 1);
        fcv_outline_add(&f->outline, FCV_CUBIC, tail + 1);
        fcv_outline_line_to(&f->outline, (fcv_point){10 + side * 20, 10 - side * 20});
        check(f, FCV_IDENTITY, FCV_FILL_NON_ZERO);
        check(f, FCV_IDENTITY, FCV_FILL_EVEN_ODD);
    }
}

static void dots_smaller_than_a_pixel_keep_their_area(void **state)
{
    fixture *f = *state;
    fcv_point centre = {0.5, 0.5};
    for (int tenths = 1; tenths <= 5; tenths++) {
        double radius = tenths / 10.0;
        fcv_outline_clear(&f->outline);
        fcv_outline_move_to(&f->outline, on_circle(centre, radius, 0));
        add_arc(&f->outline, centre, radius, 0, 2 * HALF_TURN, 4);
        draw(f, FCV_IDENTITY, NULL);
        assert_near(pixel_at(&f->bitmap, 0, 0), 255 * HALF_TURN * radius * radius, 0.7);
    }
}

/* Far more chains stand on the sweep line than in any glyph, and more arcs than fit one batch. */
static void a_comb_of_many_crossed_teeth_is_exact(void **state)
{
    enum { TEETH = 20000 };
    fixture *f = *state;
    for (int i = 0; i < TEETH; i++) {
        double left = (i * 7919 % TEETH) / 2.0, reach = random_between(&f->seed, 1, 2);
        add_rectangle(&f->outline, left, -reach, left + 0.125, 2 + reach);
    }
    add_rectangle(&f->outline, 0, 1, TEETH / 2.0, 1.5);
    draw(f, FCV_IDENTITY, NULL);
    for (int x = 0; x < TEETH / 2; x++) {
        assert_int_equal(pixel_at(&f->bitmap, x, 0), 64);
        assert_int_equal(pixel_at(&f->bitmap, x, 1), 159);
    }
}

static void the_sample_typeface_is_exact(void **state)
{
    static const char *const paths[] = {FONTS_DIR "/Sample.otf", FONTS_DIR "/Sample.ttf",
                                        FONTS_DIR "/SampleVariable.otf"};
    fixture *f = *state;
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        fcv_font *font = reference_need(fcv_font_open(paths[i], 0, NULL));
        for (unsigned glyph = 0; glyph < fcv_font_glyph_count(font); glyph++) {
            fcv_outline *outline = reference_need(fcv_font_load_outline(font, glyph, NULL));
            fcv_outline_clear(&f->outline);
            fcv_outline_append(&f->outline, outline);
            fcv_outline_free(outline);
            double scale = random_between(&f->seed, 6, 30) / fcv_font_units_per_em(font);
            check(f, (fcv_transform){.xx = scale, .yy = scale}, FCV_FILL_NON_ZERO);
        }
        fcv_font_free(font);
    }
    check_mean(f);
}

static void the_vector_kernel_gives_the_plain_bytes(void **state)
{
    if (fcv_cpu_simd() == FCV_SIMD_NONE)
        skip();
    fixture *f = *state;
    fcv_rasterizer *plain = reference_need(fcv_rasterizer_new_for(FCV_SIMD_NONE));
    assert_int_equal(first_difference(f->rasterizer, plain, 1000), -1);
    fcv_rasterizer_free(plain);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        raster_test(edges_on_pixel_borders_give_whole_pixels),
        raster_test(parts_of_pixels_are_their_areas),
        raster_test(contours_that_meet_in_a_pixel_count_once),
        raster_test(random_shapes_are_exact_under_both_rules),
        raster_test(large_and_transformed_shapes_are_exact),
        raster_test(a_curve_may_lie_on_itself_cut_otherwise),
        raster_test(dots_smaller_than_a_pixel_keep_their_area),
        raster_test(a_comb_of_many_crossed_teeth_is_exact),
        raster_test(the_sample_typeface_is_exact),
        raster_test(the_vector_kernel_gives_the_plain_bytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
