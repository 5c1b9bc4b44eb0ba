/* The table directory of a face, as every container needs it. */
#ifndef FCV_CONTAINER_DIRECTORY_H
#define FCV_CONTAINER_DIRECTORY_H

#include <fontcurve/output.h>

#include "sfnt/tables.h"

enum { FCV_SFNT_HEADER_SIZE = 12, FCV_SFNT_RECORD_SIZE = 16 };

typedef struct fcv_directory_entry {
    char tag[5];
    fcv_bytes bytes;
    uint32_t checksum;
    uint64_t offset;
} fcv_directory_entry;

typedef struct fcv_directory {
    uint32_t flavour;
    fcv_directory_entry *entries;
    size_t count;
    fcv_buffer head;    /* the copy of that table in which the adjustment is made */
    uint64_t file_size; /* set by fcv_directory_lay_out() */
} fcv_directory;

/* Lists `tables` in order, with head's checksum adjustment cleared. They must outlive the directory, which is to be
 * released either way. */
fcv_status fcv_directory_init(fcv_directory *directory, const fcv_tables *tables, fcv_error *error);
void fcv_directory_release(fcv_directory *directory);

/* Sets the checksums, offsets and adjustment of a file that holds this face alone. */
fcv_status fcv_directory_lay_out(fcv_directory *directory, fcv_error *error);

/* Writes the sfnt header and the table records. */
void fcv_directory_write(const fcv_directory *directory, fcv_buffer *buffer);

/* Writes directories over the room that was left for them at `offset`. */
void fcv_directories_fill_in(const fcv_directory *faces, size_t count, fcv_buffer *buffer, size_t offset);

/* Writes what comes before the directories in a collection, and returns where those will end. */
size_t fcv_write_collection_header(fcv_buffer *buffer, const fcv_directory *faces, size_t count);

static inline size_t fcv_directory_size(size_t table_count)
{
    return FCV_SFNT_HEADER_SIZE + FCV_SFNT_RECORD_SIZE * table_count;
}

uint32_t fcv_table_checksum(fcv_bytes bytes);

/* Fails where a file of `size` bytes would be past the reach of 32-bit offsets. */
fcv_status fcv_check_file_size(uint64_t size, fcv_error *error);

/* Writes `bytes`, and zeros up to a multiple of four. */
fcv_status fcv_output_write_padded(fcv_output *output, fcv_bytes bytes, fcv_error *error);

#endif
