/* The deltas that gvar leaves out, and that an engine infers from the nearest listed points of their contour. */
#ifndef FCV_TRUETYPE_INFERENCE_H
#define FCV_TRUETYPE_INFERENCE_H

#include <fontcurve/common.h>

/* One closed contour in one region. */
typedef struct fcv_varied_contour {
    const fcv_point *points; /* the default outline's, `stride` apart */
    size_t stride, count;
    fcv_point *deltas;
    bool *touched;
} fcv_varied_contour;

/* Fills in the deltas of the points that are not touched. */
void fcv_infer_deltas(const fcv_varied_contour *contour);

/* Marks few points as touched, from which inference restores all other deltas exactly. */
void fcv_choose_touched(const fcv_varied_contour *contour);

#endif
