/* The kernel for NEON on AArch64, with four lanes. plain.c says what each operation does. */
#include "raster/kernel.h"

#ifdef __AARCH64EL__

#include <arm_neon.h>

#include "raster/kernel/packing.h"

#define KERNEL static inline __attribute__((always_inline))
#define KERNEL_NAME fcv_kernel_neon

enum { LANES = 4 };
typedef float32x4_t floats;
typedef int32x4_t ints;
typedef uint8x16_t shuffle;

KERNEL ints lane_numbers(void)
{
    return (ints){0, 1, 2, 3};
}

KERNEL floats to_floats(ints a)
{
    return vcvtq_f32_s32(a);
}

KERNEL ints nearest(floats a)
{
    return vcvtnq_s32_f32(a);
}

KERNEL floats round_down(floats a)
{
    return vrndmq_f32(a);
}

KERNEL floats root(floats a)
{
    return vsqrtq_f32(a);
}

KERNEL floats magnitude(floats a)
{
    return vabsq_f32(a);
}

KERNEL floats least(floats a, floats b)
{
    return vminq_f32(a, b);
}

KERNEL floats most(floats a, floats b)
{
    return vmaxq_f32(a, b);
}

KERNEL ints least_int(ints a, ints b)
{
    return vminq_s32(a, b);
}

KERNEL ints most_int(ints a, ints b)
{
    return vmaxq_s32(a, b);
}

KERNEL ints below(floats a, floats b)
{
    return (ints)vcltq_f32(a, b);
}

KERNEL ints below_int(ints a, ints b)
{
    return (ints)vcltq_s32(a, b);
}

KERNEL ints equal_int(ints a, ints b)
{
    return (ints)vceqq_s32(a, b);
}

KERNEL floats choose(ints mask, floats yes, floats no)
{
    return vbslq_f32((uint32x4_t)mask, yes, no);
}

KERNEL unsigned mask_bits(ints mask)
{
    return (unsigned)vaddvq_s32(mask & (ints){1, 2, 4, 8});
}

KERNEL ints widen(uint64_t bytes)
{
    return (ints)vmovl_u16(vget_low_u16(vmovl_u8(vcreate_u8(bytes))));
}

KERNEL shuffle shuffle_of(uint64_t bytes)
{
    return (shuffle)(widen(bytes) * 0x04040404 + 0x03020100);
}

KERNEL shuffle packing(unsigned bits)
{
    return shuffle_of(set_bit_numbers[bits]);
}

KERNEL floats shuffled(floats a, shuffle order)
{
    return (floats)vqtbl1q_u8((uint8x16_t)a, order);
}

KERNEL ints shuffled_int(ints a, shuffle order)
{
    return (ints)vqtbl1q_u8((uint8x16_t)a, order);
}

KERNEL void load_point_pairs(const fcv_grid_point *points, uint64_t bytes, ints coordinates[4])
{
    ints rows[4];
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        rows[i] = vld1q_s32((const int32_t *)(points + (uint8_t)(bytes >> 8 * i)));
    ints x_01 = vuzp1q_s32(rows[0], rows[1]), y_01 = vuzp2q_s32(rows[0], rows[1]);
    ints x_23 = vuzp1q_s32(rows[2], rows[3]), y_23 = vuzp2q_s32(rows[2], rows[3]);
    coordinates[0] = vuzp1q_s32(x_01, x_23);
    coordinates[1] = vuzp1q_s32(y_01, y_23);
    coordinates[2] = vuzp2q_s32(x_01, x_23);
    coordinates[3] = vuzp2q_s32(y_01, y_23);
}

KERNEL void store_bytes(int8_t *to, ints a)
{
    int16x4_t words = vqmovn_s32(a);
    int8x8_t bytes = vqmovn_s16(vcombine_s16(words, words));
    __builtin_memcpy(to, &bytes, LANES);
}

/* Bit i is byte i, of 32 bytes that are 0 or 255. */
KERNEL uint32_t byte_bits(uint8x16_t low, uint8x16_t high)
{
    const uint8x16_t weights = (uint8x16_t)vdupq_n_u64(0x8040201008040201);
    uint8x16_t sums = vpaddq_u8(low & weights, high & weights);
    sums = vpaddq_u8(sums, sums);
    return vgetq_lane_u32((uint32x4_t)vpaddq_u8(sums, sums), 0);
}

typedef struct box_group {
    int8x16x2_t left, right, bottom, top;
} box_group;

KERNEL box_group load_boxes(const fcv_extents *extents, size_t at)
{
    return (box_group){vld1q_s8_x2(extents->left + at), vld1q_s8_x2(extents->right + at),
                       vld1q_s8_x2(extents->bottom + at), vld1q_s8_x2(extents->top + at)};
}

KERNEL uint8x16_t half_meeting(box_group a, box_group b, int half)
{
    return vcleq_s8(a.left.val[half], b.right.val[half]) & vcleq_s8(b.left.val[half], a.right.val[half]) &
           vcleq_s8(a.bottom.val[half], b.top.val[half]) & vcleq_s8(b.bottom.val[half], a.top.val[half]);
}

KERNEL uint32_t boxes_meeting(box_group a, box_group b)
{
    return byte_bits(half_meeting(a, b, 0), half_meeting(a, b, 1));
}

typedef int16x8_t running_sum; /* the same in all eight places */

KERNEL uint8x8_t shade(int16x8_t sums)
{
    return vqmovun_s16(vqrdmulhq_n_s16(vqabsq_s16(sums), 255 << (15 - FCV_PIXEL_BITS)));
}

KERNEL running_sum sum_block(uint16_t *cells, running_sum sum, uint8_t *pixels)
{
    const uint16x8_t zero = vdupq_n_u16(0);
#pragma GCC unroll 2
    for (int i = 0; i < FCV_BLOCK; i += 8) {
        uint16x8_t sums = vld1q_u16(cells + i);
        vst1q_u16(cells + i, zero);
        sums += vextq_u16(zero, sums, 7);
        sums += vextq_u16(zero, sums, 6);
        sums += vextq_u16(zero, sums, 4);
        vst1_u8(pixels + i, shade((int16x8_t)(sums + (uint16x8_t)sum)));
        sum = (running_sum)(vdupq_laneq_u16(sums, 7) + (uint16x8_t)sum);
    }
    return sum;
}

KERNEL void fill(uint8_t *pixels, const uint8_t *end, running_sum sum)
{
    uint8x16_t levels = vdupq_lane_u8(shade(sum), 0);
    uint8x16x4_t four = {{levels, levels, levels, levels}};
    do {
        vst1q_u8_x4(pixels, four);
        pixels += 64;
    } while (pixels < end);
}

KERNEL uint64_t flag_bits(const uint8_t *flags)
{
    uint64_t high = byte_bits(vld1q_u8(flags + 32), vld1q_u8(flags + 48));
    return byte_bits(vld1q_u8(flags), vld1q_u8(flags + 16)) | high << 32;
}

#include "raster/kernel/body.h"

#endif
