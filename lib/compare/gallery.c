#include "compare/gallery.h"

#include "base/memory.h"
#include "base/number.h"

enum { MARGIN = 16, HEADER = 40, CAPTION = 42 };

fcv_status fcv_gallery_open(fcv_gallery *gallery, const fcv_comparison *comparison, size_t count, fcv_error *error)
{
    size_t total = comparison->summary.glyphs_compared;
    if (!(gallery->ranks = fcv_allocate(FCV_MIN(count, total), sizeof *gallery->ranks)))
        return fcv_fail_memory(error);
    for (int differs = 1; differs >= 0; differs--)
        for (size_t rank = 0; rank < total && gallery->count < count; rank++)
            if (comparison->pairs[rank].found.differs == differs)
                gallery->ranks[gallery->count++] = rank;
    return fcv_pair_reader_open(&gallery->reader, comparison, error);
}

void fcv_gallery_close(fcv_gallery *gallery)
{
    fcv_pair_reader_close(&gallery->reader);
    free(gallery->ranks);
}

fcv_status fcv_gallery_draw(fcv_gallery *gallery, size_t index, fcv_figure *figure, fcv_point corner, double side,
                            fcv_error *error)
{
    if (gallery->points_drawn > FCV_MAX_REPORT_POINTS) {
        fcv_figure_label(figure, (fcv_point){corner.x, corner.y + side / 2}, "not drawn: the report is full", 13,
                         FCV_ALIGN_LEFT, FCV_TEXT_COLOR);
        return FCV_OK;
    }
    const fcv_glyph_pair *pair = &gallery->reader.comparison->pairs[gallery->ranks[index]];
    fcv_status status = fcv_pair_reader_load(&gallery->reader, pair, error);
    if (status == FCV_OK)
        status = fcv_pair_reader_place_points(&gallery->reader, pair->stop, error);
    if (status != FCV_OK)
        return status;
    fcv_drawing drawings[2];
    for (int i = 0; i < 2; i++) {
        const fcv_glyph_reader *glyph = &gallery->reader.sides[i];
        drawings[i] = (fcv_drawing){&glyph->outline, &glyph->points, glyph->advance};
        gallery->points_drawn += glyph->points.count;
    }
    double right = corner.x + side + FCV_GALLERY_GAP;
    fcv_draw_overlay(figure, (fcv_box){corner.x, corner.y, corner.x + side, corner.y + side}, drawings, pair->found.at);
    fcv_draw_close_up(figure, (fcv_box){right, corner.y, right + side, corner.y + side}, drawings, pair->found.at);
    return FCV_OK;
}

void fcv_write_changes(fcv_buffer *text, unsigned changes)
{
    for (unsigned change = 1; fcv_change_name(change); change *= 2)
        if (changes & change)
            fcv_write_format(text, "%s%s", changes & (change - 1) ? ", " : "", fcv_change_name(change));
}

static fcv_status draw_caption(fcv_figure *figure, const fcv_glyph_comparison *found, fcv_point corner, double width,
                               fcv_error *error)
{
    fcv_buffer title = {0}, detail = {0};
    fcv_write_format(&title, "%s (glyph %u)%s%s", found->name[0], found->glyph[0], found->location ? " at " : "",
                     found->location ? found->location : "");
    fcv_write_format(&detail, "deviation %s near (%s, %s)%s", fcv_number(found->deviation, 2).text,
                     fcv_number(found->at[0].x, 0).text, fcv_number(found->at[0].y, 0).text,
                     found->changes ? "; changed: " : "");
    fcv_write_changes(&detail, found->changes);
    fcv_figure_clip(figure, &(fcv_box){corner.x, corner.y, corner.x + width, corner.y + CAPTION});
    fcv_figure_label(figure, (fcv_point){corner.x, corner.y + 15}, fcv_buffer_string(&title), 14, FCV_ALIGN_LEFT,
                     FCV_BLACK);
    fcv_figure_label(figure, (fcv_point){corner.x, corner.y + 33}, fcv_buffer_string(&detail), 12, FCV_ALIGN_LEFT,
                     FCV_TEXT_COLOR);
    fcv_figure_clip(figure, NULL);
    bool failed = title.failed || detail.failed;
    fcv_buffer_release(&title);
    fcv_buffer_release(&detail);
    return failed ? fcv_fail_memory(error) : FCV_OK;
}

static fcv_status draw_sheet(fcv_gallery *gallery, fcv_figure *figure, fcv_error *error)
{
    size_t count = gallery->count, columns = count > 1 ? 2 + (size_t)sqrt((double)count) / 5 : 1;
    size_t rows = (count + columns - 1) / columns;
    double side = count > 1 ? 280 : 480, width = 2 * side + FCV_GALLERY_GAP;
    fcv_point step = {width + 2 * MARGIN, CAPTION + side + MARGIN};
    fcv_box frame = {0, 0, (double)columns * step.x, HEADER + (double)rows * step.y};
    fcv_figure_set_frame(figure, frame);
    fcv_status status = fcv_figure_check(figure, error);
    fcv_point key = fcv_draw_key(figure, (fcv_point){MARGIN, 26}, FCV_FIRST_COLOR, "first font");
    fcv_draw_key(figure, key, FCV_SECOND_COLOR, "second font");
    for (size_t i = 0; i < count && status == FCV_OK; i++) {
        size_t row = i / columns, column = i % columns;
        fcv_point corner = {MARGIN + (double)column * step.x, HEADER + (double)row * step.y};
        status =
            draw_caption(figure, &gallery->reader.comparison->pairs[gallery->ranks[i]].found, corner, width, error);
        if (status == FCV_OK)
            status = fcv_gallery_draw(gallery, i, figure, (fcv_point){corner.x, corner.y + CAPTION}, side, error);
    }
    return status;
}

fcv_status fcv_comparison_write_image(fcv_comparison *comparison, size_t count, fcv_image_format format,
                                      fcv_output *output, fcv_error *error)
{
    fcv_figure *figure = fcv_figure_new(1, 1, FCV_WHITE, error);
    if (!figure)
        return FCV_ERROR_MEMORY;
    fcv_gallery gallery = {0};
    fcv_status status = fcv_gallery_open(&gallery, comparison, count, error);
    if (status == FCV_OK)
        status = draw_sheet(&gallery, figure, error);
    if (status == FCV_OK)
        status = fcv_figure_write(figure, format, output, error);
    fcv_gallery_close(&gallery);
    fcv_figure_free(figure);
    return status;
}
