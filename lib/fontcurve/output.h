/* Where fonts, pictures and reports are written: a file, a stream or memory. */
#ifndef FONTCURVE_OUTPUT_H
#define FONTCURVE_OUTPUT_H

#include <stdio.h>

#include <fontcurve/common.h>

/** Make one, pass it to a function that writes, then commit it and free it. */
typedef struct fcv_output fcv_output;

/** An output that replaces the file at `path`, in one step, when it is committed; until then the old file stands.
 *  As with cp, a symbolic link is followed, an old file's permissions are kept, and a device or pipe is written
 *  directly. Returns NULL and fills `error` on failure. */
FCV_API fcv_output *fcv_output_new_file(const char *path, fcv_error *error);

/** An output to `stream`, which stays open and must outlive the result. Returns NULL and fills `error` on failure. */
FCV_API fcv_output *fcv_output_new_stream(FILE *stream, fcv_error *error);

/** An output that collects its bytes for fcv_output_data(). Returns NULL and fills `error` on failure. */
FCV_API fcv_output *fcv_output_new_memory(fcv_error *error);

/** Appends bytes. After a failure, further writes and the commit fail too. */
FCV_API fcv_status fcv_output_write(fcv_output *output, const void *data, size_t size, fcv_error *error);

/** Finishes the output: a file takes its name and a stream is flushed. Call it once. */
FCV_API fcv_status fcv_output_commit(fcv_output *output, fcv_error *error);

/** The bytes of a memory output, valid until it is written to or freed. Other outputs give NULL, but the size all the
 * same. */
FCV_API const void *fcv_output_data(const fcv_output *output, size_t *size);

/** Frees the output. A file that was not committed leaves no trace. */
FCV_API void fcv_output_free(fcv_output *output);

#endif
