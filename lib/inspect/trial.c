/* One glyph through the steps of lib/convert, short of encoding it. A test holds the two against each other. */
#include "base/number.h"
#include "convert/converter.h"
#include "convert/probes.h"
#include "convert/rules.h"
#include "fit/compact.h"
#include "fit/elevate.h"
#include "inspect/inspection.h"

typedef struct trial {
    const fcv_font *font;
    const fcv_converter *settings;
    const fcv_regions *regions;
    const fcv_layers *source;
    double tolerance;
    bool reverses;
    fcv_layers made;
    fcv_spline spline;
} trial;

static fcv_status fit_quadratics(trial *it, fcv_error *error)
{
    fcv_quadratic_fitter *fitter = fcv_quadratic_fitter_new();
    if (!fitter)
        return fcv_fail_memory(error);
    fcv_probes probes = {0};
    bool varies = it->source->count > 1;
    fcv_status status = varies ? fcv_probes_prepare(&probes, it->regions, it->source, error) : FCV_OK;
    if (status == FCV_OK)
        status = fcv_fit_quadratic(fitter, it->source, varies ? &probes.locations : NULL, it->tolerance, &it->spline,
                                   &(fcv_fit_deviation){0}, error);
    fcv_probes_release(&probes);
    fcv_quadratic_fitter_free(fitter);
    return status;
}

static fcv_status make_quadratic(trial *it, fcv_inspection *result, fcv_error *error)
{
    fcv_status status = fit_quadratics(it, error);
    if (status == FCV_OK)
        status = fcv_layers_reset(&it->made, 1, error);
    if (status != FCV_OK)
        return status;
    if (it->reverses)
        fcv_spline_reverse(&it->spline);
    fcv_spline_reset(&result->spline, 1);
    for (size_t i = 0; i < it->spline.count; i++)
        fcv_spline_add(&result->spline, &it->spline.points[i * it->spline.layer_count], it->spline.flags[i]);
    return result->spline.failed ? fcv_fail_memory(error) : fcv_spline_to_layers(&result->spline, &it->made, error);
}

static fcv_status compact(trial *it, fcv_error *error)
{
    fcv_compactor *compactor = fcv_compactor_new();
    double deviation;
    if (!compactor)
        return fcv_fail_memory(error);
    fcv_status status = fcv_compact_layers(compactor, it->source, it->tolerance, &it->made, &deviation, error);
    fcv_compactor_free(compactor);
    return status;
}

static fcv_status make_cubic(trial *it, fcv_inspection *result, fcv_error *error)
{
    fcv_status status = it->settings->compact ? compact(it, error) : fcv_elevate_layers(it->source, &it->made, error);
    if (status != FCV_OK)
        return status;
    fcv_outline *outline = it->made.outlines;
    double grid = fcv_rounds_instance(it->font, it->tolerance) ? 1 : 65536;
    for (size_t i = 0; i < outline->point_count; i++) {
        fcv_point scaled = fcv_scale(outline->points[i], grid);
        outline->points[i] = (fcv_point){(double)fcv_round(scaled.x) / grid, (double)fcv_round(scaled.y) / grid};
    }
    if (it->reverses)
        fcv_outline_reverse(outline);
    return fcv_outline_list_points(outline, &result->spline, error);
}

static fcv_status carry(fcv_inspection *result, fcv_error *error)
{
    const fcv_spline *spline = &result->original->spline;
    fcv_spline_reset(&result->spline, 1);
    for (size_t i = 0; i < spline->count; i++)
        fcv_spline_add(&result->spline, &spline->points[i], spline->flags[i]);
    fcv_outline_append(&result->outline, &result->original->outline);
    return result->spline.failed ? fcv_fail_memory(error) : FCV_OK;
}

fcv_status fcv_try_conversion(fcv_inspection *result, const fcv_font *font, const fcv_glyph_reader *reader,
                              const fcv_converter *converter, fcv_error *error)
{
    fcv_outline_kind kind = converter->outlines;
    if ((unsigned)kind > FCV_OUTLINES_CUBIC || !(converter->tolerance >= 0 && isfinite(converter->tolerance)))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the kind of outlines or the tolerance makes no sense");
    result->advance = (double)fcv_round(fmax(result->original->advance, 0));
    if (fcv_can_carry(font, kind))
        return carry(result, error);
    fcv_layers fixed = {.outlines = &result->original->outline, .regions = reader->layers->regions, .count = 1};
    trial it = {.font = font,
                .settings = converter,
                .regions = reader->regions,
                .source = fcv_stays_variable(font) ? reader->layers : &fixed,
                .tolerance = fcv_tolerance_for(converter, font),
                .reverses = kind != fcv_font_outline_kind(font) && !converter->keep_direction};
    fcv_status status =
        kind == FCV_OUTLINES_CUBIC ? make_cubic(&it, result, error) : make_quadratic(&it, result, error);
    if (status == FCV_OK)
        fcv_outline_append(&result->outline, it.made.outlines);
    fcv_layers_release(&it.made);
    fcv_spline_release(&it.spline);
    return status;
}
