#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"

void fcv_buffer_release(fcv_buffer *buffer)
{
    free(buffer->data);
    *buffer = (fcv_buffer){0};
}

bool fcv_buffer_reserve(fcv_buffer *buffer, size_t extra)
{
    /* One byte more is kept for a string's terminator. */
    if (extra >= SIZE_MAX - buffer->size || !FCV_RESERVE(buffer->data, buffer->capacity, buffer->size + extra + 1))
        buffer->failed = true;
    return !buffer->failed;
}

void fcv_write_bytes(fcv_buffer *buffer, const void *data, size_t size)
{
    uint8_t *at = fcv_buffer_extend(buffer, size);
    if (at && size)
        memcpy(at, data, size);
}

void fcv_write_zeros(fcv_buffer *buffer, size_t size)
{
    uint8_t *at = fcv_buffer_extend(buffer, size);
    if (at)
        memset(at, 0, size);
}

void fcv_write_padding(fcv_buffer *buffer, size_t alignment)
{
    fcv_write_zeros(buffer, (alignment - buffer->size % alignment) % alignment);
}

static void patch(fcv_buffer *buffer, size_t offset, uint64_t value, size_t size)
{
    if (offset <= buffer->size && size <= buffer->size - offset)
        fcv_store(buffer->data + offset, value, size);
}

void fcv_patch_u16(fcv_buffer *buffer, size_t offset, uint64_t value)
{
    patch(buffer, offset, value, 2);
}

void fcv_patch_i16(fcv_buffer *buffer, size_t offset, int64_t value)
{
    patch(buffer, offset, (uint64_t)value, 2);
}

void fcv_patch_u32(fcv_buffer *buffer, size_t offset, uint64_t value)
{
    patch(buffer, offset, value, 4);
}

void fcv_write_text(fcv_buffer *buffer, const char *text)
{
    fcv_write_bytes(buffer, text, strlen(text));
}

void fcv_write_format(fcv_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    uint8_t *at = length >= 0 ? fcv_buffer_extend(buffer, (size_t)length) : NULL;
    if (!at) {
        buffer->failed = true;
        return;
    }
    va_start(arguments, format);
    (void)vsnprintf((char *)at, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

const char *fcv_buffer_string(fcv_buffer *buffer)
{
    if (!fcv_buffer_reserve(buffer, 0))
        return "";
    buffer->data[buffer->size] = '\0';
    return (const char *)buffer->data;
}
