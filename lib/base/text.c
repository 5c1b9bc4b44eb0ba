#include "base/text.h"

#include <string.h>

uint32_t fcv_read_utf8(fcv_reader *reader)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    uint32_t character = fcv_read_u8(reader);
    if (character < 0x80)
        return character;
    if (character < 0xC0 || character > 0xF7)
        return FCV_BAD_CHARACTER;
    unsigned following = 1u + (character >= 0xE0) + (character >= 0xF0);
    fcv_reader ahead = *reader;
    character &= 0x3Fu >> following;
    for (unsigned i = 0; i < following; i++) {
        uint8_t byte = fcv_read_u8(&ahead);
        if ((byte & 0xC0) != 0x80)
            return FCV_BAD_CHARACTER;
        character = character << 6 | (byte & 0x3Fu);
    }
    if (character < smallest[following] || character > 0x10FFFF || (character >= 0xD800 && character <= 0xDFFF))
        return FCV_BAD_CHARACTER;
    *reader = ahead;
    return character;
}

void fcv_write_utf8(fcv_buffer *buffer, uint32_t character)
{
    static const uint8_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    unsigned following = 0u + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    fcv_write_u8(buffer, lead[following] | character >> 6 * following);
    while (following--)
        fcv_write_u8(buffer, 0x80 | (character >> 6 * following & 0x3F));
}

void fcv_write_markup_text(fcv_buffer *buffer, const char *text)
{
    fcv_reader reader = fcv_reader_at((fcv_bytes){(const uint8_t *)text, strlen(text)}, 0);
    while (fcv_reader_remaining(&reader)) {
        uint32_t c = fcv_read_utf8(&reader);
        if (c < 0x20 || (c >= 0x7F && c < 0xA0) || (c & 0xFFFE) == 0xFFFE)
            fcv_write_utf8(buffer, 0xFFFD);
        else if (c < 0x80 && strchr("<>&\"'", (int)c))
            fcv_write_format(buffer, "&#%u;", c);
        else
            fcv_write_utf8(buffer, c);
    }
}
