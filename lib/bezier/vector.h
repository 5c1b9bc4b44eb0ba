/* Arithmetic on points of space. */
#ifndef FCV_BEZIER_VECTOR_H
#define FCV_BEZIER_VECTOR_H

#include <math.h>

#include <fontcurve/bezier.h>

static inline fcv_vector fcv_vector_subtract(fcv_vector a, fcv_vector b)
{
    return (fcv_vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline fcv_vector fcv_vector_scale(fcv_vector a, double factor)
{
    return (fcv_vector){a.x * factor, a.y * factor, a.z * factor};
}

/* a + factor * step */
static inline fcv_vector fcv_vector_step(fcv_vector a, fcv_vector step, double factor)
{
    return (fcv_vector){a.x + step.x * factor, a.y + step.y * factor, a.z + step.z * factor};
}

static inline fcv_vector fcv_vector_lerp(fcv_vector a, fcv_vector b, double t)
{
    return fcv_vector_step(a, fcv_vector_subtract(b, a), t);
}

static inline double fcv_vector_dot(fcv_vector a, fcv_vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline fcv_vector fcv_vector_cross(fcv_vector a, fcv_vector b)
{
    return (fcv_vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double fcv_vector_length(fcv_vector a)
{
    return sqrt(fcv_vector_dot(a, a));
}

static inline double fcv_vector_distance(fcv_vector a, fcv_vector b)
{
    return fcv_vector_length(fcv_vector_subtract(a, b));
}

/* Zero stays zero. */
static inline fcv_vector fcv_vector_unit(fcv_vector a)
{
    double length = fcv_vector_length(a);
    return length > 0 ? (fcv_vector){a.x / length, a.y / length, a.z / length} : a;
}

/* The multiple of `direction` that is nearest to `a`; 0 if there is no direction. */
static inline double fcv_vector_along(fcv_vector a, fcv_vector direction)
{
    double square = fcv_vector_dot(direction, direction);
    return square > 0 ? fcv_vector_dot(a, direction) / square : 0;
}

/* What is left of `a` without its part along `direction`. */
static inline fcv_vector fcv_vector_across(fcv_vector a, fcv_vector direction)
{
    return fcv_vector_step(a, direction, -fcv_vector_along(a, direction));
}

/* The factors for which s a + t b is nearest to `target`. Fails where a and b are parallel. */
static inline bool fcv_vector_resolve(fcv_vector target, fcv_vector a, fcv_vector b, double *s, double *t)
{
    fcv_vector normal = fcv_vector_cross(a, b);
    if (!(fcv_vector_dot(normal, normal) > 1e-24 * fcv_vector_dot(a, a) * fcv_vector_dot(b, b)))
        return false;
    *s = fcv_vector_along(fcv_vector_cross(target, b), normal);
    *t = fcv_vector_along(fcv_vector_cross(a, target), normal);
    return true;
}

static inline void fcv_vector_include(fcv_vector *low, fcv_vector *high, fcv_vector p)
{
    *low = (fcv_vector){fmin(low->x, p.x), fmin(low->y, p.y), fmin(low->z, p.z)};
    *high = (fcv_vector){fmax(high->x, p.x), fmax(high->y, p.y), fmax(high->z, p.z)};
}

#endif
