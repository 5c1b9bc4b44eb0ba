#include "postscript/cff_index.h"

#include "base/memory.h"

static size_t count_size(int version)
{
    return version == 1 ? 2 : 4;
}

/* Offsets count from 1, so a damaged one of 0 wraps around and lies past any end. */
static size_t offset_at(const fcv_cff_index *index, size_t item)
{
    fcv_reader reader = fcv_reader_at(index->offsets, item * index->offset_size);
    return (size_t)fcv_read_unsigned(&reader, index->offset_size) - 1;
}

fcv_cff_index fcv_read_cff_index(fcv_reader *reader, int version)
{
    fcv_cff_index index = {.count = fcv_read_unsigned(reader, count_size(version))};
    if (!index.count)
        return index;
    index.offset_size = fcv_read_u8(reader);
    reader->failed |= index.offset_size < 1 || index.offset_size > 4 || index.count > fcv_reader_remaining(reader);
    index.offsets = fcv_read_bytes(reader, (index.count + 1) * index.offset_size);
    index.data = fcv_read_bytes(reader, offset_at(&index, index.count));
    return reader->failed ? (fcv_cff_index){0} : index;
}

fcv_bytes fcv_cff_index_item(const fcv_cff_index *index, size_t item)
{
    if (item >= index->count)
        return (fcv_bytes){NULL, 0};
    size_t start = offset_at(index, item);
    return fcv_bytes_part(index->data, start, offset_at(index, item + 1) - start);
}

void fcv_cff_items_end(fcv_cff_items *items)
{
    if (FCV_RESERVE(items->ends, items->capacity, items->count + 1))
        items->ends[items->count++] = items->data.size;
    else
        items->data.failed = true;
}

fcv_bytes fcv_cff_items_get(const fcv_cff_items *items, size_t item)
{
    size_t start = item ? items->ends[item - 1] : 0;
    return fcv_bytes_part(fcv_buffer_bytes(&items->data), start, items->ends[item] - start);
}

void fcv_cff_items_release(fcv_cff_items *items)
{
    fcv_buffer_release(&items->data);
    free(items->ends);
    *items = (fcv_cff_items){0};
}

static size_t offset_size(const fcv_cff_items *items)
{
    size_t last = items->data.size + 1;
    return 1u + (last > 0xFF) + (last > 0xFFFF) + (last > 0xFFFFFF);
}

void fcv_write_cff_index(fcv_buffer *out, const fcv_cff_items *items, int version)
{
    out->failed |= items->data.failed;
    fcv_write_unsigned(out, items->count, count_size(version));
    if (!items->count)
        return;
    size_t size = offset_size(items);
    fcv_write_u8(out, size);
    fcv_write_unsigned(out, 1, size);
    for (size_t i = 0; i < items->count; i++)
        fcv_write_unsigned(out, items->ends[i] + 1, size);
    fcv_write_bytes(out, items->data.data, items->data.size);
}
