/* Writing WOFF2. */
#include "container/woff.h"

#include <string.h>

#include "base/memory.h"
#include "container/directory.h"
#include "container/woff2_fields.h"
#include "container/woff2_glyf.h"
#include "container/woff_frame.h"
#include "sfnt/fields.h"

/* The bit of head's flags which says that the font has been through a lossless transform. */
enum { HEAD_TRANSFORMED = 1 << 11 };

typedef struct woff2_job {
    fcv_tables decoded;     /* the font as a decoder will rebuild it, of which sizes and checksums are stated */
    fcv_buffer transformed; /* glyf and loca; empty if they are stored as they are */
    bool long_offsets;
} woff2_job;

fcv_status fcv_woff2_available(fcv_error *error)
{
    return fcv_require_brotli(error);
}

static bool has_plain_glyf(const fcv_tables *tables)
{
    fcv_bytes head = fcv_tables_get(tables, "head");
    return fcv_tables_has(tables, "glyf") && fcv_glyf_open(tables).glyph_count && head.size >= FCV_HEAD_SIZE &&
           fcv_u16_at(head, FCV_HEAD_GLYPH_FORMAT) == 0;
}

static fcv_status transform_glyphs(woff2_job *job, fcv_error *error)
{
    fcv_glyf glyf = fcv_glyf_open(&job->decoded);
    fcv_rebuilt_glyf rebuilt = {0};
    fcv_status status = fcv_woff2_transform_glyf(&glyf, &job->transformed, NULL);
    if (status == FCV_OK)
        status = fcv_woff2_rebuild_glyf(fcv_buffer_bytes(&job->transformed), &rebuilt, NULL);
    if (status == FCV_OK)
        status = fcv_tables_take(&job->decoded, "glyf", &rebuilt.glyf, NULL);
    if (status == FCV_OK)
        status = fcv_tables_take(&job->decoded, "loca", &rebuilt.loca, NULL);
    job->long_offsets = rebuilt.long_offsets;
    fcv_patch_u16(&job->transformed, FCV_WOFF2_INDEX_FORMAT_FIELD, rebuilt.long_offsets);
    fcv_buffer_release(&rebuilt.glyf);
    fcv_buffer_release(&rebuilt.loca);
    if (status != FCV_OK)
        fcv_buffer_release(&job->transformed);
    return status == FCV_ERROR_MEMORY ? fcv_fail_memory(error) : FCV_OK;
}

static fcv_status update_head(woff2_job *job, fcv_error *error)
{
    fcv_buffer head = {0};
    fcv_tables_copy(&job->decoded, "head", &head);
    fcv_patch_u16(&head, FCV_HEAD_FLAGS,
                  fcv_u16_at(fcv_buffer_bytes(&head), FCV_HEAD_FLAGS) | (unsigned)HEAD_TRANSFORMED);
    if (job->transformed.size)
        fcv_patch_u16(&head, FCV_HEAD_LOCA_FORMAT, job->long_offsets);
    return fcv_tables_take(&job->decoded, "head", &head, error);
}

/* This is the order of the reference encoder, and in collections the only one allowed. */
static void put_loca_after_glyf(fcv_directory *directory)
{
    fcv_directory_entry *entries = directory->entries;
    for (size_t i = directory->count; i-- > 1;) {
        if (strcmp(entries[i].tag, "loca") == 0 && strcmp(entries[i - 1].tag, "glyf") > 0) {
            fcv_directory_entry loca = entries[i];
            entries[i] = entries[i - 1];
            entries[i - 1] = loca;
        }
    }
}

static void add_table(const woff2_job *job, const fcv_directory_entry *entry, fcv_buffer *records, fcv_buffer *stream)
{
    bool glyf = strcmp(entry->tag, "glyf") == 0, loca = strcmp(entry->tag, "loca") == 0;
    fcv_woff2_record record = {.transformed = job->transformed.size && (glyf || loca), .size = entry->bytes.size};
    fcv_bytes stored = entry->bytes;
    if (record.transformed)
        stored = glyf ? fcv_buffer_bytes(&job->transformed) : (fcv_bytes){NULL, 0};
    memcpy(record.tag, entry->tag, sizeof record.tag);
    record.stored_size = stored.size;
    fcv_woff2_write_record(records, &record);
    fcv_write_bytes(stream, stored.data, stored.size);
}

static fcv_status write_file(const woff2_job *job, const fcv_directory *directory, const fcv_woff_extras *extras,
                             fcv_output *output, fcv_error *error)
{
    fcv_buffer font = {0}, stream = {0};
    for (size_t i = 0; i < directory->count; i++)
        add_table(job, &directory->entries[i], &font, &stream);
    size_t records_size = font.size;
    fcv_status status = fcv_buffer_status(&stream, error);
    if (status == FCV_OK)
        status = fcv_compress(FCV_BROTLI, fcv_buffer_bytes(&stream), false, &font, error);
    /* The font's size is only a hint to decoders, but FreeType refuses a stream that is longer. */
    fcv_woff_header header = {FCV_BROTLI, directory->flavour, directory->count,
                              FCV_MAX(directory->file_size, stream.size), font.size - records_size};
    if (status == FCV_OK)
        status = fcv_woff_write_frame(&header, &font, extras, output, error);
    fcv_buffer_release(&stream);
    fcv_buffer_release(&font);
    return status;
}

fcv_status fcv_woff2_write(const fcv_tables *tables, const fcv_woff_extras *extras, fcv_output *output,
                           fcv_error *error)
{
    woff2_job job = {0};
    fcv_directory directory = {0};
    fcv_status status = fcv_woff2_available(error);
    if (status == FCV_OK)
        status = fcv_tables_borrow_all(&job.decoded, tables, error);
    if (status == FCV_OK && has_plain_glyf(tables))
        status = transform_glyphs(&job, error);
    if (status == FCV_OK && fcv_tables_has(tables, "head"))
        status = update_head(&job, error);
    if (status == FCV_OK)
        status = fcv_directory_init(&directory, &job.decoded, error);
    put_loca_after_glyf(&directory);
    if (status == FCV_OK)
        status = fcv_directory_lay_out(&directory, error);
    if (status == FCV_OK)
        status = write_file(&job, &directory, extras, output, error);
    fcv_directory_release(&directory);
    fcv_tables_release(&job.decoded);
    fcv_buffer_release(&job.transformed);
    return status;
}
