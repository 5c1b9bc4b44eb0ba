#include "font/glyph_reader.h"

#include "base/error.h"

fcv_status fcv_glyph_reader_open(fcv_glyph_reader *reader, fcv_font *font, fcv_error *error)
{
    fcv_error cause;
    reader->loader = fcv_loader_new(font, &cause);
    if (!reader->loader)
        return fcv_fail(error, cause.status, "%s", cause.message);
    return fcv_font_regions(font, &reader->regions, error);
}

void fcv_glyph_reader_close(fcv_glyph_reader *reader)
{
    fcv_loader_free(reader->loader);
    fcv_outline_release(&reader->outline);
    fcv_spline_release(&reader->points);
}

fcv_status fcv_glyph_reader_load(fcv_glyph_reader *reader, unsigned glyph, fcv_error *error)
{
    return fcv_loader_load_layers(reader->loader, glyph, &reader->layers, error);
}

static double weight_of(const fcv_glyph_reader *reader, uint32_t region, const fcv_location *location)
{
    return fcv_region_scalar(fcv_region(reader->regions, region), reader->regions->axis_count, location->normalized);
}

fcv_status fcv_glyph_reader_place(fcv_glyph_reader *reader, const fcv_location *location, fcv_error *error)
{
    const fcv_metric_layers *metrics = fcv_loader_metrics(reader->loader);
    reader->advance = metrics->items[0].advance;
    for (size_t i = 1; i < metrics->count; i++)
        reader->advance += metrics->items[i].advance * weight_of(reader, metrics->items[i].region, location);
    reader->weights[0] = 1;
    for (size_t i = 1; i < reader->layers->count; i++)
        reader->weights[i] = weight_of(reader, reader->layers->regions[i], location);
    return fcv_layers_blend(reader->layers, reader->weights, &reader->outline, error);
}

fcv_status fcv_glyph_reader_list_points(fcv_glyph_reader *reader, fcv_error *error)
{
    const fcv_spline *stored = fcv_loader_points(reader->loader);
    if (!stored)
        return fcv_outline_list_points(&reader->outline, &reader->points, error);
    fcv_spline_reset(&reader->points, 1);
    for (size_t i = 0; i < stored->count; i++) {
        const fcv_point *layers = stored->points + i * stored->layer_count;
        fcv_point point = layers[0];
        for (size_t k = 1; k < stored->layer_count; k++)
            point = fcv_add(point, fcv_scale(layers[k], reader->weights[k]));
        fcv_spline_add(&reader->points, &point, stored->flags[i]);
    }
    return reader->points.failed ? fcv_fail_memory(error) : FCV_OK;
}

fcv_status fcv_outline_list_points(const fcv_outline *outline, fcv_spline *points, fcv_error *error)
{
    fcv_spline_reset(points, 1);
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);) {
        for (int i = 0; i < walk.segment.degree; i++) {
            bool ends = walk.last && i + 1 == walk.segment.degree;
            fcv_spline_add(points, &walk.segment.points[i], (i ? 0 : FCV_ON_CURVE) | (ends ? FCV_ENDS_CONTOUR : 0));
        }
    }
    return points->failed ? fcv_fail_memory(error) : FCV_OK;
}
