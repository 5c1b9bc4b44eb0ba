/* Writing pixels that arrive a row at a time, so that no image is ever whole in memory. */
#ifndef FCV_IMAGE_IMAGE_H
#define FCV_IMAGE_IMAGE_H

#include <fontcurve/image.h>
#include <fontcurve/output.h>

#define FCV_TRANSPARENT 0x00000000u
#define FCV_BLACK 0x000000FFu
#define FCV_WHITE 0xFFFFFFFFu

/* The value is the number of bytes in a pixel. */
typedef enum fcv_channels { FCV_GREY = 1, FCV_RGB = 3, FCV_RGBA = 4 } fcv_channels;

typedef struct fcv_image {
    unsigned width, height;
    fcv_channels channels;
    /* A 1-bit image has rows of grey coverage. Pixels from FCV_HALF_COVERED up are `ink`, and the rest `paper`. */
    bool one_bit;
    fcv_color ink, paper;
    /* Gives the rows from the top, each valid until the next call. Returns NULL and fills `error` on failure. */
    const uint8_t *(*next_row)(void *context, fcv_error *error);
    void *context;
} fcv_image;

enum { FCV_HALF_COVERED = 128 };

/* Red, green, blue or alpha, for a `channel` of 0 to 3. */
static inline uint8_t fcv_color_channel(fcv_color color, int channel)
{
    return (uint8_t)(color >> (24 - 8 * channel));
}

static inline uint8_t fcv_color_alpha(fcv_color color)
{
    return fcv_color_channel(color, 3);
}

/* In these two, `error` is not NULL. */
fcv_status fcv_write_png(const fcv_image *image, fcv_output *output, fcv_error *error);

/* Writes a 1-bit image as block characters, in whatever colours the terminal has. */
fcv_status fcv_write_blocks(const fcv_image *image, fcv_output *output, fcv_error *error);

#endif
