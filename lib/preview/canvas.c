#include "preview/canvas.h"

#include <limits.h>

#include "preview/color.h"

typedef struct fcv_loaded_glyph {
    unsigned generation;
    uint32_t shape;
    fcv_glyph_extent extent;
} loaded_glyph;

static void explain_lack_of_outlines(const fcv_font *font, fcv_error *error)
{
    static const char *const tags[] = {"CBDT", "sbix", "EBDT", "bdat", "SVG "};
    for (size_t i = 0; i < FCV_COUNT(tags); i++)
        if (fcv_tables_has(fcv_font_tables(font), tags[i]))
            fcv_error_append(error, "; cannot draw the %s of its '%s' table",
                             tags[i][0] == 'S' ? "pictures" : "bitmaps", tags[i]);
}

fcv_status fcv_canvas_open(fcv_canvas *canvas, fcv_font *font, const fcv_preview_settings *settings, bool takes_steps,
                           fcv_error *error)
{
    fcv_status status = fcv_preview_settings_check(&settings, takes_steps, error);
    if (status != FCV_OK)
        return status;
    canvas->font = font;
    canvas->settings = settings;
    canvas->foreground = settings->mask ? FCV_WHITE : settings->foreground;
    canvas->margin = settings->size / 4;
    fcv_error cause;
    canvas->loader = fcv_loader_new(font, &cause);
    if (!canvas->loader) {
        if (fcv_font_outline_kind(font) == FCV_OUTLINES_NONE)
            explain_lack_of_outlines(font, &cause);
        return fcv_fail(error, cause.status, "%s", cause.message);
    }
    canvas->loaded = fcv_allocate(fcv_font_glyph_count(font), sizeof *canvas->loaded);
    return canvas->loaded ? fcv_canvas_clear(canvas, error) : fcv_fail_memory(error);
}

void fcv_canvas_close(fcv_canvas *canvas)
{
    fcv_preview_report_release(&canvas->report);
    fcv_figure_free(canvas->figure);
    fcv_loader_free(canvas->loader);
    fcv_outline_release(&canvas->outline);
    free(canvas->loaded);
}

fcv_status fcv_canvas_clear(fcv_canvas *canvas, fcv_error *error)
{
    const fcv_preview_settings *settings = canvas->settings;
    canvas->content = FCV_EMPTY_BOX;
    canvas->report.glyph_count = canvas->placed = 0;
    canvas->generation++;
    fcv_figure_free(canvas->figure);
    canvas->figure = fcv_figure_new(0, 0, settings->mask ? FCV_BLACK : settings->background, error);
    if (!canvas->figure)
        return FCV_ERROR_MEMORY;
    fcv_figure_set_gamma(canvas->figure, settings->gamma);
    if (settings->one_bit)
        fcv_figure_set_one_bit(canvas->figure, canvas->foreground);
    return FCV_OK;
}

fcv_status fcv_canvas_move_font(fcv_canvas *canvas, const fcv_location *location, fcv_error *error)
{
    canvas->generation++;
    return fcv_font_move(canvas->font, location, error);
}

fcv_line_metrics fcv_canvas_line_metrics(const fcv_canvas *canvas, double size)
{
    fcv_line_metrics own = fcv_font_line_metrics(canvas->font);
    double scale = size / fcv_font_units_per_em(canvas->font);
    if (!(own.ascender > 0 && own.ascender > own.descender))
        return (fcv_line_metrics){0.9 * size, -0.3 * size, 0};
    return (fcv_line_metrics){own.ascender * scale, -fabs(own.descender) * scale, fmax(own.line_gap, 0) * scale};
}

static fcv_status load(fcv_canvas *canvas, unsigned glyph, const loaded_glyph **result, fcv_error *error)
{
    unsigned count = fcv_font_glyph_count(canvas->font);
    if (glyph >= count)
        return fcv_fail(error, FCV_ERROR_NOT_FOUND, "there is no glyph %u: the font has %u, counted from 0", glyph,
                        count);
    loaded_glyph *loaded = &canvas->loaded[glyph];
    *result = loaded;
    if (loaded->generation == canvas->generation)
        return FCV_OK;
    fcv_status status = fcv_loader_load(canvas->loader, glyph, &canvas->outline, &loaded->extent.advance, error);
    if (status != FCV_OK)
        return status;
    fcv_box ink = fcv_outline_bounds(&canvas->outline);
    loaded->extent.ink = fcv_box_has_area(ink) ? ink : FCV_EMPTY_BOX;
    loaded->shape = fcv_figure_add_glyph(canvas->figure, &canvas->outline);
    loaded->generation = canvas->generation;
    return fcv_figure_status(canvas->figure, error);
}

static bool draws_in_color(const fcv_preview_settings *settings)
{
    return !settings->mask && !settings->one_bit && settings->format != FCV_IMAGE_BLOCKS;
}

/* A picture of one colour takes the glyph's own outline, and its colour layers only where that is blank. */
static fcv_status load_with_layers(fcv_canvas *canvas, unsigned glyph, const loaded_glyph **base,
                                   fcv_color_layers *layers, fcv_error *error)
{
    *layers = (fcv_color_layers){0};
    fcv_status status = load(canvas, glyph, base, error);
    if (status != FCV_OK || (!draws_in_color(canvas->settings) && !fcv_box_is_empty((*base)->extent.ink)))
        return status;
    status = fcv_find_color_layers(fcv_font_tables(canvas->font), glyph, layers, error);
    if (status != FCV_OK)
        fcv_font_blame_glyph(canvas->font, glyph, error);
    return status;
}

fcv_status fcv_canvas_measure(fcv_canvas *canvas, unsigned glyph, fcv_glyph_extent *extent, fcv_error *error)
{
    const loaded_glyph *loaded;
    fcv_color_layers layers;
    fcv_status status = load_with_layers(canvas, glyph, &loaded, &layers, error);
    if (status != FCV_OK)
        return status;
    *extent = (fcv_glyph_extent){layers.count ? FCV_EMPTY_BOX : loaded->extent.ink, loaded->extent.advance};
    for (size_t i = 0; i < layers.count; i++) {
        status = load(canvas, fcv_color_layer_glyph(&layers, i), &loaded, error);
        if (status != FCV_OK)
            return status;
        extent->ink = fcv_box_around(extent->ink, loaded->extent.ink);
    }
    return FCV_OK;
}

static fcv_status place(fcv_canvas *canvas, unsigned glyph, fcv_point origin, double scale, fcv_box *box,
                        fcv_error *error)
{
    const loaded_glyph *loaded;
    fcv_color_layers layers;
    fcv_status status = load_with_layers(canvas, glyph, &loaded, &layers, error);
    if (status != FCV_OK)
        return status;
    canvas->placed += FCV_MAX(layers.count, 1);
    if (canvas->placed > FCV_MAX_IMAGE_MARKS)
        return fcv_fail_too_many_marks(error);
    *box = layers.count
               ? FCV_EMPTY_BOX
               : fcv_figure_place_glyph(canvas->figure, loaded->shape, origin, scale, canvas->foreground, true);
    for (size_t i = 0; i < layers.count; i++) {
        status = load(canvas, fcv_color_layer_glyph(&layers, i), &loaded, error);
        if (status != FCV_OK)
            return status;
        fcv_color color = draws_in_color(canvas->settings) ? fcv_color_layer_color(&layers, i, canvas->foreground)
                                                           : canvas->foreground;
        *box = fcv_box_around(*box, fcv_figure_place_glyph(canvas->figure, loaded->shape, origin, scale, color, false));
    }
    return fcv_figure_status(canvas->figure, error);
}

/* A picture with anything so far out is refused later, by its size. */
static int to_int(double pixels)
{
    return (int)fmax(INT_MIN, fmin(pixels, INT_MAX));
}

fcv_status fcv_canvas_draw_glyph(fcv_canvas *canvas, unsigned glyph, fcv_point origin, double size, double advance,
                                 fcv_error *error)
{
    double scale = size / fcv_font_units_per_em(canvas->font);
    fcv_preview_report *report = &canvas->report;
    fcv_box box;
    fcv_status status = place(canvas, glyph, origin, scale, &box, error);
    if (status != FCV_OK)
        return status;
    if (!FCV_RESERVE(report->glyphs, report->glyph_capacity, report->glyph_count + 1))
        return fcv_fail_memory(error);
    fcv_drawn_glyph *drawn = &report->glyphs[report->glyph_count++];
    *drawn = (fcv_drawn_glyph){.glyph = glyph, .advance = advance * scale, .origin = origin};
    if (fcv_box_is_empty(box))
        return FCV_OK;
    canvas->content = fcv_box_around(canvas->content, box);
    drawn->left = to_int(box.x_min - floor(origin.x));
    drawn->top = to_int(ceil(origin.y) - box.y_min);
    drawn->width = to_int(box.x_max - box.x_min);
    drawn->height = to_int(box.y_max - box.y_min);
    return FCV_OK;
}

fcv_color fcv_canvas_tint(const fcv_canvas *canvas, double strength)
{
    return (canvas->foreground & 0xFFFFFF00) | (fcv_color)(fcv_color_alpha(canvas->foreground) * strength);
}

void fcv_canvas_label(fcv_canvas *canvas, fcv_point at, const char *text, double size, fcv_align align, double strength)
{
    double width = fcv_label_width(text, size), left = at.x - width * (int)align / 2;
    fcv_figure_label(canvas->figure, at, text, size, align, fcv_canvas_tint(canvas, strength));
    canvas->content =
        fcv_box_around(canvas->content, (fcv_box){left, at.y - 0.8 * size, left + width, at.y + 0.25 * size});
}

static fcv_box frame_of(const fcv_canvas *canvas)
{
    const fcv_preview_settings *settings = canvas->settings;
    double usual = settings->mask || settings->format == FCV_IMAGE_BLOCKS ? 0 : ceil(canvas->margin);
    fcv_box frame = fcv_box_is_empty(canvas->content) ? (fcv_box){0} : fcv_box_of_pixels(canvas->content);
    frame = fcv_box_with_margin(frame, settings->margin < 0 ? usual : settings->margin);
    return fcv_box_around(frame, (fcv_box){frame.x_min, frame.y_min, frame.x_min + 1, frame.y_min + 1});
}

fcv_status fcv_canvas_write(fcv_canvas *canvas, fcv_output *output, fcv_error *error)
{
    fcv_box frame = frame_of(canvas);
    fcv_figure_set_frame(canvas->figure, frame);
    fcv_status status = output ? fcv_figure_write(canvas->figure, canvas->settings->format, output, error)
                               : fcv_figure_check(canvas->figure, error);
    if (status != FCV_OK)
        return status;
    fcv_preview_report *report = &canvas->report;
    report->width = (unsigned)(frame.x_max - frame.x_min);
    report->height = (unsigned)(frame.y_max - frame.y_min);
    for (size_t i = 0; i < report->glyph_count; i++)
        report->glyphs[i].origin = fcv_subtract(report->glyphs[i].origin, (fcv_point){frame.x_min, frame.y_min});
    return FCV_OK;
}

fcv_preview_report *fcv_canvas_finish(fcv_canvas *canvas, fcv_status status, fcv_output *output, fcv_error *error)
{
    if (status == FCV_OK)
        status = fcv_preview_report_conclude(&canvas->report, canvas->font, error);
    if (status == FCV_OK)
        status = fcv_canvas_write(canvas, output, error);
    fcv_preview_report *report = status == FCV_OK ? fcv_duplicate(&canvas->report, sizeof *report) : NULL;
    if (report)
        canvas->report = (fcv_preview_report){0};
    else if (status == FCV_OK)
        fcv_fail_memory(error);
    fcv_canvas_close(canvas);
    return report;
}
