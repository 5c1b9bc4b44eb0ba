/* Turns the path and hint operators of a Type 1 charstring into an outline with hints as CFF has them. */
#ifndef FCV_POSTSCRIPT_TYPE1_PEN_H
#define FCV_POSTSCRIPT_TYPE1_PEN_H

#include "outline/outline.h"
#include "postscript/hints.h"

enum { FCV_FLEX_POINTS = 7 }; /* a reference point, then those of two curves */

typedef struct fcv_type1_pen {
    fcv_outline *outline;
    fcv_hints *hints;
    fcv_point at;
    fcv_point stem_origin; /* the side bearing point */
    bool hints_skipped;    /* dotsection or counter control, which are not translated */
    bool drawing;          /* in an open contour */

    /* The stems in force, and those that were at the latest move; each with whether it is yet to be marked. */
    fcv_hint_mark mask, move_mask;
    bool mask_changed, move_mask_changed;

    bool flexing;
    fcv_point flex_start, flex[FCV_FLEX_POINTS];
    size_t flex_count;
} fcv_type1_pen;

/* `outline` and `hints` come empty. */
fcv_type1_pen fcv_type1_pen_start(fcv_outline *outline, fcv_hints *hints);
void fcv_type1_pen_finish(fcv_type1_pen *pen);

/* Steps are from the point before. */
void fcv_type1_move(fcv_type1_pen *pen, double dx, double dy);
void fcv_type1_line(fcv_type1_pen *pen, double dx, double dy);
void fcv_type1_curve(fcv_type1_pen *pen, const double steps[6]);
void fcv_type1_close(fcv_type1_pen *pen);

/* Within a flex, moves only lead to its points. The last two return false where the count of those is wrong. */
void fcv_type1_start_flex(fcv_type1_pen *pen);
bool fcv_type1_add_flex_point(fcv_type1_pen *pen);
bool fcv_type1_end_flex(fcv_type1_pen *pen, double depth);

/* Adds `count` stems, each an edge and a width. Three at once are to be spaced evenly. */
void fcv_type1_stems(fcv_type1_pen *pen, const double *numbers, size_t count, bool vertical);

/* The stems that follow replace those in force. */
void fcv_type1_replace_stems(fcv_type1_pen *pen);

#endif
