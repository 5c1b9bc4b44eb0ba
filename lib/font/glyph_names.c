#include <string.h>

#include "base/memory.h"
#include "font/face.h"

enum { NAME_ROOM = 256 };

bool fcv_font_has_glyph_names(const fcv_font *font)
{
    if (font->cff && fcv_cff_version(font->cff) == 1)
        return !fcv_cff_is_cid_keyed(font->cff);
    return font->post_names.present;
}

static void read_name(const fcv_font *font, unsigned glyph, char name[NAME_ROOM])
{
    name[0] = '\0';
    if (font->cff && fcv_cff_is_cid_keyed(font->cff)) {
        (void)snprintf(name, NAME_ROOM, glyph ? "cid%05u" : ".notdef", fcv_cff_glyph_cid(font->cff, glyph));
    } else if (font->cff && fcv_cff_version(font->cff) == 1) {
        const char *own = fcv_cff_glyph_name(font->cff, glyph);
        (void)snprintf(name, NAME_ROOM, "%s", own ? own : "");
    } else {
        fcv_bytes own = fcv_post_glyph_name(&font->post_names, glyph);
        (void)snprintf(name, NAME_ROOM, "%.*s", (int)own.size, own.size ? (const char *)own.data : "");
    }
    if (!name[0] || (glyph && strcmp(name, ".notdef") == 0))
        (void)snprintf(name, NAME_ROOM, glyph ? "gid%u" : ".notdef", glyph);
}

fcv_status fcv_font_load_names(fcv_font *font, fcv_error *error)
{
    if (font->name_offsets)
        return FCV_OK;
    size_t *offsets = fcv_allocate(font->glyph_count, sizeof *offsets);
    for (unsigned glyph = 0; offsets && glyph < font->glyph_count; glyph++) {
        char name[NAME_ROOM];
        read_name(font, glyph, name);
        offsets[glyph] = font->name_text.size;
        fcv_write_bytes(&font->name_text, name, strlen(name) + 1);
    }
    if (!offsets || font->name_text.failed) {
        free(offsets);
        fcv_buffer_release(&font->name_text);
        return fcv_fail_memory(error);
    }
    font->name_offsets = offsets;
    return FCV_OK;
}

const char *fcv_font_glyph_name(fcv_font *font, unsigned glyph)
{
    if (glyph >= font->glyph_count || fcv_font_load_names(font, NULL) != FCV_OK)
        return NULL;
    return (const char *)font->name_text.data + font->name_offsets[glyph];
}

fcv_status fcv_font_list_names(fcv_font *font, const char ***names, fcv_error *error)
{
    *names = NULL;
    fcv_status status = fcv_font_load_names(font, error);
    if (status != FCV_OK)
        return status;
    *names = fcv_allocate(font->glyph_count, sizeof **names);
    for (unsigned glyph = 0; *names && glyph < font->glyph_count; glyph++)
        (*names)[glyph] = fcv_font_glyph_name(font, glyph);
    return *names ? FCV_OK : fcv_fail_memory(error);
}

fcv_status fcv_font_find_name(fcv_font *font, const char *name, unsigned *glyph, fcv_error *error)
{
    fcv_status status = fcv_font_load_names(font, error);
    for (unsigned i = 0; status == FCV_OK && i < font->glyph_count; i++) {
        if (strcmp(fcv_font_glyph_name(font, i), name) == 0) {
            *glyph = i;
            return FCV_OK;
        }
    }
    return status != FCV_OK ? status : fcv_fail(error, FCV_ERROR_NOT_FOUND, "the font has no glyph named '%s'", name);
}

void fcv_font_blame_glyph(fcv_font *font, unsigned glyph, fcv_error *error)
{
    char name[NAME_ROOM];
    read_name(font, glyph, name);
    fcv_error_prefix(error, "glyph %u (%s)", glyph, name);
}
