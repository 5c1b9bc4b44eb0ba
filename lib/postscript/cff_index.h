/* An INDEX: CFF's array of byte strings. */
#ifndef FCV_POSTSCRIPT_CFF_INDEX_H
#define FCV_POSTSCRIPT_CFF_INDEX_H

#include "base/buffer.h"

typedef struct fcv_cff_index {
    size_t count, offset_size;
    fcv_bytes offsets, data;
} fcv_cff_index;

/* A damaged INDEX fails the reader, and is empty. */
fcv_cff_index fcv_read_cff_index(fcv_reader *reader, int version);

/* The `data` is NULL past the count, and where the offsets are damaged. */
fcv_bytes fcv_cff_index_item(const fcv_cff_index *index, size_t item);

/* An INDEX in the making: write an item to `data`, then end it. Start from {0}. Running out of memory fails `data`. */
typedef struct fcv_cff_items {
    fcv_buffer data;
    size_t *ends;
    size_t count, capacity;
} fcv_cff_items;

void fcv_cff_items_end(fcv_cff_items *items);
fcv_bytes fcv_cff_items_get(const fcv_cff_items *items, size_t item);
void fcv_cff_items_release(fcv_cff_items *items);

/* Passes a failure of the items on to `out`. */
void fcv_write_cff_index(fcv_buffer *out, const fcv_cff_items *items, int version);

#endif
