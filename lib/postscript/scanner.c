#include "postscript/scanner.h"

#include <string.h>

#include "base/number.h"

bool fcv_is_postscript_space(uint8_t byte)
{
    return byte == ' ' || byte == '\0' || (byte >= '\t' && byte <= '\r');
}

static bool is_delimiter(uint8_t byte)
{
    switch (byte) {
    case '(':
    case ')':
    case '<':
    case '>':
    case '[':
    case ']':
    case '{':
    case '}':
    case '/':
    case '%':
        return true;
    default:
        return fcv_is_postscript_space(byte);
    }
}

static uint8_t peek(const fcv_reader *reader)
{
    return fcv_reader_remaining(reader) ? reader->bytes.data[reader->position] : 0;
}

static void skip_space_and_comments(fcv_reader *reader)
{
    for (bool comment = false; fcv_reader_remaining(reader); reader->position++) {
        uint8_t byte = peek(reader);
        comment = byte == '%' || (comment && byte != '\n' && byte != '\r');
        if (!comment && !fcv_is_postscript_space(byte))
            return;
    }
}

static void skip_string(fcv_reader *reader)
{
    for (size_t depth = 1; depth && !reader->failed;) {
        uint8_t byte = fcv_read_u8(reader);
        if (byte == '\\')
            fcv_reader_skip(reader, 1);
        depth = byte == '(' ? depth + 1 : byte == ')' ? depth - 1 : depth;
    }
}

/* A word, a name with its slash, a string with its parentheses, or one delimiter. No bytes at the end. */
static fcv_bytes read_token(fcv_reader *reader)
{
    skip_space_and_comments(reader);
    size_t start = reader->position;
    uint8_t first = fcv_read_u8(reader);
    if (first == '(')
        skip_string(reader);
    else if (first == '/' || !is_delimiter(first))
        while (!is_delimiter(peek(reader)))
            reader->position++;
    return reader->failed ? (fcv_bytes){NULL, 0} : fcv_bytes_part(reader->bytes, start, reader->position - start);
}

static bool token_is(fcv_bytes token, const char *word)
{
    return token.size && token.data[0] == (uint8_t)word[0] && token.size == strlen(word) &&
           memcmp(token.data, word, token.size) == 0;
}

static bool token_number(fcv_bytes token, double *value)
{
    const char *text = (const char *)token.data;
    double parsed;
    if (!token.size || !fcv_parse_number(&text, text + token.size, &parsed) ||
        text != (const char *)token.data + token.size)
        return false;
    *value = parsed;
    return true;
}

/* Moves past the next `word` outside procedures; with `is_key`, past "/word". */
static bool seek(fcv_reader *reader, const char *word, bool is_key)
{
    size_t depth = 0;
    for (fcv_bytes before = {NULL, 0}, token; (token = read_token(reader)).data; before = token) {
        double length;
        if (token.data[0] == '{')
            depth++;
        else if (token.data[0] == '}')
            depth -= depth > 0;
        else if ((token_is(token, "RD") || token_is(token, "-|")) && token_number(before, &length) && length >= 0 &&
                 length < (double)fcv_reader_remaining(reader))
            fcv_reader_skip(reader, 1 + (size_t)length);
        else if (!depth && (token.data[0] == '/') == is_key && token_is(fcv_bytes_from(token, is_key), word))
            return true;
    }
    return false;
}

bool fcv_scan_number(fcv_bytes text, const char *key, double *value)
{
    for (fcv_reader reader = fcv_reader_at(text, 0); seek(&reader, key, true);) {
        fcv_reader ahead = reader;
        fcv_bytes token = read_token(&ahead);
        if (token_is(token, "true") || token_is(token, "false")) {
            *value = token_is(token, "true");
            return true;
        }
        if (token_number(token, value))
            return true;
    }
    return false;
}

size_t fcv_scan_array(fcv_bytes text, const char *key, double *values, size_t most)
{
    for (fcv_reader reader = fcv_reader_at(text, 0); seek(&reader, key, true);) {
        fcv_reader ahead = reader;
        fcv_bytes token = read_token(&ahead);
        size_t count = 0;
        if (!token_is(token, "[") && !token_is(token, "{"))
            continue;
        while (count < most && token_number(read_token(&ahead), &values[count]))
            count++;
        if (count)
            return count;
    }
    return 0;
}

/* Reads what follows a backslash. Gives 0 for what stands for nothing. */
static uint8_t read_escape(fcv_reader *reader)
{
    static const char letters[] = "nrtbf", meanings[] = "\n\r\t\b\f";
    unsigned code = 0, digits = 0;
    for (; digits < 3 && peek(reader) >= '0' && peek(reader) <= '7'; digits++)
        code = code * 8 + fcv_read_u8(reader) - '0';
    if (digits)
        return (uint8_t)code;
    uint8_t byte = fcv_read_u8(reader);
    if (byte == '\r' && peek(reader) == '\n')
        fcv_reader_skip(reader, 1);
    const char *letter = strchr(letters, byte);
    return letter ? (uint8_t)meanings[letter - letters] : byte == '\r' || byte == '\n' ? 0 : byte;
}

static void write_unescaped(fcv_buffer *out, fcv_bytes string)
{
    for (fcv_reader reader = fcv_reader_at(string, 0); fcv_reader_remaining(&reader);) {
        uint8_t byte = fcv_read_u8(&reader);
        if (byte == '\\')
            byte = read_escape(&reader);
        if (byte)
            fcv_write_u8(out, byte);
    }
}

bool fcv_scan_string(fcv_bytes text, const char *key, fcv_buffer *out)
{
    for (fcv_reader reader = fcv_reader_at(text, 0); seek(&reader, key, true);) {
        fcv_reader ahead = reader;
        fcv_bytes token = read_token(&ahead);
        if (token.size && (token.data[0] == '(' || token.data[0] == '/')) {
            write_unescaped(out, fcv_bytes_part(token, 1, token.size - (token.data[0] == '(' ? 2 : 1)));
            return true;
        }
    }
    return false;
}

size_t fcv_scan_past(fcv_bytes text, const char *word)
{
    fcv_reader reader = fcv_reader_at(text, 0);
    return seek(&reader, word, false) ? reader.position : 0;
}

size_t fcv_find_text(fcv_bytes text, size_t start, const char *wanted)
{
    for (size_t length = strlen(wanted); start + length <= text.size; start++)
        if (text.data[start] == (uint8_t)wanted[0] && memcmp(text.data + start, wanted, length) == 0)
            return start;
    return text.size;
}

int fcv_hex_digit(uint8_t byte)
{
    int letter = (byte | 0x20) - 'a';
    return byte >= '0' && byte <= '9' ? byte - '0' : letter >= 0 && letter < 6 ? 10 + letter : -1;
}

void fcv_decode_hex(fcv_bytes text, fcv_buffer *out)
{
    int high = -1;
    for (size_t i = 0; i < text.size; i++) {
        int digit = fcv_hex_digit(text.data[i]);
        if (digit < 0 && !fcv_is_postscript_space(text.data[i]))
            return;
        if (digit >= 0 && high >= 0)
            fcv_write_u8(out, (unsigned)(high * 16 + digit));
        if (digit >= 0)
            high = high < 0 ? digit : -1;
    }
}
