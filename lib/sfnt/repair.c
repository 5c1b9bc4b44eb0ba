#include "sfnt/repair.h"

#include <string.h>

#include "base/memory.h"
#include "sfnt/fields.h"
#include "sfnt/made_tables.h"

typedef struct repair {
    fcv_tables *tables;
    fcv_notes *notes;
    bool failed;
} repair;

static void set_field(repair *job, const char *tag, size_t offset, size_t size, uint32_t value, const char *name)
{
    fcv_reader field = fcv_reader_at(fcv_tables_get(job->tables, tag), offset);
    if (fcv_read_unsigned(&field, size) == value || field.failed)
        return;
    job->failed = fcv_tables_set_field(job->tables, tag, offset, size, value, NULL) != FCV_OK || job->failed;
    fcv_note(job->notes, "repaired the %s of the %s table", name, tag);
}

static void drop_empty_tables(repair *job)
{
    static const uint8_t zero;
    for (size_t i = job->tables->count; i-- > 0;) {
        fcv_table table = job->tables->items[i];
        if (table.bytes.size)
            continue;
        if (strcmp(table.tag, "glyf") == 0) {
            job->failed = fcv_tables_borrow(job->tables, "glyf", (fcv_bytes){&zero, 1}, NULL) != FCV_OK || job->failed;
        } else {
            fcv_note(job->notes, "dropped the %s table, which is empty", table.tag);
            fcv_tables_remove(job->tables, table.tag);
        }
    }
}

/* Readers take what is missing at the end of the table for zeros. */
static void repair_metrics(repair *job, const char *header, const char *tag)
{
    size_t glyphs = fcv_u16_at(fcv_tables_get(job->tables, "maxp"), FCV_MAXP_GLYPH_COUNT);
    size_t advances = fcv_u16_at(fcv_tables_get(job->tables, header), FCV_HHEA_METRIC_COUNT);
    size_t size = fcv_tables_get(job->tables, tag).size;
    if (!size || !advances || !glyphs)
        return;
    advances = FCV_MIN(advances, glyphs);
    set_field(job, header, FCV_HHEA_METRIC_COUNT, 2, (uint32_t)advances, "count of metrics");
    if (size >= 2 * (advances + glyphs))
        return;
    fcv_buffer table = {0};
    fcv_tables_copy(job->tables, tag, &table);
    fcv_write_zeros(&table, 2 * (advances + glyphs) - size);
    job->failed = fcv_tables_take(job->tables, tag, &table, NULL) != FCV_OK || job->failed;
    fcv_note(job->notes, "filled up the %s table, which was too short", tag);
}

/* The version must not promise more fields than the table has. */
static void repair_os2(repair *job)
{
    static const size_t sizes[] = {FCV_OS2_SHORTEST, 86, 96, 96, 96, 100};
    fcv_bytes os2 = fcv_tables_get(job->tables, "OS/2");
    uint32_t version = FCV_MIN(fcv_u16_at(os2, 0), (uint32_t)FCV_COUNT(sizes) - 1);
    while (version && os2.size < sizes[version])
        version--;
    set_field(job, "OS/2", 0, 2, version, "version");
}

fcv_status fcv_repair_tables(fcv_tables *tables, fcv_notes *notes, fcv_error *error)
{
    enum { HEAD_MAGIC_FIELD = 12, HHEA_METRIC_FORMAT = 32 };
    repair job = {tables, notes, false};
    drop_empty_tables(&job);
    set_field(&job, "head", 0, 2, 1, "version");
    set_field(&job, "head", HEAD_MAGIC_FIELD, 4, FCV_HEAD_MAGIC, "magic number");
    set_field(&job, "hhea", 0, 2, 1, "version");
    set_field(&job, "hhea", HHEA_METRIC_FORMAT, 2, 0, "metric format");
    repair_metrics(&job, "hhea", "hmtx");
    repair_metrics(&job, "vhea", "vmtx");
    repair_os2(&job);
    return job.failed ? fcv_fail_memory(error) : FCV_OK;
}
