/* A whole TrueType glyph, with its components placed and its variations applied, all in doubles. */
#ifndef FCV_TRUETYPE_EXPAND_H
#define FCV_TRUETYPE_EXPAND_H

#include "sfnt/metrics.h"
#include "sfnt/region_set.h"
#include "truetype/glyf.h"
#include "truetype/gvar.h"

/* What is read. Threads may share it. */
typedef struct fcv_truetype {
    fcv_glyf glyf;
    fcv_gvar gvar;
    fcv_metrics horizontal, vertical;
    const fcv_region_set *regions;
} fcv_truetype;

/* Adds the regions of gvar to `regions`, which must outlive `font`. */
fcv_status fcv_truetype_open(fcv_truetype *font, const fcv_tables *tables, fcv_region_set *regions, fcv_error *error);

/* One thread's result and scratch space. Start from {0}. */
typedef struct fcv_expansion {
    fcv_spline spline;                           /* moved so that the left phantom point is at x = 0 */
    fcv_spline phantoms;                         /* the first FCV_PHANTOM_COUNT points are the glyph's */
    uint32_t regions[FCV_MAX_GLYPH_REGIONS + 1]; /* of each layer but the first */
    size_t work;

    const fcv_truetype *font;
    bool varied;
    size_t components;
    uint16_t *layer_of_region;
    fcv_point *deltas;
    bool *touched;
    size_t delta_capacity, touched_capacity;
} fcv_expansion;

/* With `varied`, the result has a layer for each region that moves the glyph or any of its components. */
fcv_status fcv_expand_glyph(fcv_expansion *expansion, const fcv_truetype *font, unsigned glyph, bool varied,
                            fcv_error *error);

void fcv_expansion_release(fcv_expansion *expansion);

#endif
