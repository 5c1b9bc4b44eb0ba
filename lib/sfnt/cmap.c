#include "sfnt/cmap.h"

#include "base/memory.h"
#include "sfnt/tables.h"

enum { HEADER_SIZE = 4, RECORD_SIZE = 8 };
enum { UNICODE = 0, MACINTOSH = 1, WINDOWS = 3, UNICODE_BMP = 3, UNICODE_FULL = 4, WINDOWS_BMP = 1, WINDOWS_FULL = 10 };

/* Format 4 states its length in 16 bits, and closes with a segment for U+FFFF. */
enum { BMP_END = 0xFFFF, BMP_HEADER_SIZE = 16, SEGMENT_SIZE = 8 };
enum { MOST_SEGMENTS = (UINT16_MAX - BMP_HEADER_SIZE) / SEGMENT_SIZE };
enum { END_CODES, START_CODES, DELTAS };

/* The end of the run from `first` in which characters and glyphs both rise by one. */
static size_t run_end(const fcv_mapping *mappings, size_t count, size_t first)
{
    size_t end = first + 1;
    while (end < count && mappings[end].code_point == mappings[end - 1].code_point + 1 &&
           mappings[end].glyph == mappings[end - 1].glyph + 1)
        end++;
    return end;
}

/* How many of the mappings format 4 can hold, and in how many segments. */
static size_t count_bmp(const fcv_mapping *mappings, size_t count, size_t *segments)
{
    size_t held = 0;
    while (count && mappings[count - 1].code_point >= BMP_END)
        count--;
    for (*segments = 1; held < count && *segments < MOST_SEGMENTS; ++*segments)
        held = run_end(mappings, count, held);
    return held;
}

static void write_bmp_subtable(fcv_buffer *table, const fcv_mapping *mappings, size_t count, size_t segments)
{
    fcv_write_u16(table, 4);
    fcv_write_u16(table, BMP_HEADER_SIZE + SEGMENT_SIZE * segments);
    fcv_write_u16(table, 0);
    fcv_write_u16(table, 2 * segments);
    fcv_write_search_fields(table, segments, 2);
    for (int column = END_CODES; column <= DELTAS; column++) {
        for (size_t first = 0, end; first < count; first = end) {
            end = run_end(mappings, count, first);
            uint32_t code = mappings[column == END_CODES ? end - 1 : first].code_point;
            fcv_write_u16(table, column == DELTAS ? mappings[first].glyph - code : code);
        }
        fcv_write_u16(table, column == DELTAS ? 1 : BMP_END);
        if (column == END_CODES)
            fcv_write_u16(table, 0);
    }
    fcv_write_zeros(table, 2 * segments);
}

static void write_full_subtable(fcv_buffer *table, const fcv_mapping *mappings, size_t count)
{
    enum { LENGTH = 4, GROUP_COUNT = 12 };
    size_t start = table->size, groups = 0;
    fcv_write_u16(table, 12);
    fcv_write_zeros(table, 14);
    for (size_t first = 0, end; first < count; first = end, groups++) {
        end = run_end(mappings, count, first);
        fcv_write_u32(table, mappings[first].code_point);
        fcv_write_u32(table, mappings[end - 1].code_point);
        fcv_write_u32(table, mappings[first].glyph);
    }
    fcv_patch_u32(table, start + LENGTH, table->size - start);
    fcv_patch_u32(table, start + GROUP_COUNT, groups);
}

static void write_record(fcv_buffer *table, unsigned platform, unsigned encoding, size_t offset)
{
    fcv_write_u16(table, platform);
    fcv_write_u16(table, encoding);
    fcv_write_u32(table, offset);
}

static size_t record_count(fcv_bytes cmap)
{
    return cmap.size < HEADER_SIZE ? 0 : FCV_MIN(fcv_u16_at(cmap, 2), (cmap.size - HEADER_SIZE) / RECORD_SIZE);
}

bool fcv_cmap_is_macintosh_only(fcv_bytes cmap)
{
    enum { MACINTOSH_SCRIPTS = 33 };
    size_t count = record_count(cmap), i = 0;
    while (i < count && fcv_u16_at(cmap, HEADER_SIZE + RECORD_SIZE * i) == MACINTOSH)
        i++;
    return i == count && count <= MACINTOSH_SCRIPTS;
}

/* The old table follows the records whole, so that its offsets only shift. */
void fcv_write_cmap(fcv_buffer *table, const fcv_mapping *mappings, size_t count, fcv_bytes old)
{
    size_t segments, bmp_count = count_bmp(mappings, count, &segments), old_records = record_count(old);
    bool full = bmp_count < count;
    size_t records = old_records + (full ? 4 : 2), old_offset = HEADER_SIZE + RECORD_SIZE * records;
    size_t bmp_offset = old_offset + fcv_padded_size(old.size);
    size_t full_offset = bmp_offset + BMP_HEADER_SIZE + SEGMENT_SIZE * segments;
    fcv_write_u16(table, 0);
    fcv_write_u16(table, records);
    write_record(table, UNICODE, UNICODE_BMP, bmp_offset);
    if (full)
        write_record(table, UNICODE, UNICODE_FULL, full_offset);
    for (size_t i = 0, at = HEADER_SIZE; i < old_records; i++, at += RECORD_SIZE)
        write_record(table, MACINTOSH, fcv_u16_at(old, at + 2), old_offset + fcv_u32_at(old, at + 4));
    write_record(table, WINDOWS, WINDOWS_BMP, bmp_offset);
    if (full)
        write_record(table, WINDOWS, WINDOWS_FULL, full_offset);
    fcv_write_bytes(table, old.data, old.size);
    fcv_write_padding(table, 4);
    write_bmp_subtable(table, mappings, bmp_count, segments);
    if (full)
        write_full_subtable(table, mappings, count);
}
