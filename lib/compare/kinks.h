/* Smooth joins that became corners. */
#ifndef FCV_COMPARE_KINKS_H
#define FCV_COMPARE_KINKS_H

#include "outline/outline.h"

/* Working memory. Start from {0}. */
typedef struct fcv_kink_finder {
    struct fcv_join *joins;
    size_t count, capacity;
} fcv_kink_finder;

/* Counts the joins of `after` that turn by over 3 degrees, where the nearest join of `before` is within `reach` and
 * turns by under 1. Joins between two lines are corners by design, however slight, and are left out. */
fcv_status fcv_count_kinks(fcv_kink_finder *finder, const fcv_outline *before, const fcv_outline *after, double reach,
                           size_t *kinks, fcv_error *error);

void fcv_kink_finder_release(fcv_kink_finder *finder);

#endif
