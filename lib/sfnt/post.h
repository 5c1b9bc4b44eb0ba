/* Glyph names in the post table. Both functions keep the table's header. */
#ifndef FCV_SFNT_POST_H
#define FCV_SFNT_POST_H

#include "base/notes.h"
#include "sfnt/tables.h"

/* Makes post format 2; or format 3, with a note, where it cannot hold so many names. */
fcv_status fcv_post_set_names(fcv_tables *tables, const char *const *names, size_t count, fcv_notes *notes,
                              fcv_error *error);

/* Makes post format 3. */
fcv_status fcv_post_remove_names(fcv_tables *tables, fcv_error *error);

#endif
