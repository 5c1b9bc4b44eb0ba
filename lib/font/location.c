/* Moving a variable font to where a user asks. */
#include <string.h>

#include "base/number.h"
#include "font/face.h"

const fcv_location *fcv_font_location(const fcv_font *font)
{
    return &font->location;
}

fcv_status fcv_font_move(fcv_font *font, const fcv_location *location, fcv_error *error)
{
    if (location->chosen && fcv_u16_at(fcv_tables_get(&font->tables, "avar"), 0) > 1)
        return fcv_fail(error, FCV_ERROR_UNSUPPORTED, "locations are not supported in a font with avar version 2");
    font->location = *location;
    if (font->source)
        fcv_source_move(font->source, font->location.normalized);
    return FCV_OK;
}

static fcv_status list_axes(const fcv_font *font, fcv_status status, fcv_error *error)
{
    for (unsigned i = 0; i < font->axis_count; i++) {
        const fcv_axis *axis = &font->axes[i];
        fcv_error_append(error, "%s%s %s to %s", i ? ", " : "; the font has ", axis->tag,
                         fcv_number(axis->minimum, 3).text, fcv_number(axis->maximum, 3).text);
    }
    return status;
}

static fcv_status refuse_static(fcv_error *error)
{
    return fcv_fail(error, FCV_ERROR_NOT_FOUND, "the font is not variable: it has no axes or instances");
}

static int folded(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

/* Compares the first `length` bytes of `text` with `name`, but for letter case, spaces and hyphens. */
static bool is_alike(const char *text, size_t length, const char *name)
{
    for (size_t i = 0;; i++, name++) {
        while (i < length && (text[i] == ' ' || text[i] == '-'))
            i++;
        name += strspn(name, " -");
        if (i == length || folded(text[i]) != folded(*name))
            return i == length && !*name;
    }
}

fcv_status fcv_font_set_instance(fcv_font *font, const char *name, fcv_error *error)
{
    if (!font->axis_count)
        return refuse_static(error);
    for (int exact = 1; exact >= 0; exact--) {
        for (const fcv_named_instance *it = font->instances; it < font->instances + font->instance_count; it++) {
            if (exact ? strcmp(name, it->name) != 0 : !is_alike(name, strlen(name), it->name))
                continue;
            fcv_location location;
            fcv_font_locate(font, it->coordinates, &location);
            location.instance = it->name;
            return fcv_font_move(font, &location, error);
        }
    }
    fcv_error_set(error, FCV_ERROR_NOT_FOUND, "there is no instance '%s'%s", name,
                  font->instance_count ? "" : ", and none is named");
    for (unsigned i = 0; i < font->instance_count; i++)
        fcv_error_append(error, "%s%s", i ? ", " : "; the font has ", font->instances[i].name);
    return font->instance_count ? FCV_ERROR_NOT_FOUND : list_axes(font, FCV_ERROR_NOT_FOUND, error);
}

/* Tags that differ only in case are different axes, so an exact match comes first. */
static unsigned find_axis(const fcv_font *font, const char *tag, size_t length)
{
    for (unsigned i = 0; i < font->axis_count; i++)
        if (length == 4 && memcmp(tag, font->axes[i].tag, length) == 0)
            return i;
    unsigned i = 0;
    while (i < font->axis_count && !is_alike(tag, length, font->axes[i].tag))
        i++;
    return i;
}

/* Reads one "wght=700", which ends at `end`. */
static fcv_status read_setting(const fcv_font *font, const char *text, const char *end, double *values,
                               fcv_error *error)
{
    text += strspn(text, " \t");
    const char *equals = memchr(text, '=', (size_t)(end - text));
    const char *rest = equals ? equals + 1 + strspn(equals + 1, " \t") : end;
    double value;
    if (!fcv_parse_number(&rest, end, &value) || rest + strspn(rest, " \t\r\n") < end)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "'%.*s' is not an axis and a value, such as wght=700",
                        (int)(end - text), text);
    unsigned index = find_axis(font, text, (size_t)(equals - text));
    if (index == font->axis_count)
        return fcv_fail(error, FCV_ERROR_NOT_FOUND, "there is no axis '%.*s'", (int)(equals - text), text);
    /* The ends of a range are stored in 16.16, and shown rounded. */
    const fcv_axis *axis = &font->axes[index];
    if (value < axis->minimum - 0.0005 || value > axis->maximum + 0.0005)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "%.*s is out of range", (int)(end - text), text);
    values[index] = value;
    return FCV_OK;
}

fcv_status fcv_font_set_variations(fcv_font *font, const char *variations, fcv_error *error)
{
    if (!font->axis_count)
        return refuse_static(error);
    fcv_location location = font->location;
    for (const char *text = variations, *end = NULL; !end || *end; text = end + 1) {
        end = text + strcspn(text, ",");
        fcv_status status = read_setting(font, text, end, location.values, error);
        if (status != FCV_OK)
            return list_axes(font, status, error);
    }
    fcv_font_locate(font, location.values, &location);
    return fcv_font_move(font, &location, error);
}
