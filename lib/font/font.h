/* What the floors above may ask of a font, beyond <fontcurve/font.h>. Functions that take a const font only read it,
 * and any number of threads may call them at once. */
#ifndef FCV_FONT_FONT_H
#define FCV_FONT_FONT_H

#include <fontcurve/font.h>
#include <fontcurve/limits.h>

#include "base/notes.h"
#include "outline/spline.h"
#include "postscript/cff.h"
#include "sfnt/cmap.h"
#include "sfnt/regions.h"
#include "sfnt/tables.h"

/* The face's tables, decompressed. A Type 1 or bare CFF font has just "CFF ". */
const fcv_tables *fcv_font_tables(const fcv_font *font);
bool fcv_font_is_sfnt(const fcv_font *font);

/* NULL unless the outlines are cubic. */
const fcv_cff *fcv_font_cff(const fcv_font *font);

/* What was lost in translating a Type 1 font. */
const fcv_notes *fcv_font_notes(const fcv_font *font);

/* The whole file, and its path, which is NULL for a font from memory or a stream. */
fcv_bytes fcv_font_file(const fcv_font *font);
const char *fcv_font_path(const fcv_font *font);

/* For what only FreeType knows. Do not change its size or variation coordinates. */
struct FT_FaceRec_ *fcv_font_freetype_face(fcv_font *font);

/* Whether the glyph names are the font's own, not made up from ids. */
bool fcv_font_has_glyph_names(const fcv_font *font);

/* Reads all the glyph names, after which fcv_font_glyph_name() cannot fail and only reads. */
fcv_status fcv_font_load_names(fcv_font *font, fcv_error *error);

/* All the glyph names, in an array that the caller frees. It is NULL after a failure. */
fcv_status fcv_font_list_names(fcv_font *font, const char ***names, fcv_error *error);

/* Puts "glyph 412 (ampersand)" before the message. */
void fcv_font_blame_glyph(fcv_font *font, unsigned glyph, fcv_error *error);

/* The characters that the font maps, in rising order. The caller frees `*mappings`. */
fcv_status fcv_font_characters(fcv_font *font, fcv_mapping **mappings, size_t *count, fcv_error *error);

/* In font units; the descender is negative. */
typedef struct fcv_line_metrics {
    double ascender, descender, line_gap;
} fcv_line_metrics;
fcv_line_metrics fcv_font_line_metrics(const fcv_font *font);

/* The adjustment between two glyphs in the kern table, in font units. */
double fcv_font_kerning(fcv_font *font, unsigned left, unsigned right);

/* A place in the design space. */
typedef struct fcv_location {
    bool chosen;                     /* false until one is set: the font is at its default, and converts as variable */
    const char *instance;            /* the named instance that was asked for, or NULL */
    double values[FCV_MAX_AXES];     /* as users give them */
    double normalized[FCV_MAX_AXES]; /* -1 to 1, after avar, in steps of 2^-14 */
} fcv_location;

const fcv_location *fcv_font_location(const fcv_font *font);

/* Fills `location` from a value for each axis, clamped to its range; or from normalized coordinates. */
void fcv_font_locate(const fcv_font *font, const double *values, fcv_location *location);
void fcv_font_locate_normalized(const fcv_font *font, const double *normalized, fcv_location *location);

/* Moves the font. No loader may be running. */
fcv_status fcv_font_move(fcv_font *font, const fcv_location *location, fcv_error *error);

/* The regions that vary the outlines and glyph metrics; none in a static font. */
fcv_status fcv_font_regions(fcv_font *font, const fcv_regions **regions, fcv_error *error);

/* Reads glyphs. Make one for each thread, before the threads start; all must be freed before the font. */
typedef struct fcv_loader fcv_loader;

/* Fails for a font without outlines. */
fcv_loader *fcv_loader_new(fcv_font *font, fcv_error *error);
void fcv_loader_free(fcv_loader *loader);

/* Replaces `outline` with the glyph at the font's location. `advance` may be NULL. A failure names the glyph, and
 * comes also once the font's loaders together have passed FCV_MAX_FONT_POINTS or FCV_MAX_FONT_WORK. */
fcv_status fcv_loader_load(fcv_loader *loader, unsigned glyph, fcv_outline *outline, double *advance, fcv_error *error);

/* The same for the glyph with all its variations, wherever the font is. The layers are the loader's, until its next
 * call, and the caller may change them. */
fcv_status fcv_loader_load_layers(fcv_loader *loader, unsigned glyph, fcv_layers **layers, fcv_error *error);

/* Fails once either of those two limits is passed, after which no glyph will load. */
fcv_status fcv_loader_check_budget(const fcv_loader *loader, fcv_error *error);

/* A glyph's horizontal and vertical advance and the y of its vertical origin; or what one region adds to them. */
typedef struct fcv_metric_layer {
    uint32_t region;
    double advance, height, origin;
} fcv_metric_layer;

typedef struct fcv_metric_layers {
    fcv_metric_layer *items; /* the first is the default; a region may come more than once */
    size_t count, capacity;
} fcv_metric_layers;

/* These describe the glyph that was loaded last. */
const fcv_metric_layers *fcv_loader_metrics(const fcv_loader *loader);
/* Its TrueType points as they are numbered in the font; NULL in a cubic font. */
const fcv_spline *fcv_loader_points(const fcv_loader *loader);
/* Where one of those points lies at the font's location, after fcv_loader_load(). False if there is no such point. */
bool fcv_loader_find_point(const fcv_loader *loader, size_t index, fcv_point *place);
/* Whether it has hints; in TrueType, whether the font has any. */
bool fcv_loader_was_hinted(const fcv_loader *loader);
/* The hints of a cubic glyph, after fcv_loader_load(); NULL unless fcv_loader_keep_hints() asked for them. */
fcv_hints *fcv_loader_hints(fcv_loader *loader);
void fcv_loader_keep_hints(fcv_loader *loader);

/* The sum of the metric layers at the font's location. */
fcv_metric_layer fcv_loader_blended_metrics(const fcv_loader *loader);

#endif
