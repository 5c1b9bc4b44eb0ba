/* Writing glyf, with the loca and maxp that describe it. */
#ifndef FCV_TRUETYPE_GLYF_WRITER_H
#define FCV_TRUETYPE_GLYF_WRITER_H

#include "outline/spline.h"
#include "sfnt/metrics.h"

/* Adds the record of the first layer of `spline`, whose points are integers, and sets the bounds in `metrics`. */
fcv_status fcv_glyf_encode(const fcv_spline *spline, bool overlaps, fcv_glyph_metrics *metrics, fcv_buffer *record,
                           fcv_error *error);

fcv_status fcv_glyf_assemble(fcv_tables *tables, const fcv_bytes *records, size_t count, fcv_error *error);

/* Writes the `count + 1` offsets of records of even size laid end to end, as loca and gvar have them.
 * Returns whether they needed the long form. */
bool fcv_write_record_offsets(fcv_buffer *table, const fcv_bytes *records, size_t count);

/* Adds the records themselves. */
void fcv_write_records(fcv_buffer *table, const fcv_bytes *records, size_t count);

#endif
