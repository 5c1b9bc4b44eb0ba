/* Arc length, by adaptive quadrature of the speed. */
#include "bezier/polynomial.h"

enum { DEEPEST = 48 };

/* Gauss-Legendre with five nodes, exact where the speed is a polynomial up to degree 9. */
static double quadrature(const fcv_bezier *curve)
{
    static const double nodes[] = {-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664};
    static const double weights[] = {0.23692688505618908, 0.47862867049936647, 0.5688888888888889, 0.47862867049936647,
                                     0.23692688505618908};
    double sum = 0;
    for (int i = 0; i < 5; i++) {
        fcv_vector derivatives[2];
        fcv_curve_derivatives(curve, (1 + nodes[i]) / 2, 1, derivatives);
        sum += weights[i] * fcv_vector_length(derivatives[1]);
    }
    return sum / 2;
}

/* No arc is shorter than its chord: an estimate that is has missed a burst of speed between the nodes. */
static double refine(const fcv_bezier *curve, double estimate, double margin, int depth)
{
    fcv_bezier head, tail;
    fcv_curve_split(curve, 0.5, &head, &tail);
    fcv_curve_balance(&head);
    fcv_curve_balance(&tail);
    double first = quadrature(&head), second = quadrature(&tail), sum = first + second;
    double chord = fcv_vector_distance(fcv_curve_control(curve, 0), fcv_curve_control(curve, curve->degree));
    if (depth == DEEPEST || (fabs(sum - estimate) <= margin && sum >= chord - margin))
        return sum;
    return refine(&head, first, margin, depth + 1) + refine(&tail, second, margin, depth + 1);
}

/* The speed has a corner at a cusp, which quadrature may not see. Every cusp is an extreme of some coordinate, so the
 * curve is cut at those of each axis in turn. */
static double length_between_extremes(const fcv_bezier *curve, int axis, double margin)
{
    if (axis == curve->dimensions)
        return refine(curve, quadrature(curve), margin, 0);
    double cuts[FCV_MOST_TERMS], from = 0, sum = 0;
    size_t count = fcv_bezier_extremes(curve, axis, cuts, FCV_MOST_TERMS - 1);
    cuts[count] = 1;
    for (size_t i = 0; i <= count; from = cuts[i++]) {
        fcv_bezier part;
        fcv_curve_trim(curve, from, cuts[i], &part);
        sum += length_between_extremes(&part, axis + 1, margin);
    }
    return sum;
}

double fcv_bezier_length(const fcv_bezier *curve)
{
    fcv_bezier moved = *curve;
    moved.start = 0;
    moved.end = 1;
    for (int i = 0; i <= curve->degree; i++) {
        fcv_vector offset = fcv_vector_subtract(fcv_curve_control(curve, i), fcv_curve_control(curve, 0));
        fcv_curve_set(&moved, i, offset, fcv_curve_weight(curve, i));
    }
    fcv_curve_balance(&moved);
    double size = fcv_curve_size(&moved);
    /* Squares of smaller numbers underflow. */
    return size > 1e-140 ? length_between_extremes(&moved, 0, 1e-12 * size) : size;
}
