/* A figure as SVG. A panel is a nested <svg>, which clips without needing an id. */
#include <inttypes.h>

#include "base/number.h"
#include "base/text.h"
#include "figure/marks.h"
#include "image/svg_path.h"

enum { PIXEL_DECIMALS = 2, UNIT_DECIMALS = 3, SCALE_DECIMALS = 10, FLUSH_BYTES = 1 << 16 };

static void write_number(fcv_buffer *text, const char *name, double value)
{
    fcv_write_format(text, " %s=\"%s\"", name, fcv_number(value, PIXEL_DECIMALS).text);
}

static void write_color(fcv_buffer *text, const char *name, fcv_color color)
{
    fcv_write_format(text, " %s=\"#%06" PRIx32 "\"", name, color >> 8);
    if (fcv_color_alpha(color) != 0xFF)
        fcv_write_format(text, " %s-opacity=\"%s\"", name, fcv_number(fcv_color_alpha(color) / 255.0, 3).text);
}

static void write_size(fcv_buffer *text, fcv_box box)
{
    write_number(text, "width", box.x_max - box.x_min);
    write_number(text, "height", box.y_max - box.y_min);
}

static void write_box(fcv_buffer *text, fcv_box box)
{
    write_number(text, "x", box.x_min);
    write_number(text, "y", box.y_min);
    write_size(text, box);
}

static void write_view_box(fcv_buffer *text, fcv_box box)
{
    fcv_write_format(text, " viewBox=\"%s %s %s %s\"", fcv_number(box.x_min, 0).text, fcv_number(box.y_min, 0).text,
                     fcv_number(box.x_max - box.x_min, 0).text, fcv_number(box.y_max - box.y_min, 0).text);
}

static void write_label(fcv_buffer *text, const fcv_shape *shape, fcv_color color)
{
    fcv_write_text(text, "<text");
    write_number(text, "x", shape->at.x);
    write_number(text, "y", shape->at.y);
    write_number(text, "font-size", shape->size);
    if (shape->align != FCV_ALIGN_LEFT)
        fcv_write_format(text, " text-anchor=\"%s\"", shape->align == FCV_ALIGN_CENTER ? "middle" : "end");
    write_color(text, "fill", color);
    fcv_write_u8(text, '>');
    fcv_write_markup_text(text, shape->text);
    fcv_write_text(text, "</text>\n");
}

/* A glyph's outline is written once, in font units, and later marks refer to it. */
static void write_glyph(fcv_buffer *text, const fcv_shape *shape, const fcv_mark *mark, bool first)
{
    fcv_write_format(text, "<%s transform=\"translate(%s %s) scale(%s)\"", first ? "g" : "use",
                     fcv_number(mark->origin.x, UNIT_DECIMALS).text, fcv_number(mark->origin.y, UNIT_DECIMALS).text,
                     fcv_number(mark->scale, SCALE_DECIMALS).text);
    write_color(text, "fill", mark->color);
    if (!first) {
        fcv_write_format(text, " xlink:href=\"#g%" PRIu32 "\"/>\n", mark->shape);
        return;
    }
    fcv_write_format(text, "><path id=\"g%" PRIu32 "\" d=\"", mark->shape);
    fcv_write_svg_path(text, &shape->outline, UNIT_DECIMALS);
    fcv_write_text(text, "\"/></g>\n");
}

static void write_drawing(fcv_buffer *text, const fcv_shape *shape, fcv_color color)
{
    bool stroked = shape->pen_width > 0;
    if (shape->form == FCV_FORM_CIRCLE) {
        fcv_write_text(text, "<circle");
        write_number(text, "cx", shape->at.x);
        write_number(text, "cy", shape->at.y);
        write_number(text, "r", shape->size);
    } else {
        fcv_write_text(text, "<path d=\"");
        (stroked ? fcv_write_open_svg_path : fcv_write_svg_path)(text, &shape->outline, PIXEL_DECIMALS);
        fcv_write_u8(text, '"');
    }
    write_color(text, stroked ? "stroke" : "fill", color);
    if (stroked)
        write_number(text, "stroke-width", shape->pen_width);
    if (shape->dash > 0)
        write_number(text, "stroke-dasharray", shape->dash);
    fcv_write_text(text, "/>\n");
}

static void write_mark(fcv_buffer *text, const fcv_figure *figure, size_t index)
{
    const fcv_mark *mark = &figure->marks[index];
    const fcv_shape *shape = &figure->shapes[mark->shape];
    if (shape->form == FCV_FORM_GLYPH)
        write_glyph(text, shape, mark, shape->first_mark == index);
    else if (shape->form == FCV_FORM_LABEL)
        write_label(text, shape, mark->color);
    else
        write_drawing(text, shape, mark->color);
}

static void change_panel(fcv_buffer *text, const fcv_figure *figure, uint32_t from, uint32_t to)
{
    if (from && from != to)
        fcv_write_text(text, "</svg>\n");
    if (to && from != to) {
        fcv_write_text(text, "<svg");
        write_box(text, figure->panels[to - 1]);
        write_view_box(text, figure->panels[to - 1]);
        fcv_write_text(text, ">\n");
    }
}

static void write_start(fcv_buffer *text, const fcv_figure *figure, bool whole_file)
{
    fcv_write_text(text, "<svg");
    if (whole_file)
        fcv_write_text(text, " xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
    write_size(text, figure->frame);
    write_view_box(text, figure->frame);
    fcv_write_text(text, " fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\" font-family=\"Helvetica, "
                         "Arial, sans-serif\">\n");
    if (fcv_color_alpha(figure->background)) {
        fcv_write_text(text, "<rect");
        write_box(text, figure->frame);
        write_color(text, "fill", figure->background);
        fcv_write_text(text, "/>\n");
    }
}

static fcv_status flush(fcv_buffer *text, fcv_output *output, fcv_error *error)
{
    if (text->failed || !output)
        return fcv_buffer_status(text, error);
    size_t size = text->size;
    text->size = 0;
    return fcv_output_write(output, text->data, size, error);
}

fcv_status fcv_figure_write_svg(const fcv_figure *figure, fcv_buffer *text, fcv_output *output, fcv_error *error)
{
    write_start(text, figure, output != NULL);
    fcv_status status = FCV_OK;
    uint32_t panel = 0;
    for (size_t i = 0; i < figure->mark_count && status == FCV_OK; i++) {
        change_panel(text, figure, panel, figure->marks[i].panel);
        panel = figure->marks[i].panel;
        write_mark(text, figure, i);
        if (text->size >= FLUSH_BYTES)
            status = flush(text, output, error);
    }
    change_panel(text, figure, panel, 0);
    fcv_write_text(text, "</svg>\n");
    return status == FCV_OK ? flush(text, output, error) : status;
}
