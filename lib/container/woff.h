/* WOFF and WOFF2 files. */
#ifndef FCV_CONTAINER_WOFF_H
#define FCV_CONTAINER_WOFF_H

#include <fontcurve/output.h>

#include "base/notes.h"
#include "sfnt/tables.h"

/* What a file holds beside its font. Start from {0}. */
typedef struct fcv_woff_extras {
    uint32_t version;       /* of the font, as two 16-bit numbers */
    fcv_buffer metadata;    /* XML, uncompressed */
    fcv_bytes private_data; /* borrowed from the file */
} fcv_woff_extras;

/* Whether the file starts as a WOFF or WOFF2 does. */
bool fcv_is_woff(fcv_bytes file);

/* Fills the empty `sfnt` with the TTF, OTF or collection inside a WOFF or WOFF2 file, for FreeType to open in the
 * file's place: its own reader loses overlap flags, stops at 30 MB and unpacks a collection anew for each face.
 * Fails if the file is cut off, damaged or past FCV_MAX_DECOMPRESSED_BYTES.
 * A build without Brotli only checks a WOFF2 file, and leaves `sfnt` empty: FreeType must then try the file itself. */
fcv_status fcv_woff_unpack(fcv_bytes file, fcv_buffer *sfnt, fcv_error *error);

/* Other kinds of file have no extras. A block that cannot be read is left out, with a note. */
fcv_status fcv_woff_read_extras(fcv_bytes file, fcv_woff_extras *extras, fcv_notes *notes, fcv_error *error);
void fcv_woff_extras_release(fcv_woff_extras *extras);

/* These write as fcv_sfnt_write() does. WOFF2 allows no DSIG table: the caller drops it, and says so. */
fcv_status fcv_woff_write(const fcv_tables *tables, const fcv_woff_extras *extras, fcv_output *output,
                          fcv_error *error);
fcv_status fcv_woff2_write(const fcv_tables *tables, const fcv_woff_extras *extras, fcv_output *output,
                           fcv_error *error);

/* Fails, naming the missing library, in a build that cannot write WOFF2. */
fcv_status fcv_woff2_available(fcv_error *error);

#endif
