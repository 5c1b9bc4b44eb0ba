/* The report as one page. Its size follows the rows asked for, and not the fonts'. */
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "compare/gallery.h"
#include "compare/page_assets.h"

enum { PICTURE_SIDE = 260, MOST_LISTED_NAMES = 500 };

static const char *const SIDE_WORDS[2] = {"first", "second"};

static void write_between(fcv_buffer *page, const char *before, const char *untrusted, const char *after)
{
    fcv_write_text(page, before);
    fcv_write_markup_text(page, untrusted);
    fcv_write_text(page, after);
}

static void write_heading(fcv_buffer *page, const fcv_comparison *comparison, const char *const titles[2])
{
    fcv_write_text(page, PAGE_START);
    write_between(page, "<title>", titles[0], " against ");
    write_between(page, "", titles[1], "</title>\n");
    fcv_write_text(page, PAGE_STYLE);
    fcv_write_format(page, "</head>\n<body>\n<h1 class=%s</h1>\n",
                     comparison->summary.differs ? "\"differs\">The fonts differ"
                                                 : "\"same\">The fonts are the same within the tolerance");
    write_between(page, "<p><b class=\"first\">", titles[0], "</b> against ");
    write_between(page, "<b class=\"second\">", titles[1], "</b></p>\n");
    for (size_t i = 0; i < comparison->warnings.count; i++)
        write_between(page, "<p class=\"note\">Warning: ", comparison->warnings.lines[i], ".</p>\n");
}

static void write_fact(fcv_buffer *page, const char *name, double value)
{
    fcv_write_format(page, "<tr><th>%s</th><td>%s</td></tr>\n", name, fcv_number(value, 3).text);
}

static void write_summary(fcv_buffer *page, const fcv_comparison *comparison)
{
    static const char *const matches[] = {"", "id", "name", "character"};
    const fcv_comparison_summary *summary = &comparison->summary;
    fcv_write_format(page,
                     "<section>\n<h2>Summary</h2>\n<table id=\"summary\">\n"
                     "<tr><th>Glyphs compared</th><td>%zu, paired by %s, judged by their %s</td></tr>\n",
                     summary->glyphs_compared, matches[summary->match], summary->by ? "fill" : "curves");
    write_fact(page, "Tolerance, in font units", summary->tolerance);
    if (summary->locations > 1) {
        write_fact(page, "Tolerance between masters", summary->tolerance_between_masters);
        write_fact(page, "Locations visited", (double)summary->locations);
    }
    write_fact(page, "Glyphs over the tolerance", (double)fcv_comparison_count(comparison, FCV_CHANGE_OUTLINE));
    write_fact(page, "Largest deviation", summary->max_deviation);
    write_fact(page, "Median deviation", summary->median_deviation);
    for (unsigned change = FCV_CHANGE_ADVANCE; fcv_change_name(change); change *= 2) {
        size_t count = fcv_comparison_count(comparison, (fcv_change)change);
        if (count)
            fcv_write_format(page, "<tr><th>Glyphs changed: %s</th><td>%zu</td></tr>\n", fcv_change_name(change),
                             count);
    }
    fcv_write_format(page, "<tr><th>Points</th><td>%zu &rarr; %zu</td></tr>\n</table>\n</section>\n",
                     summary->points[0], summary->points[1]);
}

static void write_histogram(fcv_buffer *page, const fcv_comparison *comparison)
{
    double limit, before = 0;
    size_t count, most = 1;
    for (size_t i = 0; fcv_comparison_bin(comparison, i, &limit, &count); i++)
        most = FCV_MAX(most, count);
    fcv_write_text(page, "<section>\n<h2>Glyphs by deviation</h2>\n<table id=\"histogram\">\n");
    for (size_t i = 0; fcv_comparison_bin(comparison, i, &limit, &count); i++, before = limit) {
        const char *words = isinf(limit) ? "over " : i ? "up to " : "";
        double percent = count ? fmax(100.0 * (double)count / (double)most, 0.5) : 0;
        fcv_write_format(
            page, "<tr><th>%s%s</th><td>%zu</td><td><div class=\"bar%s\" style=\"width: %s%%\"></div></td></tr>\n",
            words, fcv_number(isinf(limit) ? before : limit, 3).text, count,
            limit > comparison->summary.tolerance ? " over" : "", fcv_number(percent, 1).text);
    }
    fcv_write_text(page, "</table>\n</section>\n");
}

static void write_unpaired(fcv_buffer *page, const fcv_comparison *comparison, int side)
{
    size_t count = comparison->summary.glyphs_unpaired[side];
    if (!count)
        return;
    fcv_write_format(page, "<h2>Only in the <span class=\"%s\">%s font</span>: %zu</h2>\n<p class=\"unpaired\">",
                     SIDE_WORDS[side], SIDE_WORDS[side], count);
    for (size_t i = 0; i < FCV_MIN(count, MOST_LISTED_NAMES); i++)
        write_between(page, i ? ", <bdi>" : "<bdi>",
                      fcv_font_glyph_name(comparison->fonts[side], comparison->unpaired[side][i]), "</bdi>");
    if (count > MOST_LISTED_NAMES)
        fcv_write_format(page, " and %zu more", count - MOST_LISTED_NAMES);
    fcv_write_text(page, "</p>\n");
}

/* A cell with the two fonts' values, which sorts by their difference. */
static void write_change_cell(fcv_buffer *page, double one, double other)
{
    fcv_write_format(page, "<td data-key=\"%s\">%s", fcv_number(fabs(other - one), 4).text, fcv_number(one, 2).text);
    if (fabs(other - one) >= 0.005)
        fcv_write_format(page, "&nbsp;&rarr;&nbsp;%s", fcv_number(other, 2).text);
    fcv_write_text(page, "</td>");
}

static void write_cells(fcv_buffer *page, const fcv_glyph_comparison *found)
{
    write_between(page, "<th><bdi>", found->name[0], "</bdi>");
    if (strcmp(found->name[0], found->name[1]) != 0)
        write_between(page, "<small class=\"second\"><bdi>", found->name[1], "</bdi></small>");
    fcv_write_format(page, "</th><td data-key=\"%u\">%u", found->glyph[0], found->glyph[0]);
    if (found->glyph[0] != found->glyph[1])
        fcv_write_format(page, "<small class=\"second\">%u</small>", found->glyph[1]);
    fcv_write_format(page, "</td><td class=\"deviation\" data-key=\"%s\">%s<small>near %s,&nbsp;%s</small>",
                     fcv_number(found->deviation, 4).text, fcv_number(found->deviation, 3).text,
                     fcv_number(found->at[0].x, 0).text, fcv_number(found->at[0].y, 0).text);
    if (found->location)
        write_between(page, "<small>", found->location, "</small>");
    fcv_write_format(page, "</td><td data-key=\"%s\">%s</td>", fcv_number(found->area, 2).text,
                     fcv_number(found->area, 0).text);
    write_change_cell(page, found->advance[0], found->advance[1]);
    write_change_cell(page, (double)found->points[0], (double)found->points[1]);
    fcv_write_text(page, "<td class=\"changes\">");
    fcv_write_changes(page, found->changes);
    fcv_write_text(page, "</td>");
}

static fcv_status write_row(fcv_buffer *page, fcv_gallery *gallery, size_t index, fcv_error *error)
{
    const fcv_glyph_comparison *found = &gallery->reader.comparison->pairs[gallery->ranks[index]].found;
    fcv_figure *figure = fcv_figure_new(2 * PICTURE_SIDE + FCV_GALLERY_GAP, PICTURE_SIDE, FCV_TRANSPARENT, error);
    if (!figure)
        return FCV_ERROR_MEMORY;
    fcv_write_text(page, found->differs ? "<tr class=\"differs\">" : "<tr>");
    write_cells(page, found);
    fcv_write_text(page, "<td><div class=\"pictures\">");
    fcv_status status = fcv_gallery_draw(gallery, index, figure, (fcv_point){0, 0}, PICTURE_SIDE, error);
    if (status == FCV_OK)
        status = fcv_figure_write_inline(figure, page, error);
    fcv_write_text(page, "</div></td></tr>\n");
    fcv_figure_free(figure);
    return status;
}

static fcv_status write_glyphs(fcv_buffer *page, fcv_gallery *gallery, fcv_error *error)
{
    static const char *const columns[] = {"Glyph", "Id", "Deviation", "Area", "Advance", "Points", "Changed"};
    fcv_write_format(
        page,
        "<h2>The worst glyphs: %zu of %zu</h2>\n<p class=\"note\">The <span class=\"first\">first font is "
        "blue</span> and the <span class=\"second\">second orange</span>. Squares are points on the curve, "
        "and rings are off it. The area is what one font fills and the other does not.</p>\n"
        "<table id=\"glyphs\">\n<thead><tr>",
        gallery->count, gallery->reader.comparison->summary.glyphs_compared);
    for (size_t i = 0; i < FCV_COUNT(columns); i++)
        fcv_write_format(page, "<th><button>%s</button></th>", columns[i]);
    fcv_write_text(page, "<th>Overlay, and the worst spot</th></tr></thead>\n<tbody>\n");
    fcv_status status = FCV_OK;
    for (size_t i = 0; i < gallery->count && status == FCV_OK; i++)
        status = write_row(page, gallery, i, error);
    fcv_write_text(page, "</tbody>\n</table>\n");
    return status;
}

fcv_status fcv_comparison_write_html(fcv_comparison *comparison, const char *first_title, const char *second_title,
                                     size_t count, fcv_output *output, fcv_error *error)
{
    const char *titles[2] = {first_title ? first_title : fcv_font_postscript_name(comparison->fonts[0]),
                             second_title ? second_title : fcv_font_postscript_name(comparison->fonts[1])};
    fcv_buffer page = {0};
    write_heading(&page, comparison, titles);
    fcv_write_text(&page, "<div class=\"columns\">\n");
    write_summary(&page, comparison);
    write_histogram(&page, comparison);
    fcv_write_text(&page, "</div>\n");
    write_unpaired(&page, comparison, 0);
    write_unpaired(&page, comparison, 1);
    fcv_gallery gallery = {0};
    fcv_status status = fcv_gallery_open(&gallery, comparison, count, error);
    if (status == FCV_OK)
        status = write_glyphs(&page, &gallery, error);
    fcv_write_text(&page, PAGE_END);
    if (status == FCV_OK)
        status = fcv_buffer_status(&page, error);
    if (status == FCV_OK)
        status = fcv_output_write(output, page.data, page.size, error);
    fcv_gallery_close(&gallery);
    fcv_buffer_release(&page);
    return status;
}
