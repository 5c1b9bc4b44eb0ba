#include "fit/piece.h"

#include "bezier/planar.h"
#include "outline/distance.h"

static int sign(double value)
{
    return (value > 0) - (value < 0);
}

/* The direction into the source from one end. Noise neither makes a handle, nor takes one off its axis. */
static fcv_point tangent_at(const fcv_segment *source, int end)
{
    fcv_point tip = source->points[end ? source->degree : 0], way = {0, 0};
    for (int i = 1; i <= source->degree && way.x == 0 && way.y == 0; i++) {
        way = fcv_subtract(source->points[end ? source->degree - i : i], tip);
        way = (fcv_point){fabs(way.x) > FCV_NOISE ? way.x : 0, fabs(way.y) > FCV_NOISE ? way.y : 0};
    }
    double length = fcv_length(way);
    return length > 0 ? (fcv_point){way.x / length, way.y / length} : way;
}

static double steady_sign(double a, double b, double c)
{
    double roots[2];
    return fcv_quadratic_sign_changes(a, b, c, roots) ? 0 : sign(a + b + c);
}

static void describe_shape(fcv_piece *piece)
{
    fcv_point p[4], legs[3];
    fcv_planar_elevate(piece->source.points, piece->source.degree, p);
    for (int i = 0; i < 3; i++)
        legs[i] = fcv_subtract(p[i + 1], p[i]);
    piece->rise.x = steady_sign(legs[0].x, legs[1].x, legs[2].x);
    piece->rise.y = steady_sign(legs[0].y, legs[1].y, legs[2].y);

    /* The Bernstein coefficients of velocity x acceleration, which has the sign of the curvature. */
    double a = fcv_cross(legs[0], legs[1]), b = fcv_cross(legs[0], legs[2]) / 2, c = fcv_cross(legs[1], legs[2]);
    double roots[2];
    piece->first_bend = sign(a != 0 ? a : b != 0 ? b : c);
    piece->bends = piece->first_bend ? 1 + fcv_quadratic_sign_changes(a, b, c, roots) : 0;
}

void fcv_piece_init(fcv_piece *piece, const fcv_segment *source)
{
    piece->source = *source;
    piece->tangents[0] = tangent_at(source, 0);
    piece->tangents[1] = fcv_scale(piece->tangents[0], -1);
    if (source->degree > 1) {
        piece->tangents[1] = tangent_at(source, 1);
        describe_shape(piece);
    }
    piece->run.count = 0;
    piece->run.points[0] = fcv_grid_point(source->points[0]);
    piece->run.points[1] = fcv_grid_point(source->points[source->degree]);
    piece->bound = -1;
    piece->kept = piece->fitted = piece->implied[0] = piece->implied[1] = false;
    piece->splits = 0;
}

/* Each quadratic of a spline bends as the legs at its control do, and travels between their directions. */
bool fcv_piece_has_shape_of(const fcv_piece *piece, const fcv_run *run)
{
    int bend = piece->first_bend, bends_left = piece->bends;
    fcv_point before = {0, 0};
    for (int i = 0; i <= run->count; i++) {
        fcv_point leg = fcv_subtract(run->points[i + 1], run->points[i]);
        if (leg.x * piece->rise.x < 0 || leg.y * piece->rise.y < 0 || (leg.x == 0 && leg.y == 0))
            return false;
        int turn = sign(fcv_cross(before, leg));
        if (turn && turn != bend && --bends_left <= 0)
            return false;
        bend = turn ? turn : bend;
        before = leg;
    }
    return true;
}

bool fcv_piece_prove(fcv_piece *piece, double tolerance)
{
    const fcv_point *exact = piece->source.points, *rounded = piece->run.points;
    if (piece->source.degree == FCV_LINE && fcv_same_point(exact[0], rounded[0]) &&
        fcv_same_point(exact[1], rounded[1])) {
        piece->bound = 0;
        return true;
    }
    fcv_segment segments[FCV_PIECE_CONTROLS];
    size_t count = fcv_run_segments(piece->run.points, piece->run.count, segments);
    return fcv_chains_within((fcv_chain){&piece->source, 1}, (fcv_chain){segments, count}, tolerance, &piece->bound);
}
