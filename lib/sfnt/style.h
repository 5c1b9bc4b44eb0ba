/* Works out a font's style from its PostScript names, and the names that link it to its family. */
#ifndef FCV_SFNT_STYLE_H
#define FCV_SFNT_STYLE_H

#include "base/buffer.h"

/* What the font says. A name that it lacks is "". */
typedef struct fcv_style_clues {
    const char *postscript_name, *full_name, *family, *weight;
    bool slanted;
} fcv_style_clues;

/* Start from {0}. Windows lets a family have only Regular, Bold, Italic and Bold Italic, so any other word of the style
 * goes to `linked_family`: "Narrow Bold" of "Helvetica" is Bold of "Helvetica Narrow". */
typedef struct fcv_style {
    fcv_buffer family, style, linked_family; /* read with fcv_buffer_string() */
    unsigned weight_class, width_class;
    bool bold, italic;
} fcv_style;

fcv_status fcv_style_deduce(fcv_style *style, const fcv_style_clues *clues, fcv_error *error);
void fcv_style_release(fcv_style *style);

/* "Regular", "Bold", "Italic" or "Bold Italic". */
const char *fcv_style_linked_name(bool bold, bool italic);

#endif
