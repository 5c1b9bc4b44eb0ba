#include "image/image.h"

#include <png.h>
#include <zlib.h>

#include "base/error.h"
#include "base/memory.h"

typedef struct png_writer {
    const fcv_image *image;
    fcv_output *output;
    fcv_error *error;
    fcv_status status; /* the first failure */
    uint8_t *bits;     /* a row of a 1-bit image */
} png_writer;

/* libpng would print its errors and warnings. */
static void on_error(png_structp png, png_const_charp message)
{
    png_writer *writer = png_get_error_ptr(png);
    if (writer->status == FCV_OK)
        writer->status = fcv_fail(writer->error, FCV_ERROR_IO, "libpng: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png, (void)message;
}

static png_voidp allocate(png_structp png, png_alloc_size_t size)
{
    png_writer *writer = png_get_mem_ptr(png);
    void *memory = malloc(size);
    if (!memory)
        writer->status = fcv_fail_memory(writer->error);
    return memory;
}

static void release(png_structp png, png_voidp memory)
{
    (void)png;
    free(memory);
}

static void write_bytes(png_structp png, png_bytep data, size_t size)
{
    png_writer *writer = png_get_io_ptr(png);
    if (writer->status == FCV_OK)
        writer->status = fcv_output_write(writer->output, data, size, writer->error);
}

static void flush_nothing(png_structp png)
{
    (void)png;
}

static bool needs_palette(const fcv_image *image)
{
    bool black_and_white =
        FCV_MIN(image->ink, image->paper) == FCV_BLACK && FCV_MAX(image->ink, image->paper) == FCV_WHITE;
    return image->one_bit && !black_and_white;
}

static void set_palette(png_structp png, png_infop info, const fcv_image *image)
{
    png_color colors[2];
    png_byte alphas[2];
    for (int i = 0; i < 2; i++) {
        fcv_color color = i ? image->ink : image->paper;
        colors[i] = (png_color){fcv_color_channel(color, 0), fcv_color_channel(color, 1), fcv_color_channel(color, 2)};
        alphas[i] = fcv_color_alpha(color);
    }
    png_set_PLTE(png, info, colors, 2);
    if ((alphas[0] & alphas[1]) != 0xFF)
        png_set_tRNS(png, info, alphas, 2, NULL);
}

static void write_header(png_structp png, png_infop info, const fcv_image *image)
{
    int type = needs_palette(image)          ? PNG_COLOR_TYPE_PALETTE
               : image->channels == FCV_GREY ? PNG_COLOR_TYPE_GRAY
               : image->channels == FCV_RGB  ? PNG_COLOR_TYPE_RGB
                                             : PNG_COLOR_TYPE_RGB_ALPHA;
    png_set_IHDR(png, info, image->width, image->height, image->one_bit ? 1 : 8, type, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (needs_palette(image))
        set_palette(png, info, image);
    /* Line art is mostly flat colour, which one fixed filter turns into runs of zeros. Trying every filter on every
     * row, and searching for longer matches, takes several times as long and gains little. */
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_set_compression_strategy(png, Z_RLE);
    png_write_info(png, info);
}

/* A set bit is ink, except in black on white, where the bits are greys. */
static const uint8_t *pack_bits(const png_writer *writer, const uint8_t *row)
{
    const fcv_image *image = writer->image;
    bool invert = !needs_palette(image) && image->ink == FCV_BLACK;
    for (unsigned x = 0; x < image->width; x += 8) {
        unsigned byte = 0;
        for (unsigned i = x; i < x + 8; i++)
            byte = byte << 1 | (i < image->width && (row[i] >= FCV_HALF_COVERED) != invert);
        writer->bits[x / 8] = (uint8_t)byte;
    }
    return writer->bits;
}

static void write_image(png_writer *writer, png_structp png, png_infop info)
{
    const fcv_image *image = writer->image;
    png_set_write_fn(png, writer, write_bytes, flush_nothing);
    write_header(png, info, image);
    for (unsigned y = 0; y < image->height && writer->status == FCV_OK; y++) {
        const uint8_t *row = image->next_row(image->context, writer->error);
        if (row)
            png_write_row(png, image->one_bit ? pack_bits(writer, row) : row);
        else
            writer->status = writer->error->status;
    }
    if (writer->status == FCV_OK)
        png_write_end(png, NULL);
}

/* libpng fails by a long jump to here, where there are no variables for it to spoil. */
static void write_guarded(png_writer *writer, png_structp png, png_infop info)
{
    if (setjmp(png_jmpbuf(png)) == 0)
        write_image(writer, png, info);
}

fcv_status fcv_write_png(const fcv_image *image, fcv_output *output, fcv_error *error)
{
    png_writer writer = {image, output, error, FCV_OK, fcv_allocate((image->width + 7) / 8, 1)};
    png_structp png =
        png_create_write_struct_2(PNG_LIBPNG_VER_STRING, &writer, on_error, on_warning, &writer, allocate, release);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    if (info && writer.bits)
        write_guarded(&writer, png, info);
    else
        writer.status = fcv_fail_memory(error);
    png_destroy_write_struct(&png, &info);
    free(writer.bits);
    return writer.status;
}
