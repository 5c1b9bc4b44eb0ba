/* A rasterizer and an empty outline for each test. */
#ifndef FCV_TESTS_RASTER_FIXTURE_H
#define FCV_TESTS_RASTER_FIXTURE_H

#include "unit.h"

#include "raster_reference.h"
#include "raster_shapes.h"
#include "shapes.h"

typedef struct fixture {
    fcv_rasterizer *rasterizer;
    fcv_outline outline;
    fcv_bitmap bitmap;
    reference_errors errors;
    uint64_t seed;
} fixture;

static inline int set_up(void **state)
{
    fixture *f = *state = reference_need(calloc(1, sizeof *f));
    f->rasterizer = reference_need(fcv_rasterizer_new());
    return 0;
}

static inline int tear_down(void **state)
{
    fixture *f = *state;
    fcv_rasterizer_free(f->rasterizer);
    fcv_outline_release(&f->outline);
    free(f);
    return 0;
}

#define raster_test(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

static inline void draw(fixture *f, fcv_transform transform, const fcv_pixel_box *clip)
{
    assert_true(fcv_rasterize_transformed(f->rasterizer, &f->outline, &transform, clip, &f->bitmap, NULL) == FCV_OK);
}

/* The pixel above and right of (x, y); 0 outside the bitmap. */
static inline int pixel_at(const fcv_bitmap *bitmap, int x, int y)
{
    int column = x - bitmap->left, row = bitmap->top - 1 - y;
    bool inside = column >= 0 && column < bitmap->width && row >= 0 && row < bitmap->height;
    return inside ? bitmap->pixels[row * bitmap->stride + column] : 0;
}

static inline fcv_transform random_transform(uint64_t *seed, double scale)
{
    double values[6];
    for (int i = 0; i < 6; i++)
        values[i] = i < 4 ? random_between(seed, -scale, scale) : random_between(seed, -100, 100);
    return (fcv_transform){values[0], values[1], values[2], values[3], values[4], values[5]};
}

#endif
