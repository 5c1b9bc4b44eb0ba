/* Converting fonts between quadratic and cubic outlines, and between file formats. */
#ifndef FONTCURVE_CONVERT_H
#define FONTCURVE_CONVERT_H

#include <fontcurve/font.h>
#include <fontcurve/output.h>

/** TTF and TTC have quadratic outlines, OTF and OTC cubic. WOFF and WOFF2 can have either. */
typedef enum fcv_font_file_format {
    FCV_FORMAT_TTF = 1,
    FCV_FORMAT_OTF = 2,
    FCV_FORMAT_WOFF = 3,
    FCV_FORMAT_WOFF2 = 4,
    FCV_FORMAT_TTC = 5,
    FCV_FORMAT_OTC = 6
} fcv_font_file_format;

/* Settings */

/** Conversions only read it, so threads may share one. Bad values are reported by fcv_convert(). */
typedef struct fcv_converter fcv_converter;

/** NULL if memory ran out. */
FCV_API fcv_converter *fcv_converter_new(void);
FCV_API void fcv_converter_free(fcv_converter *converter);

/** The kind of outlines in a WOFF or WOFF2. The default, FCV_OUTLINES_NONE, keeps the source's. */
FCV_API void fcv_converter_set_outlines(fcv_converter *converter, fcv_outline_kind kind);

/** The largest two-sided distance between the source's contours and the written ones, in font units.
 *  The default, 0, stands for fcv_font_default_tolerance(). */
FCV_API void fcv_converter_set_tolerance(fcv_converter *converter, double tolerance);

/** Makes cubic output of few curves on integer coordinates, within the tolerance, rather than exact. */
FCV_API void fcv_converter_set_compact(fcv_converter *converter, bool compact);

/** The number of threads. The default, 0, is one for each core. The result does not depend on it. */
FCV_API void fcv_converter_set_jobs(fcv_converter *converter, unsigned jobs);

/** Writes a glyph that cannot be read as an empty one, with a warning, rather than failing. */
FCV_API void fcv_converter_set_keep_going(fcv_converter *converter, bool keep_going);

/** Leaves contours running as they do in the source, rather than as the new kind of outline expects. */
FCV_API void fcv_converter_set_keep_direction(fcv_converter *converter, bool keep_direction);

/** Leaves the glyph names out of the post table. */
FCV_API void fcv_converter_set_drop_names(fcv_converter *converter, bool drop_names);

/** The AFM from which a Type 1 or bare CFF font takes its kerning, as a file or in memory. `path` and `data` are not
 *  copied. By default, a font opened from a file takes the AFM of the same name beside it, if there is one. */
FCV_API void fcv_converter_set_afm_file(fcv_converter *converter, const char *path);
FCV_API void fcv_converter_set_afm_memory(fcv_converter *converter, const void *data, size_t size);

/** Reports the glyphs done, for each face in turn. */
FCV_API void fcv_converter_set_progress(fcv_converter *converter, fcv_progress_function progress, void *context);

/* Converting */

/** Converted faces, ready to be written. They borrow from their fonts, which must outlive them. */
typedef struct fcv_conversion fcv_conversion;

/** Converts `count` faces for `format`. `converter` may be NULL, for the defaults. Outlines that need no conversion
 *  are carried over with their hints, and outlines that faces share are converted once. A variable font stays
 *  variable unless it was moved to a location. Returns NULL and fills `error` on failure. */
FCV_API fcv_conversion *fcv_convert(const fcv_converter *converter, fcv_font *const *fonts, size_t count,
                                    fcv_font_file_format format, fcv_error *error);
FCV_API void fcv_conversion_free(fcv_conversion *conversion);

/** Writes all the faces as one file; only a TTC or OTC holds more than one. The caller commits `output`. */
FCV_API fcv_status fcv_conversion_write(const fcv_conversion *conversion, fcv_output *output, fcv_error *error);

/** Writes a file with just one of the faces. */
FCV_API fcv_status fcv_conversion_write_face(const fcv_conversion *conversion, size_t face, fcv_output *output,
                                             fcv_error *error);

/* Reports */

/** What became of one face. It and its strings belong to the conversion. */
typedef struct fcv_face_report fcv_face_report;

/** NULL past the last face. */
FCV_API const fcv_face_report *fcv_conversion_report(const fcv_conversion *conversion, size_t face);

FCV_API fcv_outline_kind fcv_face_report_outlines(const fcv_face_report *report);

/** Whether the outlines were carried over untouched. */
FCV_API bool fcv_face_report_carried(const fcv_face_report *report);

FCV_API double fcv_face_report_tolerance(const fcv_face_report *report);

/** An upper bound of the distance between any glyph as written and its source. In a variable font it holds anywhere in
 *  the design space, and may reach twice the tolerance; the second function gives it for the masters alone. */
FCV_API double fcv_face_report_deviation(const fcv_face_report *report);
FCV_API double fcv_face_report_master_deviation(const fcv_face_report *report);

/** The points of all glyphs, with components expanded. Those that TrueType implies do not count. */
FCV_API size_t fcv_face_report_points_in(const fcv_face_report *report);
FCV_API size_t fcv_face_report_points_out(const fcv_face_report *report);

/** The converted glyphs whose contours overlap. */
FCV_API size_t fcv_face_report_overlapping_glyphs(const fcv_face_report *report);

/** The tags of the tables that were left out, and the warnings, from index 0 until one is NULL. */
FCV_API const char *fcv_face_report_dropped_table(const fcv_face_report *report, size_t index);
FCV_API const char *fcv_face_report_warning(const fcv_face_report *report, size_t index);

#endif
