/* Writing a GPOS table that kerns pairs of glyphs. */
#ifndef FCV_SFNT_KERNING_H
#define FCV_SFNT_KERNING_H

#include "base/buffer.h"

typedef struct fcv_kerning_pair {
    uint16_t left, right;
    int16_t value;
} fcv_kerning_pair;

/* Fills the empty `table`. The pairs are distinct, sorted by left and then right glyph, and number from 1 to
 * FCV_MAX_KERNING_PAIRS. */
void fcv_write_kerning(fcv_buffer *table, const fcv_kerning_pair *pairs, size_t count);

#endif
