/* Reading the records of the glyf table. */
#ifndef FCV_TRUETYPE_GLYF_H
#define FCV_TRUETYPE_GLYF_H

#include "outline/spline.h"
#include "sfnt/tables.h"

/* The flags of a simple glyph's point. */
enum {
    FCV_GLYF_ON_CURVE = 0x01,
    FCV_GLYF_X_SHORT = 0x02,
    FCV_GLYF_Y_SHORT = 0x04,
    FCV_GLYF_REPEAT = 0x08,
    FCV_GLYF_X_SAME_OR_POSITIVE = 0x10,
    FCV_GLYF_Y_SAME_OR_POSITIVE = 0x20,
    FCV_GLYF_OVERLAP = 0x40
};

enum {
    FCV_COMPONENT_WORDS = 0x0001,
    FCV_COMPONENT_OFFSET = 0x0002,
    FCV_COMPONENT_SCALE = 0x0008,
    FCV_COMPONENT_MORE = 0x0020,
    FCV_COMPONENT_XY_SCALE = 0x0040,
    FCV_COMPONENT_TWO_BY_TWO = 0x0080,
    FCV_COMPONENT_INSTRUCTIONS = 0x0100,
    FCV_COMPONENT_USE_MY_METRICS = 0x0200,
    FCV_COMPONENT_SCALED_OFFSET = 0x0800,
    FCV_COMPONENT_UNSCALED_OFFSET = 0x1000
};

typedef struct fcv_glyf {
    fcv_bytes glyf, loca;
    bool long_offsets;
    unsigned glyph_count;
} fcv_glyf;

typedef struct fcv_glyf_record {
    int contour_count; /* negative for a composite glyph */
    int16_t x_min, y_min, x_max, y_max;
    fcv_bytes body; /* what follows the bounds; none for an empty glyph */
} fcv_glyf_record;

typedef struct fcv_component {
    unsigned flags, glyph;
    int arguments[2];        /* an offset, or without FCV_COMPONENT_OFFSET a point of the parent and one of the child */
    fcv_transform transform; /* without the offset */
} fcv_component;

fcv_glyf fcv_glyf_open(const fcv_tables *tables);

fcv_status fcv_glyf_find(const fcv_glyf *glyf, unsigned glyph, fcv_glyf_record *record, fcv_error *error);

typedef struct fcv_simple_extras {
    fcv_bytes instructions;
    bool overlaps;
} fcv_simple_extras;

/* Adds a simple glyph's points to `spline`, with zero in every layer but the first. `extras` may be NULL. */
fcv_status fcv_glyf_read_simple(const fcv_glyf_record *record, fcv_spline *spline, fcv_simple_extras *extras,
                                fcv_error *error);

/* Reads one component from a composite glyph's body. Another follows if it has FCV_COMPONENT_MORE. */
fcv_component fcv_glyf_read_component(fcv_reader *reader);

#endif
