/* One glyph in detail: its points, and what a conversion would make of it. */
#ifndef FONTCURVE_INSPECT_H
#define FONTCURVE_INSPECT_H

#include <fontcurve/convert.h>
#include <fontcurve/image.h>

/** Owns whatever its functions return, and needs the font no longer. Any number of threads may read one. */
typedef struct fcv_inspection fcv_inspection;

/** Reads a glyph at the font's location. If `converter` is not NULL and names a kind of outlines, the result is the
 *  glyph as fcv_convert() would write it with those settings. Returns NULL and fills `error` on failure. */
FCV_API fcv_inspection *fcv_inspect(fcv_font *font, unsigned glyph, const fcv_converter *converter, fcv_error *error);
FCV_API void fcv_inspection_free(fcv_inspection *inspection);

/** As fcv_font_glyph_name() gives it. */
FCV_API const char *fcv_inspection_name(const fcv_inspection *inspection);
FCV_API double fcv_inspection_advance(const fcv_inspection *inspection);
FCV_API const fcv_outline *fcv_inspection_outline(const fcv_inspection *inspection);

/** SVG path data in font units with y up, of absolute M, L, Q, C and Z. */
FCV_API const char *fcv_inspection_path(const fcv_inspection *inspection);

/** Later versions may add members at the end. */
typedef struct fcv_glyph_point {
    fcv_point at;
    size_t contour;
    bool on_curve;
} fcv_glyph_point;

/** The points as the font stores them, with components expanded and implied points left out. NULL past the count. */
FCV_API size_t fcv_inspection_point_count(const fcv_inspection *inspection);
FCV_API const fcv_glyph_point *fcv_inspection_point(const fcv_inspection *inspection, size_t index);

/** The glyph before it was converted, or NULL if it was not. */
FCV_API const fcv_inspection *fcv_inspection_original(const fcv_inspection *inspection);

/** The two-sided distance from the original, to within 0.01; 0 if there is none. `at` may be NULL, or is told the
 *  original's point and the converted one that are so far apart. */
FCV_API double fcv_inspection_deviation(const fcv_inspection *inspection, fcv_point at[2]);

/** Draws the glyph with its points, handles, directions and metrics, over the original if there is one.
 *  The caller commits `output`. */
FCV_API fcv_status fcv_inspection_write_image(const fcv_inspection *inspection, fcv_image_format format,
                                              fcv_output *output, fcv_error *error);

#endif
