/* Finding grid points for a given number of controls of one piece. */
#ifndef FCV_FIT_SEARCH_H
#define FCV_FIT_SEARCH_H

#include "fit/lattice.h"

/* Where the control next to one end of a run may lie. */
typedef struct fcv_end_rule {
    bool pinned;         /* it stays where it is, and the rest does not apply */
    fcv_point direction; /* of length 1, from the end */
    double spread;       /* the tangent of the angle by which it may be off that direction */
    double margin;       /* and a further distance */
} fcv_end_rule;

typedef struct fcv_search {
    double tolerance;
    bool prove_all; /* prove every run at once, and not just those that look doubtful */
} fcv_search;

typedef enum fcv_search_result {
    FCV_RUN_FOUND,
    FCV_RUN_TOO_STIFF, /* more controls are needed, on the grid or off it */
    FCV_RUN_OFF_GRID   /* there may be a run, but none was found on the grid */
} fcv_search_result;

/* Gives the piece `count` controls, not yet on the grid, from which to search. Those at implied ends stay. */
void fcv_piece_guess(fcv_piece *piece, int count);

/* Moves the piece's controls to grid points that obey the rules, keep its shape, and seem to be within the tolerance.
 * They are left anywhere if that fails. */
fcv_search_result fcv_piece_search(fcv_piece *piece, const fcv_end_rule rules[2], const fcv_search *search);

/* Where the control at `end` would like to be, if the others follow it. Returns what it can spend there before the
 * tolerance is out of reach. */
double fcv_piece_site(const fcv_piece *piece, const fcv_end_rule rules[2], int end, double tolerance, fcv_site *site);

#endif
