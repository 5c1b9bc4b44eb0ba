#include "container/woff2_fields.h"

#include <string.h>

enum { OTHER_TAG = 63, VERSION_SHIFT = 6 };
enum { WORD_CODE = 253, PLUS_506_CODE = 254, PLUS_253_CODE = 255 };

static const char known_tags[OTHER_TAG][5] = {
    "cmap", "head", "hhea", "hmtx", "maxp", "name", "OS/2", "post", "cvt ", "fpgm", "glyf", "loca", "prep",
    "CFF ", "VORG", "EBDT", "EBLC", "gasp", "hdmx", "kern", "LTSH", "PCLT", "VDMX", "vhea", "vmtx", "BASE",
    "GDEF", "GPOS", "GSUB", "EBSC", "JSTF", "MATH", "CBDT", "CBLC", "COLR", "CPAL", "SVG ", "sbix", "acnt",
    "avar", "bdat", "bloc", "bsln", "cvar", "fdsc", "feat", "fmtx", "fvar", "gvar", "hsty", "just", "lcar",
    "mort", "morx", "opbd", "prop", "trak", "Zapf", "Silf", "Glat", "Gloc", "Feat", "Sill"};

/* The transform version that leaves a table as it is, and the one that is defined to change it. */
static unsigned transform_version(const char *tag, bool transformed)
{
    if (strcmp(tag, "glyf") == 0 || strcmp(tag, "loca") == 0)
        return transformed ? 0 : 3;
    return transformed && strcmp(tag, "hmtx") == 0 ? 1 : 0;
}

static uint32_t read_base128(fcv_reader *reader)
{
    uint64_t value = 0;
    for (int i = 0; i < 5; i++) {
        uint8_t byte = fcv_read_u8(reader);
        value = value << 7 | (byte & 0x7Fu);
        if (byte < 0x80 && value <= UINT32_MAX)
            return (uint32_t)value;
    }
    reader->failed = true;
    return 0;
}

static void write_base128(fcv_buffer *buffer, uint64_t value)
{
    for (int shift = 28; shift > 0; shift -= 7)
        if (value >> shift)
            fcv_write_u8(buffer, value >> shift | 0x80);
    fcv_write_u8(buffer, value & 0x7F);
}

fcv_woff2_record fcv_woff2_read_record(fcv_reader *reader)
{
    fcv_woff2_record record = {0};
    unsigned flags = fcv_read_u8(reader), index = flags & OTHER_TAG, version = flags >> VERSION_SHIFT;
    if (index == OTHER_TAG)
        fcv_store((uint8_t *)record.tag, fcv_read_u32(reader), 4);
    else
        memcpy(record.tag, known_tags[index], 4);
    record.transformed = version != transform_version(record.tag, false);
    if (version != transform_version(record.tag, record.transformed))
        reader->failed = true;
    record.size = read_base128(reader);
    record.stored_size = record.transformed ? read_base128(reader) : record.size;
    return record;
}

void fcv_woff2_write_record(fcv_buffer *buffer, const fcv_woff2_record *record)
{
    unsigned index = 0;
    while (index < OTHER_TAG && strcmp(known_tags[index], record->tag) != 0)
        index++;
    fcv_write_u8(buffer, transform_version(record->tag, record->transformed) << VERSION_SHIFT | index);
    if (index == OTHER_TAG)
        fcv_write_bytes(buffer, record->tag, 4);
    write_base128(buffer, record->size);
    if (record->transformed)
        write_base128(buffer, record->stored_size);
}

unsigned fcv_woff2_read_count(fcv_reader *reader)
{
    unsigned code = fcv_read_u8(reader);
    if (code < WORD_CODE)
        return code;
    if (code == WORD_CODE)
        return fcv_read_u16(reader);
    return fcv_read_u8(reader) + (code == PLUS_253_CODE ? 253u : 506u);
}

void fcv_woff2_write_count(fcv_buffer *buffer, size_t count)
{
    if (count < WORD_CODE)
        fcv_write_u8(buffer, count);
    else if (count < 506)
        fcv_write_u16(buffer, PLUS_253_CODE << 8 | (count - 253));
    else if (count < 506 + 256)
        fcv_write_u16(buffer, PLUS_506_CODE << 8 | (count - 506));
    else
        fcv_write_unsigned(buffer, WORD_CODE << 16 | count, 3);
}
