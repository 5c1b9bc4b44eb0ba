/* Glyph metrics: hmtx, vmtx and VORG, and the bounds and extents that head, hhea and vhea derive from them. */
#ifndef FCV_SFNT_METRICS_H
#define FCV_SFNT_METRICS_H

#include "sfnt/tables.h"

/* A view of hmtx or vmtx. Whatever lies past the table's end reads as 0. */
typedef struct fcv_metrics {
    fcv_bytes table;
    unsigned long_count;
} fcv_metrics;

fcv_metrics fcv_horizontal_metrics(const fcv_tables *tables);
fcv_metrics fcv_vertical_metrics(const fcv_tables *tables);
unsigned fcv_metrics_advance(const fcv_metrics *metrics, unsigned glyph);
int fcv_metrics_bearing(const fcv_metrics *metrics, unsigned glyph);

/* The y of a glyph's vertical origin, from a VORG table. */
int fcv_vorg_origin(fcv_bytes vorg, unsigned glyph);

typedef struct fcv_glyph_metrics {
    uint16_t advance, height; /* horizontal and vertical advance */
    int16_t origin;           /* y of the vertical origin */
    int16_t x_min, y_min, x_max, y_max;
    bool has_outline; /* the bounds are 0 without one */
} fcv_glyph_metrics;

/* Sets the bounds to the integers around `box`. Fails where they do not fit 16 bits. */
fcv_status fcv_glyph_metrics_set_bounds(fcv_glyph_metrics *glyph, fcv_box box, fcv_error *error);

/* Writes hmtx, with each left side bearing at its xMin, and updates head and hhea, which must be there.
 * Where there are vhea and vmtx, does the same for them. */
fcv_status fcv_write_metrics(fcv_tables *tables, const fcv_glyph_metrics *glyphs, size_t count, fcv_error *error);

fcv_status fcv_write_vorg(fcv_tables *tables, const fcv_glyph_metrics *glyphs, size_t count, fcv_error *error);

#endif
