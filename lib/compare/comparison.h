/* The inside of a comparison, and the steps that fill it. */
#ifndef FCV_COMPARE_COMPARISON_H
#define FCV_COMPARE_COMPARISON_H

#include <fontcurve/compare.h>

#include "base/notes.h"
#include "font/glyph_reader.h"

struct fcv_compare_options {
    bool has_tolerance;
    double tolerance;
    fcv_match match;
    fcv_compare_by by;
    unsigned jobs;
    fcv_progress_function progress;
    void *progress_context;
    unsigned *selection;
    size_t selection_count, selection_capacity;
    bool failed;
};

/* A place at which the fonts are compared. */
typedef struct fcv_stop {
    fcv_location in_font[2];
    char *name; /* NULL unless the fonts are compared as variable fonts */
} fcv_stop;

typedef struct fcv_glyph_pair {
    fcv_glyph_comparison found;
    size_t stop; /* of the largest deviation */
} fcv_glyph_pair;

struct fcv_comparison {
    fcv_font *fonts[2];
    double scale; /* from the second font's units to the first's */
    fcv_comparison_summary summary;
    fcv_glyph_pair *pairs; /* as many as summary.glyphs_compared */
    unsigned *unpaired[2];
    fcv_stop *stops;       /* as many as summary.locations; the first is the default */
    size_t *peak_stops[2]; /* for each region of a font, the stop at its peak */
    size_t stop_capacity;
    fcv_notes warnings;
};

/* pairing.c: fills the pairs' ids and names, and the lists of unpaired glyphs. */
fcv_status fcv_pair_glyphs(fcv_comparison *comparison, const fcv_compare_options *options, fcv_error *error);

/* stops.c */
fcv_status fcv_plan_stops(fcv_comparison *comparison, fcv_error *error);

/* pair_reader.c: a reader for each font, with the second's glyph scaled. A failure says which font it was. */
typedef struct fcv_pair_reader {
    const fcv_comparison *comparison;
    fcv_glyph_reader sides[2];
} fcv_pair_reader;

/* `reader` starts as {0}, and is closed whatever this returns. */
fcv_status fcv_pair_reader_open(fcv_pair_reader *reader, const fcv_comparison *comparison, fcv_error *error);
void fcv_pair_reader_close(fcv_pair_reader *reader);
fcv_status fcv_pair_reader_load(fcv_pair_reader *reader, const fcv_glyph_pair *pair, fcv_error *error);
fcv_status fcv_pair_reader_place(fcv_pair_reader *reader, size_t stop, fcv_error *error);
/* Places the glyphs and lists their points. */
fcv_status fcv_pair_reader_place_points(fcv_pair_reader *reader, size_t stop, fcv_error *error);

/* Passes `status` on, and puts "the first font" or "the second font" before the message of a failure. */
fcv_status fcv_blame_font(int side, fcv_status status, fcv_error *error);

/* measure.c: measures every pair. */
fcv_status fcv_measure_pairs(fcv_comparison *comparison, const fcv_compare_options *options, fcv_error *error);

/* summary.c: sorts the pairs and sums them up. */
void fcv_summarize(fcv_comparison *comparison);

#endif
