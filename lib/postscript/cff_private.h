/* Private DICTs, read and written. */
#ifndef FCV_POSTSCRIPT_CFF_PRIVATE_H
#define FCV_POSTSCRIPT_CFF_PRIVATE_H

#include "postscript/cff_values.h"
#include "sfnt/variation_store.h"

/* What a Private DICT says about its glyphs' charstrings. */
typedef struct fcv_charstring_setup {
    double default_width, nominal_width;
    size_t subroutines; /* offset from the DICT's start; 0 for none */
    size_t vsindex;
} fcv_charstring_setup;

/* Fills `values`, which has FCV_PRIVATE_KEY_COUNT empty entries, at `location`, which may be NULL. */
fcv_status fcv_read_private(fcv_bytes bytes, const fcv_variation_store *store, const double *location,
                            fcv_private_value *values, fcv_charstring_setup *setup, fcv_error *error);

/* Writes the hinting values alone. */
void fcv_write_private_values(fcv_buffer *out, const fcv_private_value *values, int version);

/* For CFF2's blend operator: how much each region of subtable `vsindex` counts at `location`. `scalars` has room for
 * FCV_MAX_GLYPH_REGIONS. */
void fcv_blend_scalars(const fcv_variation_store *store, size_t vsindex, const double *location, double *scalars);

/* How many values the blend at the top of a stack leaves; SIZE_MAX if the stack is too low for it. */
size_t fcv_blend_count(const double *stack, size_t height, size_t regions);

/* Adds to each of `count` values its deltas, which follow the values. */
void fcv_blend(double *values, size_t count, const double *scalars, size_t regions);

#endif
