/* Making an OS/2 table of version 4. */
#include "sfnt/made_tables.h"

#include "base/memory.h"
#include "base/number.h"

enum { BEYOND_BMP_BIT = 57 };

/* The blocks of Unicode for which the OpenType specification has a bit, in rising order. */
static const struct {
    uint32_t first, last;
    uint8_t bit;
} unicode_ranges[] = {
    {0x0000, 0x007F, 0},     {0x0080, 0x00FF, 1},     {0x0100, 0x017F, 2},     {0x0180, 0x024F, 3},
    {0x0250, 0x02AF, 4},     {0x02B0, 0x02FF, 5},     {0x0300, 0x036F, 6},     {0x0370, 0x03FF, 7},
    {0x0400, 0x052F, 9},     {0x0530, 0x058F, 10},    {0x0590, 0x05FF, 11},    {0x0600, 0x06FF, 13},
    {0x0700, 0x074F, 71},    {0x0750, 0x077F, 13},    {0x0780, 0x07BF, 72},    {0x07C0, 0x07FF, 14},
    {0x0900, 0x097F, 15},    {0x0980, 0x09FF, 16},    {0x0A00, 0x0A7F, 17},    {0x0A80, 0x0AFF, 18},
    {0x0B00, 0x0B7F, 19},    {0x0B80, 0x0BFF, 20},    {0x0C00, 0x0C7F, 21},    {0x0C80, 0x0CFF, 22},
    {0x0D00, 0x0D7F, 23},    {0x0D80, 0x0DFF, 73},    {0x0E00, 0x0E7F, 24},    {0x0E80, 0x0EFF, 25},
    {0x0F00, 0x0FFF, 70},    {0x1000, 0x109F, 74},    {0x10A0, 0x10FF, 26},    {0x1100, 0x11FF, 28},
    {0x1200, 0x139F, 75},    {0x13A0, 0x13FF, 76},    {0x1400, 0x167F, 77},    {0x1680, 0x169F, 78},
    {0x16A0, 0x16FF, 79},    {0x1700, 0x177F, 84},    {0x1780, 0x17FF, 80},    {0x1800, 0x18AF, 81},
    {0x1900, 0x194F, 93},    {0x1950, 0x197F, 94},    {0x1980, 0x19DF, 95},    {0x19E0, 0x19FF, 80},
    {0x1A00, 0x1A1F, 96},    {0x1B00, 0x1B7F, 27},    {0x1B80, 0x1BBF, 112},   {0x1C00, 0x1C4F, 113},
    {0x1C50, 0x1C7F, 114},   {0x1D00, 0x1DBF, 4},     {0x1DC0, 0x1DFF, 6},     {0x1E00, 0x1EFF, 29},
    {0x1F00, 0x1FFF, 30},    {0x2000, 0x206F, 31},    {0x2070, 0x209F, 32},    {0x20A0, 0x20CF, 33},
    {0x20D0, 0x20FF, 34},    {0x2100, 0x214F, 35},    {0x2150, 0x218F, 36},    {0x2190, 0x21FF, 37},
    {0x2200, 0x22FF, 38},    {0x2300, 0x23FF, 39},    {0x2400, 0x243F, 40},    {0x2440, 0x245F, 41},
    {0x2460, 0x24FF, 42},    {0x2500, 0x257F, 43},    {0x2580, 0x259F, 44},    {0x25A0, 0x25FF, 45},
    {0x2600, 0x26FF, 46},    {0x2700, 0x27BF, 47},    {0x27C0, 0x27EF, 38},    {0x27F0, 0x27FF, 37},
    {0x2800, 0x28FF, 82},    {0x2900, 0x297F, 37},    {0x2980, 0x2AFF, 38},    {0x2B00, 0x2BFF, 37},
    {0x2C00, 0x2C5F, 97},    {0x2C60, 0x2C7F, 29},    {0x2C80, 0x2CFF, 8},     {0x2D00, 0x2D2F, 26},
    {0x2D30, 0x2D7F, 98},    {0x2D80, 0x2DDF, 75},    {0x2DE0, 0x2DFF, 9},     {0x2E00, 0x2E7F, 31},
    {0x2E80, 0x2FDF, 59},    {0x2FF0, 0x2FFF, 59},    {0x3000, 0x303F, 48},    {0x3040, 0x309F, 49},
    {0x30A0, 0x30FF, 50},    {0x3100, 0x312F, 51},    {0x3130, 0x318F, 52},    {0x3190, 0x319F, 59},
    {0x31A0, 0x31BF, 51},    {0x31C0, 0x31EF, 61},    {0x31F0, 0x31FF, 50},    {0x3200, 0x32FF, 54},
    {0x3300, 0x33FF, 55},    {0x3400, 0x4DBF, 59},    {0x4DC0, 0x4DFF, 99},    {0x4E00, 0x9FFF, 59},
    {0xA000, 0xA4CF, 83},    {0xA500, 0xA63F, 12},    {0xA640, 0xA69F, 9},     {0xA700, 0xA71F, 5},
    {0xA720, 0xA7FF, 29},    {0xA800, 0xA82F, 100},   {0xA840, 0xA87F, 53},    {0xA880, 0xA8DF, 115},
    {0xA900, 0xA92F, 116},   {0xA930, 0xA95F, 117},   {0xAA00, 0xAA5F, 118},   {0xAC00, 0xD7AF, 56},
    {0xE000, 0xF8FF, 60},    {0xF900, 0xFAFF, 61},    {0xFB00, 0xFB4F, 62},    {0xFB50, 0xFDFF, 63},
    {0xFE00, 0xFE0F, 91},    {0xFE10, 0xFE1F, 65},    {0xFE20, 0xFE2F, 64},    {0xFE30, 0xFE4F, 65},
    {0xFE50, 0xFE6F, 66},    {0xFE70, 0xFEFF, 67},    {0xFF00, 0xFFEF, 68},    {0xFFF0, 0xFFFF, 69},
    {0x10000, 0x1013F, 101}, {0x10140, 0x1018F, 102}, {0x10190, 0x101CF, 119}, {0x101D0, 0x101FF, 120},
    {0x10280, 0x102DF, 121}, {0x10300, 0x1032F, 85},  {0x10330, 0x1034F, 86},  {0x10380, 0x1039F, 103},
    {0x103A0, 0x103DF, 104}, {0x10400, 0x1044F, 87},  {0x10450, 0x1047F, 105}, {0x10480, 0x104AF, 106},
    {0x10800, 0x1083F, 107}, {0x10900, 0x1091F, 58},  {0x10920, 0x1093F, 121}, {0x10A00, 0x10A5F, 108},
    {0x12000, 0x1247F, 110}, {0x1D000, 0x1D24F, 88},  {0x1D300, 0x1D35F, 109}, {0x1D360, 0x1D37F, 111},
    {0x1D400, 0x1D7FF, 89},  {0x1F000, 0x1F09F, 122}, {0x20000, 0x2A6DF, 59},  {0x2F800, 0x2FA1F, 61},
    {0xE0000, 0xE007F, 92},  {0xE0100, 0xE01EF, 91},  {0xF0000, 0xFFFFD, 90},  {0x100000, 0x10FFFD, 90}};

/* A font is taken to serve a code page if it has a character that is typical of it. */
static const struct {
    uint32_t character;
    uint8_t bit;
} code_pages[] = {
    {0x00DE, 0},  /* Latin 1 */
    {0x013D, 1},  /* Latin 2 */
    {0x0411, 2},  /* Cyrillic */
    {0x0386, 3},  /* Greek */
    {0x0130, 4},  /* Turkish */
    {0x05D0, 5},  /* Hebrew */
    {0x0631, 6},  /* Arabic */
    {0x0157, 7},  /* Baltic */
    {0x01AF, 8},  /* Vietnamese */
    {0x0E01, 16}, /* Thai */
    {0x30A8, 17}, /* Japanese */
    {0x4EEC, 18}, /* simplified Chinese */
    {0xAC00, 19}, /* Korean */
    {0x5011, 20}, /* traditional Chinese */
};

static void write_unicode_ranges(const fcv_font_facts *facts, fcv_buffer *table)
{
    uint32_t bits[4] = {0};
    for (size_t i = 0, range = 0; i < facts->mapping_count; i++) {
        uint32_t code = facts->mappings[i].code_point;
        while (range + 1 < FCV_COUNT(unicode_ranges) && unicode_ranges[range].last < code)
            range++;
        if (code >= unicode_ranges[range].first && code <= unicode_ranges[range].last)
            bits[unicode_ranges[range].bit / 32] |= 1u << unicode_ranges[range].bit % 32;
        if (code > UINT16_MAX)
            bits[BEYOND_BMP_BIT / 32] |= 1u << BEYOND_BMP_BIT % 32;
    }
    for (size_t i = 0; i < FCV_COUNT(bits); i++)
        fcv_write_u32(table, bits[i]);
}

static void write_code_pages(const fcv_font_facts *facts, fcv_buffer *table)
{
    uint32_t bits = 0;
    for (size_t i = 0; i < FCV_COUNT(code_pages); i++)
        if (fcv_facts_glyph(facts, code_pages[i].character))
            bits |= 1u << code_pages[i].bit;
    /* Windows does not use a font that serves none. */
    fcv_write_u32(table, bits ? bits : 1);
    fcv_write_u32(table, 0);
}

/* The size and place of subscripts or superscripts, whose baseline lies `rise` ems above the text's. */
static void write_script_metrics(const fcv_font_facts *facts, double rise, fcv_buffer *table)
{
    double em = facts->units_per_em;
    fcv_write_i16(table, fcv_round(0.65 * em));
    fcv_write_i16(table, fcv_round(0.6 * em));
    fcv_write_i16(table, fcv_round(rise * em * fcv_facts_slant(facts)));
    fcv_write_i16(table, fcv_round((rise < 0 ? -rise : rise) * em));
}

static void write_selection(const fcv_font_facts *facts, fcv_buffer *table)
{
    enum { ITALIC = 0x01, BOLD = 0x20, REGULAR = 0x40, USE_TYPO_METRICS = 0x80 };
    unsigned style = (facts->style->italic ? ITALIC : 0u) | (facts->style->bold ? BOLD : 0u);
    size_t count = facts->mapping_count;
    fcv_write_u16(table, (style ? style : REGULAR) | USE_TYPO_METRICS);
    fcv_write_u16(table, count ? FCV_MIN(facts->mappings[0].code_point, UINT16_MAX) : 0);
    fcv_write_u16(table, count ? FCV_MIN(facts->mappings[count - 1].code_point, UINT16_MAX) : 0);
}

static void write_line_metrics(const fcv_font_facts *facts, fcv_buffer *table)
{
    fcv_write_i16(table, facts->ascender);
    fcv_write_i16(table, facts->descender);
    fcv_write_i16(table, facts->line_gap);
    /* Windows clips whatever lies beyond these two. */
    fcv_write_i16(table, FCV_MAX(FCV_MAX(facts->top, facts->ascender), 0));
    fcv_write_i16(table, -FCV_MIN(FCV_MIN(facts->bottom, facts->descender), 0));
}

void fcv_make_os2(const fcv_font_facts *facts, fcv_buffer *table)
{
    static const uint8_t any_panose[10], monospaced_panose[10] = {2, 0, 0, 9};
    fcv_write_u16(table, 4);
    fcv_write_i16(table, facts->average_advance);
    fcv_write_u16(table, facts->style->weight_class);
    fcv_write_u16(table, facts->style->width_class);
    fcv_write_u16(table, facts->embedding);
    write_script_metrics(facts, -0.075, table);
    write_script_metrics(facts, 0.35, table);
    fcv_write_i16(table, facts->underline_thickness); /* of the strikeout, and then its height */
    fcv_write_i16(table, fcv_round(facts->x_height ? 0.6 * facts->x_height : 0.25 * facts->units_per_em));
    fcv_write_u16(table, 0);
    fcv_write_bytes(table, facts->fixed_pitch ? monospaced_panose : any_panose, sizeof any_panose);
    write_unicode_ranges(facts, table);
    fcv_write_text(table, "    "); /* no vendor */
    write_selection(facts, table);
    write_line_metrics(facts, table);
    write_code_pages(facts, table);
    fcv_write_i16(table, facts->x_height);
    fcv_write_i16(table, facts->cap_height);
    fcv_write_u16(table, 0);
    fcv_write_u16(table, ' ');
    fcv_write_u16(table, facts->kerned ? 2 : 0); /* the longest context */
}
