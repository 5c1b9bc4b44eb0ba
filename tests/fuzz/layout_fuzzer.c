/* Instances the tables of a plain font file and resolves their contour points. No outline is read, so that the time
 * goes to the layout tables and names. */
#include <string.h>

#include "fuzz/fuzz.h"
#include "sfnt/instance.h"
#include "sfnt/name.h"
#include "sfnt/point_references.h"

static fcv_status find_point(void *context, unsigned glyph, unsigned point, fcv_point *place, fcv_error *error)
{
    (void)context;
    *place = (fcv_point){(double)glyph - point, 0};
    return point < 1000 ? FCV_OK : fcv_fail(error, FCV_ERROR_NOT_FOUND, "no such point");
}

static void read_tables(fcv_bytes file, fcv_tables *tables)
{
    for (size_t i = 0; i < fcv_u16_at(file, 4) % 64u; i++) {
        fcv_bytes record = fcv_bytes_part(file, 12 + 16 * i, 16);
        fcv_bytes table = fcv_bytes_part(file, fcv_u32_at(record, 8), fcv_u32_at(record, 12));
        if (record.size && fcv_tables_borrow(tables, (const char *)record.data, table, NULL) != FCV_OK)
            abort();
    }
}

static void check_instance(const fcv_tables *tables)
{
    fcv_buffer name = {0};
    if (fcv_tables_has(tables, "fvar") || !fcv_name_text(fcv_tables_get(tables, "name"), FCV_NAME_POSTSCRIPT, &name))
        abort();
    if (name.size > 63 || strpbrk(fcv_buffer_string(&name), " [](){}<>/%"))
        abort();
    fcv_buffer_release(&name);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const double values[][3] = {{900, 75, 0}, {550.5, 90, -12}};
    static const double normalized[][3] = {{1, -1, 0}, {0.3, -0.4, -1}};
    for (size_t round = 0; round <= 2; round++) {
        fcv_tables tables = {0};
        fcv_notes notes = {0};
        fcv_error error = {0};
        read_tables((fcv_bytes){data, size}, &tables);
        fcv_status status = FCV_OK;
        if (round < 2)
            status = fcv_instance_tables(&tables, &(fcv_instance){3, values[round], normalized[round], NULL}, &notes,
                                         &error);
        if (round < 2 && status == FCV_OK)
            check_instance(&tables);
        if (status != FCV_OK && (error.status != status || !error.message[0]))
            abort();
        /* No damage to a table may stop this step. */
        if (status == FCV_OK &&
            fcv_resolve_point_references(&tables, &(fcv_point_finder){find_point, NULL}, &notes, NULL) != FCV_OK)
            abort();
        fcv_notes_release(&notes);
        fcv_tables_release(&tables);
    }
    return 0;
}
