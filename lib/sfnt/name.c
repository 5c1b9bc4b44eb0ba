#include "sfnt/name.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"

enum { HEADER_SIZE = 6, RECORD_SIZE = 12, TAG_RECORD_SIZE = 4 };
enum { UNICODE = 0, MACINTOSH = 1, WINDOWS = 3 };
enum { WINDOWS_SYMBOL = 0, WINDOWS_BMP = 1, WINDOWS_FULL = 10, US_ENGLISH = 0x409 };

/* The language tags of a version 1 table are held as records of this platform, whose id is their index. */
enum { LANGUAGE_TAG = 0xFFFF };

static const uint16_t mac_roman_upper_half[128] = {
    0x00C4, 0x00C5, 0x00C7, 0x00C9, 0x00D1, 0x00D6, 0x00DC, 0x00E1, 0x00E0, 0x00E2, 0x00E4, 0x00E3, 0x00E5,
    0x00E7, 0x00E9, 0x00E8, 0x00EA, 0x00EB, 0x00ED, 0x00EC, 0x00EE, 0x00EF, 0x00F1, 0x00F3, 0x00F2, 0x00F4,
    0x00F6, 0x00F5, 0x00FA, 0x00F9, 0x00FB, 0x00FC, 0x2020, 0x00B0, 0x00A2, 0x00A3, 0x00A7, 0x2022, 0x00B6,
    0x00DF, 0x00AE, 0x00A9, 0x2122, 0x00B4, 0x00A8, 0x2260, 0x00C6, 0x00D8, 0x221E, 0x00B1, 0x2264, 0x2265,
    0x00A5, 0x00B5, 0x2202, 0x2211, 0x220F, 0x03C0, 0x222B, 0x00AA, 0x00BA, 0x03A9, 0x00E6, 0x00F8, 0x00BF,
    0x00A1, 0x00AC, 0x221A, 0x0192, 0x2248, 0x2206, 0x00AB, 0x00BB, 0x2026, 0x00A0, 0x00C0, 0x00C3, 0x00D5,
    0x0152, 0x0153, 0x2013, 0x2014, 0x201C, 0x201D, 0x2018, 0x2019, 0x00F7, 0x25CA, 0x00FF, 0x0178, 0x2044,
    0x20AC, 0x2039, 0x203A, 0xFB01, 0xFB02, 0x2021, 0x00B7, 0x201A, 0x201E, 0x2030, 0x00C2, 0x00CA, 0x00C1,
    0x00CB, 0x00C8, 0x00CD, 0x00CE, 0x00CF, 0x00CC, 0x00D3, 0x00D4, 0xF8FF, 0x00D2, 0x00DA, 0x00DB, 0x00D9,
    0x0131, 0x02C6, 0x02DC, 0x00AF, 0x02D8, 0x02D9, 0x02DA, 0x00B8, 0x02DD, 0x02DB, 0x02C7};

static fcv_name_record read_record(fcv_reader *reader)
{
    fcv_name_record record;
    record.platform = fcv_read_u16(reader);
    record.encoding = fcv_read_u16(reader);
    record.language = fcv_read_u16(reader);
    record.id = fcv_read_u16(reader);
    record.size = fcv_read_u16(reader);
    record.offset = fcv_read_u16(reader);
    return record;
}

static fcv_bytes storage_of(fcv_bytes table)
{
    return fcv_bytes_from(table, fcv_u16_at(table, 4));
}

static bool is_mac_english(const fcv_name_record *record)
{
    return record->platform == MACINTOSH && record->encoding == 0 && record->language == 0;
}

/* Higher is better; 0 for an encoding that is not read here. */
static int preference(const fcv_name_record *record)
{
    if (record->platform == WINDOWS && (record->encoding <= WINDOWS_BMP || record->encoding == WINDOWS_FULL))
        return record->language == US_ENGLISH ? 6 : (record->language & 0x3FF) == (US_ENGLISH & 0x3FF) ? 5 : 2;
    if (record->platform == MACINTOSH && record->encoding == 0)
        return is_mac_english(record) ? 4 : 1;
    return record->platform == UNICODE ? 3 : 0;
}

static uint32_t read_mac_roman(fcv_reader *reader)
{
    uint8_t byte = fcv_read_u8(reader);
    return byte < 0x80 ? byte : mac_roman_upper_half[byte - 0x80];
}

static uint32_t read_utf16(fcv_reader *reader)
{
    uint32_t unit = fcv_read_u16(reader);
    if ((unit & 0xF800) != 0xD800)
        return unit;
    if (unit >= 0xDC00 || (fcv_u16_at(reader->bytes, reader->position) & 0xFC00) != 0xDC00)
        return 0xFFFD;
    return 0x10000 + ((unit & 0x3FF) << 10 | (fcv_read_u16(reader) & 0x3FFu));
}

bool fcv_name_text(fcv_bytes table, unsigned id, fcv_buffer *text)
{
    fcv_reader reader = fcv_reader_at(table, HEADER_SIZE), string = {0};
    int best = 0;
    bool macintosh = false, found = false;
    for (unsigned left = fcv_u16_at(table, 2); left && !reader.failed; left--) {
        fcv_name_record record = read_record(&reader);
        fcv_bytes bytes = fcv_bytes_part(storage_of(table), record.offset, record.size);
        if (record.id == id && bytes.size && !reader.failed && preference(&record) > best) {
            best = preference(&record);
            macintosh = record.platform == MACINTOSH;
            string = fcv_reader_at(bytes, 0);
        }
    }
    while (fcv_reader_remaining(&string)) {
        uint32_t character = macintosh ? read_mac_roman(&string) : read_utf16(&string);
        if (character) {
            fcv_write_utf8(text, character);
            found = true;
        }
    }
    return found;
}

static void add_record(fcv_names *names, fcv_name_record record)
{
    if (FCV_RESERVE(names->records, names->capacity, names->count + 1))
        names->records[names->count++] = record;
    else
        names->storage.failed = true;
}

void fcv_names_read(fcv_names *names, fcv_bytes table)
{
    fcv_bytes storage = storage_of(table);
    size_t base = names->storage.size;
    fcv_write_bytes(&names->storage, storage.data, storage.size);

    fcv_reader reader = fcv_reader_at(table, HEADER_SIZE);
    for (unsigned left = fcv_u16_at(table, 2); left && !reader.failed; left--) {
        fcv_name_record record = read_record(&reader);
        bool sound = !reader.failed && record.platform != LANGUAGE_TAG && record.offset + record.size <= storage.size;
        record.offset += base;
        if (sound)
            add_record(names, record);
    }
    unsigned tag_count = fcv_u16_at(table, 0) == 1 ? fcv_read_u16(&reader) : 0;
    for (unsigned i = 0; i < tag_count && !reader.failed; i++) {
        size_t size = fcv_read_u16(&reader), offset = fcv_read_u16(&reader);
        if (offset + size > storage.size)
            offset = size = 0; /* kept, so that later tags keep their numbers */
        add_record(names, (fcv_name_record){LANGUAGE_TAG, 0, 0, (uint16_t)i, base + offset, size});
    }
}

void fcv_names_remove(fcv_names *names, unsigned id)
{
    size_t kept = 0;
    for (size_t i = 0; i < names->count; i++)
        if (names->records[i].id != id || names->records[i].platform == LANGUAGE_TAG)
            names->records[kept++] = names->records[i];
    names->count = kept;
}

/* Returns whether the text was all ASCII. */
static bool write_utf16(fcv_buffer *storage, const char *text)
{
    fcv_reader reader = fcv_reader_at((fcv_bytes){(const uint8_t *)text, strlen(text)}, 0);
    bool ascii = true;
    while (fcv_reader_remaining(&reader)) {
        uint32_t character = fcv_read_utf8(&reader);
        if (character == FCV_BAD_CHARACTER)
            character = (uint8_t)text[reader.position - 1];
        ascii = ascii && character < 0x80;
        if (character > 0xFFFF) {
            fcv_write_u16(storage, 0xD800 | (character - 0x10000) >> 10);
            character = 0xDC00 | (character & 0x3FF);
        }
        fcv_write_u16(storage, character);
    }
    return ascii;
}

void fcv_names_set(fcv_names *names, unsigned id, const char *text)
{
    /* Follow the table: Windows wants the names of a symbol font in its encoding, and old Mac programs read only
     * Macintosh names where there are any. */
    bool symbol = false, macintosh = false;
    for (size_t i = 0; i < names->count; i++) {
        symbol = symbol || (names->records[i].platform == WINDOWS && names->records[i].encoding == WINDOWS_SYMBOL);
        macintosh = macintosh || is_mac_english(&names->records[i]);
    }
    fcv_names_remove(names, id);

    size_t start = names->storage.size;
    bool ascii = write_utf16(&names->storage, text);
    add_record(names, (fcv_name_record){WINDOWS, symbol ? WINDOWS_SYMBOL : WINDOWS_BMP, US_ENGLISH, (uint16_t)id, start,
                                        names->storage.size - start});
    if (macintosh && ascii) {
        add_record(names, (fcv_name_record){MACINTOSH, 0, 0, (uint16_t)id, names->storage.size, strlen(text)});
        fcv_write_text(&names->storage, text);
    }
}

static int order(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

static int by_place(const void *first, const void *second)
{
    const fcv_name_record *a = first, *b = second;
    return a->offset != b->offset ? order(a->offset, b->offset) : order(a->size, b->size);
}

static uint64_t key_of(const fcv_name_record *record)
{
    return (uint64_t)record->platform << 48 | (uint64_t)record->encoding << 32 | (uint64_t)record->language << 16 |
           record->id;
}

static int by_key(const void *first, const void *second)
{
    int result = order(key_of(first), key_of(second));
    return result ? result : by_place(first, second);
}

/* Closes the gaps that removed names left. Strings that overlap go on sharing their bytes. */
static void compact_storage(fcv_names *names)
{
    size_t kept_to = 0, gaps = 0;
    qsort(names->records, names->count, sizeof *names->records, by_place);
    for (size_t i = 0; i < names->count; i++) {
        fcv_name_record *record = &names->records[i];
        size_t from = FCV_MAX(kept_to, record->offset), end = record->offset + record->size;
        gaps += from - kept_to;
        kept_to = FCV_MAX(from, end);
        if (end > from)
            memmove(names->storage.data + from - gaps, names->storage.data + from, end - from);
        record->offset -= gaps;
    }
    names->storage.size = kept_to - gaps;
}

/* Returns whether its string is within reach of 16 bits. */
static bool write_record(fcv_buffer *table, const fcv_name_record *record)
{
    if (record->platform != LANGUAGE_TAG)
        fcv_write_unsigned(table, key_of(record), 8);
    fcv_write_u16(table, record->size);
    fcv_write_u16(table, record->offset);
    return record->size <= UINT16_MAX && record->offset <= UINT16_MAX;
}

fcv_status fcv_names_write(fcv_names *names, fcv_buffer *table, fcv_error *error)
{
    if (names->storage.failed)
        return fcv_fail_memory(error);
    if (names->count) {
        compact_storage(names);
        qsort(names->records, names->count, sizeof *names->records, by_key);
    }
    size_t name_count = 0;
    while (name_count < names->count && names->records[name_count].platform != LANGUAGE_TAG)
        name_count++;
    size_t tag_count = names->count - name_count;
    size_t storage_offset = HEADER_SIZE + RECORD_SIZE * name_count + (tag_count ? 2 + TAG_RECORD_SIZE * tag_count : 0);

    bool fits = storage_offset <= UINT16_MAX;
    fcv_write_u16(table, tag_count ? 1 : 0);
    fcv_write_u16(table, name_count);
    fcv_write_u16(table, storage_offset);
    for (size_t i = 0; i < names->count && fits; i++) {
        if (i == name_count)
            fcv_write_u16(table, tag_count);
        fits = write_record(table, &names->records[i]);
    }
    if (!fits)
        return fcv_fail(error, FCV_ERROR_LIMIT, "the font's names pass the 65535 bytes that a name table can address");
    fcv_write_bytes(table, names->storage.data, names->storage.size);
    return fcv_buffer_status(table, error);
}

void fcv_names_release(fcv_names *names)
{
    free(names->records);
    fcv_buffer_release(&names->storage);
    *names = (fcv_names){0};
}
