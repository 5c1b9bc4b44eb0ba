/* Glyphs to glyf, and to gvar where the font stays variable. */
#include "base/memory.h"
#include "convert/encoder.h"
#include "convert/probes.h"
#include "convert/records.h"
#include "sfnt/metric_variations.h"
#include "truetype/glyf_writer.h"
#include "truetype/gvar_writer.h"

typedef struct workspace {
    fcv_quadratic_fitter *fitter;
    fcv_spline spline;
    fcv_probes probes;
    fcv_gvar_encoder gvar;
    fcv_gvar_tuple *tuples;
    size_t tuple_capacity;
} workspace;

typedef struct truetype_job {
    fcv_face *face;
    const fcv_regions *regions;
    fcv_records outlines, variations;
    workspace *workspaces;
    unsigned workers;
} truetype_job;

static fcv_status start(fcv_face *face, unsigned workers, void **state, fcv_error *error)
{
    truetype_job *job = *state = fcv_allocate(1, sizeof *job);
    if (!job)
        return fcv_fail_memory(error);
    *job = (truetype_job){.face = face, .workspaces = fcv_allocate(workers, sizeof *job->workspaces)};
    if (!job->workspaces)
        return fcv_fail_memory(error);
    for (; job->workers < workers; job->workers++) {
        job->workspaces[job->workers].fitter = fcv_quadratic_fitter_new();
        if (!job->workspaces[job->workers].fitter)
            return fcv_fail_memory(error);
    }
    size_t count = fcv_font_glyph_count(face->font);
    fcv_status status = fcv_records_init(&job->outlines, count, workers, error);
    if (status == FCV_OK && face->stays_variable)
        status = fcv_records_init(&job->variations, count, workers, error);
    return status == FCV_OK ? fcv_font_regions(face->font, &job->regions, error) : status;
}

static fcv_status fit(const truetype_job *job, workspace *own, const fcv_layers *layers, fcv_tally *tally,
                      fcv_error *error)
{
    const fcv_fit_locations *locations = NULL;
    if (layers->count > 1) {
        fcv_status status = fcv_probes_prepare(&own->probes, job->regions, layers, error);
        if (status != FCV_OK)
            return status;
        locations = &own->probes.locations;
        tally->sampled_between |= own->probes.sampled;
    }
    fcv_fit_deviation worst = {tally->deviation, tally->deviation_between};
    fcv_status status =
        fcv_fit_quadratic(own->fitter, layers, locations, job->face->report.tolerance, &own->spline, &worst, error);
    tally->deviation = worst.at_peaks;
    tally->deviation_between = worst.at_probes;
    tally->points_out += own->spline.count;
    if (status == FCV_OK && fcv_face_reverses(job->face))
        fcv_spline_reverse(&own->spline);
    return status;
}

/* A tuple for each layer of the outline, and for each other region that varies the metrics. Returns how many. */
static size_t list_tuples(const fcv_source_glyph *glyph, fcv_gvar_tuple *tuples)
{
    size_t count = 0;
    for (size_t layer = 1; layer < glyph->layers->count; layer++)
        tuples[count++] = (fcv_gvar_tuple){.region = glyph->layers->regions[layer], .layer = layer};
    for (size_t i = 1; i < glyph->metric_layers->count; i++) {
        const fcv_metric_layer *metrics = &glyph->metric_layers->items[i];
        size_t at = 0;
        while (at < count && tuples[at].region != metrics->region)
            at++;
        if (at == count)
            tuples[count++] = (fcv_gvar_tuple){.region = metrics->region};
        tuples[at].phantoms[FCV_PHANTOM_RIGHT].x += metrics->advance;
        tuples[at].phantoms[FCV_PHANTOM_TOP].y += metrics->origin;
        tuples[at].phantoms[FCV_PHANTOM_BOTTOM].y += metrics->origin - metrics->height;
    }
    return count;
}

static fcv_status add_variations(truetype_job *job, unsigned worker, const fcv_source_glyph *glyph, fcv_error *error)
{
    workspace *own = &job->workspaces[worker];
    if (!FCV_RESERVE(own->tuples, own->tuple_capacity, glyph->layers->count + glyph->metric_layers->count))
        return fcv_fail_memory(error);
    fcv_status status = FCV_OK;
    fcv_gvar_start(&own->gvar);
    for (size_t i = 0, count = list_tuples(glyph, own->tuples); i < count && status == FCV_OK; i++)
        status = fcv_gvar_add(&own->gvar, job->regions, &own->spline, &own->tuples[i], error);
    if (status == FCV_OK)
        status = fcv_gvar_finish(&own->gvar, fcv_records_begin(&job->variations, worker, glyph->id), error);
    return status == FCV_OK ? fcv_records_end(&job->variations, glyph->id, error) : status;
}

static fcv_status add(void *state, unsigned worker, const fcv_source_glyph *glyph, fcv_tally *tally, fcv_error *error)
{
    truetype_job *job = state;
    workspace *own = &job->workspaces[worker];
    /* Contours that vary may come to overlap anywhere in the design space. */
    bool overlaps = glyph->overlaps || glyph->layers->count > 1;
    fcv_status status = fit(job, own, glyph->layers, tally, error);
    if (status == FCV_OK)
        status = fcv_glyf_encode(&own->spline, overlaps, &job->face->metrics[glyph->id],
                                 fcv_records_begin(&job->outlines, worker, glyph->id), error);
    if (status == FCV_OK)
        status = fcv_records_end(&job->outlines, glyph->id, error);
    return status == FCV_OK && glyph->metric_layers ? add_variations(job, worker, glyph, error) : status;
}

static fcv_status finish(void *state, fcv_error *error)
{
    truetype_job *job = state;
    fcv_tables *tables = &job->face->tables;
    size_t count = job->outlines.count;
    fcv_status status = fcv_glyf_assemble(tables, fcv_records_list(&job->outlines), count, error);
    if (status != FCV_OK || !job->face->stays_variable)
        return status;
    status = fcv_gvar_assemble(tables, job->regions, fcv_records_list(&job->variations), count, error);
    return status == FCV_OK ? fcv_metric_variations_keep_advances(tables, error) : status;
}

static void release(void *state)
{
    truetype_job *job = state;
    for (workspace *own = job->workspaces; own && own < job->workspaces + job->workers; own++) {
        fcv_quadratic_fitter_free(own->fitter);
        fcv_spline_release(&own->spline);
        fcv_probes_release(&own->probes);
        fcv_gvar_encoder_release(&own->gvar);
        free(own->tuples);
    }
    fcv_records_release(&job->outlines);
    fcv_records_release(&job->variations);
    free(job->workspaces);
    free(job);
}

const fcv_encoder fcv_truetype_encoder = {start, add, finish, release};
