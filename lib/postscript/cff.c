/* What can be asked of an open CFF font. */
#include "postscript/cff_font.h"

const char *fcv_cff_string(const fcv_cff *cff, size_t sid)
{
    if (sid < FCV_STANDARD_STRING_COUNT)
        return fcv_standard_string((unsigned)sid);
    sid -= FCV_STANDARD_STRING_COUNT;
    return sid < cff->string_count ? (const char *)cff->text.data + cff->string_starts[sid] : NULL;
}

int fcv_cff_version(const fcv_cff *cff)
{
    return cff->version;
}

unsigned fcv_cff_glyph_count(const fcv_cff *cff)
{
    return (unsigned)cff->charstrings.count;
}

unsigned fcv_cff_units_per_em(const fcv_cff *cff)
{
    return cff->units_per_em;
}

bool fcv_cff_is_cid_keyed(const fcv_cff *cff)
{
    return cff->cid_keyed;
}

const fcv_cff_info *fcv_cff_font_info(const fcv_cff *cff)
{
    return &cff->info;
}

const fcv_regions *fcv_cff_regions(const fcv_cff *cff)
{
    return &cff->store.regions;
}

const char *fcv_cff_glyph_name(const fcv_cff *cff, unsigned glyph)
{
    if (!cff->charset || cff->cid_keyed || glyph >= cff->charstrings.count || (glyph && !cff->charset[glyph]))
        return NULL;
    return fcv_cff_string(cff, cff->charset[glyph]);
}

unsigned fcv_cff_glyph_cid(const fcv_cff *cff, unsigned glyph)
{
    return cff->cid_keyed && glyph < cff->charstrings.count ? cff->charset[glyph] : glyph;
}

unsigned fcv_cff_encoded_glyph(const fcv_cff *cff, uint8_t code)
{
    return cff->encoding[code];
}

size_t fcv_cff_subfont_count(const fcv_cff *cff)
{
    return cff->font_dict_count;
}

unsigned fcv_cff_glyph_subfont(const fcv_cff *cff, unsigned glyph)
{
    return cff->glyph_font_dicts && glyph < cff->charstrings.count ? cff->glyph_font_dicts[glyph] : 0;
}

fcv_status fcv_cff_read_subfont(const fcv_cff *cff, size_t index, const double *location, fcv_cff_subfont *subfont,
                                fcv_error *error)
{
    const fcv_font_dict *dict = &cff->font_dicts[index];
    *subfont = (fcv_cff_subfont){.name = dict->name, .matrix = dict->matrix};
    fcv_charstring_setup setup;
    return fcv_read_private(dict->private_dict, &cff->store, location, subfont->values, &setup, error);
}
