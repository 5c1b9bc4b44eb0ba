/* What all pictures share: their formats and colours. */
#ifndef FONTCURVE_IMAGE_H
#define FONTCURVE_IMAGE_H

#include <fontcurve/common.h>

typedef enum fcv_image_format {
    FCV_IMAGE_PNG = 0,
    FCV_IMAGE_SVG = 1,
    FCV_IMAGE_BLOCKS = 2 /**< lines of UTF-8 block characters for a terminal, each one pixel wide and two high */
} fcv_image_format;

/** 0xRRGGBBAA in sRGB, not premultiplied. An alpha of 0xFF is opaque. */
typedef uint32_t fcv_color;

#endif
