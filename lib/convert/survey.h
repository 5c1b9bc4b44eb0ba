/* Gathers from a font what is needed to make up the tables that it lacks. */
#ifndef FCV_CONVERT_SURVEY_H
#define FCV_CONVERT_SURVEY_H

#include "font/font.h"
#include "sfnt/made_tables.h"
#include "sfnt/metrics.h"

/* Start from {0}, and do not move it: `facts` points into the rest. */
typedef struct fcv_survey {
    fcv_font_facts facts;
    fcv_glyph_metrics *glyphs; /* NULL unless they were asked for */

    fcv_style style;
    fcv_buffer postscript_name, full_name;
    fcv_mapping *mappings;
} fcv_survey;

/* With `all_glyphs`, which takes a pass over the outlines, the metrics are measured and not read from the tables. */
fcv_status fcv_survey_font(fcv_survey *survey, fcv_font *font, bool all_glyphs, fcv_error *error);
void fcv_survey_release(fcv_survey *survey);

#endif
