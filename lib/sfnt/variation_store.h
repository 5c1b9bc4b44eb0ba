/* ItemVariationStore and DeltaSetIndexMap, as in HVAR, VVAR, MVAR, GDEF and CFF2.
 * An `index` names a row of deltas: its subtable times 65536, plus its place there. */
#ifndef FCV_SFNT_VARIATION_STORE_H
#define FCV_SFNT_VARIATION_STORE_H

#include "base/buffer.h"
#include "sfnt/regions.h"

/* Borrows its bytes. Once read, any number of threads may use it. {0} is a store in which nothing varies. */
typedef struct fcv_variation_store {
    fcv_bytes bytes;
    fcv_regions regions;
    size_t subtable_count;
} fcv_variation_store;

/* Checks the whole store, so that nothing below can fail. A failure leaves {0}. */
fcv_status fcv_variation_store_read(fcv_variation_store *store, fcv_bytes bytes, fcv_error *error);
void fcv_variation_store_release(fcv_variation_store *store);

/* Counts a subtable's regions, and puts them in `regions`, which is NULL or has room for FCV_MAX_GLYPH_REGIONS. */
size_t fcv_variation_store_columns(const fcv_variation_store *store, size_t index, uint32_t *regions);

/* The same for a row, with its delta for each region. A row that the store lacks has none. */
size_t fcv_variation_store_row(const fcv_variation_store *store, uint32_t index, uint32_t *regions, int32_t *deltas);

/* The sum of a row at `location`, which has FCV_MAX_AXES normalized coordinates. Not rounded. */
double fcv_variation_store_delta(const fcv_variation_store *store, uint32_t index, const double *location);

/* {0} is the absent map, which gives item i the row i of subtable 0. */
typedef struct fcv_delta_map {
    fcv_bytes entries;
    size_t count, entry_size;
    unsigned inner_bits;
} fcv_delta_map;

fcv_status fcv_delta_map_read(fcv_delta_map *map, fcv_bytes bytes, fcv_error *error);
uint32_t fcv_delta_map_index(const fcv_delta_map *map, uint32_t item);

/* Rows to be written. Start from {0}. Running out of memory sets `failed`, which the writer reports. */
typedef struct fcv_delta_rows {
    struct fcv_delta_cell *cells;
    size_t *ends; /* of each row in `cells` */
    size_t count, cell_capacity, end_capacity;
    bool failed;
} fcv_delta_rows;

/* Adds a row of `count` deltas. `regions` may be in any order and may repeat; NULL means 0, 1, 2... */
void fcv_delta_rows_add(fcv_delta_rows *rows, const uint32_t *regions, const int32_t *deltas, size_t count);
void fcv_delta_rows_release(fcv_delta_rows *rows);

/* Appends a store in which equal rows stand once, and puts the index of each row in `indexes`. */
fcv_status fcv_variation_store_write(const fcv_regions *regions, const fcv_delta_rows *rows, uint32_t *indexes,
                                     fcv_buffer *out, fcv_error *error);

/* Appends a store without rows, for CFF2. */
typedef struct fcv_region_list {
    const uint32_t *regions;
    size_t count;
} fcv_region_list;
fcv_status fcv_variation_store_write_columns(const fcv_regions *regions, const fcv_region_list *subtables, size_t count,
                                             fcv_buffer *out, fcv_error *error);

/* Appends the map that gives item i the row indexes[i]. `count` is at least 1. */
void fcv_delta_map_write(const uint32_t *indexes, size_t count, fcv_buffer *out);

#endif
