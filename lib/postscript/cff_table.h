/* Lays out a CFF or CFF2 table around finished charstrings. */
#ifndef FCV_POSTSCRIPT_CFF_TABLE_H
#define FCV_POSTSCRIPT_CFF_TABLE_H

#include "postscript/cff_private.h"
#include "postscript/cff_writer.h"
#include "postscript/subroutines.h"

typedef struct fcv_cff_content {
    int version;
    fcv_charstrings charstrings;
    fcv_charstring_setup setup; /* the widths */
    fcv_buffer store;           /* empty if no glyph varies */
    fcv_box bounds;
} fcv_cff_content;

fcv_status fcv_write_cff_table(const fcv_cff_content *content, const fcv_cff_description *description, fcv_buffer *out,
                               fcv_notes *notes, fcv_error *error);

#endif
