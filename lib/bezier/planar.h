/* The fixed-degree forms that font code runs: plane curves of degree 1 to 3, as arrays of `degree + 1` points.
 * With a constant degree the loops unroll. */
#ifndef FCV_BEZIER_PLANAR_H
#define FCV_BEZIER_PLANAR_H

#include "bezier/point.h"

/* De Casteljau's construction, for any degree. `left` or `right` may be `curve`. */
static inline void fcv_planar_split(const fcv_point *curve, int degree, double t, fcv_point *left, fcv_point *right)
{
    for (int i = 0; i <= degree; i++)
        right[i] = curve[i];
    for (int level = 0; level <= degree; level++) {
        left[level] = right[0];
        for (int i = 0; i < degree - level; i++)
            right[i] = fcv_lerp(right[i], right[i + 1], t);
    }
}

/* The same for a cubic, in registers throughout. Either half may be `curve`. */
static inline void fcv_cubic_split(const fcv_point *curve, double t, fcv_point *left, fcv_point *right)
{
    fcv_point start = curve[0], end = curve[3], middle = fcv_lerp(curve[1], curve[2], t);
    fcv_point first = fcv_lerp(start, curve[1], t), last = fcv_lerp(curve[2], end, t);
    fcv_point before = fcv_lerp(first, middle, t), after = fcv_lerp(middle, last, t), cut = fcv_lerp(before, after, t);
    left[0] = start, left[1] = first, left[2] = before, left[3] = cut;
    right[0] = cut, right[1] = after, right[2] = last, right[3] = end;
}

static inline fcv_point fcv_planar_at(const fcv_point *curve, int degree, double t)
{
    fcv_point left[4], right[4] = {{0, 0}};
    fcv_planar_split(curve, degree, t, left, right);
    return right[0];
}

static inline fcv_point fcv_planar_derivative_at(const fcv_point *curve, int degree, double t)
{
    fcv_point steps[3] = {{0, 0}};
    for (int i = 0; i < degree; i++)
        steps[i] = fcv_subtract(curve[i + 1], curve[i]);
    return fcv_scale(fcv_planar_at(steps, degree - 1, t), degree);
}

/* The part from `from` to `to`, where 0 <= from < to <= 1. `part` may be `curve`. */
static inline void fcv_planar_trim(const fcv_point *curve, int degree, double from, double to, fcv_point *part)
{
    fcv_point head[4], unused[4];
    fcv_planar_split(curve, degree, to, head, unused);
    fcv_planar_split(head, degree, from / to, unused, part);
}

/* Raises the degree, which may be any, by one. `curve` has room for the new point. */
static inline void fcv_planar_raise(fcv_point *curve, int degree)
{
    curve[degree + 1] = curve[degree];
    for (int i = degree; i > 0; i--)
        curve[i] = fcv_lerp(curve[i], curve[i - 1], i / (degree + 1.0));
}

/* The same curve as a cubic. `cubic` may be `curve`. */
static inline void fcv_planar_elevate(const fcv_point *curve, int degree, fcv_point cubic[4])
{
    for (int i = 0; i < 4; i++)
        cubic[i] = curve[i < degree ? i : degree];
    if (degree < 2)
        fcv_planar_raise(cubic, 1);
    if (degree < 3)
        fcv_planar_raise(cubic, 2);
}

/* The directions in which the curve leaves its start and reaches its end, skipping handles of no length. */
static inline fcv_point fcv_planar_start_direction(const fcv_point *curve, int degree)
{
    int i = 1;
    while (i < degree && fcv_same_point(curve[i], curve[0]))
        i++;
    return fcv_subtract(curve[i], curve[0]);
}

static inline fcv_point fcv_planar_end_direction(const fcv_point *curve, int degree)
{
    int i = degree - 1;
    while (i > 0 && fcv_same_point(curve[i], curve[degree]))
        i--;
    return fcv_subtract(curve[degree], curve[i]);
}

/* Where a (1-t)^2 + 2 b t (1-t) + c t^2 changes sign for 0 < t < 1, in rising order. Returns how many. */
static inline int fcv_quadratic_sign_changes(double a, double b, double c, double roots[2])
{
    double discriminant = b * b - a * c;
    if (!(discriminant > 0) || (a >= 0 && b >= 0 && c >= 0) || (a <= 0 && b <= 0 && c <= 0))
        return 0;
    /* This pair of formulas never subtracts nearly equal numbers. */
    double q = a - b + copysign(sqrt(discriminant), a - b);
    double leading = a - 2 * b + c, one = a / q, other = leading != 0 ? q / leading : -1;
    double low = one < other ? one : other, high = one < other ? other : one;
    int count = 0;
    if (low > 0 && low < 1)
        roots[count++] = low;
    if (high > 0 && high < 1)
        roots[count++] = high;
    return count;
}

/* Where x (`axis` 0) or y (1) turns back inside the curve, in rising order. Returns how many. */
static inline int fcv_planar_extremes(const fcv_point *curve, int degree, int axis, double roots[2])
{
    double d[3] = {0};
    for (int i = 0; i < degree; i++)
        d[i] = axis ? curve[i + 1].y - curve[i].y : curve[i + 1].x - curve[i].x;
    if (degree == 3)
        return fcv_quadratic_sign_changes(d[0], d[1], d[2], roots);
    if (!(d[0] * d[1] < 0))
        return 0;
    roots[0] = d[0] / (d[0] - d[1]);
    return 1;
}

/* Grows `box` to hold the curve, and no more. */
static inline void fcv_planar_include(fcv_box *box, const fcv_point *curve, int degree)
{
    fcv_box_include(box, curve[0]);
    fcv_box_include(box, curve[degree]);
    for (int axis = 0; axis < 2 && degree > 1; axis++) {
        double roots[2];
        for (int i = fcv_planar_extremes(curve, degree, axis, roots); i-- > 0;)
            fcv_box_include(box, fcv_planar_at(curve, degree, roots[i]));
    }
}

/* The signed area swept by the line from the origin to the curve (Green's theorem). */
static inline double fcv_planar_area(const fcv_point *curve, int degree)
{
    fcv_point p[4];
    fcv_planar_elevate(curve, degree, p);
    return (6 * (fcv_cross(p[0], p[1]) + fcv_cross(p[2], p[3])) + fcv_cross(p[0], p[3]) +
            3 * (fcv_cross(p[0], p[2]) + fcv_cross(p[1], p[2]) + fcv_cross(p[1], p[3]))) /
           20;
}

#endif
