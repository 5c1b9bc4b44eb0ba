/* A figure as pixels, painted one band of rows at a time. Each mark puts its coverage into a mask, through which its
 * colour is then laid over the band. */
#include <fontcurve/raster.h>

#include <string.h>

#include "figure/stroke.h"

enum {
    BAND_PIXELS = 1 << 20,
    FEWEST_BAND_ROWS = 64, /* a glyph is prepared again for each band that it crosses */
    GROUP_MARKS = 64       /* neighbours in the list lie near each other, and a band skips them together */
};

typedef struct painter {
    const fcv_figure *figure;
    fcv_image image;
    fcv_rasterizer *rasterizer;
    fcv_box *group_boxes;
    uint8_t gamma[256];

    unsigned band_rows, next_row;
    uint8_t *pixels;
    fcv_coverage mask; /* its box is the band; it is clear outside `waiting` */
    fcv_box waiting;
    fcv_color waiting_color;
} painter;

static uint8_t mix(unsigned under, unsigned over, unsigned share)
{
    return (uint8_t)((under * (255 - share) + over * share + 127) / 255);
}

/* Porter and Duff's "over", for colours that are not premultiplied. */
static void blend(uint8_t *pixel, fcv_channels channels, fcv_color color, unsigned alpha)
{
    unsigned share = alpha;
    if (channels == FCV_RGBA) {
        pixel[3] = mix(pixel[3], 255, alpha);
        share = pixel[3] ? (alpha * 255 + pixel[3] / 2u) / pixel[3] : 0;
    }
    for (int i = 0; i < (channels == FCV_GREY ? 1 : 3); i++)
        pixel[i] = mix(pixel[i], fcv_color_channel(color, i), share);
}

static void blend_row(const painter *paint, uint8_t *pixels, uint8_t *mask, size_t count, fcv_color color)
{
    fcv_channels channels = paint->image.channels;
    for (size_t x = 0; x < count; x++) {
        while (x + 8 < count && memcmp(mask + x, &(uint64_t){0}, 8) == 0)
            x += 8;
        if (mask[x])
            blend(pixels + x * channels, channels, color, mix(0, fcv_color_alpha(color), paint->gamma[mask[x]]));
    }
    memset(mask, 0, count);
}

static size_t offset_in_band(const painter *paint, fcv_box box)
{
    return (size_t)(box.y_min - paint->mask.box.y_min) * paint->mask.stride +
           (size_t)(box.x_min - paint->mask.box.x_min);
}

static void flush_mask(painter *paint)
{
    fcv_box box = paint->waiting;
    paint->waiting = FCV_EMPTY_BOX;
    if (!fcv_box_has_area(box))
        return;
    size_t offset = offset_in_band(paint, box);
    for (int y = (int)box.y_min; y < (int)box.y_max; y++, offset += paint->mask.stride)
        blend_row(paint, paint->pixels + offset * paint->image.channels, paint->mask.pixels + offset,
                  (size_t)(box.x_max - box.x_min), paint->image.one_bit ? FCV_WHITE : paint->waiting_color);
}

/* Where two glyphs abut within a pixel, their coverages add up to a whole one. */
static void add_row(uint8_t *restrict sum, const uint8_t *restrict row, int count)
{
    for (int x = 0; x < count; x++) {
        uint8_t room = (uint8_t)(255 - sum[x]);
        sum[x] = (uint8_t)(sum[x] + FCV_MIN(row[x], room));
    }
}

/* The rasterizer has y up. */
static fcv_status fill_mark(painter *paint, const fcv_mark *mark, fcv_box box, fcv_error *error)
{
    fcv_transform place = {mark->scale, 0, 0, -mark->scale, mark->origin.x, -mark->origin.y};
    fcv_pixel_box clip = {(int)(box.x_max - box.x_min), (int)(box.y_max - box.y_min), (int)box.x_min, (int)-box.y_min};
    fcv_bitmap bitmap;
    fcv_status status = fcv_rasterize_transformed(paint->rasterizer, &paint->figure->shapes[mark->shape].outline,
                                                  &place, &clip, &bitmap, error);
    for (int y = 0; status == FCV_OK && bitmap.width > 0 && y < bitmap.height; y++)
        add_row(paint->mask.pixels + offset_in_band(paint, (fcv_box){.x_min = bitmap.left, .y_min = y - bitmap.top}),
                bitmap.pixels + (size_t)y * (size_t)bitmap.stride, bitmap.width);
    return status;
}

static fcv_status paint_mark(painter *paint, const fcv_mark *mark, fcv_error *error)
{
    const fcv_figure *figure = paint->figure;
    fcv_box window = fcv_mark_window(figure, mark);
    fcv_box box = fcv_box_common(fcv_box_common(fcv_mark_box(figure, mark), window), paint->mask.box);
    if (!fcv_box_has_area(box))
        return FCV_OK;
    if (!mark->joins || mark->color != paint->waiting_color)
        flush_mask(paint);
    paint->waiting = fcv_box_around(paint->waiting, box);
    paint->waiting_color = mark->color;

    const fcv_shape *shape = &figure->shapes[mark->shape];
    fcv_status status = FCV_OK;
    if (shape->pen_width > 0)
        fcv_stroke_shape(shape, window,
                         &(fcv_coverage){paint->mask.pixels + offset_in_band(paint, box), paint->mask.stride, box});
    else
        status = fill_mark(paint, mark, box, error);
    if (!mark->joins)
        flush_mask(paint);
    return status;
}

static void clear_band(const painter *paint)
{
    fcv_color color = paint->image.one_bit ? FCV_BLACK : paint->figure->background;
    size_t done = paint->image.channels, size = done * paint->image.width * paint->band_rows;
    for (size_t i = 0; i < done; i++)
        paint->pixels[i] = fcv_color_channel(color, (int)i);
    for (; done < size; done *= 2)
        memcpy(paint->pixels + done, paint->pixels, FCV_MIN(done, size - done));
}

static fcv_status paint_band(painter *paint, fcv_error *error)
{
    const fcv_figure *figure = paint->figure;
    paint->mask.box.y_min = figure->frame.y_min + paint->next_row;
    paint->mask.box.y_max = paint->mask.box.y_min + paint->band_rows;
    clear_band(paint);
    fcv_status status = FCV_OK;
    for (size_t first = 0; first < figure->mark_count && status == FCV_OK; first += GROUP_MARKS) {
        if (!fcv_box_has_area(fcv_box_common(paint->group_boxes[first / GROUP_MARKS], paint->mask.box)))
            continue;
        for (size_t i = first; i < FCV_MIN(first + GROUP_MARKS, figure->mark_count) && status == FCV_OK; i++)
            status = paint_mark(paint, &figure->marks[i], error);
    }
    flush_mask(paint);
    return status;
}

static const uint8_t *next_row(void *context, fcv_error *error)
{
    painter *paint = context;
    size_t row = paint->next_row % paint->band_rows;
    if (row == 0 && paint_band(paint, error) != FCV_OK)
        return NULL;
    paint->next_row++;
    return paint->pixels + row * paint->image.width * paint->image.channels;
}

static bool is_grey(fcv_color color)
{
    return color >> 8 == fcv_color_channel(color, 0) * 0x010101u;
}

static fcv_channels channels_needed(const fcv_figure *figure)
{
    if (fcv_color_alpha(figure->background) != 0xFF)
        return FCV_RGBA;
    bool grey = is_grey(figure->background);
    for (size_t i = 0; i < figure->mark_count && grey; i++)
        grey = is_grey(figure->marks[i].color);
    return grey ? FCV_GREY : FCV_RGB;
}

static fcv_status prepare(painter *paint, fcv_error *error)
{
    const fcv_figure *figure = paint->figure;
    unsigned width = paint->image.width, rows = FCV_MAX(BAND_PIXELS / width, FEWEST_BAND_ROWS);
    paint->band_rows = FCV_MIN(rows, paint->image.height);
    paint->pixels = fcv_allocate((size_t)width * paint->band_rows, paint->image.channels);
    paint->mask = (fcv_coverage){fcv_allocate(width, paint->band_rows), width, figure->frame};
    paint->group_boxes = fcv_allocate(figure->mark_count / GROUP_MARKS + 1, sizeof(fcv_box));
    paint->rasterizer = fcv_rasterizer_new();
    if (!paint->pixels || !paint->mask.pixels || !paint->group_boxes || !paint->rasterizer)
        return fcv_fail_memory(error);
    for (size_t i = 0; i < figure->mark_count; i++) {
        fcv_box *group = &paint->group_boxes[i / GROUP_MARKS];
        *group = fcv_box_around(i % GROUP_MARKS ? *group : FCV_EMPTY_BOX, fcv_mark_box(figure, &figure->marks[i]));
    }
    for (int i = 0; i < 256; i++)
        paint->gamma[i] = (uint8_t)(figure->gamma == 1 ? i : 255 * pow(i / 255.0, 1 / figure->gamma) + 0.5);
    return FCV_OK;
}

fcv_status fcv_figure_write_pixels(const fcv_figure *figure, fcv_image_format format, fcv_output *output,
                                   fcv_error *error)
{
    bool one_bit = figure->one_bit || format == FCV_IMAGE_BLOCKS;
    painter paint = {.figure = figure, .waiting = FCV_EMPTY_BOX};
    paint.image = (fcv_image){.width = (unsigned)(figure->frame.x_max - figure->frame.x_min),
                              .height = (unsigned)(figure->frame.y_max - figure->frame.y_min),
                              .channels = one_bit ? FCV_GREY : channels_needed(figure),
                              .one_bit = one_bit,
                              .ink = figure->ink,
                              .paper = figure->background,
                              .next_row = next_row,
                              .context = &paint};
    fcv_status status = prepare(&paint, error);
    if (status == FCV_OK)
        status = (format == FCV_IMAGE_PNG ? fcv_write_png : fcv_write_blocks)(&paint.image, output, error);
    fcv_rasterizer_free(paint.rasterizer);
    free(paint.group_boxes);
    free(paint.mask.pixels);
    free(paint.pixels);
    return status;
}
