/* Reads CFF and CFF2. An open font is never changed, so any number of threads may share it.
 * A `location` is FCV_MAX_AXES normalized coordinates, or NULL for the default. */
#ifndef FCV_POSTSCRIPT_CFF_H
#define FCV_POSTSCRIPT_CFF_H

#include "base/reader.h"
#include "outline/layers.h"
#include "postscript/cff_values.h"
#include "postscript/hints.h"
#include "sfnt/regions.h"

typedef struct fcv_cff fcv_cff;

/* Opens a table of either version, which must outlive the result. `units_per_em` is that of `head`, or 0 for a bare
 * font, whose FontMatrix then gives it. Returns NULL and fills `error` on failure. */
fcv_cff *fcv_cff_open(fcv_bytes table, unsigned units_per_em, fcv_error *error);
void fcv_cff_free(fcv_cff *cff);

int fcv_cff_version(const fcv_cff *cff); /* 1 or 2 */
unsigned fcv_cff_glyph_count(const fcv_cff *cff);
unsigned fcv_cff_units_per_em(const fcv_cff *cff);
bool fcv_cff_is_cid_keyed(const fcv_cff *cff);

/* These, and all strings, live as long as the font. A static font has no regions. */
const fcv_cff_info *fcv_cff_font_info(const fcv_cff *cff);
const fcv_regions *fcv_cff_regions(const fcv_cff *cff);

/* NULL in CFF2, in a CID-keyed font, and where the charset names no string. */
const char *fcv_cff_glyph_name(const fcv_cff *cff, unsigned glyph);

/* In a CID-keyed font, whose glyph ids are positions in the charset. */
unsigned fcv_cff_glyph_cid(const fcv_cff *cff, unsigned glyph);

/* The glyph at `code` in the font's own encoding; 0 for none. */
unsigned fcv_cff_encoded_glyph(const fcv_cff *cff, uint8_t code);

/* There is at least one subfont. CFF2 may have more than FCV_MAX_SUBFONTS. */
size_t fcv_cff_subfont_count(const fcv_cff *cff);
unsigned fcv_cff_glyph_subfont(const fcv_cff *cff, unsigned glyph);

/* Zones and stems that vary are rounded to integers. */
fcv_status fcv_cff_read_subfont(const fcv_cff *cff, size_t index, const double *location, fcv_cff_subfont *subfont,
                                fcv_error *error);

/* One thread's scratch space, and what it learned from its latest glyph. Start from {0}. */
typedef struct fcv_cff_cursor {
    double width; /* in font units; 0 in CFF2 */
    size_t work;  /* operands and operators run, also after a failure */
    bool hinted;  /* whether the glyph has stems */

    struct fcv_charstring_memory *memory;
} fcv_cff_cursor;

void fcv_cff_cursor_release(fcv_cff_cursor *cursor);

/* Replaces `outline` with a glyph in font units, its closing lines spelled out, and `hints`, which may be NULL, with
 * its hints. The limits for one glyph are checked here. A failure does not name the glyph. */
fcv_status fcv_cff_load(const fcv_cff *cff, fcv_cff_cursor *cursor, unsigned glyph, const double *location,
                        fcv_outline *outline, fcv_hints *hints, fcv_error *error);

/* The same with a layer for each of fcv_cff_regions() that moves a point of the glyph. */
fcv_status fcv_cff_load_layers(const fcv_cff *cff, fcv_cff_cursor *cursor, unsigned glyph, fcv_layers *layers,
                               fcv_error *error);

#endif
