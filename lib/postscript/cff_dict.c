#include "postscript/cff_dict.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

enum { LONG_NUMBER = 29, REAL_NUMBER = 30, NEGATIVE_EXPONENT = 12, END_OF_REAL = 15 };

/* A real is text, in four bits a character. NEGATIVE_EXPONENT stands for "e-". */
static const char real_characters[] = "0123456789.ee?-";

static double read_real(fcv_reader *reader)
{
    char text[128];
    size_t length = 0;
    for (unsigned half = 0, byte = 0; !reader->failed; half++) {
        byte = half % 2 ? byte << 4 : fcv_read_u8(reader);
        unsigned nibble = byte >> 4 & 15;
        if (nibble == END_OF_REAL)
            break;
        text[length++] = real_characters[nibble];
        if (nibble == NEGATIVE_EXPONENT)
            text[length++] = '-';
        reader->failed |= length + 2 > sizeof text;
    }
    const char *at = text;
    double value = 0;
    return length && fcv_parse_number(&at, text + length, &value) ? value : 0;
}

bool fcv_dict_next(fcv_dict *dict)
{
    fcv_reader *reader = &dict->reader;
    if (dict->key != FCV_KEY_BLEND || !dict->count) {
        dict->count = 0;
        dict->operands[0] = 0;
    }
    while (fcv_reader_remaining(reader) && !reader->failed) {
        uint8_t lead = fcv_read_u8(reader);
        if (lead < FCV_SHORT_NUMBER || lead == FCV_FIRST_NUMBER - 1 || lead == FCV_FIXED_NUMBER) {
            dict->key = lead == FCV_ESCAPE ? (unsigned)FCV_ESCAPED + fcv_read_u8(reader) : lead;
            return !reader->failed;
        }
        if (dict->count == FCV_CFF2_STACK)
            reader->failed = true;
        else if (lead == REAL_NUMBER)
            dict->operands[dict->count++] = read_real(reader);
        else
            dict->operands[dict->count++] =
                lead == LONG_NUMBER ? fcv_read_i32(reader) : fcv_read_cff_integer(reader, lead);
    }
    return false;
}

size_t fcv_dict_unsigned(const fcv_dict *dict, size_t operand)
{
    double value = operand < dict->count ? dict->operands[operand] : -1;
    return value >= 0 && value < UINT32_MAX ? (size_t)value : UINT32_MAX;
}

static void write_real(fcv_buffer *out, double value)
{
    /* Small numbers, as in a FontMatrix, get more decimals: about nine digits count either way. */
    fcv_number_text number = fcv_number(value, fabs(value) < 0.01 ? 12 : 8);
    fcv_write_u8(out, REAL_NUMBER);
    size_t length = strlen(number.text), byte = 0;
    for (size_t i = 0; i <= (length | 1); i++) {
        byte = byte << 4 | (i < length ? strcspn(real_characters, (char[]){number.text[i], '\0'}) : END_OF_REAL);
        if (i % 2)
            fcv_write_u8(out, byte);
    }
}

void fcv_write_dict_entry(fcv_buffer *out, unsigned key, const double *operands, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        double value = fmax(INT32_MIN, fmin(operands[i], INT32_MAX));
        if (value != floor(value)) {
            write_real(out, value);
        } else if (fcv_fits_i16((int64_t)value)) {
            fcv_write_cff_integer(out, (int64_t)value);
        } else {
            fcv_write_u8(out, LONG_NUMBER);
            fcv_write_i32(out, (int64_t)value);
        }
    }
    fcv_write_cff_operator(out, key);
}

void fcv_write_dict_offsets(fcv_buffer *out, unsigned key, const size_t *offsets, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        fcv_write_u8(out, LONG_NUMBER);
        fcv_write_u32(out, offsets[i]);
    }
    fcv_write_cff_operator(out, key);
}
