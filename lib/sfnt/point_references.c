#include "sfnt/point_references.h"

#include <fontcurve/limits.h>

#include "base/number.h"
#include "sfnt/aat.h"
#include "sfnt/layout_editor.h"
#include "sfnt/layout_prefix.h"

enum { ATTACH_LIST = 6, CARET_LIST = 8, POINT_CARET = 2, CARET_SIZE = 4, RANGE_SIZE = 6 };

/* Ligatures share a caret whenever it has the same point number, so each needs a new one of its own. */
typedef struct caret_job {
    fcv_bytes gdef;
    size_t list, ligature_count;
    const fcv_point_finder *finder;
    fcv_prefix prefix;
    size_t missing; /* points that were not found */
} caret_job;

static unsigned covered_glyph(fcv_bytes coverage, size_t index)
{
    if (fcv_u16_at(coverage, 0) == 1)
        return fcv_u16_at(coverage, 4 + 2 * index);
    size_t low = 0, high = fcv_u16_at(coverage, 2);
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (fcv_u16_at(coverage, 8 + RANGE_SIZE * middle) <= index)
            low = middle;
        else
            high = middle;
    }
    return (uint16_t)(fcv_u16_at(coverage, 4 + RANGE_SIZE * low) + index - fcv_u16_at(coverage, 8 + RANGE_SIZE * low));
}

/* The carets of a ligature: a count, then offsets. Empty for a null offset. */
static fcv_bytes ligature_at(const caret_job *job, size_t index)
{
    size_t offset = fcv_u16_at(job->gdef, job->list + 4 + 2 * index);
    return offset ? fcv_bytes_from(job->gdef, job->list + offset) : (fcv_bytes){NULL, 0};
}

static bool is_on_point(fcv_bytes ligature, size_t caret)
{
    size_t offset = fcv_u16_at(ligature, 2 + 2 * caret);
    return offset && fcv_u16_at(ligature, offset) == POINT_CARET;
}

/* The size of a new caret list; 0 if none is needed. Counting stops once no list could be that large. */
static size_t room_for_carets(const caret_job *job)
{
    size_t room = 4, on_points = 0;
    for (size_t i = 0; i < job->ligature_count && room <= FCV_MAX_LAYOUT_BYTES; i++) {
        fcv_bytes ligature = ligature_at(job, i);
        size_t count = fcv_u16_at(ligature, 0);
        room += 4 + 2 * count;
        for (size_t k = 0; k < count; k++)
            on_points += is_on_point(ligature, k);
    }
    return on_points ? room + CARET_SIZE * on_points : 0;
}

static fcv_status write_caret(caret_job *job, size_t at, unsigned glyph, unsigned point, fcv_error *error)
{
    fcv_point place = {0, 0};
    fcv_status status = job->finder->find(job->finder->context, glyph, point, &place, error);
    bool found = status == FCV_OK && fcv_fits_i16(fcv_round(place.x));
    job->missing += !found;
    fcv_patch_u16(&job->prefix.table, at, 1);
    fcv_patch_i16(&job->prefix.table, at + 2, found ? fcv_round(place.x) : 0);
    return status == FCV_ERROR_NOT_FOUND ? FCV_OK : status;
}

static fcv_status write_ligature(caret_job *job, size_t list, size_t index, unsigned glyph, fcv_error *error)
{
    fcv_bytes ligature = ligature_at(job, index);
    size_t count = fcv_u16_at(ligature, 0);
    size_t at = fcv_prefix_add(&job->prefix, list, list + 4 + 2 * index, 2 + 2 * count);
    fcv_patch_u16(&job->prefix.table, at, count);
    fcv_status status = FCV_OK;
    for (size_t k = 0; k < count && status == FCV_OK; k++) {
        size_t field = 2 + 2 * k, offset = fcv_u16_at(ligature, field);
        if (is_on_point(ligature, k))
            status = write_caret(job, fcv_prefix_add(&job->prefix, at, at + field, CARET_SIZE), glyph,
                                 fcv_u16_at(ligature, offset + 2), error);
        else
            fcv_prefix_link(&job->prefix, at, at + field, job->gdef.size - ligature.size, offset);
    }
    return status;
}

static fcv_status write_carets(caret_job *job, fcv_error *error)
{
    size_t list = fcv_prefix_add(&job->prefix, 0, CARET_LIST, 4 + 2 * job->ligature_count);
    size_t coverage_offset = fcv_u16_at(job->gdef, job->list);
    fcv_bytes coverage = fcv_bytes_from(job->gdef, job->list + coverage_offset);
    fcv_prefix_link(&job->prefix, list, list, job->list, coverage_offset);
    fcv_patch_u16(&job->prefix.table, list + 2, job->ligature_count);
    fcv_status status = FCV_OK;
    for (size_t i = 0; i < job->ligature_count && status == FCV_OK; i++)
        status = write_ligature(job, list, i, covered_glyph(coverage, i), error);
    return status;
}

/* A table that cannot be repaired is no reason to refuse the font: it is kept, and the user is told. */
static fcv_status tolerate(fcv_status status, const fcv_error *cause, fcv_notes *notes, fcv_error *error)
{
    if (status == FCV_ERROR_MEMORY)
        return fcv_fail_memory(error);
    if (status != FCV_OK)
        fcv_note(notes, "%s; any contour points that it names are left as they were", cause->message);
    return FCV_OK;
}

static fcv_status resolve_carets(fcv_tables *tables, const fcv_point_finder *finder, fcv_notes *notes, fcv_error *error)
{
    caret_job job = {.gdef = fcv_tables_get(tables, "GDEF"), .finder = finder};
    job.list = fcv_u16_at(job.gdef, CARET_LIST);
    job.ligature_count = job.list ? fcv_u16_at(job.gdef, job.list + 2) : 0;
    size_t room = room_for_carets(&job), minor_version = fcv_u16_at(job.gdef, 2);
    size_t header_size = minor_version >= 3 ? 18 : minor_version == 2 ? 14 : 12;
    if (!room)
        return FCV_OK;

    fcv_prefix_start(&job.prefix, job.gdef, header_size, header_size, room);
    fcv_status status = job.prefix.table.size ? write_carets(&job, error) : FCV_OK;
    fcv_error cause;
    if (status == FCV_OK && fcv_prefix_status(&job.prefix, "GDEF", &cause) != FCV_OK) {
        status = tolerate(cause.status, &cause, notes, error);
    } else if (status == FCV_OK) {
        if (job.missing)
            fcv_note(notes, "GDEF: ligature carets on contour points that do not exist are set to 0: %zu", job.missing);
        status = fcv_tables_take(tables, "GDEF", &job.prefix.table, error);
    }
    fcv_buffer_release(&job.prefix.table);
    return status;
}

/* They only tell a program which hinted points to cache for anchors, which no longer name any. */
static fcv_status drop_attachment_points(fcv_tables *tables, fcv_notes *notes, fcv_error *error)
{
    fcv_bytes gdef = fcv_tables_get(tables, "GDEF");
    size_t list = fcv_u16_at(gdef, ATTACH_LIST);
    if (!list || !fcv_u16_at(gdef, list + 2))
        return FCV_OK;
    fcv_buffer patch = {0};
    fcv_tables_copy(tables, "GDEF", &patch);
    fcv_patch_u16(&patch, ATTACH_LIST, 0);
    fcv_note(notes, "GDEF's attachment points are dropped, as they name contour points; anchors keep their places");
    return fcv_tables_take(tables, "GDEF", &patch, error);
}

static fcv_status resolve(fcv_tables *tables, const char *tag, fcv_visitor *visitor, fcv_notes *notes, fcv_error *error)
{
    fcv_error cause;
    return tolerate(fcv_edit_table(tables, tag, visitor, NULL, &cause), &cause, notes, error);
}

fcv_status fcv_resolve_point_references(fcv_tables *tables, const fcv_point_finder *finder, fcv_notes *notes,
                                        fcv_error *error)
{
    bool has_gdef = fcv_u16_at(fcv_tables_get(tables, "GDEF"), 0) == 1;
    fcv_aat_note_points(tables, notes);
    fcv_status status = resolve(tables, "GPOS", fcv_visit_gpos, notes, error);
    if (status == FCV_OK)
        status = resolve(tables, "JSTF", fcv_visit_jstf, notes, error);
    if (status == FCV_OK)
        status = resolve(tables, "BASE", fcv_visit_base, notes, error);
    if (status == FCV_OK && has_gdef)
        status = drop_attachment_points(tables, notes, error);
    if (status == FCV_OK && has_gdef)
        status = resolve_carets(tables, finder, notes, error);
    return status == FCV_OK && notes->failed ? fcv_fail_memory(error) : status;
}
