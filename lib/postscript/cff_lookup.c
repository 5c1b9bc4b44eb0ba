/* Reads the tables that say which name, code and subfont each glyph has. */
#include "base/memory.h"
#include "postscript/cff_font.h"
#include "postscript/cff_format.h"

enum { LAST_STANDARD_CHARSET = 2, LAST_STANDARD_ENCODING = 1 };

/* The format is the size of a range's length. */
static bool read_charset_ranges(fcv_cff *cff, fcv_reader reader)
{
    size_t format = fcv_read_u8(&reader);
    reader.failed |= format > 2;
    for (size_t glyph = 1; glyph < cff->charstrings.count && !reader.failed;) {
        size_t sid = fcv_read_u16(&reader), last = sid + fcv_read_unsigned(&reader, format);
        while (sid <= last && glyph < cff->charstrings.count)
            cff->charset[glyph++] = (uint16_t)sid++;
    }
    return !reader.failed;
}

fcv_status fcv_cff_read_charset(fcv_cff *cff, size_t offset, fcv_error *error)
{
    size_t count = cff->charstrings.count;
    cff->charset = fcv_allocate(count, sizeof *cff->charset);
    if (!cff->charset)
        return fcv_fail_memory(error);
    if (offset <= LAST_STANDARD_CHARSET)
        for (size_t glyph = 0; glyph < count; glyph++)
            cff->charset[glyph] = (uint16_t)(cff->cid_keyed ? glyph : fcv_standard_charset(offset, glyph));
    else if (count > 1 && !read_charset_ranges(cff, fcv_reader_at(cff->table, offset)))
        return fcv_fail(error, FCV_ERROR_FORMAT, "the charset is damaged");
    for (size_t glyph = count; !cff->cid_keyed && glyph-- > 0;)
        if (cff->charset[glyph] < FCV_STANDARD_STRING_COUNT)
            cff->standard_glyphs[cff->charset[glyph]] = (uint16_t)glyph;
    return FCV_OK;
}

static void read_supplement(fcv_cff *cff, fcv_reader *reader)
{
    for (size_t count = fcv_read_u8(reader); count > 0; count--) {
        uint8_t code = fcv_read_u8(reader);
        size_t sid = fcv_read_u16(reader), glyph = 0;
        while (glyph < cff->charstrings.count && cff->charset[glyph] != sid)
            glyph++;
        if (glyph < cff->charstrings.count)
            cff->encoding[code] = (uint16_t)glyph;
    }
}

fcv_status fcv_cff_read_encoding(fcv_cff *cff, size_t offset, fcv_error *error)
{
    if (offset <= LAST_STANDARD_ENCODING) {
        for (unsigned code = 0; code < FCV_COUNT(cff->encoding); code++)
            cff->encoding[code] =
                cff->standard_glyphs[(offset ? fcv_expert_encoding : fcv_standard_encoding)((uint8_t)code)];
        return FCV_OK;
    }
    fcv_reader reader = fcv_reader_at(cff->table, offset);
    size_t flags = fcv_read_u8(&reader), format = flags % FCV_HAS_SUPPLEMENT, glyph = 1;
    reader.failed |= format > 1;
    for (size_t ranges = fcv_read_u8(&reader); ranges > 0 && !reader.failed; ranges--) {
        size_t code = fcv_read_u8(&reader), last = code + fcv_read_unsigned(&reader, format);
        for (; code <= last; code++, glyph++)
            if (code < FCV_COUNT(cff->encoding) && glyph < cff->charstrings.count)
                cff->encoding[code] = (uint16_t)glyph;
    }
    if (flags & FCV_HAS_SUPPLEMENT)
        read_supplement(cff, &reader);
    return reader.failed ? fcv_fail(error, FCV_ERROR_FORMAT, "the encoding is damaged") : FCV_OK;
}

static void read_selector_ranges(fcv_cff *cff, fcv_reader *reader, size_t glyph_size)
{
    size_t ranges = fcv_read_unsigned(reader, glyph_size), glyph = fcv_read_unsigned(reader, glyph_size);
    for (; ranges > 0 && !reader->failed; ranges--) {
        uint16_t subfont = (uint16_t)fcv_read_unsigned(reader, glyph_size / 2);
        size_t end = fcv_read_unsigned(reader, glyph_size);
        reader->failed |= end < glyph;
        for (; glyph < end && glyph < cff->charstrings.count; glyph++)
            cff->glyph_font_dicts[glyph] = subfont;
    }
}

fcv_status fcv_cff_read_selector(fcv_cff *cff, size_t offset, fcv_error *error)
{
    size_t count = cff->charstrings.count;
    cff->glyph_font_dicts = fcv_allocate(count, sizeof *cff->glyph_font_dicts);
    if (!cff->glyph_font_dicts)
        return fcv_fail_memory(error);
    fcv_reader reader = fcv_reader_at(cff->table, offset);
    unsigned format = fcv_read_u8(&reader);
    if (format == 0)
        for (size_t glyph = 0; glyph < count; glyph++)
            cff->glyph_font_dicts[glyph] = fcv_read_u8(&reader);
    else if (format == 3 || format == 4)
        read_selector_ranges(cff, &reader, format == 3 ? 2 : 4);
    else
        reader.failed = true;
    for (size_t glyph = 0; glyph < count; glyph++)
        reader.failed |= cff->glyph_font_dicts[glyph] >= cff->font_dict_count;
    return reader.failed ? fcv_fail(error, FCV_ERROR_FORMAT, "the FDSelect table is damaged") : FCV_OK;
}
