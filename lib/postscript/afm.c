#include "postscript/afm.h"

#include <math.h>
#include <string.h>

#include <fontcurve/limits.h>

#include "base/memory.h"
#include "base/number.h"
#include "postscript/scanner.h"

enum { AFM_EM = 1000, MOST_WORDS = 4, WORD_ROOM = 256 };

typedef struct named_glyph {
    const char *name;
    uint16_t glyph;
} named_glyph;

typedef struct listed_pair {
    fcv_kerning_pair pair;
    size_t line;
} listed_pair;

typedef struct afm_parser {
    const fcv_afm_font *font;
    named_glyph *glyphs; /* in order of names */
    fcv_notes *notes;

    fcv_reader reader;
    size_t character_size; /* 2 in UTF-16 */
    bool little_endian;
    size_t line;
    char words[MOST_WORDS][WORD_ROOM]; /* the first of the line; "" past its end */

    bool started, ended, vertical;
    listed_pair *pairs;
    size_t count, capacity, unknown_count;
} afm_parser;

/* The text starts with a byte-order mark or with ASCII, so a zero byte gives UTF-16 away. */
static void detect_encoding(afm_parser *parser)
{
    unsigned start = fcv_u16_at(parser->reader.bytes, 0);
    parser->little_endian = start == 0xFFFE || start % 256 == 0;
    parser->character_size = parser->little_endian || start == 0xFEFF || start < 256 ? 2 : 1;
    if (start == 0xFFFE || start == 0xFEFF)
        fcv_reader_skip(&parser->reader, 2);
    while (fcv_u32_at(parser->reader.bytes, parser->reader.position) >> 8 == 0xEFBBBF)
        fcv_reader_skip(&parser->reader, 3);
}

/* The end of the text reads as the end of a line. */
static uint8_t read_character(afm_parser *parser)
{
    uint32_t unit = fcv_read_unsigned(&parser->reader, parser->character_size);
    if (parser->little_endian)
        unit = unit >> 8 | (unit & 0xFF) << 8;
    return parser->reader.failed ? '\n' : (uint8_t)FCV_MIN(unit, UINT8_MAX);
}

static void read_line(afm_parser *parser)
{
    enum { DOS_END_OF_FILE = 0x1A };
    size_t word = 0, length = 0;
    uint8_t character;
    for (size_t i = 0; i < MOST_WORDS; i++)
        parser->words[i][0] = '\0';
    while ((character = read_character(parser)) != '\n' && character != '\r') {
        if (fcv_is_postscript_space(character) || character == ';' || character == DOS_END_OF_FILE) {
            word += length > 0;
            length = 0;
        } else if (word < MOST_WORDS && length + 1 < WORD_ROOM) {
            parser->words[word][length++] = (char)character;
            parser->words[word][length] = '\0';
        }
    }
    fcv_reader before = parser->reader;
    if (character == '\r' && read_character(parser) != '\n')
        parser->reader = before;
    parser->line++;
}

static int compare_names(const void *first, const void *second)
{
    return strcmp(((const named_glyph *)first)->name, ((const named_glyph *)second)->name);
}

static int compare_glyphs(const void *first, const void *second)
{
    int order = compare_names(first, second);
    return order ? order : ((const named_glyph *)first)->glyph - ((const named_glyph *)second)->glyph;
}

/* A KPH line spells its names as <4142>. */
static void decode_name(char *word)
{
    size_t length = 0;
    for (const char *digits = word + 1; word[0] && fcv_hex_digit((uint8_t)digits[0]) >= 0 && digits[1]; digits += 2)
        word[length++] = (char)(fcv_hex_digit((uint8_t)digits[0]) * 16 + fcv_hex_digit((uint8_t)digits[1]));
    word[length] = '\0';
}

static const named_glyph *find_glyph(afm_parser *parser, char *name)
{
    if (name[0] == '<')
        decode_name(name);
    return bsearch(&(named_glyph){name, 0}, parser->glyphs, parser->font->glyph_count, sizeof *parser->glyphs,
                   compare_names);
}

static fcv_status read_pair(afm_parser *parser, fcv_error *error)
{
    const char *number = parser->words[3];
    double value;
    if (!fcv_parse_number(&number, number + strlen(number), &value) || *number)
        return fcv_fail(error, FCV_ERROR_FORMAT, "AFM line %zu: expected two glyph names and a number such as -12.5",
                        parser->line);
    value = value * parser->font->units_per_em / AFM_EM;
    if (!(fabs(value) <= INT16_MAX))
        return fcv_fail(error, FCV_ERROR_LIMIT, "AFM line %zu: the kerning is past 32767 font units", parser->line);
    const named_glyph *left = find_glyph(parser, parser->words[1]), *right = find_glyph(parser, parser->words[2]);
    if (!left || !right) {
        parser->unknown_count++;
        return FCV_OK;
    }
    if (parser->count == FCV_MAX_KERNING_PAIRS)
        return fcv_fail_limit(error, "kerning pairs in an AFM", FCV_MAX_KERNING_PAIRS);
    if (!FCV_RESERVE(parser->pairs, parser->capacity, parser->count + 1))
        return fcv_fail_memory(error);
    parser->pairs[parser->count++] =
        (listed_pair){{left->glyph, right->glyph, (int16_t)fcv_round(value)}, parser->line};
    return FCV_OK;
}

static bool key_is(const afm_parser *parser, const char *key)
{
    return strcmp(parser->words[0], key) == 0;
}

static fcv_status parse_line(afm_parser *parser, fcv_error *error)
{
    bool is_pair = key_is(parser, "KPX") || key_is(parser, "KP") || key_is(parser, "KPH");
    if (key_is(parser, "StartFontMetrics"))
        parser->started = true;
    else if (key_is(parser, "EndFontMetrics"))
        parser->ended = true;
    else if (key_is(parser, "StartKernPairs1") || key_is(parser, "EndKernPairs"))
        parser->vertical = key_is(parser, "StartKernPairs1");
    else if (key_is(parser, "FontName") && strcmp(parser->words[1], parser->font->name) != 0)
        fcv_note(parser->notes, "the AFM is for %s, but the font is %s", parser->words[1], parser->font->name);
    else if (key_is(parser, "KPY") || (is_pair && parser->vertical))
        fcv_note(parser->notes, "the AFM's vertical kerning was dropped");
    else if (is_pair)
        return read_pair(parser, error);
    return FCV_OK;
}

static fcv_status parse(afm_parser *parser, fcv_error *error)
{
    fcv_status status = FCV_OK;
    bool named = false;
    detect_encoding(parser);
    while (status == FCV_OK && !parser->reader.failed && !parser->ended) {
        read_line(parser);
        if (!named || !key_is(parser, "FontName"))
            status = parse_line(parser, error);
        named = named || key_is(parser, "FontName");
    }
    if (status == FCV_OK && !parser->started)
        return fcv_fail(error, FCV_ERROR_FORMAT, "the AFM is not one: it has no StartFontMetrics line");
    if (status == FCV_OK && !parser->ended)
        return fcv_fail(error, FCV_ERROR_FORMAT, "the AFM is cut off: it has no EndFontMetrics line");
    return status;
}

static uint32_t key_of(const listed_pair *listed)
{
    return (uint32_t)listed->pair.left << 16 | listed->pair.right;
}

static int compare_pairs(const void *first, const void *second)
{
    const listed_pair *a = first, *b = second;
    return key_of(a) != key_of(b) ? (key_of(a) < key_of(b) ? -1 : 1) : (a->line > b->line) - (a->line < b->line);
}

/* Of a pair that is listed twice, the later value holds. */
static fcv_status sort_pairs(afm_parser *parser, fcv_kerning_pair **pairs, size_t *count, fcv_error *error)
{
    const listed_pair *listed = parser->pairs;
    if (!listed)
        return FCV_OK;
    *pairs = fcv_allocate(parser->count, sizeof **pairs);
    if (!*pairs)
        return fcv_fail_memory(error);
    qsort(parser->pairs, parser->count, sizeof *listed, compare_pairs);
    for (size_t i = 0; i < parser->count; i++)
        if (listed[i].pair.value && (i + 1 == parser->count || key_of(&listed[i + 1]) != key_of(&listed[i])))
            (*pairs)[(*count)++] = listed[i].pair;
    return FCV_OK;
}

fcv_status fcv_afm_read_kerning(fcv_bytes text, const fcv_afm_font *font, fcv_kerning_pair **pairs, size_t *count,
                                fcv_notes *notes, fcv_error *error)
{
    afm_parser parser = {.font = font, .notes = notes, .reader = fcv_reader_at(text, 0)};
    *pairs = NULL;
    *count = 0;
    parser.glyphs = fcv_allocate(font->glyph_count, sizeof *parser.glyphs);
    if (!parser.glyphs)
        return fcv_fail_memory(error);
    for (size_t glyph = 0; glyph < font->glyph_count; glyph++)
        parser.glyphs[glyph] = (named_glyph){font->glyph_names[glyph], (uint16_t)glyph};
    qsort(parser.glyphs, font->glyph_count, sizeof *parser.glyphs, compare_glyphs);
    fcv_status status = parse(&parser, error);
    if (status == FCV_OK)
        status = sort_pairs(&parser, pairs, count, error);
    if (parser.unknown_count)
        fcv_note(notes, "dropped %zu of the AFM's kerning pairs, for glyphs that the font lacks", parser.unknown_count);
    free(parser.glyphs);
    free(parser.pairs);
    return status;
}
