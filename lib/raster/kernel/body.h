/* The kernel itself, for a file that has defined the operations on lanes. */
#include "raster/kernel/batch.h"
#include "raster/kernel/deposit.h"

#include "raster/kernel/accumulate.h"
#include "raster/kernel/contact.h"
#include "raster/kernel/segments.h"
#include "raster/kernel/subdivide.h"

KERNEL void sum_all_blocks(const fcv_band *band, size_t size, uint8_t *pixels)
{
    uint16_t *cells = band->cells;
    running_sum sum = {0};
    for (size_t cell = 0; cell <= size; cell += FCV_BLOCK)
        sum = sum_block(cells + cell, sum, pixels + cell);
}

/* Between the blocks that an arc has touched, coverage does not change. */
KERNEL void sum_touched_blocks(const fcv_band *band, size_t size, uint8_t *pixels)
{
    uint16_t *cells = band->cells;
    uint8_t *touched = band->touched, *done = pixels;
    running_sum sum = {0};
    for (size_t group = 0; group <= size / FCV_BLOCK; group += 64) {
        uint64_t bits = flag_bits(touched + group);
        memset(touched + group, 0, 64);
        for (; bits; bits &= bits - 1) {
            size_t cell = (group + (size_t)__builtin_ctzll(bits)) * FCV_BLOCK;
            fill(done, pixels + cell, sum);
            sum = sum_block(cells + cell, sum, pixels + cell);
            done = pixels + cell + FCV_BLOCK;
        }
    }
    if (done < pixels + size)
        fill(done, pixels + size, sum);
}

KERNEL void draw(fcv_workspace *workspace, const fcv_arcs *arcs, const fcv_band *band, uint8_t *pixels)
{
    accumulate(workspace, arcs, band);
    size_t size = (size_t)band->width * (size_t)band->height;
    if (band->touched)
        sum_touched_blocks(band, size, pixels);
    else
        sum_all_blocks(band, size, pixels);
}

const fcv_kernel KERNEL_NAME = {place, take_ordinary, subdivide, find_close_pairs, winding_left_of, draw};
