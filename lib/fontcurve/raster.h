/* Drawing outlines as anti-aliased coverage: each pixel is the part of its square that is filled, from 0 to 255, also
 * where contours overlap, cross themselves or share an edge. Pixel space has y up, as in FreeType. */
#ifndef FONTCURVE_RASTER_H
#define FONTCURVE_RASTER_H

#include <fontcurve/outline.h>

/** Settings, and memory that is kept from call to call. Use it from one thread at a time. */
typedef struct fcv_rasterizer fcv_rasterizer;

typedef enum fcv_fill_rule {
    FCV_FILL_NON_ZERO = 0, /**< the default, and the rule of fonts */
    FCV_FILL_EVEN_ODD = 1
} fcv_fill_rule;

/** The pixels from x = left to left + width, and from y = top down to top - height. */
typedef struct fcv_pixel_box {
    int width, height;
    int left, top;
} fcv_pixel_box;

/** One byte for each pixel, with the top row first. Rows start `stride` bytes apart, which may be more than `width`. */
typedef struct fcv_bitmap {
    uint8_t *pixels;
    int width, height, stride;
    int left, top;
} fcv_bitmap;

/** NULL if memory ran out. */
FCV_API fcv_rasterizer *fcv_rasterizer_new(void);
FCV_API void fcv_rasterizer_free(fcv_rasterizer *rasterizer);

FCV_API void fcv_rasterizer_set_fill_rule(fcv_rasterizer *rasterizer, fcv_fill_rule rule);

/** The smallest box of whole pixels that holds the transformed outline; all zero if it holds no pixel.
 *  Fails if a coordinate is not a number, or is further out than FCV_MAX_PIXEL_COORDINATE. */
FCV_API fcv_status fcv_outline_pixel_box(const fcv_outline *outline, const fcv_transform *transform, fcv_pixel_box *box,
                                         fcv_error *error);

/** Draws the outline at `scale` pixels for each unit, in a bitmap the size of its pixel box. The pixels are the
 *  rasterizer's, until its next call. Fails, with an empty bitmap, as fcv_outline_pixel_box() does, or for want of
 *  memory, or at FCV_MAX_IMAGE_SIDE, FCV_MAX_IMAGE_PIXELS, FCV_MAX_EDGE_CROSSINGS or FCV_MAX_FLATTENED_POINTS. */
FCV_API fcv_status fcv_rasterize(fcv_rasterizer *rasterizer, const fcv_outline *outline, double scale,
                                 fcv_bitmap *bitmap, fcv_error *error);

/** The same under any affine map to pixel space. With a `clip`, which may be NULL, the bitmap is the part of the pixel
 *  box inside it, perhaps empty. Clipping changes no pixel's value, and the rows left out cost almost nothing.
 *  FCV_MAX_IMAGE_SIDE holds for the whole outline, and FCV_MAX_IMAGE_PIXELS for the part that is drawn. */
FCV_API fcv_status fcv_rasterize_transformed(fcv_rasterizer *rasterizer, const fcv_outline *outline,
                                             const fcv_transform *transform, const fcv_pixel_box *clip,
                                             fcv_bitmap *bitmap, fcv_error *error);

/** The same into the caller's bitmap, whose box is the clip. Every pixel of `target` is overwritten, and no byte
 *  between its rows. On failure its pixels are undefined. */
FCV_API fcv_status fcv_rasterize_into(fcv_rasterizer *rasterizer, const fcv_outline *outline,
                                      const fcv_transform *transform, const fcv_bitmap *target, fcv_error *error);

#endif
