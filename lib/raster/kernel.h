/* The hot loops. They are written once, in kernel/, over `floats` and `ints` of LANES values each, and compiled for
 * plain C, AVX2 and NEON. Every lane does the same IEEE operations, so all three give the same bytes. */
#ifndef FCV_RASTER_KERNEL_H
#define FCV_RASTER_KERNEL_H

#include "base/cpu.h"
#include "bezier/point.h"
#include "raster/arcs.h"

enum {
    FCV_BATCH = 256, /* items that go through a stage together, and stay in the first cache */
    FCV_BATCH_ROOM = FCV_BATCH + 2 * FCV_SPARE,
    FCV_MAX_PARTS = FCV_ARC_PIXELS + 32, /* of one item, which may overshoot its ends */
    FCV_BLOCK_BITS = 4,
    FCV_BLOCK = 1 << FCV_BLOCK_BITS, /* cells that become pixels together */
    FCV_BAND_SPARE = 64 * FCV_BLOCK  /* cells and pixels that a kernel may write past the end of a band */
};

typedef int32_t fcv_int_column[FCV_BATCH_ROOM];
typedef float fcv_float_column[FCV_BATCH_ROOM];

/* Each stage cuts a batch of items into parts: curves into arcs, arcs into rows, rows at columns. Lanes go to parts,
 * not to items, so that they stay full however unevenly the items are cut. */
typedef struct fcv_batch {
    size_t count;
    fcv_int_column parts;                            /* of each item, at least 1 */
    fcv_int_column first;                            /* the number of each item's first part */
    uint8_t is_last[FCV_BATCH_ROOM * FCV_MAX_PARTS]; /* whether a part ends its item; all zero between batches */
} fcv_batch;

/* The next verb of an outline on the grid, and the point from which it starts. */
typedef struct fcv_path {
    const uint8_t *verb;
    const fcv_grid_point *point;
} fcv_path;

/* One coordinate of the cubics start + t span + t (1 - t) (bend + t twist). */
typedef struct fcv_curve_axis {
    fcv_int_column start, span;
    fcv_float_column bend, twist;
} fcv_curve_axis;

/* Each is as short and as monotone as an arc must be. */
typedef struct fcv_curves {
    fcv_curve_axis x, y;
    fcv_batch batch;
} fcv_curves;

/* The arcs that reach into a band, turned to rise. Widths are in pixels. */
typedef struct fcv_risers {
    fcv_int_column column, y, direction;
    fcv_float_column x; /* from the left of `column` */
    fcv_float_column dx, dy, bend_x, bend_y;
    fcv_batch batch;
} fcv_risers;

/* Pieces of arcs that lie in one row and cross columns. They are measured leftwards from their right end, which lies
 * `inset` pixels into `cell`; their heights have the sign of the arc's direction. */
typedef struct fcv_runs {
    fcv_int_column cell;
    fcv_float_column inset, dx, dy, bend_x, bend_y;
    fcv_batch batch;
} fcv_runs;

/* Rows being drawn. A pixel's coverage is the sum of all cells up to its own, modulo 2^16; as every row sums to zero,
 * the sum can run on from row to row. Cells and flags are all zero between bands. */
typedef struct fcv_band {
    int32_t left, bottom; /* in the coordinates of the arcs */
    int32_t width, height;
    uint16_t *cells;
    uint8_t *touched; /* a flag for each block of cells; NULL where it is quicker to sum them all */
} fcv_band;

enum { FCV_MAX_PAIRED_ARCS = 2048, FCV_GROUP = 32, FCV_EXTENTS_ROOM = FCV_MAX_PAIRED_ARCS + FCV_GROUP };

/* The boxes of the arcs, on a grid of about 250 steps across the outline. */
typedef struct fcv_extents {
    int8_t left[FCV_EXTENTS_ROOM], right[FCV_EXTENTS_ROOM], bottom[FCV_EXTENTS_ROOM], top[FCV_EXTENTS_ROOM];
} fcv_extents;

/* Up to FCV_GROUP pairs of arcs: bit i stands for those numbered first + i and second + i, where `first` is bits 32 to
 * 47 and `second` the rest. */
typedef uint64_t fcv_pair_group;

typedef struct fcv_close_pairs {
    fcv_extents extents;
    fcv_pair_group groups[4 * FCV_MAX_PAIRED_ARCS];
} fcv_close_pairs;

/* Starts as all zero. */
typedef struct fcv_workspace {
    fcv_close_pairs close;
    fcv_curves curves;
    fcv_risers risers;
    fcv_runs runs;
} fcv_workspace;

typedef struct fcv_kernel {
    /* Transforms points, rounds them and takes off `origin`, which is even. False if one is not within FCV_REACH. */
    bool (*place)(const fcv_point *points, size_t count, const fcv_transform *transform, fcv_point origin,
                  fcv_grid_point *placed);
    /* Moves segments to `curves` up to a full batch, a move, or one that is long, turns back or goes nowhere. */
    void (*take_ordinary)(fcv_path *path, fcv_curves *curves);
    /* Appends the curves to `arcs`, and leaves in their batch where each went. */
    fcv_status (*subdivide)(fcv_curves *curves, fcv_arcs *arcs, fcv_error *error);
    /* Lists, among others, all pairs of arcs that meet, unless one just leads on to the other.
     * Returns the number of groups, or SIZE_MAX if there are too many. */
    size_t (*find_close_pairs)(const fcv_arcs *arcs, fcv_close_pairs *close);
    /* The winding number that the other arcs give to the point at height y + 1/2, `x` right of the start of `probe`. */
    int (*winding_left_of)(const fcv_arcs *arcs, size_t probe, float x, int32_t y);
    /* Writes the band's pixels, with no gap between rows: the size of the signed area that the arcs enclose in each. */
    void (*draw)(fcv_workspace *workspace, const fcv_arcs *arcs, const fcv_band *band, uint8_t *pixels);
} fcv_kernel;

extern const fcv_kernel fcv_kernel_plain, fcv_kernel_avx2, fcv_kernel_neon;

static inline const fcv_kernel *fcv_kernel_for(fcv_simd simd)
{
#if defined(__x86_64__)
    if (simd == FCV_SIMD_AVX2)
        return &fcv_kernel_avx2;
#elif defined(__AARCH64EL__)
    if (simd == FCV_SIMD_NEON)
        return &fcv_kernel_neon;
#endif
    (void)simd;
    return &fcv_kernel_plain;
}

#endif
