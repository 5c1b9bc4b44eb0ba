/* Glyph names in the post table. */
#ifndef FCV_SFNT_POST_H
#define FCV_SFNT_POST_H

#include "base/notes.h"
#include "sfnt/tables.h"

/* The names of a table of format 1 or 2. Start from {0}, and free `strings`. */
typedef struct fcv_post_names {
    bool present, standard; /* the second is format 1 */
    fcv_bytes indexes, *strings;
    size_t string_count;
} fcv_post_names;

fcv_status fcv_post_read_names(fcv_post_names *names, fcv_bytes post, fcv_error *error);

/* No bytes for a glyph without a name. */
fcv_bytes fcv_post_glyph_name(const fcv_post_names *names, unsigned glyph);

/* These two keep the table's header. */

/* Makes post format 2; or format 3, with a note, where it cannot hold so many names. */
fcv_status fcv_post_set_names(fcv_tables *tables, const char *const *names, size_t count, fcv_notes *notes,
                              fcv_error *error);

/* Makes post format 3. */
fcv_status fcv_post_remove_names(fcv_tables *tables, fcv_error *error);

#endif
