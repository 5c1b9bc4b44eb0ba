/* What every unit test includes: cmocka, a seeded generator and a comparison of doubles. */
#ifndef FCV_TESTS_UNIT_H
#define FCV_TESTS_UNIT_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "random.h"

#ifdef __clang_analyzer__
/* cmocka leaves a failed test by longjmp, which the analyzer cannot see. */
#include <stdlib.h>
#undef assert_true
#undef assert_non_null
#define assert_true(condition) ((condition) ? (void)0 : abort())
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#endif

#define assert_near(actual, expected, margin) check_near(actual, expected, margin, __FILE__, __LINE__)

static inline void check_near(double actual, double expected, double margin, const char *file, int line)
{
    if (fabs(actual - expected) <= margin)
        return;
    print_error("%.12g is not within %g of %.12g\n", actual, margin, expected);
    _fail(file, line);
}

#endif
