/* Our reader of glyf and gvar against FreeType's, and the choice of the deltas that gvar stores. */
#include "unit/unit.h"

#include <string.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_MULTIPLE_MASTERS_H

#include "font/font.h"
#include "truetype/inference.h"

/* FreeType rounds to whole pixels' 64ths, so it is asked for this many of them to a unit. */
enum { FINE = 1024 };

static void check_font(const char *path, double share, double margin)
{
    FT_Library library;
    FT_Face face;
    assert_int_equal(FT_Init_FreeType(&library), 0);
    assert_int_equal(FT_New_Face(library, path, 0, &face), 0);
    fcv_font *font = fcv_font_open(path, 0, NULL);
    assert_non_null(font);
    double values[FCV_MAX_AXES] = {0};
    FT_Fixed fixed[FCV_MAX_AXES];
    for (unsigned i = 0; i < fcv_font_axis_count(font); i++) {
        const fcv_axis *axis = fcv_font_axis(font, i);
        values[i] = axis->minimum + share * (axis->maximum - axis->minimum);
        fixed[i] = (FT_Fixed)(values[i] * 65536);
    }
    fcv_location location;
    fcv_font_locate(font, values, &location);
    assert_int_equal(fcv_font_move(font, &location, NULL), FCV_OK);
    if (fcv_font_axis_count(font))
        assert_int_equal(FT_Set_Var_Design_Coordinates(face, fcv_font_axis_count(font), fixed), 0);
    FT_Size_RequestRec size = {FT_SIZE_REQUEST_TYPE_SCALES, FINE << 16, FINE << 16, 0, 0};
    assert_int_equal(FT_Request_Size(face, &size), 0);

    fcv_loader *loader = fcv_loader_new(font, NULL);
    fcv_outline outline = {0};
    for (unsigned glyph = 0; glyph < fcv_font_glyph_count(font); glyph++) {
        double advance;
        assert_int_equal(fcv_loader_load(loader, glyph, &outline, &advance, NULL), FCV_OK);
        assert_int_equal(FT_Load_Glyph(face, glyph, FT_LOAD_NO_HINTING), 0);
        const FT_Outline *theirs = &face->glyph->outline;
        assert_int_equal(fcv_loader_points(loader)->count, theirs->n_points);
        assert_near(advance, (double)face->glyph->metrics.horiAdvance / FINE, 1);
        for (int i = 0; i < theirs->n_points; i++) {
            fcv_point ours = {0, 0};
            assert_true(fcv_loader_find_point(loader, (size_t)i, &ours));
            assert_near(ours.x, (double)theirs->points[i].x / FINE, margin);
            assert_near(ours.y, (double)theirs->points[i].y / FINE, margin);
        }
    }
    fcv_outline_release(&outline);
    fcv_loader_free(loader);
    fcv_font_free(font);
    FT_Done_FreeType(library);
}

static void components_are_placed_as_freetype_places_them(void **state)
{
    (void)state;
    check_font(FONTS_DIR "/Sample.ttf", 0, 0.002);
    check_font(FONTS_DIR "/edge/components.ttf", 0, 0.002);
    check_font(FONTS_DIR "/edge/contours.ttf", 0, 0.002);
}

static void variations_apply_as_in_freetype(void **state)
{
    (void)state;
    /* FreeType rounds each varied component offset to a whole unit. */
    for (int step = 0; step <= 8; step++) {
        check_font(FONTS_DIR "/SampleVariable.ttf", step / 8.0, 0.55);
        check_font(FONTS_DIR "/edge/variable_components.ttf", step / 8.0, 1.05);
    }
}

static void inference_restores_the_deltas_left_out(void **state)
{
    (void)state;
    enum { MOST = 40 };
    uint64_t seed = 8;
    size_t points_seen = 0, points_kept = 0;
    for (int trial = 0; trial < 2000; trial++) {
        fcv_point points[MOST], deltas[MOST], restored[MOST];
        bool touched[MOST];
        size_t count = (size_t)random_between(&seed, 1, MOST);
        for (size_t i = 0; i < count; i++) {
            points[i] = (fcv_point){floor(random_between(&seed, 0, 6)), floor(random_between(&seed, 0, 6))};
            deltas[i] = (fcv_point){points[i].x * (trial % 3), random_between(&seed, 0, 1) < 0.9 ? trial % 2 : 7};
        }
        fcv_choose_touched(&(fcv_varied_contour){points, 1, count, deltas, touched});
        for (size_t i = 0; i < count; i++) {
            restored[i] = touched[i] ? deltas[i] : (fcv_point){0, 0};
            points_kept += touched[i];
        }
        fcv_infer_deltas(&(fcv_varied_contour){points, 1, count, restored, touched});
        for (size_t i = 0; i < count; i++)
            assert_near(fcv_length(fcv_subtract(restored[i], deltas[i])), 0, 1e-9);
        points_seen += count;
    }
    assert_true(points_kept < points_seen / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(components_are_placed_as_freetype_places_them),
        cmocka_unit_test(variations_apply_as_in_freetype),
        cmocka_unit_test(inference_restores_the_deltas_left_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
