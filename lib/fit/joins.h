/* Where two pieces meet: keeping a smooth join smooth, and leaving its point out. */
#ifndef FCV_FIT_JOINS_H
#define FCV_FIT_JOINS_H

#include "fit/ring.h"

/* How much the direction at an end may suffer, from what is hoped for to the last resort. */
typedef enum fcv_leeway { FCV_LEEWAY_SMOOTH, FCV_LEEWAY_STRAINED, FCV_LEEWAY_KINKED, FCV_LEEWAYS } fcv_leeway;

/* The rules for both ends of a piece, given its neighbours as they now are. */
void fcv_ring_rules(const fcv_ring *ring, const fcv_piece *piece, fcv_leeway leeway, fcv_end_rule rules[2]);

/* Refits fitted pieces so that as many joins as possible lie midway between their controls. */
void fcv_ring_imply_joins(fcv_ring *ring);

/* Refits the pieces beside joins that lost their smoothness, with more controls if need be. */
void fcv_ring_mend_kinks(fcv_ring *ring);

#endif
