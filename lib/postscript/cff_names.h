/* Gives glyphs legal and distinct names, and writes the charset and encoding that refer to them. */
#ifndef FCV_POSTSCRIPT_CFF_NAMES_H
#define FCV_POSTSCRIPT_CFF_NAMES_H

#include "base/notes.h"
#include "postscript/cff_index.h"

/* Appends up to `limit` bytes of `name`, with '_' for each that PostScript forbids. Returns whether that is `name`. */
bool fcv_write_legal_name(fcv_buffer *out, const char *name, size_t limit);

/* Puts the SID of each glyph in `charset`, and the names that are not standard in `strings`, which comes empty. */
fcv_status fcv_name_glyphs(const char *const *names, size_t count, uint16_t *charset, fcv_cff_items *strings,
                           fcv_notes *notes, fcv_error *error);

void fcv_write_charset(fcv_buffer *out, const uint16_t *charset, size_t count);

/* `encoding` has a glyph, or 0, for each of 256 codes. */
bool fcv_is_standard_encoding(const uint16_t *encoding, const uint16_t *charset, size_t count);
void fcv_write_encoding(fcv_buffer *out, const uint16_t *encoding, const uint16_t *charset, size_t count);

#endif
