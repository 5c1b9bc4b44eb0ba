#include "preview/decode.h"

#include <inttypes.h>
#include <string.h>

#include <fontcurve/limits.h>
#include <fontcurve/preview.h>

#include "base/memory.h"
#include "base/text.h"

enum { BYTE_ORDER_MARK = 0xFEFF, DOS_END_OF_FILE = 0x1A, TAB_WIDTH = 4 };

typedef enum encoding { UTF_8, UTF_16_LITTLE, UTF_16_BIG, UTF_32 } encoding;

static bool starts_with(fcv_bytes bytes, const char *start, size_t size)
{
    return bytes.size >= size && memcmp(bytes.data, start, size) == 0;
}

/* Without a byte-order mark, zero bytes tell: UTF-8 text has none, and in UTF-16 they are the high halves of spaces,
 * line ends and Latin letters. */
static encoding detect_encoding(fcv_bytes bytes)
{
    bool in_fours = bytes.size >= 4 && bytes.size % 4 == 0;
    if (in_fours && (fcv_u16_at(bytes, 0) == 0) != (fcv_u16_at(bytes, 2) == 0))
        return UTF_32;
    if (starts_with(bytes, "\xFF\xFE", 2))
        return UTF_16_LITTLE;
    if (starts_with(bytes, "\xFE\xFF", 2))
        return UTF_16_BIG;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i + 1 < bytes.size; i += 2) {
        zeros[0] += bytes.data[i] == 0;
        zeros[1] += bytes.data[i + 1] == 0;
    }
    /* A stray zero in UTF-8 is not enough. */
    if (bytes.size % 2 || FCV_MAX(zeros[0], zeros[1]) * 5 < bytes.size / 2 || zeros[0] == zeros[1])
        return UTF_8;
    return zeros[0] > zeros[1] ? UTF_16_BIG : UTF_16_LITTLE;
}

static uint32_t read_unit(fcv_reader *reader, encoding form)
{
    uint32_t unit = fcv_read_u16(reader);
    return form == UTF_16_BIG ? unit : unit >> 8 | (unit & 0xFF) << 8;
}

static uint32_t read_character(fcv_reader *reader, encoding form)
{
    if (form == UTF_8)
        return fcv_read_utf8(reader);
    uint32_t high = read_unit(reader, form);
    if (high < 0xD800 || high > 0xDFFF)
        return reader->failed ? FCV_BAD_CHARACTER : high;
    uint32_t low = read_unit(reader, form);
    return high < 0xDC00 && low >= 0xDC00 && low <= 0xDFFF ? 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00)
                                                           : FCV_BAD_CHARACTER;
}

static bool ends_line(uint32_t c)
{
    return (c >= '\n' && c <= '\r') || c == 0x85 || c == 0x2028 || c == 0x2029;
}

static bool is_control(uint32_t c)
{
    return c != '\t' && !ends_line(c) && (c < ' ' || (c >= 0x7F && c < 0xA0));
}

static fcv_status refuse(const fcv_text *text, encoding form, uint32_t character, uint8_t byte, fcv_error *error)
{
    size_t line = 1;
    for (size_t i = 0; i < text->count; i++)
        line += text->characters[i] == '\n';
    if (character != FCV_BAD_CHARACTER)
        return fcv_fail(error, FCV_ERROR_FORMAT,
                        "line %zu of the text has the control character U+%04" PRIX32
                        ", so it is not plain text or is in another encoding; save it as UTF-8",
                        line, character);
    if (form != UTF_8)
        return fcv_fail(error, FCV_ERROR_FORMAT, "line %zu of the text is broken UTF-16; save it as UTF-8", line);
    return fcv_fail(error, FCV_ERROR_FORMAT,
                    "line %zu of the text has the byte 0x%02X, which is not UTF-8: it is in another encoding, such as "
                    "Windows-1252; save it as UTF-8 or UTF-16",
                    line, byte);
}

static bool add_character(fcv_text *text, uint32_t character)
{
    if (!FCV_RESERVE(text->characters, text->capacity, text->count + TAB_WIDTH))
        return false;
    for (int i = 0; i < (character == '\t' ? TAB_WIDTH : 1); i++)
        text->characters[text->count++] = character == '\t' ? ' ' : ends_line(character) ? '\n' : character;
    return true;
}

static fcv_status read_text(fcv_bytes bytes, encoding form, fcv_text *text, fcv_error *error)
{
    uint32_t previous = 0;
    for (fcv_reader reader = fcv_reader_at(bytes, 0); fcv_reader_remaining(&reader);) {
        uint8_t byte = bytes.data[reader.position];
        uint32_t character = read_character(&reader, form);
        bool ignored = character == BYTE_ORDER_MARK || (character == '\n' && previous == '\r') ||
                       (character == DOS_END_OF_FILE && !fcv_reader_remaining(&reader));
        previous = character;
        if (ignored)
            continue;
        if (character == FCV_BAD_CHARACTER || is_control(character))
            return refuse(text, form, character, byte, error);
        if (!add_character(text, character))
            return fcv_fail_memory(error);
    }
    return FCV_OK;
}

fcv_status fcv_decode_text(fcv_bytes bytes, fcv_text *text, fcv_error *error)
{
    if (bytes.size > FCV_MAX_TEXT_BYTES)
        return fcv_fail(error, FCV_ERROR_LIMIT, "the text passes the limit of %d bytes (FCV_MAX_TEXT_BYTES)",
                        FCV_MAX_TEXT_BYTES);
    encoding form = detect_encoding(bytes);
    if (form == UTF_32)
        return fcv_fail(error, FCV_ERROR_FORMAT, "the text is in the UTF-32 encoding; save it as UTF-8 or UTF-16");
    fcv_status status = read_text(bytes, form, text, error);
    if (status != FCV_OK)
        return status;
    while (text->count && text->characters[text->count - 1] == '\n')
        text->count--;
    if (!text->count)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the text is empty");
    return add_character(text, '\n') ? FCV_OK : fcv_fail_memory(error);
}

fcv_status fcv_preview_check_text(const void *text, size_t size, fcv_error *error)
{
    fcv_text decoded = {0};
    fcv_status status = fcv_decode_text((fcv_bytes){text, size}, &decoded, error);
    free(decoded.characters);
    return status;
}
