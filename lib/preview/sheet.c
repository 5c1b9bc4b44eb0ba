/* A sheet of glyphs in labelled cells. Nothing is cut off or shrunk: a wide glyph takes several columns, and a row is
 * as high as its glyphs need. */
#include <inttypes.h>
#include <string.h>

#include "base/number.h"
#include "preview/canvas.h"

enum { COLUMNS = 16, NARROWEST_COLUMN = 96, PADDING = 6, LABEL_SIZE = 11, LABEL_PITCH = 14, TITLE_SIZE = 18 };

typedef struct cell {
    unsigned glyph;
    fcv_box ink; /* in pixels, with y up; a blank glyph has its advance */
    double advance, width;
} cell;

typedef struct sheet {
    fcv_canvas canvas;
    uint32_t *characters; /* for each glyph, its first character plus 1, or 0 */
    double column_width, bottom;
    cell row[COLUMNS];
    size_t row_count;
    double row_width, width_above;
} sheet;

static fcv_status map_characters(sheet *page, fcv_error *error)
{
    fcv_font *font = page->canvas.font;
    fcv_mapping *mappings = NULL;
    size_t count = 0;
    page->characters = fcv_allocate(fcv_font_glyph_count(font), sizeof *page->characters);
    fcv_status status = page->characters ? fcv_font_characters(font, &mappings, &count, error) : fcv_fail_memory(error);
    while (status == FCV_OK && count--)
        if (mappings[count].glyph < fcv_font_glyph_count(font))
            page->characters[mappings[count].glyph] = mappings[count].code_point + 1;
    free(mappings);
    return status;
}

static fcv_status draw_title(fcv_canvas *canvas, fcv_error *error)
{
    const fcv_font *font = canvas->font;
    const fcv_location *location = fcv_font_location(font);
    const char *name = fcv_font_postscript_name(font);
    fcv_buffer title = {0};
    fcv_write_format(&title, "%.80s", name[0] ? name : fcv_font_family(font));
    for (unsigned i = 0; location->chosen && i < fcv_font_axis_count(font); i++)
        fcv_write_format(&title, "   %s %s", fcv_font_axis(font, i)->tag, fcv_number(location->values[i], 2).text);
    fcv_canvas_label(canvas, (fcv_point){0, -2 * PADDING}, fcv_buffer_string(&title), TITLE_SIZE, FCV_ALIGN_LEFT, 0.85);
    fcv_status status = fcv_buffer_status(&title, error);
    fcv_buffer_release(&title);
    return status;
}

/* Names tend to differ at their ends, so a long one loses its middle. */
static void shorten(char *label, size_t size, const char *name, double width)
{
    size_t length = strlen(name), kept = FCV_MIN(length, size - 3);
    (void)snprintf(label, size, "%s", name);
    for (; kept > 2 && (kept < length || fcv_label_width(label, LABEL_SIZE) > width); kept--) {
        (void)snprintf(label, size, "%.*s..%s", (int)(kept / 2), name, name + length - (kept - 1) / 2);
        if (fcv_label_width(label, LABEL_SIZE) <= width)
            break;
    }
}

static fcv_status draw_labels(sheet *page, unsigned glyph, fcv_box box, fcv_error *error)
{
    const char *name = fcv_font_glyph_name(page->canvas.font, glyph);
    if (!name)
        return fcv_fail_memory(error);
    char label[64];
    fcv_point at = {(box.x_min + box.x_max) / 2, box.y_max - PADDING - LABEL_PITCH};
    shorten(label, sizeof label, name, box.x_max - box.x_min - PADDING);
    fcv_canvas_label(&page->canvas, at, label, LABEL_SIZE, FCV_ALIGN_CENTER, 0.85);
    if (page->characters[glyph])
        (void)snprintf(label, sizeof label, "%u  U+%04" PRIX32, glyph, page->characters[glyph] - 1);
    else
        (void)snprintf(label, sizeof label, "%u", glyph);
    at.y += LABEL_PITCH;
    fcv_canvas_label(&page->canvas, at, label, LABEL_SIZE, FCV_ALIGN_CENTER, 0.55);
    return FCV_OK;
}

static void draw_rule(fcv_canvas *canvas, fcv_box box)
{
    fcv_figure_box(canvas->figure, box, fcv_canvas_tint(canvas, 0.16), (fcv_pen){0});
}

/* Neighbours share their rules. Each cell has the one on its right and the one below, and those at the rim more. */
static void draw_rules(fcv_canvas *canvas, fcv_box box, double width_above)
{
    draw_rule(canvas, (fcv_box){box.x_max, box.y_min + 1, box.x_max + 1, box.y_max + 1});
    draw_rule(canvas, (fcv_box){box.x_min + 1, box.y_max, box.x_max, box.y_max + 1});
    if (box.x_min == 0)
        draw_rule(canvas, (fcv_box){0, box.y_min + (width_above > 0), 1, box.y_max + 1});
    if (box.x_max > width_above)
        draw_rule(canvas, (fcv_box){fmax(box.x_min, width_above) + 1, box.y_min, box.x_max + 1, box.y_min + 1});
    canvas->content = fcv_box_around(canvas->content, (fcv_box){box.x_min, box.y_min, box.x_max + 1, box.y_max + 1});
}

/* A faint line under the glyph shows its baseline and advance. */
static fcv_status draw_cell(sheet *page, const cell *item, fcv_box box, double baseline, fcv_error *error)
{
    fcv_canvas *canvas = &page->canvas;
    double size = canvas->settings->size, advance = item->advance * size / fcv_font_units_per_em(canvas->font);
    fcv_point origin = {round((box.x_min + box.x_max - item->ink.x_min - item->ink.x_max) / 2), baseline};
    fcv_box line = fcv_box_common(box, (fcv_box){origin.x, baseline, origin.x + round(advance), baseline + 1});
    if (fcv_box_has_area(line) && !canvas->settings->one_bit)
        draw_rule(canvas, line);
    draw_rules(canvas, box, page->width_above);
    fcv_status status = fcv_canvas_draw_glyph(canvas, item->glyph, origin, size, item->advance, error);
    return status == FCV_OK ? draw_labels(page, item->glyph, box, error) : status;
}

static fcv_status draw_row(sheet *page, fcv_error *error)
{
    double size = page->canvas.settings->size, above = 0.95 * size, below = 0.25 * size;
    for (size_t i = 0; i < page->row_count; i++) {
        above = fmax(above, page->row[i].ink.y_max);
        below = fmax(below, -page->row[i].ink.y_min);
    }
    double baseline = page->bottom + ceil(above) + PADDING;
    fcv_box box = {0, page->bottom, 0, baseline + ceil(below) + 2 * LABEL_PITCH + PADDING};
    fcv_status status = FCV_OK;
    for (size_t i = 0; i < page->row_count && status == FCV_OK; i++) {
        box.x_min = box.x_max;
        box.x_max += page->row[i].width;
        status = draw_cell(page, &page->row[i], box, baseline, error);
    }
    page->bottom = box.y_max;
    page->width_above = page->row_width;
    page->row_count = 0;
    page->row_width = 0;
    return status;
}

static fcv_status add_cell(sheet *page, unsigned glyph, fcv_error *error)
{
    fcv_glyph_extent extent;
    fcv_status status = fcv_canvas_measure(&page->canvas, glyph, &extent, error);
    if (status != FCV_OK)
        return status;
    double scale = page->canvas.settings->size / fcv_font_units_per_em(page->canvas.font);
    fcv_box ink = fcv_box_is_empty(extent.ink) ? (fcv_box){0, 0, extent.advance, 0} : extent.ink;
    ink = (fcv_box){ink.x_min * scale, ink.y_min * scale, ink.x_max * scale, ink.y_max * scale};
    double width = page->column_width * fmax(1, ceil((ink.x_max - ink.x_min + 2) / page->column_width));
    if (page->row_count && page->row_width + width > COLUMNS * page->column_width)
        status = draw_row(page, error);
    page->row[page->row_count++] = (cell){glyph, ink, extent.advance, width};
    page->row_width += width;
    return status;
}

static fcv_status draw_sheet(sheet *page, const unsigned *glyphs, size_t count, fcv_error *error)
{
    if (!count)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "a sheet needs at least one glyph");
    page->column_width = fmax(NARROWEST_COLUMN, round(1.5 * page->canvas.settings->size));
    page->canvas.margin = TITLE_SIZE;
    fcv_status status = map_characters(page, error);
    if (status == FCV_OK)
        status = draw_title(&page->canvas, error);
    /* Once the page is too long there is no use in going on: writing it is refused. */
    for (size_t i = 0; i < count && status == FCV_OK && page->bottom <= FCV_MAX_IMAGE_SIDE; i++)
        status = add_cell(page, glyphs[i], error);
    return status == FCV_OK ? draw_row(page, error) : status;
}

fcv_preview_report *fcv_preview_sheet(fcv_font *font, const unsigned *glyphs, size_t count,
                                      const fcv_preview_settings *settings, fcv_output *output, fcv_error *error)
{
    sheet page = {0};
    fcv_status status = fcv_canvas_open(&page.canvas, font, settings, false, error);
    if (status == FCV_OK)
        status = draw_sheet(&page, glyphs, count, error);
    free(page.characters);
    return fcv_canvas_finish(&page.canvas, status, output, error);
}
