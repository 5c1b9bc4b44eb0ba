#include "compare/comparison.h"

fcv_status fcv_blame_font(int side, fcv_status status, fcv_error *error)
{
    if (status != FCV_OK && status != FCV_ERROR_MEMORY)
        fcv_error_prefix(error, "the %s font", side ? "second" : "first");
    return status;
}

fcv_status fcv_pair_reader_open(fcv_pair_reader *reader, const fcv_comparison *comparison, fcv_error *error)
{
    fcv_status status = FCV_OK;
    reader->comparison = comparison;
    for (int side = 0; side < 2 && status == FCV_OK; side++)
        status =
            fcv_blame_font(side, fcv_glyph_reader_open(&reader->sides[side], comparison->fonts[side], error), error);
    return status;
}

void fcv_pair_reader_close(fcv_pair_reader *reader)
{
    fcv_glyph_reader_close(&reader->sides[0]);
    fcv_glyph_reader_close(&reader->sides[1]);
}

fcv_status fcv_pair_reader_load(fcv_pair_reader *reader, const fcv_glyph_pair *pair, fcv_error *error)
{
    fcv_status status = FCV_OK;
    for (int side = 0; side < 2 && status == FCV_OK; side++)
        status =
            fcv_blame_font(side, fcv_glyph_reader_load(&reader->sides[side], pair->found.glyph[side], error), error);
    return status;
}

static fcv_status place(fcv_pair_reader *reader, size_t stop, bool with_points, fcv_error *error)
{
    fcv_status status = FCV_OK;
    for (int side = 0; side < 2 && status == FCV_OK; side++) {
        status = fcv_glyph_reader_place(&reader->sides[side], &reader->comparison->stops[stop].in_font[side], error);
        if (status == FCV_OK && with_points)
            status = fcv_glyph_reader_list_points(&reader->sides[side], error);
    }
    fcv_glyph_reader *second = &reader->sides[1];
    double scale = reader->comparison->scale;
    if (status != FCV_OK || scale == 1)
        return status;
    second->advance *= scale;
    fcv_outline_transform(&second->outline, &(fcv_transform){.xx = scale, .yy = scale});
    for (size_t i = 0; with_points && i < second->points.count; i++)
        second->points.points[i] = fcv_scale(second->points.points[i], scale);
    return FCV_OK;
}

fcv_status fcv_pair_reader_place(fcv_pair_reader *reader, size_t stop, fcv_error *error)
{
    return place(reader, stop, false, error);
}

fcv_status fcv_pair_reader_place_points(fcv_pair_reader *reader, size_t stop, fcv_error *error)
{
    return place(reader, stop, true, error);
}
