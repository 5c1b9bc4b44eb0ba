#include "base/memory.h"
#include "compare/comparison.h"

static fcv_status check_options(const fcv_compare_options *options, const fcv_font *first, fcv_error *error)
{
    if (options->failed)
        return fcv_fail_memory(error);
    if (options->has_tolerance && !(options->tolerance >= 0 && isfinite(options->tolerance)))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the tolerance must be a number, and not negative");
    if ((unsigned)options->match > FCV_MATCH_UNICODE || (unsigned)options->by > FCV_COMPARE_BY_FILL)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "there is no such way to pair or compare glyphs");
    for (size_t i = 0; i < options->selection_count; i++)
        if (options->selection[i] >= fcv_font_glyph_count(first))
            return fcv_fail(error, FCV_ERROR_NOT_FOUND, "the first font has no glyph %u", options->selection[i]);
    return FCV_OK;
}

static void set_up(fcv_comparison *comparison, fcv_font *first, fcv_font *second, const fcv_compare_options *options)
{
    fcv_comparison_summary *summary = &comparison->summary;
    unsigned em = fcv_font_units_per_em(first), other_em = fcv_font_units_per_em(second);
    comparison->fonts[0] = first;
    comparison->fonts[1] = second;
    comparison->scale = (double)em / other_em;
    if (em != other_em)
        fcv_note(&comparison->warnings, "the second font is scaled from %u to %u units per em", other_em, em);
    summary->by = options->by;
    summary->tolerance = options->has_tolerance ? options->tolerance : fcv_font_default_tolerance(first);
    summary->tolerance_between_masters = 2 * summary->tolerance;
}

static fcv_status run(fcv_comparison *comparison, const fcv_compare_options *options, fcv_error *error)
{
    /* Opening a reader is what tells that a font has no outlines, which matters more than how its glyphs pair. */
    fcv_pair_reader reader = {0};
    fcv_status status = fcv_pair_reader_open(&reader, comparison, error);
    fcv_pair_reader_close(&reader);
    if (status == FCV_OK)
        status = check_options(options, comparison->fonts[0], error);
    if (status == FCV_OK)
        status = fcv_plan_stops(comparison, error);
    if (status == FCV_OK)
        status = fcv_pair_glyphs(comparison, options, error);
    if (status == FCV_OK)
        status = fcv_measure_pairs(comparison, options, error);
    if (status == FCV_OK)
        fcv_summarize(comparison);
    return status == FCV_OK && comparison->warnings.failed ? fcv_fail_memory(error) : status;
}

fcv_comparison *fcv_compare(fcv_font *first, fcv_font *second, const fcv_compare_options *options, fcv_error *error)
{
    const fcv_compare_options defaults = {0};
    fcv_comparison *comparison = fcv_allocate(1, sizeof *comparison);
    if (!comparison) {
        fcv_fail_memory(error);
        return NULL;
    }
    options = options ? options : &defaults;
    set_up(comparison, first, second, options);
    if (run(comparison, options, error) == FCV_OK)
        return comparison;
    fcv_comparison_free(comparison);
    return NULL;
}

void fcv_comparison_free(fcv_comparison *comparison)
{
    if (!comparison)
        return;
    for (size_t i = 0; i < comparison->summary.locations; i++)
        free(comparison->stops[i].name);
    for (int side = 0; side < 2; side++) {
        free(comparison->unpaired[side]);
        free(comparison->peak_stops[side]);
    }
    free(comparison->stops);
    free(comparison->pairs);
    fcv_notes_release(&comparison->warnings);
    free(comparison);
}
