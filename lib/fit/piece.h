/* A segment of the source, with the quadratic spline that stands for it. */
#ifndef FCV_FIT_PIECE_H
#define FCV_FIT_PIECE_H

#include "fit/contour.h"

enum { FCV_PIECE_CONTROLS = 8 };

/* Off-curve points between two on-curve ones. With none, it is a line. */
typedef struct fcv_run {
    int count;
    fcv_point points[FCV_PIECE_CONTROLS + 2]; /* the start, the controls, the end */
} fcv_run;

typedef struct fcv_piece {
    fcv_segment source;
    fcv_point tangents[2]; /* of length 1, into the source from its start and from its end; zero if it is a point */
    fcv_point rise;        /* the sign of the source's travel in x and in y, or 0 where it turns back */
    int first_bend, bends; /* the sign of its first curvature, and how many signs it takes in turn */

    fcv_run run;
    double bound;         /* on the distance between run and source; negative until it is proved */
    bool kept;            /* the source is a line or quadratic, and is only rounded */
    bool fitted;          /* the run has its controls */
    bool implied[2];      /* its start, its end, lies midway between two controls */
    size_t neighbours[2]; /* the pieces before and after */
    int splits;           /* that made it from a segment of the glyph */
} fcv_piece;

/* `point` turned half way round `centre`. */
static inline fcv_point fcv_mirror(fcv_point point, fcv_point centre)
{
    return fcv_subtract(fcv_scale(centre, 2), point);
}

/* Throughout, `end` is 0 for the start and 1 for the end. These give the index of that point, and of the one beside. */
static inline int fcv_run_tip(const fcv_run *run, int end)
{
    return end ? run->count + 1 : 0;
}

static inline int fcv_run_handle(const fcv_run *run, int end)
{
    return end ? run->count : 1;
}

/* Makes a piece that has ends on the grid, and no controls yet. */
void fcv_piece_init(fcv_piece *piece, const fcv_segment *source);

/* Whether `run` turns back only in coordinates where the source does, and has no inflection that the source lacks. */
bool fcv_piece_has_shape_of(const fcv_piece *piece, const fcv_run *run);

/* Sets `bound`, if the run is within `tolerance` of the source. */
bool fcv_piece_prove(fcv_piece *piece, double tolerance);

#endif
