/* Extremes, bounds, inflections and the nearest point: each is where some polynomial changes sign. */
#include "bezier/polynomial.h"

/* For a coordinate X / w this is X' w - X w', which has the sign of its derivative. */
static fcv_polynomial velocity(const fcv_bezier *curve, int axis)
{
    fcv_polynomial x = fcv_polynomial_of(curve, axis, fcv_curve_control(curve, 0));
    fcv_polynomial w = fcv_polynomial_denominator(curve);
    fcv_polynomial dx = fcv_polynomial_derivative(&x), dw = fcv_polynomial_derivative(&w);
    fcv_polynomial result = fcv_polynomial_product(&dx, &w);
    if (w.degree > 0)
        fcv_polynomial_add_product(&result, -1, &x, &dw);
    return result;
}

static size_t report(const fcv_bezier *curve, const double *roots, int count, double *parameters, size_t capacity)
{
    for (size_t i = 0; i < (size_t)count && i < capacity; i++)
        parameters[i] = fcv_curve_global(curve, roots[i]);
    return (size_t)count;
}

static int find_extremes(const fcv_bezier *curve, int axis, double *roots)
{
    fcv_polynomial slope = velocity(curve, axis);
    return fcv_polynomial_sign_changes(&slope, roots);
}

size_t fcv_bezier_extremes(const fcv_bezier *curve, int axis, double *parameters, size_t capacity)
{
    double roots[FCV_MOST_TERMS];
    int count = axis >= 0 && axis < curve->dimensions ? find_extremes(curve, axis, roots) : 0;
    return report(curve, roots, count, parameters, capacity);
}

void fcv_bezier_bounds(const fcv_bezier *curve, fcv_vector *low, fcv_vector *high)
{
    *low = *high = fcv_curve_control(curve, 0);
    fcv_vector_include(low, high, fcv_curve_control(curve, curve->degree));
    for (int axis = 0; axis < curve->dimensions; axis++) {
        double roots[FCV_MOST_TERMS];
        for (int i = find_extremes(curve, axis, roots); i-- > 0;)
            fcv_vector_include(low, high, fcv_curve_at(curve, roots[i]));
    }
}

/* The determinant of (w, X, Y) and its first two derivatives, where X and Y are the coordinates after `axis`. It has
 * the sign of that component of C' x C''. */
static fcv_polynomial turning(const fcv_bezier *curve, int axis)
{
    fcv_polynomial w[3], x[3], y[3], sum = {0};
    w[0] = fcv_polynomial_denominator(curve);
    x[0] = fcv_polynomial_of(curve, (axis + 1) % 3, fcv_curve_control(curve, 0));
    y[0] = fcv_polynomial_of(curve, (axis + 2) % 3, fcv_curve_control(curve, 0));
    for (int k = 1; k < 3; k++) {
        w[k] = fcv_polynomial_derivative(&w[k - 1]);
        x[k] = fcv_polynomial_derivative(&x[k - 1]);
        y[k] = fcv_polynomial_derivative(&y[k - 1]);
    }
    for (int k = 0; k < 3 && k <= w[0].degree; k++) {
        fcv_polynomial minor = fcv_polynomial_product(&x[(k + 1) % 3], &y[(k + 2) % 3]);
        fcv_polynomial_add_product(&minor, -1, &x[(k + 2) % 3], &y[(k + 1) % 3]);
        fcv_polynomial_add_product(&sum, 1, &w[k], &minor);
    }
    return sum;
}

static double largest_term(const fcv_polynomial *p)
{
    double largest = 0;
    for (int i = 0; i <= p->degree; i++)
        largest = fmax(largest, fabs(p->terms[i].x));
    return largest;
}

static bool vanishes(const fcv_polynomial *p, double t, double noise_of_root)
{
    fcv_point value = fcv_polynomial_at(p, t);
    return fabs(value.x) <= 1024 * (value.y + noise_of_root);
}

/* C' x C'' turns around where its main component changes sign and the others vanish with it. */
size_t fcv_bezier_inflections(const fcv_bezier *curve, double *parameters, size_t capacity)
{
    fcv_polynomial parts[3];
    int chief = 0, count = 0;
    for (int axis = 0; axis < 3; axis++) {
        parts[axis] = turning(curve, axis);
        if (largest_term(&parts[axis]) > largest_term(&parts[chief]))
            chief = axis;
    }
    double roots[FCV_MOST_TERMS];
    int candidates = fcv_polynomial_sign_changes(&parts[chief], roots);
    for (int i = 0; i < candidates; i++) {
        double t = roots[i], noise = fcv_polynomial_at(&parts[chief], t).y;
        if (vanishes(&parts[(chief + 1) % 3], t, noise) && vanishes(&parts[(chief + 2) % 3], t, noise))
            roots[count++] = t;
    }
    return report(curve, roots, count, parameters, capacity);
}

/* The distance is least at an end, or where (C - point) . C' changes sign. */
double fcv_curve_nearest(const fcv_bezier *curve, fcv_vector point)
{
    fcv_polynomial slope = {0};
    for (int axis = 0; axis < curve->dimensions; axis++) {
        fcv_polynomial offset = fcv_polynomial_of(curve, axis, point), speed = velocity(curve, axis);
        fcv_polynomial_add_product(&slope, 1, &offset, &speed);
    }
    double roots[FCV_MOST_TERMS], best = 0, least = fcv_vector_distance(fcv_curve_control(curve, 0), point);
    int count = fcv_polynomial_sign_changes(&slope, roots);
    roots[count++] = 1;
    for (int i = 0; i < count; i++) {
        double distance = fcv_vector_distance(fcv_curve_at(curve, roots[i]), point);
        if (distance < least) {
            least = distance;
            best = roots[i];
        }
    }
    return best;
}

double fcv_bezier_nearest(const fcv_bezier *curve, fcv_vector point)
{
    point.z = curve->dimensions == 3 ? point.z : 0;
    if (!isfinite(fcv_vector_length(point)))
        return NAN;
    return fcv_curve_global(curve, fcv_curve_nearest(curve, point));
}
