/* The tables of one face. */
#ifndef FCV_SFNT_TABLES_H
#define FCV_SFNT_TABLES_H

#include "base/buffer.h"

typedef struct fcv_table {
    char tag[5];
    fcv_bytes bytes;
    fcv_buffer owned; /* holds the bytes, unless they are borrowed */
} fcv_table;

/* Kept in order of tags, which are four characters such as "CFF ". Start from {0}. */
typedef struct fcv_tables {
    fcv_table *items;
    size_t count, capacity;
} fcv_tables;

/* A table that is absent has no bytes. */
fcv_bytes fcv_tables_get(const fcv_tables *tables, const char *tag);
bool fcv_tables_has(const fcv_tables *tables, const char *tag);

/* Adds or replaces a table, with bytes that must outlive `tables`. */
fcv_status fcv_tables_borrow(fcv_tables *tables, const char *tag, fcv_bytes bytes, fcv_error *error);

/* Borrows every table of `source`. */
fcv_status fcv_tables_borrow_all(fcv_tables *tables, const fcv_tables *source, fcv_error *error);

/* Adds or replaces a table with the content of `buffer`, which is left empty either way. Fails if the buffer did. */
fcv_status fcv_tables_take(fcv_tables *tables, const char *tag, fcv_buffer *buffer, fcv_error *error);

/* Gives `patch` a copy of a table, to change and hand to fcv_tables_take(). */
void fcv_tables_copy(const fcv_tables *tables, const char *tag, fcv_buffer *patch);

/* Stores `value` in the `size` bytes at `offset` of a table. One that is too short for that is left as it is. */
fcv_status fcv_tables_set_field(fcv_tables *tables, const char *tag, size_t offset, size_t size, uint32_t value,
                                fcv_error *error);

/* Returns whether the table was there. */
bool fcv_tables_remove(fcv_tables *tables, const char *tag);

void fcv_tables_release(fcv_tables *tables);

static inline uint64_t fcv_padded_size(uint64_t size)
{
    return (size + 3) & ~(uint64_t)3;
}

/* Writes the three fields with which a binary search over `count` records of `size` bytes starts. */
void fcv_write_search_fields(fcv_buffer *buffer, size_t count, size_t size);

#endif
