/* Measuring every pair of glyphs at every stop, on all cores. */
#include <stdatomic.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "compare/comparison.h"
#include "compare/gauge.h"

typedef struct workbench {
    fcv_pair_reader reader;
    fcv_gauge gauge;
} workbench;

typedef struct measuring {
    fcv_comparison *comparison;
    workbench *benches;
    atomic_size_t work;
} measuring;

/* A glyph's masters are the default, and the peaks of the regions that vary it in either font. */
static bool is_master(const fcv_pair_reader *reader, size_t stop)
{
    for (int side = 0; side < 2 && stop > 0; side++) {
        const fcv_layers *layers = reader->sides[side].layers;
        for (size_t i = 1; i < layers->count; i++)
            if (reader->comparison->peak_stops[side][layers->regions[i]] == stop)
                return true;
    }
    return stop == 0;
}

static bool has_left_default(const fcv_pair_reader *reader)
{
    for (int side = 0; side < 2; side++)
        for (size_t i = 1; i < reader->sides[side].layers->count; i++)
            if (reader->sides[side].weights[i] != 0)
                return true;
    return false;
}

static void note_advances(const fcv_pair_reader *reader, size_t stop, fcv_glyph_comparison *found)
{
    double one = reader->sides[0].advance, other = reader->sides[1].advance;
    if (stop > 0 && fabs(one - other) <= fabs(found->advance[0] - found->advance[1]))
        return;
    found->advance[0] = one;
    found->advance[1] = other;
    /* Either font may have been rounded to its own units. */
    if (fabs(one - other) > 0.5001 * fmax(1, reader->comparison->scale))
        found->changes |= FCV_CHANGE_ADVANCE;
}

static fcv_status visit(workbench *bench, fcv_glyph_pair *pair, size_t stop, fcv_error *error)
{
    const fcv_pair_reader *reader = &bench->reader;
    const fcv_comparison_summary *summary = &reader->comparison->summary;
    fcv_glyph_comparison *found = &pair->found;
    note_advances(reader, stop, found);
    if (stop > 0 && !has_left_default(reader))
        return FCV_OK;
    double limit = is_master(reader, stop) ? summary->tolerance : summary->tolerance_between_masters;
    double enough = found->changes & FCV_CHANGE_OUTLINE ? found->deviation : fmin(found->deviation, limit);
    fcv_deviation here;
    fcv_status status =
        fcv_gauge_deviation(&bench->gauge, &reader->sides[0].outline, &reader->sides[1].outline, enough, &here, error);
    if (here.distance > limit || here.one_is_blank)
        found->changes |= FCV_CHANGE_OUTLINE | (here.one_is_blank ? FCV_CHANGE_EMPTY : 0u);
    if (stop == 0 || here.distance > found->deviation) {
        pair->stop = stop;
        found->deviation = here.distance;
        found->at[0] = here.at[0];
        found->at[1] = here.at[1];
    }
    return status;
}

static fcv_status charge(measuring *job, workbench *bench, fcv_error *error)
{
    size_t work = bench->gauge.meter.crossings;
    bench->gauge.meter.crossings = 0;
    for (int side = 0; side < 2; side++) {
        const fcv_glyph_reader *glyph = &bench->reader.sides[side];
        work += glyph->outline.point_count + glyph->layers->count * (1 + glyph->outline.point_count / 64);
    }
    if (atomic_fetch_add(&job->work, work) + work <= FCV_MAX_COMPARE_WORK)
        return FCV_OK;
    return fcv_fail_limit(error, "steps in comparing two fonts", FCV_MAX_COMPARE_WORK);
}

static fcv_status describe(workbench *bench, fcv_glyph_pair *pair, fcv_error *error)
{
    const fcv_glyph_reader *sides = bench->reader.sides;
    fcv_glyph_comparison *found = &pair->found;
    fcv_status status = fcv_pair_reader_place_points(&bench->reader, pair->stop, error);
    if (status == FCV_OK)
        status = fcv_gauge_details(&bench->gauge, &sides[0].outline, &sides[1].outline, found, error);
    found->points[0] = sides[0].points.count;
    found->points[1] = sides[1].points.count;
    found->location = bench->reader.comparison->stops[pair->stop].name;
    found->differs = found->changes & (FCV_CHANGE_OUTLINE | FCV_CHANGE_ADVANCE | FCV_CHANGE_FILL);
    return status;
}

static fcv_status measure_pair(void *context, unsigned worker, size_t index, fcv_error *error)
{
    measuring *job = context;
    workbench *bench = &job->benches[worker];
    fcv_glyph_pair *pair = &job->comparison->pairs[index];
    fcv_status status = fcv_pair_reader_load(&bench->reader, pair, error);
    if (status != FCV_OK)
        return status;
    for (size_t stop = 0; stop < job->comparison->summary.locations && status == FCV_OK; stop++) {
        status = fcv_pair_reader_place(&bench->reader, stop, error);
        if (status == FCV_OK)
            status = charge(job, bench, error);
        if (status == FCV_OK)
            status = visit(bench, pair, stop, error);
    }
    if (status == FCV_OK)
        status = describe(bench, pair, error);
    if (status != FCV_OK)
        fcv_font_blame_glyph(job->comparison->fonts[0], pair->found.glyph[0], error);
    return status;
}

fcv_status fcv_measure_pairs(fcv_comparison *comparison, const fcv_compare_options *options, fcv_error *error)
{
    size_t count = comparison->summary.glyphs_compared;
    unsigned workers = fcv_worker_count(options->jobs, count);
    measuring job = {.comparison = comparison, .benches = fcv_allocate(workers, sizeof *job.benches)};
    if (!job.benches)
        return fcv_fail_memory(error);
    fcv_font *const *fonts = comparison->fonts;
    fcv_status status = FCV_OK;
    for (unsigned i = 0; i < workers && status == FCV_OK; i++) {
        job.benches[i].gauge =
            (fcv_gauge){.by = options->by,
                        .tolerance = comparison->summary.tolerance,
                        .join_reach = fcv_font_default_tolerance(fonts[0]),
                        .opposite_sense = fcv_font_outline_kind(fonts[0]) != fcv_font_outline_kind(fonts[1])};
        status = fcv_pair_reader_open(&job.benches[i].reader, comparison, error);
    }
    fcv_loop loop = {count, workers, measure_pair, &job, options->progress, options->progress_context};
    if (status == FCV_OK)
        status = fcv_parallel_for(&loop, error);
    for (unsigned i = 0; i < workers; i++) {
        fcv_pair_reader_close(&job.benches[i].reader);
        fcv_gauge_release(&job.benches[i].gauge);
    }
    free(job.benches);
    return status;
}
