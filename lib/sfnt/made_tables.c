#include "sfnt/made_tables.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "sfnt/fields.h"
#include "sfnt/name.h"

enum { VERSION_1 = 0x00010000, FIXED_ONE = 0x10000 };

void fcv_make_head(const fcv_font_facts *facts, fcv_buffer *table)
{
    /* The dates are the start of 1970, so that the same font always gives the same bytes. */
    enum { BASELINE_AND_BEARING_AT_ZERO = 3, UNIX_EPOCH = 2082844800, SMALLEST_SIZE = 3, MOSTLY_LEFT_TO_RIGHT = 2 };
    fcv_write_u32(table, VERSION_1);
    fcv_write_i32(table, fcv_round(facts->revision * FIXED_ONE));
    fcv_write_u32(table, 0);
    fcv_write_u32(table, FCV_HEAD_MAGIC);
    fcv_write_u16(table, BASELINE_AND_BEARING_AT_ZERO);
    fcv_write_u16(table, facts->units_per_em);
    fcv_write_unsigned(table, UNIX_EPOCH, 8);
    fcv_write_unsigned(table, UNIX_EPOCH, 8);
    fcv_write_zeros(table, 8);
    fcv_write_u16(table, (facts->style->bold ? 1u : 0u) | (facts->style->italic ? 2u : 0u));
    fcv_write_u16(table, SMALLEST_SIZE);
    fcv_write_u16(table, MOSTLY_LEFT_TO_RIGHT);
    fcv_write_zeros(table, 4);
}

/* The line gap goes into the ascender, where it leaves room for accents in programs that clip there. */
void fcv_make_hhea(const fcv_font_facts *facts, fcv_buffer *table)
{
    enum { RISE = 1000 };
    int64_t run = fcv_round(RISE * fcv_facts_slant(facts));
    fcv_write_u32(table, VERSION_1);
    fcv_write_i16(table, facts->ascender + facts->line_gap);
    fcv_write_i16(table, facts->descender);
    fcv_write_zeros(table, 10);
    fcv_write_i16(table, run ? RISE : 1);
    fcv_write_i16(table, run);
    fcv_write_zeros(table, 14);
}

void fcv_make_maxp(const fcv_font_facts *facts, fcv_buffer *table)
{
    fcv_write_u32(table, 0x00005000);
    fcv_write_u16(table, facts->glyph_count);
}

void fcv_make_cmap(const fcv_font_facts *facts, fcv_buffer *table)
{
    fcv_write_cmap(table, facts->mappings, facts->mapping_count, facts->old_cmap);
}

void fcv_make_post(const fcv_font_facts *facts, fcv_buffer *table)
{
    fcv_write_u32(table, 0x00030000);
    fcv_write_i32(table, fcv_round(facts->italic_angle * FIXED_ONE));
    fcv_write_i16(table, facts->underline_top);
    fcv_write_i16(table, facts->underline_thickness);
    fcv_write_u32(table, facts->fixed_pitch);
    fcv_write_zeros(table, 16);
}

/* Joins two parts. The lengths are cut so that all the names together fit their table. */
static void set_name(fcv_names *names, unsigned id, const char *first, const char *between, const char *second)
{
    char text[8192];
    (void)snprintf(text, id == FCV_NAME_COPYRIGHT || id == FCV_NAME_TRADEMARK ? sizeof text : 256, "%s%s%s", first,
                   between, second);
    if (text[0])
        fcv_names_set(names, id, text);
}

static void set_family_names(fcv_names *names, fcv_style *style, const char *full_name)
{
    const char *family = fcv_buffer_string(&style->family), *own_style = fcv_buffer_string(&style->style);
    const char *linked_family = fcv_buffer_string(&style->linked_family);
    const char *linked_style = fcv_style_linked_name(style->bold, style->italic);
    set_name(names, FCV_NAME_FAMILY, linked_family, "", "");
    set_name(names, FCV_NAME_STYLE, linked_style, "", "");
    if (*full_name)
        set_name(names, FCV_NAME_FULL, full_name, "", "");
    else
        set_name(names, FCV_NAME_FULL, family, " ", own_style);
    if (strcmp(family, linked_family) != 0 || strcmp(own_style, linked_style) != 0) {
        set_name(names, FCV_NAME_TYPOGRAPHIC_FAMILY, family, "", "");
        set_name(names, FCV_NAME_TYPOGRAPHIC_STYLE, own_style, "", "");
    }
}

void fcv_make_name(const fcv_font_facts *facts, fcv_buffer *table)
{
    char version[32];
    int thousandths = (int)fcv_round(facts->revision * 1000);
    (void)snprintf(version, sizeof version, "%d.%03d", thousandths / 1000, thousandths % 1000);
    fcv_names names = {0};
    set_family_names(&names, facts->style, facts->full_name);
    set_name(&names, FCV_NAME_COPYRIGHT, facts->copyright, "", "");
    set_name(&names, FCV_NAME_UNIQUE, version, ";", facts->postscript_name);
    set_name(&names, FCV_NAME_VERSION, "Version", " ", version);
    set_name(&names, FCV_NAME_POSTSCRIPT, facts->postscript_name, "", "");
    set_name(&names, FCV_NAME_TRADEMARK, facts->trademark, "", "");
    if (fcv_names_write(&names, table, NULL) != FCV_OK)
        table->failed = true;
    fcv_names_release(&names);
}

unsigned fcv_facts_glyph(const fcv_font_facts *facts, uint32_t code_point)
{
    for (size_t i = 0; i < facts->mapping_count; i++)
        if (facts->mappings[i].code_point == code_point)
            return facts->mappings[i].glyph;
    return 0;
}

double fcv_facts_slant(const fcv_font_facts *facts)
{
    const double radians_per_degree = 0.017453292519943295, steepest = 60;
    return tan(-fcv_clamp(facts->italic_angle, -steepest, steepest) * radians_per_degree);
}
