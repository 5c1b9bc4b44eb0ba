#include "container/woff_frame.h"

#include <string.h>

#include "container/directory.h"

/* Both headers end alike: the font's version, three fields for the metadata and two for the private data. */
enum { COMMON_END_SIZE = 24 };

static bool starts_with(fcv_bytes file, const char *signature)
{
    return file.size >= 4 && memcmp(file.data, signature, 4) == 0;
}

bool fcv_is_woff(fcv_bytes file)
{
    return starts_with(file, "wOFF") || starts_with(file, "wOF2");
}

static fcv_compression method_of(fcv_bytes file)
{
    return starts_with(file, "wOF2") ? FCV_BROTLI : FCV_ZLIB;
}

static size_t header_size(fcv_compression method)
{
    return method == FCV_BROTLI ? FCV_WOFF2_HEADER_SIZE : FCV_WOFF_HEADER_SIZE;
}

fcv_status fcv_woff_read_header(fcv_bytes file, fcv_woff_header *header, fcv_error *error)
{
    *header = (fcv_woff_header){.method = method_of(file)};
    if (file.size < header_size(header->method))
        return fcv_fail(error, FCV_ERROR_FORMAT, "the file is cut off in the middle of its header");
    fcv_reader reader = fcv_reader_at(file, 4);
    header->flavour = fcv_read_u32(&reader);
    size_t length = fcv_read_u32(&reader);
    header->table_count = fcv_read_u16(&reader);
    fcv_reader_skip(&reader, 2);
    header->sfnt_size = fcv_read_u32(&reader);
    if (header->method == FCV_BROTLI)
        header->stream_size = fcv_read_u32(&reader);
    if (length > file.size)
        return fcv_fail(error, FCV_ERROR_FORMAT, "the file is cut off: it has %zu of its %zu bytes", file.size, length);
    return FCV_OK;
}

static fcv_status read_metadata(fcv_bytes file, fcv_reader *fields, fcv_buffer *metadata, fcv_notes *notes,
                                fcv_error *error)
{
    size_t offset = fcv_read_u32(fields), packed_size = fcv_read_u32(fields), size = fcv_read_u32(fields);
    if (!offset || !packed_size)
        return FCV_OK;
    fcv_error cause;
    fcv_status status =
        fcv_decompress(method_of(file), fcv_bytes_part(file, offset, packed_size), size, metadata, &cause);
    if (status == FCV_OK)
        return FCV_OK;
    fcv_buffer_release(metadata);
    if (status == FCV_ERROR_MEMORY)
        return fcv_fail_memory(error);
    fcv_note(notes, "the WOFF metadata was dropped: %s", cause.message);
    return FCV_OK;
}

fcv_status fcv_woff_read_extras(fcv_bytes file, fcv_woff_extras *extras, fcv_notes *notes, fcv_error *error)
{
    if (!fcv_is_woff(file))
        return FCV_OK;
    fcv_reader fields = fcv_reader_at(file, header_size(method_of(file)) - COMMON_END_SIZE);
    extras->version = fcv_read_u32(&fields);
    fcv_status status = read_metadata(file, &fields, &extras->metadata, notes, error);
    size_t offset = fcv_read_u32(&fields), size = fcv_read_u32(&fields);
    if (offset && size) {
        extras->private_data = fcv_bytes_part(file, offset, size);
        if (!extras->private_data.data)
            fcv_note(notes, "the WOFF private data was dropped: it lies outside the file");
    }
    return status;
}

void fcv_woff_extras_release(fcv_woff_extras *extras)
{
    fcv_buffer_release(&extras->metadata);
    *extras = (fcv_woff_extras){0};
}

/* Returns the length of the file. */
static uint64_t write_header(fcv_buffer *out, const fcv_woff_header *header, size_t font_size, size_t metadata_size,
                             const fcv_woff_extras *extras)
{
    size_t private_size = extras->private_data.size;
    uint64_t metadata_offset = header_size(header->method) + fcv_padded_size(font_size);
    uint64_t private_offset = metadata_offset + fcv_padded_size(metadata_size);
    uint64_t length = private_size ? private_offset + private_size : metadata_offset + metadata_size;
    fcv_write_text(out, header->method == FCV_BROTLI ? "wOF2" : "wOFF");
    fcv_write_u32(out, header->flavour);
    fcv_write_u32(out, length);
    fcv_write_u16(out, header->table_count);
    fcv_write_u16(out, 0);
    fcv_write_u32(out, header->sfnt_size);
    if (header->method == FCV_BROTLI)
        fcv_write_u32(out, header->stream_size);
    fcv_write_u32(out, extras->version);
    fcv_write_u32(out, metadata_size ? metadata_offset : 0);
    fcv_write_u32(out, metadata_size);
    fcv_write_u32(out, extras->metadata.size);
    fcv_write_u32(out, private_size ? private_offset : 0);
    fcv_write_u32(out, private_size);
    return length;
}

fcv_status fcv_woff_write_frame(const fcv_woff_header *header, const fcv_buffer *font, const fcv_woff_extras *extras,
                                fcv_output *output, fcv_error *error)
{
    fcv_buffer start = {0}, end = {0};
    fcv_status status = fcv_buffer_status(font, error);
    if (status == FCV_OK && extras->metadata.size)
        status = fcv_compress(header->method, fcv_buffer_bytes(&extras->metadata), true, &end, error);
    if (status == FCV_OK)
        status = fcv_check_file_size(write_header(&start, header, font->size, end.size, extras), error);
    if (extras->private_data.size) {
        fcv_write_padding(&end, 4);
        fcv_write_bytes(&end, extras->private_data.data, extras->private_data.size);
    }
    if (status == FCV_OK && (start.failed || end.failed))
        status = fcv_fail_memory(error);
    if (status == FCV_OK)
        status = fcv_output_write(output, start.data, start.size, error);
    if (status == FCV_OK)
        status = fcv_output_write_padded(output, fcv_buffer_bytes(font), error);
    if (status == FCV_OK)
        status = fcv_output_write(output, end.data, end.size, error);
    fcv_buffer_release(&start);
    fcv_buffer_release(&end);
    return status;
}
