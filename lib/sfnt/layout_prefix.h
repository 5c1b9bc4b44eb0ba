/* Making room for a new subtable in GSUB, GPOS or GDEF. Offsets only lead forward, so a subtable that stands right
 * after the header can go on using any part of the old table. */
#ifndef FCV_SFNT_LAYOUT_PREFIX_H
#define FCV_SFNT_LAYOUT_PREFIX_H

#include "base/buffer.h"

typedef struct fcv_prefix {
    fcv_buffer table;
    size_t old_header_size; /* bytes of the old table from here on are kept... */
    size_t body;            /* ...and now start here */
    size_t next;            /* the first byte of the room that is still free */
    bool damaged, overflowed;
} fcv_prefix;

/* Copies `old` with `room` zero bytes after its header, which shrinks from `old_header_size` to `header_size` bytes.
 * Corrects the header's offsets: those of 16 bits that follow the version, and one of 32 bits after the first five. */
void fcv_prefix_start(fcv_prefix *prefix, fcv_bytes old, size_t old_header_size, size_t header_size, size_t room);

/* Takes `size` bytes of the room, and makes the offset at `field`, which counts from `base`, lead to them. */
size_t fcv_prefix_add(fcv_prefix *prefix, size_t base, size_t field, size_t size);

/* Makes the offset at `field`, which counts from `base`, lead to what stood at `old_base + offset`, unless that
 * offset is null. */
void fcv_prefix_link(fcv_prefix *prefix, size_t base, size_t field, size_t old_base, size_t offset);

/* The failure so far, if there is one. */
fcv_status fcv_prefix_status(const fcv_prefix *prefix, const char *tag, fcv_error *error);

#endif
