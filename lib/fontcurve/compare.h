/* How far two fonts differ, glyph by glyph. Wherever there are two of something, [0] is of the first font and [1] of
 * the second. Lengths are in the first font's units, to which the second is scaled. */
#ifndef FONTCURVE_COMPARE_H
#define FONTCURVE_COMPARE_H

#include <fontcurve/font.h>
#include <fontcurve/image.h>
#include <fontcurve/output.h>

/* Options */

typedef struct fcv_compare_options fcv_compare_options;

/** How glyphs are paired. */
typedef enum fcv_match {
    FCV_MATCH_AUTOMATIC = 0, /**< the first of the others that the fonts' names and character maps bear out */
    FCV_MATCH_ID = 1,
    FCV_MATCH_NAME = 2,
    FCV_MATCH_UNICODE = 3 /**< leaves out the glyphs that have no character */
} fcv_match;

/** What a deviation is the distance between. */
typedef enum fcv_compare_by {
    FCV_COMPARE_BY_CURVES = 0, /**< all contours */
    FCV_COMPARE_BY_FILL = 1    /**< the boundaries of the filled shapes, so that merging overlaps changes nothing */
} fcv_compare_by;

/** The defaults: every glyph, by its curves, at the first font's default tolerance, on all cores.
 *  NULL if memory ran out. A value that makes no sense fails in fcv_compare(). */
FCV_API fcv_compare_options *fcv_compare_options_new(void);
FCV_API void fcv_compare_options_free(fcv_compare_options *options);

FCV_API void fcv_compare_options_set_tolerance(fcv_compare_options *options, double tolerance);
FCV_API void fcv_compare_options_set_match(fcv_compare_options *options, fcv_match match);
FCV_API void fcv_compare_options_set_by(fcv_compare_options *options, fcv_compare_by by);
/** The number of threads, or 0 for one on each core. It has no effect on the result. */
FCV_API void fcv_compare_options_set_jobs(fcv_compare_options *options, unsigned jobs);
FCV_API void fcv_compare_options_set_progress(fcv_compare_options *options, fcv_progress_function progress,
                                              void *context);

/** Once this is called, only the glyphs so selected are compared. `glyph` is an id in the first font.
 *  If memory runs out, fcv_compare() fails. */
FCV_API void fcv_compare_options_select_glyph(fcv_compare_options *options, unsigned glyph);

/* Comparing */

/** Owns whatever its functions return. Use it from one thread at a time, as it uses the fonts. */
typedef struct fcv_comparison fcv_comparison;

/** Compares two fonts where they stand. Two variable fonts, neither of them moved, are compared at their default,
 *  masters, named instances and points between. The fonts must outlive the result, and not be moved while it lives.
 *  `options` may be NULL. Returns NULL and fills `error` on failure; a difference is not one. */
FCV_API fcv_comparison *fcv_compare(fcv_font *first, fcv_font *second, const fcv_compare_options *options,
                                    fcv_error *error);
FCV_API void fcv_comparison_free(fcv_comparison *comparison);

/** What can change in a glyph. The first four make the fonts differ; the rest are only reported. */
typedef enum fcv_change {
    FCV_CHANGE_OUTLINE = 1,    /**< the deviation is over the tolerance */
    FCV_CHANGE_ADVANCE = 2,    /**< by more than rounding to whole units explains */
    FCV_CHANGE_FILL = 4,       /**< the curves agree but the ink does not, as when a counter is turned around */
    FCV_CHANGE_EMPTY = 8,      /**< one glyph is blank; the deviation is then the diagonal of the other's bounds */
    FCV_CHANGE_BOUNDS = 16,    /**< a side moved by more than the tolerance */
    FCV_CHANGE_CONTOURS = 32,  /**< their number */
    FCV_CHANGE_DIRECTION = 64, /**< of some contour, other than as the two formats' conventions ask */
    FCV_CHANGE_KINKS = 128     /**< a join of under 1 degree became one of over 3 */
} fcv_change;

/** One word for a change, such as "advance"; NULL for any other value. The string is static. */
FCV_API const char *fcv_change_name(unsigned change);

/** Later versions may add members at the end. Names come from the fonts: escape them before showing them. */
typedef struct fcv_glyph_comparison {
    unsigned glyph[2];
    const char *name[2];
    bool differs;
    unsigned changes;     /**< a set of fcv_change */
    double deviation;     /**< the two-sided Hausdorff distance, to within 0.01 */
    fcv_point at[2];      /**< the two points that are this far apart */
    const char *location; /**< where in two variable fonts, as in "wght=700"; otherwise NULL */
    double area;          /**< filled by one glyph and not the other */
    double advance[2];    /**< in variable fonts, where they differ most; the rest is as at `location` */
    fcv_box bounds[2];
    size_t contours[2];
    size_t points[2]; /**< on and off the curve, with components expanded and implied points left out */
    size_t kinks;
} fcv_glyph_comparison;

/** The pairs of glyphs, the largest deviation first. NULL past the last. */
FCV_API const fcv_glyph_comparison *fcv_comparison_glyph(const fcv_comparison *comparison, size_t rank);

/** Later versions may add members at the end. */
typedef struct fcv_comparison_summary {
    bool differs; /**< some pair differs, or a glyph is in only one font */
    fcv_match match;
    fcv_compare_by by;
    double tolerance;
    double tolerance_between_masters; /**< twice the tolerance: what converting a variable font promises there */
    size_t locations;                 /**< 1, unless the fonts are compared as variable fonts */
    size_t glyphs_compared;
    size_t glyphs_unpaired[2];
    double max_deviation, median_deviation;
    size_t points[2];
    size_t kinks;
} fcv_comparison_summary;

FCV_API const fcv_comparison_summary *fcv_comparison_get_summary(const fcv_comparison *comparison);

/** How many pairs have this change. */
FCV_API size_t fcv_comparison_count(const fcv_comparison *comparison, fcv_change change);

/** The ids of the glyphs that only font `side`, 0 or 1, has. The summary says how many. */
FCV_API const unsigned *fcv_comparison_unpaired(const fcv_comparison *comparison, int side);

/** The spread of the deviations. Bin `index` has `*count` of them, above those of the bin before and at most `*limit`,
 *  which is infinite for the last. Returns false past the last. */
FCV_API bool fcv_comparison_bin(const fcv_comparison *comparison, size_t index, double *limit, size_t *count);

/** What the comparison left out or adjusted, a line each. NULL past the last. */
FCV_API const char *fcv_comparison_warning(const fcv_comparison *comparison, size_t index);

/* Showing. These write the `count` worst pairs, those that differ first, and do not commit `output`. */

/** One self-contained page. The titles name the fonts, and may be NULL. */
FCV_API fcv_status fcv_comparison_write_html(fcv_comparison *comparison, const char *first_title,
                                             const char *second_title, size_t count, fcv_output *output,
                                             fcv_error *error);

/** Each pair's outlines, one over the other, beside a magnified view of the worst spot. */
FCV_API fcv_status fcv_comparison_write_image(fcv_comparison *comparison, size_t count, fcv_image_format format,
                                              fcv_output *output, fcv_error *error);

#endif
