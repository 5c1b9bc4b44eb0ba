/* What a finished comparison tells. */
#include "base/memory.h"
#include "compare/comparison.h"

static int by_falling_deviation(const void *one, const void *other)
{
    const fcv_glyph_comparison *a = &((const fcv_glyph_pair *)one)->found, *b = &((const fcv_glyph_pair *)other)->found;
    if (a->deviation != b->deviation)
        return a->deviation < b->deviation ? 1 : -1;
    int side = a->glyph[0] == b->glyph[0];
    return (a->glyph[side] > b->glyph[side]) - (a->glyph[side] < b->glyph[side]);
}

void fcv_summarize(fcv_comparison *comparison)
{
    fcv_comparison_summary *summary = &comparison->summary;
    size_t count = summary->glyphs_compared;
    qsort(comparison->pairs, count, sizeof *comparison->pairs, by_falling_deviation);
    summary->differs = summary->glyphs_unpaired[0] || summary->glyphs_unpaired[1];
    summary->max_deviation = count ? comparison->pairs[0].found.deviation : 0;
    summary->median_deviation = count ? comparison->pairs[count / 2].found.deviation : 0;
    for (size_t i = 0; i < count; i++) {
        const fcv_glyph_comparison *found = &comparison->pairs[i].found;
        summary->differs |= found->differs;
        summary->kinks += found->kinks;
        summary->points[0] += found->points[0];
        summary->points[1] += found->points[1];
    }
}

const fcv_comparison_summary *fcv_comparison_get_summary(const fcv_comparison *comparison)
{
    return &comparison->summary;
}

const fcv_glyph_comparison *fcv_comparison_glyph(const fcv_comparison *comparison, size_t rank)
{
    return rank < comparison->summary.glyphs_compared ? &comparison->pairs[rank].found : NULL;
}

size_t fcv_comparison_count(const fcv_comparison *comparison, fcv_change change)
{
    size_t count = 0;
    for (size_t i = 0; i < comparison->summary.glyphs_compared; i++)
        count += (comparison->pairs[i].found.changes & change) != 0;
    return count;
}

const unsigned *fcv_comparison_unpaired(const fcv_comparison *comparison, int side)
{
    return comparison->unpaired[side != 0];
}

bool fcv_comparison_bin(const fcv_comparison *comparison, size_t index, double *limit, size_t *count)
{
    static const double edges[] = {-INFINITY, 0, 0.25, 0.5, 0.75, 1, 1.5, 2, 4, INFINITY};
    if (index >= FCV_COUNT(edges) - 1)
        return false;
    double unit = comparison->summary.tolerance > 0 ? comparison->summary.tolerance : 1;
    *limit = unit * edges[index + 1];
    *count = 0;
    for (size_t i = 0; i < comparison->summary.glyphs_compared; i++) {
        double deviation = comparison->pairs[i].found.deviation;
        *count += deviation > unit * edges[index] && deviation <= *limit;
    }
    return true;
}

const char *fcv_comparison_warning(const fcv_comparison *comparison, size_t index)
{
    return fcv_notes_line(&comparison->warnings, index);
}

const char *fcv_change_name(unsigned change)
{
    static const char *const names[] = {"outline", "advance",  "fill",      "empty",
                                        "bounds",  "contours", "direction", "kinks"};
    for (unsigned bit = 0; bit < FCV_COUNT(names); bit++)
        if (change == 1u << bit)
            return names[bit];
    return NULL;
}
