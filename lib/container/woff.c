/* Writing WOFF. */
#include "container/woff.h"

#include <string.h>

#include "container/directory.h"
#include "container/woff_frame.h"

/* Appends a table to `font`, compressed if that makes it smaller, and fills in its record. */
static fcv_status add_table(fcv_buffer *font, size_t record, const fcv_directory_entry *entry, fcv_error *error)
{
    size_t start = font->size;
    fcv_status status = fcv_compress(FCV_ZLIB, entry->bytes, false, font, error);
    if (status != FCV_OK)
        return status;
    if (font->size - start >= entry->bytes.size) {
        font->size = start;
        fcv_write_bytes(font, entry->bytes.data, entry->bytes.size);
    }
    memcpy(font->data + record, entry->tag, 4);
    fcv_patch_u32(font, record + 4, FCV_WOFF_HEADER_SIZE + start);
    fcv_patch_u32(font, record + 8, font->size - start);
    fcv_patch_u32(font, record + 12, entry->bytes.size);
    fcv_patch_u32(font, record + 16, entry->checksum);
    fcv_write_padding(font, 4);
    return FCV_OK;
}

fcv_status fcv_woff_write(const fcv_tables *tables, const fcv_woff_extras *extras, fcv_output *output, fcv_error *error)
{
    fcv_directory directory;
    fcv_buffer font = {0};
    fcv_status status = fcv_directory_init(&directory, tables, error);
    if (status == FCV_OK)
        status = fcv_directory_lay_out(&directory, error);
    fcv_write_zeros(&font, FCV_WOFF_RECORD_SIZE * directory.count);
    for (size_t i = 0; i < directory.count && status == FCV_OK; i++)
        status = add_table(&font, FCV_WOFF_RECORD_SIZE * i, &directory.entries[i], error);
    fcv_woff_header header = {FCV_ZLIB, directory.flavour, directory.count, directory.file_size, 0};
    if (status == FCV_OK)
        status = fcv_woff_write_frame(&header, &font, extras, output, error);
    fcv_buffer_release(&font);
    fcv_directory_release(&directory);
    return status;
}
