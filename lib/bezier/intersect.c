/* Where curves meet. Pairs of pieces are halved until their hulls part or both are straight. Straight pieces that
 * touch are gathered into contacts, so that a tangency counts once. */
#include "base/memory.h"
#include "bezier/curve.h"

enum { DEEPEST = 200, POLISH_STEPS = 4, OVERLAP_SAMPLES = 16 };

/* Fractions of the curves' size: how near counts as touching, and how long a contact counts as a shared stretch. */
static const double TOUCHING = 1e-11, STRETCH = 1e-3;

typedef struct piece {
    fcv_bezier curve;
    double from, to;
} piece;

/* In the plane of the two parameters: the pieces that touch, and the place where they come nearest. */
typedef struct contact {
    fcv_box span;
    fcv_point at;
    double distance;
} contact;

typedef struct search {
    const fcv_bezier *first, *second;
    double margin;
    size_t work;
    contact *contacts;
    size_t count, capacity;
} search;

static fcv_vector chord_of(const fcv_bezier *curve)
{
    return fcv_vector_subtract(fcv_curve_control(curve, curve->degree), fcv_curve_control(curve, 0));
}

/* The least (x) and greatest (y) reach of the control points along `direction`. */
static fcv_point shadow(const fcv_bezier *curve, fcv_vector direction)
{
    fcv_point reach = {INFINITY, -INFINITY};
    for (int i = 0; i <= curve->degree; i++) {
        double along = fcv_vector_dot(fcv_curve_control(curve, i), direction);
        reach = (fcv_point){FCV_MIN(reach.x, along), FCV_MAX(reach.y, along)};
    }
    return reach;
}

/* Looks for a plane between the hulls, among those that would part the chords. */
static bool hulls_are_apart(const fcv_bezier *a, const fcv_bezier *b, double margin)
{
    fcv_vector u = chord_of(a), v = chord_of(b);
    fcv_vector between = fcv_vector_subtract(fcv_curve_control(b, b->degree / 2), fcv_curve_control(a, a->degree / 2));
    fcv_vector directions[] = {fcv_vector_across(between, u), fcv_vector_across(between, v), u, v, between,
                               fcv_vector_cross(u, v)};
    for (size_t i = 0; i < FCV_COUNT(directions); i++) {
        fcv_vector direction = fcv_vector_unit(directions[i]);
        fcv_point p = shadow(a, direction), q = shadow(b, direction);
        if (p.x > q.y + margin || q.x > p.y + margin)
            return true;
    }
    return false;
}

/* Whether the curve is its chord, run at an even pace. */
static bool is_straight(const fcv_bezier *curve, double margin)
{
    fcv_vector start = fcv_curve_control(curve, 0), chord = chord_of(curve);
    double length = fcv_vector_length(chord);
    for (int i = 1; i <= curve->degree; i++) {
        fcv_vector even = fcv_vector_step(start, chord, (double)i / curve->degree);
        double unevenness = fabs(fcv_curve_weight(curve, i) / fcv_curve_weight(curve, 0) - 1) * length;
        if (fcv_vector_distance(fcv_curve_control(curve, i), even) > margin || unevenness > margin)
            return false;
    }
    return true;
}

/* The parameters at which the chords come nearest. */
static fcv_point nearest_on_chords(const fcv_bezier *a, const fcv_bezier *b)
{
    fcv_vector u = chord_of(a), v = chord_of(b);
    fcv_vector between = fcv_vector_subtract(fcv_curve_control(b, 0), fcv_curve_control(a, 0));
    double s = 0, t = 0;
    (void)fcv_vector_resolve(between, u, fcv_vector_scale(v, -1), &s, &t);
    t = fcv_clamp_unit(fcv_vector_along(fcv_vector_subtract(fcv_vector_scale(u, fcv_clamp_unit(s)), between), v));
    return (fcv_point){fcv_clamp_unit(fcv_vector_along(fcv_vector_step(between, v, t), u)), t};
}

static double distance_at(const search *s, fcv_point at)
{
    return fcv_vector_distance(fcv_curve_at(s->first, at.x), fcv_curve_at(s->second, at.y));
}

static bool boxes_touch(fcv_box a, fcv_box b)
{
    return a.x_min <= b.x_max && b.x_min <= a.x_max && a.y_min <= b.y_max && b.y_min <= a.y_max;
}

static fcv_status add_contact(search *s, contact found, fcv_error *error)
{
    for (size_t i = 0; i < s->count;) {
        contact old = s->contacts[i];
        if (!boxes_touch(old.span, found.span)) {
            i++;
            continue;
        }
        fcv_box_include(&found.span, (fcv_point){old.span.x_min, old.span.y_min});
        fcv_box_include(&found.span, (fcv_point){old.span.x_max, old.span.y_max});
        if (old.distance <= found.distance)
            found = (contact){found.span, old.at, old.distance};
        s->contacts[i] = s->contacts[--s->count];
        i = 0;
    }
    if (!FCV_RESERVE(s->contacts, s->capacity, s->count + 1))
        return fcv_fail_memory(error);
    s->contacts[s->count++] = found;
    return FCV_OK;
}

static fcv_status meet_straight(search *s, const piece *a, const piece *b, fcv_error *error)
{
    fcv_point local = nearest_on_chords(&a->curve, &b->curve);
    fcv_point at = {a->from + local.x * (a->to - a->from), b->from + local.y * (b->to - b->from)};
    contact found = {{a->from, b->from, a->to, b->to}, at, distance_at(s, at)};
    return found.distance <= 8 * s->margin ? add_contact(s, found, error) : FCV_OK;
}

static fcv_status meet(search *s, const piece *a, const piece *b, int depth, fcv_error *error)
{
    if (++s->work > FCV_MAX_INTERSECTION_WORK || depth > DEEPEST)
        return fcv_fail(error, FCV_ERROR_LIMIT, "the curves run too close to part them within the limit of %d steps",
                        FCV_MAX_INTERSECTION_WORK);
    if (hulls_are_apart(&a->curve, &b->curve, 8 * s->margin))
        return FCV_OK;
    bool a_straight = is_straight(&a->curve, s->margin), b_straight = is_straight(&b->curve, s->margin);
    if (a_straight && b_straight)
        return meet_straight(s, a, b, error);
    bool halve_a = b_straight || (!a_straight && fcv_curve_size(&a->curve) >= fcv_curve_size(&b->curve));
    piece head = halve_a ? *a : *b, tail = head;
    fcv_curve_split(&head.curve, 0.5, &head.curve, &tail.curve);
    head.to = tail.from = (head.from + head.to) / 2;
    fcv_status status = meet(s, halve_a ? &head : a, halve_a ? b : &head, depth + 1, error);
    return status == FCV_OK ? meet(s, halve_a ? &tail : a, halve_a ? b : &tail, depth + 1, error) : status;
}

/* Newton's method takes a crossing to full precision. */
static void polish(const search *s, contact *c)
{
    for (int i = 0; i < POLISH_STEPS; i++) {
        fcv_vector a[2], b[2];
        fcv_point step;
        fcv_curve_derivatives(s->first, c->at.x, 1, a);
        fcv_curve_derivatives(s->second, c->at.y, 1, b);
        if (!fcv_vector_resolve(fcv_vector_subtract(b[0], a[0]), a[1], b[1], &step.x, &step.y))
            return;
        fcv_point at = {fmin(fmax(c->at.x + step.x, c->span.x_min), c->span.x_max),
                        fmin(fmax(c->at.y - step.y, c->span.y_min), c->span.y_max)};
        double distance = distance_at(s, at);
        if (distance < c->distance)
            *c = (contact){c->span, at, distance};
    }
}

static bool lies_on(const fcv_bezier *part, const fcv_bezier *other, double margin)
{
    for (int i = 0; i <= OVERLAP_SAMPLES; i++) {
        fcv_vector point = fcv_curve_at(part, (double)i / OVERLAP_SAMPLES);
        if (fcv_vector_distance(point, fcv_curve_at(other, fcv_curve_nearest(other, point))) > 8 * margin)
            return false;
    }
    return true;
}

/* Polynomial curves that share a stretch go on together until one of them ends. */
static bool share_a_stretch(const fcv_bezier *a, const fcv_bezier *b, double margin)
{
    double ends[] = {0, fcv_curve_nearest(a, fcv_curve_control(b, 0)),
                     fcv_curve_nearest(a, fcv_curve_control(b, b->degree)), 1};
    double shortest = fmax(STRETCH * fmin(fcv_curve_size(a), fcv_curve_size(b)), 64 * margin);
    for (size_t i = 0; i < FCV_COUNT(ends); i++) {
        for (size_t j = 0; j < i; j++) {
            fcv_bezier part;
            fcv_curve_trim(a, fmin(ends[i], ends[j]), fmax(ends[i], ends[j]), &part);
            if (fcv_curve_size(&part) > shortest && lies_on(&part, b, margin))
                return true;
        }
    }
    return false;
}

static int by_parameters(const void *one, const void *other)
{
    fcv_point a = ((const contact *)one)->at, b = ((const contact *)other)->at;
    return a.x != b.x ? (a.x > b.x) - (a.x < b.x) : (a.y > b.y) - (a.y < b.y);
}

fcv_status fcv_bezier_intersect(const fcv_bezier *curve, const fcv_bezier *other, fcv_intersection_function visit,
                                void *context, fcv_error *error)
{
    if (curve->dimensions != other->dimensions)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "mixed dimensions: one curve has 2 and the other 3");
    search s = {.first = curve, .second = other};
    s.margin = TOUCHING * fmin(fcv_curve_size(curve), fcv_curve_size(other)) +
               4 * (fcv_curve_noise(curve) + fcv_curve_noise(other));
    if (share_a_stretch(curve, other, s.margin))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the two overlap along a stretch, so they meet at endless points");
    fcv_status status = meet(&s, &(piece){*curve, 0, 1}, &(piece){*other, 0, 1}, 0, error);
    if (status == FCV_OK && s.count) {
        for (size_t i = 0; i < s.count; i++)
            polish(&s, &s.contacts[i]);
        qsort(s.contacts, s.count, sizeof *s.contacts, by_parameters);
        for (size_t i = 0; i < s.count; i++)
            visit(context, fcv_curve_global(curve, s.contacts[i].at.x), fcv_curve_global(other, s.contacts[i].at.y));
    }
    free(s.contacts);
    return status;
}

/* Only the part of the line that passes the hull matters. Its range is its place on the whole line. */
fcv_status fcv_bezier_intersect_line(const fcv_bezier *curve, fcv_vector a, fcv_vector b,
                                     fcv_intersection_function visit, void *context, fcv_error *error)
{
    fcv_bezier line;
    fcv_status status = fcv_curve_init(&line, curve->dimensions, (fcv_vector[]){a, b}, NULL, 2, error);
    if (status != FCV_OK)
        return status;
    fcv_vector origin = fcv_curve_control(&line, 0), step = chord_of(&line);
    if (fcv_vector_length(step) == 0)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "a line needs two different points");
    double middle = fcv_vector_along(fcv_vector_subtract(fcv_curve_control(curve, 0), origin), step);
    double reach = (2 * fcv_curve_size(curve) + fcv_curve_noise(curve)) / fcv_vector_length(step);
    line.start = middle - reach;
    line.end = middle + reach;
    fcv_curve_set(&line, 0, fcv_vector_step(origin, step, line.start), 1);
    fcv_curve_set(&line, 1, fcv_vector_step(origin, step, line.end), 1);
    return fcv_bezier_intersect(curve, &line, visit, context, error);
}
