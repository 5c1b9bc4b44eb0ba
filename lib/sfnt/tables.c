#include "sfnt/tables.h"

#include <string.h>

#include "base/memory.h"

/* Where the table is, or would go. */
static size_t position(const fcv_tables *tables, const char *tag)
{
    size_t low = 0, high = tables->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (memcmp(tables->items[middle].tag, tag, 4) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static fcv_table *find(const fcv_tables *tables, const char *tag)
{
    size_t index = position(tables, tag);
    return index < tables->count && memcmp(tables->items[index].tag, tag, 4) == 0 ? &tables->items[index] : NULL;
}

fcv_bytes fcv_tables_get(const fcv_tables *tables, const char *tag)
{
    const fcv_table *table = find(tables, tag);
    return table ? table->bytes : (fcv_bytes){NULL, 0};
}

bool fcv_tables_has(const fcv_tables *tables, const char *tag)
{
    return find(tables, tag) != NULL;
}

static fcv_status put(fcv_tables *tables, const char *tag, fcv_bytes bytes, fcv_buffer owned, fcv_error *error)
{
    fcv_table table = {.bytes = bytes, .owned = owned};
    memcpy(table.tag, tag, 4);
    if (owned.failed || !FCV_RESERVE(tables->items, tables->capacity, tables->count + 1)) {
        fcv_buffer_release(&owned);
        return fcv_fail_memory(error);
    }
    fcv_tables_remove(tables, table.tag);
    size_t index = position(tables, table.tag);
    memmove(tables->items + index + 1, tables->items + index, (tables->count++ - index) * sizeof table);
    tables->items[index] = table;
    return FCV_OK;
}

fcv_status fcv_tables_borrow(fcv_tables *tables, const char *tag, fcv_bytes bytes, fcv_error *error)
{
    return put(tables, tag, bytes, (fcv_buffer){0}, error);
}

fcv_status fcv_tables_borrow_all(fcv_tables *tables, const fcv_tables *source, fcv_error *error)
{
    fcv_status status = FCV_OK;
    for (size_t i = 0; i < source->count && status == FCV_OK; i++)
        status = fcv_tables_borrow(tables, source->items[i].tag, source->items[i].bytes, error);
    return status;
}

fcv_status fcv_tables_take(fcv_tables *tables, const char *tag, fcv_buffer *buffer, fcv_error *error)
{
    fcv_buffer owned = *buffer;
    *buffer = (fcv_buffer){0};
    return put(tables, tag, fcv_buffer_bytes(&owned), owned, error);
}

void fcv_tables_copy(const fcv_tables *tables, const char *tag, fcv_buffer *patch)
{
    fcv_bytes bytes = fcv_tables_get(tables, tag);
    fcv_write_bytes(patch, bytes.data, bytes.size);
}

fcv_status fcv_tables_set_field(fcv_tables *tables, const char *tag, size_t offset, size_t size, uint32_t value,
                                fcv_error *error)
{
    if (fcv_tables_get(tables, tag).size < offset + size)
        return FCV_OK;
    fcv_buffer patch = {0};
    fcv_tables_copy(tables, tag, &patch);
    if (!patch.failed)
        fcv_store(patch.data + offset, value, size);
    return fcv_tables_take(tables, tag, &patch, error);
}

bool fcv_tables_remove(fcv_tables *tables, const char *tag)
{
    fcv_table *table = find(tables, tag);
    if (!table)
        return false;
    fcv_buffer_release(&table->owned);
    tables->count--;
    memmove(table, table + 1, (size_t)(tables->items + tables->count - table) * sizeof *table);
    return true;
}

void fcv_tables_release(fcv_tables *tables)
{
    for (size_t i = 0; i < tables->count; i++)
        fcv_buffer_release(&tables->items[i].owned);
    free(tables->items);
    *tables = (fcv_tables){0};
}

void fcv_write_search_fields(fcv_buffer *buffer, size_t count, size_t size)
{
    unsigned exponent = 0;
    while ((size_t)2 << exponent <= count)
        exponent++;
    size_t range = count ? size << exponent : 0;
    fcv_write_u16(buffer, range);
    fcv_write_u16(buffer, exponent);
    fcv_write_u16(buffer, count * size - range);
}
