/* Moving lanes to and from memory, and dealing the parts of a batch out to lanes. */
#include <string.h>

#include "base/memory.h"

KERNEL floats all(float value)
{
    return value - (floats){0};
}

KERNEL ints all_int(int32_t value)
{
    return value + (ints){0};
}

KERNEL floats load(const float *from)
{
    floats lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

KERNEL ints load_int(const int32_t *from)
{
    ints lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

KERNEL void store(float *to, floats lanes)
{
    memcpy(to, &lanes, sizeof lanes);
}

KERNEL void store_int(int32_t *to, ints lanes)
{
    memcpy(to, &lanes, sizeof lanes);
}

/* The lanes that hold one of `count` things, when the first holds number `at`. */
KERNEL ints lanes_in_use(size_t at, size_t count)
{
    return below_int(lane_numbers(), all_int((int32_t)(count - at)));
}

/* Numbers the parts of all items in a row. Returns how many there are. */
KERNEL size_t number_parts(fcv_batch *batch)
{
    size_t total = 0, count = batch->count;
    for (size_t i = 0; i < count; i++) {
        batch->first[i] = (int32_t)total;
        total += (size_t)batch->parts[i];
        batch->is_last[total - 1] = 1;
    }
    batch->first[count] = (int32_t)total;
    return total;
}

/* LANES parts in a row. They belong to at most LANES items in a row, so one load and one shuffle fetch a column. */
typedef struct hand {
    size_t item, next_item;
    shuffle order;
    ints part; /* the number of each within its item */
} hand;

/* Moves on to the parts from number `at`. A hand starts as {0}, and must go through all parts in order. */
KERNEL void deal(hand *parts, fcv_batch *batch, size_t at)
{
    uint64_t flags = 0;
    if (LANES == 1)
        flags = batch->is_last[at];
    else
        memcpy(&flags, batch->is_last + at, LANES);
    memset(batch->is_last + at, 0, LANES);
    uint64_t items_ended = flags * 0x0101010101010101u; /* each byte is the sum of the flags up to it */
    parts->item = parts->next_item;
    parts->next_item += items_ended >> 56;
    parts->order = shuffle_of(items_ended << 8);
    parts->part = lane_numbers() + (int32_t)at - shuffled_int(load_int(batch->first + parts->item), parts->order);
}

KERNEL floats fetch(const float *column, const hand *parts)
{
    return shuffled(load(column + parts->item), parts->order);
}

KERNEL ints fetch_int(const int32_t *column, const hand *parts)
{
    return shuffled_int(load_int(column + parts->item), parts->order);
}

/* t span + t (1 - t) bend: how far an arc has come along one axis. */
KERNEL floats travel(floats span, floats bend, floats t)
{
    return t * (span + (1.0f - t) * bend);
}

/* Six times the area between an arc and its chord. A part of the arc that lasts h has h^3 of it. */
KERNEL floats bulge(floats dx, floats dy, floats bend_x, floats bend_y)
{
    return bend_x * dy - bend_y * dx;
}
