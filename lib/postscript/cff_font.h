/* The inside of an open CFF font. */
#ifndef FCV_POSTSCRIPT_CFF_FONT_H
#define FCV_POSTSCRIPT_CFF_FONT_H

#include "postscript/cff.h"
#include "postscript/cff_index.h"
#include "postscript/cff_private.h"
#include "postscript/cff_standard.h"

/* A subfont, as far as drawing its glyphs needs it. */
typedef struct fcv_font_dict {
    const char *name;
    fcv_transform matrix;
    fcv_bytes private_dict;
    fcv_charstring_setup setup;
    fcv_cff_index subroutines;
    bool transformed;
    fcv_transform to_font_units;
} fcv_font_dict;

struct fcv_cff {
    fcv_bytes table;
    int version;
    unsigned units_per_em;
    bool cid_keyed;
    fcv_cff_info info;
    fcv_cff_index charstrings, subroutines;
    fcv_variation_store store;

    fcv_buffer text;       /* the font's name and its own strings, each with a terminator */
    size_t *string_starts; /* in `text` */
    size_t string_count;

    uint16_t *charset;                                   /* the SID or CID of each glyph; NULL in CFF2 */
    uint16_t standard_glyphs[FCV_STANDARD_STRING_COUNT]; /* the first glyph with each standard name, or 0 */
    uint16_t encoding[256];

    fcv_font_dict *font_dicts;
    size_t font_dict_count;
    uint16_t *glyph_font_dicts; /* NULL where all glyphs use the first */
};

/* NULL for a SID that the font lacks. */
const char *fcv_cff_string(const fcv_cff *cff, size_t sid);

/* In cff_lookup.c. Each takes the offset that the Top DICT gives. */
fcv_status fcv_cff_read_charset(fcv_cff *cff, size_t offset, fcv_error *error);
fcv_status fcv_cff_read_encoding(fcv_cff *cff, size_t offset, fcv_error *error);
fcv_status fcv_cff_read_selector(fcv_cff *cff, size_t offset, fcv_error *error);

/* In cff_matrix.c: sets `to_font_units` of every subfont, and the em where it is still 0. */
void fcv_cff_resolve_matrices(fcv_cff *cff);

#endif
