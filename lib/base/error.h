/* Filling an fcv_error. Numbers with a fraction go through fcv_number(), never %f, which follows the locale. */
#ifndef FCV_BASE_ERROR_H
#define FCV_BASE_ERROR_H

#include <fontcurve/common.h>

#define FCV_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

void fcv_error_set(fcv_error *error, fcv_status status, const char *format, ...) FCV_PRINTF(3);

/* Fills `error` and yields `status`. As a macro, it shows compilers and analyzers that the result is a failure. */
#define fcv_fail(error, status, ...) (fcv_error_set(error, status, __VA_ARGS__), (fcv_status)(status))

static inline fcv_status fcv_fail_memory(fcv_error *error)
{
    return fcv_fail(error, FCV_ERROR_MEMORY, "out of memory");
}

/* Fails for passing a limit of <fontcurve/limits.h>. `what` is a plural such as "points in a glyph". */
#define fcv_fail_limit(error, what, limit)                                                                             \
    fcv_fail(error, FCV_ERROR_LIMIT, "past the limit of %lu %s (%s)", (unsigned long)(limit), what, #limit)

/* Puts context, and ": ", before the message. */
void fcv_error_prefix(fcv_error *error, const char *format, ...) FCV_PRINTF(2);

/* Adds to the end of the message. */
void fcv_error_append(fcv_error *error, const char *format, ...) FCV_PRINTF(2);

/* Fails with FCV_ERROR_IO, `what` and the system's text for `code`, an errno value. */
fcv_status fcv_fail_system(fcv_error *error, const char *what, int code);

#endif
