/* Type 1 fonts, which are translated to CFF on opening so that nothing else need know them. */
#ifndef FCV_POSTSCRIPT_TYPE1_H
#define FCV_POSTSCRIPT_TYPE1_H

#include "base/buffer.h"
#include "base/notes.h"

struct FT_FaceRec_;

/* Fills the empty `cff` with a bare CFF that has the outlines, hints, names and encoding of `face`, which FreeType
 * opened from `file` as "Type 1" or "CID Type 1". Glyphs keep FreeType's order, with .notdef first; of a CID-keyed
 * font only those that exist are kept. A multiple-master font is taken at its default weights. A glyph that cannot be
 * read gets a charstring that fails to load. */
fcv_status fcv_type1_to_cff(struct FT_FaceRec_ *face, fcv_bytes file, fcv_buffer *cff, fcv_notes *notes,
                            fcv_error *error);

#endif
