/* A Type 1 font on its way to CFF, whether it is keyed by names or by CIDs. */
#ifndef FCV_POSTSCRIPT_TYPE1_FONT_H
#define FCV_POSTSCRIPT_TYPE1_FONT_H

#include "base/buffer.h"
#include "postscript/cff_values.h"

struct FT_FaceRec_;

enum { FCV_MAX_MASTERS = 16 };

/* What the charstrings of one Private dictionary share. */
typedef struct fcv_type1_private {
    fcv_bytes text;    /* that holds the dictionary */
    fcv_bytes offsets; /* in the font's data, of each subroutine and of the last one's end */
    size_t offset_size;
    int random_bytes; /* at the start of a charstring ("lenIV"); negative if they are not encrypted */
} fcv_type1_private;

/* Start from {0}. */
typedef struct fcv_type1_font {
    fcv_bytes text;     /* all its PostScript, decrypted */
    fcv_bytes top_text; /* the part that holds the FontMatrix of the whole font */
    fcv_bytes data;     /* charstrings and subroutines */
    fcv_type1_private privates[FCV_MAX_SUBFONTS];
    size_t private_count;

    size_t glyph_count;
    fcv_bytes *charstrings;

    /* Keyed by names */
    const char **names;
    uint16_t encoding[256], standard_encoding[256]; /* the glyph for each code, or 0 */
    double weights[FCV_MAX_MASTERS];
    size_t master_count;

    /* Keyed by CIDs */
    uint16_t *cids;
    uint8_t *glyph_privates;

    fcv_buffer own_text, own_data;
} fcv_type1_font;

/* `file` must outlive the font, which is to be released either way. */
fcv_status fcv_type1_read_named(struct FT_FaceRec_ *face, fcv_bytes file, fcv_type1_font *font, fcv_error *error);
fcv_status fcv_type1_read_cid_keyed(fcv_bytes file, fcv_type1_font *font, fcv_error *error);

/* The cipher of eexec and of charstrings, whose `key` changes with each byte. */
static inline uint8_t fcv_type1_decrypt(uint16_t *key, uint8_t byte)
{
    uint8_t plain = (uint8_t)(byte ^ *key >> 8);
    *key = (uint16_t)((byte + *key) * 52845u + 22719u);
    return plain;
}

#endif
