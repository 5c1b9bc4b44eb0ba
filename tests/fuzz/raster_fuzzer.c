/* A byte of settings, a byte of scale, then verbs that are each followed by their points, a byte to a coordinate.
 * Every pixel must be near its true coverage, and the same from the plain kernel. */
#include "fuzz.h"

#include "raster/rasterizer.h"
#include "unit/raster_reference.h"
#include "unit/raster_shapes.h"

enum { MAX_BYTES = 128, MAX_ROWS = 8 };

static void read_outline(const uint8_t *data, const uint8_t *end, int coordinate_mask, fcv_outline *outline)
{
    while (end - data > 6) {
        int verb = outline->verb_count ? *data % 4 : FCV_MOVE;
        fcv_point points[3];
        data++;
        for (int i = 0; i == 0 || i < verb; i++, data += 2)
            points[i] = (fcv_point){data[0] & coordinate_mask, data[1] & coordinate_mask};
        fcv_outline_add(outline, verb, points);
    }
}

static fcv_rasterizer *draw(fcv_simd simd, const fcv_outline *outline, const fcv_transform *transform,
                            fcv_fill_rule rule, fcv_bitmap *bitmap)
{
    fcv_rasterizer *rasterizer = reference_need(fcv_rasterizer_new_for(simd));
    fcv_pixel_box clip = {1 << 20, MAX_ROWS, -(1 << 19), MAX_ROWS / 2};
    fcv_rasterizer_set_fill_rule(rasterizer, rule);
    if (fcv_rasterize_transformed(rasterizer, outline, transform, &clip, bitmap, NULL) != FCV_OK)
        abort();
    return rasterizer;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 2)
        return 0;
    fcv_fill_rule rule = data[0] & 1 ? FCV_FILL_EVEN_ODD : FCV_FILL_NON_ZERO;
    double scale = ldexp(1, data[1] / 20 - 10), slant = data[0] & 2 ? data[1] % 16 / 7.0 * scale : 0;
    fcv_transform transform = {scale, slant, -slant, scale, data[0] >> 4 ? 1.0 / (data[0] >> 4) : 0, -64 * scale};
    fcv_outline outline = {0};
    read_outline(data + 2, data + (size < MAX_BYTES ? size : MAX_BYTES), data[0] & 4 ? 0xe0 : 0xff, &outline);

    fcv_bitmap best, plain;
    fcv_rasterizer *one = draw(fcv_cpu_simd(), &outline, &transform, rule, &best);
    fcv_rasterizer *other = draw(FCV_SIMD_NONE, &outline, &transform, rule, &plain);
    reference_errors errors = {0};
    reference_compare(&outline, &transform, rule, &best, 0, &errors);
    /* A pixel that dozens of curves cross may gather a little error from each. */
    if (errors.worst > 2 + (double)outline.verb_count / 8 || !same_bitmaps(&best, &plain))
        abort();
    fcv_rasterizer_free(one);
    fcv_rasterizer_free(other);
    fcv_outline_release(&outline);
    return 0;
}
