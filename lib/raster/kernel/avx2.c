/* The kernel for AVX2, with eight lanes. plain.c says what each operation does. */
#include "raster/kernel.h"

#ifdef __x86_64__

#include <immintrin.h>

#define KERNEL static inline __attribute__((target("avx2"), always_inline))
#define KERNEL_NAME fcv_kernel_avx2

enum { LANES = 8 };
typedef __m256 floats;
typedef int32_t ints __attribute__((vector_size(32)));
typedef __m256i shuffle;

KERNEL ints lane_numbers(void)
{
    return (ints){0, 1, 2, 3, 4, 5, 6, 7};
}

KERNEL floats to_floats(ints a)
{
    return _mm256_cvtepi32_ps((__m256i)a);
}

KERNEL ints nearest(floats a)
{
    return (ints)_mm256_cvtps_epi32(a);
}

KERNEL floats round_down(floats a)
{
    return _mm256_floor_ps(a);
}

KERNEL floats root(floats a)
{
    return _mm256_sqrt_ps(a);
}

KERNEL floats magnitude(floats a)
{
    return (floats)((ints)a & INT32_MAX);
}

KERNEL floats least(floats a, floats b)
{
    return _mm256_min_ps(a, b);
}

KERNEL floats most(floats a, floats b)
{
    return _mm256_max_ps(a, b);
}

KERNEL ints least_int(ints a, ints b)
{
    return (ints)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

KERNEL ints most_int(ints a, ints b)
{
    return (ints)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

KERNEL ints below(floats a, floats b)
{
    return a < b;
}

KERNEL ints below_int(ints a, ints b)
{
    return a < b;
}

KERNEL ints equal_int(ints a, ints b)
{
    return a == b;
}

KERNEL floats choose(ints mask, floats yes, floats no)
{
    return _mm256_blendv_ps(no, yes, (floats)mask);
}

KERNEL unsigned mask_bits(ints mask)
{
    return (unsigned)_mm256_movemask_ps((floats)mask);
}

KERNEL shuffle shuffle_of(uint64_t bytes)
{
    return _mm256_cvtepu8_epi32(_mm_cvtsi64_si128((long long)bytes));
}

#include "raster/kernel/packing.h"

KERNEL shuffle packing(unsigned bits)
{
    unsigned low = bits & 15;
    uint64_t high_lanes = set_bit_numbers[bits >> 4] + 0x04040404;
    return shuffle_of(set_bit_numbers[low] | high_lanes << 8 * __builtin_popcount(low));
}

KERNEL floats shuffled(floats a, shuffle order)
{
    return _mm256_permutevar8x32_ps(a, order);
}

KERNEL ints shuffled_int(ints a, shuffle order)
{
    return (ints)_mm256_permutevar8x32_epi32((__m256i)a, order);
}

KERNEL ints widen(uint64_t bytes)
{
    return (ints)shuffle_of(bytes);
}

KERNEL void load_point_pairs(const fcv_grid_point *points, uint64_t bytes, ints coordinates[4])
{
    floats rows[4];
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++)
        rows[i] = _mm256_loadu2_m128((const float *)(points + (uint8_t)(bytes >> (8 * i + 32))),
                                     (const float *)(points + (uint8_t)(bytes >> 8 * i)));
    floats first_01 = _mm256_unpacklo_ps(rows[0], rows[1]), second_01 = _mm256_unpackhi_ps(rows[0], rows[1]);
    floats first_23 = _mm256_unpacklo_ps(rows[2], rows[3]), second_23 = _mm256_unpackhi_ps(rows[2], rows[3]);
    coordinates[0] = (ints)_mm256_shuffle_ps(first_01, first_23, 0x44);
    coordinates[1] = (ints)_mm256_shuffle_ps(first_01, first_23, 0xee);
    coordinates[2] = (ints)_mm256_shuffle_ps(second_01, second_23, 0x44);
    coordinates[3] = (ints)_mm256_shuffle_ps(second_01, second_23, 0xee);
}

KERNEL void store_bytes(int8_t *to, ints a)
{
    __m128i words = _mm_packs_epi32(_mm256_castsi256_si128((__m256i)a), _mm256_extracti128_si256((__m256i)a, 1));
    _mm_storel_epi64((__m128i *)to, _mm_packs_epi16(words, words));
}

typedef struct box_group {
    __m256i left, right, bottom, top;
} box_group;

KERNEL __m256i load_bytes(const void *from)
{
    return _mm256_loadu_si256(from);
}

KERNEL box_group load_boxes(const fcv_extents *extents, size_t at)
{
    return (box_group){load_bytes(extents->left + at), load_bytes(extents->right + at),
                       load_bytes(extents->bottom + at), load_bytes(extents->top + at)};
}

KERNEL uint32_t boxes_meeting(box_group a, box_group b)
{
    __m256i apart = _mm256_cmpgt_epi8(a.left, b.right) | _mm256_cmpgt_epi8(b.left, a.right) |
                    _mm256_cmpgt_epi8(a.bottom, b.top) | _mm256_cmpgt_epi8(b.bottom, a.top);
    return ~(uint32_t)_mm256_movemask_epi8(apart);
}

typedef __m256i running_sum; /* the same in all sixteen places */

KERNEL __m256i shade(__m256i sums)
{
    return _mm256_mulhrs_epi16(_mm256_abs_epi16(sums), _mm256_set1_epi16(255 << (15 - FCV_PIXEL_BITS)));
}

KERNEL running_sum sum_block(uint16_t *cells, running_sum sum, uint8_t *pixels)
{
    __m256i sums = load_bytes(cells);
    _mm256_storeu_si256((__m256i *)cells, _mm256_setzero_si256());
    sums = _mm256_add_epi16(sums, _mm256_slli_si256(sums, 2));
    sums = _mm256_add_epi16(sums, _mm256_slli_si256(sums, 4));
    sums = _mm256_add_epi16(sums, _mm256_slli_si256(sums, 8));
    __m256i halves = _mm256_shuffle_epi8(sums, _mm256_set1_epi16(0x0f0e));
    __m256i swapped = _mm256_permute2x128_si256(halves, halves, 1);
    sums = _mm256_add_epi16(sums, _mm256_blend_epi32(_mm256_setzero_si256(), swapped, 0xf0));
    __m256i levels = shade(_mm256_add_epi16(sums, sum));
    _mm_storeu_si128((__m128i *)pixels,
                     _mm_packus_epi16(_mm256_castsi256_si128(levels), _mm256_extracti128_si256(levels, 1)));
    return _mm256_add_epi16(sum, _mm256_add_epi16(halves, swapped));
}

/* Most gaps take one turn of the loop, which is then well predicted. */
KERNEL void fill(uint8_t *pixels, const uint8_t *end, running_sum sum)
{
    __m256i levels = _mm256_packus_epi16(shade(sum), shade(sum));
    do {
#pragma GCC unroll 8
        for (int i = 0; i < 4; i++, pixels += sizeof levels)
            _mm256_storeu_si256((__m256i *)pixels, levels);
    } while (pixels < end);
}

KERNEL uint64_t flag_bits(const uint8_t *flags)
{
    uint64_t low = (uint32_t)_mm256_movemask_epi8(load_bytes(flags));
    uint64_t high = (uint32_t)_mm256_movemask_epi8(load_bytes(flags + 32));
    return low | high << 32;
}

#include "raster/kernel/body.h"

#endif
