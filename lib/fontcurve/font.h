/* Fonts: opening them, and reading their outlines, metrics and names. */
#ifndef FONTCURVE_FONT_H
#define FONTCURVE_FONT_H

#include <stdio.h>

#include <fontcurve/outline.h>

/** One face of a font file. Use it from one thread at a time. Strings that it returns are UTF-8, live as long as it
 *  does, and come from the file: escape them before showing them. */
typedef struct fcv_font fcv_font;

typedef enum fcv_outline_kind {
    FCV_OUTLINES_NONE = 0,
    FCV_OUTLINES_QUADRATIC = 1, /**< TrueType */
    FCV_OUTLINES_CUBIC = 2      /**< CFF, CFF2 and Type 1 */
} fcv_outline_kind;

/** These open face `face` of a font in any supported format, which is recognised by its content.
 *  They return NULL and fill `error` on failure. */
FCV_API fcv_font *fcv_font_open(const char *path, unsigned face, fcv_error *error);
/** `data` must outlive the result. */
FCV_API fcv_font *fcv_font_open_memory(const void *data, size_t size, unsigned face, fcv_error *error);
/** Reads `stream` to its end, and leaves it open. */
FCV_API fcv_font *fcv_font_open_stream(FILE *stream, unsigned face, fcv_error *error);
/** Opens a face of the same file as `sibling`, without reading it again. The two may be freed in either order. */
FCV_API fcv_font *fcv_font_open_face(const fcv_font *sibling, unsigned face, fcv_error *error);

FCV_API void fcv_font_free(fcv_font *font);

/** The kind of file: "ttf", "otf", "ttc", "otc", "woff", "woff2", "dfont", "cff", "pfa", "pfb" or "cid". */
FCV_API const char *fcv_font_format(const fcv_font *font);
FCV_API fcv_outline_kind fcv_font_outline_kind(const fcv_font *font);
FCV_API unsigned fcv_font_face_count(const fcv_font *font);
FCV_API unsigned fcv_font_glyph_count(const fcv_font *font);
FCV_API unsigned fcv_font_units_per_em(const fcv_font *font);

/** The tolerance that applies where none is set: units per em / 1000, and at least 1. */
FCV_API double fcv_font_default_tolerance(const fcv_font *font);

/** Each is "" where the font has no such name. */
FCV_API const char *fcv_font_family(const fcv_font *font);
FCV_API const char *fcv_font_style(const fcv_font *font);
FCV_API const char *fcv_font_postscript_name(const fcv_font *font);

/** The sfnt tables, in order of their four-letter tags. A tag past the count is NULL. */
FCV_API unsigned fcv_font_table_count(const fcv_font *font);
FCV_API const char *fcv_font_table_tag(const fcv_font *font, unsigned index);

/* Glyphs */

/** These store a glyph's id in `glyph`, or fail with FCV_ERROR_NOT_FOUND. */
FCV_API fcv_status fcv_font_find_character(fcv_font *font, uint32_t code_point, unsigned *glyph, fcv_error *error);
FCV_API fcv_status fcv_font_find_name(fcv_font *font, const char *name, unsigned *glyph, fcv_error *error);

/** The glyph's name. A glyph without one is called "cid00042" in a CID-keyed font and "gid42" in others.
 *  NULL if there is no such glyph, or if memory ran out. */
FCV_API const char *fcv_font_glyph_name(fcv_font *font, unsigned glyph);

/** The advance width in font units; 0 if there is no such glyph. */
FCV_API double fcv_font_glyph_advance(fcv_font *font, unsigned glyph);

/** The unhinted outline in font units, with components expanded and fractions kept. The caller frees it.
 *  Returns NULL and fills `error` on failure. */
FCV_API fcv_outline *fcv_font_load_outline(fcv_font *font, unsigned glyph, fcv_error *error);

/* Variable fonts */

/** Owned by the font. Later versions may add members at the end. */
typedef struct fcv_axis {
    char tag[5];
    const char *name;
    double minimum, default_value, maximum;
} fcv_axis;

/** A static font has no axes. An axis past the count is NULL. */
FCV_API unsigned fcv_font_axis_count(const fcv_font *font);
FCV_API const fcv_axis *fcv_font_axis(const fcv_font *font, unsigned index);

/** The named instances. Their coordinates are a value for each axis. Both are NULL past the count. */
FCV_API unsigned fcv_font_instance_count(const fcv_font *font);
FCV_API const char *fcv_font_instance_name(const fcv_font *font, unsigned index);
FCV_API const double *fcv_font_instance_coordinates(const fcv_font *font, unsigned index);

/** Moves the font to a named instance, whatever the letter case and spaces in `name`. Outlines, advances and shaping
 *  follow, and a conversion then writes a static font. A failure lists what the font has, and moves nothing. */
FCV_API fcv_status fcv_font_set_instance(fcv_font *font, const char *name, fcv_error *error);

/** The same for a location such as "wght=700,wdth=80". Axes that it leaves out stay where they are. */
FCV_API fcv_status fcv_font_set_variations(fcv_font *font, const char *variations, fcv_error *error);

#endif
