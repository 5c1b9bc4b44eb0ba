#include "container/container.h"

#include <string.h>

#include "base/memory.h"
#include "container/directory.h"

/* Writes the header, which is released. */
static fcv_status write_header(fcv_buffer *header, fcv_output *output, fcv_error *error)
{
    fcv_status status = fcv_buffer_status(header, error);
    if (status == FCV_OK)
        status = fcv_output_write(output, header->data, header->size, error);
    fcv_buffer_release(header);
    return status;
}

fcv_status fcv_sfnt_write(const fcv_tables *tables, fcv_output *output, fcv_error *error)
{
    fcv_directory directory;
    fcv_status status = fcv_directory_init(&directory, tables, error);
    if (status == FCV_OK)
        status = fcv_directory_lay_out(&directory, error);
    if (status == FCV_OK) {
        fcv_buffer header = {0};
        fcv_directory_write(&directory, &header);
        status = write_header(&header, output, error);
    }
    for (size_t i = 0; i < directory.count && status == FCV_OK; i++)
        status = fcv_output_write_padded(output, directory.entries[i].bytes, error);
    fcv_directory_release(&directory);
    return status;
}

/* One face's use of a table. */
typedef struct table_use {
    fcv_directory_entry *entry;
    size_t face;
    bool stored; /* the first of the uses that have the same bytes */
} table_use;

/* A collection's heads keep an adjustment of zero, as readers must ignore it there; equal heads are then shared too. */
typedef struct collection {
    fcv_directory *faces;
    size_t face_count;
    table_use *uses;
    size_t use_count;
} collection;

static int compare_tables(const fcv_directory_entry *a, const fcv_directory_entry *b)
{
    int order = memcmp(a->tag, b->tag, 4);
    if (order != 0)
        return order;
    if (a->bytes.size != b->bytes.size)
        return a->bytes.size < b->bytes.size ? -1 : 1;
    return a->bytes.data == b->bytes.data || a->bytes.size == 0 ? 0
                                                                : memcmp(a->bytes.data, b->bytes.data, a->bytes.size);
}

static int compare_uses(const void *first, const void *second)
{
    const table_use *a = first, *b = second;
    int order = compare_tables(a->entry, b->entry);
    return order ? order : (a->face > b->face) - (a->face < b->face);
}

/* Lists the tables of all faces so that equal ones are neighbours. */
static fcv_status list_uses(collection *set, const fcv_tables *faces, fcv_error *error)
{
    size_t total = 0;
    for (size_t face = 0; face < set->face_count; face++)
        total += faces[face].count;
    set->uses = fcv_allocate(total, sizeof *set->uses);
    if (!set->uses)
        return fcv_fail_memory(error);
    for (size_t face = 0; face < set->face_count; face++) {
        fcv_status status = fcv_directory_init(&set->faces[face], &faces[face], error);
        if (status != FCV_OK)
            return status;
        for (size_t i = 0; i < faces[face].count; i++)
            set->uses[set->use_count++] = (table_use){&set->faces[face].entries[i], face, false};
    }
    qsort(set->uses, set->use_count, sizeof *set->uses, compare_uses);
    return FCV_OK;
}

static fcv_status place_tables(collection *set, uint64_t offset, fcv_error *error)
{
    for (size_t i = 0; i < set->use_count && offset <= UINT32_MAX; i++) {
        fcv_directory_entry *entry = set->uses[i].entry;
        const fcv_directory_entry *before = i ? set->uses[i - 1].entry : NULL;
        bool shared = before && compare_tables(before, entry) == 0;
        set->uses[i].stored = !shared;
        entry->checksum = shared ? before->checksum : fcv_table_checksum(entry->bytes);
        entry->offset = shared ? before->offset : offset;
        offset += shared ? 0 : fcv_padded_size(entry->bytes.size);
    }
    return fcv_check_file_size(offset, error);
}

static fcv_status write_collection(collection *set, fcv_output *output, fcv_error *error)
{
    fcv_buffer header = {0};
    size_t directories_end = fcv_write_collection_header(&header, set->faces, set->face_count);
    fcv_status status = place_tables(set, directories_end, error);
    if (status != FCV_OK) {
        fcv_buffer_release(&header);
        return status;
    }
    for (size_t face = 0; face < set->face_count; face++)
        fcv_directory_write(&set->faces[face], &header);
    status = write_header(&header, output, error);
    for (size_t i = 0; i < set->use_count && status == FCV_OK; i++)
        if (set->uses[i].stored)
            status = fcv_output_write_padded(output, set->uses[i].entry->bytes, error);
    return status;
}

fcv_status fcv_collection_write(const fcv_tables *faces, size_t count, fcv_output *output, fcv_error *error)
{
    collection set = {.faces = fcv_allocate(count, sizeof *set.faces), .face_count = count};
    if (!set.faces)
        return fcv_fail_memory(error);
    fcv_status status = list_uses(&set, faces, error);
    if (status == FCV_OK)
        status = write_collection(&set, output, error);
    for (size_t face = 0; face < count; face++)
        fcv_directory_release(&set.faces[face]);
    free(set.faces);
    free(set.uses);
    return status;
}
