/* The inside of a preview's report. */
#ifndef FCV_PREVIEW_REPORT_H
#define FCV_PREVIEW_REPORT_H

#include <fontcurve/preview.h>

#include "base/notes.h"

/* Starts as {0}. */
struct fcv_preview_report {
    unsigned width, height;
    fcv_drawn_glyph *glyphs;
    size_t glyph_count, glyph_capacity;
    uint32_t *missing;
    size_t missing_count, missing_capacity;
    uint8_t *is_missing; /* a bit for each character, once one is */
    fcv_notes warnings;
};

fcv_status fcv_preview_report_add_missing(fcv_preview_report *report, uint32_t character, fcv_error *error);

/* Warns of missing characters, and of glyphs whose real look is a picture that cannot be drawn. Fails if there are
 * such glyphs and nothing else to see. */
fcv_status fcv_preview_report_conclude(fcv_preview_report *report, fcv_font *font, fcv_error *error);

void fcv_preview_report_release(fcv_preview_report *report);

#endif
