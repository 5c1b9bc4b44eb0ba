/* The tables that every OpenType font needs, made up for one that lacks them. Each function fills an empty buffer. */
#ifndef FCV_SFNT_MADE_TABLES_H
#define FCV_SFNT_MADE_TABLES_H

#include "sfnt/cmap.h"
#include "sfnt/style.h"

enum { FCV_HEAD_MAGIC = 0x5F0F3CF5, FCV_OS2_SHORTEST = 78 };

/* Lengths are in font units, and fit 16 bits. A string that the font lacks is "". */
typedef struct fcv_font_facts {
    unsigned units_per_em, glyph_count;
    fcv_style *style;
    const char *postscript_name, *full_name, *copyright, *trademark;
    double revision;
    unsigned embedding; /* OS/2's fsType */

    int ascender, descender, line_gap;
    int top, bottom; /* of all glyphs */
    int x_height, cap_height, average_advance;
    double italic_angle;
    int underline_top, underline_thickness;
    bool fixed_pitch, kerned;

    const fcv_mapping *mappings;
    size_t mapping_count;
    fcv_bytes old_cmap;
} fcv_font_facts;

/* fcv_write_metrics() fills in the bounds and extents of these two. */
void fcv_make_head(const fcv_font_facts *facts, fcv_buffer *table);
void fcv_make_hhea(const fcv_font_facts *facts, fcv_buffer *table);

/* In the form that goes with CFF. */
void fcv_make_maxp(const fcv_font_facts *facts, fcv_buffer *table);

void fcv_make_cmap(const fcv_font_facts *facts, fcv_buffer *table);
void fcv_make_name(const fcv_font_facts *facts, fcv_buffer *table);
void fcv_make_os2(const fcv_font_facts *facts, fcv_buffer *table);

/* Without glyph names. */
void fcv_make_post(const fcv_font_facts *facts, fcv_buffer *table);

/* 0 if the font has no glyph for the character. */
unsigned fcv_facts_glyph(const fcv_font_facts *facts, uint32_t code_point);

/* How far the italic angle leans right for each unit of height. */
double fcv_facts_slant(const fcv_font_facts *facts);

#endif
