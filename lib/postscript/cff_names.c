#include "postscript/cff_names.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "postscript/cff_format.h"
#include "postscript/cff_standard.h"

enum { LONGEST_NAME = 127, LONGEST_SUFFIX = 12, CODES = 256 };

typedef struct glyph_name {
    const char *text;
    size_t glyph;
    bool changed;
} glyph_name;

bool fcv_write_legal_name(fcv_buffer *out, const char *name, size_t limit)
{
    bool same = true;
    for (; *name && limit > 0; name++, limit--) {
        bool legal = *name > ' ' && *name <= '~' && !strchr("[](){}<>/%", *name);
        fcv_write_u8(out, legal ? (uint8_t)*name : '_');
        same &= legal;
    }
    return same && !*name;
}

static int compare_texts(const void *left, const void *right)
{
    return strcmp(((const glyph_name *)left)->text, ((const glyph_name *)right)->text);
}

/* Of glyphs with one name, the first keeps it: .notdef, or else one that had it from the start. */
static int compare_claims(const void *left, const void *right)
{
    const glyph_name *a = left, *b = right;
    int order = compare_texts(a, b);
    if (!order && a->glyph && b->glyph)
        order = a->changed - b->changed;
    return order ? order : (a->glyph > b->glyph) - (a->glyph < b->glyph);
}

static void make_legal(const char *const *names, size_t count, fcv_cff_items *texts, glyph_name *sorted)
{
    for (size_t glyph = 0; glyph < count; glyph++) {
        const char *name = names[glyph] ? names[glyph] : "";
        bool kept = *name;
        if (glyph == 0) {
            fcv_write_text(&texts->data, ".notdef");
            kept = strcmp(name, ".notdef") == 0;
        } else if (*name) {
            kept = fcv_write_legal_name(&texts->data, name, LONGEST_NAME);
        } else {
            fcv_write_format(&texts->data, "glyph%05zu", glyph);
        }
        sorted[glyph] = (glyph_name){.glyph = glyph, .changed = !kept};
        fcv_write_u8(&texts->data, 0);
        fcv_cff_items_end(texts);
    }
}

/* The glyph id in the suffix keeps these names apart from each other. */
static void write_distinct(fcv_buffer *out, const glyph_name *name, const glyph_name *sorted, size_t count)
{
    char text[LONGEST_NAME + 1];
    unsigned attempt = 0;
    do {
        (void)snprintf(text, sizeof text, "%.*s.%u%s%.0u", LONGEST_NAME - LONGEST_SUFFIX, name->text,
                       (uint16_t)name->glyph, attempt ? "_" : "", (uint16_t)attempt);
        attempt++;
    } while (bsearch(&(glyph_name){.text = text}, sorted, count, sizeof *sorted, compare_texts));
    fcv_write_text(out, text);
}

static bool is_repeat(const glyph_name *sorted, size_t place)
{
    return place > 0 && compare_texts(&sorted[place - 1], &sorted[place]) == 0;
}

static void find_standard_names(const glyph_name *sorted, size_t count, uint16_t *charset)
{
    for (unsigned sid = 1; sid < FCV_STANDARD_STRING_COUNT; sid++) {
        const glyph_name *found =
            bsearch(&(glyph_name){.text = fcv_standard_string(sid)}, sorted, count, sizeof *sorted, compare_texts);
        while (found && is_repeat(sorted, (size_t)(found - sorted)))
            found--;
        if (found)
            charset[found->glyph] = (uint16_t)sid;
    }
}

/* Adds the other names in the order of their glyphs, which keeps the charset's ranges long. */
static void add_strings(const char *const *names, const glyph_name *sorted, const size_t *places, size_t count,
                        uint16_t *charset, fcv_cff_items *strings, fcv_notes *notes)
{
    size_t renamed = 0, first = 0;
    for (size_t glyph = 0; glyph < count; glyph++) {
        const glyph_name *name = &sorted[places[glyph]];
        bool repeat = is_repeat(sorted, places[glyph]);
        if ((repeat || name->changed) && names[glyph] && *names[glyph] && !renamed++)
            first = glyph;
        if (glyph == 0 || charset[glyph])
            continue;
        if (repeat)
            write_distinct(&strings->data, name, sorted, count);
        else
            fcv_write_text(&strings->data, name->text);
        charset[glyph] = (uint16_t)(FCV_STANDARD_STRING_COUNT + strings->count);
        fcv_cff_items_end(strings);
    }
    if (renamed)
        fcv_note(notes, "renamed %zu glyph%s, as CFF needs legal and distinct names; the first is glyph %zu (%.127s)",
                 renamed, renamed == 1 ? "" : "s", first, names[first]);
}

fcv_status fcv_name_glyphs(const char *const *names, size_t count, uint16_t *charset, fcv_cff_items *strings,
                           fcv_notes *notes, fcv_error *error)
{
    fcv_cff_items texts = {0};
    glyph_name *sorted = fcv_allocate(count, sizeof *sorted);
    size_t *places = fcv_allocate(count, sizeof *places);
    if (sorted && places)
        make_legal(names, count, &texts, sorted);
    bool ready = sorted && places && !texts.data.failed;
    if (ready) {
        for (size_t glyph = 0; glyph < count; glyph++)
            sorted[glyph].text = (const char *)fcv_cff_items_get(&texts, glyph).data;
        qsort(sorted, count, sizeof *sorted, compare_claims);
        for (size_t place = 0; place < count; place++)
            places[sorted[place].glyph] = place;
        memset(charset, 0, count * sizeof *charset);
        find_standard_names(sorted, count, charset);
        add_strings(names, sorted, places, count, charset, strings, notes);
    }
    fcv_cff_items_release(&texts);
    free(sorted);
    free(places);
    return ready ? fcv_buffer_status(&strings->data, error) : fcv_fail_memory(error);
}

/* The format is the size of a range's length. Returns the size of the ranges; `out` may be NULL. */
static size_t write_ranges(fcv_buffer *out, const uint16_t *charset, size_t count, size_t format)
{
    size_t size = 0, longest = (size_t)1 << 8 * format;
    for (size_t glyph = 1, length; glyph < count; glyph += length, size += 2 + format) {
        length = 1;
        while (length < longest && glyph + length < count && charset[glyph + length] == charset[glyph] + length)
            length++;
        if (out) {
            fcv_write_u16(out, charset[glyph]);
            fcv_write_unsigned(out, length - 1, format);
        }
    }
    return size;
}

void fcv_write_charset(fcv_buffer *out, const uint16_t *charset, size_t count)
{
    size_t best = 0;
    for (size_t format = 1; format <= 2; format++)
        if (write_ranges(NULL, charset, count, format) < write_ranges(NULL, charset, count, best))
            best = format;
    fcv_write_u8(out, best);
    write_ranges(out, charset, count, best);
}

bool fcv_is_standard_encoding(const uint16_t *encoding, const uint16_t *charset, size_t count)
{
    uint16_t glyphs[FCV_STANDARD_STRING_COUNT] = {0};
    for (size_t glyph = 1; glyph < count; glyph++)
        if (charset[glyph] < FCV_STANDARD_STRING_COUNT)
            glyphs[charset[glyph]] = (uint16_t)glyph;
    for (unsigned code = 0; code < CODES; code++)
        if (encoding[code] != glyphs[fcv_standard_encoding((uint8_t)code)])
            return false;
    return true;
}

void fcv_write_encoding(fcv_buffer *out, const uint16_t *encoding, const uint16_t *charset, size_t count)
{
    uint8_t codes[UINT8_MAX];
    bool listed[CODES] = {false};
    size_t length = 0, others = 0;
    for (; length < sizeof codes; length++) {
        size_t code = 0;
        while (code < CODES && encoding[code] != length + 1)
            code++;
        if (code == CODES)
            break;
        codes[length] = (uint8_t)code;
        listed[code] = true;
    }
    for (size_t code = 0; code < CODES; code++) {
        listed[code] |= !encoding[code] || encoding[code] >= count || others == UINT8_MAX;
        others += !listed[code];
    }
    fcv_write_u8(out, others ? FCV_HAS_SUPPLEMENT : 0);
    fcv_write_u8(out, length);
    fcv_write_bytes(out, codes, length);
    if (others)
        fcv_write_u8(out, others);
    for (size_t code = 0; code < CODES; code++)
        if (!listed[code]) {
            fcv_write_u8(out, code);
            fcv_write_u16(out, charset[encoding[code]]);
        }
}
