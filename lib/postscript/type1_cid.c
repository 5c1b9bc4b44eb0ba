/* Reading a CID-keyed Type 1 font (Adobe Technical Note 5014), of which FreeType gives neither charstrings nor
 * dictionaries. */
#include "postscript/type1_font.h"

#include "base/memory.h"
#include "postscript/scanner.h"

enum { USUAL_RANDOM_BYTES = 4, WIDEST_OFFSET = 4 };

static const char dictionary_mark[] = "%ADOBeginFontDict";

/* 0 where it is absent, or no size. */
static size_t scan_size(fcv_bytes text, const char *key)
{
    double value = 0;
    fcv_scan_number(text, key, &value);
    return value >= 0 && value <= INT32_MAX ? (size_t)value : 0;
}

/* The text ends with "(Binary) 1234 StartData", or the same with (Hex). */
static fcv_status split_text_and_data(fcv_bytes file, fcv_type1_font *font, fcv_error *error)
{
    enum { OPERANDS_REACH = 48 };
    size_t end = fcv_scan_past(file, "StartData");
    if (!end)
        return fcv_fail(error, FCV_ERROR_FORMAT, "the CID-keyed font has no StartData");
    font->text = fcv_bytes_part(file, 0, end);
    font->data = fcv_bytes_from(file, end + 1);
    if (fcv_find_text(font->text, end - FCV_MIN(end, (size_t)OPERANDS_REACH), "(Hex)") < end) {
        fcv_decode_hex(font->data, &font->own_data);
        font->data = fcv_buffer_bytes(&font->own_data);
    }
    return fcv_buffer_status(&font->own_data, error);
}

static fcv_type1_private read_private(fcv_bytes text, fcv_bytes data)
{
    double random_bytes = USUAL_RANDOM_BYTES;
    fcv_scan_number(text, "lenIV", &random_bytes);
    fcv_type1_private values = {.text = text,
                                .offset_size = scan_size(text, "SDBytes"),
                                .random_bytes = (int)FCV_MAX(-1, FCV_MIN(random_bytes, UINT16_MAX))};
    size_t count = FCV_MIN(scan_size(text, "SubrCount"), (size_t)UINT16_MAX + 1);
    if (values.offset_size <= WIDEST_OFFSET)
        values.offsets = fcv_bytes_part(data, scan_size(text, "SubrMapOffset"), (count + 1) * values.offset_size);
    return values;
}

static fcv_status read_privates(fcv_type1_font *font, fcv_error *error)
{
    size_t start = fcv_find_text(font->text, 0, dictionary_mark);
    font->top_text = fcv_bytes_part(font->text, 0, start);
    for (size_t end; start < font->text.size; start = end) {
        if (font->private_count == FCV_MAX_SUBFONTS)
            return fcv_fail_limit(error, "dictionaries in a CID-keyed font", FCV_MAX_SUBFONTS);
        end = fcv_find_text(font->text, start + 1, dictionary_mark);
        font->privates[font->private_count++] =
            read_private(fcv_bytes_part(font->text, start, end - start), font->data);
    }
    return font->private_count ? FCV_OK : fcv_fail(error, FCV_ERROR_FORMAT, "the CID-keyed font has no FDArray");
}

static fcv_status read_glyph_map(fcv_type1_font *font, fcv_error *error)
{
    size_t count = scan_size(font->text, "CIDCount");
    size_t index_size = scan_size(font->text, "FDBytes"), offset_size = scan_size(font->text, "GDBytes");
    if (!count || count > UINT16_MAX + 1 || index_size > WIDEST_OFFSET || !offset_size || offset_size > WIDEST_OFFSET)
        return fcv_fail(error, FCV_ERROR_FORMAT, "the CID-keyed font's CIDCount, FDBytes or GDBytes makes no sense");
    font->charstrings = fcv_allocate(count, sizeof *font->charstrings);
    font->cids = fcv_allocate(count, sizeof *font->cids);
    font->glyph_privates = fcv_allocate(count, sizeof *font->glyph_privates);
    if (!font->charstrings || !font->cids || !font->glyph_privates)
        return fcv_fail_memory(error);

    fcv_reader map = fcv_reader_at(font->data, scan_size(font->text, "CIDMapOffset"));
    for (size_t cid = 0; cid < count; cid++) {
        size_t index = fcv_read_unsigned(&map, index_size), start = fcv_read_unsigned(&map, offset_size);
        fcv_reader next = map;
        fcv_reader_skip(&next, index_size);
        size_t end = fcv_read_unsigned(&next, offset_size);
        if (next.failed || end > font->data.size)
            return fcv_fail(error, FCV_ERROR_FORMAT, "the CID-keyed font is cut off at CID %zu", cid);
        if (start == end && cid != 0)
            continue;
        if (index < font->private_count) {
            font->charstrings[font->glyph_count] = fcv_bytes_part(font->data, start, end - start);
            font->glyph_privates[font->glyph_count] = (uint8_t)index;
        }
        font->cids[font->glyph_count++] = (uint16_t)cid;
    }
    return font->glyph_count > UINT16_MAX ? fcv_fail_limit(error, "glyphs in a font", UINT16_MAX) : FCV_OK;
}

fcv_status fcv_type1_read_cid_keyed(fcv_bytes file, fcv_type1_font *font, fcv_error *error)
{
    fcv_status status = split_text_and_data(file, font, error);
    if (status == FCV_OK)
        status = read_privates(font, error);
    return status == FCV_OK ? read_glyph_map(font, error) : status;
}
