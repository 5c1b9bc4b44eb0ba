/* The growing big-endian writer. Start from {0}. Running out of memory sets `failed`, which sticks: check it once. */
#ifndef FCV_BASE_BUFFER_H
#define FCV_BASE_BUFFER_H

#include "base/error.h"
#include "base/reader.h"

typedef struct fcv_buffer {
    uint8_t *data;
    size_t size, capacity;
    bool failed;
} fcv_buffer;

/* Frees the bytes, and leaves an empty buffer. */
void fcv_buffer_release(fcv_buffer *buffer);

/* Makes room for `extra` more bytes. */
bool fcv_buffer_reserve(fcv_buffer *buffer, size_t extra);

static inline fcv_status fcv_buffer_status(const fcv_buffer *buffer, fcv_error *error)
{
    return buffer->failed ? fcv_fail_memory(error) : FCV_OK;
}

static inline fcv_bytes fcv_buffer_bytes(const fcv_buffer *buffer)
{
    return (fcv_bytes){buffer->data, buffer->size};
}

/* Adds `size` bytes for the caller to fill, or returns NULL. */
static inline uint8_t *fcv_buffer_extend(fcv_buffer *buffer, size_t size)
{
    if (size >= buffer->capacity - buffer->size && !fcv_buffer_reserve(buffer, size))
        return NULL;
    buffer->size += size;
    return buffer->data + buffer->size - size;
}

/* Stores the low `size` bytes of `value`. */
static inline void fcv_store(uint8_t *at, uint64_t value, size_t size)
{
    for (size_t i = 0; i < size; i++)
        at[i] = (uint8_t)(value >> 8 * (size - 1 - i));
}

static inline void fcv_write_unsigned(fcv_buffer *buffer, uint64_t value, size_t size)
{
    uint8_t *at = fcv_buffer_extend(buffer, size);
    if (at)
        fcv_store(at, value, size);
}

/* These keep the low bits of `value`: the caller checks that it fits. */
static inline void fcv_write_u8(fcv_buffer *buffer, uint64_t value)
{
    fcv_write_unsigned(buffer, value, 1);
}

static inline void fcv_write_u16(fcv_buffer *buffer, uint64_t value)
{
    fcv_write_unsigned(buffer, value, 2);
}

static inline void fcv_write_i16(fcv_buffer *buffer, int64_t value)
{
    fcv_write_unsigned(buffer, (uint64_t)value, 2);
}

static inline void fcv_write_u32(fcv_buffer *buffer, uint64_t value)
{
    fcv_write_unsigned(buffer, value, 4);
}

static inline void fcv_write_i32(fcv_buffer *buffer, int64_t value)
{
    fcv_write_unsigned(buffer, (uint64_t)value, 4);
}

void fcv_write_bytes(fcv_buffer *buffer, const void *data, size_t size);
void fcv_write_zeros(fcv_buffer *buffer, size_t size);

/* Pads with zeros to a multiple of `alignment`. */
void fcv_write_padding(fcv_buffer *buffer, size_t alignment);

/* Overwrite a field that was written earlier; nothing happens where it lies past the end. */
void fcv_patch_u16(fcv_buffer *buffer, size_t offset, uint64_t value);
void fcv_patch_i16(fcv_buffer *buffer, size_t offset, int64_t value);
void fcv_patch_u32(fcv_buffer *buffer, size_t offset, uint64_t value);

/* Text, without a terminator. Fractions go through fcv_number(). */
void fcv_write_text(fcv_buffer *buffer, const char *text);
void fcv_write_format(fcv_buffer *buffer, const char *format, ...) FCV_PRINTF(2);

/* The bytes so far as a C string, valid until the next write; "" after a failure. */
const char *fcv_buffer_string(fcv_buffer *buffer);

#endif
