/* Induced sorting, after Nong, Zhang and Chan. A suffix rises if it is smaller than the next one, and else falls; a
 * valley is a rising suffix after a falling one. Once the valleys are in order, two scans put all others in order.
 * The same scans, from valleys in any order, sort the stretches between valleys. Numbering those stretches gives a
 * text of at most half the length, whose suffixes are in the valleys' order. */
#include "postscript/suffix_array.h"

#include <string.h>

#include "base/memory.h"

/* Marks an entry whose predecessor in the text rises, which saves the scans from looking that up. */
#define AFTER_RISE 0x80000000u

/* An empty entry is 0, like the first suffix: neither has a predecessor to place. */
typedef struct sorter {
    const uint32_t *text;
    uint32_t length, alphabet;
    uint32_t *suffixes;
    uint32_t *starts;  /* of each symbol's bucket, and the end of the last */
    uint32_t *cursors; /* in each bucket */
    uint32_t *valleys; /* from the last in the text to the first */
    uint32_t valley_count;
} sorter;

static void survey(sorter *s)
{
    const uint32_t *text = s->text;
    uint32_t count = 0;
    s->starts[text[s->length - 1] + 1]++;
    for (uint32_t i = s->length - 1, rises = 0; i > 0; i--) {
        uint32_t before_rises = text[i - 1] < text[i] + rises;
        s->valleys[count] = i;
        count += rises & ~before_rises;
        rises = before_rises;
        s->starts[text[i - 1] + 1]++;
    }
    s->valley_count = count;
    for (uint32_t symbol = 0; symbol < s->alphabet; symbol++)
        s->starts[symbol + 1] += s->starts[symbol];
}

static void point_at_ends(const sorter *s)
{
    memcpy(s->cursors, s->starts + 1, s->alphabet * sizeof *s->cursors);
}

static inline void place_falling(const uint32_t *text, uint32_t *suffixes, uint32_t *cursors, uint32_t at)
{
    suffixes[cursors[text[at]]++] = at | (text[at - (at > 0)] < text[at] ? AFTER_RISE : 0);
}

/* With `valleys_only`, all entries but the valleys end up empty. */
static void induce(const sorter *s, bool valleys_only)
{
    const uint32_t *text = s->text;
    uint32_t *suffixes = s->suffixes, *cursors = s->cursors, length = s->length, kept = valleys_only ? 0 : ~AFTER_RISE;
    memcpy(cursors, s->starts, s->alphabet * sizeof *cursors);
    place_falling(text, suffixes, cursors, length - 1);
    for (uint32_t i = 0; i < length; i++) {
        __builtin_prefetch(text + (fcv_ahead(suffixes, i, length) & ~AFTER_RISE));
        uint32_t entry = suffixes[i];
        if (entry && !(entry & AFTER_RISE)) {
            suffixes[i] = entry & kept;
            place_falling(text, suffixes, cursors, entry - 1);
        }
    }
    point_at_ends(s);
    for (uint32_t i = length; i-- > 0;) {
        __builtin_prefetch(text + (suffixes[i - FCV_MIN(i, FCV_PREFETCH_DISTANCE)] & ~AFTER_RISE));
        uint32_t entry = suffixes[i];
        if (entry & AFTER_RISE) {
            uint32_t at = (entry & ~AFTER_RISE) - 1;
            suffixes[i] = entry & kept;
            suffixes[--cursors[text[at]]] = at | (at > 0 && text[at - 1] <= text[at] ? AFTER_RISE : 0);
        }
    }
}

/* Leaves the valleys at the front, in the order of their stretches. */
static void sort_stretches(const sorter *s)
{
    memset(s->suffixes, 0, s->length * sizeof *s->suffixes);
    point_at_ends(s);
    for (uint32_t i = 0; i < s->valley_count; i++)
        s->suffixes[--s->cursors[s->text[s->valleys[i]]]] = s->valleys[i];
    induce(s, true);
    for (uint32_t i = 0, count = 0; i < s->length; i++) {
        uint32_t entry = s->suffixes[i];
        s->suffixes[count] = entry;
        count += entry != 0;
    }
}

static bool same_symbols(const uint32_t *a, const uint32_t *b, uint32_t count)
{
    while (count > 0 && a[count - 1] == b[count - 1])
        count--;
    return count == 0;
}

/* Puts the shorter text behind the valleys, and returns the size of its alphabet. */
static uint32_t number_stretches(const sorter *s)
{
    /* Valleys are at least two apart, so each has a slot of its own: first for its stretch's length, then its number.
     * The last stretch, which ends with the text, is like no other. */
    uint32_t count = s->valley_count, *slots = s->suffixes + count, numbers = 0;
    for (uint32_t i = 0; i < count; i++)
        slots[s->valleys[i] / 2] = i ? s->valleys[i - 1] - s->valleys[i] + 1 : 0;
    for (uint32_t i = 0, before = 0, before_length = 0; i < count; i++) {
        __builtin_prefetch(slots + fcv_ahead(s->suffixes, i, count) / 2, 1);
        __builtin_prefetch(s->text + fcv_ahead(s->suffixes, i, count));
        uint32_t at = s->suffixes[i], length = slots[at / 2];
        numbers += !length || length != before_length || !same_symbols(s->text + at, s->text + before, length);
        slots[at / 2] = numbers - 1;
        before = at;
        before_length = length;
    }
    for (uint32_t i = 0; i < count; i++)
        slots[i] = slots[s->valleys[count - 1 - i] / 2];
    return numbers;
}

static bool sort_valleys(const sorter *s)
{
    uint32_t count = s->valley_count;
    sort_stretches(s);
    uint32_t alphabet = number_stretches(s);
    if (alphabet == count)
        return true;
    if (!fcv_sort_suffixes(s->suffixes + count, count, alphabet, s->suffixes))
        return false;
    for (uint32_t i = 0; i < count; i++)
        s->suffixes[i] = s->valleys[count - 1 - s->suffixes[i]];
    return true;
}

static void sort_from_valleys(const sorter *s)
{
    memset(s->suffixes + s->valley_count, 0, (s->length - s->valley_count) * sizeof *s->suffixes);
    point_at_ends(s);
    for (uint32_t i = s->valley_count; i-- > 0;) {
        uint32_t at = s->suffixes[i];
        s->suffixes[i] = 0;
        s->suffixes[--s->cursors[s->text[at]]] = at;
    }
    induce(s, false);
}

bool fcv_sort_suffixes(const uint32_t *text, uint32_t length, uint32_t alphabet, uint32_t *suffixes)
{
    if (!length)
        return true;
    uint32_t *memory = fcv_allocate(2 * (size_t)alphabet + length / 2 + 2, sizeof *memory);
    if (!memory)
        return false;
    sorter s = {text, length, alphabet, suffixes, memory, memory + alphabet + 1, memory + 2 * (size_t)alphabet + 1, 0};
    survey(&s);
    bool sorted = sort_valleys(&s);
    if (sorted)
        sort_from_valleys(&s);
    free(memory);
    return sorted;
}
