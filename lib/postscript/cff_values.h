/* What a CFF font says about itself, as the reader gives it and the writer takes it. */
#ifndef FCV_POSTSCRIPT_CFF_VALUES_H
#define FCV_POSTSCRIPT_CFF_VALUES_H

#include <fontcurve/common.h>

/* A string that is absent is NULL, and a matrix that is absent is all zero. */
typedef struct fcv_cff_info {
    const char *font_name, *full_name, *family_name, *weight, *version, *notice, *copyright;
    double italic_angle;
    double underline_position, underline_thickness; /* the position is the stroke's centre */
    bool fixed_pitch;
    bool stroked; /* PaintType 2: the contours are meant to be stroked, not filled */
    double stroke_width;
    fcv_transform matrix;
    const char *registry, *ordering; /* only in a CID-keyed font */
    int supplement;
} fcv_cff_info;

typedef enum fcv_private_key {
    FCV_BLUE_VALUES,
    FCV_OTHER_BLUES,
    FCV_FAMILY_BLUES,
    FCV_FAMILY_OTHER_BLUES,
    FCV_STEM_SNAP_H,
    FCV_STEM_SNAP_V,
    FCV_STD_HW,
    FCV_STD_VW,
    FCV_BLUE_SCALE,
    FCV_BLUE_SHIFT,
    FCV_BLUE_FUZZ,
    FCV_FORCE_BOLD,
    FCV_LANGUAGE_GROUP,
    FCV_EXPANSION_FACTOR,
    FCV_PRIVATE_KEY_COUNT
} fcv_private_key;

enum { FCV_MAX_PRIVATE_NUMBERS = 14, FCV_MAX_SUBFONTS = 256 };

/* Absolute values, not differences; a boolean is 0 or 1. An absent key has none. */
typedef struct fcv_private_value {
    size_t count;
    double numbers[FCV_MAX_PRIVATE_NUMBERS];
} fcv_private_value;

/* A Private DICT, with the name and matrix that a CID-keyed font may give it. {0} is a sound one. */
typedef struct fcv_cff_subfont {
    const char *name;
    fcv_transform matrix;
    fcv_private_value values[FCV_PRIVATE_KEY_COUNT];
} fcv_cff_subfont;

/* The key as PostScript spells it, such as "BlueValues". */
const char *fcv_private_key_name(fcv_private_key key);

static inline bool fcv_cff_has_matrix(const fcv_transform *matrix)
{
    return matrix->xx != 0 || matrix->yx != 0 || matrix->xy != 0 || matrix->yy != 0;
}

#endif
