/* Polynomials in Bernstein form over [0, 1], which carry an estimate of their own rounding. */
#ifndef FCV_BEZIER_POLYNOMIAL_H
#define FCV_BEZIER_POLYNOMIAL_H

#include "bezier/curve.h"

/* Enough for the product of three coordinates of a curve. */
enum { FCV_MOST_TERMS = 3 * FCV_MAX_DEGREE + 1 };

/* Each term is a point, with the coefficient as x and its noise as y, so that the forms of planar.h apply. */
typedef struct fcv_polynomial {
    int degree;
    fcv_point terms[FCV_MOST_TERMS];
} fcv_polynomial;

enum { FCV_WEIGHT_AXIS = 3 };

/* A homogeneous coordinate of the curve: w (x - origin) for `axis` 0, and so on; w for FCV_WEIGHT_AXIS. */
fcv_polynomial fcv_polynomial_of(const fcv_bezier *curve, int axis, fcv_vector origin);

/* The denominator of the curve, which is the constant 1 unless it is rational. */
fcv_polynomial fcv_polynomial_denominator(const fcv_bezier *curve);

fcv_polynomial fcv_polynomial_derivative(const fcv_polynomial *p);
fcv_polynomial fcv_polynomial_product(const fcv_polynomial *a, const fcv_polynomial *b);

/* Adds `sign` (1 or -1) times a b to `sum`, raising whichever has the lower degree. */
void fcv_polynomial_add_product(fcv_polynomial *sum, double sign, const fcv_polynomial *a, const fcv_polynomial *b);

/* The value and its noise. */
fcv_point fcv_polynomial_at(const fcv_polynomial *p, double t);

/* Where the sign changes by more than noise, for 0 < t < 1, in rising order. Returns how many, at most the degree. */
int fcv_polynomial_sign_changes(const fcv_polynomial *p, double *roots);

#endif
