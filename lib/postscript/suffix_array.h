/* Sorts the suffixes of a text, in linear time. */
#ifndef FCV_POSTSCRIPT_SUFFIX_ARRAY_H
#define FCV_POSTSCRIPT_SUFFIX_ARRAY_H

#include <stdbool.h>
#include <stdint.h>

enum { FCV_PREFETCH_DISTANCE = 24 };

/* Fills `suffixes` with where each starts; one that is the beginning of another comes first. `length` is below 2^31,
 * and the symbols are below `alphabet`. Returns false if memory ran out. */
bool fcv_sort_suffixes(const uint32_t *text, uint32_t length, uint32_t alphabet, uint32_t *suffixes);

/* The item that a scan of `items` will reach soon. In a large text, it pays to prefetch what that refers to. */
static inline uint32_t fcv_ahead(const uint32_t *items, uint32_t place, uint32_t count)
{
    return items[place + FCV_PREFETCH_DISTANCE < count ? place + FCV_PREFETCH_DISTANCE : place];
}

#endif
