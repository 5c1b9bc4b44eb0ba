/* The parallel loop over a face's glyphs. */
#include "base/memory.h"
#include "base/number.h"
#include "base/parallel.h"
#include "convert/encoder.h"
#include "outline/overlap.h"

enum { MOST_NAMED_FAILURES = 20 };

typedef struct reader {
    fcv_loader *loader;
    fcv_layers layers;
    fcv_overlap_finder overlaps;
    fcv_tally tally;
} reader;

typedef struct glyph_loop {
    fcv_face *face;
    const fcv_encoder *encoder; /* NULL where the outlines are carried, and only read to be checked and counted */
    void *encoder_state;
    reader *readers;
    unsigned workers;
    bool *unreadable;
} glyph_loop;

static fcv_status read_glyph(const fcv_face *face, reader *own, fcv_source_glyph *glyph, fcv_error *error)
{
    if (face->stays_variable) {
        glyph->metric_layers = fcv_loader_metrics(own->loader);
        return fcv_loader_load_layers(own->loader, glyph->id, &glyph->layers, error);
    }
    glyph->layers = &own->layers;
    glyph->hints = fcv_loader_hints(own->loader);
    fcv_status status = fcv_layers_reset(&own->layers, 1, error);
    return status == FCV_OK ? fcv_loader_load(own->loader, glyph->id, own->layers.outlines, NULL, error) : status;
}

static int64_t round_within(double value, double low, double high)
{
    return fcv_round(fcv_clamp(value, low, high));
}

static void set_metrics(fcv_glyph_metrics *metrics, fcv_metric_layer read)
{
    metrics->advance = (uint16_t)round_within(read.advance, 0, UINT16_MAX);
    metrics->height = (uint16_t)round_within(read.height, 0, UINT16_MAX);
    metrics->origin = (int16_t)round_within(read.origin, INT16_MIN, INT16_MAX);
}

static fcv_status take_stock(const glyph_loop *loop, reader *own, fcv_source_glyph *glyph, fcv_error *error)
{
    const fcv_face *face = loop->face;
    const fcv_spline *points = fcv_loader_points(own->loader);
    own->tally.points_in += points ? points->count : fcv_cubic_point_count(glyph->layers->outlines);
    if (!loop->encoder)
        return FCV_OK;
    own->tally.hints_dropped |= fcv_loader_was_hinted(own->loader) && !glyph->hints;
    fcv_metric_layer read =
        face->stays_variable ? glyph->metric_layers->items[0] : fcv_loader_blended_metrics(own->loader);
    set_metrics(&face->metrics[glyph->id], read);
    own->tally.clamped_advances += fabs(read.advance - face->metrics[glyph->id].advance) > 0.5;
    fcv_status status = fcv_outline_overlaps(&own->overlaps, glyph->layers->outlines, &glyph->overlaps, error);
    own->tally.overlapping += glyph->overlaps;
    return status;
}

static fcv_status replace_with_empty(const glyph_loop *loop, reader *own, fcv_source_glyph *glyph, fcv_error *error)
{
    loop->unreadable[glyph->id] = true;
    own->tally.unreadable++;
    *glyph = (fcv_source_glyph){.id = glyph->id, .layers = &own->layers};
    fcv_metrics horizontal = fcv_horizontal_metrics(&loop->face->tables);
    fcv_metrics vertical = fcv_vertical_metrics(&loop->face->tables);
    if (loop->encoder)
        set_metrics(&loop->face->metrics[glyph->id],
                    (fcv_metric_layer){.advance = fcv_metrics_advance(&horizontal, glyph->id),
                                       .height = fcv_metrics_advance(&vertical, glyph->id)});
    return fcv_layers_reset(&own->layers, 1, error);
}

static fcv_status convert_glyph(void *context, unsigned worker, size_t index, fcv_error *error)
{
    const glyph_loop *loop = context;
    reader *own = &loop->readers[worker];
    fcv_source_glyph glyph = {.id = (unsigned)index};
    fcv_status status = read_glyph(loop->face, own, &glyph, error);
    if (status == FCV_OK) {
        status = take_stock(loop, own, &glyph, error);
    } else if (status == FCV_ERROR_MEMORY || fcv_loader_check_budget(own->loader, NULL) != FCV_OK) {
        return status;
    } else if (loop->face->settings->keep_going) {
        status = replace_with_empty(loop, own, &glyph, error);
    } else {
        fcv_error_append(error, ". --keep-going writes such glyphs empty.");
        return status;
    }
    if (status == FCV_OK && loop->encoder)
        status = loop->encoder->add(loop->encoder_state, worker, &glyph, &own->tally, error);
    if (status != FCV_OK)
        fcv_font_blame_glyph(loop->face->font, glyph.id, error);
    return status;
}

static fcv_status start(glyph_loop *loop, size_t count, fcv_error *error)
{
    fcv_face *face = loop->face;
    loop->readers = fcv_allocate(loop->workers, sizeof *loop->readers);
    loop->unreadable = fcv_allocate(count, sizeof *loop->unreadable);
    face->metrics = loop->encoder ? fcv_allocate(count, sizeof *face->metrics) : NULL;
    if (!loop->readers || !loop->unreadable || (loop->encoder && !face->metrics))
        return fcv_fail_memory(error);
    for (unsigned i = 0; i < loop->workers; i++) {
        fcv_error cause;
        loop->readers[i].loader = fcv_loader_new(face->font, &cause);
        if (!loop->readers[i].loader)
            return fcv_fail(error, cause.status, "%s", cause.message);
        if (loop->encoder && fcv_face_keeps_hints(face))
            fcv_loader_keep_hints(loop->readers[i].loader);
    }
    return loop->encoder ? loop->encoder->start(face, loop->workers, &loop->encoder_state, error) : FCV_OK;
}

static fcv_tally sum_tallies(const glyph_loop *loop)
{
    fcv_tally sum = {0};
    for (unsigned i = 0; i < loop->workers; i++) {
        const fcv_tally *part = &loop->readers[i].tally;
        sum.deviation = fmax(sum.deviation, part->deviation);
        sum.deviation_between = fmax(sum.deviation_between, part->deviation_between);
        sum.points_in += part->points_in;
        sum.points_out += loop->encoder ? part->points_out : part->points_in;
        sum.overlapping += part->overlapping;
        sum.clamped_advances += part->clamped_advances;
        sum.unreadable += part->unreadable;
        sum.hints_dropped |= part->hints_dropped;
        sum.sampled_between |= part->sampled_between;
    }
    return sum;
}

/* The glyphs are read again, so that the warnings come in their order whichever thread met them. */
static fcv_status name_unreadable(const glyph_loop *loop, size_t count, fcv_error *error)
{
    fcv_face *face = loop->face;
    size_t named = 0, total = face->report.tally.unreadable;
    for (unsigned id = 0; id < count && named < MOST_NAMED_FAILURES; id++) {
        fcv_error cause;
        if (!loop->unreadable[id] || read_glyph(face, loop->readers, &(fcv_source_glyph){.id = id}, &cause) == FCV_OK)
            continue;
        if (cause.status == FCV_ERROR_MEMORY)
            return fcv_fail_memory(error);
        fcv_note(&face->glyph_notes, "%s; it was written empty", cause.message);
        named++;
    }
    if (total > named)
        fcv_note(&face->glyph_notes, "%zu more glyphs could not be read, and were written empty", total - named);
    return FCV_OK;
}

static void release(glyph_loop *loop)
{
    if (loop->encoder && loop->encoder_state)
        loop->encoder->release(loop->encoder_state);
    for (unsigned i = 0; loop->readers && i < loop->workers; i++) {
        fcv_loader_free(loop->readers[i].loader);
        fcv_layers_release(&loop->readers[i].layers);
        fcv_overlap_finder_release(&loop->readers[i].overlaps);
    }
    free(loop->readers);
    free(loop->unreadable);
}

fcv_status fcv_face_convert_glyphs(fcv_face *face, fcv_error *error)
{
    const fcv_converter *settings = face->settings;
    size_t count = fcv_font_glyph_count(face->font);
    glyph_loop loop = {.face = face, .workers = fcv_worker_count(settings->jobs, count)};
    if (!face->report.carried)
        loop.encoder = face->report.kind == FCV_OUTLINES_CUBIC ? &fcv_cff_encoder : &fcv_truetype_encoder;
    fcv_status status = start(&loop, count, error);
    if (status == FCV_OK)
        status = fcv_parallel_for(
            &(fcv_loop){count, loop.workers, convert_glyph, &loop, settings->progress, settings->progress_context},
            error);
    if (status == FCV_OK)
        face->report.tally = sum_tallies(&loop);
    if (status == FCV_OK && loop.encoder)
        status = name_unreadable(&loop, count, error);
    if (status == FCV_OK && loop.encoder)
        status = loop.encoder->finish(loop.encoder_state, error);
    release(&loop);
    return status;
}
