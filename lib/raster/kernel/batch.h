/* Moving lanes to and from memory, and dealing the parts of a batch out to lanes.
 *
 * Scalar loops in the kernel go in whole steps of LANES too. They then end when the vector loop before them did, which
 * a processor predicts; in a small glyph, mispredicted ends of loops would cost as much as the work. */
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

/* A byte for each lane, from the lowest. */
KERNEL uint64_t load_lane_bytes(const uint8_t *from)
{
    uint64_t bytes = 0;
    memcpy(&bytes, from, LANES);
    return LANES == 1 ? *from : bytes;
}

/* Each byte becomes the sum of those up to it. */
KERNEL uint64_t running_sums(uint64_t bytes)
{
    return bytes * 0x0101010101010101u;
}

/* Each lane takes the one whose number differs by `distance`, a power of two. */
KERNEL ints swapped(ints lanes, int distance)
{
    return shuffled_int(lanes, shuffle_of(0x0706050403020100u ^ running_sums((uint64_t)distance)));
}

KERNEL int32_t first_lane(ints lanes)
{
    int32_t value;
    memcpy(&value, &lanes, sizeof value);
    return value;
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
    store_int(batch->parts + count, all_int(0));
    for (size_t at = 0; at < count; at += LANES) {
#pragma GCC unroll 8
        for (size_t lane = 0; lane < LANES; lane++) {
            batch->first[at + lane] = (int32_t)total;
            total += (size_t)batch->parts[at + lane];
            batch->is_last[total - 1] = 1;
        }
    }
    batch->first[count] = (int32_t)total;
    batch->is_last[total - (total > 0)] = 0; /* so that spare lanes stay with the last item */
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
    uint64_t items_ended = running_sums(load_lane_bytes(batch->is_last + at));
    memset(batch->is_last + at, 0, LANES);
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

/* The first t at which travel() is `distance`, which lies from 0 to `span`. */
KERNEL floats time_to_travel(floats span, floats bend, floats distance)
{
    floats half_speed = (span + bend) * 0.5f;
    floats divisor = half_speed + root(most(half_speed * half_speed - bend * distance, all(0)));
    return distance / most(most(divisor, distance), all(1e-20f));
}

/* Six times the area between an arc and its chord. A part of the arc that lasts h has h^3 of it. */
KERNEL floats bulge(floats dx, floats dy, floats bend_x, floats bend_y)
{
    return bend_x * dy - bend_y * dx;
}
