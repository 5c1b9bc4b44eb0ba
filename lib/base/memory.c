#include "base/memory.h"

#include <stdint.h>
#include <string.h>

void *fcv_duplicate(const void *data, size_t size)
{
    char *copy = size < SIZE_MAX ? malloc(size + 1) : NULL;
    if (!copy)
        return NULL;
    if (size)
        memcpy(copy, data, size);
    copy[size] = '\0';
    return copy;
}

void *fcv_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (needed > SIZE_MAX / 4 / size)
        return items;
    size_t wanted = *capacity + *capacity / 2 + 16;
    wanted = FCV_MAX(wanted, needed);
    void *moved = realloc(items, wanted * size);
    if (!moved)
        return items;
    *capacity = wanted;
    return moved;
}
