#include "fit/quadratic.h"

#include <fontcurve/limits.h>

#include "base/error.h"
#include "base/memory.h"
#include "fit/masters.h"
#include "fit/memo.h"
#include "outline/distance.h"

#define PRECISION 0.004
#define SAFE_TOLERANCE 0.75 /* a little more than rounding can move a point, so good for the other glyphs too */

struct fcv_quadratic_fitter {
    fcv_masters masters;
    fcv_ruler ruler;
    fcv_layers traced;      /* the spline, as curves again */
    fcv_outline blended[2]; /* the source and those curves, at one location */
    fcv_memo memo;
};

fcv_quadratic_fitter *fcv_quadratic_fitter_new(void)
{
    return fcv_allocate(1, sizeof(fcv_quadratic_fitter));
}

void fcv_quadratic_fitter_free(fcv_quadratic_fitter *fitter)
{
    if (!fitter)
        return;
    fcv_memo_release(&fitter->memo);
    fcv_masters_release(&fitter->masters);
    fcv_ruler_release(&fitter->ruler);
    fcv_layers_release(&fitter->traced);
    fcv_outline_release(&fitter->blended[0]);
    fcv_outline_release(&fitter->blended[1]);
    free(fitter);
}

typedef struct glyph_job {
    fcv_quadratic_fitter *fitter;
    const fcv_layers *source;
    const fcv_fit_locations *locations;
    fcv_spline *spline;
    double tolerance;
    fcv_fit_deviation bounds; /* proved, but not tight */
} glyph_job;

static fcv_status fit_contour(glyph_job *job, const fcv_contour *contour, double tolerance)
{
    fcv_quadratic_fitter *fitter = job->fitter;
    const fcv_point *points = job->source->outlines->points + contour->first_point;
    fcv_fit_deviation bounds = {0, 0};
    fcv_status status = job->source->count == 1
                            ? fcv_memo_fit(&fitter->memo, contour, points, tolerance, job->spline, &bounds.at_peaks)
                            : fcv_masters_fit(&fitter->masters, job->source, contour, tolerance, job->spline, &bounds);
    job->bounds.at_peaks = FCV_MAX(job->bounds.at_peaks, bounds.at_peaks);
    job->bounds.at_probes = FCV_MAX(job->bounds.at_probes, bounds.at_probes);
    return status;
}

static fcv_status fit_contours(glyph_job *job, double tolerance)
{
    const fcv_outline *outline = job->source->outlines;
    fcv_spline_reset(job->spline, job->source->count);
    job->tolerance = tolerance;
    job->bounds = (fcv_fit_deviation){0, 0};
    fcv_status status = FCV_OK;
    for (size_t verb = 0, point = 0; verb + 1 < outline->verb_count && status == FCV_OK;) {
        fcv_contour contour = {outline->verbs + ++verb, 0, point, 1};
        for (; verb < outline->verb_count && outline->verbs[verb] != FCV_MOVE; verb++, contour.verb_count++)
            contour.point_count += outline->verbs[verb];
        point += contour.point_count;
        status = fit_contour(job, &contour, FCV_MIN(tolerance, FCV_MAX_COORDINATE));
    }
    return status;
}

/* Raises `*worst` to the distance at one row, where `bound` is known to hold. A first measurement asks only whether the
 * row matters. The one that counts knows nothing of `*worst`, so that earlier glyphs have no say in the figure. */
static fcv_status measure_row(glyph_job *job, size_t row, double bound, double *worst)
{
    fcv_quadratic_fitter *fitter = job->fitter;
    const fcv_layers *sides[2] = {job->source, &fitter->traced};
    const fcv_outline *outlines[2] = {sides[0]->outlines, sides[1]->outlines};
    for (int side = 0; side < 2 && row > 0; side++) {
        outlines[side] = &fitter->blended[side];
        const double *weights = fcv_design_row(job->locations, job->source->count, row);
        if (fcv_layers_blend(sides[side], weights, &fitter->blended[side], NULL) != FCV_OK)
            return FCV_ERROR_MEMORY;
    }
    double limit = job->tolerance * (row < job->source->count ? 1 : 2);
    fcv_distance distance = {.upper = INFINITY};
    double harmless = *worst - PRECISION;
    fcv_status status = FCV_OK;
    if (harmless > 0)
        status = fcv_outline_distance(&fitter->ruler, outlines[0], outlines[1], PRECISION, harmless, &distance, NULL);
    if (status == FCV_OK && distance.upper > harmless)
        status = fcv_outline_distance(&fitter->ruler, outlines[0], outlines[1], PRECISION, 0, &distance, NULL);
    double figure = status == FCV_OK ? FCV_MIN(bound, distance.upper) : bound; /* too tangled to do better */
    /* Rounding up to the limit spares all later glyphs from being measured. */
    *worst = FCV_MAX(*worst, figure > limit - PRECISION ? limit : figure);
    return status == FCV_ERROR_MEMORY ? status : FCV_OK;
}

static fcv_status measure(glyph_job *job, fcv_fit_deviation *worst)
{
    if (job->bounds.at_peaks <= worst->at_peaks && job->bounds.at_probes <= worst->at_probes)
        return FCV_OK;
    size_t layer_count = job->source->count, row_count = layer_count > 1 ? job->fitter->masters.design.row_count : 1;
    fcv_status status = fcv_layers_reset(&job->fitter->traced, layer_count, NULL);
    if (status == FCV_OK)
        status = fcv_spline_to_layers(job->spline, &job->fitter->traced, NULL);
    for (size_t row = 0; row < row_count && status == FCV_OK; row++) {
        double bound = row < layer_count ? job->bounds.at_peaks : job->bounds.at_probes;
        double *figure = row < layer_count ? &worst->at_peaks : &worst->at_probes;
        if (bound > *figure)
            status = measure_row(job, row, bound, figure);
    }
    return status;
}

/* Fits at ever wider tolerances, in round steps, until one is met. That fit may even turn out to be close enough. */
static fcv_status fit_closest(glyph_job *job, double tolerance, fcv_error *error)
{
    fcv_status status = FCV_ERROR_TOLERANCE;
    double wider = tolerance;
    while (status == FCV_ERROR_TOLERANCE && wider < FCV_MAX_COORDINATE) {
        wider = wider < 1 ? floor(wider * 20 + 1.001) / 20 : ceil(wider * 2.5) / 2;
        status = fit_contours(job, wider);
    }
    if (status == FCV_ERROR_TOLERANCE)
        return fcv_fail(error, status, "the curves are too large to fit");
    fcv_fit_deviation found = {0, 0};
    if (status == FCV_OK)
        status = measure(job, &found);
    job->tolerance = tolerance;
    job->bounds = found;
    double closest = FCV_MAX(found.at_peaks, found.at_probes / 2);
    if (status != FCV_OK || closest <= tolerance)
        return status;
    return fcv_fail(
        error, FCV_ERROR_TOLERANCE,
        "tolerance %s is finer than TrueType's integer grid allows; the closest fit is %s. Try --tolerance %s.",
        fcv_number(tolerance, 9).text, fcv_number(ceil(closest * 100) / 100, 2).text,
        fcv_number(FCV_MAX(wider, SAFE_TOLERANCE), 2).text);
}

fcv_status fcv_fit_quadratic(fcv_quadratic_fitter *fitter, const fcv_layers *source, const fcv_fit_locations *locations,
                             double tolerance, fcv_spline *spline, fcv_fit_deviation *worst, fcv_error *error)
{
    if (source->count > 1 && !fcv_design_prepare(&fitter->masters.design, locations, source->count))
        return fcv_fail_memory(error);
    fitter->masters.work = 0;
    glyph_job job = {fitter, source, locations, spline, tolerance, {0, 0}};
    fcv_status status = fit_contours(&job, tolerance);
    if (status == FCV_ERROR_TOLERANCE)
        status = fit_closest(&job, tolerance, error);
    if (status == FCV_OK)
        status = measure(&job, worst);
    if (status == FCV_ERROR_LIMIT && source->count == 1)
        return fcv_fail(error, status, "fitting takes more than the limit of %d segments", FCV_MAX_GLYPH_POINTS);
    if (status == FCV_ERROR_LIMIT)
        return fcv_fail(error, status, "fitting its masters takes more than the limit of %d steps",
                        FCV_MAX_VARIABLE_FIT_WORK);
    return status == FCV_ERROR_MEMORY ? fcv_fail_memory(error) : status;
}
