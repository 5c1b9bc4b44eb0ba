/* Reading PFA and PFB. FreeType finds the charstrings, as it knows the many ways in which fonts spell them out. The
 * dictionaries are kept as text, because it rounds their numbers. */
#include "postscript/type1_font.h"

#include <string.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_TRUETYPE_IDS_H
#include FT_TYPE1_TABLES_H

#include "base/memory.h"
#include "postscript/cff_standard.h"
#include "postscript/scanner.h"

enum { SEGMENT_MARK = 0x80, TEXT_SEGMENT = 1, BINARY_SEGMENT = 2 };
enum { EEXEC_KEY = 55665, EEXEC_RANDOM_BYTES = 4, OFFSET_SIZE = 4 };

/* These two append the clear text and then the encrypted part, and return where that starts. */
static size_t join_segments(fcv_bytes file, fcv_buffer *text)
{
    fcv_reader reader = fcv_reader_at(file, 0);
    size_t clear_size = 0;
    while (fcv_read_u8(&reader) == SEGMENT_MARK) {
        unsigned kind = fcv_read_u8(&reader);
        size_t size = 0;
        for (unsigned shift = 0; shift < 32; shift += 8)
            size |= (size_t)fcv_read_u8(&reader) << shift;
        if (kind != BINARY_SEGMENT && (kind != TEXT_SEGMENT || text->size > clear_size))
            break;
        fcv_bytes segment = fcv_read_bytes(&reader, size);
        fcv_write_bytes(text, segment.data, segment.size);
        if (kind == TEXT_SEGMENT)
            clear_size = text->size;
    }
    return clear_size;
}

static size_t split_at_eexec(fcv_bytes file, fcv_buffer *text)
{
    size_t start = fcv_scan_past(file, "eexec");
    if (!start)
        start = file.size;
    while (start < file.size && file.data[start] && fcv_is_postscript_space(file.data[start]))
        start++;
    fcv_write_bytes(text, file.data, start);
    fcv_bytes cipher = fcv_bytes_from(file, start);
    bool hexadecimal = cipher.data && cipher.size >= EEXEC_RANDOM_BYTES;
    for (size_t i = 0; hexadecimal && i < EEXEC_RANDOM_BYTES; i++)
        hexadecimal = fcv_hex_digit(cipher.data[i]) >= 0;
    if (hexadecimal)
        fcv_decode_hex(cipher, text);
    else
        fcv_write_bytes(text, cipher.data, cipher.size);
    return start;
}

static fcv_status read_text(fcv_bytes file, fcv_type1_font *font, fcv_error *error)
{
    fcv_buffer *text = &font->own_text;
    size_t start = fcv_u16_at(file, 0) >> 8 == SEGMENT_MARK ? join_segments(file, text) : split_at_eexec(file, text);
    uint16_t key = EEXEC_KEY;
    for (size_t i = start; i < text->size; i++) {
        uint8_t plain = fcv_type1_decrypt(&key, text->data[i]);
        text->data[i] = i < start + EEXEC_RANDOM_BYTES ? '\n' : plain;
    }
    font->text = font->top_text = fcv_buffer_bytes(text);
    return fcv_buffer_status(text, error);
}

/* Appends one of FreeType's strings without its terminator, and returns whether it has such an entry. */
static bool copy_string(FT_Face face, PS_Dict_Keys key, size_t index, fcv_buffer *out)
{
    FT_Long size = FT_Get_PS_Font_Value(face, key, (FT_UInt)index, NULL, 0);
    uint8_t *room = size > 0 ? fcv_buffer_extend(out, (size_t)size) : NULL;
    if (room) {
        FT_Get_PS_Font_Value(face, key, (FT_UInt)index, room, size);
        out->size--;
    }
    return size > 0;
}

/* Subroutines may be numbered sparsely, so the numbers in use can pass their count. */
static void copy_subroutines(FT_Face face, fcv_buffer *data, fcv_buffer *offsets)
{
    FT_Int left = 0;
    FT_Get_PS_Font_Value(face, PS_DICT_NUM_SUBRS, 0, &left, sizeof left);
    fcv_write_u32(offsets, data->size);
    for (size_t index = 0; left > 0 && index <= UINT16_MAX; index++) {
        left -= copy_string(face, PS_DICT_SUBR, index, data);
        fcv_write_u32(offsets, data->size);
    }
}

/* The data holds each glyph's charstring and name, then the subroutines, then their offsets. */
static fcv_status read_programs(FT_Face face, fcv_type1_font *font, fcv_error *error)
{
    fcv_buffer *data = &font->own_data, offsets = {0};
    for (size_t glyph = 0; glyph < font->glyph_count; glyph++) {
        size_t start = data->size;
        copy_string(face, PS_DICT_CHAR_STRING, glyph, data);
        font->charstrings[glyph].size = data->size - start;
        copy_string(face, PS_DICT_CHAR_STRING_KEY, glyph, data);
        fcv_write_u8(data, 0);
    }
    copy_subroutines(face, data, &offsets);
    size_t offsets_start = data->size;
    fcv_write_bytes(data, offsets.data, offsets.size);
    bool failed = data->failed || offsets.failed;
    fcv_buffer_release(&offsets);
    if (failed)
        return fcv_fail_memory(error);

    font->data = fcv_buffer_bytes(data);
    font->privates[font->private_count++] =
        (fcv_type1_private){font->text, fcv_bytes_from(font->data, offsets_start), OFFSET_SIZE, -1};
    const uint8_t *next = data->data;
    for (size_t glyph = 0; glyph < font->glyph_count; glyph++) {
        font->charstrings[glyph].data = next;
        font->names[glyph] = (const char *)next + font->charstrings[glyph].size;
        next += font->charstrings[glyph].size + strlen(font->names[glyph]) + 1;
    }
    return FCV_OK;
}

static void read_encodings(FT_Face face, fcv_type1_font *font)
{
    for (unsigned code = 0; code < FCV_COUNT(font->standard_encoding); code++) {
        unsigned string = fcv_standard_encoding((uint8_t)code);
        font->standard_encoding[code] = string ? (uint16_t)FT_Get_Name_Index(face, fcv_standard_string(string)) : 0;
    }
    FT_CharMap selected = face->charmap;
    for (int i = 0; i < face->num_charmaps; i++)
        if (face->charmaps[i]->platform_id == TT_PLATFORM_ADOBE && !FT_Set_Charmap(face, face->charmaps[i]))
            for (unsigned code = 0; code < FCV_COUNT(font->encoding); code++)
                font->encoding[code] = (uint16_t)FT_Get_Char_Index(face, code);
    face->charmap = selected;
}

fcv_status fcv_type1_read_named(FT_Face face, fcv_bytes file, fcv_type1_font *font, fcv_error *error)
{
    if (face->num_glyphs > UINT16_MAX)
        return fcv_fail_limit(error, "glyphs in a font", UINT16_MAX);
    font->glyph_count = (size_t)face->num_glyphs;
    font->charstrings = fcv_allocate(font->glyph_count, sizeof *font->charstrings);
    font->names = fcv_allocate(font->glyph_count, sizeof *font->names);
    if (!font->charstrings || !font->names)
        return fcv_fail_memory(error);
    /* From the resources of a Macintosh printer font, FreeType has put together a PFB of its own. */
    if (face->stream->base != file.data)
        file = (fcv_bytes){face->stream->base, face->stream->size};
    fcv_status status = read_text(file, font, error);
    if (status == FCV_OK)
        status = read_programs(face, font, error);
    read_encodings(face, font);
    font->master_count = fcv_scan_array(font->text, "WeightVector", font->weights, FCV_MAX_MASTERS);
    return status;
}
