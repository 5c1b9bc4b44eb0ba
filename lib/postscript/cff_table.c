#include "postscript/cff_table.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "postscript/cff_dict.h"
#include "postscript/cff_names.h"
#include "postscript/cff_standard.h"

enum {
    LONGEST_FONT_NAME = 63,
    MOST_GLYPH_STRINGS = 65000 - FCV_STANDARD_STRING_COUNT - 16, /* SIDs end at 64999, and the Top DICT needs a few */
    OFFSET_ENTRY_SIZE = 6
};

/* Offsets take a fixed size, so the head can be written before they are known, and again after. */
typedef struct table_layout {
    const fcv_cff_content *content;
    const fcv_cff_description *description;
    const fcv_cff_subfont *subfonts;
    size_t glyph_count, subfont_count;
    bool cid_keyed;
    uint16_t *charset;
    fcv_cff_items font_name, strings;
    fcv_buffer top_values; /* the Top DICT but for its offsets */
    size_t font_dict_names[FCV_MAX_SUBFONTS];
    struct {
        size_t store, encoding, charset, selector, charstrings, font_dicts;
        size_t privates[FCV_MAX_SUBFONTS][2]; /* size and offset */
    } at;
} table_layout;

static bool has_subfont_matrix(const table_layout *layout)
{
    bool found = false;
    for (size_t i = 0; i < layout->subfont_count; i++)
        found |= fcv_cff_has_matrix(&layout->subfonts[i].matrix);
    return found && layout->content->version == 1;
}

static fcv_status choose_keys(table_layout *layout, fcv_notes *notes, fcv_error *error)
{
    const fcv_cff_description *description = layout->description;
    layout->charset = fcv_allocate(layout->glyph_count, sizeof *layout->charset);
    if (!layout->charset)
        return fcv_fail_memory(error);
    if (description->names && (layout->subfont_count > 1 || has_subfont_matrix(layout))) {
        fcv_note(notes, "dropped the glyph names: a CFF font with subfonts must be CID-keyed");
    } else if (description->names) {
        fcv_status status =
            fcv_name_glyphs(description->names, layout->glyph_count, layout->charset, &layout->strings, notes, error);
        if (status != FCV_OK || layout->strings.count <= MOST_GLYPH_STRINGS)
            return status;
        fcv_cff_items_release(&layout->strings);
        fcv_note(notes, "dropped the glyph names: they are more than CFF holds, so the font is CID-keyed");
    }
    layout->cid_keyed = true;
    for (size_t glyph = 1; glyph < layout->glyph_count; glyph++)
        layout->charset[glyph] = description->cids ? description->cids[glyph] : (uint16_t)glyph;
    return FCV_OK;
}

/* Returns the SID of `text`, which is UTF-8 or Latin-1. Readers take the legal notices as Latin-1, but other strings as
 * ASCII. */
static size_t add_string(table_layout *layout, const char *text, bool ascii)
{
    for (unsigned sid = 0; sid < FCV_STANDARD_STRING_COUNT; sid++)
        if (strcmp(text, fcv_standard_string(sid)) == 0)
            return sid;
    fcv_reader reader = fcv_reader_at((fcv_bytes){(const uint8_t *)text, FCV_MIN(strlen(text), UINT16_MAX)}, 0);
    while (fcv_reader_remaining(&reader)) {
        uint8_t byte = (uint8_t)text[reader.position];
        uint32_t character = fcv_read_utf8(&reader);
        if (character == FCV_BAD_CHARACTER)
            character = byte;
        fcv_write_u8(&layout->strings.data, character > (ascii ? '~' : UINT8_MAX) ? '?' : character);
    }
    fcv_cff_items_end(&layout->strings);
    return FCV_STANDARD_STRING_COUNT + layout->strings.count - 1;
}

static void write_string_entry(table_layout *layout, unsigned key, const char *text)
{
    bool ascii = key != FCV_KEY_NOTICE && key != FCV_KEY_COPYRIGHT;
    if (text && *text)
        fcv_write_dict_number(&layout->top_values, key, (double)add_string(layout, text, ascii));
}

static void write_unless(fcv_buffer *out, unsigned key, double value, double usual)
{
    if (value != usual)
        fcv_write_dict_number(out, key, value);
}

static void write_matrix(fcv_buffer *out, fcv_transform m)
{
    if (fcv_cff_has_matrix(&m))
        fcv_write_dict_entry(out, FCV_KEY_FONT_MATRIX, (double[]){m.xx, m.yx, m.xy, m.yy, m.dx, m.dy}, 6);
}

/* ROS must be the first entry. */
static void describe_cids(table_layout *layout)
{
    const fcv_cff_info *info = &layout->description->info;
    bool known = info->registry && *info->registry && info->ordering && *info->ordering;
    double ros[3] = {0, 0, known ? info->supplement : 0};
    ros[0] = (double)add_string(layout, known ? info->registry : "Adobe", true);
    ros[1] = (double)add_string(layout, known ? info->ordering : "Identity", true);
    fcv_write_dict_entry(&layout->top_values, FCV_KEY_ROS, ros, 3);
    uint16_t highest = 0;
    for (size_t glyph = 0; glyph < layout->glyph_count; glyph++)
        highest = FCV_MAX(highest, layout->charset[glyph]);
    fcv_write_dict_number(&layout->top_values, FCV_KEY_CID_COUNT, highest + 1);
    for (size_t i = 0; i < layout->subfont_count; i++) {
        const char *name = layout->subfonts[i].name;
        layout->font_dict_names[i] = name && *name ? add_string(layout, name, true) : 0;
    }
}

static void describe_font(table_layout *layout, fcv_notes *notes)
{
    const fcv_cff_info *info = &layout->description->info;
    const char *name = info->font_name && *info->font_name ? info->font_name : "Untitled";
    if (!fcv_write_legal_name(&layout->font_name.data, name, LONGEST_FONT_NAME))
        fcv_note(notes, "the PostScript name is not legal, so the CFF table has it as %s",
                 fcv_buffer_string(&layout->font_name.data));
    fcv_cff_items_end(&layout->font_name);
    if (layout->cid_keyed)
        describe_cids(layout);
    write_string_entry(layout, FCV_KEY_VERSION, info->version);
    write_string_entry(layout, FCV_KEY_NOTICE, info->notice);
    write_string_entry(layout, FCV_KEY_COPYRIGHT, info->copyright);
    write_string_entry(layout, FCV_KEY_FULL_NAME, info->full_name);
    write_string_entry(layout, FCV_KEY_FAMILY_NAME, info->family_name);
    write_string_entry(layout, FCV_KEY_WEIGHT, info->weight);
    fcv_buffer *out = &layout->top_values;
    write_unless(out, FCV_KEY_FIXED_PITCH, info->fixed_pitch, 0);
    write_unless(out, FCV_KEY_ITALIC_ANGLE, info->italic_angle, 0);
    write_unless(out, FCV_KEY_UNDERLINE_POSITION, info->underline_position, FCV_DEFAULT_UNDERLINE_POSITION);
    write_unless(out, FCV_KEY_UNDERLINE_THICKNESS, info->underline_thickness, FCV_DEFAULT_UNDERLINE_THICKNESS);
    write_unless(out, FCV_KEY_PAINT_TYPE, info->stroked ? FCV_PAINT_STROKED : 0, 0);
    write_unless(out, FCV_KEY_STROKE_WIDTH, info->stroke_width, 0);
    fcv_box box = layout->content->bounds;
    if (!fcv_box_is_empty(box))
        fcv_write_dict_entry(out, FCV_KEY_FONT_BBOX,
                             (double[]){floor(box.x_min), floor(box.y_min), ceil(box.x_max), ceil(box.y_max)}, 4);
}

static fcv_transform top_matrix(const table_layout *layout)
{
    unsigned em = layout->description->units_per_em;
    fcv_transform given = layout->description->info.matrix;
    if (fcv_cff_has_matrix(&given) || has_subfont_matrix(layout) || !em || em == FCV_DEFAULT_EM)
        return given;
    return (fcv_transform){1.0 / em, 0, 0, 1.0 / em, 0, 0};
}

static bool has_font_dicts(const table_layout *layout)
{
    return layout->cid_keyed || layout->content->version == 2;
}

static void write_offset(fcv_buffer *out, unsigned key, size_t offset)
{
    if (offset)
        fcv_write_dict_offsets(out, key, &offset, 1);
}

/* Everything as far as the Top DICT. Charstrings come before FDSelect there, as OTS needs their count. */
static void write_head(const table_layout *layout, fcv_buffer *out)
{
    fcv_cff_items top = {0};
    top.data.failed = layout->top_values.failed;
    fcv_write_bytes(&top.data, layout->top_values.data, layout->top_values.size);
    write_offset(&top.data, FCV_KEY_VARIATION_STORE, layout->at.store);
    write_offset(&top.data, FCV_KEY_CHARSET, layout->at.charset);
    write_offset(&top.data, FCV_KEY_ENCODING, layout->at.encoding);
    write_offset(&top.data, FCV_KEY_CHARSTRINGS, layout->at.charstrings);
    write_offset(&top.data, FCV_KEY_FD_SELECT, layout->at.selector);
    write_offset(&top.data, FCV_KEY_FD_ARRAY, layout->at.font_dicts);
    if (!has_font_dicts(layout))
        fcv_write_dict_offsets(&top.data, FCV_KEY_PRIVATE, layout->at.privates[0], 2);
    fcv_cff_items_end(&top);
    if (layout->content->version == 1) {
        fcv_write_bytes(out, (uint8_t[]){1, 0, 4, 4}, 4);
        fcv_write_cff_index(out, &layout->font_name, 1);
        fcv_write_cff_index(out, &top, 1);
    } else {
        fcv_write_bytes(out, (uint8_t[]){2, 0, 5}, 3);
        fcv_write_u16(out, top.data.size);
        fcv_write_bytes(out, top.data.data, top.data.size);
        out->failed |= top.data.failed;
    }
    fcv_cff_items_release(&top);
}

static void write_selector(const table_layout *layout, fcv_buffer *out)
{
    const uint8_t *subfonts = layout->subfont_count > 1 ? layout->description->glyph_subfonts : NULL;
    fcv_write_u8(out, 3);
    size_t start = out->size, ranges = 0;
    fcv_write_u16(out, 0);
    for (size_t glyph = 0; glyph < layout->glyph_count; glyph++)
        if (glyph == 0 || (subfonts && subfonts[glyph] != subfonts[glyph - 1])) {
            fcv_write_u16(out, glyph);
            fcv_write_u8(out, subfonts ? subfonts[glyph] : 0);
            ranges++;
        }
    fcv_write_u16(out, layout->glyph_count);
    fcv_patch_u16(out, start, ranges);
}

/* Only a font with a single subfont has local subroutines. */
static void write_privates(table_layout *layout, fcv_buffer *out, size_t start)
{
    const fcv_cff_content *content = layout->content;
    for (size_t i = 0; i < layout->subfont_count; i++) {
        size_t first = out->size;
        fcv_write_private_values(out, layout->subfonts[i].values, content->version);
        if (content->version == 1) {
            fcv_write_dict_number(out, FCV_KEY_DEFAULT_WIDTH, content->setup.default_width);
            fcv_write_dict_number(out, FCV_KEY_NOMINAL_WIDTH, content->setup.nominal_width);
        }
        if (content->charstrings.local.count)
            write_offset(out, FCV_KEY_SUBRS, out->size - first + OFFSET_ENTRY_SIZE);
        layout->at.privates[i][0] = out->size - first;
        layout->at.privates[i][1] = first - start;
    }
    if (content->charstrings.local.count)
        fcv_write_cff_index(out, &content->charstrings.local, content->version);
}

static void write_font_dicts(const table_layout *layout, fcv_buffer *out)
{
    fcv_cff_items dicts = {0};
    for (size_t i = 0; i < layout->subfont_count; i++) {
        write_unless(&dicts.data, FCV_KEY_FONT_NAME, (double)layout->font_dict_names[i], 0);
        if (layout->cid_keyed)
            write_matrix(&dicts.data, layout->subfonts[i].matrix);
        fcv_write_dict_offsets(&dicts.data, FCV_KEY_PRIVATE, layout->at.privates[i], 2);
        fcv_cff_items_end(&dicts);
    }
    fcv_write_cff_index(out, &dicts, layout->content->version);
    fcv_cff_items_release(&dicts);
}

/* Marks the parts that the table will have. */
static void plan_parts(table_layout *layout)
{
    const uint16_t *encoding = layout->description->encoding;
    layout->at.store = layout->content->store.size;
    layout->at.charset = layout->content->version == 1;
    layout->at.encoding = encoding && !has_font_dicts(layout) &&
                          !fcv_is_standard_encoding(encoding, layout->charset, layout->glyph_count);
    layout->at.selector = layout->cid_keyed || layout->subfont_count > 1;
    layout->at.charstrings = true;
    layout->at.font_dicts = has_font_dicts(layout);
}

/* If a part is planned, records that it starts at `offset`. */
static bool place(size_t *part, size_t offset)
{
    if (*part)
        *part = offset;
    return *part;
}

static void write_body(table_layout *layout, fcv_buffer *out, size_t start)
{
    const fcv_cff_content *content = layout->content;
    if (content->version == 1)
        fcv_write_cff_index(out, &layout->strings, 1);
    fcv_write_cff_index(out, &content->charstrings.global, content->version);
    if (place(&layout->at.store, out->size - start)) {
        fcv_write_u16(out, FCV_MIN(content->store.size, UINT16_MAX));
        fcv_write_bytes(out, content->store.data, content->store.size);
    }
    if (place(&layout->at.encoding, out->size - start))
        fcv_write_encoding(out, layout->description->encoding, layout->charset, layout->glyph_count);
    if (place(&layout->at.charset, out->size - start))
        fcv_write_charset(out, layout->charset, layout->glyph_count);
    if (place(&layout->at.selector, out->size - start))
        write_selector(layout, out);
    write_privates(layout, out, start);
    if (place(&layout->at.charstrings, out->size - start))
        fcv_write_cff_index(out, &content->charstrings.glyphs, content->version);
    if (place(&layout->at.font_dicts, out->size - start))
        write_font_dicts(layout, out);
}

static fcv_status write_table(table_layout *layout, fcv_buffer *out, fcv_error *error)
{
    size_t start = out->size;
    write_matrix(&layout->top_values, top_matrix(layout));
    plan_parts(layout);
    write_head(layout, out);
    write_body(layout, out, start);
    size_t end = out->size;
    out->size = start;
    write_head(layout, out);
    out->size = end;
    if (end - start > INT32_MAX)
        return fcv_fail(error, FCV_ERROR_LIMIT, "the outlines take more than the 2 GiB that CFF holds");
    return fcv_buffer_status(out, error);
}

fcv_status fcv_write_cff_table(const fcv_cff_content *content, const fcv_cff_description *description, fcv_buffer *out,
                               fcv_notes *notes, fcv_error *error)
{
    static const fcv_cff_subfont plain_subfont;
    bool has_subfonts = description->subfonts && description->subfont_count;
    table_layout layout = {.content = content,
                           .description = description,
                           .subfonts = has_subfonts ? description->subfonts : &plain_subfont,
                           .subfont_count = has_subfonts ? description->subfont_count : 1,
                           .glyph_count = content->charstrings.glyphs.count};
    if (layout.subfont_count > FCV_MAX_SUBFONTS)
        return fcv_fail(error, FCV_ERROR_LIMIT, "%zu subfonts are more than the %d that CFF holds",
                        layout.subfont_count, FCV_MAX_SUBFONTS);
    fcv_status status = content->version == 1 ? choose_keys(&layout, notes, error) : FCV_OK;
    if (status == FCV_OK && content->version == 1)
        describe_font(&layout, notes);
    if (status == FCV_OK)
        status = write_table(&layout, out, error);
    free(layout.charset);
    fcv_cff_items_release(&layout.font_name);
    fcv_cff_items_release(&layout.strings);
    fcv_buffer_release(&layout.top_values);
    return status;
}
