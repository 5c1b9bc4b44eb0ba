/* Sorted suffixes that begin alike stand together, and these groups nest. One scan visits each group after those
 * inside it. */
#include "postscript/repeats.h"

#include "base/memory.h"
#include "postscript/suffix_array.h"

/* In bytes: a call, and a subroutine's offset and return. */
enum { CHEAPEST_CALL = 2, USUAL_CALL = 3, LEAST_OVERHEAD = 3 };

enum { OFTEN = 8, TOKENS_PER_BYTE = 1 << 18 };

#define IS_REPEAT 0x80000000u

typedef struct group {
    uint32_t length, first_rank;
    uint32_t first_orphan;
} group;

typedef struct finder {
    const fcv_tokens *tokens;
    fcv_repeats *repeats;
    /* The tokens, and the repeats (with IS_REPEAT), that wait for a repeat with which they begin. They take the place
     * of the suffixes that were scanned, which are never fewer. */
    uint32_t *orphans, orphan_count;
    group *open;
    size_t open_count, open_capacity;
} finder;

/* How many tokens each suffix shares with the one sorted before it. That falls by at most 1 from token to token. */
static void measure_overlaps(const fcv_tokens *tokens, const uint32_t *suffixes, uint32_t *overlaps)
{
    const uint32_t *text = tokens->symbols;
    for (uint32_t rank = 1; rank < tokens->count; rank++) {
        __builtin_prefetch(overlaps + fcv_ahead(suffixes, rank, tokens->count), 1);
        overlaps[suffixes[rank]] = suffixes[rank - 1];
    }
    for (uint32_t at = 0, length = 0; at < tokens->count; at++) {
        __builtin_prefetch(text + fcv_ahead(overlaps, at, tokens->count));
        const uint32_t *before = text + overlaps[at];
        while (text[at + length] != FCV_SEPARATOR && text[at + length] == before[length])
            length++;
        overlaps[at] = length;
        length -= length > 0;
    }
}

/* A large font has far more repeats than it can have subroutines, so there they must promise more. */
static bool could_pay(const fcv_tokens *tokens, fcv_repeat repeat)
{
    uint64_t bytes = fcv_span_bytes(tokens, repeat.span), uses = repeat.occurrences;
    uint64_t cost =
        uses * (uses < OFTEN ? USUAL_CALL : CHEAPEST_CALL) + LEAST_OVERHEAD + tokens->count / TOKENS_PER_BYTE;
    return bytes <= FCV_LONGEST_CODE &&
           (bytes * (uses - 1) > cost || fcv_span_passage(tokens, repeat.span) != SIZE_MAX);
}

static bool add_repeat(finder *f, fcv_repeat repeat, uint32_t first_orphan)
{
    fcv_repeats *repeats = f->repeats;
    if (!FCV_RESERVE(repeats->items, repeats->capacity, repeats->count + 1))
        return false;
    uint32_t number = (uint32_t)repeats->count++;
    repeats->items[number] = repeat;
    for (; f->orphan_count > first_orphan; f->orphan_count--) {
        uint32_t orphan = f->orphans[f->orphan_count - 1];
        *(orphan & IS_REPEAT ? &repeats->items[orphan & ~IS_REPEAT].shorter : &repeats->longest[orphan]) = number;
    }
    f->orphans[f->orphan_count++] = number | IS_REPEAT;
    return true;
}

/* Closes the groups that end before `rank`, which shares `overlap` tokens with `last`, the suffix before it, and opens
 * the one that they start. From `mixed_rank` to `last`, the suffixes do not all follow the same token. */
static bool cross_border(finder *f, uint32_t rank, uint32_t overlap, uint32_t last, uint32_t mixed_rank)
{
    group next = {overlap, rank - 1, f->orphan_count - 1};
    for (; f->open[f->open_count - 1].length > overlap; f->open_count--) {
        group closed = f->open[f->open_count - 1];
        fcv_repeat repeat = {{last, closed.length}, rank - closed.first_rank, 0};
        if (closed.first_rank <= mixed_rank && could_pay(f->tokens, repeat) &&
            !add_repeat(f, repeat, closed.first_orphan))
            return false;
        next = (group){overlap, closed.first_rank, closed.first_orphan};
    }
    if (f->open[f->open_count - 1].length == overlap)
        return true;
    if (!FCV_RESERVE(f->open, f->open_capacity, f->open_count + 1))
        return false;
    f->open[f->open_count++] = next;
    return true;
}

static bool scan(finder *f, const uint32_t *suffixes)
{
    const fcv_tokens *tokens = f->tokens;
    uint32_t *longest = f->repeats->longest, last = 0, last_before = FCV_SEPARATOR, mixed_rank = 0;
    for (uint32_t rank = 0; rank < tokens->count; rank++) {
        uint32_t soon = fcv_ahead(suffixes, rank, tokens->count);
        __builtin_prefetch(longest + soon, 1);
        __builtin_prefetch(tokens->symbols + soon);
        __builtin_prefetch(tokens->offsets + soon);
        uint32_t at = suffixes[rank], before = at ? tokens->symbols[at - 1] : FCV_SEPARATOR;
        if (!cross_border(f, rank, longest[at], last, mixed_rank))
            return false;
        if (rank > 0 && (before != last_before || before == FCV_SEPARATOR))
            mixed_rank = rank - 1;
        longest[at] = 0;
        f->orphans[f->orphan_count++] = last = at;
        last_before = before;
    }
    return cross_border(f, tokens->count, 0, last, mixed_rank);
}

/* A counting sort, which also renumbers all that refers to the repeats. */
static bool sort_by_size(fcv_repeats *repeats, const fcv_tokens *tokens)
{
    uint32_t largest = 0;
    for (size_t i = 0; i < repeats->count; i++)
        largest = FCV_MAX(largest, fcv_span_bytes(tokens, repeats->items[i].span));
    uint32_t *next = fcv_allocate(largest + 2, sizeof *next), *numbers = fcv_allocate(repeats->count, sizeof *numbers);
    fcv_repeat *sorted = next && numbers ? fcv_allocate(repeats->count, sizeof *sorted) : NULL;
    if (sorted) {
        for (size_t i = 0; i < repeats->count; i++)
            next[fcv_span_bytes(tokens, repeats->items[i].span) + 1]++;
        for (uint32_t size = 0; size < largest; size++)
            next[size + 1] += next[size];
        for (size_t i = 0; i < repeats->count; i++)
            numbers[i] = next[fcv_span_bytes(tokens, repeats->items[i].span)]++;
        for (size_t i = 0; i < repeats->count; i++) {
            sorted[numbers[i]] = repeats->items[i];
            sorted[numbers[i]].shorter = numbers[repeats->items[i].shorter];
        }
        for (uint32_t at = 0; at < tokens->count; at++)
            repeats->longest[at] = numbers[repeats->longest[at]];
        free(repeats->items);
        *repeats = (fcv_repeats){sorted, repeats->count, repeats->count, repeats->longest};
    }
    free(next);
    free(numbers);
    return sorted;
}

fcv_status fcv_find_repeats(fcv_repeats *repeats, const fcv_tokens *tokens, fcv_error *error)
{
    *repeats = (fcv_repeats){.items = fcv_allocate(1, sizeof *repeats->items), .count = 1, .capacity = 1};
    repeats->longest = fcv_allocate(tokens->count, sizeof *repeats->longest);
    uint32_t *suffixes = fcv_allocate(tokens->count, sizeof *suffixes);
    finder f = {tokens, repeats, suffixes, 0, fcv_allocate(1, sizeof *f.open), 1, 1};
    bool found = repeats->items && repeats->longest && suffixes && f.open &&
                 fcv_sort_suffixes(tokens->symbols, tokens->count, tokens->alphabet, suffixes);
    if (found) {
        measure_overlaps(tokens, suffixes, repeats->longest);
        found = scan(&f, suffixes);
    }
    free(suffixes);
    free(f.open);
    return found && sort_by_size(repeats, tokens) ? FCV_OK : fcv_fail_memory(error);
}

void fcv_repeats_release(fcv_repeats *repeats)
{
    free(repeats->items);
    free(repeats->longest);
}
