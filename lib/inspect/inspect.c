#include <string.h>

#include "base/memory.h"
#include "convert/converter.h"
#include "image/svg_path.h"
#include "inspect/inspection.h"

enum { PATH_DECIMALS = 6, OS2_X_HEIGHT = 86, OS2_CAP_HEIGHT = 88 };

static const double PRECISION = 0.0001;

static void list_guides(fcv_inspection *inspection, const fcv_font *font)
{
    fcv_line_metrics line = fcv_font_line_metrics(font);
    fcv_bytes os2 = fcv_tables_get(fcv_font_tables(font), "OS/2");
    const fcv_guide guides[FCV_MOST_GUIDES] = {{"baseline", 0},
                                               {"ascender", line.ascender},
                                               {"descender", line.descender},
                                               {"x-height", fcv_i16_at(os2, OS2_X_HEIGHT)},
                                               {"cap height", fcv_i16_at(os2, OS2_CAP_HEIGHT)}};
    for (size_t i = 0; i < FCV_MOST_GUIDES; i++)
        if (i == 0 || guides[i].y != 0)
            inspection->guides[inspection->guide_count++] = guides[i];
}

static fcv_inspection *new_inspection(fcv_font *font, unsigned glyph)
{
    const char *name = fcv_font_glyph_name(font, glyph);
    fcv_inspection *inspection = name ? fcv_allocate(1, sizeof *inspection) : NULL;
    if (!inspection || !(inspection->name = fcv_duplicate(name, strlen(name)))) {
        free(inspection);
        return NULL;
    }
    inspection->glyph = glyph;
    list_guides(inspection, font);
    return inspection;
}

/* Makes the path and the list of points from the outline and the spline. */
static fcv_status spell_out(fcv_inspection *inspection, fcv_error *error)
{
    const fcv_spline *spline = &inspection->spline;
    fcv_write_svg_path(&inspection->path, &inspection->outline, PATH_DECIMALS);
    fcv_write_u8(&inspection->path, 0);
    inspection->points = fcv_allocate(spline->count, sizeof *inspection->points);
    if (!inspection->points || inspection->path.failed)
        return fcv_fail_memory(error);
    for (size_t i = 0, contour = 0; i < spline->count; contour += (spline->flags[i++] & FCV_ENDS_CONTOUR) != 0)
        inspection->points[i] = (fcv_glyph_point){spline->points[i], contour, spline->flags[i] & FCV_ON_CURVE};
    return fcv_outline_status(&inspection->outline, error);
}

static fcv_status read_glyph(fcv_inspection *inspection, fcv_font *font, fcv_glyph_reader *reader, fcv_error *error)
{
    /* The outline is loaded as a conversion loads it, so that the two agree to the last bit. */
    fcv_status status =
        fcv_loader_load(reader->loader, inspection->glyph, &inspection->outline, &inspection->advance, error);
    if (status == FCV_OK)
        status = fcv_glyph_reader_load(reader, inspection->glyph, error);
    if (status == FCV_OK)
        status = fcv_glyph_reader_place(reader, fcv_font_location(font), error);
    if (status == FCV_OK)
        status = fcv_glyph_reader_list_points(reader, error);
    inspection->spline = reader->points;
    reader->points = (fcv_spline){0};
    return status == FCV_OK ? spell_out(inspection, error) : status;
}

/* Puts the converted glyph in place of `*inspection`, which becomes its original. */
static fcv_status convert_glyph(fcv_inspection **inspection, fcv_font *font, const fcv_glyph_reader *reader,
                                const fcv_converter *converter, fcv_error *error)
{
    fcv_inspection *result = new_inspection(font, (*inspection)->glyph);
    if (!result)
        return fcv_fail_memory(error);
    result->original = *inspection;
    *inspection = result;
    fcv_ruler ruler = {0};
    fcv_status status = fcv_try_conversion(result, font, reader, converter, error);
    if (status == FCV_OK)
        status = spell_out(result, error);
    if (status == FCV_OK)
        status = fcv_outline_distance(&ruler, &result->original->outline, &result->outline, PRECISION, 0,
                                      &result->deviation, error);
    fcv_ruler_release(&ruler);
    if (status != FCV_OK)
        fcv_font_blame_glyph(font, result->glyph, error);
    return status;
}

fcv_inspection *fcv_inspect(fcv_font *font, unsigned glyph, const fcv_converter *converter, fcv_error *error)
{
    fcv_glyph_reader reader = {0};
    fcv_inspection *inspection = NULL;
    fcv_status status = fcv_glyph_reader_open(&reader, font, error);
    if (status == FCV_OK && glyph >= fcv_font_glyph_count(font))
        status = fcv_fail(error, FCV_ERROR_NOT_FOUND, "there is no glyph %u", glyph);
    if (status == FCV_OK)
        status = (inspection = new_inspection(font, glyph)) ? read_glyph(inspection, font, &reader, error)
                                                            : fcv_fail_memory(error);
    if (status == FCV_OK && converter && converter->outlines)
        status = convert_glyph(&inspection, font, &reader, converter, error);
    fcv_glyph_reader_close(&reader);
    if (status == FCV_OK)
        return inspection;
    fcv_inspection_free(inspection);
    return NULL;
}

void fcv_inspection_free(fcv_inspection *inspection)
{
    if (!inspection)
        return;
    fcv_inspection_free(inspection->original);
    fcv_outline_release(&inspection->outline);
    fcv_spline_release(&inspection->spline);
    fcv_buffer_release(&inspection->path);
    free(inspection->points);
    free(inspection->name);
    free(inspection);
}

const char *fcv_inspection_name(const fcv_inspection *inspection)
{
    return inspection->name;
}

double fcv_inspection_advance(const fcv_inspection *inspection)
{
    return inspection->advance;
}

const fcv_outline *fcv_inspection_outline(const fcv_inspection *inspection)
{
    return &inspection->outline;
}

const char *fcv_inspection_path(const fcv_inspection *inspection)
{
    return (const char *)inspection->path.data;
}

size_t fcv_inspection_point_count(const fcv_inspection *inspection)
{
    return inspection->spline.count;
}

const fcv_glyph_point *fcv_inspection_point(const fcv_inspection *inspection, size_t index)
{
    return index < inspection->spline.count ? &inspection->points[index] : NULL;
}

const fcv_inspection *fcv_inspection_original(const fcv_inspection *inspection)
{
    return inspection->original;
}

double fcv_inspection_deviation(const fcv_inspection *inspection, fcv_point at[2])
{
    if (at) {
        at[0] = inspection->deviation.at[0];
        at[1] = inspection->deviation.at[1];
    }
    return inspection->deviation.lower;
}
