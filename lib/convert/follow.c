/* What new outlines mean for the other tables. Those not named here keep their bytes. */

#include "base/memory.h"
#include "convert/face.h"
#include "sfnt/fields.h"
#include "sfnt/point_references.h"
#include "sfnt/post.h"

static void remove_all(fcv_tables *tables, const char *const *tags)
{
    for (; *tags; tags++)
        fcv_tables_remove(tables, *tags);
}

static void remove_stale_tables(fcv_face *face)
{
    static const char *const hinting[] = {"cvt ", "fpgm", "prep", "cvar", "hdmx", "LTSH", "VDMX", "gasp", "DSIG", NULL};
    static const char *const quadratic[] = {"glyf", "loca", "gvar", NULL}, *const cubic[] = {"CFF ", "CFF2", "VORG",
                                                                                             NULL};
    remove_all(&face->tables, hinting);
    remove_all(&face->tables, face->report.kind == FCV_OUTLINES_CUBIC ? quadratic : cubic);
    if (face->report.kind == FCV_OUTLINES_CUBIC)
        fcv_tables_remove(&face->tables, face->stays_variable ? "CFF " : "CFF2");
}

/* Asks for smoothing at all sizes, and for no grid fitting, as there are no hints. */
static fcv_status add_gasp(fcv_tables *tables, fcv_error *error)
{
    static const uint8_t gasp[] = {0, 1, 0, 1, 0xFF, 0xFF, 0, 0x0A};
    return fcv_tables_borrow(tables, "gasp", (fcv_bytes){gasp, sizeof gasp}, error);
}

static fcv_status update_head(fcv_face *face, fcv_error *error)
{
    enum { BEARING_AT_ORIGIN = 0x02, ABOUT_INSTRUCTIONS = 0x1C };
    fcv_buffer head = {0};
    fcv_tables_copy(&face->tables, "head", &head);
    unsigned flags = fcv_u16_at(fcv_buffer_bytes(&head), FCV_HEAD_FLAGS);
    fcv_patch_u16(&head, FCV_HEAD_FLAGS, (flags & ~(unsigned)ABOUT_INSTRUCTIONS) | BEARING_AT_ORIGIN);
    size_t offset_count = fcv_font_glyph_count(face->font) + 1u;
    fcv_patch_u16(&head, FCV_HEAD_LOCA_FORMAT, fcv_tables_get(&face->tables, "loca").size > 2 * offset_count);
    fcv_patch_u16(&head, FCV_HEAD_GLYPH_FORMAT, 0);
    return fcv_tables_take(&face->tables, "head", &head, error);
}

/* From version 3 on, OS/2 states the mean of the advances that are not zero, which an instance changes. */
static fcv_status update_mean_advance(fcv_face *face, fcv_error *error)
{
    enum { OS2_MEAN_ADVANCE = 2 };
    size_t total = 0, counted = 0;
    for (unsigned glyph = 0; glyph < fcv_font_glyph_count(face->font); glyph++) {
        total += face->metrics[glyph].advance;
        counted += face->metrics[glyph].advance != 0;
    }
    if (!counted || fcv_u16_at(fcv_tables_get(&face->tables, "OS/2"), 0) < 3)
        return FCV_OK;
    size_t mean = FCV_MIN((total + counted / 2) / counted, (size_t)INT16_MAX);
    return fcv_tables_set_field(&face->tables, "OS/2", OS2_MEAN_ADVANCE, 2, (uint32_t)mean, error);
}

fcv_status fcv_face_list_names(const fcv_face *face, const char ***names, fcv_error *error)
{
    const fcv_cff *cff = fcv_font_cff(face->font);
    *names = NULL;
    if (!fcv_font_has_glyph_names(face->font) && !(cff && fcv_cff_is_cid_keyed(cff)))
        return FCV_OK;
    return fcv_font_list_names(face->font, names, error);
}

/* CFF keeps the glyph names itself; glyf and CFF2 leave them to post. */
static fcv_status move_names(fcv_face *face, fcv_error *error)
{
    const fcv_cff *cff = fcv_font_cff(face->font);
    if (fcv_tables_has(&face->tables, "CFF "))
        return fcv_post_remove_names(&face->tables, error);
    if (!cff || fcv_cff_version(cff) != 1 || face->settings->drop_names)
        return FCV_OK;
    const char **names;
    fcv_status status = fcv_face_list_names(face, &names, error);
    if (names)
        status =
            fcv_post_set_names(&face->tables, names, fcv_font_glyph_count(face->font), &face->report.warnings, error);
    free(names);
    return status;
}

typedef struct source_points {
    fcv_loader *loader;
    fcv_outline outline;
    unsigned glyph; /* the one in the loader, plus 1 */
} source_points;

static fcv_status find_point(void *context, unsigned glyph, unsigned point, fcv_point *place, fcv_error *error)
{
    source_points *source = context;
    fcv_error cause;
    if (source->glyph != glyph + 1 &&
        fcv_loader_load(source->loader, glyph, &source->outline, NULL, &cause) != FCV_OK) {
        source->glyph = 0;
        bool fatal = cause.status == FCV_ERROR_MEMORY || fcv_loader_check_budget(source->loader, NULL) != FCV_OK;
        return fcv_fail(error, fatal ? cause.status : FCV_ERROR_NOT_FOUND, "%s", cause.message);
    }
    source->glyph = glyph + 1;
    if (fcv_loader_find_point(source->loader, point, place))
        return FCV_OK;
    return fcv_fail(error, FCV_ERROR_NOT_FOUND, "glyph %u has no point %u", glyph, point);
}

static fcv_status resolve_point_references(fcv_face *face, fcv_error *error)
{
    source_points source = {.loader = fcv_loader_new(face->font, error)};
    if (!source.loader)
        return FCV_ERROR_MEMORY;
    fcv_status status = fcv_resolve_point_references(&face->tables, &(fcv_point_finder){find_point, &source},
                                                     &face->report.warnings, error);
    fcv_outline_release(&source.outline);
    fcv_loader_free(source.loader);
    return status;
}

fcv_status fcv_face_follow_outlines(fcv_face *face, fcv_error *error)
{
    size_t count = fcv_font_glyph_count(face->font);
    bool cubic = face->report.kind == FCV_OUTLINES_CUBIC;
    remove_stale_tables(face);
    fcv_status status = fcv_write_metrics(&face->tables, face->metrics, count, error);
    if (status == FCV_OK && cubic && fcv_tables_has(&face->tables, "vmtx"))
        status = fcv_write_vorg(&face->tables, face->metrics, count, error);
    if (status == FCV_OK && !cubic)
        status = add_gasp(&face->tables, error);
    if (status == FCV_OK)
        status = update_head(face, error);
    if (status == FCV_OK && fcv_font_location(face->font)->chosen)
        status = update_mean_advance(face, error);
    if (status == FCV_OK)
        status = move_names(face, error);
    return status == FCV_OK ? resolve_point_references(face, error) : status;
}
