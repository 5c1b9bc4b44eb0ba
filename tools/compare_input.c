/* The fonts and glyphs that `fontcurve compare` is given. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "compare.h"

static bool report(const cli_arguments *arguments, int side, const fcv_error *error)
{
    cli_report(cli_input_name(arguments->operands[side]), error);
    return false;
}

/* An option for both fonts goes to those that can take it. If none can, it goes to the first, which says why not. */
static bool takes_shared_option(int side, bool can_take, bool second_takes)
{
    return can_take || (side == 0 && !second_takes);
}

static bool choose_faces(const cli_arguments *arguments, fcv_font *fonts[2])
{
    unsigned faces[2] = {0, 0};
    bool own = cli_given(arguments, "second-face"), second_takes = !own && fcv_font_face_count(fonts[1]) > 1;
    if (!cli_unsigned(arguments, "face", 0, FCV_MAX_FACES - 1, &faces[0]) ||
        !cli_unsigned(arguments, own ? "second-face" : "face", 0, FCV_MAX_FACES - 1, &faces[1]))
        return false;
    for (int side = 0; side < 2; side++) {
        if (!faces[side] || !takes_shared_option(side, fcv_font_face_count(fonts[side]) > 1 || own, second_takes))
            continue;
        fcv_error error;
        fcv_font *face = fcv_font_open_face(fonts[side], faces[side], &error);
        if (!face)
            return report(arguments, side, &error);
        fcv_font_free(fonts[side]);
        fonts[side] = face;
    }
    return true;
}

static bool choose_locations(const cli_arguments *arguments, fcv_font *fonts[2])
{
    const char *instance = cli_value(arguments, "second-instance"),
               *variations = cli_value(arguments, "second-variations");
    bool own = instance || variations, second_takes = !own && fcv_font_axis_count(fonts[1]);
    fcv_error error;
    for (int side = 0; side < (own ? 1 : 2); side++)
        if (takes_shared_option(side, fcv_font_axis_count(fonts[side]), second_takes) &&
            cli_place_font(arguments, fonts[side], cli_value(arguments, "instance"), &error) != FCV_OK)
            return report(arguments, side, &error);
    if ((instance && fcv_font_set_instance(fonts[1], instance, &error) != FCV_OK) ||
        (variations && fcv_font_set_variations(fonts[1], variations, &error) != FCV_OK))
        return report(arguments, 1, &error);
    return true;
}

bool compare_open_fonts(const cli_arguments *arguments, fcv_font *fonts[2])
{
    if (strcmp(arguments->operands[0], "-") == 0 && strcmp(arguments->operands[1], "-") == 0) {
        cli_usage_error(arguments, "only one font can come from standard input");
        return false;
    }
    for (int side = 0; side < 2; side++) {
        fcv_error error;
        fonts[side] = cli_open_face(arguments->operands[side], 0, &error);
        if (!fonts[side])
            return report(arguments, side, &error);
    }
    return choose_faces(arguments, fonts) && choose_locations(arguments, fonts);
}

typedef struct selector {
    const cli_arguments *arguments;
    fcv_font *font;
    fcv_compare_options *options;
} selector;

static bool select_character(const selector *it, long code)
{
    fcv_error error;
    unsigned glyph;
    if (fcv_font_find_character(it->font, (uint32_t)code, &glyph, &error) != FCV_OK)
        return report(it->arguments, 0, &error);
    fcv_compare_options_select_glyph(it->options, glyph);
    return true;
}

static bool select_text(const selector *it, const char *text)
{
    bool any = false;
    while (*text) {
        long code = cli_next_character(&text);
        if (code == '\n' || code == '\r' || code == '\t')
            continue;
        any = code >= 0;
        if (!any)
            break;
        if (!select_character(it, code))
            return false;
    }
    if (!any)
        cli_usage_error(it->arguments, "--text takes one or more characters in UTF-8");
    return any;
}

/* A name may itself hold a comma, so the whole list is tried as one first. */
static bool select_names(const selector *it, const char *list)
{
    fcv_error error;
    unsigned glyph;
    const char *separators = fcv_font_find_name(it->font, list, &glyph, NULL) == FCV_OK ? "" : ",";
    for (const char *end = NULL; !end || *end; list = end + 1) {
        end = list + strcspn(list, separators);
        char *name = cli_format("%.*s", (int)(end - list), list);
        bool found =
            name && (fcv_font_find_name(it->font, name, &glyph, &error) == FCV_OK || report(it->arguments, 0, &error));
        free(name);
        if (!found)
            return false;
        fcv_compare_options_select_glyph(it->options, glyph);
    }
    return true;
}

static bool read_id(const char **text, unsigned long *id)
{
    char *end;
    bool is_digit = isdigit((unsigned char)**text);
    *id = strtoul(*text, &end, 10);
    *text = end;
    return is_digit;
}

static bool select_ids(const selector *it, const char *list)
{
    unsigned count = fcv_font_glyph_count(it->font);
    const char *text = list;
    do {
        unsigned long first, last;
        bool sound = read_id(&text, &first);
        last = first;
        if (sound && *text == '-') {
            text++;
            sound = read_id(&text, &last);
        }
        if (!sound || last < first || (*text && *text != ',')) {
            cli_usage_error(it->arguments, "--gid takes ids and ranges such as 3,10-20, not '%s'", list);
            return false;
        }
        if (last >= count) {
            cli_fail("%s: there is no glyph %lu: the font has ids 0 to %u", cli_input_name(it->arguments->operands[0]),
                     last, count - 1);
            return false;
        }
        for (; first <= last; first++)
            fcv_compare_options_select_glyph(it->options, (unsigned)first);
    } while (*text++);
    return true;
}

bool compare_select_glyphs(const cli_arguments *arguments, fcv_font *font, fcv_compare_options *options)
{
    const selector it = {arguments, font, options};
    const char *names = cli_value(arguments, "glyph"), *ids = cli_value(arguments, "gid");
    const char *text = cli_value(arguments, "text");
    if (cli_given(arguments, "char") + (names != NULL) + (ids != NULL) + (text != NULL) > 1) {
        cli_usage_error(arguments, "choose glyphs with just one of --char, --glyph, --gid and --text");
        return false;
    }
    if (!cli_given(arguments, "char"))
        return names ? select_names(&it, names) : ids ? select_ids(&it, ids) : !text || select_text(&it, text);
    unsigned glyph;
    if (!cli_select_glyph(arguments, font, cli_input_name(arguments->operands[0]), &glyph))
        return false;
    fcv_compare_options_select_glyph(options, glyph);
    return true;
}
