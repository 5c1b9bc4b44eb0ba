/* Tables that name contour points by number, which a conversion renumbers. */
#ifndef FCV_SFNT_POINT_REFERENCES_H
#define FCV_SFNT_POINT_REFERENCES_H

#include "base/notes.h"
#include "sfnt/tables.h"

/* Finds a point of a source glyph, in font units. Points are numbered as stored, off-curve ones too, with components
 * expanded. FCV_ERROR_NOT_FOUND, for a glyph or point that does not exist, becomes a note; other failures end the
 * work. Calls for one glyph come in a row, and are few in real fonts: only ligature carets need them. */
typedef struct fcv_point_finder {
    fcv_status (*find)(void *context, unsigned glyph, unsigned point, fcv_point *place, fcv_error *error);
    void *context;
} fcv_point_finder;

/* Turns the contour points of GPOS, GDEF and BASE into coordinates, and drops GDEF's attachment points. What is
 * dropped, and tables that cannot be repaired, are added to `notes`. A table that names no point keeps its bytes.
 * For an instance, call it after fcv_instance_tables(). */
fcv_status fcv_resolve_point_references(fcv_tables *tables, const fcv_point_finder *finder, fcv_notes *notes,
                                        fcv_error *error);

#endif
