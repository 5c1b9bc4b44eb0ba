#include "sfnt/layout_prefix.h"

#include "base/memory.h"

enum { VERSION_SIZE = 4, LONG_OFFSET_FIELD = 14 };

static void set_offset(fcv_prefix *prefix, size_t field, size_t offset)
{
    prefix->overflowed = prefix->overflowed || offset > UINT16_MAX;
    fcv_patch_u16(&prefix->table, field, offset);
}

void fcv_prefix_start(fcv_prefix *prefix, fcv_bytes old, size_t old_header_size, size_t header_size, size_t room)
{
    *prefix = (fcv_prefix){.old_header_size = old_header_size, .body = header_size + room, .next = header_size};
    prefix->damaged = old.size < old_header_size;
    prefix->overflowed = room > UINT16_MAX;
    if (prefix->damaged || prefix->overflowed)
        return;
    fcv_write_bytes(&prefix->table, old.data, header_size);
    fcv_write_zeros(&prefix->table, room);
    fcv_write_bytes(&prefix->table, old.data + old_header_size, old.size - old_header_size);
    for (size_t field = VERSION_SIZE; field < FCV_MIN(header_size, LONG_OFFSET_FIELD); field += 2)
        fcv_prefix_link(prefix, 0, field, 0, fcv_u16_at(old, field));
    if (header_size > LONG_OFFSET_FIELD && fcv_u32_at(old, LONG_OFFSET_FIELD))
        fcv_patch_u32(&prefix->table, LONG_OFFSET_FIELD, fcv_u32_at(old, LONG_OFFSET_FIELD) + room);
}

size_t fcv_prefix_add(fcv_prefix *prefix, size_t base, size_t field, size_t size)
{
    size_t at = prefix->next;
    set_offset(prefix, field, at - base);
    prefix->next += size;
    return at;
}

void fcv_prefix_link(fcv_prefix *prefix, size_t base, size_t field, size_t old_base, size_t offset)
{
    if (!offset)
        return;
    if (old_base + offset < prefix->old_header_size)
        prefix->damaged = true;
    else
        set_offset(prefix, field, prefix->body + (old_base + offset - prefix->old_header_size) - base);
}

fcv_status fcv_prefix_status(const fcv_prefix *prefix, const char *tag, fcv_error *error)
{
    if (prefix->damaged)
        return fcv_fail(error, FCV_ERROR_FORMAT, "%s: a subtable is cut short or lies within the header", tag);
    if (prefix->overflowed)
        return fcv_fail(error, FCV_ERROR_LIMIT, "%s: the changes do not fit within its 16-bit offsets", tag);
    return fcv_buffer_status(&prefix->table, error);
}
