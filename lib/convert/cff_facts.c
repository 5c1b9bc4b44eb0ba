#include "convert/cff_facts.h"

#include "base/memory.h"
#include "convert/encoder.h"
#include "postscript/zones.h"
#include "sfnt/fields.h"
#include "sfnt/name.h"

static fcv_status describe_from_tables(fcv_cff_facts *facts, const fcv_tables *tables, fcv_error *error)
{
    static const unsigned ids[] = {FCV_NAME_POSTSCRIPT, FCV_NAME_FULL,      FCV_NAME_FAMILY,
                                   FCV_NAME_VERSION,    FCV_NAME_TRADEMARK, FCV_NAME_COPYRIGHT};
    fcv_cff_info *info = &facts->description.info;
    const char **fields[] = {&info->font_name, &info->full_name, &info->family_name,
                             &info->version,   &info->notice,    &info->copyright};
    for (size_t i = 0; i < FCV_COUNT(ids); i++) {
        if (fcv_name_text(fcv_tables_get(tables, "name"), ids[i], &facts->strings[i]))
            *fields[i] = fcv_buffer_string(&facts->strings[i]);
        if (facts->strings[i].failed)
            return fcv_fail_memory(error);
    }
    fcv_bytes post = fcv_tables_get(tables, "post");
    info->italic_angle = (int32_t)fcv_u32_at(post, FCV_POST_ITALIC_ANGLE) / 65536.0;
    info->underline_thickness = fcv_i16_at(post, FCV_POST_UNDERLINE_THICKNESS);
    /* post gives the underline's top, and CFF its centre. */
    info->underline_position = fcv_i16_at(post, FCV_POST_UNDERLINE_POSITION) - info->underline_thickness / 2;
    info->fixed_pitch = fcv_u32_at(post, FCV_POST_FIXED_PITCH) != 0;
    return FCV_OK;
}

typedef struct letters {
    fcv_font *font;
    fcv_loader *loader;
} letters;

static fcv_status load_letter(void *context, uint32_t code_point, fcv_outline *outline, fcv_error *error)
{
    const letters *source = context;
    unsigned glyph;
    if (fcv_font_find_character(source->font, code_point, &glyph, NULL) != FCV_OK)
        return FCV_OK;
    /* A letter that cannot be read has been reported already. */
    fcv_status status = fcv_loader_load(source->loader, glyph, outline, NULL, error);
    if (status != FCV_OK)
        fcv_outline_clear(outline);
    return status == FCV_ERROR_MEMORY ? status : FCV_OK;
}

static fcv_status measure_zones(fcv_cff_subfont *subfont, fcv_font *font, fcv_error *error)
{
    letters source = {font, fcv_loader_new(font, error)};
    if (!source.loader)
        return FCV_ERROR_MEMORY;
    fcv_status status = fcv_measure_zones(load_letter, &source, fcv_font_units_per_em(font), subfont, error);
    fcv_loader_free(source.loader);
    return status;
}

static fcv_status gather_subfonts(fcv_cff_facts *facts, const fcv_face *face, fcv_error *error)
{
    const fcv_cff *cff = fcv_font_cff(face->font);
    bool copies = fcv_face_keeps_hints(face);
    size_t count = copies ? fcv_cff_subfont_count(cff) : 1;
    facts->description.subfont_count = count;
    facts->description.subfonts = facts->subfonts = fcv_allocate(count, sizeof *facts->subfonts);
    facts->description.glyph_subfonts = facts->glyph_subfonts = fcv_allocate(fcv_font_glyph_count(face->font), 1);
    if (!facts->subfonts || !facts->glyph_subfonts)
        return fcv_fail_memory(error);
    if (!copies)
        return measure_zones(facts->subfonts, face->font, error);

    fcv_status status = FCV_OK;
    for (size_t i = 0; i < count && status == FCV_OK; i++) {
        status = fcv_cff_read_subfont(cff, i, fcv_font_location(face->font)->normalized, &facts->subfonts[i], error);
        facts->subfonts[i].matrix = (fcv_transform){0};
    }
    for (unsigned glyph = 0; glyph < fcv_font_glyph_count(face->font); glyph++)
        facts->glyph_subfonts[glyph] = (uint8_t)fcv_cff_glyph_subfont(cff, glyph);
    return status;
}

static fcv_status gather_glyph_facts(fcv_cff_facts *facts, const fcv_face *face, fcv_error *error)
{
    const fcv_cff *cff = fcv_font_cff(face->font);
    unsigned count = fcv_font_glyph_count(face->font);
    facts->description.advances = facts->advances = fcv_allocate(count, sizeof *facts->advances);
    if (!facts->advances)
        return fcv_fail_memory(error);
    for (unsigned glyph = 0; glyph < count; glyph++)
        facts->advances[glyph] = face->metrics[glyph].advance;
    if (!cff || !fcv_cff_is_cid_keyed(cff)) {
        fcv_status status = fcv_face_list_names(face, &facts->names, error);
        facts->description.names = facts->names;
        return status;
    }
    facts->description.cids = facts->cids = fcv_allocate(count, sizeof *facts->cids);
    for (unsigned glyph = 0; facts->cids && glyph < count; glyph++)
        facts->cids[glyph] = (uint16_t)fcv_cff_glyph_cid(cff, glyph);
    return facts->cids ? FCV_OK : fcv_fail_memory(error);
}

fcv_status fcv_cff_facts_gather(fcv_cff_facts *facts, const fcv_face *face, fcv_error *error)
{
    const fcv_cff *cff = fcv_font_cff(face->font);
    fcv_cff_description *description = &facts->description;
    description->units_per_em = fcv_font_units_per_em(face->font);
    fcv_status status = gather_subfonts(facts, face, error);
    if (status != FCV_OK || face->stays_variable)
        return status == FCV_OK ? fcv_font_regions(face->font, &description->regions, error) : status;
    if (cff && fcv_cff_version(cff) == 1)
        description->info = *fcv_cff_font_info(cff);
    else
        status = describe_from_tables(facts, &face->tables, error);
    /* The source's matrices are in the outlines by now. */
    description->info.matrix = (fcv_transform){0};
    return status == FCV_OK ? gather_glyph_facts(facts, face, error) : status;
}

void fcv_cff_facts_release(fcv_cff_facts *facts)
{
    for (size_t i = 0; i < FCV_COUNT(facts->strings); i++)
        fcv_buffer_release(&facts->strings[i]);
    free(facts->subfonts);
    free(facts->glyph_subfonts);
    free(facts->advances);
    free(facts->names);
    free(facts->cids);
}
