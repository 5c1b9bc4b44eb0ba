/* What every part of the library shares: errors, plane geometry and progress reports. */
#ifndef FONTCURVE_COMMON_H
#define FONTCURVE_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __GNUC__
#define FCV_VISIBLE __attribute__((visibility("default")))
#else
#define FCV_VISIBLE
#endif

#ifdef __cplusplus
#define FCV_API extern "C" FCV_VISIBLE
#else
#define FCV_API FCV_VISIBLE
#endif

/** Later versions may add kinds of failure: treat anything but FCV_OK as one. */
typedef enum fcv_status {
    FCV_OK = 0,
    FCV_ERROR_MEMORY = 1,      /**< an allocation failed */
    FCV_ERROR_ARGUMENT = 2,    /**< a value from the caller makes no sense */
    FCV_ERROR_IO = 3,          /**< a file could not be read or written */
    FCV_ERROR_FORMAT = 4,      /**< the input is damaged, or not what it should be */
    FCV_ERROR_UNSUPPORTED = 5, /**< the input is sound, but this version or build cannot do that with it */
    FCV_ERROR_NOT_FOUND = 6,   /**< the font has no such glyph, face, axis or instance */
    FCV_ERROR_TOLERANCE = 7,   /**< the tolerance cannot be met */
    FCV_ERROR_LIMIT = 8        /**< past a limit of <fontcurve/limits.h>, or of the output format */
} fcv_status;

/** Filled by a call that fails. Every call accepts NULL instead. */
typedef struct fcv_error {
    fcv_status status;
    /** The cause, in one line of English. It leaves out the file's name, which the caller knows. It may quote names
     *  from a font, so escape it before showing it in a terminal or a page. */
    char message[1024];
} fcv_error;

typedef struct fcv_point {
    double x, y;
} fcv_point;

typedef struct fcv_box {
    double x_min, y_min, x_max, y_max;
} fcv_box;

/** The affine map (x, y) -> (xx x + xy y + dx, yx x + yy y + dy), in the order of a PostScript matrix. */
typedef struct fcv_transform {
    double xx, yx, xy, yy, dx, dy;
} fcv_transform;

/** Told from time to time, on the thread that started the work, that `done` of `total` steps are finished. */
typedef void (*fcv_progress_function)(void *context, size_t done, size_t total);

/** The number of threads that a setting of `jobs` stands for: at most FCV_MAX_JOBS, and for 0 one for each core. */
FCV_API unsigned fcv_thread_count(unsigned jobs);

/** The library's version, as in "1.0.0". The string is static. */
FCV_API const char *fcv_version(void);

#endif
