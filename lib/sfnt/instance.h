/* Turning the tables of a variable font into those of a static one, but for outlines and glyph metrics. */
#ifndef FCV_SFNT_INSTANCE_H
#define FCV_SFNT_INSTANCE_H

#include "base/notes.h"
#include "sfnt/tables.h"

typedef struct fcv_instance {
    size_t axis_count;        /* as in fvar, and at most FCV_MAX_AXES */
    const double *values;     /* for each axis, as users give them */
    const double *normalized; /* for each axis, after avar */
    const char *name;         /* of the named instance that was asked for; if NULL, it is looked up by `values` */
} fcv_instance;

/* Changes `tables`, which start as the variable font's, to the instance's: GSUB, GPOS, GDEF, BASE, JSTF, name, and the
 * font-wide fields of head, OS/2, hhea, vhea, post and gasp. Removes fvar, avar, gvar, cvar, HVAR, VVAR, MVAR and STAT.
 * The caller then replaces the outlines (CFF2 too), the glyph metrics and what follows from them, and finds the new
 * PostScript name in the name table. Fails with FCV_ERROR_UNSUPPORTED for variable COLR, kern and kerx, avar version 2
 * and VARC. After a failure `tables` are only fit to be released. */
fcv_status fcv_instance_tables(fcv_tables *tables, const fcv_instance *instance, fcv_notes *notes, fcv_error *error);

#endif
