/* The font, and the glyph, that a command line names. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli.h"

const char *cli_input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

const char *cli_outline_word(fcv_outline_kind kind)
{
    return kind == FCV_OUTLINES_QUADRATIC ? "quadratic" : kind == FCV_OUTLINES_CUBIC ? "cubic" : "none";
}

fcv_status cli_place_font(const cli_arguments *arguments, fcv_font *font, const char *instance, fcv_error *error)
{
    const char *variations = cli_value(arguments, "variations");
    fcv_status status = instance ? fcv_font_set_instance(font, instance, error) : FCV_OK;
    return status == FCV_OK && variations ? fcv_font_set_variations(font, variations, error) : status;
}

fcv_font *cli_open_face(const char *path, unsigned face, fcv_error *error)
{
    return strcmp(path, "-") == 0 ? fcv_font_open_stream(stdin, face, error) : fcv_font_open(path, face, error);
}

fcv_font *cli_open_font(const cli_arguments *arguments, const char *path)
{
    unsigned face = 0;
    if (!cli_unsigned(arguments, "face", 0, FCV_MAX_FACES - 1, &face))
        return NULL;
    fcv_error error;
    fcv_font *font = cli_open_face(path, face, &error);
    if (font && cli_place_font(arguments, font, cli_value(arguments, "instance"), &error) == FCV_OK)
        return font;
    cli_report(cli_input_name(path), &error);
    fcv_font_free(font);
    return NULL;
}

static long read_character(const char *text)
{
    if (strncasecmp(text, "U+", 2) == 0 && text[2] && !text[2 + strspn(text + 2, "0123456789abcdefABCDEF")]) {
        long code = strtol(text + 2, NULL, 16);
        return code <= 0x10FFFF ? code : -1;
    }
    long code = *text ? cli_next_character(&text) : -1;
    return *text ? -1 : code;
}

bool cli_select_glyph(const cli_arguments *arguments, fcv_font *font, const char *path, unsigned *glyph)
{
    const char *character = cli_value(arguments, "char"), *name = cli_value(arguments, "glyph");
    if ((character != NULL) + (name != NULL) + cli_given(arguments, "gid") != 1) {
        cli_usage_error(arguments, "name one glyph, with --char, --glyph or --gid");
        return false;
    }
    if (!character && !name) {
        if (!cli_unsigned(arguments, "gid", 0, UINT_MAX, glyph))
            return false;
        if (*glyph >= fcv_font_glyph_count(font))
            cli_fail("%s: there is no glyph %u: the font has ids 0 to %u", path, *glyph,
                     fcv_font_glyph_count(font) - 1);
        return *glyph < fcv_font_glyph_count(font);
    }
    long code = character ? read_character(character) : 0;
    if (code < 0) {
        cli_usage_error(arguments, "--char takes one character in UTF-8, or a code such as U+00E9, not '%s'",
                        character);
        return false;
    }
    fcv_error error;
    fcv_status status = name ? fcv_font_find_name(font, name, glyph, &error)
                             : fcv_font_find_character(font, (uint32_t)code, glyph, &error);
    if (status != FCV_OK)
        cli_report(path, &error);
    return status == FCV_OK;
}
