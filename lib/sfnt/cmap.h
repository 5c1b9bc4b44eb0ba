/* Writing the cmap table. */
#ifndef FCV_SFNT_CMAP_H
#define FCV_SFNT_CMAP_H

#include "base/buffer.h"

typedef struct fcv_mapping {
    uint32_t code_point;
    unsigned glyph;
} fcv_mapping;

/* Whether `cmap` has subtables for the old Macintosh encodings at most, which neither Windows nor browsers read. */
bool fcv_cmap_is_macintosh_only(fcv_bytes cmap);

/* Fills the empty `table` with Unicode subtables for `mappings`, which are in rising order, and with those of `old`,
 * which is Macintosh-only or has no bytes. */
void fcv_write_cmap(fcv_buffer *table, const fcv_mapping *mappings, size_t count, fcv_bytes old);

#endif
