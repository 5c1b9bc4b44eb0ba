/* A quick proof, on the curves themselves, that an outline has no overlap. */
#ifndef FCV_OUTLINE_OVERLAP_SCREEN_H
#define FCV_OUTLINE_OVERLAP_SCREEN_H

#include "outline/outline.h"

typedef struct fcv_overlap_screen fcv_overlap_screen;

/* Working memory, released with free(). NULL if memory ran out. */
fcv_overlap_screen *fcv_overlap_screen_new(void);

/* True only if no contour meets itself or another, and their directions alternate as they nest. False proves
 * nothing: it is also the answer for a close call, or a large outline. */
bool fcv_overlap_screen_clears(fcv_overlap_screen *screen, const fcv_outline *outline);

#endif
