/* Writes CFF and CFF2: first each glyph is encoded, on any thread, and then the table is put together. */
#ifndef FCV_POSTSCRIPT_CFF_WRITER_H
#define FCV_POSTSCRIPT_CFF_WRITER_H

#include "base/buffer.h"
#include "base/notes.h"
#include "outline/layers.h"
#include "postscript/cff_values.h"
#include "postscript/hints.h"
#include "sfnt/regions.h"

/* Coordinates are rounded to 16.16 before their differences are taken, so no point of a layer moves further than
 * this, which is just over sqrt(2) / 2^17. */
#define FCV_CFF_ROUNDING 1.08e-5

typedef struct fcv_cff_writer fcv_cff_writer;

/* `version` is 1 or 2. Returns NULL and fills `error` on failure. */
fcv_cff_writer *fcv_cff_writer_new(int version, size_t glyph_count, unsigned workers, fcv_error *error);
void fcv_cff_writer_free(fcv_cff_writer *writer);

/* Encodes a glyph of lines and cubics; only CFF2 takes more than one layer. `hints` may be NULL, and do not vary.
 * Threads may call this at once, each with its own `worker`. A glyph that is never added, or fails, is written empty.
 * A failure does not name the glyph. */
fcv_status fcv_cff_writer_add(fcv_cff_writer *writer, unsigned worker, unsigned glyph, const fcv_layers *layers,
                              const fcv_hints *hints, fcv_error *error);

/* All that is not glyphs. Every pointer may be NULL. */
typedef struct fcv_cff_description {
    fcv_cff_info info;     /* CFF2 keeps only the matrix */
    unsigned units_per_em; /* gives the FontMatrix, where neither `info` nor a subfont has one */

    const fcv_cff_subfont *subfonts; /* up to FCV_MAX_SUBFONTS; more than one makes CFF CID-keyed */
    size_t subfont_count;
    const uint8_t *glyph_subfonts;

    /* For CFF */
    const double *advances;
    const bool *unreadable;   /* glyphs that get a charstring which fails to load */
    const char *const *names; /* are made legal and unique, and one may be NULL. Without them the font is CID-keyed. */
    const uint16_t *cids;     /* of a CID-keyed font; by default the glyph ids */
    /* The glyph, or 0, for each of 256 codes. Unless this is StandardEncoding, or gives one code to each of the glyphs
     * 1 to n, it needs a supplement, which OTS refuses in an OpenType font. */
    const uint16_t *encoding;

    /* For CFF2: what the layers' regions refer to. */
    const fcv_regions *regions;

    bool without_subroutines; /* quicker, for a table that is only read back */
} fcv_cff_description;

/* Appends the table to `out`, and to `notes` what had to be changed or left out. Call it once. */
fcv_status fcv_cff_writer_finish(fcv_cff_writer *writer, const fcv_cff_description *description, fcv_buffer *out,
                                 fcv_notes *notes, fcv_error *error);

#endif
