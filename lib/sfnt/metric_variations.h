/* HVAR and VVAR. */
#ifndef FCV_SFNT_METRIC_VARIATIONS_H
#define FCV_SFNT_METRIC_VARIATIONS_H

#include "sfnt/tables.h"
#include "sfnt/variation_store.h"

typedef struct fcv_metric_variations {
    fcv_variation_store store;
    fcv_delta_map advances, origins;
    bool present, has_origins;
} fcv_metric_variations;

/* Reads HVAR, or with `vertical` VVAR, if it is there. Release the store either way. */
fcv_status fcv_metric_variations_read(fcv_metric_variations *variations, const fcv_tables *tables, bool vertical,
                                      fcv_error *error);

/* Writes HVAR from a row for each glyph's advance; or VVAR from those, and after them a row for each glyph's origin. */
fcv_status fcv_metric_variations_write(fcv_tables *tables, bool vertical, const fcv_regions *regions,
                                       const fcv_delta_rows *rows, fcv_error *error);

/* Leaves only the advances in HVAR and VVAR: the rest describes the old outlines. */
fcv_status fcv_metric_variations_keep_advances(fcv_tables *tables, fcv_error *error);

#endif
