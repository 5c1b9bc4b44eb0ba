/* Opens a CFF or CFF2 table. */
#include <fontcurve/limits.h>

#include "base/memory.h"
#include "postscript/cff_dict.h"
#include "postscript/cff_font.h"

/* What a Top DICT or a Font DICT holds. Offsets of 0 are absent. */
typedef struct font_entries {
    fcv_cff_info info;
    bool cid_keyed;
    size_t charstring_type;
    size_t charset, encoding, charstrings, store, font_dicts, selector, private_start, private_size;
} font_entries;

static fcv_status damaged(const char *part, fcv_error *error)
{
    return fcv_fail(error, FCV_ERROR_FORMAT, "the %s is damaged or cut off", part);
}

static fcv_status copy_strings(fcv_cff *cff, fcv_bytes name, const fcv_cff_index *strings, fcv_error *error)
{
    cff->string_starts = fcv_allocate(strings->count, sizeof *cff->string_starts);
    if (!cff->string_starts)
        return fcv_fail_memory(error);
    fcv_write_bytes(&cff->text, name.data, name.size);
    fcv_write_u8(&cff->text, 0);
    for (; cff->string_count < strings->count; cff->string_count++) {
        fcv_bytes item = fcv_cff_index_item(strings, cff->string_count);
        if (!item.data)
            return damaged("String INDEX", error);
        cff->string_starts[cff->string_count] = cff->text.size;
        fcv_write_bytes(&cff->text, item.data, item.size);
        fcv_write_u8(&cff->text, 0);
    }
    return fcv_buffer_status(&cff->text, error);
}

/* Reads as far as the global subroutines. Of several fonts in one table, it takes the first. */
static fcv_status read_header(fcv_cff *cff, fcv_bytes *top_dict, fcv_error *error)
{
    cff->version = fcv_u16_at(cff->table, 0) >> 8;
    if (cff->version != 1 && cff->version != 2)
        return damaged("header", error);
    fcv_reader reader = fcv_reader_at(cff->table, fcv_u16_at(cff->table, 2) >> 8);
    fcv_cff_index names = {0}, strings = {0};
    if (cff->version == 1) {
        names = fcv_read_cff_index(&reader, 1);
        fcv_cff_index top_dicts = fcv_read_cff_index(&reader, 1);
        *top_dict = fcv_cff_index_item(&top_dicts, 0);
        strings = fcv_read_cff_index(&reader, 1);
    } else {
        *top_dict = fcv_read_bytes(&reader, fcv_u16_at(cff->table, 3));
    }
    cff->subroutines = fcv_read_cff_index(&reader, cff->version);
    if (reader.failed || !top_dict->data)
        return damaged("start of the table", error);
    return copy_strings(cff, fcv_cff_index_item(&names, 0), &strings, error);
}

static const char **string_entry(fcv_cff_info *info, unsigned key)
{
    switch (key) {
    case FCV_KEY_VERSION:
        return &info->version;
    case FCV_KEY_NOTICE:
        return &info->notice;
    case FCV_KEY_COPYRIGHT:
        return &info->copyright;
    case FCV_KEY_FULL_NAME:
        return &info->full_name;
    case FCV_KEY_FAMILY_NAME:
        return &info->family_name;
    case FCV_KEY_WEIGHT:
        return &info->weight;
    case FCV_KEY_FONT_NAME:
        return &info->font_name;
    default:
        return NULL;
    }
}

static size_t *unsigned_entry(font_entries *entries, unsigned key)
{
    switch (key) {
    case FCV_KEY_CHARSTRING_TYPE:
        return &entries->charstring_type;
    case FCV_KEY_CHARSET:
        return &entries->charset;
    case FCV_KEY_ENCODING:
        return &entries->encoding;
    case FCV_KEY_CHARSTRINGS:
        return &entries->charstrings;
    case FCV_KEY_VARIATION_STORE:
        return &entries->store;
    case FCV_KEY_FD_ARRAY:
        return &entries->font_dicts;
    case FCV_KEY_FD_SELECT:
        return &entries->selector;
    default:
        return NULL;
    }
}

static void read_entry(const fcv_cff *cff, const fcv_dict *dict, font_entries *entries)
{
    fcv_cff_info *info = &entries->info;
    const double *n = dict->operands;
    const char **text = string_entry(info, dict->key);
    size_t *number = unsigned_entry(entries, dict->key);
    if (text) {
        *text = fcv_cff_string(cff, fcv_dict_unsigned(dict, 0));
    } else if (number) {
        *number = fcv_dict_unsigned(dict, 0);
    } else if (dict->key == FCV_KEY_PRIVATE) {
        entries->private_size = fcv_dict_unsigned(dict, 0);
        entries->private_start = fcv_dict_unsigned(dict, 1);
    } else if (dict->key == FCV_KEY_ROS) {
        entries->cid_keyed = cff->version == 1;
        info->registry = fcv_cff_string(cff, fcv_dict_unsigned(dict, 0));
        info->ordering = fcv_cff_string(cff, fcv_dict_unsigned(dict, 1));
        info->supplement = (uint16_t)fcv_dict_unsigned(dict, 2);
    } else if (dict->key == FCV_KEY_FONT_MATRIX && dict->count == 6 && n[0] * n[3] != n[1] * n[2]) {
        info->matrix = (fcv_transform){n[0], n[1], n[2], n[3], n[4], n[5]};
    } else if (dict->key == FCV_KEY_FIXED_PITCH) {
        info->fixed_pitch = n[0] != 0;
    } else if (dict->key == FCV_KEY_ITALIC_ANGLE) {
        info->italic_angle = n[0];
    } else if (dict->key == FCV_KEY_UNDERLINE_POSITION) {
        info->underline_position = n[0];
    } else if (dict->key == FCV_KEY_UNDERLINE_THICKNESS) {
        info->underline_thickness = n[0];
    } else if (dict->key == FCV_KEY_PAINT_TYPE) {
        info->stroked = n[0] == FCV_PAINT_STROKED;
    } else if (dict->key == FCV_KEY_STROKE_WIDTH) {
        info->stroke_width = n[0];
    }
}

static bool read_entries(const fcv_cff *cff, fcv_bytes bytes, font_entries *entries)
{
    *entries = (font_entries){.info.underline_position = FCV_DEFAULT_UNDERLINE_POSITION,
                              .info.underline_thickness = FCV_DEFAULT_UNDERLINE_THICKNESS,
                              .charstring_type = 2};
    fcv_dict dict = {.reader = fcv_reader_at(bytes, 0)};
    while (fcv_dict_next(&dict))
        read_entry(cff, &dict, entries);
    return bytes.data && !dict.reader.failed;
}

static fcv_status read_index(const fcv_cff *cff, size_t offset, const char *name, fcv_cff_index *index,
                             fcv_error *error)
{
    fcv_reader reader = fcv_reader_at(cff->table, offset);
    *index = fcv_read_cff_index(&reader, cff->version);
    return reader.failed || !offset ? damaged(name, error) : FCV_OK;
}

static fcv_status read_private(const fcv_cff *cff, const font_entries *entries, fcv_font_dict *dict, fcv_error *error)
{
    if (!entries->private_size || !entries->private_start)
        return FCV_OK;
    dict->private_dict = fcv_bytes_part(cff->table, entries->private_start, entries->private_size);
    if (!dict->private_dict.data)
        return damaged("Private DICT", error);
    fcv_private_value values[FCV_PRIVATE_KEY_COUNT] = {{0}};
    fcv_status status = fcv_read_private(dict->private_dict, &cff->store, NULL, values, &dict->setup, error);
    if (status != FCV_OK || !dict->setup.subroutines)
        return status;
    return read_index(cff, entries->private_start + dict->setup.subroutines, "Subrs INDEX", &dict->subroutines, error);
}

static fcv_status read_font_dict_array(fcv_cff *cff, const fcv_cff_index *array, fcv_error *error)
{
    fcv_status status = FCV_OK;
    for (size_t i = 0, bytes_read = 0; i < array->count && status == FCV_OK; i++) {
        font_entries entries;
        fcv_bytes bytes = fcv_cff_index_item(array, i);
        if (!read_entries(cff, bytes, &entries))
            return damaged("FDArray", error);
        cff->font_dicts[i].name = entries.info.font_name;
        if (cff->version == 1)
            cff->font_dicts[i].matrix = entries.info.matrix;
        status = read_private(cff, &entries, &cff->font_dicts[i], error);
        bytes_read += bytes.size + cff->font_dicts[i].private_dict.size;
        if (bytes_read > FCV_MAX_DICT_BYTES)
            return fcv_fail(error, FCV_ERROR_LIMIT, "the DICTs are larger than FCV_MAX_DICT_BYTES, %d bytes",
                            FCV_MAX_DICT_BYTES);
    }
    return status;
}

static fcv_status read_font_dicts(fcv_cff *cff, const font_entries *top, fcv_error *error)
{
    bool has_array = cff->cid_keyed || cff->version == 2;
    fcv_cff_index array = {.count = 1};
    if (has_array && (read_index(cff, top->font_dicts, "FDArray", &array, error) != FCV_OK || !array.count ||
                      array.count > UINT16_MAX))
        return damaged("FDArray", error);
    cff->font_dicts = fcv_allocate(array.count, sizeof *cff->font_dicts);
    if (!cff->font_dicts)
        return fcv_fail_memory(error);
    cff->font_dict_count = array.count;
    if (!has_array)
        return read_private(cff, top, cff->font_dicts, error);
    fcv_status status = read_font_dict_array(cff, &array, error);
    return status == FCV_OK && top->selector ? fcv_cff_read_selector(cff, top->selector, error) : status;
}

static fcv_status read_glyph_names(fcv_cff *cff, const font_entries *top, fcv_error *error)
{
    fcv_status status = fcv_cff_read_charset(cff, top->charset, error);
    if (status != FCV_OK || cff->cid_keyed)
        return status;
    /* In an sfnt, cmap takes the encoding's place, so damage there does no harm. */
    bool bare = !cff->units_per_em;
    status = fcv_cff_read_encoding(cff, top->encoding, bare ? error : NULL);
    return bare ? status : FCV_OK;
}

static fcv_status read_font(fcv_cff *cff, fcv_bytes top_dict, fcv_error *error)
{
    font_entries top;
    if (!read_entries(cff, top_dict, &top))
        return damaged("Top DICT", error);
    if (top.charstring_type != 2)
        return fcv_fail(error, FCV_ERROR_UNSUPPORTED, "charstrings of type %zu are not supported", top.charstring_type);
    cff->info = top.info;
    cff->info.font_name = cff->text.data[0] ? (const char *)cff->text.data : NULL;
    cff->cid_keyed = top.cid_keyed;
    fcv_status status = read_index(cff, top.charstrings, "CharStrings INDEX", &cff->charstrings, error);
    if (status == FCV_OK && (!cff->charstrings.count || cff->charstrings.count > UINT16_MAX))
        return fcv_fail(error, FCV_ERROR_FORMAT, "there are %zu glyphs, not 1 to 65535", cff->charstrings.count);
    /* The store follows its size, which cannot be trusted: it has only 16 bits. */
    if (status == FCV_OK && cff->version == 2 && top.store && fcv_u16_at(cff->table, top.store))
        status = fcv_variation_store_read(&cff->store, fcv_bytes_from(cff->table, top.store + 2), error);
    if (status == FCV_OK)
        status = read_font_dicts(cff, &top, error);
    if (status == FCV_OK && cff->version == 1)
        status = read_glyph_names(cff, &top, error);
    if (status == FCV_OK)
        fcv_cff_resolve_matrices(cff);
    return status;
}

fcv_cff *fcv_cff_open(fcv_bytes table, unsigned units_per_em, fcv_error *error)
{
    fcv_cff *cff = fcv_allocate(1, sizeof *cff);
    if (!cff) {
        (void)fcv_fail_memory(error);
        return NULL;
    }
    cff->table = table;
    cff->units_per_em = units_per_em;
    fcv_bytes top_dict = {NULL, 0};
    fcv_status status = read_header(cff, &top_dict, error);
    if (status == FCV_OK)
        status = read_font(cff, top_dict, error);
    if (status == FCV_OK)
        return cff;
    if (status != FCV_ERROR_MEMORY)
        fcv_error_prefix(error, cff->version == 2 ? "CFF2" : "CFF");
    fcv_cff_free(cff);
    return NULL;
}

void fcv_cff_free(fcv_cff *cff)
{
    if (!cff)
        return;
    fcv_variation_store_release(&cff->store);
    fcv_buffer_release(&cff->text);
    free(cff->string_starts);
    free(cff->charset);
    free(cff->font_dicts);
    free(cff->glyph_font_dicts);
    free(cff);
}
