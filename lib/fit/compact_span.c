/* The search over the grid. Near the best real handles lies a long valley of fits that are almost as good, in which one
 * handle grows as the other shrinks. The search follows it to where the numbers are short and the tangents true. */
#include "fit/compact_span.h"

#include "base/memory.h"
#include "bezier/planar.h"

enum { N = FCV_MODEL_SAMPLES, NEAR_REACH = 1, FAR_REACH = 6, MOST_HANDLES = 2 * (2 * FAR_REACH + 1) + 6 };

/* A segment's operator, and a little more, so that of two ways with as many bytes the one with fewer segments wins. */
static const double SEGMENT_COST = 2;

/* What the source never does, and so its stand-in must not. */
typedef struct shape {
    bool turns[2];  /* left, right */
    fcv_box bounds; /* from the start */
} shape;

typedef struct search {
    fcv_model model;
    shape shape;
    double tolerance;
    fcv_point best[2];
    double cost, miss;
} search;

/* Three numbers with the signs of the Bernstein coefficients of a cubic's curvature. */
static void note_turns(fcv_point first, fcv_point middle, fcv_point last, bool turns[2])
{
    double a = fcv_cross(first, middle), b = fcv_cross(first, last) / 2, c = fcv_cross(middle, last);
    bool hump = b * b > a * c;
    turns[0] |= a > 0 || c > 0 || (b > 0 && hump);
    turns[1] |= a < 0 || c < 0 || (b < 0 && hump);
}

static shape shape_of(fcv_chain source, fcv_point start)
{
    shape s = {{false, false}, FCV_EMPTY_BOX};
    for (const fcv_segment *segment = source.segments; segment < source.segments + source.count; segment++) {
        const fcv_point *p = segment->points;
        fcv_point last = fcv_subtract(p[segment->degree], p[segment->degree - 1]);
        note_turns(fcv_subtract(p[1], p[0]), fcv_subtract(p[2], p[1]), last, s.turns);
        fcv_planar_include(&s.bounds, p, segment->degree);
    }
    s.bounds = (fcv_box){s.bounds.x_min - start.x, s.bounds.y_min - start.y, s.bounds.x_max - start.x,
                         s.bounds.y_max - start.y};
    return s;
}

/* An extreme inside the span may move as far as rounding would move it, and no new one may pass the ends. */
static bool keeps_extreme(double own, double source, double end)
{
    return own == end ? fabs(own - source) <= 1 : fabs(own - source) <= 0.5 && source != end;
}

static bool keeps_shape(const shape *source, fcv_point chord, const fcv_point handles[2])
{
    fcv_point cubic[4] = {{0, 0}, handles[0], fcv_add(chord, handles[1]), chord};
    bool turns[2] = {false, false};
    note_turns(cubic[1], fcv_subtract(cubic[2], cubic[1]), fcv_scale(handles[1], -1), turns);
    if ((turns[0] && !source->turns[0]) || (turns[1] && !source->turns[1]))
        return false;
    fcv_box own = FCV_EMPTY_BOX;
    fcv_planar_include(&own, cubic, FCV_CUBIC);
    return keeps_extreme(own.x_min, source->bounds.x_min, FCV_MIN(chord.x, 0)) &&
           keeps_extreme(own.y_min, source->bounds.y_min, FCV_MIN(chord.y, 0)) &&
           keeps_extreme(own.x_max, source->bounds.x_max, FCV_MAX(chord.x, 0)) &&
           keeps_extreme(own.y_max, source->bounds.y_max, FCV_MAX(chord.y, 0));
}

/* Of two fits with as many bytes the closer wins, and a byte is worth a miss of the whole tolerance. */
static double miss_cost(double miss, double tolerance)
{
    return 0.9 * miss / tolerance;
}

typedef struct handle {
    fcv_point step;
    double cost;
} handle;

typedef struct handle_list {
    handle items[MOST_HANDLES];
    int count;
} handle_list;

static inline void add_handle(handle_list *list, const fcv_heading *heading, fcv_point step)
{
    double excess = fcv_heading_excess(heading, step);
    list->items[list->count++] =
        (handle){step, fcv_step_bytes(step) + (excess > 0 ? FCV_FLAW_COST * (1 + 4 * excess) : 0)};
}

/* Adds the grid point nearest to the ray along `ideal`, `scale` times as far out and `shift` columns or rows on. With
 * `both`, or where that one is off its heading, the point on the other side of the ray comes into it too. */
static void add_along(handle_list *list, const fcv_heading *heading, fcv_point ideal, double scale, int shift,
                      bool both)
{
    bool steep = fabs(ideal.y) > fabs(ideal.x);
    double major = steep ? ideal.y : ideal.x, minor = steep ? ideal.x : ideal.y;
    double out = (double)fcv_round(fabs(major) * scale) + shift;
    if (out < 1)
        return;
    double exact = minor * out / fabs(major), near = (double)fcv_round(exact), far = near + (exact < near ? -1 : 1);
    out = copysign(out, major);
    fcv_point first = steep ? (fcv_point){near, out} : (fcv_point){out, near};
    fcv_point second = steep ? (fcv_point){far, out} : (fcv_point){out, far};
    if (both && heading->spread > 0)
        add_handle(list, heading, second);
    else if (fcv_heading_excess(heading, first) > 0 && fcv_heading_excess(heading, second) == 0)
        first = second;
    add_handle(list, heading, first);
}

/* Adds the handle, if not far from `ideal`, whose coordinate `now` has changed so that `number` takes one byte.
 * `number` changes by `sign` times as much as the coordinate. */
static inline void add_saving(handle_list *list, const fcv_heading *heading, fcv_point ideal, double now, double number,
                              double sign)
{
    double over = fabs(number) - FCV_ONE_BYTE;
    if (over > 0 && over < 0.4 * fabs(now))
        add_along(list, heading, ideal, 1 - sign * copysign(over, number) / now, 0, false);
}

static void list_handles(handle_list *list, const fcv_model *m, int end, fcv_point ideal, fcv_point other, int reach)
{
    const fcv_heading *heading = m->headings[end];
    list->count = 0;
    if (fcv_dot(ideal, heading->direction) < 0.5)
        ideal = heading->direction;
    for (int i = 0; i <= 2 * reach; i++) /* the nearest first, so that fewer pairs need a close look */
        add_along(list, heading, ideal, 1, i % 2 ? (i + 1) / 2 : -i / 2, reach > NEAR_REACH);
    double sign = end ? 1 : -1;
    fcv_point middle = fcv_add(m->chord, fcv_scale(fcv_subtract(ideal, other), sign));
    add_saving(list, heading, ideal, ideal.x, ideal.x, 1);
    add_saving(list, heading, ideal, ideal.y, ideal.y, 1);
    add_saving(list, heading, ideal, ideal.x, middle.x, sign);
    add_saving(list, heading, ideal, ideal.y, middle.y, sign);
    fcv_point upright = fabs(ideal.y) > fabs(ideal.x) ? (fcv_point){0, ideal.y} : (fcv_point){ideal.x, 0};
    if (heading->spread > 0 && fcv_heading_excess(heading, upright) == 0)
        add_along(list, heading, upright, 1, 0, false);
}

static void shift_misses(const fcv_model *restrict m, int end, fcv_point step, const double *restrict before,
                         double *restrict after)
{
    fcv_point move = fcv_subtract(step, m->handles[end]);
    for (int i = 0; i < N; i++)
        after[i] = before[i] + m->pulls_x[end][i] * move.x + m->pulls_y[end][i] * move.y;
}

/* The last handle, at the length that best makes up for the misses that the first leaves. */
static fcv_point answer(const fcv_model *m, const double misses[N])
{
    double pull = 0, stiffness = 1e-4 * fcv_dot(m->handles[1], m->handles[1]) + 1e-9;
    for (int i = 0; i < N; i++) {
        double effect = m->pulls_x[1][i] * m->handles[1].x + m->pulls_y[1][i] * m->handles[1].y;
        pull -= effect * misses[i];
        stiffness += effect * effect;
    }
    return fcv_scale(m->handles[1], 1 + FCV_MIN(FCV_MAX(pull / stiffness, -0.5), 1));
}

static void try_pair(search *s, handle first, handle last, const double misses_of_first[N])
{
    fcv_point middle = fcv_add(s->model.chord, fcv_subtract(last.step, first.step)), pair[2] = {first.step, last.step};
    double cost = SEGMENT_COST + first.cost + fcv_number_bytes(middle.x) + fcv_number_bytes(middle.y) + last.cost;
    if (cost >= s->cost)
        return;
    double misses[N], miss = 0;
    shift_misses(&s->model, 1, last.step, misses_of_first, misses);
    for (int i = 0; i < N; i++)
        miss = FCV_MAX(miss, fabs(misses[i]));
    fcv_point moves[2] = {fcv_subtract(first.step, s->model.handles[0]), fcv_subtract(last.step, s->model.handles[1])};
    miss += s->model.doubt * (fcv_dot(moves[0], moves[0]) + fcv_dot(moves[1], moves[1]));
    cost += miss_cost(miss, s->tolerance);
    if (miss > s->tolerance || cost >= s->cost)
        return;
    cost += keeps_shape(&s->shape, s->model.chord, pair) ? 0 : FCV_FLAW_COST;
    if (cost < s->cost) {
        s->best[0] = first.step;
        s->best[1] = last.step;
        s->cost = cost;
        s->miss = miss;
    }
}

static void search_grid(search *s, int reach)
{
    const fcv_model *m = &s->model;
    handle_list firsts, lasts;
    bool lasts_are_near = false; /* first handles next to the best real one share their list */
    list_handles(&firsts, m, 0, m->handles[0], m->handles[1], reach);
    for (const handle *first = firsts.items; first < firsts.items + firsts.count; first++) {
        double misses[N];
        if (first->cost >= s->cost)
            continue;
        shift_misses(m, 0, first->step, m->misses, misses);
        fcv_point move = fcv_subtract(first->step, m->handles[0]);
        bool near = reach == NEAR_REACH && fcv_dot(move, move) < 4;
        if (!near || !lasts_are_near)
            list_handles(&lasts, m, 1, near ? m->handles[1] : answer(m, misses), first->step, reach);
        lasts_are_near = near;
        for (int i = 0; i < lasts.count; i++)
            try_pair(s, *first, lasts.items[i], misses);
    }
}

/* A line will do for a source that is all but straight. A curve strays from its chord by at most half as much as a
 * quadratic's control, and 3/4 as much as a cubic's. */
static bool find_line(fcv_span *span, fcv_chain source, const fcv_knot *from, const fcv_knot *to, double tolerance)
{
    fcv_point chord = fcv_subtract(to->point, from->point);
    double miss = 0;
    if (fcv_heading_excess(&from->ahead, chord) > 0 || fcv_heading_excess(&to->back, fcv_scale(chord, -1)) > 0)
        return false;
    for (const fcv_segment *segment = source.segments; segment < source.segments + source.count; segment++) {
        for (int i = 1; i <= segment->degree; i++) {
            double share = i == segment->degree ? 1 : segment->degree / 4.0;
            miss = FCV_MAX(miss, share * fabs(fcv_cross(chord, fcv_subtract(segment->points[i], from->point))));
        }
    }
    miss /= fcv_length(chord);
    *span = (fcv_span){
        {FCV_LINE, {from->point, to->point}}, SEGMENT_COST + fcv_step_bytes(chord) + miss_cost(miss, tolerance), miss};
    return miss <= tolerance;
}

bool fcv_span_find(fcv_span *span, fcv_chain source, const fcv_knot *from, const fcv_knot *to, double tolerance)
{
    if (find_line(span, source, from, to, tolerance))
        return true;
    search s;
    if (fcv_model_fit(&s.model, source, from, to, tolerance) > 1.2 * tolerance)
        return false;
    s.shape = shape_of(source, from->point);
    s.tolerance = tolerance;
    s.cost = INFINITY;
    search_grid(&s, NEAR_REACH);
    if (s.cost > FCV_FLAW_COST)
        search_grid(&s, FAR_REACH);
    if (s.cost == INFINITY)
        return false;
    fcv_segment cubic = {FCV_CUBIC,
                         {from->point, fcv_add(from->point, s.best[0]), fcv_add(to->point, s.best[1]), to->point}};
    *span = (fcv_span){cubic, s.cost, s.miss};
    return true;
}
