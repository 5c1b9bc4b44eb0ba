/* The steps of a picture: one for each size of a waterfall or each value along an axis, and otherwise just one. */
#ifndef FCV_PREVIEW_STEPS_H
#define FCV_PREVIEW_STEPS_H

#include "preview/canvas.h"

#define FCV_STEP_LABEL_SIZE 12.0
#define FCV_STEP_LABEL_STRENGTH 0.6

typedef struct fcv_step {
    double size;
    char label[64]; /* "" for the only step of a plain picture */
    double place;   /* where the drawing wants its label: an x or a y */
} fcv_step;

typedef struct fcv_steps {
    fcv_step items[FCV_MAX_PREVIEW_STEPS];
    size_t count;
} fcv_steps;

typedef fcv_status (*fcv_step_function)(fcv_canvas *canvas, fcv_step *step, void *context, fcv_error *error);

/* Calls `draw` for each step, with the font moved there, and then moves the font back. */
fcv_status fcv_draw_steps(fcv_canvas *canvas, fcv_steps *steps, fcv_step_function draw, void *context,
                          fcv_error *error);

#endif
