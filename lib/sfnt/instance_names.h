/* The names of an instance. */
#ifndef FCV_SFNT_INSTANCE_NAMES_H
#define FCV_SFNT_INSTANCE_NAMES_H

#include "sfnt/instance.h"

/* A font's place among the four styles that Windows links into a family. */
typedef struct fcv_style_link {
    bool bold, italic;
} fcv_style_link;

/* Rewrites the name table for the instance. `link->italic` comes in set if the font is italic whatever its name;
 * `link` goes out as the new names have it. */
fcv_status fcv_rename_instance(fcv_tables *tables, const fcv_instance *instance, fcv_style_link *link,
                               fcv_error *error);

#endif
