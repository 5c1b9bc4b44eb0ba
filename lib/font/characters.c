/* The character map, which FreeType reads, and makes from glyph names where a font has none. */
#include "base/memory.h"
#include "font/face.h"

enum { LAST_CHARACTER = 0x10FFFF, SYMBOL_BASE = 0xF000, LAST_ASCII = 0x7F };

/* The last code that means the same in the font's best map as in Unicode; 0 if it has no map. */
static uint32_t choose_map(FT_Face face)
{
    if (!FT_Select_Charmap(face, FT_ENCODING_UNICODE) || !FT_Select_Charmap(face, FT_ENCODING_MS_SYMBOL))
        return LAST_CHARACTER;
    if (!FT_Select_Charmap(face, FT_ENCODING_APPLE_ROMAN) || !FT_Select_Charmap(face, FT_ENCODING_ADOBE_CUSTOM))
        return LAST_ASCII;
    return 0;
}

fcv_status fcv_font_find_character(fcv_font *font, uint32_t code_point, unsigned *glyph, fcv_error *error)
{
    uint32_t last = choose_map(font->face);
    *glyph = last && code_point <= last ? FT_Get_Char_Index(font->face, code_point) : 0;
    /* Windows finds the characters of a symbol font in the private use area. */
    if (!*glyph && last && code_point <= 0xFF && font->face->charmap->encoding == FT_ENCODING_MS_SYMBOL)
        *glyph = FT_Get_Char_Index(font->face, SYMBOL_BASE + code_point);
    if (*glyph && *glyph < font->glyph_count)
        return FCV_OK;
    *glyph = 0;
    return fcv_fail(error, FCV_ERROR_NOT_FOUND, "the font has no glyph for U+%04X", code_point);
}

fcv_status fcv_font_characters(fcv_font *font, fcv_mapping **mappings, size_t *count, fcv_error *error)
{
    size_t capacity = 0;
    *mappings = NULL;
    *count = 0;
    uint32_t last = choose_map(font->face);
    FT_UInt glyph = 0;
    FT_ULong code = last ? FT_Get_First_Char(font->face, &glyph) : 0;
    for (; glyph && code <= last; code = FT_Get_Next_Char(font->face, code, &glyph)) {
        if (*count && code <= (*mappings)[*count - 1].code_point)
            break;
        if (glyph >= font->glyph_count)
            continue;
        if (!FCV_RESERVE(*mappings, capacity, *count + 1)) {
            free(*mappings);
            *mappings = NULL;
            *count = 0;
            return fcv_fail_memory(error);
        }
        (*mappings)[(*count)++] = (fcv_mapping){(uint32_t)code, glyph};
    }
    return FCV_OK;
}
