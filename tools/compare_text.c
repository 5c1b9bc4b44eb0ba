/* A comparison for people to read. */
#include <math.h>
#include <string.h>

#include "compare.h"

enum { BAR_WIDTH = 40, NAMES_IN_LINE = 8, LINE_ROOM = 4096 };

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static void print_verdict(const compare_result *result, FILE *stream)
{
    const fcv_comparison_summary *summary = fcv_comparison_get_summary(result->comparison);
    cli_line(stream, "%s and %s %s", result->names[0], result->names[1],
             summary->differs ? "differ" : "are the same within the tolerance");
    cli_line(stream, "  Compared   %zu glyph%s, paired by %s, judged by %s", summary->glyphs_compared,
             plural(summary->glyphs_compared), compare_match_words[summary->match], compare_by_words[summary->by]);
    size_t over = fcv_comparison_count(result->comparison, FCV_CHANGE_OUTLINE);
    if (summary->locations > 1) {
        cli_line(stream, "  Locations  %zu: the default, masters, named instances and points between",
                 summary->locations);
        cli_line(stream, "  Tolerance  %g at masters and %g between them, exceeded by %zu glyph%s", summary->tolerance,
                 summary->tolerance_between_masters, over, plural(over));
    } else {
        cli_line(stream, "  Tolerance  %g, exceeded by %zu glyph%s", summary->tolerance, over, plural(over));
    }
    const fcv_glyph_comparison *worst = fcv_comparison_glyph(result->comparison, 0);
    const char *location = worst && worst->deviation > 0 ? worst->location : NULL;
    cli_line(stream, "  Deviation  largest %.3f%s%s, median %.3f", summary->max_deviation, location ? " at " : "",
             location ? location : "", summary->median_deviation);
    cli_line(stream, "  Points     %zu and %zu", summary->points[0], summary->points[1]);
}

/* A line with the first few of many names. */
typedef struct name_list {
    char text[LINE_ROOM];
    size_t count;
} name_list;

static void add_name(name_list *list, const char *name)
{
    size_t used = strlen(list->text);
    if (list->count <= NAMES_IN_LINE)
        (void)snprintf(list->text + used, sizeof list->text - used, "%s%s", list->count ? ", " : "",
                       list->count < NAMES_IN_LINE ? name : "...");
    list->count++;
}

static void print_changes(const compare_result *result, FILE *stream)
{
    static const char *const labels[] = {"Advance", "Fill", "Blank", "Bounds", "Contours", "Direction", "Kinks"};
    static const char *const verbs[] = {"changed in",        "changed in", "in one font for", "moved in",
                                        "gained or lost in", "changed in", "appeared in"};
    for (unsigned i = 0; i < sizeof labels / sizeof *labels; i++) {
        name_list list = {0};
        const fcv_glyph_comparison *glyph;
        for (size_t rank = 0; (glyph = fcv_comparison_glyph(result->comparison, rank)); rank++)
            if (glyph->changes & (unsigned)FCV_CHANGE_ADVANCE << i)
                add_name(&list, glyph->name[0]);
        if (list.count)
            cli_line(stream, "  %-10s %s %zu glyph%s: %s", labels[i], verbs[i], list.count, plural(list.count),
                     list.text);
    }
}

static void print_unpaired(const compare_result *result, int side, FILE *stream)
{
    name_list list = {0};
    for (size_t i = 0; i < fcv_comparison_get_summary(result->comparison)->glyphs_unpaired[side]; i++)
        add_name(&list, fcv_font_glyph_name(result->fonts[side], fcv_comparison_unpaired(result->comparison, side)[i]));
    if (list.count)
        cli_line(stream, "  Only in    the %s font, %zu glyph%s: %s", side ? "second" : "first", list.count,
                 plural(list.count), list.text);
}

static void print_spread(const fcv_comparison *comparison, FILE *stream)
{
    static const char bar[BAR_WIDTH + 1] = "########################################";
    double limit, before = 0, largest = fcv_comparison_get_summary(comparison)->max_deviation;
    size_t count, most = 1;
    for (size_t i = 0; fcv_comparison_bin(comparison, i, &limit, &count); i++)
        most = count > most ? count : most;
    (void)fprintf(stream, "\n  %12s  %6s\n", "deviation", "glyphs");
    for (size_t i = 0; before < largest && fcv_comparison_bin(comparison, i, &limit, &count); i++, before = limit) {
        char label[32];
        (void)snprintf(label, sizeof label, "%s%.4g",
                       isinf(limit) ? "over "
                       : i          ? "up to "
                                    : "",
                       isinf(limit) ? before : limit);
        cli_line(stream, "  %12s  %6zu%s%.*s", label, count, count ? "  " : "",
                 (int)((count * BAR_WIDTH + most - 1) / most), bar);
    }
}

static void print_glyph(const fcv_glyph_comparison *glyph, FILE *stream)
{
    char near[64], changes[LINE_ROOM / 16] = "";
    (void)snprintf(near, sizeof near, "%ld,%ld", lround(glyph->at[0].x), lround(glyph->at[0].y));
    for (unsigned change = 1; fcv_change_name(change); change *= 2) {
        size_t used = strlen(changes);
        if (glyph->changes & change)
            (void)snprintf(changes + used, sizeof changes - used, "%s%s", used ? ", " : "  (", fcv_change_name(change));
    }
    cli_line(stream, "  %12.3f  %6u  %11s  %7.0f  %s%s%s%s%s", glyph->deviation, glyph->glyph[0], near, glyph->area,
             glyph->name[0], glyph->location ? " at " : "", glyph->location ? glyph->location : "", changes,
             changes[0] ? ")" : "");
}

void compare_print_text(const compare_result *result, size_t count, FILE *stream)
{
    const fcv_comparison_summary *summary = fcv_comparison_get_summary(result->comparison);
    print_verdict(result, stream);
    print_changes(result, stream);
    print_unpaired(result, 0, stream);
    print_unpaired(result, 1, stream);
    if (summary->max_deviation > 0 && summary->glyphs_compared > 1)
        print_spread(result->comparison, stream);
    const fcv_glyph_comparison *glyph;
    for (size_t rank = 0, listed = 0; listed < count && (glyph = fcv_comparison_glyph(result->comparison, rank));
         rank++) {
        if (glyph->deviation == 0 && !glyph->changes && count != SIZE_MAX)
            continue;
        if (listed++ == 0)
            (void)fprintf(stream, "\n  %12s  %6s  %11s  %7s  %s\n", "deviation", "id", "near", "area", "glyph");
        print_glyph(glyph, stream);
    }
}
