/* The font-wide metrics that MVAR varies. */
#ifndef FCV_SFNT_MVAR_H
#define FCV_SFNT_MVAR_H

#include "sfnt/tables.h"

/* Sets the fields of OS/2, hhea, vhea, post and gasp to their values at `location`, which has FCV_MAX_AXES normalized
 * coordinates. MVAR itself stays. */
fcv_status fcv_apply_mvar(fcv_tables *tables, const double *location, fcv_error *error);

/* Whether MVAR has a record for a value tag such as "xhgt". */
bool fcv_mvar_varies(const fcv_tables *tables, const char *value_tag);

#endif
