/* What takes the glyphs of a face, on many threads, and makes their tables. */
#ifndef FCV_CONVERT_ENCODER_H
#define FCV_CONVERT_ENCODER_H

#include "convert/face.h"

/* A glyph as it was read. The encoder may change what the pointers lead to. */
typedef struct fcv_source_glyph {
    unsigned id;
    fcv_layers *layers;
    const fcv_metric_layers *metric_layers; /* NULL unless the font stays variable and the glyph could be read */
    fcv_hints *hints;                       /* NULL unless they are to be kept */
    bool overlaps;
} fcv_source_glyph;

typedef struct fcv_encoder {
    /* The state is passed to the other three, and to release() also after a failure. */
    fcv_status (*start)(fcv_face *face, unsigned workers, void **state, fcv_error *error);
    /* Also sets the bounds in the face's metrics, and counts the points and deviation in `tally`. */
    fcv_status (*add)(void *state, unsigned worker, const fcv_source_glyph *glyph, fcv_tally *tally, fcv_error *error);
    fcv_status (*finish)(void *state, fcv_error *error);
    void (*release)(void *state);
} fcv_encoder;

extern const fcv_encoder fcv_truetype_encoder, fcv_cff_encoder;

/* The two kinds of outline run opposite ways round. */
static inline bool fcv_face_reverses(const fcv_face *face)
{
    return face->report.kind != fcv_font_outline_kind(face->font) && !face->settings->keep_direction;
}

/* The points that a charstring for the outline names: a contour's start counts once. */
static inline size_t fcv_cubic_point_count(const fcv_outline *outline)
{
    return outline->point_count - fcv_outline_contour_count(outline);
}

/* Whether a cubic source's hints go to the output. Those of CFF2 vary, and are read only at a location. */
bool fcv_face_keeps_hints(const fcv_face *face);

#endif
