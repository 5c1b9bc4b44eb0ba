#include "bezier/polynomial.h"

#include <float.h>

enum { DEEPEST = 48 };

static double coordinate(fcv_vector p, int axis)
{
    return axis == 0 ? p.x : axis == 1 ? p.y : p.z;
}

fcv_polynomial fcv_polynomial_of(const fcv_bezier *curve, int axis, fcv_vector origin)
{
    fcv_polynomial p = {.degree = curve->degree};
    bool weight_only = axis == FCV_WEIGHT_AXIS;
    for (int i = 0; i <= curve->degree; i++) {
        double value = weight_only ? 1 : coordinate(fcv_curve_control(curve, i), axis);
        double shift = weight_only ? 0 : coordinate(origin, axis);
        fcv_point term = {value - shift, 4 * DBL_EPSILON * (fabs(value) + fabs(shift))};
        p.terms[i] = fcv_scale(term, fcv_curve_weight(curve, i));
    }
    return p;
}

fcv_polynomial fcv_polynomial_denominator(const fcv_bezier *curve)
{
    if (fcv_bezier_is_rational(curve))
        return fcv_polynomial_of(curve, FCV_WEIGHT_AXIS, (fcv_vector){0, 0, 0});
    return (fcv_polynomial){0, {{1, 0}}};
}

fcv_polynomial fcv_polynomial_derivative(const fcv_polynomial *p)
{
    fcv_polynomial slope = {.degree = p->degree ? p->degree - 1 : 0};
    for (int i = 0; i < p->degree; i++) {
        fcv_point step = {p->terms[i + 1].x - p->terms[i].x, p->terms[i + 1].y + p->terms[i].y};
        slope.terms[i] = fcv_scale(step, p->degree);
    }
    return slope;
}

/* B(m, i) B(n, j) = C(m, i) C(n, j) / C(m + n, i + j) B(m + n, i + j) */
fcv_polynomial fcv_polynomial_product(const fcv_polynomial *a, const fcv_polynomial *b)
{
    fcv_polynomial product = {.degree = a->degree + b->degree};
    double of_a[FCV_MOST_TERMS], of_b[FCV_MOST_TERMS], of_product[FCV_MOST_TERMS];
    fcv_binomials(a->degree, of_a);
    fcv_binomials(b->degree, of_b);
    fcv_binomials(product.degree, of_product);
    for (int i = 0; i <= a->degree; i++) {
        for (int j = 0; j <= b->degree; j++) {
            fcv_point p = a->terms[i], q = b->terms[j];
            fcv_point term = {p.x * q.x, fabs(p.x) * q.y + fabs(q.x) * p.y + p.y * q.y};
            term = fcv_scale(term, of_a[i] * of_b[j] / of_product[i + j]);
            product.terms[i + j] = fcv_add(product.terms[i + j], term);
        }
    }
    return product;
}

static void raise_to(fcv_polynomial *p, int degree)
{
    while (p->degree < degree)
        fcv_planar_raise(p->terms, p->degree++);
}

void fcv_polynomial_add_product(fcv_polynomial *sum, double sign, const fcv_polynomial *a, const fcv_polynomial *b)
{
    fcv_polynomial product = fcv_polynomial_product(a, b);
    raise_to(sum, product.degree);
    raise_to(&product, sum->degree);
    for (int i = 0; i <= sum->degree; i++)
        sum->terms[i] = fcv_add(sum->terms[i], (fcv_point){sign * product.terms[i].x, product.terms[i].y});
}

fcv_point fcv_polynomial_at(const fcv_polynomial *p, double t)
{
    double basis[FCV_MOST_TERMS];
    fcv_point sum = {0, 0};
    fcv_basis_at(p->degree, t, basis);
    for (int i = 0; i <= p->degree; i++)
        sum = fcv_add(sum, fcv_scale(p->terms[i], basis[i]));
    return sum;
}

/* The search walks from 0 to 1, and remembers the last place where the sign was beyond doubt. */
typedef struct root_search {
    const fcv_polynomial *whole;
    double sure_at;
    int sure_sign, count;
    double *roots;
} root_search;

static int sure_sign(fcv_point term)
{
    return (term.x > term.y) - (term.x < -term.y);
}

static double bisect(const fcv_polynomial *p, double low, double high, int sign_at_low)
{
    for (int i = 0; i < DBL_MANT_DIG; i++) {
        double middle = (low + high) / 2, value = fcv_polynomial_at(p, middle).x * sign_at_low;
        low = value >= 0 ? middle : low;
        high = value <= 0 ? middle : high;
    }
    return (low + high) / 2;
}

static void pass(root_search *search, double t, fcv_point value)
{
    int sign = sure_sign(value);
    if (!sign)
        return;
    if (sign == -search->sure_sign && search->count < search->whole->degree)
        search->roots[search->count++] = bisect(search->whole, search->sure_at, t, search->sure_sign);
    search->sure_sign = sign;
    search->sure_at = t;
}

/* Whether the values at the ends tell all: the terms have one sign, are all noise, or run one way. */
static bool is_plain(const fcv_point *terms, int degree)
{
    bool alike = true, rises = false, falls = false;
    for (int i = 0; i < degree; i++) {
        alike &= sure_sign(terms[i]) == sure_sign(terms[i + 1]);
        rises |= terms[i + 1].x > terms[i].x;
        falls |= terms[i + 1].x < terms[i].x;
    }
    return alike || !(rises && falls);
}

static void search_part(root_search *search, fcv_point *terms, double from, double to, int depth)
{
    int degree = search->whole->degree;
    if (depth == DEEPEST || is_plain(terms, degree)) {
        pass(search, to, terms[degree]);
        return;
    }
    fcv_point head[FCV_MOST_TERMS] = {{0, 0}};
    fcv_planar_split(terms, degree, 0.5, head, terms);
    search_part(search, head, from, (from + to) / 2, depth + 1);
    search_part(search, terms, (from + to) / 2, to, depth + 1);
}

int fcv_polynomial_sign_changes(const fcv_polynomial *p, double *roots)
{
    fcv_polynomial copy = *p;
    root_search search = {.whole = p, .roots = roots};
    pass(&search, 0, p->terms[0]);
    search_part(&search, copy.terms, 0, 1, 0);
    return search.count;
}
