/* Small faults that FreeType reads past, but for which browsers refuse a font. */
#ifndef FCV_SFNT_REPAIR_H
#define FCV_SFNT_REPAIR_H

#include "base/notes.h"
#include "sfnt/tables.h"

/* Repairs them, with a note each. A sound table keeps its bytes. */
fcv_status fcv_repair_tables(fcv_tables *tables, fcv_notes *notes, fcv_error *error);

#endif
