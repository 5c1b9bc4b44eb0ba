/* Boxes, clipping, the caller's buffer, and what the rasterizer refuses. */
#include "raster_fixture.h"

#include <fontcurve/limits.h>

static fcv_pixel_box random_clip(uint64_t *seed, const fcv_bitmap *around)
{
    fcv_pixel_box clip;
    clip.width = (int)random_between(seed, 0, 2 * around->width + 4);
    clip.height = (int)random_between(seed, 0, around->height + 4);
    clip.left = around->left + (int)random_between(seed, -around->width - 2, around->width);
    clip.top = around->top - (int)random_between(seed, -2, around->height + 2);
    return clip;
}

static void assert_same_within(const fcv_bitmap *a, const fcv_bitmap *b, fcv_pixel_box box)
{
    for (int y = box.top - box.height; y < box.top; y++)
        for (int x = box.left; x < box.left + box.width; x++)
            if (pixel_at(a, x, y) != pixel_at(b, x, y))
                fail_msg("the pixel at %d, %d differs", x, y);
}

static void the_pixel_box_is_tight_and_is_the_bitmaps(void **state)
{
    fixture *f = *state;
    for (int i = 0; i < 300; i++) {
        make_shape(&f->outline, &f->seed, 4 * i + i % 2, 1);
        fcv_transform transform = random_transform(&f->seed, 40);
        fcv_pixel_box box;
        assert_int_equal(fcv_outline_pixel_box(&f->outline, &transform, &box, NULL), FCV_OK);
        draw(f, transform, NULL);
        assert_memory_equal(&box, (&(fcv_pixel_box){f->bitmap.width, f->bitmap.height, f->bitmap.left, f->bitmap.top}),
                            sizeof box);
        fcv_outline_transform(&f->outline, &transform);
        fcv_box bounds = fcv_outline_bounds(&f->outline);
        assert_near(bounds.x_min, box.left + 0.5, 0.5001);
        assert_near(bounds.x_max, box.left + box.width - 0.5, 0.5001);
        assert_near(bounds.y_max, box.top - 0.5, 0.5001);
        assert_near(bounds.y_min, box.top - box.height + 0.5, 0.5001);
    }
}

static void clipping_changes_no_pixel(void **state)
{
    fixture *f = *state;
    fcv_rasterizer *other = reference_need(fcv_rasterizer_new());
    for (int i = 0; i < 200; i++) {
        make_shape(&f->outline, &f->seed, i, 1);
        fcv_transform transform = random_transform(&f->seed, i % 5 ? 30 : 500);
        draw(f, transform, NULL);
        fcv_pixel_box clip = random_clip(&f->seed, &f->bitmap);
        fcv_bitmap part;
        assert_int_equal(fcv_rasterize_transformed(other, &f->outline, &transform, &clip, &part, NULL), FCV_OK);
        assert_same_within(&part, &f->bitmap, clip);
        assert_true(!part.width || (part.left >= clip.left && part.left + part.width <= clip.left + clip.width));
        assert_true(!part.width || (part.top <= clip.top && part.top - part.height >= clip.top - clip.height));
    }
    fcv_rasterizer_free(other);
}

static void a_callers_buffer_is_filled_and_its_gaps_are_left(void **state)
{
    enum { GAP = 3, MARK = 77 };
    fixture *f = *state;
    for (int i = 0; i < 100; i++) {
        make_shape(&f->outline, &f->seed, i, 1);
        fcv_transform transform = random_transform(&f->seed, i % 5 ? 30 : 400);
        draw(f, transform, NULL);
        fcv_pixel_box box = random_clip(&f->seed, &f->bitmap);
        size_t size = (size_t)(box.width + GAP) * box.height + 1;
        fcv_bitmap target = {memset(reference_need(malloc(size)), MARK, size),
                             box.width,
                             box.height,
                             box.width + GAP,
                             box.left,
                             box.top};
        assert_int_equal(fcv_rasterize_into(f->rasterizer, &f->outline, &transform, &target, NULL), FCV_OK);
        draw(f, transform, NULL);
        assert_same_within(&target, &f->bitmap, box);
        for (int row = 0; row < box.height; row++)
            assert_memory_equal(target.pixels + row * target.stride + box.width, ((uint8_t[]){MARK, MARK, MARK}), GAP);
        free(target.pixels);
    }
}

static void a_band_of_a_huge_shape_far_from_the_origin_is_exact(void **state)
{
    fixture *f = *state;
    add_blob(&f->outline, &f->seed, (fcv_point){0, 0}, 1);
    add_tangle(&f->outline, &f->seed, 1, 0);
    fcv_transform transform = {30000, 0, 0, 30000, 1e7 + 0.3, -1e7};
    for (int band = 0; band < 4; band++) {
        draw(f, transform, &(fcv_pixel_box){INT32_MAX, 4, 0, -10000000 + 4000 * band});
        assert_int_equal(f->bitmap.height, 4);
        reference_compare(&f->outline, &transform, FCV_FILL_NON_ZERO, &f->bitmap, 0, &f->errors);
    }
    assert_true(f->errors.edge_pixels > 30);
    assert_near(f->errors.worst, 0, 2);
}

static void assert_empty(fixture *f, double scale)
{
    fcv_pixel_box box;
    fcv_transform transform = {.xx = scale, .yy = scale};
    draw(f, transform, NULL);
    assert_true(same_bitmaps(&f->bitmap, &(fcv_bitmap){0}));
    assert_int_equal(fcv_outline_pixel_box(&f->outline, &transform, &box, NULL), FCV_OK);
    assert_memory_equal(&box, &(fcv_pixel_box){0}, sizeof box);
}

static void outlines_without_area_give_empty_bitmaps(void **state)
{
    fixture *f = *state;
    assert_empty(f, 1);
    fcv_outline_move_to(&f->outline, (fcv_point){3.5, 4.5});
    assert_empty(f, 1);
    fcv_outline_line_to(&f->outline, (fcv_point){3.5, 4.5});
    assert_empty(f, 1);
    add_rectangle(&f->outline, 0, 2, 9, 2);
    assert_empty(f, 1);
    add_rectangle(&f->outline, 0, 0, 9, 9);
    assert_empty(f, 0);
}

/* The rasterizer must also be fit for use afterwards. */
static void assert_refused(fixture *f, double scale, fcv_status status, const char *words)
{
    fcv_error error;
    assert_int_equal(fcv_rasterize(f->rasterizer, &f->outline, scale, &f->bitmap, &error), status);
    assert_non_null(strstr(error.message, words));
    assert_true(!f->bitmap.width && !f->bitmap.height);
    fcv_outline_clear(&f->outline);
    add_rectangle(&f->outline, 0, 0, 1, 1);
    draw(f, FCV_IDENTITY, NULL);
    assert_int_equal(pixel_at(&f->bitmap, 0, 0), 255);
}

static void senseless_input_is_refused(void **state)
{
    fixture *f = *state;
    fcv_outline_line_to(&f->outline, (fcv_point){1, 1});
    assert_refused(f, 1, FCV_ERROR_ARGUMENT, "before its first move");
    assert_refused(f, NAN, FCV_ERROR_ARGUMENT, "not a number");
    fcv_outline_quadratic_to(&f->outline, (fcv_point){1, NAN}, (fcv_point){2, 2});
    assert_refused(f, 1, FCV_ERROR_ARGUMENT, "not a number");

    uint8_t pixels[4];
    assert_int_equal(
        fcv_rasterize_into(f->rasterizer, &f->outline, &FCV_IDENTITY, &(fcv_bitmap){pixels, 2, 2, 1, 0, 0}, NULL),
        FCV_ERROR_ARGUMENT);
    assert_int_equal(
        fcv_rasterize_into(f->rasterizer, &f->outline, &FCV_IDENTITY, &(fcv_bitmap){pixels, 2, -2, 2, 0, 0}, NULL),
        FCV_ERROR_ARGUMENT);
}

static void limits_are_named(void **state)
{
    fixture *f = *state;
    add_rectangle(&f->outline, 0, 0, 1, 1);
    assert_refused(f, 1e200, FCV_ERROR_LIMIT, "from the origin");
    assert_refused(f, 1e6, FCV_ERROR_LIMIT, "65535 pixels");
    add_rectangle(&f->outline, -FCV_MAX_IMAGE_SIDE, 0, 1, 1);
    assert_refused(f, 1, FCV_ERROR_LIMIT, "65535 pixels");
    assert_refused(f, FCV_MAX_IMAGE_SIDE, FCV_ERROR_LIMIT, "1073741824 pixels");
    for (int i = 0; i < 520; i++) {
        add_rectangle(&f->outline, i, -1, i + 0.5, 600);
        add_rectangle(&f->outline, -1, i, 600, i + 0.5);
    }
    assert_refused(f, 0.1, FCV_ERROR_LIMIT, "cross each other");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        raster_test(the_pixel_box_is_tight_and_is_the_bitmaps),
        raster_test(clipping_changes_no_pixel),
        raster_test(a_callers_buffer_is_filled_and_its_gaps_are_left),
        raster_test(a_band_of_a_huge_shape_far_from_the_origin_is_exact),
        raster_test(outlines_without_area_give_empty_bitmaps),
        raster_test(senseless_input_is_refused),
        raster_test(limits_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
