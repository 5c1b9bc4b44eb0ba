/* One face on its way through a conversion. */
#ifndef FCV_CONVERT_FACE_H
#define FCV_CONVERT_FACE_H

#include "base/notes.h"
#include "container/woff.h"
#include "convert/converter.h"
#include "font/font.h"
#include "sfnt/metrics.h"

/* What is counted over glyphs, first by each thread and then for the face. */
typedef struct fcv_tally {
    double deviation, deviation_between; /* at the masters, and elsewhere */
    size_t points_in, points_out, overlapping, unreadable, clamped_advances;
    bool hints_dropped, sampled_between;
} fcv_tally;

struct fcv_face_report {
    fcv_outline_kind kind;
    bool carried;
    double tolerance;
    fcv_tally tally;
    fcv_notes dropped, warnings;
};

typedef struct fcv_face {
    fcv_font *font;
    const fcv_converter *settings; /* only while converting */
    fcv_font_file_format format;
    bool stays_variable;

    fcv_tables tables;
    fcv_woff_extras extras;
    fcv_glyph_metrics *metrics; /* of each rebuilt glyph */
    fcv_notes glyph_notes;      /* the warnings that come with the outlines, wherever they are shared */
    fcv_face_report report;
} fcv_face;

/* Converts `face`, of which the first three members are set. It may share the outlines of one of `earlier`. */
fcv_status fcv_face_convert(fcv_face *face, const fcv_face *earlier, size_t earlier_count, fcv_error *error);
void fcv_face_release(fcv_face *face);

/* Its steps. */

/* Reads every glyph. Unless the outlines are carried, also writes their tables and fills `metrics`. */
fcv_status fcv_face_convert_glyphs(fcv_face *face, fcv_error *error);

/* The earlier face whose converted outlines serve this one too, or NULL; and the taking of them. */
const fcv_face *fcv_face_find_twin(const fcv_face *face, const fcv_face *earlier, size_t count);
fcv_status fcv_face_share_glyphs(fcv_face *face, const fcv_face *twin, fcv_error *error);

/* Brings all other tables into line with the rebuilt outlines. */
fcv_status fcv_face_follow_outlines(fcv_face *face, fcv_error *error);

/* The font's glyph names, in an array that the caller frees; or NULL in `*names` where it has none of its own. */
fcv_status fcv_face_list_names(const fcv_face *face, const char ***names, fcv_error *error);

#endif
