#include "postscript/charstring_path.h"

#include "postscript/cff_format.h"

size_t fcv_path_operand_minimum(unsigned code)
{
    switch (code) {
    case FCV_OP_HLINETO:
    case FCV_OP_VLINETO:
        return 1;
    case FCV_OP_RLINETO:
        return 2;
    case FCV_OP_HHCURVETO:
    case FCV_OP_VVCURVETO:
    case FCV_OP_HVCURVETO:
    case FCV_OP_VHCURVETO:
        return 4;
    case FCV_OP_RRCURVETO:
    case FCV_OP_RLINECURVE:
        return 6;
    case FCV_OP_HFLEX:
        return 7;
    case FCV_OP_RCURVELINE:
        return 8;
    case FCV_OP_HFLEX1:
        return 9;
    case FCV_OP_FLEX1:
        return 11;
    case FCV_OP_FLEX:
        return 13;
    default:
        return 0;
    }
}

static fcv_point step(fcv_pen *pen, double dx, double dy)
{
    return pen->at = fcv_add(pen->at, (fcv_point){dx, dy});
}

static void line(fcv_pen *pen, double dx, double dy)
{
    fcv_outline_line_to(pen->outline, step(pen, dx, dy));
}

static void curve(fcv_pen *pen, double dx1, double dy1, double dx2, double dy2, double dx3, double dy3)
{
    fcv_point points[3];
    points[0] = step(pen, dx1, dy1);
    points[1] = step(pen, dx2, dy2);
    points[2] = step(pen, dx3, dy3);
    fcv_outline_add(pen->outline, FCV_CUBIC, points);
}

/* These two return the first operand that they did not use. */
static const double *lines(fcv_pen *pen, const double *n, size_t count)
{
    for (; count >= 2; n += 2, count -= 2)
        line(pen, n[0], n[1]);
    return n;
}

static const double *curves(fcv_pen *pen, const double *n, size_t count)
{
    for (; count >= 6; n += 6, count -= 6)
        curve(pen, n[0], n[1], n[2], n[3], n[4], n[5]);
    return n;
}

static void alternating_lines(fcv_pen *pen, const double *n, size_t count, bool horizontal)
{
    for (size_t i = 0; i < count; i++, horizontal = !horizontal)
        line(pen, horizontal ? n[i] : 0, horizontal ? 0 : n[i]);
}

static void parallel_curves(fcv_pen *pen, const double *n, size_t count, bool horizontal)
{
    double across = count % 2 ? *n++ : 0;
    for (; count >= 4; n += 4, count -= 4) {
        if (horizontal)
            curve(pen, n[0], across, n[1], n[2], n[3], 0);
        else
            curve(pen, across, n[0], n[1], n[2], 0, n[3]);
        across = 0;
    }
}

static void alternating_curves(fcv_pen *pen, const double *n, size_t count, bool horizontal)
{
    for (; count >= 4; n += 4, count -= 4, horizontal = !horizontal) {
        double across = count == 5 ? n[4] : 0;
        if (horizontal)
            curve(pen, n[0], 0, n[1], n[2], across, n[3]);
        else
            curve(pen, 0, n[0], n[1], n[2], n[3], across);
    }
}

static fcv_point flex1_span(const double *n)
{
    return (fcv_point){n[0] + n[2] + n[4] + n[6] + n[8], n[1] + n[3] + n[5] + n[7] + n[9]};
}

static void flex(fcv_pen *pen, unsigned code, const double *n, const double *defaults)
{
    if (code == FCV_OP_HFLEX) {
        curve(pen, n[0], 0, n[1], n[2], n[3], 0);
        curve(pen, n[4], 0, n[5], -n[2], n[6], 0);
    } else if (code == FCV_OP_HFLEX1) {
        curve(pen, n[0], n[1], n[2], n[3], n[4], 0);
        curve(pen, n[5], 0, n[6], n[7], n[8], -(n[1] + n[3] + n[7]));
    } else if (code == FCV_OP_FLEX1) {
        fcv_point span = flex1_span(n), default_span = flex1_span(defaults);
        bool horizontal = fabs(default_span.x) > fabs(default_span.y);
        n = curves(pen, n, 6);
        curve(pen, n[0], n[1], n[2], n[3], horizontal ? n[4] : -span.x, horizontal ? -span.y : n[4]);
    } else {
        curves(pen, n, 12);
    }
}

void fcv_draw_path(fcv_pen *pen, unsigned code, const double *operands, size_t count, const double *defaults)
{
    size_t spare = count & 2; /* before curves of four operands */
    switch (code) {
    case FCV_OP_RLINETO:
        lines(pen, operands, count);
        break;
    case FCV_OP_RRCURVETO:
        curves(pen, operands, count);
        break;
    case FCV_OP_RCURVELINE:
        lines(pen, curves(pen, operands, count - 2), 2);
        break;
    case FCV_OP_RLINECURVE:
        curves(pen, lines(pen, operands, count - 6), 6);
        break;
    case FCV_OP_HLINETO:
    case FCV_OP_VLINETO:
        alternating_lines(pen, operands, count, code == FCV_OP_HLINETO);
        break;
    case FCV_OP_HHCURVETO:
    case FCV_OP_VVCURVETO:
        parallel_curves(pen, operands + spare, count - spare, code == FCV_OP_HHCURVETO);
        break;
    case FCV_OP_HVCURVETO:
    case FCV_OP_VHCURVETO:
        alternating_curves(pen, operands + spare, count - spare, code == FCV_OP_HVCURVETO);
        break;
    default:
        flex(pen, code, operands, defaults);
    }
}
