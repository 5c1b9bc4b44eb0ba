/* The chains on the sweep line from left to right, as a skip list of places. */
#ifndef FCV_RASTER_LINEUP_H
#define FCV_RASTER_LINEUP_H

#include "raster/chains.h"

enum { FCV_LINEUP_LEVELS = 7 };

typedef struct fcv_place {
    uint32_t chain;
    int levels;
    uint32_t left[FCV_LINEUP_LEVELS], right[FCV_LINEUP_LEVELS]; /* level 0 holds every place */
} fcv_place;

/* Place 0 holds no chain, and stands beyond both ends. Starts as {0}. */
typedef struct fcv_lineup {
    fcv_place *places;
    size_t count, capacity;
    int levels;
} fcv_lineup;

/* Empties the line-up and makes room for so many insertions. Returns false if memory ran out. */
bool fcv_lineup_reset(fcv_lineup *lineup, size_t insertions);

/* The last place whose chain meets line `y` no further right than `x`. */
uint32_t fcv_lineup_find(const fcv_lineup *lineup, fcv_chain *chains, double x, int32_t y);

/* Makes a place for `chain` just right of place `after`. */
uint32_t fcv_lineup_insert(fcv_lineup *lineup, uint32_t after, uint32_t chain);

void fcv_lineup_remove(fcv_lineup *lineup, uint32_t place);

#endif
