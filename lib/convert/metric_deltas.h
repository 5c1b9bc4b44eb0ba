/* HVAR and VVAR for a CFF2 font, which has no phantom points. */
#ifndef FCV_CONVERT_METRIC_DELTAS_H
#define FCV_CONVERT_METRIC_DELTAS_H

#include "convert/face.h"

/* Appends how a glyph's metrics vary to its record. */
void fcv_record_metric_deltas(fcv_buffer *record, const fcv_metric_layers *layers);

/* Writes HVAR from each glyph's record, and VVAR too in a font with vertical metrics. */
fcv_status fcv_write_metric_deltas(fcv_face *face, const fcv_bytes *records, fcv_error *error);

#endif
