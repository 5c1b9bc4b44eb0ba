/* Decimal numbers, written and read with a point whatever the locale. */
#ifndef FCV_BASE_NUMBER_H
#define FCV_BASE_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

typedef struct fcv_number_text {
    char text[48];
} fcv_number_text;

/* `value` to at most `decimals` places (up to 15), without trailing zeros. Use as printf("%s", fcv_number(x, 2).text).
 */
fcv_number_text fcv_number(double value, int decimals);

/* Reads a finite number such as -1.5e3 at `*text`, and moves past it. Reads nothing at or after `end`. */
bool fcv_parse_number(const char **text, const char *end, double *value);

/* The nearest integer, with halves going up as they do in font tools. `value` must lie within 2^62 of zero. */
static inline int64_t fcv_round(double value)
{
    double shifted = value + 0.5;
    int64_t whole = (int64_t)shifted;
    return whole - (shifted < (double)whole);
}

/* NaN gives `low`. */
static inline double fcv_clamp(double value, double low, double high)
{
    return value > high ? high : value >= low ? value : low;
}

static inline bool fcv_fits_i16(int64_t value)
{
    return value >= INT16_MIN && value <= INT16_MAX;
}

#endif
