/* Seeded outlines for the tests of the rasterizer. Needs nothing but the library's outlines. */
#ifndef FCV_TESTS_RASTER_SHAPES_H
#define FCV_TESTS_RASTER_SHAPES_H

#include <string.h>

#include <fontcurve/raster.h>

#include "outline/outline.h"
#include "unit/random.h"

/* With a `step`, points fall on a coarse grid, and so on each other, on other edges and on the borders of pixels. */
static inline fcv_point random_point(uint64_t *seed, double size, double step)
{
    double x = random_between(seed, 0, size), y = random_between(seed, 0, size);
    return step > 0 ? (fcv_point){floor(x / step) * step, floor(y / step) * step} : (fcv_point){x, y};
}

/* Up to three contours that cross themselves and each other at will. */
static inline void add_tangle(fcv_outline *outline, uint64_t *seed, double size, double step)
{
    for (int contours = (int)random_between(seed, 1, 4); contours > 0; contours--) {
        fcv_outline_move_to(outline, random_point(seed, size, step));
        for (int segments = (int)random_between(seed, 2, 7); segments > 0; segments--) {
            fcv_point points[3];
            for (int i = 0; i < 3; i++)
                points[i] = random_point(seed, size, step);
            fcv_outline_add(outline, (int)random_between(seed, FCV_LINE, FCV_CUBIC + 1), points);
        }
    }
}

/* A contour that goes once around `centre`, between `radius` / 2 and `radius` from it, in either direction. */
static inline void add_blob(fcv_outline *outline, uint64_t *seed, fcv_point centre, double radius)
{
    int degree = (int)random_between(seed, FCV_LINE, FCV_CUBIC + 1), count = degree * (int)random_between(seed, 5, 12);
    double turn = (random_between(seed, 0, 1) < 0.5 ? 8 : -8) * atan(1) / count;
    fcv_point start = {centre.x + radius, centre.y}, points[3];
    fcv_outline_move_to(outline, start);
    for (int i = 1; i <= count; i++) {
        fcv_point offset =
            fcv_scale((fcv_point){cos(i * turn), sin(i * turn)}, random_between(seed, radius / 2, radius));
        points[(i - 1) % degree] = i < count ? fcv_add(centre, offset) : start;
        if (i % degree == 0)
            fcv_outline_add(outline, degree, points);
    }
}

/* Blobs that lie apart, nest, graze or overlap, as the contours of a glyph do. */
static inline void add_blobs(fcv_outline *outline, uint64_t *seed, double size)
{
    for (int count = (int)random_between(seed, 1, 4); count > 0; count--) {
        fcv_point centre = random_point(seed, size, 0);
        double radius = random_between(seed, size / 10, size / 3);
        add_blob(outline, seed, centre, radius);
        if (random_between(seed, 0, 1) < 0.5)
            add_blob(outline, seed, centre, radius * random_between(seed, 0.2, 0.6));
    }
}

/* Replaces the outline with one of each kind in turn. */
static inline void make_shape(fcv_outline *outline, uint64_t *seed, int number, double size)
{
    fcv_outline_clear(outline);
    if (number % 2)
        add_blobs(outline, seed, size);
    else
        add_tangle(outline, seed, size, number % 4 ? size / 4 : 0);
}

static inline bool same_bitmaps(const fcv_bitmap *a, const fcv_bitmap *b)
{
    if (a->width != b->width || a->height != b->height || a->left != b->left || a->top != b->top)
        return false;
    for (int y = 0; y < a->height; y++)
        if (memcmp(a->pixels + y * a->stride, b->pixels + y * b->stride, a->width) != 0)
            return false;
    return true;
}

/* Draws `count` shapes from 2 to 700 pixels with both rasterizers. Returns the first that differs or fails, or -1. */
static inline int first_difference(fcv_rasterizer *one, fcv_rasterizer *other, int count)
{
    fcv_outline outline = {0};
    uint64_t seed = 7;
    int found = -1;
    for (int i = 0; i < count && found < 0; i++) {
        make_shape(&outline, &seed, i, 1);
        double scale = 2 * pow(350, random_between(&seed, 0, 1));
        fcv_bitmap a, b;
        if (fcv_rasterize(one, &outline, scale, &a, NULL) != FCV_OK ||
            fcv_rasterize(other, &outline, scale, &b, NULL) != FCV_OK || !same_bitmaps(&a, &b))
            found = i;
    }
    fcv_outline_release(&outline);
    return found;
}

#endif
