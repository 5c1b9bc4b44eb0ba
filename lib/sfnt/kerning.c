#include "sfnt/kerning.h"

#include "base/memory.h"

enum { PAIR_LOOKUP = 2, EXTENSION_LOOKUP = 9, X_ADVANCE = 4 };
enum { LOOKUP_HEADER_SIZE = 6, EXTENSION_SIZE = 8, SUBTABLE_HEADER_SIZE = 10, COVERAGE_HEADER_SIZE = 4 };

/* The end of the pairs that have the same left glyph as `first`. */
static size_t set_end(const fcv_kerning_pair *pairs, size_t count, size_t first)
{
    size_t end = first;
    while (end < count && pairs[end].left == pairs[first].left)
        end++;
    return end;
}

/* The end of the sets that share a subtable with `first`: each must start within reach of a 16-bit offset. */
static size_t subtable_end(const fcv_kerning_pair *pairs, size_t count, size_t first, size_t *sets)
{
    size_t size = SUBTABLE_HEADER_SIZE + COVERAGE_HEADER_SIZE;
    for (*sets = 0; first < count && size + 4 <= UINT16_MAX; ++*sets) {
        size_t end = set_end(pairs, count, first);
        size += 6 + 4 * (end - first);
        first = end;
    }
    return first;
}

static void write_subtable(fcv_buffer *table, const fcv_kerning_pair *pairs, size_t count, size_t sets)
{
    size_t start = table->size;
    fcv_write_u16(table, 1);
    fcv_write_u16(table, SUBTABLE_HEADER_SIZE + 2 * sets);
    fcv_write_u16(table, X_ADVANCE);
    fcv_write_u16(table, 0);
    fcv_write_u16(table, sets);
    fcv_write_zeros(table, 2 * sets);

    fcv_write_u16(table, 1);
    fcv_write_u16(table, sets);
    for (size_t first = 0; first < count; first = set_end(pairs, count, first))
        fcv_write_u16(table, pairs[first].left);

    for (size_t set = 0, i = 0; set < sets; set++) {
        size_t end = set_end(pairs, count, i);
        fcv_patch_u16(table, start + SUBTABLE_HEADER_SIZE + 2 * set, table->size - start);
        fcv_write_u16(table, end - i);
        for (; i < end; i++) {
            fcv_write_u16(table, pairs[i].right);
            fcv_write_i16(table, pairs[i].value);
        }
    }
}

/* Several subtables are reached through extensions, whose offsets have 32 bits. */
static void write_lookup(fcv_buffer *table, const fcv_kerning_pair *pairs, size_t count)
{
    size_t subtables = 0, sets;
    for (size_t first = 0; first < count; first = subtable_end(pairs, count, first, &sets))
        subtables++;
    bool extended = subtables > 1;
    fcv_write_u16(table, extended ? EXTENSION_LOOKUP : PAIR_LOOKUP);
    fcv_write_u16(table, 0);
    fcv_write_u16(table, subtables);
    for (size_t i = 0; i < subtables; i++)
        fcv_write_u16(table, LOOKUP_HEADER_SIZE + 2 * subtables + EXTENSION_SIZE * i);
    size_t extension = table->size;
    fcv_write_zeros(table, extended ? EXTENSION_SIZE * subtables : 0);
    for (size_t first = 0, end; first < count; first = end, extension += EXTENSION_SIZE) {
        if (extended) {
            fcv_patch_u16(table, extension, 1);
            fcv_patch_u16(table, extension + 2, PAIR_LOOKUP);
            fcv_patch_u32(table, extension + 4, table->size - extension);
        }
        end = subtable_end(pairs, count, first, &sets);
        write_subtable(table, pairs + first, end - first, sets);
    }
}

static void write_words(fcv_buffer *table, const uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fcv_write_u16(table, words[i]);
}

/* Some programs do not fall back on DFLT, so the scripts of PostScript fonts are named. All share one table. */
static void write_scripts(fcv_buffer *table)
{
    static const char *const tags[] = {"DFLT", "cyrl", "grek", "latn"};
    static const uint16_t default_language_with_feature_0[] = {4, 0, 0, 0xFFFF, 1, 0};
    fcv_write_u16(table, FCV_COUNT(tags));
    for (size_t i = 0; i < FCV_COUNT(tags); i++) {
        fcv_write_text(table, tags[i]);
        fcv_write_u16(table, 2 + 6 * FCV_COUNT(tags));
    }
    write_words(table, default_language_with_feature_0, FCV_COUNT(default_language_with_feature_0));
}

void fcv_write_kerning(fcv_buffer *table, const fcv_kerning_pair *pairs, size_t count)
{
    enum { SCRIPTS = 4, FEATURES = 6, LOOKUPS = 8 };
    static const uint16_t feature_with_lookup_0[] = {8, 0, 1, 0}, one_lookup[] = {1, 4};
    fcv_write_u32(table, 0x00010000);
    fcv_write_zeros(table, 6);
    fcv_patch_u16(table, SCRIPTS, table->size);
    write_scripts(table);

    fcv_patch_u16(table, FEATURES, table->size);
    fcv_write_u16(table, 1);
    fcv_write_text(table, "kern");
    write_words(table, feature_with_lookup_0, FCV_COUNT(feature_with_lookup_0));

    fcv_patch_u16(table, LOOKUPS, table->size);
    write_words(table, one_lookup, FCV_COUNT(one_lookup));
    write_lookup(table, pairs, count);
}
