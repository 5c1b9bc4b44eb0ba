#include "raster/lineup.h"

#include "base/memory.h"

/* Fewer chains than this are found sooner by walking along them. */
enum { MANY_CHAINS = 32 };

bool fcv_lineup_reset(fcv_lineup *lineup, size_t insertions)
{
    if (!FCV_RESERVE(lineup->places, lineup->capacity, insertions + 1))
        return false;
    lineup->places[0] = (fcv_place){.levels = FCV_LINEUP_LEVELS};
    lineup->count = 1;
    lineup->levels = 1;
    for (size_t reach = MANY_CHAINS; reach < insertions && lineup->levels < FCV_LINEUP_LEVELS; reach *= 4)
        lineup->levels++;
    return true;
}

uint32_t fcv_lineup_find(const fcv_lineup *lineup, fcv_chain *chains, double x, int32_t y)
{
    const fcv_place *places = lineup->places;
    uint32_t at = 0;
    for (int level = lineup->levels - 1; level >= 0; level--)
        for (uint32_t next; (next = places[at].right[level]) && fcv_chain_x(&chains[places[next].chain], y) <= x;)
            at = next;
    return at;
}

/* Each level holds a quarter of the places of the one below, picked by Fibonacci hashing. */
static int levels_of(uint32_t place, int most)
{
    int levels = 1 + __builtin_clz(place * 2654435769u | 1) / 2;
    return FCV_MIN(levels, most);
}

uint32_t fcv_lineup_insert(fcv_lineup *lineup, uint32_t after, uint32_t chain)
{
    fcv_place *places = lineup->places;
    uint32_t added = (uint32_t)lineup->count++;
    places[added].chain = chain;
    places[added].levels = levels_of(added, lineup->levels);
    for (int level = 0; level < places[added].levels; level++) {
        while (places[after].levels <= level)
            after = places[after].left[level - 1];
        uint32_t before = places[after].right[level];
        places[added].left[level] = after;
        places[added].right[level] = before;
        places[after].right[level] = places[before].left[level] = added;
    }
    return added;
}

void fcv_lineup_remove(fcv_lineup *lineup, uint32_t place)
{
    fcv_place *places = lineup->places;
    for (int level = 0; level < places[place].levels; level++) {
        uint32_t left = places[place].left[level], right = places[place].right[level];
        places[left].right[level] = right;
        places[right].left[level] = left;
    }
}
