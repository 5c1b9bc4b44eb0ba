#include "postscript/cff_widths.h"

#include <math.h>

#include "base/memory.h"
#include "postscript/cff_format.h"

static int compare_widths(const void *left, const void *right)
{
    const int32_t *a = left, *b = right;
    return (*a > *b) - (*a < *b);
}

static size_t count_below(const int32_t *sorted, size_t count, int32_t limit)
{
    size_t low = 0, high = count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (sorted[middle] < limit)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static size_t count_near(const int32_t *sorted, size_t count, int32_t centre, int32_t reach)
{
    return count_below(sorted, count, centre + reach + 1) - count_below(sorted, count, centre - reach);
}

/* Returns the commonest width, and removes it from the list. */
static int32_t take_commonest(int32_t *sorted, size_t *count)
{
    int32_t commonest = 0;
    for (size_t i = 0, most = 0, same; i < *count; i += same) {
        same = count_near(sorted, *count, sorted[i], 0);
        if (same > most) {
            most = same;
            commonest = sorted[i];
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < *count; i++)
        if (sorted[i] != commonest)
            sorted[kept++] = sorted[i];
    *count = kept;
    return commonest;
}

/* A width saves a byte for each of the two reaches that it lies within. Some best choice has a width at the low end
 * of one of them. */
static int32_t best_nominal(const int32_t *sorted, size_t count)
{
    static const int32_t reaches[] = {FCV_ONE_BYTE_REACH, FCV_TWO_BYTE_REACH};
    int32_t best = 0;
    for (size_t i = 0, most = 0; i < count; i += count_near(sorted, count, sorted[i], 0))
        for (size_t k = 0; k < FCV_COUNT(reaches); k++) {
            int32_t nominal = sorted[i] + reaches[k];
            size_t saved =
                count_near(sorted, count, nominal, reaches[0]) + count_near(sorted, count, nominal, reaches[1]);
            if (saved > most) {
                most = saved;
                best = nominal;
            }
        }
    return best;
}

fcv_status fcv_choose_widths(const double *advances, size_t count, fcv_charstring_setup *setup, fcv_error *error)
{
    double least = INFINITY, most = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        least = fmin(least, floor(advances[i]));
        most = fmax(most, ceil(advances[i]));
        if (!(fabs(advances[i]) <= UINT16_MAX && most - least <= UINT16_MAX))
            return fcv_fail(error, FCV_ERROR_LIMIT, "the advance of glyph %zu is out of CFF's range", i);
    }
    int32_t *sorted = fcv_allocate(count, sizeof *sorted);
    if (!sorted)
        return fcv_fail_memory(error);
    for (size_t i = 0; i < count; i++)
        sorted[i] = (int32_t)advances[i];
    qsort(sorted, count, sizeof *sorted, compare_widths);
    setup->default_width = take_commonest(sorted, &count);
    setup->nominal_width = fmin(fmax(best_nominal(sorted, count), most - INT16_MAX), least - INT16_MIN);
    free(sorted);
    return FCV_OK;
}
