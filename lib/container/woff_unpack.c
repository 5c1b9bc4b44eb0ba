/* Reading WOFF. The font that comes out is only for opening, so its checksums are not computed. */
#include "container/woff.h"

#include <fontcurve/limits.h>

#include "base/memory.h"
#include "container/directory.h"
#include "container/woff2_unpack.h"

/* Fills in each entry with the table's bytes as they are stored. */
static fcv_status read_records(fcv_bytes file, fcv_directory *directory, size_t *sizes, fcv_error *error)
{
    fcv_reader reader = fcv_reader_at(file, FCV_WOFF_HEADER_SIZE);
    uint64_t total = 0;
    for (size_t i = 0; i < directory->count; i++) {
        fcv_directory_entry *entry = &directory->entries[i];
        fcv_store((uint8_t *)entry->tag, fcv_read_u32(&reader), 4);
        size_t offset = fcv_read_u32(&reader);
        entry->bytes = fcv_bytes_part(file, offset, fcv_read_u32(&reader));
        total += sizes[i] = fcv_read_u32(&reader);
        entry->checksum = fcv_read_u32(&reader);
        if (reader.failed || !entry->bytes.data)
            return fcv_fail(error, FCV_ERROR_FORMAT, "the file is cut off before the end of its tables");
    }
    return fcv_check_decompressed_size(total, error);
}

static fcv_status unpack_table(fcv_directory_entry *entry, size_t size, fcv_buffer *sfnt, fcv_error *error)
{
    fcv_status status = FCV_OK;
    entry->offset = sfnt->size;
    if (entry->bytes.size == size)
        fcv_write_bytes(sfnt, entry->bytes.data, size);
    else
        status = fcv_decompress(FCV_ZLIB, entry->bytes, size, sfnt, error);
    if (status == FCV_ERROR_FORMAT)
        fcv_error_prefix(error, "table %s", entry->tag);
    fcv_write_padding(sfnt, 4);
    entry->bytes = (fcv_bytes){NULL, size};
    return status;
}

static fcv_status unpack_woff(fcv_bytes file, const fcv_woff_header *header, fcv_buffer *sfnt, fcv_error *error)
{
    size_t sizes[FCV_MAX_TABLES];
    if (header->table_count > FCV_MAX_TABLES)
        return fcv_fail_limit(error, "tables in a face", FCV_MAX_TABLES);
    fcv_directory directory = {.flavour = header->flavour, .count = header->table_count};
    directory.entries = fcv_allocate(directory.count, sizeof *directory.entries);
    if (!directory.entries)
        return fcv_fail_memory(error);
    fcv_status status = read_records(file, &directory, sizes, error);
    fcv_write_zeros(sfnt, fcv_directory_size(directory.count));
    for (size_t i = 0; i < directory.count && status == FCV_OK; i++)
        status = unpack_table(&directory.entries[i], sizes[i], sfnt, error);
    if (status == FCV_OK)
        fcv_directories_fill_in(&directory, 1, sfnt, 0);
    fcv_directory_release(&directory);
    return status;
}

fcv_status fcv_woff_unpack(fcv_bytes file, fcv_buffer *sfnt, fcv_error *error)
{
    fcv_woff_header header;
    fcv_status status = fcv_woff_read_header(file, &header, error);
    if (status == FCV_OK)
        status = (header.method == FCV_BROTLI ? fcv_woff2_unpack : unpack_woff)(file, &header, sfnt, error);
    if (status == FCV_OK)
        status = fcv_buffer_status(sfnt, error);
    if (status != FCV_OK)
        fcv_buffer_release(sfnt);
    return status;
}
