#include "base/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static void write_positional(fcv_number_text *out, double value, int decimals)
{
    uint64_t unit = 1;
    for (int i = 0; i < decimals; i++)
        unit *= 10;
    uint64_t whole = (uint64_t)fabs(value);
    uint64_t fraction = (uint64_t)fcv_round((fabs(value) - (double)whole) * (double)unit);
    whole += fraction / unit;
    fraction %= unit;
    int used = snprintf(out->text, sizeof out->text, "%s%" PRIu64, value < 0 && (whole || fraction) ? "-" : "", whole);
    if (fraction)
        out->text[used++] = '.';
    for (; fraction; fraction %= unit) {
        unit /= 10;
        out->text[used++] = (char)('0' + fraction / unit);
    }
    out->text[used] = '\0';
}

fcv_number_text fcv_number(double value, int decimals)
{
    fcv_number_text out;
    if (fabs(value) < 1e18) {
        write_positional(&out, value, decimals < 15 ? decimals : 15);
    } else if (isfinite(value)) {
        int exponent = (int)log10(fabs(value)) - 15;
        (void)snprintf(out.text, sizeof out.text, "%.0fe%d", value / pow(10, exponent), exponent);
    } else {
        (void)snprintf(out.text, sizeof out.text, "%.0f", value);
    }
    return out;
}

static long read_exponent(const char **text, const char *end)
{
    const char *at = *text;
    if (at == end || (*at != 'e' && *at != 'E'))
        return 0;
    at++;
    long sign = at < end && *at == '-' ? -1 : 1, exponent = 0;
    at += at < end && (*at == '-' || *at == '+');
    for (; at < end && is_digit(*at); *text = ++at)
        exponent = exponent < 100000 ? exponent * 10 + (*at - '0') : exponent;
    return sign * exponent;
}

/* The point is folded into the exponent: strtod() then rounds correctly and meets nothing that a locale changes. */
bool fcv_parse_number(const char **text, const char *end, double *value)
{
    const char *at = *text;
    bool negative = at < end && *at == '-', after_point = false, any = false;
    at += at < end && (*at == '-' || *at == '+');
    uint64_t digits = 0;
    long exponent = 0;
    for (; at < end && (is_digit(*at) || (*at == '.' && !after_point)); at++) {
        if (*at == '.') {
            after_point = true;
            continue;
        }
        any = true;
        if (digits < UINT64_MAX / 10) {
            digits = digits * 10 + (uint64_t)(*at - '0');
            exponent -= after_point;
        } else {
            exponent += !after_point;
        }
    }
    if (!any)
        return false;
    char plain[48];
    (void)snprintf(plain, sizeof plain, "%" PRIu64 "e%ld", digits, exponent + read_exponent(&at, end));
    double magnitude = strtod(plain, NULL);
    if (!isfinite(magnitude))
        return false;
    *value = negative ? -magnitude : magnitude;
    *text = at;
    return true;
}
