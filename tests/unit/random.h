#ifndef FCV_TESTS_RANDOM_H
#define FCV_TESTS_RANDOM_H

#include <stdint.h>

/* A linear congruential generator, so that a seed means the same on every system. */
static inline double random_between(uint64_t *seed, double low, double high)
{
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    return low + (high - low) * (double)(*seed >> 11) / 0x1p53;
}

#endif
