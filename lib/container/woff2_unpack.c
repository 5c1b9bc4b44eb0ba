/* Reading WOFF2: its records and faces, then its one stream, whose tables are rebuilt and laid out as a plain font. */
#include "container/woff2_unpack.h"

#include <string.h>

#include <fontcurve/limits.h>

#include "base/memory.h"
#include "container/directory.h"
#include "container/woff2_fields.h"
#include "container/woff2_glyf.h"
#include "sfnt/fields.h"

enum { COLLECTION_FLAVOUR = 0x74746366 };

typedef struct stored_table {
    fcv_woff2_record record;
    fcv_bytes bytes;    /* in the stream, or in `rebuilt` */
    fcv_buffer rebuilt; /* once it is, the record no longer says `transformed` */
    bool long_offsets;  /* of the loca that was rebuilt with a glyf */
    size_t offset;      /* in the plain font; 0 until it is placed */
} stored_table;

typedef struct unpack {
    stored_table *tables;
    size_t table_count;
    fcv_directory *faces; /* until a face is placed, its entries' offsets are indexes into `tables` */
    size_t face_count;
    bool is_collection;
    uint64_t stream_size, rebuilt_size;
    fcv_buffer stream;
} unpack;

static fcv_status fail_directory(fcv_error *error)
{
    return fcv_fail(error, FCV_ERROR_FORMAT, "the WOFF2 table directory is damaged");
}

static fcv_status read_records(unpack *job, fcv_reader *reader, size_t count, fcv_error *error)
{
    job->tables = fcv_allocate(count, sizeof *job->tables);
    if (!job->tables)
        return fcv_fail_memory(error);
    job->table_count = count;
    uint64_t stated_size = 0;
    for (size_t i = 0; i < count; i++) {
        job->tables[i].record = fcv_woff2_read_record(reader);
        job->stream_size += job->tables[i].record.stored_size;
        stated_size += job->tables[i].record.size;
    }
    if (reader->failed)
        return fail_directory(error);
    return fcv_check_decompressed_size(FCV_MAX(stated_size, job->stream_size), error);
}

static fcv_status read_face(const unpack *job, fcv_reader *reader, uint32_t flavour, fcv_directory *face,
                            fcv_error *error)
{
    size_t count = job->is_collection ? fcv_woff2_read_count(reader) : job->table_count;
    face->flavour = job->is_collection ? fcv_read_u32(reader) : flavour;
    if (count > FCV_MAX_TABLES)
        return fcv_fail_limit(error, "tables in a face", FCV_MAX_TABLES);
    face->entries = fcv_allocate(count, sizeof *face->entries);
    if (!face->entries)
        return fcv_fail_memory(error);
    for (; face->count < count; face->count++) {
        size_t index = job->is_collection ? fcv_woff2_read_count(reader) : face->count;
        if (index >= job->table_count || reader->failed)
            return fail_directory(error);
        face->entries[face->count].offset = index;
    }
    return FCV_OK;
}

static fcv_status read_faces(unpack *job, fcv_reader *reader, uint32_t flavour, fcv_error *error)
{
    size_t count = 1;
    job->is_collection = flavour == COLLECTION_FLAVOUR;
    if (job->is_collection) {
        fcv_reader_skip(reader, 4); /* the version */
        count = fcv_woff2_read_count(reader);
    }
    if (count > FCV_MAX_FACES)
        return fcv_fail_limit(error, "faces in a collection", FCV_MAX_FACES);
    job->faces = fcv_allocate(count, sizeof *job->faces);
    if (!job->faces)
        return fcv_fail_memory(error);
    job->face_count = count;
    fcv_status status = count ? FCV_OK : fail_directory(error);
    for (size_t i = 0; i < count && status == FCV_OK; i++)
        status = read_face(job, reader, flavour, &job->faces[i], error);
    return status;
}

static fcv_status read_stream(unpack *job, fcv_bytes packed, fcv_error *error)
{
    fcv_status status = fcv_decompress(FCV_BROTLI, packed, job->stream_size, &job->stream, error);
    fcv_reader reader = fcv_reader_at(fcv_buffer_bytes(&job->stream), 0);
    for (size_t i = 0; i < job->table_count; i++)
        job->tables[i].bytes = fcv_read_bytes(&reader, job->tables[i].record.stored_size);
    return status;
}

static stored_table *find_table(const unpack *job, const fcv_directory *face, const char *tag)
{
    for (size_t i = 0; i < face->count; i++)
        if (strcmp(job->tables[face->entries[i].offset].record.tag, tag) == 0)
            return &job->tables[face->entries[i].offset];
    return NULL;
}

static fcv_bytes table_bytes(const unpack *job, const fcv_directory *face, const char *tag)
{
    const stored_table *table = find_table(job, face, tag);
    return table ? table->bytes : (fcv_bytes){NULL, 0};
}

/* Takes over `rebuilt`. */
static void replace_table(unpack *job, stored_table *table, fcv_buffer rebuilt)
{
    fcv_buffer_release(&table->rebuilt);
    table->rebuilt = rebuilt;
    table->bytes = fcv_buffer_bytes(&rebuilt);
    table->record.transformed = false;
    job->rebuilt_size += rebuilt.size;
}

static fcv_status rebuild_glyphs(unpack *job, const fcv_directory *face, fcv_error *error)
{
    stored_table *glyf = find_table(job, face, "glyf"), *loca = find_table(job, face, "loca");
    if (!glyf || !loca || !glyf->record.transformed || !loca->record.transformed)
        return FCV_OK;
    fcv_rebuilt_glyf rebuilt = {0};
    fcv_status status = fcv_woff2_rebuild_glyf(glyf->bytes, &rebuilt, error);
    glyf->long_offsets = rebuilt.long_offsets;
    replace_table(job, glyf, rebuilt.glyf);
    replace_table(job, loca, rebuilt.loca);
    return status;
}

/* The rebuilt loca may have needed longer offsets than the encoder's did. */
static void update_head(unpack *job, const fcv_directory *face)
{
    const stored_table *glyf = find_table(job, face, "glyf");
    fcv_bytes head = table_bytes(job, face, "head");
    if (glyf && glyf->rebuilt.size && head.size >= FCV_HEAD_SIZE)
        fcv_patch_u16(&job->stream, (size_t)(head.data - job->stream.data) + FCV_HEAD_LOCA_FORMAT, glyf->long_offsets);
}

static fcv_status rebuild_metrics(unpack *job, const fcv_directory *face, fcv_error *error)
{
    stored_table *hmtx = find_table(job, face, "hmtx");
    if (!hmtx || !hmtx->record.transformed)
        return FCV_OK;
    fcv_glyf glyf = {table_bytes(job, face, "glyf"), table_bytes(job, face, "loca"),
                     fcv_u16_at(table_bytes(job, face, "head"), FCV_HEAD_LOCA_FORMAT) != 0,
                     fcv_u16_at(table_bytes(job, face, "maxp"), FCV_MAXP_GLYPH_COUNT)};
    unsigned advance_count = fcv_u16_at(table_bytes(job, face, "hhea"), FCV_HHEA_METRIC_COUNT);
    fcv_buffer rebuilt = {0};
    fcv_status status = fcv_woff2_rebuild_hmtx(hmtx->bytes, &glyf, advance_count, &rebuilt, error);
    replace_table(job, hmtx, rebuilt);
    return status;
}

static fcv_status rebuild_face(unpack *job, const fcv_directory *face, fcv_error *error)
{
    fcv_status status = rebuild_glyphs(job, face, error);
    update_head(job, face);
    if (status == FCV_OK)
        status = rebuild_metrics(job, face, error);
    return status == FCV_OK ? fcv_check_decompressed_size(job->rebuilt_size, error) : status;
}

/* Appends those of the face's tables that no earlier face has. */
static fcv_status place_face(unpack *job, fcv_directory *face, fcv_buffer *sfnt, fcv_error *error)
{
    for (size_t i = 0; i < face->count; i++) {
        fcv_directory_entry *entry = &face->entries[i];
        stored_table *table = &job->tables[entry->offset];
        if (table->record.transformed)
            return fail_directory(error);
        if (!table->offset) {
            table->offset = sfnt->size;
            fcv_write_bytes(sfnt, table->bytes.data, table->bytes.size);
            fcv_write_padding(sfnt, 4);
        }
        *entry = (fcv_directory_entry){.bytes = table->bytes, .offset = table->offset};
        memcpy(entry->tag, table->record.tag, sizeof entry->tag);
    }
    return fcv_check_decompressed_size(sfnt->size, error);
}

static fcv_status write_font(unpack *job, fcv_buffer *sfnt, fcv_error *error)
{
    size_t end = job->is_collection ? fcv_write_collection_header(sfnt, job->faces, job->face_count)
                                    : fcv_directory_size(job->faces[0].count);
    size_t start = sfnt->size;
    fcv_write_zeros(sfnt, end - start);
    fcv_status status = FCV_OK;
    for (size_t i = 0; i < job->face_count && status == FCV_OK; i++)
        status = rebuild_face(job, &job->faces[i], error);
    for (size_t i = 0; i < job->face_count && status == FCV_OK; i++)
        status = place_face(job, &job->faces[i], sfnt, error);
    if (status == FCV_OK)
        fcv_directories_fill_in(job->faces, job->face_count, sfnt, start);
    return status;
}

static void release(unpack *job)
{
    for (size_t i = 0; i < job->table_count; i++)
        fcv_buffer_release(&job->tables[i].rebuilt);
    for (size_t i = 0; i < job->face_count; i++)
        fcv_directory_release(&job->faces[i]);
    free(job->tables);
    free(job->faces);
    fcv_buffer_release(&job->stream);
}

fcv_status fcv_woff2_unpack(fcv_bytes file, const fcv_woff_header *header, fcv_buffer *sfnt, fcv_error *error)
{
    unpack job = {0};
    fcv_reader reader = fcv_reader_at(file, FCV_WOFF2_HEADER_SIZE);
    fcv_status status = read_records(&job, &reader, header->table_count, error);
    if (status == FCV_OK)
        status = read_faces(&job, &reader, header->flavour, error);
    fcv_bytes packed = fcv_read_bytes(&reader, header->stream_size);
    if (status == FCV_OK && reader.failed)
        status = fcv_fail(error, FCV_ERROR_FORMAT, "the file is cut off in the middle of its compressed data");
    if (status == FCV_OK && fcv_require_brotli(NULL) == FCV_OK) {
        status = read_stream(&job, packed, error);
        if (status == FCV_OK)
            status = write_font(&job, sfnt, error);
    }
    release(&job);
    return status;
}
