/* Gauss-Newton steps on the distance along the source's normals. Each step also moves the parameters at which the
 * cubic faces the samples, so the cubic may run at any pace. */
#include "fit/compact_model.h"

#include "base/memory.h"
#include "bezier/planar.h"

enum { N = FCV_MODEL_SAMPLES, MOST_STEPS = 6 };

typedef struct samples {
    double x[N], y[N];                 /* from the cubic's start */
    double tangent_x[N], tangent_y[N]; /* of length 1 */
    double t[N];                       /* where the cubic faces each */
    double length;                     /* of the source, roughly */
} samples;

static double rough_length(const fcv_segment *segment)
{
    const fcv_point *p = segment->points;
    double polygon = 0, chord = fcv_length(fcv_subtract(p[segment->degree], p[0]));
    for (int i = 0; i < segment->degree; i++)
        polygon += fcv_length(fcv_subtract(p[i + 1], p[i]));
    return (2 * chord + (segment->degree - 1) * polygon) / (segment->degree + 1);
}

static void take_samples(samples *s, fcv_chain source, fcv_point origin)
{
    s->length = 0;
    for (size_t i = 0; i < source.count; i++)
        s->length += rough_length(&source.segments[i]);
    const fcv_segment *segment = source.segments, *last = segment + source.count - 1;
    double passed = 0, own = rough_length(segment);
    for (int i = 0; i < N; i++) {
        s->t[i] = (i + 1.0) / (N + 1);
        while (segment < last && passed + own < s->t[i] * s->length) {
            passed += own;
            own = rough_length(++segment);
        }
        double t = own > 0 ? (s->t[i] * s->length - passed) / own : 0;
        fcv_point head[4] = {{0, 0}}, tail[4] = {{0, 0}};
        if (segment->degree == FCV_QUADRATIC) /* a constant degree unrolls */
            fcv_planar_split(segment->points, FCV_QUADRATIC, t, head, tail);
        else
            fcv_planar_split(segment->points, segment->degree, t, head, tail);
        fcv_point tangent = fcv_subtract(tail[1], head[segment->degree - 1]);
        tangent = fcv_scale(tangent, 1 / (fcv_length(tangent) + 1e-9));
        s->x[i] = tail[0].x - origin.x;
        s->y[i] = tail[0].y - origin.y;
        s->tangent_x[i] = tangent.x;
        s->tangent_y[i] = tangent.y;
    }
}

/* Moves each parameter one Newton step towards the sample's normal, and makes the linear model there. */
static double measure(fcv_model *restrict m, samples *restrict s)
{
    fcv_point c1 = fcv_scale(m->handles[0], 3);
    fcv_point c2 = fcv_subtract(fcv_scale(fcv_add(m->chord, m->handles[1]), 3), fcv_scale(c1, 2));
    fcv_point c3 = fcv_subtract(m->chord, fcv_add(c1, c2));
    double slowest = s->length / 4 + 1e-9, worst = 0;
    for (int i = 0; i < N; i++) {
        double t = s->t[i], tx = s->tangent_x[i], ty = s->tangent_y[i];
        double a1 = c1.x * tx + c1.y * ty, a2 = c2.x * tx + c2.y * ty, a3 = c3.x * tx + c3.y * ty;
        double lead = t * (a1 + t * (a2 + t * a3)) - s->x[i] * tx - s->y[i] * ty,
               speed = a1 + t * (2 * a2 + 3 * t * a3);
        t -= lead / FCV_MAX(speed, slowest);
        t = t > 0 ? t : 0;
        s->t[i] = t = t < 1 ? t : 1;
        double x = t * (c1.x + t * (c2.x + t * c3.x)) - s->x[i], y = t * (c1.y + t * (c2.y + t * c3.y)) - s->y[i];
        double second = 3 * t * t * (1 - t), first = 3 * t * (1 - t) - second;
        m->misses[i] = tx * y - ty * x;
        m->pulls_x[0][i] = -ty * first;
        m->pulls_y[0][i] = tx * first;
        m->pulls_x[1][i] = -ty * second;
        m->pulls_y[1][i] = tx * second;
    }
    for (int i = 0; i < N; i++)
        worst = FCV_MAX(worst, fabs(m->misses[i]));
    return worst;
}

static double sum_of_products(const double a[N], const double b[N])
{
    double sums[2] = {0, 0};
    for (int i = 0; i < N; i += 2) {
        sums[0] += a[i] * b[i];
        sums[1] += a[i + 1] * b[i + 1];
    }
    return sums[0] + sums[1];
}

/* One way in which a handle can move: its effect on the misses, and a spring that draws the move towards `rest`. */
typedef struct freedom {
    int end;
    fcv_point direction;
    double spring, rest;
    double effect[N];
} freedom;

/* Solves the normal equations, which are positive definite, by elimination. */
static void least_squares(const freedom *freedoms, int count, const double misses[N], double moves[4])
{
    double rows[4][4] = {{0}};
    for (int i = 0; i < count; i++) {
        for (int j = i; j < count; j++)
            rows[i][j] = sum_of_products(freedoms[i].effect, freedoms[j].effect);
        rows[i][i] += freedoms[i].spring;
        moves[i] = freedoms[i].spring * freedoms[i].rest - sum_of_products(freedoms[i].effect, misses);
    }
    for (int i = 0; i < count; i++) {
        for (int below = i + 1; below < count; below++) {
            double factor = rows[i][below] / rows[i][i];
            for (int j = below; j < count; j++)
                rows[below][j] -= factor * rows[i][j];
            moves[below] -= factor * moves[i];
        }
    }
    for (int i = count - 1; i >= 0; i--) {
        for (int j = i + 1; j < count; j++)
            moves[i] -= rows[i][j] * moves[j];
        moves[i] /= rows[i][i];
    }
}

/* A handle can grow, and can swing where its heading leaves room. Using all that room costs as much as a miss of
 * a fraction of the tolerance. */
static int list_freedoms(const fcv_model *m, double length, double tolerance, freedom freedoms[4])
{
    int count = 0;
    double damping = 1e-4 + 64 / (length * length + 1); /* along a straight source, nothing else holds the handles */
    for (int end = 0; end < 2; end++) {
        const fcv_heading *heading = m->headings[end];
        fcv_point along = heading->direction, across = {-along.y, along.x};
        double room = heading->spread * fcv_dot(m->handles[end], along) + heading->slack;
        freedoms[count].end = end;
        freedoms[count].direction = along;
        freedoms[count].spring = damping;
        freedoms[count++].rest = 0;
        if (room <= 0)
            continue;
        freedoms[count].end = end;
        freedoms[count].direction = across;
        freedoms[count].spring = 0.5 * tolerance * tolerance / (room * room);
        freedoms[count++].rest = -fcv_dot(m->handles[end], across);
    }
    for (freedom *f = freedoms; f < freedoms + count; f++) {
        for (int i = 0; i < N; i++)
            f->effect[i] = m->pulls_x[f->end][i] * f->direction.x + m->pulls_y[f->end][i] * f->direction.y;
    }
    return count;
}

static fcv_point keep_to_heading(const fcv_heading *heading, fcv_point handle, double shortest, double longest)
{
    fcv_point d = heading->direction;
    double along = FCV_MIN(FCV_MAX(fcv_dot(handle, d), shortest), longest);
    double room = heading->spread * along + heading->slack,
           across = FCV_MIN(FCV_MAX(fcv_cross(d, handle), -room), room);
    return (fcv_point){along * d.x - across * d.y, along * d.y + across * d.x};
}

/* Returns the square of the distance that the handles moved. */
static double improve(fcv_model *m, double length, double tolerance)
{
    freedom freedoms[4];
    double moves[4] = {0}, travel = 0;
    int count = list_freedoms(m, length, tolerance, freedoms);
    least_squares(freedoms, count, m->misses, moves);
    fcv_point moved[2] = {m->handles[0], m->handles[1]};
    for (int i = 0; i < count; i++)
        moved[freedoms[i].end] = fcv_add(moved[freedoms[i].end], fcv_scale(freedoms[i].direction, moves[i]));
    for (int end = 0; end < 2; end++) {
        fcv_point kept = keep_to_heading(m->headings[end], moved[end], length / 32, length);
        fcv_point step = fcv_subtract(kept, m->handles[end]);
        travel += fcv_dot(step, step);
        m->handles[end] = kept;
    }
    return travel;
}

/* A lone segment has handles of its own. For more, those that reach 0.6 of the way to where the tangents meet suit
 * most arcs. */
static void guess_handles(fcv_model *m, fcv_chain source, double length)
{
    fcv_point a = m->headings[0]->direction, b = m->headings[1]->direction;
    double reach[2] = {length / 3, length / 3}, sine = fcv_cross(a, b);
    if (source.count == 1) {
        fcv_point own[4];
        fcv_planar_elevate(source.segments->points, source.segments->degree, own);
        reach[0] = fcv_dot(fcv_subtract(own[1], own[0]), a);
        reach[1] = fcv_dot(fcv_subtract(own[2], own[3]), b);
    } else if (fabs(sine) > 0.1) {
        double first = fcv_cross(m->chord, b) / sine, second = fcv_cross(m->chord, a) / sine;
        if (first > 0 && second > 0 && first + second < 1.5 * length) {
            reach[0] = 0.6 * first;
            reach[1] = 0.6 * second;
        }
    }
    m->handles[0] = fcv_scale(a, FCV_MAX(reach[0], length / 32));
    m->handles[1] = fcv_scale(b, FCV_MAX(reach[1], length / 32));
}

double fcv_model_fit(fcv_model *m, fcv_chain source, const fcv_knot *from, const fcv_knot *to, double tolerance)
{
    samples s;
    m->start = from->point;
    m->chord = fcv_subtract(to->point, from->point);
    m->headings[0] = &from->ahead;
    m->headings[1] = &to->back;
    take_samples(&s, source, m->start);
    guess_handles(m, source, s.length);
    /* A point that slides by d along a circle's tangent leaves it by d^2 / 2r. */
    m->doubt = 0.07 * fcv_length(fcv_add(from->ahead.direction, to->back.direction)) / (s.length + 1);
    double worst = measure(m, &s);
    for (int step = 0; step < MOST_STEPS && worst > tolerance / 16; step++) {
        double travel = improve(m, s.length, tolerance);
        worst = measure(m, &s);
        /* What the linear model leaves out grows as the square of the step, over the length. */
        if (travel * 4 < s.length * FCV_MAX(tolerance, worst - tolerance))
            break;
    }
    return worst;
}
