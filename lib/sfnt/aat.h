/* What Apple's tables hold that cannot be converted. */
#ifndef FCV_SFNT_AAT_H
#define FCV_SFNT_AAT_H

#include "base/notes.h"
#include "sfnt/tables.h"

/* Adds a note for each table that names contour points. */
void fcv_aat_note_points(const fcv_tables *tables, fcv_notes *notes);

/* The tag of a kern or kerx table whose values vary with the location, or NULL. */
const char *fcv_aat_varying_kerning(const fcv_tables *tables);

#endif
