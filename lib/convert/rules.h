/* What a conversion does to a font's outlines. `inspect` follows the same rules. */
#ifndef FCV_CONVERT_RULES_H
#define FCV_CONVERT_RULES_H

#include "convert/converter.h"
#include "font/font.h"

static inline double fcv_tolerance_for(const fcv_converter *settings, const fcv_font *font)
{
    return settings->tolerance > 0 ? settings->tolerance : fcv_font_default_tolerance(font);
}

static inline bool fcv_stays_variable(const fcv_font *font)
{
    return fcv_font_axis_count(font) && !fcv_font_location(font)->chosen;
}

/* Whether the outline table, as it stands, is right for an output of this kind. */
static inline bool fcv_can_carry(const fcv_font *font, fcv_outline_kind kind)
{
    const fcv_location *location = fcv_font_location(font);
    for (unsigned axis = 0; axis < fcv_font_axis_count(font); axis++)
        if (location->normalized[axis] != 0)
            return false;
    return kind == fcv_font_outline_kind(font) && fcv_font_is_sfnt(font) &&
           !(location->chosen && kind == FCV_OUTLINES_CUBIC);
}

/* Blending cubics leaves fractions that take five bytes each, and that no designer drew. */
static inline bool fcv_rounds_instance(const fcv_font *font, double tolerance)
{
    return fcv_font_cff(font) && fcv_font_location(font)->chosen && tolerance >= M_SQRT1_2;
}

#endif
