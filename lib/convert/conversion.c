/* A conversion of one or more faces, and the files that it writes. */
#include "base/memory.h"
#include "container/container.h"
#include "convert/face.h"

struct fcv_conversion {
    fcv_face *faces;
    size_t count;
};

static bool is_collection(fcv_font_file_format format)
{
    return format == FCV_FORMAT_TTC || format == FCV_FORMAT_OTC;
}

static fcv_status check_request(const fcv_converter *settings, size_t count, fcv_font_file_format format,
                                fcv_error *error)
{
    if (format < FCV_FORMAT_TTF || format > FCV_FORMAT_OTC)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "there is no output format %d", (int)format);
    if ((unsigned)settings->outlines > FCV_OUTLINES_CUBIC)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "there is no kind of outline %d", (int)settings->outlines);
    if (!(settings->tolerance >= 0 && settings->tolerance <= FCV_MAX_COORDINATE))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the tolerance must lie between 0 and %d", FCV_MAX_COORDINATE);
    if (!count)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "there is no font to convert");
    if (count > FCV_MAX_FACES)
        return fcv_fail_limit(error, "faces in a collection", FCV_MAX_FACES);
    return format == FCV_FORMAT_WOFF2 ? fcv_woff2_available(error) : FCV_OK;
}

fcv_conversion *fcv_convert(const fcv_converter *converter, fcv_font *const *fonts, size_t count,
                            fcv_font_file_format format, fcv_error *error)
{
    const fcv_converter settings = converter ? *converter : (fcv_converter){0};
    if (check_request(&settings, count, format, error) != FCV_OK)
        return NULL;
    fcv_conversion *conversion = fcv_allocate(1, sizeof *conversion);
    if (conversion)
        conversion->faces = fcv_allocate(count, sizeof *conversion->faces);
    fcv_status status = conversion && conversion->faces ? FCV_OK : fcv_fail_memory(error);
    for (size_t i = 0; i < count && status == FCV_OK; i++) {
        fcv_face *face = &conversion->faces[conversion->count++];
        *face = (fcv_face){.font = fonts[i], .settings = &settings, .format = format};
        status = fcv_face_convert(face, conversion->faces, i, error);
        face->settings = NULL;
        if (status != FCV_OK && count > 1)
            fcv_error_prefix(error, "face %zu (%s)", i, fcv_font_postscript_name(fonts[i]));
    }
    if (status == FCV_OK)
        return conversion;
    fcv_conversion_free(conversion);
    return NULL;
}

void fcv_conversion_free(fcv_conversion *conversion)
{
    if (!conversion)
        return;
    for (size_t i = 0; i < conversion->count; i++)
        fcv_face_release(&conversion->faces[i]);
    free(conversion->faces);
    free(conversion);
}

static fcv_status write_collection(const fcv_face *faces, size_t count, fcv_output *output, fcv_error *error)
{
    fcv_tables *tables = fcv_allocate(count, sizeof *tables);
    if (!tables)
        return fcv_fail_memory(error);
    for (size_t i = 0; i < count; i++)
        tables[i] = faces[i].tables;
    fcv_status status = fcv_collection_write(tables, count, output, error);
    free(tables);
    return status;
}

fcv_status fcv_conversion_write_face(const fcv_conversion *conversion, size_t face, fcv_output *output,
                                     fcv_error *error)
{
    if (face >= conversion->count)
        return fcv_fail(error, FCV_ERROR_NOT_FOUND, "the conversion has no face %zu", face);
    const fcv_face *one = &conversion->faces[face];
    if (is_collection(one->format))
        return write_collection(one, 1, output, error);
    if (one->format == FCV_FORMAT_WOFF)
        return fcv_woff_write(&one->tables, &one->extras, output, error);
    if (one->format == FCV_FORMAT_WOFF2)
        return fcv_woff2_write(&one->tables, &one->extras, output, error);
    return fcv_sfnt_write(&one->tables, output, error);
}

fcv_status fcv_conversion_write(const fcv_conversion *conversion, fcv_output *output, fcv_error *error)
{
    if (conversion->count == 1)
        return fcv_conversion_write_face(conversion, 0, output, error);
    if (!is_collection(conversion->faces[0].format))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "only a TTC or OTC file can hold %zu faces", conversion->count);
    return write_collection(conversion->faces, conversion->count, output, error);
}

const fcv_face_report *fcv_conversion_report(const fcv_conversion *conversion, size_t face)
{
    return face < conversion->count ? &conversion->faces[face].report : NULL;
}
