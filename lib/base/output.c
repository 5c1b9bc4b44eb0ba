#include <fontcurve/output.h>

#include <errno.h>

#include "base/atomic_file.h"
#include "base/buffer.h"
#include "base/memory.h"

struct fcv_output {
    FILE *stream; /* NULL for memory */
    fcv_atomic_file file;
    fcv_buffer memory;
    size_t size;
    fcv_error failure; /* why nothing more can be written */
};

fcv_output *fcv_output_new_memory(fcv_error *error)
{
    fcv_output *output = fcv_allocate(1, sizeof *output);
    if (!output)
        fcv_fail_memory(error);
    return output;
}

fcv_output *fcv_output_new_stream(FILE *stream, fcv_error *error)
{
    fcv_output *output = fcv_output_new_memory(error);
    if (output)
        output->stream = stream;
    return output;
}

fcv_output *fcv_output_new_file(const char *path, fcv_error *error)
{
    fcv_output *output = fcv_output_new_memory(error);
    if (!output || fcv_atomic_file_open(&output->file, path, error) != FCV_OK) {
        fcv_output_free(output);
        return NULL;
    }
    output->stream = output->file.stream;
    return output;
}

static fcv_status report(const fcv_output *output, fcv_error *error)
{
    if (output->failure.status != FCV_OK && error)
        *error = output->failure;
    return output->failure.status;
}

fcv_status fcv_output_write(fcv_output *output, const void *data, size_t size, fcv_error *error)
{
    if (output->failure.status != FCV_OK || size == 0)
        return report(output, error);
    output->size += size;
    if (!output->stream) {
        fcv_write_bytes(&output->memory, data, size);
        fcv_buffer_status(&output->memory, &output->failure);
    } else if (fwrite(data, 1, size, output->stream) != size) {
        fcv_fail_system(&output->failure, "cannot write", errno);
    }
    return report(output, error);
}

fcv_status fcv_output_commit(fcv_output *output, fcv_error *error)
{
    if (output->failure.status != FCV_OK)
        return report(output, error);
    if (output->file.stream)
        fcv_atomic_file_commit(&output->file, &output->failure);
    else if (output->stream && fflush(output->stream) != 0)
        fcv_fail_system(&output->failure, "cannot write", errno);
    if (report(output, error) != FCV_OK)
        return output->failure.status;
    fcv_error_set(&output->failure, FCV_ERROR_ARGUMENT, "the output is already committed");
    return FCV_OK;
}

const void *fcv_output_data(const fcv_output *output, size_t *size)
{
    *size = output->stream ? output->size : output->memory.size;
    return output->memory.data;
}

void fcv_output_free(fcv_output *output)
{
    if (!output)
        return;
    fcv_atomic_file_close(&output->file);
    fcv_buffer_release(&output->memory);
    free(output);
}
