/* The inside of an inspection. */
#ifndef FCV_INSPECT_INSPECTION_H
#define FCV_INSPECT_INSPECTION_H

#include <fontcurve/inspect.h>

#include "font/glyph_reader.h"
#include "outline/distance.h"

/* A height that the font names. */
typedef struct fcv_guide {
    const char *name;
    double y;
} fcv_guide;

enum { FCV_MOST_GUIDES = 5 };

struct fcv_inspection {
    unsigned glyph;
    char *name;
    fcv_guide guides[FCV_MOST_GUIDES];
    size_t guide_count;

    double advance;
    fcv_outline outline;
    fcv_spline spline;
    fcv_glyph_point *points;
    fcv_buffer path;

    fcv_inspection *original;
    fcv_distance deviation;
};

/* Fills the advance, outline and spline of `result`, which has its original, with what converting would write.
 * `reader` holds the glyph, placed at the font's location. */
fcv_status fcv_try_conversion(fcv_inspection *result, const fcv_font *font, const fcv_glyph_reader *reader,
                              const fcv_converter *converter, fcv_error *error);

#endif
