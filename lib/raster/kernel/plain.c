/* The kernel in plain C, with one lane. It defines what the operations of the vector kernels must do. */
#include <stdlib.h>
#include <string.h>

#include "raster/kernel.h"

#define KERNEL static inline
#define KERNEL_NAME fcv_kernel_plain

enum { LANES = 1 };
typedef float floats;
typedef int32_t ints; /* also a mask, of all ones or all zeros */
typedef int shuffle;  /* for each lane, the lane to take */

KERNEL ints lane_numbers(void)
{
    return 0;
}

KERNEL floats to_floats(ints a)
{
    return (float)a;
}

KERNEL ints nearest(floats a)
{
    return (int32_t)lrintf(a);
}

KERNEL floats round_down(floats a)
{
    return floorf(a);
}

KERNEL floats root(floats a)
{
    return sqrtf(a);
}

KERNEL floats magnitude(floats a)
{
    return fabsf(a);
}

KERNEL floats least(floats a, floats b)
{
    return a < b ? a : b;
}

KERNEL floats most(floats a, floats b)
{
    return a > b ? a : b;
}

KERNEL ints least_int(ints a, ints b)
{
    return a < b ? a : b;
}

KERNEL ints most_int(ints a, ints b)
{
    return a > b ? a : b;
}

KERNEL ints below(floats a, floats b)
{
    return a < b ? -1 : 0;
}

KERNEL ints below_int(ints a, ints b)
{
    return a < b ? -1 : 0;
}

KERNEL ints equal_int(ints a, ints b)
{
    return a == b ? -1 : 0;
}

KERNEL floats choose(ints mask, floats yes, floats no)
{
    return mask ? yes : no;
}

/* Bit i is lane i. */
KERNEL unsigned mask_bits(ints mask)
{
    return mask ? 1 : 0;
}

/* Brings the lanes whose bits are set to the front. */
KERNEL shuffle packing(unsigned bits)
{
    (void)bits;
    return 0;
}

/* Each lane takes the one that its byte names, from the lowest byte up. */
KERNEL shuffle shuffle_of(uint64_t bytes)
{
    (void)bytes;
    return 0;
}

KERNEL floats shuffled(floats a, shuffle order)
{
    (void)order;
    return a;
}

KERNEL ints shuffled_int(ints a, shuffle order)
{
    (void)order;
    return a;
}

/* Each lane takes its byte. */
KERNEL ints widen(uint64_t bytes)
{
    return (uint8_t)bytes;
}

/* For each lane, the coordinates of the point that its byte names and of the next. */
KERNEL void load_point_pairs(const fcv_grid_point *points, uint64_t bytes, ints coordinates[4])
{
    memcpy(coordinates, points + (uint8_t)bytes, 2 * sizeof *points);
}

/* Takes what does not fit to the nearest byte. */
KERNEL void store_bytes(int8_t *to, ints a)
{
    *to = (int8_t)most_int(least_int(a, INT8_MAX), INT8_MIN);
}

typedef struct box_group {
    const int8_t *left, *right, *bottom, *top;
} box_group;

KERNEL box_group load_boxes(const fcv_extents *extents, size_t at)
{
    return (box_group){extents->left + at, extents->right + at, extents->bottom + at, extents->top + at};
}

/* Bit i tells whether box i of one group meets box i of the other. */
KERNEL uint32_t boxes_meeting(box_group a, box_group b)
{
    uint8_t meets[FCV_GROUP], any = 0;
    for (int i = 0; i < FCV_GROUP; i++) {
        meets[i] = (a.left[i] <= b.right[i]) & (b.left[i] <= a.right[i]) & (a.bottom[i] <= b.top[i]) &
                   (b.bottom[i] <= a.top[i]);
        any |= meets[i];
    }
    uint32_t bits = 0;
    for (int i = 0; any && i < FCV_GROUP; i++)
        bits |= (uint32_t)meets[i] << i;
    return bits;
}

typedef uint16_t running_sum;

/* Either sign of the sum is ink. */
KERNEL uint8_t shade(running_sum sum)
{
    int level = (abs((int16_t)sum) * 255 + FCV_PIXEL / 2) >> FCV_PIXEL_BITS;
    return (uint8_t)(level < 255 ? level : 255);
}

/* Turns a block of cells into pixels, and clears it. */
KERNEL running_sum sum_block(uint16_t *cells, running_sum sum, uint8_t *pixels)
{
    for (int i = 0; i < FCV_BLOCK; i++) {
        sum = (uint16_t)(sum + cells[i]);
        cells[i] = 0;
        pixels[i] = shade(sum);
    }
    return sum;
}

/* Shades the pixels up to `end`. A vector kernel may go on, by less than FCV_BAND_SPARE. */
KERNEL void fill(uint8_t *pixels, const uint8_t *end, running_sum sum)
{
    memset(pixels, shade(sum), (size_t)(end - pixels));
}

/* Bit i is flags[i], of 64 flags that are 0 or 255. */
KERNEL uint64_t flag_bits(const uint8_t *flags)
{
    uint64_t bits = 0;
    for (int i = 0; i < 64; i++)
        bits |= (uint64_t)(flags[i] & 1) << i;
    return bits;
}

#include "raster/kernel/body.h"
