/* Any outline to few lines and cubics on the integer grid, within a tolerance. */
#ifndef FCV_FIT_COMPACT_H
#define FCV_FIT_COMPACT_H

#include "outline/layers.h"

/* Working memory, for one thread at a time. A result never depends on what was compacted before. */
typedef struct fcv_compactor fcv_compactor;

/* NULL if memory ran out. */
fcv_compactor *fcv_compactor_new(void);
void fcv_compactor_free(fcv_compactor *compactor);

/* Replaces `result` with the contours of `source`, in the same direction and with their closing lines spelled out.
 * They may start elsewhere. `*deviation` becomes a bound, at most `tolerance`, of the two-sided distance between the
 * two. Fails with FCV_ERROR_TOLERANCE where the grid cannot meet the tolerance: `*deviation` is then a tolerance that
 * can be met, which the message gives too. More than one layer is FCV_ERROR_UNSUPPORTED. */
fcv_status fcv_compact_layers(fcv_compactor *compactor, const fcv_layers *source, double tolerance, fcv_layers *result,
                              double *deviation, fcv_error *error);

#endif
