#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "render.h"

enum { LAST_CHARACTER = 0x10FFFF };

typedef struct glyph_list {
    unsigned *glyphs;
    bool *listed; /* for each glyph of the font */
    size_t count;
    size_t lacking; /* characters */
} glyph_list;

typedef struct range_end {
    unsigned long value;
    bool is_character;
} range_end;

/* After U+XXXX, the second end may leave out its U+, as in CSS. */
static bool read_end(const char **text, bool after_code, range_end *end)
{
    bool prefixed = strncasecmp(*text, "U+", 2) == 0;
    const char *digits = *text + (prefixed ? 2 : 0);
    bool hex = (prefixed || after_code) && isxdigit((unsigned char)*digits);
    end->is_character = hex || !isdigit((unsigned char)**text);
    if (hex || !end->is_character) {
        char *rest;
        end->value = strtoul(digits, &rest, hex ? 16 : 10);
        *text = rest;
    } else if (**text) {
        end->value = (unsigned long)cli_next_character(text);
    } else {
        return false;
    }
    return !end->is_character || end->value <= LAST_CHARACTER;
}

static bool read_item(const char **text, range_end *first, range_end *last)
{
    *text += strspn(*text, " ");
    bool is_code = strncasecmp(*text, "U+", 2) == 0;
    if (!read_end(text, false, first))
        return false;
    *last = *first;
    size_t dash = **text == '-' ? 1 : strncmp(*text, "..", 2) == 0 ? 2 : 0;
    *text += dash;
    if (dash && !read_end(text, is_code, last))
        return false;
    *text += strspn(*text, " ");
    return (**text == ',' || !**text) && first->is_character == last->is_character && first->value <= last->value;
}

static void add_glyphs(glyph_list *list, fcv_font *font, range_end first, range_end last)
{
    for (unsigned long value = first.value; value <= last.value; value++) {
        unsigned glyph = (unsigned)value;
        if (first.is_character && fcv_font_find_character(font, (uint32_t)value, &glyph, NULL) != FCV_OK) {
            list->lacking++;
        } else if (!list->listed[glyph]) {
            list->listed[glyph] = true;
            list->glyphs[list->count++] = glyph;
        }
    }
}

static bool read_list(const render_job *job, const char *range, glyph_list *list)
{
    unsigned total = fcv_font_glyph_count(job->font);
    const char *text = range;
    do {
        range_end first, last;
        if (!read_item(&text, &first, &last)) {
            cli_usage_error(
                job->arguments,
                "--range takes ids and characters in rising ranges, such as 0-99,A-Z,U+0391-U+03A9, not '%s'", range);
            return false;
        }
        if (!last.is_character && last.value >= total) {
            cli_fail("%s: there is no glyph %lu: the font has %u, counted from 0", job->font_path, last.value, total);
            return false;
        }
        add_glyphs(list, job->font, first, last);
    } while (*text++);
    if (!list->count)
        cli_fail("%s: the font has none of the characters %s", job->font_path, range);
    else if (list->lacking)
        cli_warn(job->arguments, job->font_path, "the font lacks %zu of the characters %s", list->lacking, range);
    return list->count > 0;
}

unsigned *render_read_range(const render_job *job, size_t *count)
{
    unsigned total = fcv_font_glyph_count(job->font);
    const char *range = cli_value(job->arguments, "range");
    glyph_list list = {calloc(total + 1, sizeof *list.glyphs), calloc(total + 1, sizeof *list.listed), 0, 0};
    bool done = list.glyphs && list.listed && total;
    if (!done)
        cli_fail("%s: %s", job->font_path, total ? "out of memory" : "the font has no glyphs");
    else if (range)
        done = read_list(job, range, &list);
    else
        add_glyphs(&list, job->font, (range_end){0, false}, (range_end){total - 1, false});
    free(list.listed);
    *count = list.count;
    if (done)
        return list.glyphs;
    free(list.glyphs);
    return NULL;
}
