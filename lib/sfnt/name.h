/* The name table: reading one name, and changing or making the table. */
#ifndef FCV_SFNT_NAME_H
#define FCV_SFNT_NAME_H

#include "base/buffer.h"

enum {
    FCV_NAME_COPYRIGHT = 0,
    FCV_NAME_FAMILY = 1,
    FCV_NAME_STYLE = 2,
    FCV_NAME_UNIQUE = 3,
    FCV_NAME_FULL = 4,
    FCV_NAME_VERSION = 5,
    FCV_NAME_POSTSCRIPT = 6,
    FCV_NAME_TRADEMARK = 7,
    FCV_NAME_TYPOGRAPHIC_FAMILY = 16,
    FCV_NAME_TYPOGRAPHIC_STYLE = 17,
    FCV_NAME_MAC_FULL = 18,
    FCV_NAME_CID_FINDFONT = 20,
    FCV_NAME_WWS_FAMILY = 21,
    FCV_NAME_WWS_STYLE = 22,
    FCV_NAME_VARIATIONS_PREFIX = 25
};

/* Adds name `id` of `table` to `text` as UTF-8, in English where there is a choice; read it with
 * fcv_buffer_string(). Returns false if there is no such name in Unicode or Mac Roman, or it is empty. */
bool fcv_name_text(fcv_bytes table, unsigned id, fcv_buffer *text);

typedef struct fcv_name_record {
    uint16_t platform, encoding, language, id;
    size_t offset, size; /* of its string in the storage */
} fcv_name_record;

/* A table being changed. Start from {0}. Running out of memory sticks, and fcv_names_write() reports it. */
typedef struct fcv_names {
    fcv_name_record *records;
    size_t count, capacity;
    fcv_buffer storage;
} fcv_names;

/* Adds the records of `table`, but for those whose strings lie outside it. */
void fcv_names_read(fcv_names *names, fcv_bytes table);

/* Replaces name `id`, in all languages, with English `text`. Bytes that are not UTF-8 are taken for Latin-1. */
void fcv_names_set(fcv_names *names, unsigned id, const char *text);

void fcv_names_remove(fcv_names *names, unsigned id);

/* Writes the table to the empty buffer `table`. Fails with FCV_ERROR_LIMIT if the names do not fit. */
fcv_status fcv_names_write(fcv_names *names, fcv_buffer *table, fcv_error *error);

void fcv_names_release(fcv_names *names);

#endif
