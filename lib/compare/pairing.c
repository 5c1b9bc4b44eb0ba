/* Which glyph of the second font stands for which of the first. */
#include <limits.h>
#include <string.h>

#include "base/memory.h"
#include "compare/comparison.h"

static const unsigned NO_GLYPH = UINT_MAX;

typedef struct glyph_link {
    unsigned glyph[2];
} glyph_link;

typedef struct named_glyph {
    const char *name;
    unsigned glyph;
} named_glyph;

typedef struct pairing {
    fcv_font *const *fonts;
    unsigned counts[2];
    unsigned *namesakes;    /* for each glyph of the first font, the second's of that name */
    glyph_link *characters; /* the glyphs of each character that both fonts have, in order and without repeats */
    size_t character_count;
    bool *wanted[2]; /* must be paired, or else be listed */
    bool *mapped[2]; /* has a character */
} pairing;

static bool has_names(const fcv_font *font)
{
    return fcv_font_has_glyph_names(font) || (fcv_font_cff(font) && fcv_cff_is_cid_keyed(fcv_font_cff(font)));
}

static int order_of(unsigned a, unsigned b)
{
    return (a > b) - (a < b);
}

static int by_name(const void *one, const void *other)
{
    const named_glyph *a = one, *b = other;
    int order = strcmp(a->name, b->name);
    return order ? order : order_of(a->glyph, b->glyph);
}

static named_glyph *sorted_names(fcv_font *font)
{
    unsigned count = fcv_font_glyph_count(font);
    named_glyph *names = fcv_font_load_names(font, NULL) == FCV_OK ? fcv_allocate(count, sizeof *names) : NULL;
    if (!names)
        return NULL;
    for (unsigned i = 0; i < count; i++)
        names[i] = (named_glyph){fcv_font_glyph_name(font, i), i};
    qsort(names, count, sizeof *names, by_name);
    return names;
}

/* Glyphs that share a name within a font pair up in the order of their ids. */
static fcv_status link_names(pairing *it, fcv_error *error)
{
    named_glyph *one = sorted_names(it->fonts[0]), *other = sorted_names(it->fonts[1]);
    bool sorted = one && other;
    for (size_t i = 0, j = 0; sorted && i < it->counts[0]; i++) {
        while (j < it->counts[1] && strcmp(other[j].name, one[i].name) < 0)
            j++;
        bool found = j < it->counts[1] && strcmp(other[j].name, one[i].name) == 0;
        it->namesakes[one[i].glyph] = found ? other[j++].glyph : NO_GLYPH;
    }
    free(one);
    free(other);
    return sorted ? FCV_OK : fcv_fail_memory(error);
}

static int by_glyphs(const void *one, const void *other)
{
    const unsigned *a = ((const glyph_link *)one)->glyph, *b = ((const glyph_link *)other)->glyph;
    return a[0] != b[0] ? order_of(a[0], b[0]) : order_of(a[1], b[1]);
}

static void link_mappings(pairing *it, fcv_mapping *const maps[2], const size_t counts[2])
{
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < counts[side]; i++)
            it->mapped[side][maps[side][i].glyph] = true;
    size_t shared = 0;
    for (size_t i = 0, j = 0; i < counts[0]; i++) {
        while (j < counts[1] && maps[1][j].code_point < maps[0][i].code_point)
            j++;
        if (j < counts[1] && maps[1][j].code_point == maps[0][i].code_point)
            it->characters[shared++] = (glyph_link){{maps[0][i].glyph, maps[1][j].glyph}};
    }
    qsort(it->characters, shared, sizeof *it->characters, by_glyphs);
    for (size_t i = 0; i < shared; i++)
        if (i == 0 || by_glyphs(&it->characters[i], &it->characters[it->character_count - 1]) != 0)
            it->characters[it->character_count++] = it->characters[i];
}

static fcv_status link_characters(pairing *it, fcv_error *error)
{
    fcv_mapping *maps[2] = {NULL, NULL};
    size_t counts[2] = {0, 0};
    fcv_status status = FCV_OK;
    for (int side = 0; side < 2 && status == FCV_OK; side++)
        status = fcv_font_characters(it->fonts[side], &maps[side], &counts[side], error);
    if (status == FCV_OK && !(it->characters = fcv_allocate(counts[0], sizeof *it->characters)))
        status = fcv_fail_memory(error);
    if (status == FCV_OK)
        link_mappings(it, maps, counts);
    free(maps[0]);
    free(maps[1]);
    return status;
}

/* The character maps are the witness: a way of pairing is good if it pairs the glyphs of the same character. */
static fcv_match choose_match(const pairing *it)
{
    bool named = has_names(it->fonts[0]) && has_names(it->fonts[1]), ids_agree = true, name_moved = false;
    size_t names_agree = 0, namesakes = 0;
    for (size_t i = 0; i < it->character_count; i++) {
        const unsigned *glyph = it->characters[i].glyph;
        ids_agree &= glyph[0] == glyph[1];
        names_agree += it->namesakes[glyph[0]] == glyph[1];
    }
    for (unsigned glyph = 0; named && glyph < it->counts[0]; glyph++) {
        namesakes += it->namesakes[glyph] != NO_GLYPH;
        name_moved |= it->namesakes[glyph] != NO_GLYPH && it->namesakes[glyph] != glyph;
    }
    if (ids_agree && it->counts[0] == it->counts[1] && !name_moved)
        return FCV_MATCH_ID;
    if (namesakes > 1 && 10 * names_agree >= 9 * it->character_count)
        return FCV_MATCH_NAME;
    return ids_agree ? FCV_MATCH_ID : FCV_MATCH_UNICODE;
}

static fcv_status check_match(const pairing *it, fcv_match match, fcv_error *error)
{
    for (int side = 0; side < 2; side++) {
        const char *which = side ? "second" : "first";
        if (match == FCV_MATCH_NAME && !has_names(it->fonts[side]))
            return fcv_fail(error, FCV_ERROR_NOT_FOUND, "the %s font has no glyph names; match by id or unicode",
                            which);
        if (match == FCV_MATCH_UNICODE && !memchr(it->mapped[side], true, it->counts[side]))
            return fcv_fail(error, FCV_ERROR_NOT_FOUND, "the %s font maps no characters; match by id or name", which);
    }
    return FCV_OK;
}

static void mark_wanted(pairing *it, const fcv_compare_options *options, fcv_comparison *comparison)
{
    for (size_t i = 0; i < options->selection_count; i++)
        it->wanted[0][options->selection[i]] = true;
    for (int side = 0; side < 2; side++) {
        size_t left_out = 0;
        for (unsigned glyph = 0; glyph < it->counts[side]; glyph++) {
            bool asked = it->wanted[side][glyph] || !options->selection_count;
            it->wanted[side][glyph] =
                asked && (comparison->summary.match != FCV_MATCH_UNICODE || it->mapped[side][glyph]);
            left_out += asked && !it->wanted[side][glyph];
        }
        if (left_out)
            fcv_note(&comparison->warnings, "glyphs of the %s font that have no character are not compared: %zu",
                     side ? "second" : "first", left_out);
    }
}

static glyph_link candidate(const pairing *it, fcv_match match, size_t index)
{
    unsigned glyph = (unsigned)index;
    if (match == FCV_MATCH_UNICODE)
        return it->characters[index];
    return (glyph_link){{glyph, match == FCV_MATCH_NAME ? it->namesakes[glyph] : glyph}};
}

static fcv_status list_pairs(const pairing *it, fcv_comparison *comparison, fcv_error *error)
{
    fcv_comparison_summary *summary = &comparison->summary;
    size_t candidates = summary->match == FCV_MATCH_UNICODE ? it->character_count : it->counts[0];
    if (!(comparison->pairs = fcv_allocate(candidates, sizeof *comparison->pairs)))
        return fcv_fail_memory(error);
    for (size_t i = 0; i < candidates; i++) {
        glyph_link link = candidate(it, summary->match, i);
        if (!it->wanted[0][link.glyph[0]] || link.glyph[1] >= it->counts[1])
            continue;
        fcv_glyph_comparison *found = &comparison->pairs[summary->glyphs_compared++].found;
        for (int side = 0; side < 2; side++) {
            found->glyph[side] = link.glyph[side];
            found->name[side] = fcv_font_glyph_name(it->fonts[side], link.glyph[side]);
        }
    }
    return FCV_OK;
}

static fcv_status list_unpaired(pairing *it, fcv_comparison *comparison, fcv_error *error)
{
    fcv_comparison_summary *summary = &comparison->summary;
    for (int side = 0; side < 2; side++) {
        if (!(comparison->unpaired[side] = fcv_allocate(it->counts[side], sizeof(unsigned))))
            return fcv_fail_memory(error);
        for (size_t i = 0; i < summary->glyphs_compared; i++)
            it->wanted[side][comparison->pairs[i].found.glyph[side]] = false;
        for (unsigned glyph = 0; glyph < it->counts[side]; glyph++)
            if (it->wanted[side][glyph])
                comparison->unpaired[side][summary->glyphs_unpaired[side]++] = glyph;
    }
    if (!summary->glyphs_compared && !summary->glyphs_unpaired[0] && !summary->glyphs_unpaired[1])
        return fcv_fail(error, FCV_ERROR_NOT_FOUND,
                        "none of the glyphs has a character to be paired by; match by id or name");
    return FCV_OK;
}

static fcv_status pair_up(pairing *it, fcv_comparison *comparison, const fcv_compare_options *options, fcv_error *error)
{
    fcv_status status = link_names(it, error);
    if (status == FCV_OK)
        status = link_characters(it, error);
    if (status == FCV_OK)
        status = check_match(it, options->match, error);
    if (status != FCV_OK)
        return status;
    comparison->summary.match = options->match == FCV_MATCH_AUTOMATIC ? choose_match(it) : options->match;
    mark_wanted(it, options, comparison);
    status = list_pairs(it, comparison, error);
    return status == FCV_OK ? list_unpaired(it, comparison, error) : status;
}

fcv_status fcv_pair_glyphs(fcv_comparison *comparison, const fcv_compare_options *options, fcv_error *error)
{
    pairing it = {.fonts = comparison->fonts};
    bool allocated = true;
    for (int side = 0; side < 2; side++) {
        it.counts[side] = fcv_font_glyph_count(it.fonts[side]);
        it.wanted[side] = fcv_allocate(it.counts[side], sizeof(bool));
        it.mapped[side] = fcv_allocate(it.counts[side], sizeof(bool));
        allocated = allocated && it.wanted[side] && it.mapped[side];
    }
    it.namesakes = fcv_allocate(it.counts[0], sizeof *it.namesakes);
    fcv_status status = allocated && it.namesakes ? pair_up(&it, comparison, options, error) : fcv_fail_memory(error);
    for (int side = 0; side < 2; side++) {
        free(it.wanted[side]);
        free(it.mapped[side]);
    }
    free(it.namesakes);
    free(it.characters);
    return status;
}
