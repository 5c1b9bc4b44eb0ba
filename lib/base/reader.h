/* The checked big-endian reader. A read past the end gives 0 and sets `failed`, which sticks: check it once. */
#ifndef FCV_BASE_READER_H
#define FCV_BASE_READER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Bytes that belong to someone else. */
typedef struct fcv_bytes {
    const uint8_t *data;
    size_t size;
} fcv_bytes;

typedef struct fcv_reader {
    fcv_bytes bytes;
    size_t position;
    bool failed;
} fcv_reader;

static inline fcv_reader fcv_reader_at(fcv_bytes bytes, size_t offset)
{
    return (fcv_reader){bytes, offset > bytes.size ? bytes.size : offset, offset > bytes.size};
}

static inline size_t fcv_reader_remaining(const fcv_reader *reader)
{
    return reader->bytes.size - reader->position;
}

/* The next `size` bytes; none on failure. */
static inline fcv_bytes fcv_read_bytes(fcv_reader *reader, size_t size)
{
    if (reader->failed || size > fcv_reader_remaining(reader)) {
        reader->failed = true;
        reader->position = reader->bytes.size;
        return (fcv_bytes){NULL, 0};
    }
    fcv_bytes bytes = {reader->bytes.data ? reader->bytes.data + reader->position : NULL, size};
    reader->position += size;
    return bytes;
}

static inline void fcv_reader_skip(fcv_reader *reader, size_t size)
{
    (void)fcv_read_bytes(reader, size);
}

/* An unsigned number of up to four bytes. */
static inline uint32_t fcv_read_unsigned(fcv_reader *reader, size_t size)
{
    const uint8_t *data = fcv_read_bytes(reader, size).data;
    uint32_t value = 0;
    for (size_t i = 0; data && i < size; i++)
        value = value << 8 | data[i];
    return value;
}

static inline uint8_t fcv_read_u8(fcv_reader *reader)
{
    return (uint8_t)fcv_read_unsigned(reader, 1);
}

static inline int fcv_read_i8(fcv_reader *reader)
{
    return (fcv_read_u8(reader) ^ 0x80) - 0x80;
}

static inline uint16_t fcv_read_u16(fcv_reader *reader)
{
    return (uint16_t)fcv_read_unsigned(reader, 2);
}

static inline int16_t fcv_read_i16(fcv_reader *reader)
{
    return (int16_t)fcv_read_u16(reader);
}

static inline uint32_t fcv_read_u32(fcv_reader *reader)
{
    return fcv_read_unsigned(reader, 4);
}

static inline int32_t fcv_read_i32(fcv_reader *reader)
{
    return (int32_t)fcv_read_u32(reader);
}

static inline double fcv_read_fixed(fcv_reader *reader)
{
    return fcv_read_i32(reader) / 65536.0;
}

static inline double fcv_read_f2dot14(fcv_reader *reader)
{
    return fcv_read_i16(reader) / 16384.0;
}

/* Single fields, which are 0 where they lie past the end. */
static inline uint16_t fcv_u16_at(fcv_bytes bytes, size_t offset)
{
    fcv_reader reader = fcv_reader_at(bytes, offset);
    return fcv_read_u16(&reader);
}

static inline int16_t fcv_i16_at(fcv_bytes bytes, size_t offset)
{
    return (int16_t)fcv_u16_at(bytes, offset);
}

static inline uint32_t fcv_u32_at(fcv_bytes bytes, size_t offset)
{
    fcv_reader reader = fcv_reader_at(bytes, offset);
    return fcv_read_u32(&reader);
}

/* A part of `bytes`, whose `data` is NULL where it does not lie within them. */
static inline fcv_bytes fcv_bytes_part(fcv_bytes bytes, size_t offset, size_t size)
{
    fcv_reader reader = fcv_reader_at(bytes, offset);
    return fcv_read_bytes(&reader, size);
}

static inline fcv_bytes fcv_bytes_from(fcv_bytes bytes, size_t offset)
{
    return fcv_bytes_part(bytes, offset, bytes.size - offset);
}

#endif
