#include "base/memory.h"
#include "compare/comparison.h"

fcv_compare_options *fcv_compare_options_new(void)
{
    return fcv_allocate(1, sizeof(fcv_compare_options));
}

void fcv_compare_options_free(fcv_compare_options *options)
{
    if (options)
        free(options->selection);
    free(options);
}

void fcv_compare_options_set_tolerance(fcv_compare_options *options, double tolerance)
{
    options->has_tolerance = true;
    options->tolerance = tolerance;
}

void fcv_compare_options_set_match(fcv_compare_options *options, fcv_match match)
{
    options->match = match;
}

void fcv_compare_options_set_by(fcv_compare_options *options, fcv_compare_by by)
{
    options->by = by;
}

void fcv_compare_options_set_jobs(fcv_compare_options *options, unsigned jobs)
{
    options->jobs = jobs;
}

void fcv_compare_options_set_progress(fcv_compare_options *options, fcv_progress_function progress, void *context)
{
    options->progress = progress;
    options->progress_context = context;
}

void fcv_compare_options_select_glyph(fcv_compare_options *options, unsigned glyph)
{
    if (FCV_RESERVE(options->selection, options->selection_capacity, options->selection_count + 1))
        options->selection[options->selection_count++] = glyph;
    else
        options->failed = true;
}
