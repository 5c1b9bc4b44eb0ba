/* Listing the tables of an sfnt. */
#include <string.h>

#include "font/face.h"

#include FT_TRUETYPE_TABLES_H

static bool spell_tag(uint32_t number, char tag[5])
{
    bool printable = true;
    for (int i = 0; i < 4; i++) {
        tag[i] = (char)(number >> (24 - 8 * i) & 0xFF);
        printable &= tag[i] >= ' ' && tag[i] <= '~';
    }
    tag[4] = '\0';
    return printable;
}

/* FreeType passes over a table that is cut off, and copies those that it gives. This does neither. */
fcv_status fcv_font_read_tables(fcv_font *font, fcv_bytes data, size_t pointer, fcv_error *error)
{
    fcv_reader reader = fcv_reader_at(data, pointer);
    if (pointer) {
        size_t offset = fcv_read_u32(&reader);
        reader = fcv_reader_at(data, reader.failed ? SIZE_MAX : offset);
    }
    fcv_reader_skip(&reader, 4);
    size_t count = fcv_read_u16(&reader), total = 0;
    fcv_reader_skip(&reader, 6);
    if (reader.failed || fcv_reader_remaining(&reader) < 16 * count)
        return fcv_fail(error, FCV_ERROR_FORMAT, "the file is cut off in its list of tables");
    if (count > FCV_MAX_TABLES)
        return fcv_fail_limit(error, "tables in a font", FCV_MAX_TABLES);

    fcv_status status = FCV_OK;
    for (size_t i = 0; i < count && status == FCV_OK; i++) {
        char tag[5];
        bool named = spell_tag(fcv_read_u32(&reader), tag);
        fcv_reader_skip(&reader, 4);
        size_t offset = fcv_read_u32(&reader), size = fcv_read_u32(&reader);
        fcv_bytes bytes = fcv_bytes_part(data, size ? offset : 0, size);
        if (!named && size)
            return fcv_fail(error, FCV_ERROR_FORMAT, "the list of tables is damaged: entry %zu has no tag", i);
        if (!bytes.data)
            return fcv_fail(error, FCV_ERROR_FORMAT,
                            "the file is cut off: it has %zu bytes, and its %s table ends at %zu", data.size, tag,
                            offset + size);
        /* Tables that overlap would each be written out in full. */
        total += size;
        if (total / 2 > data.size)
            return fcv_fail(error, FCV_ERROR_FORMAT, "the list of tables is damaged: they overlap");
        if (named && !fcv_tables_has(&font->tables, tag))
            status = fcv_tables_borrow(&font->tables, tag, bytes, error);
    }
    return status != FCV_OK || font->tables.count ? status
                                                  : fcv_fail(error, FCV_ERROR_FORMAT, "the font has no tables");
}

fcv_status fcv_font_copy_tables(fcv_font *font, fcv_error *error)
{
    fcv_status status = FCV_OK;
    FT_ULong number, size, total = 0;
    for (FT_UInt i = 0; status == FCV_OK && !FT_Sfnt_Table_Info(font->face, i, &number, &size); i++) {
        char tag[5];
        total += size;
        if (i == FCV_MAX_TABLES)
            return fcv_fail_limit(error, "tables in a font", FCV_MAX_TABLES);
        if (total > FCV_MAX_DECOMPRESSED_BYTES)
            return fcv_fail_limit(error, "unpacked bytes in a font", FCV_MAX_DECOMPRESSED_BYTES);
        if (!spell_tag((uint32_t)number, tag))
            return fcv_fail(error, FCV_ERROR_FORMAT, "the list of tables is damaged: entry %u has no tag", i);
        fcv_buffer table = {0};
        uint8_t *data = size ? fcv_buffer_extend(&table, size) : NULL;
        if (data && FT_Load_Sfnt_Table(font->face, number, 0, data, &size))
            status = fcv_fail(error, FCV_ERROR_FORMAT, "the %s table cannot be read", tag);
        else
            status = fcv_tables_take(&font->tables, tag, &table, error);
        fcv_buffer_release(&table);
    }
    return status;
}
