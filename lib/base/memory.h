/* Checked allocation. Everything here is released with free(). */
#ifndef FCV_BASE_MEMORY_H
#define FCV_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

#define FCV_COUNT(array) (sizeof(array) / sizeof *(array))
#define FCV_MIN(a, b) ((a) < (b) ? (a) : (b))
#define FCV_MAX(a, b) ((a) > (b) ? (a) : (b))

/* Zeroed room for `count` items. NULL means failure, also where `count` is 0. */
static inline void *fcv_allocate(size_t count, size_t size)
{
    return calloc(count ? count : 1, size ? size : 1);
}

/* A copy of `size` bytes with a zero byte after them, or NULL. */
void *fcv_duplicate(const void *data, size_t size);

/* The array moved to room for at least `needed` items; on failure, the array and `capacity` as they were. */
void *fcv_grow(void *items, size_t *capacity, size_t needed, size_t size);

/* Makes room for `needed` items in `array`, whose size_t `capacity` it updates. New room is not cleared.
 * Yields false, with the array intact, if memory ran out. */
#define FCV_RESERVE(array, capacity, needed)                                                                           \
    ((size_t)(needed) <= (capacity) ||                                                                                 \
     ((array) = fcv_grow(array, &(capacity), needed, sizeof *(array)), (size_t)(needed) <= (capacity)))

#endif
