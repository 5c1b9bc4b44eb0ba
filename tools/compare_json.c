/* A comparison for programs to read. */
#include <math.h>

#include "compare.h"
#include "json_geometry.h"

static void write_both(json_writer *json, const char *key, double first, double second)
{
    json_numbers(json, key, (double[]){first, second}, 2);
}

static fcv_point rounded(fcv_point point)
{
    return (fcv_point){round(point.x * 1000) / 1000, round(point.y * 1000) / 1000};
}

static void write_glyph(json_writer *json, const fcv_glyph_comparison *glyph)
{
    json_begin_object(json, NULL);
    json_count(json, "gid", glyph->glyph[0]);
    json_string(json, "name", glyph->name[0]);
    json_number(json, "deviation", glyph->deviation);
    json_count(json, "second_gid", glyph->glyph[1]);
    json_string(json, "second_name", glyph->name[1]);
    json_bool(json, "differs", glyph->differs);
    json_begin_list(json, "changes");
    for (unsigned change = 1; fcv_change_name(change); change *= 2)
        if (glyph->changes & change)
            json_string(json, NULL, fcv_change_name(change));
    json_end_list(json);
    json_string(json, "location", glyph->location);
    json_begin_list(json, "at");
    json_point(json, NULL, rounded(glyph->at[0]));
    json_point(json, NULL, rounded(glyph->at[1]));
    json_end_list(json);
    json_number(json, "area", round(glyph->area * 100) / 100);
    write_both(json, "advance", glyph->advance[0], glyph->advance[1]);
    json_begin_list(json, "bounds");
    json_box(json, NULL, glyph->bounds[0]);
    json_box(json, NULL, glyph->bounds[1]);
    json_end_list(json);
    write_both(json, "contours", (double)glyph->contours[0], (double)glyph->contours[1]);
    write_both(json, "points", (double)glyph->points[0], (double)glyph->points[1]);
    json_count(json, "kinks", glyph->kinks);
    json_end_object(json);
}

static void write_unpaired(json_writer *json, const compare_result *result, int side)
{
    json_begin_list(json, side ? "only_in_second" : "only_in_first");
    for (size_t i = 0; i < fcv_comparison_get_summary(result->comparison)->glyphs_unpaired[side]; i++) {
        unsigned glyph = fcv_comparison_unpaired(result->comparison, side)[i];
        json_begin_object(json, NULL);
        json_count(json, "gid", glyph);
        json_string(json, "name", fcv_font_glyph_name(result->fonts[side], glyph));
        json_end_object(json);
    }
    json_end_list(json);
}

static void write_counts(json_writer *json, const fcv_comparison *comparison)
{
    json_begin_object(json, "changes");
    for (unsigned change = 1; fcv_change_name(change); change *= 2)
        json_count(json, fcv_change_name(change), fcv_comparison_count(comparison, (fcv_change)change));
    json_end_object(json);
    json_begin_list(json, "histogram");
    double limit;
    for (size_t i = 0, count; fcv_comparison_bin(comparison, i, &limit, &count); i++) {
        json_begin_object(json, NULL);
        json_number(json, "up_to", limit);
        json_count(json, "glyphs", count);
        json_end_object(json);
    }
    json_end_list(json);
}

static void write_summary(json_writer *json, const fcv_comparison *comparison)
{
    const fcv_comparison_summary *summary = fcv_comparison_get_summary(comparison);
    json_bool(json, "differs", summary->differs);
    json_string(json, "match", compare_match_words[summary->match]);
    json_string(json, "by", compare_by_words[summary->by]);
    json_number(json, "tolerance", summary->tolerance);
    json_count(json, "glyphs_compared", summary->glyphs_compared);
    json_count(json, "glyphs_over_tolerance", fcv_comparison_count(comparison, FCV_CHANGE_OUTLINE));
    json_number(json, "max_deviation", summary->max_deviation);
    json_number(json, "median_deviation", summary->median_deviation);
    if (summary->locations > 1) {
        const fcv_glyph_comparison *worst = fcv_comparison_glyph(comparison, 0);
        json_count(json, "locations", summary->locations);
        json_number(json, "tolerance_between_masters", summary->tolerance_between_masters);
        json_string(json, "worst_location", worst ? worst->location : NULL);
    }
    write_both(json, "points", (double)summary->points[0], (double)summary->points[1]);
    json_count(json, "kinks", summary->kinks);
}

void compare_print_json(const compare_result *result, size_t count)
{
    const fcv_comparison *comparison = result->comparison;
    json_writer json = json_begin();
    json_string(&json, "first", result->names[0]);
    json_string(&json, "second", result->names[1]);
    write_summary(&json, comparison);
    write_counts(&json, comparison);
    write_unpaired(&json, result, 0);
    write_unpaired(&json, result, 1);
    json_begin_list(&json, "warnings");
    for (size_t i = 0; fcv_comparison_warning(comparison, i); i++)
        json_string(&json, NULL, fcv_comparison_warning(comparison, i));
    json_end_list(&json);
    json_begin_list(&json, "worst");
    for (size_t rank = 0; rank < count && fcv_comparison_glyph(comparison, rank); rank++)
        write_glyph(&json, fcv_comparison_glyph(comparison, rank));
    json_end_list(&json);
    json_end(&json);
}
