#include "container/directory.h"

#include <string.h>

#include "base/memory.h"

enum { TRUETYPE_FLAVOUR = 0x00010000, CFF_FLAVOUR = 0x4F54544F, HEAD_ADJUSTMENT = 8 };

/* What the words of a whole font add up to. */
static const uint32_t FONT_CHECKSUM = 0xB1B0AFBA;

fcv_status fcv_directory_init(fcv_directory *directory, const fcv_tables *tables, fcv_error *error)
{
    bool cff = !fcv_tables_has(tables, "glyf") && (fcv_tables_has(tables, "CFF ") || fcv_tables_has(tables, "CFF2"));
    *directory = (fcv_directory){.flavour = cff ? CFF_FLAVOUR : TRUETYPE_FLAVOUR};
    fcv_tables_copy(tables, "head", &directory->head);
    fcv_patch_u32(&directory->head, HEAD_ADJUSTMENT, 0);
    directory->entries = fcv_allocate(tables->count, sizeof *directory->entries);
    if (!directory->entries || directory->head.failed)
        return fcv_fail_memory(error);
    directory->count = tables->count;
    for (size_t i = 0; i < tables->count; i++) {
        fcv_directory_entry *entry = &directory->entries[i];
        memcpy(entry->tag, tables->items[i].tag, sizeof entry->tag);
        entry->bytes = strcmp(entry->tag, "head") == 0 ? fcv_buffer_bytes(&directory->head) : tables->items[i].bytes;
    }
    return FCV_OK;
}

void fcv_directory_release(fcv_directory *directory)
{
    free(directory->entries);
    fcv_buffer_release(&directory->head);
    *directory = (fcv_directory){0};
}

uint32_t fcv_table_checksum(fcv_bytes bytes)
{
    uint32_t sum = 0;
    size_t i = 0;
    if (!bytes.data)
        return 0;
    for (; i + 4 <= bytes.size; i += 4) {
        const uint8_t *word = bytes.data + i;
        sum += (uint32_t)word[0] << 24 | (uint32_t)word[1] << 16 | (uint32_t)word[2] << 8 | word[3];
    }
    for (; i < bytes.size; i++)
        sum += (uint32_t)bytes.data[i] << (24 - 8 * (i % 4));
    return sum;
}

fcv_status fcv_check_file_size(uint64_t size, fcv_error *error)
{
    if (size > UINT32_MAX)
        return fcv_fail(error, FCV_ERROR_LIMIT, "the output would pass the 4 GiB that a font file can hold");
    return FCV_OK;
}

fcv_status fcv_directory_lay_out(fcv_directory *directory, fcv_error *error)
{
    directory->file_size = fcv_directory_size(directory->count);
    for (size_t i = 0; i < directory->count; i++) {
        directory->entries[i].offset = directory->file_size;
        directory->file_size += fcv_padded_size(directory->entries[i].bytes.size);
    }
    fcv_status status = fcv_check_file_size(directory->file_size, error);
    if (status != FCV_OK)
        return status;

    uint32_t sum = 0;
    for (size_t i = 0; i < directory->count; i++) {
        directory->entries[i].checksum = fcv_table_checksum(directory->entries[i].bytes);
        sum += directory->entries[i].checksum;
    }
    fcv_buffer header = {0};
    fcv_directory_write(directory, &header);
    sum += fcv_table_checksum(fcv_buffer_bytes(&header));
    fcv_patch_u32(&directory->head, HEAD_ADJUSTMENT, FONT_CHECKSUM - sum);
    status = fcv_buffer_status(&header, error);
    fcv_buffer_release(&header);
    return status;
}

void fcv_directory_write(const fcv_directory *directory, fcv_buffer *buffer)
{
    fcv_write_u32(buffer, directory->flavour);
    fcv_write_u16(buffer, directory->count);
    fcv_write_search_fields(buffer, directory->count, FCV_SFNT_RECORD_SIZE);
    for (size_t i = 0; i < directory->count; i++) {
        const fcv_directory_entry *entry = &directory->entries[i];
        fcv_write_bytes(buffer, entry->tag, 4);
        fcv_write_u32(buffer, entry->checksum);
        fcv_write_u32(buffer, entry->offset);
        fcv_write_u32(buffer, entry->bytes.size);
    }
}

void fcv_directories_fill_in(const fcv_directory *faces, size_t count, fcv_buffer *buffer, size_t offset)
{
    size_t end = buffer->size;
    buffer->size = offset;
    for (size_t face = 0; face < count; face++)
        fcv_directory_write(&faces[face], buffer);
    buffer->size = end;
}

size_t fcv_write_collection_header(fcv_buffer *buffer, const fcv_directory *faces, size_t count)
{
    fcv_write_text(buffer, "ttcf");
    fcv_write_u32(buffer, 0x00010000);
    fcv_write_u32(buffer, count);
    size_t offset = 12 + 4 * count;
    for (size_t face = 0; face < count; face++) {
        fcv_write_u32(buffer, offset);
        offset += fcv_directory_size(faces[face].count);
    }
    return offset;
}

fcv_status fcv_output_write_padded(fcv_output *output, fcv_bytes bytes, fcv_error *error)
{
    static const uint8_t zeros[3];
    fcv_status status = fcv_output_write(output, bytes.data, bytes.size, error);
    if (status != FCV_OK)
        return status;
    return fcv_output_write(output, zeros, fcv_padded_size(bytes.size) - bytes.size, error);
}
