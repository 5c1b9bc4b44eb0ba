/* Reading the kerning of an Adobe Font Metrics file. */
#ifndef FCV_POSTSCRIPT_AFM_H
#define FCV_POSTSCRIPT_AFM_H

#include "base/notes.h"
#include "sfnt/kerning.h"

typedef struct fcv_afm_font {
    const char *name;
    const char *const *glyph_names;
    size_t glyph_count;
    unsigned units_per_em;
} fcv_afm_font;

/* Gives the horizontal pairs of `text` for `font`, in its units and as fcv_write_kerning() takes them; there may be
 * none. The caller frees `*pairs`. Lines may end in any way, and the text may be UTF-16 or any superset of ASCII. */
fcv_status fcv_afm_read_kerning(fcv_bytes text, const fcv_afm_font *font, fcv_kerning_pair **pairs, size_t *count,
                                fcv_notes *notes, fcv_error *error);

#endif
