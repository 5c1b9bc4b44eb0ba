/* Writing the gvar table. */
#ifndef FCV_TRUETYPE_GVAR_WRITER_H
#define FCV_TRUETYPE_GVAR_WRITER_H

#include "outline/spline.h"
#include "sfnt/regions.h"
#include "sfnt/tables.h"
#include "truetype/gvar.h"

/* One thread's scratch space. Start from {0}. */
typedef struct fcv_gvar_encoder {
    fcv_buffer headers, bodies, sparse;
    size_t tuple_count;
    fcv_point *deltas;
    bool *touched;
    size_t delta_capacity, touched_capacity;
} fcv_gvar_encoder;

/* What one region does to a glyph, in integers. */
typedef struct fcv_gvar_tuple {
    uint32_t region;
    size_t layer; /* of the spline; 0 where only the metrics vary */
    fcv_point phantoms[FCV_PHANTOM_COUNT];
} fcv_gvar_tuple;

/* Starts a glyph, to which tuples are added until it is finished into `record`. */
void fcv_gvar_start(fcv_gvar_encoder *encoder);
fcv_status fcv_gvar_add(fcv_gvar_encoder *encoder, const fcv_regions *regions, const fcv_spline *spline,
                        const fcv_gvar_tuple *tuple, fcv_error *error);
fcv_status fcv_gvar_finish(fcv_gvar_encoder *encoder, fcv_buffer *record, fcv_error *error);

void fcv_gvar_encoder_release(fcv_gvar_encoder *encoder);

fcv_status fcv_gvar_assemble(fcv_tables *tables, const fcv_regions *regions, const fcv_bytes *records, size_t count,
                             fcv_error *error);

#endif
