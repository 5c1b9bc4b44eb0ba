/* Shaping with HarfBuzz. */
#ifndef FCV_PREVIEW_HARFBUZZ_H
#define FCV_PREVIEW_HARFBUZZ_H

#include "preview/shape.h"

typedef struct fcv_harfbuzz fcv_harfbuzz;

/* Makes a shaper for the font at its present location; or none, in a build without HarfBuzz. The caller frees
 * `*shaper` whatever this returns. */
fcv_status fcv_harfbuzz_new(fcv_font *font, const fcv_preview_settings *settings, fcv_harfbuzz **shaper,
                            fcv_error *error);
void fcv_harfbuzz_free(fcv_harfbuzz *shaper);

/* Fills the last line of `shaped`. */
fcv_status fcv_harfbuzz_shape_line(fcv_harfbuzz *shaper, const uint32_t *line, size_t length, fcv_shaped_text *shaped,
                                   fcv_preview_report *report, fcv_error *error);

#endif
