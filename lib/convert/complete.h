/* The first step of a conversion: making the source a whole OpenType font. */
#ifndef FCV_CONVERT_COMPLETE_H
#define FCV_CONVERT_COMPLETE_H

#include "base/notes.h"
#include "font/font.h"

/* `tables` starts as a borrowed copy of the font's. Adds whichever of head, hhea, maxp, hmtx, cmap, name, OS/2 and post
 * are missing or unusable, and repairs fields for which browsers refuse a font, with a note each. A Type 1 or bare CFF
 * font gets them all under one note. The kerning of `afm`, the text of an AFM file or no bytes, becomes GPOS.
 * A sound sfnt costs next to nothing and is left as it is. */
fcv_status fcv_complete_font(fcv_font *font, fcv_bytes afm, fcv_tables *tables, fcv_notes *notes, fcv_error *error);

#endif
