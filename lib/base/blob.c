#include "base/blob.h"

#include <errno.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <fontcurve/limits.h>

#include "base/memory.h"

enum { CHUNK_BYTES = 1 << 16 };

fcv_blob *fcv_blob_borrow(const void *data, size_t size, fcv_error *error)
{
    if (size > FCV_MAX_FILE_BYTES) {
        (void)fcv_fail_limit(error, "bytes in a file", FCV_MAX_FILE_BYTES);
        return NULL;
    }
    fcv_blob *blob = fcv_allocate(1, sizeof *blob);
    if (!blob) {
        fcv_fail_memory(error);
        return NULL;
    }
    blob->bytes = (fcv_bytes){data, size};
    atomic_init(&blob->references, 1);
    return blob;
}

fcv_blob *fcv_blob_take(fcv_buffer *buffer, fcv_error *error)
{
    bool whole = fcv_buffer_status(buffer, error) == FCV_OK;
    fcv_blob *blob = whole ? fcv_blob_borrow(buffer->data, buffer->size, error) : NULL;
    if (blob) {
        blob->allocated = buffer->data;
        buffer->data = NULL;
    }
    fcv_buffer_release(buffer);
    return blob;
}

fcv_blob *fcv_blob_from_stream(FILE *stream, fcv_error *error)
{
    fcv_buffer buffer = {0};
    size_t got = CHUNK_BYTES;
    while (got == CHUNK_BYTES && buffer.size <= FCV_MAX_FILE_BYTES && fcv_buffer_reserve(&buffer, CHUNK_BYTES)) {
        got = fread(buffer.data + buffer.size, 1, CHUNK_BYTES, stream);
        buffer.size += got;
    }
    if (!ferror(stream))
        return fcv_blob_take(&buffer, error);
    fcv_fail_system(error, "cannot read", errno);
    fcv_buffer_release(&buffer);
    return NULL;
}

/* Mapping spares a large font from being read whole for the sake of one glyph. */
static fcv_blob *map_or_read(FILE *file, fcv_error *error)
{
    struct stat facts;
    if (fstat(fileno(file), &facts) != 0 || !S_ISREG(facts.st_mode) || facts.st_size == 0)
        return fcv_blob_from_stream(file, error);
    fcv_blob *blob = fcv_blob_borrow(NULL, (size_t)FCV_MIN(facts.st_size, FCV_MAX_FILE_BYTES + 1), error);
    if (!blob)
        return NULL;
    void *mapped = mmap(NULL, blob->bytes.size, PROT_READ, MAP_PRIVATE, fileno(file), 0);
    if (mapped == MAP_FAILED) {
        free(blob);
        return fcv_blob_from_stream(file, error);
    }
    blob->bytes.data = blob->mapped = mapped;
    return blob;
}

fcv_blob *fcv_blob_from_file(const char *path, fcv_error *error)
{
    FILE *file = fopen(path, "rbe");
    if (!file) {
        fcv_fail_system(error, "cannot open", errno);
        return NULL;
    }
    fcv_blob *blob = map_or_read(file, error);
    (void)fclose(file);
    return blob;
}

fcv_blob *fcv_blob_share(fcv_blob *blob)
{
    atomic_fetch_add(&blob->references, 1);
    return blob;
}

void fcv_blob_free(fcv_blob *blob)
{
    if (!blob || atomic_fetch_sub(&blob->references, 1) > 1)
        return;
    if (blob->mapped)
        munmap(blob->mapped, blob->bytes.size);
    free(blob->allocated);
    free(blob);
}
