/* Writes the stems and masks of a charstring. */
#ifndef FCV_POSTSCRIPT_CHARSTRING_HINTS_H
#define FCV_POSTSCRIPT_CHARSTRING_HINTS_H

#include "base/buffer.h"
#include "postscript/hints.h"

/* The stems in the order that Type 2 demands: horizontal ones first, and each kind rising. */
typedef struct fcv_stem_order {
    uint8_t stems[FCV_MAX_STEMS];
    size_t count;
} fcv_stem_order;

/* Returns false, with no stem in `order`, if they cannot be written. */
bool fcv_order_stems(const fcv_hints *hints, fcv_stem_order *order);

/* Writes the stems and counter groups, which open a charstring. */
void fcv_write_stems(fcv_buffer *out, const fcv_hints *hints, const fcv_stem_order *order);

void fcv_write_mask(fcv_buffer *out, const fcv_hint_mark *mark, const fcv_stem_order *order);

#endif
