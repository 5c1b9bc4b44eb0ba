/* Pictures of a font: a glyph, shaped text, a sheet of glyphs, or a file for each glyph. */
#ifndef FONTCURVE_PREVIEW_H
#define FONTCURVE_PREVIEW_H

#include <fontcurve/font.h>
#include <fontcurve/image.h>
#include <fontcurve/output.h>

/** How to draw. Values are checked when they are used. Any number of threads may read one object. */
typedef struct fcv_preview_settings fcv_preview_settings;

/** What was drawn. */
typedef struct fcv_preview_report fcv_preview_report;

/** PNG, black on white, at 64 pixels per em. NULL if memory ran out. */
FCV_API fcv_preview_settings *fcv_preview_settings_new(void);
FCV_API void fcv_preview_settings_free(fcv_preview_settings *settings);

FCV_API void fcv_preview_set_format(fcv_preview_settings *settings, fcv_image_format format);
FCV_API void fcv_preview_set_size(fcv_preview_settings *settings, double pixels_per_em);
FCV_API void fcv_preview_set_colors(fcv_preview_settings *settings, fcv_color foreground, fcv_color background);

/** The default is a quarter of the size, and none for a mask or block characters. */
FCV_API void fcv_preview_set_margin(fcv_preview_settings *settings, unsigned pixels);

/** Paints the coverage c as c^(1 / gamma), so values above the default of 1 make edges heavier. Not for SVG. */
FCV_API void fcv_preview_set_gamma(fcv_preview_settings *settings, double gamma);

/** Draws 8-bit grey coverage, in which 255 is full ink, instead of colours. */
FCV_API void fcv_preview_set_mask(fcv_preview_settings *settings, bool mask);

/** Makes each pixel foreground if it is half covered, and background if not. Not for SVG. */
FCV_API void fcv_preview_set_one_bit(fcv_preview_settings *settings, bool one_bit);

/** Without shaping, and in a build without HarfBuzz, text is set from advances and the kern table. */
FCV_API void fcv_preview_set_shaping(fcv_preview_settings *settings, bool shaping);

/** These copy a list of OpenType features, such as "smcp,-liga,salt=2", and a BCP 47 language, such as "sr". Both need
 *  shaping. NULL takes one back. They fail only if memory ran out. */
FCV_API fcv_status fcv_preview_set_features(fcv_preview_settings *settings, const char *features, fcv_error *error);
FCV_API fcv_status fcv_preview_set_language(fcv_preview_settings *settings, const char *language, fcv_error *error);

/** Draws a glyph or a text once at each of `count` sizes, which are copied. A count of 0 takes that back. */
FCV_API void fcv_preview_set_waterfall(fcv_preview_settings *settings, const double *sizes, size_t count);

/** Draws a glyph or a text at `steps` evenly spaced values, from the least to the most, of the axis whose tag is
 *  `axis`. The font is back at its location afterwards. NULL takes that back. Fails only if memory ran out. */
FCV_API fcv_status fcv_preview_set_axis_steps(fcv_preview_settings *settings, const char *axis, unsigned steps,
                                              fcv_error *error);

/** These two are for fcv_preview_files(). The default of 0 jobs is all cores. */
FCV_API void fcv_preview_set_jobs(fcv_preview_settings *settings, unsigned jobs);
FCV_API void fcv_preview_set_progress(fcv_preview_settings *settings, fcv_progress_function progress, void *context);

/* Drawing. `settings` may be NULL for the defaults. The caller commits `output`; if that is NULL, the picture is only
 * laid out and checked against the limits. The caller frees the report. On failure it is NULL and `error` is filled. */

/** The picture is the glyph's box of pixels and the margin, and at least one pixel. */
FCV_API fcv_preview_report *fcv_preview_glyph(fcv_font *font, unsigned glyph, const fcv_preview_settings *settings,
                                              fcv_output *output, fcv_error *error);

/** `text` is `size` bytes of UTF-8 or UTF-16, with or without a byte-order mark, and with any kind of line ends. */
FCV_API fcv_preview_report *fcv_preview_text(fcv_font *font, const void *text, size_t size,
                                             const fcv_preview_settings *settings, fcv_output *output,
                                             fcv_error *error);

/** Fails as fcv_preview_text() would for this text in any font: it is empty, too long or in another encoding. */
FCV_API fcv_status fcv_preview_check_text(const void *text, size_t size, fcv_error *error);

/** One page with the glyphs in labelled cells, sixteen across. */
FCV_API fcv_preview_report *fcv_preview_sheet(fcv_font *font, const unsigned *glyphs, size_t count,
                                              const fcv_preview_settings *settings, fcv_output *output,
                                              fcv_error *error);

/** Writes each glyph as fcv_preview_glyph() does, to a file such as "00036-A.png" in `folder`, which must exist, or be
 *  NULL to only check. A failure leaves the files that were finished, each of them whole. */
FCV_API fcv_preview_report *fcv_preview_files(fcv_font *font, const unsigned *glyphs, size_t count,
                                              const fcv_preview_settings *settings, const char *folder,
                                              fcv_error *error);

/* Reports. What they return lives as long as they do, and is NULL past a count. */

/** All in pixels. Later versions may add members at the end. */
typedef struct fcv_drawn_glyph {
    unsigned glyph;
    int left, top;     /**< of its bitmap, from its origin rounded down and to the left, with y up as in FreeType */
    int width, height; /**< of its bitmap; 0 for an empty glyph */
    double advance;
    fcv_point origin; /**< from the top left corner of the picture, with y down */
} fcv_drawn_glyph;

FCV_API void fcv_preview_report_free(fcv_preview_report *report);

/** The size of the picture; 0 from fcv_preview_files(). */
FCV_API unsigned fcv_preview_report_width(const fcv_preview_report *report);
FCV_API unsigned fcv_preview_report_height(const fcv_preview_report *report);

/** The glyphs, line by line from the left. */
FCV_API size_t fcv_preview_report_glyph_count(const fcv_preview_report *report);
FCV_API const fcv_drawn_glyph *fcv_preview_report_glyph(const fcv_preview_report *report, size_t index);

/** The distinct characters of the text that the font lacks, in order of appearance. Stores their number in `count`. */
FCV_API const uint32_t *fcv_preview_report_missing(const fcv_preview_report *report, size_t *count);

/** Lines of English on what could not be drawn as it should. They may quote names from the font. */
FCV_API size_t fcv_preview_report_warning_count(const fcv_preview_report *report);
FCV_API const char *fcv_preview_report_warning(const fcv_preview_report *report, size_t index);

#endif
