/* The steps that a face goes through. */
#include "convert/face.h"

#include <string.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "base/memory.h"
#include "convert/afm_file.h"
#include "convert/complete.h"
#include "convert/rules.h"
#include "sfnt/fields.h"
#include "sfnt/instance.h"
#include "sfnt/post.h"

static bool is_web_format(fcv_font_file_format format)
{
    return format == FCV_FORMAT_WOFF || format == FCV_FORMAT_WOFF2;
}

static fcv_status choose_kind(fcv_face *face, fcv_error *error)
{
    fcv_outline_kind source = fcv_font_outline_kind(face->font), asked = face->settings->outlines;
    bool cubic_format = face->format == FCV_FORMAT_OTF || face->format == FCV_FORMAT_OTC;
    fcv_outline_kind kind = cubic_format ? FCV_OUTLINES_CUBIC : FCV_OUTLINES_QUADRATIC;
    if (is_web_format(face->format))
        kind = asked ? asked : source;
    if (asked && asked != kind)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "%s outlines; for the other kind, choose another format",
                        cubic_format ? "an OTF or OTC has cubic" : "a TTF or TTC has quadratic");
    if (!source && (asked || cubic_format))
        return fcv_fail(error, FCV_ERROR_UNSUPPORTED,
                        "the font has no outlines to convert; it can only change between TTF, TTC, WOFF and WOFF2");
    face->report.kind = source ? kind : FCV_OUTLINES_NONE;
    return FCV_OK;
}

static fcv_status plan(fcv_face *face, fcv_error *error)
{
    fcv_status status = choose_kind(face, error);
    if (status != FCV_OK)
        return status;
    fcv_face_report *report = &face->report;
    report->tolerance = fcv_tolerance_for(face->settings, face->font);
    report->carried = !report->kind || fcv_can_carry(face->font, report->kind);
    face->stays_variable = fcv_stays_variable(face->font);
    if (!report->carried && fcv_tables_has(fcv_font_tables(face->font), "VARC"))
        return fcv_fail(error, FCV_ERROR_UNSUPPORTED, "variable composite glyphs (VARC) are not supported");
    if (!face->settings->compact)
        return FCV_OK;
    if (report->carried || report->kind != FCV_OUTLINES_CUBIC)
        fcv_note(&report->warnings, "--compact had no effect: no outlines were converted to cubics");
    else if (face->stays_variable)
        return fcv_fail(error, FCV_ERROR_UNSUPPORTED,
                        "--compact cannot keep a font variable; leave it out, or choose an instance");
    return FCV_OK;
}

static fcv_status complete_tables(fcv_face *face, fcv_error *error)
{
    fcv_blob *afm;
    fcv_status status = fcv_open_afm(face->settings, face->font, &afm, error);
    if (status == FCV_OK)
        status = fcv_tables_borrow_all(&face->tables, fcv_font_tables(face->font), error);
    if (status == FCV_OK)
        status = fcv_complete_font(face->font, afm ? afm->bytes : (fcv_bytes){0}, &face->tables, &face->report.warnings,
                                   error);
    fcv_blob_free(afm);
    return status;
}

static fcv_status instance_tables(fcv_face *face, fcv_error *error)
{
    const fcv_location *location = fcv_font_location(face->font);
    if (!location->chosen || !fcv_font_axis_count(face->font))
        return FCV_OK;
    fcv_instance instance = {fcv_font_axis_count(face->font), location->values, location->normalized,
                             location->instance};
    return fcv_instance_tables(&face->tables, &instance, &face->report.warnings, error);
}

static fcv_status convert_glyphs(fcv_face *face, const fcv_face *earlier, size_t earlier_count, fcv_error *error)
{
    if (!face->report.kind)
        return FCV_OK;
    const fcv_face *twin = fcv_face_find_twin(face, earlier, earlier_count);
    if (twin)
        return fcv_face_share_glyphs(face, twin, error);
    fcv_status status = fcv_face_convert_glyphs(face, error);
    if (status != FCV_OK || !face->report.carried || !face->report.tally.unreadable)
        return status;
    /* Emptying a glyph takes a new table. */
    face->report.carried = false;
    return fcv_face_convert_glyphs(face, error);
}

static void warn_about_glyphs(fcv_face *face)
{
    fcv_face_report *report = &face->report;
    const fcv_cff *cff = fcv_font_cff(face->font);
    for (size_t i = 0; i < face->glyph_notes.count; i++)
        fcv_note(&report->warnings, "%s", face->glyph_notes.lines[i]);
    if (report->carried)
        return;
    if (report->tally.hints_dropped)
        fcv_note(&report->warnings, "the %s hints were dropped", cff ? "PostScript" : "TrueType");
    if (report->tally.clamped_advances)
        fcv_note(&report->warnings, "OpenType holds advances from 0 to 65535, so %zu outside that range had to change",
                 report->tally.clamped_advances);
    if (FT_IS_TRICKY(fcv_font_freetype_face(face->font)))
        fcv_note(&report->warnings, "this font puts its glyphs together with hints, and will look broken without them");
    if (cff && fcv_cff_font_info(cff)->stroked && report->kind == FCV_OUTLINES_QUADRATIC)
        fcv_note(&report->warnings, "the contours are meant to be stroked (PaintType 2), but TrueType fills them");
    if (report->tally.sampled_between)
        fcv_note(&report->warnings, "the design space is too large to bound the deviation everywhere: between the "
                                    "masters it was measured at a sample of locations");
}

/* A font keeps the source's time stamps, unless the environment names the time of a reproducible build. */
static fcv_status stamp(fcv_face *face, fcv_error *error)
{
    const uint64_t seconds_from_1904_to_1970 = 2082844800;
    const char *epoch = getenv("SOURCE_DATE_EPOCH");
    if (!epoch || !*epoch || face->report.carried)
        return FCV_OK;
    if (epoch[strspn(epoch, "0123456789")] || strlen(epoch) > 18)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "SOURCE_DATE_EPOCH is not a number of seconds: '%s'", epoch);
    uint64_t time = strtoull(epoch, NULL, 10) + seconds_from_1904_to_1970;
    fcv_buffer head = {0};
    fcv_tables_copy(&face->tables, "head", &head);
    size_t first = fcv_font_is_sfnt(face->font) ? FCV_HEAD_MODIFIED : FCV_HEAD_CREATED;
    for (size_t field = first; field <= FCV_HEAD_MODIFIED; field += 8) {
        fcv_patch_u32(&head, field, time >> 32);
        fcv_patch_u32(&head, field + 4, time);
    }
    return fcv_tables_take(&face->tables, "head", &head, error);
}

static fcv_status suit_container(fcv_face *face, fcv_error *error)
{
    /* A signature is of the old file. Only an empty DSIG can stay, and WOFF2 allows none. */
    if (face->format == FCV_FORMAT_WOFF2 || fcv_u16_at(fcv_tables_get(&face->tables, "DSIG"), 4))
        fcv_tables_remove(&face->tables, "DSIG");
    fcv_status status = fcv_woff_read_extras(fcv_font_file(face->font), &face->extras, &face->report.warnings, error);
    if (!is_web_format(face->format) && (face->extras.metadata.size || face->extras.private_data.size))
        fcv_note(&face->report.warnings, "the WOFF %s was dropped: only WOFF and WOFF2 can hold it",
                 face->extras.metadata.size ? "metadata" : "private data");
    return status;
}

static void list_dropped_tables(fcv_face *face)
{
    const fcv_tables *source = fcv_font_tables(face->font);
    const char *replaced = face->stays_variable ? "glyf loca CFF  CFF2 gvar" : "glyf loca CFF  CFF2";
    for (const fcv_table *table = source->items; table < source->items + source->count; table++)
        if (!fcv_tables_has(&face->tables, table->tag) && !strstr(replaced, table->tag))
            fcv_note(&face->report.dropped, "%s", table->tag);
}

fcv_status fcv_face_convert(fcv_face *face, const fcv_face *earlier, size_t earlier_count, fcv_error *error)
{
    fcv_status status = plan(face, error);
    if (status == FCV_OK)
        status = complete_tables(face, error);
    if (status == FCV_OK)
        status = instance_tables(face, error);
    if (status == FCV_OK)
        status = convert_glyphs(face, earlier, earlier_count, error);
    if (status == FCV_OK && !face->report.carried)
        status = fcv_face_follow_outlines(face, error);
    if (status == FCV_OK && face->settings->drop_names)
        status = fcv_post_remove_names(&face->tables, error);
    if (status == FCV_OK)
        status = stamp(face, error);
    if (status == FCV_OK)
        status = suit_container(face, error);
    if (status != FCV_OK)
        return status;
    warn_about_glyphs(face);
    list_dropped_tables(face);
    bool failed = face->glyph_notes.failed || face->report.warnings.failed || face->report.dropped.failed;
    return failed ? fcv_fail_memory(error) : FCV_OK;
}

void fcv_face_release(fcv_face *face)
{
    fcv_tables_release(&face->tables);
    fcv_woff_extras_release(&face->extras);
    free(face->metrics);
    fcv_notes_release(&face->glyph_notes);
    fcv_notes_release(&face->report.dropped);
    fcv_notes_release(&face->report.warnings);
}
