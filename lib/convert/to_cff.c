/* Glyphs to CFF, or to CFF2 where the font stays variable. */
#include "base/memory.h"
#include "base/number.h"
#include "convert/cff_facts.h"
#include "convert/encoder.h"
#include "convert/metric_deltas.h"
#include "convert/records.h"
#include "convert/rules.h"
#include "fit/compact.h"
#include "fit/elevate.h"

typedef struct workspace {
    fcv_compactor *compactor;
    fcv_layers cubics;
    char apart[128]; /* keeps two threads off one cache line */
} workspace;

typedef struct cff_job {
    fcv_face *face;
    fcv_cff_writer *writer;
    fcv_records metric_deltas;
    workspace *workspaces;
    unsigned workers;
} cff_job;

bool fcv_face_keeps_hints(const fcv_face *face)
{
    const fcv_cff *cff = fcv_font_cff(face->font);
    return cff && face->report.kind == FCV_OUTLINES_CUBIC && !face->stays_variable && !face->settings->compact &&
           fcv_cff_subfont_count(cff) <= FCV_MAX_SUBFONTS;
}

static fcv_status start(fcv_face *face, unsigned workers, void **state, fcv_error *error)
{
    cff_job *job = *state = fcv_allocate(1, sizeof *job);
    if (!job)
        return fcv_fail_memory(error);
    size_t count = fcv_font_glyph_count(face->font);
    job->face = face;
    job->writer = fcv_cff_writer_new(face->stays_variable ? 2 : 1, count, workers, error);
    job->workspaces = fcv_allocate(workers, sizeof *job->workspaces);
    if (!job->writer || !job->workspaces)
        return fcv_fail_memory(error);
    job->workers = workers;
    for (unsigned i = 0; i < workers && face->settings->compact; i++) {
        job->workspaces[i].compactor = fcv_compactor_new();
        if (!job->workspaces[i].compactor)
            return fcv_fail_memory(error);
    }
    return face->stays_variable ? fcv_records_init(&job->metric_deltas, count, workers, error) : FCV_OK;
}

/* No point of a curve moves further than its control points do. Returns the farthest move. */
static double round_points(fcv_outline *outline)
{
    double farthest = 0;
    for (fcv_point *point = outline->points; point && point < outline->points + outline->point_count; point++) {
        fcv_point rounded = {(double)fcv_round(point->x), (double)fcv_round(point->y)};
        farthest = fmax(farthest, fcv_length(fcv_subtract(rounded, *point)));
        *point = rounded;
    }
    return farthest;
}

static fcv_status make_cubics(const fcv_face *face, workspace *own, const fcv_source_glyph *glyph, double *deviation,
                              fcv_error *error)
{
    double tolerance = face->report.tolerance;
    if (own->compactor)
        return fcv_compact_layers(own->compactor, glyph->layers, tolerance, &own->cubics, deviation, error);
    fcv_status status = fcv_elevate_layers(glyph->layers, &own->cubics, error);
    if (status == FCV_OK && fcv_rounds_instance(face->font, tolerance)) {
        *deviation = round_points(own->cubics.outlines);
        if (glyph->hints)
            fcv_hints_round(glyph->hints);
        return FCV_OK;
    }
    /* Each layer is rounded to 16.16, and has a weight of at most 1. */
    *deviation = FCV_CFF_ROUNDING * (double)glyph->layers->count;
    if (status != FCV_OK || *deviation <= tolerance)
        return status;
    return fcv_fail(error, FCV_ERROR_TOLERANCE, "tolerance %s is finer than CFF's numbers allow; the closest fit is %s",
                    fcv_number(tolerance, 12).text, fcv_number(*deviation, 7).text);
}

static fcv_status add(void *state, unsigned worker, const fcv_source_glyph *glyph, fcv_tally *tally, fcv_error *error)
{
    cff_job *job = state;
    fcv_layers *cubics = &job->workspaces[worker].cubics;
    double deviation;
    fcv_status status = make_cubics(job->face, &job->workspaces[worker], glyph, &deviation, error);
    if (status != FCV_OK)
        return status;
    for (size_t layer = 0; layer < cubics->count && fcv_face_reverses(job->face); layer++)
        fcv_outline_reverse(&cubics->outlines[layer]);
    tally->deviation = fmax(tally->deviation, deviation);
    tally->points_out += fcv_cubic_point_count(cubics->outlines);

    fcv_box bounds = cubics->outlines->point_count ? fcv_outline_bounds(cubics->outlines) : FCV_EMPTY_BOX;
    status = fcv_glyph_metrics_set_bounds(&job->face->metrics[glyph->id], bounds, error);
    if (status == FCV_OK)
        status = fcv_cff_writer_add(job->writer, worker, glyph->id, cubics, glyph->hints, error);
    if (status != FCV_OK || !glyph->metric_layers)
        return status;
    fcv_record_metric_deltas(fcv_records_begin(&job->metric_deltas, worker, glyph->id), glyph->metric_layers);
    return fcv_records_end(&job->metric_deltas, glyph->id, error);
}

static fcv_status write_maxp(fcv_face *face, fcv_error *error)
{
    fcv_buffer maxp = {0};
    fcv_write_u32(&maxp, 0x00005000);
    fcv_write_u16(&maxp, fcv_font_glyph_count(face->font));
    return fcv_tables_take(&face->tables, "maxp", &maxp, error);
}

static fcv_status finish(void *state, fcv_error *error)
{
    cff_job *job = state;
    fcv_face *face = job->face;
    fcv_cff_facts facts = {0};
    fcv_buffer table = {0};
    fcv_status status = fcv_cff_facts_gather(&facts, face, error);
    if (status == FCV_OK)
        status = fcv_cff_writer_finish(job->writer, &facts.description, &table, &face->glyph_notes, error);
    if (status == FCV_OK)
        status = fcv_tables_take(&face->tables, face->stays_variable ? "CFF2" : "CFF ", &table, error);
    fcv_buffer_release(&table);
    fcv_cff_facts_release(&facts);
    if (status == FCV_OK && face->stays_variable)
        status = fcv_write_metric_deltas(face, fcv_records_list(&job->metric_deltas), error);
    return status == FCV_OK ? write_maxp(face, error) : status;
}

static void release(void *state)
{
    cff_job *job = state;
    for (unsigned i = 0; i < job->workers; i++) {
        fcv_compactor_free(job->workspaces[i].compactor);
        fcv_layers_release(&job->workspaces[i].cubics);
    }
    free(job->workspaces);
    fcv_records_release(&job->metric_deltas);
    fcv_cff_writer_free(job->writer);
    free(job);
}

const fcv_encoder fcv_cff_encoder = {start, add, finish, release};
