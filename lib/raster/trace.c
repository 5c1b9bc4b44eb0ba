#include "raster/trace.h"

#include <fontcurve/limits.h>

#include "base/error.h"
#include "base/memory.h"
#include "bezier/planar.h"
#include "outline/outline.h"

typedef struct tracer {
    const fcv_kernel *kernel;
    fcv_curves *curves;
    fcv_tracing *tracing;
    size_t contours_done; /* the ends of later ones still count curves, not arcs */
    fcv_box bounds;
    int64_t origin_x, origin_y;
    fcv_status status;
    fcv_error *error;
} tracer;

static int64_t snap(double pixels)
{
    return llrint(pixels * FCV_PIXEL);
}

static fcv_status check_points(const fcv_point *points, int count, fcv_error *error)
{
    for (int i = 0; i < count; i++) {
        if (isnan(points[i].x) || isnan(points[i].y))
            return fcv_fail(error, FCV_ERROR_ARGUMENT, "the outline or its transform has a value that is not a number");
        if (fabs(points[i].x) > FCV_MAX_PIXEL_COORDINATE || fabs(points[i].y) > FCV_MAX_PIXEL_COORDINATE)
            return fcv_fail(error, FCV_ERROR_LIMIT, "the outline has a point more than %d pixels from the origin",
                            FCV_MAX_PIXEL_COORDINATE);
    }
    return FCV_OK;
}

static fcv_pixel_box enclosing_pixels(fcv_box bounds)
{
    int left = (int)(snap(bounds.x_min) >> FCV_PIXEL_BITS), right = -(int)(-snap(bounds.x_max) >> FCV_PIXEL_BITS);
    int bottom = (int)(snap(bounds.y_min) >> FCV_PIXEL_BITS), top = -(int)(-snap(bounds.y_max) >> FCV_PIXEL_BITS);
    return (fcv_pixel_box){right - left, top - bottom, left, top};
}

static fcv_pixel_box zero_if_empty(fcv_pixel_box box)
{
    return box.width && box.height ? box : (fcv_pixel_box){0};
}

fcv_status fcv_outline_pixel_box(const fcv_outline *outline, const fcv_transform *transform, fcv_pixel_box *box,
                                 fcv_error *error)
{
    *box = (fcv_pixel_box){0};
    fcv_box bounds = FCV_EMPTY_BOX;
    fcv_status status = fcv_outline_status(outline, error);
    for (fcv_walk walk = fcv_walk_start(outline); status == FCV_OK && fcv_walk_next(&walk);) {
        fcv_segment segment = walk.segment;
        for (int i = 0; i <= segment.degree; i++)
            segment.points[i] = fcv_apply(transform, segment.points[i]);
        status = check_points(segment.points, segment.degree + 1, error);
        fcv_planar_include(&bounds, segment.points, segment.degree);
    }
    if (status == FCV_OK && !fcv_box_is_empty(bounds))
        *box = zero_if_empty(enclosing_pixels(bounds));
    return status;
}

/* Within these limits, coordinates measured from any point of the outline fit 31 bits. */
static fcv_status check_bounds(tracer *t)
{
    fcv_point corners[2] = {{t->bounds.x_min, t->bounds.y_min}, {t->bounds.x_max, t->bounds.y_max}};
    fcv_status status = check_points(corners, 2, t->error);
    if (status != FCV_OK)
        return status;
    fcv_pixel_box box = t->tracing->box = enclosing_pixels(t->bounds);
    if (box.width > FCV_MAX_IMAGE_SIDE || box.height > FCV_MAX_IMAGE_SIDE)
        return fcv_fail(t->error, FCV_ERROR_LIMIT, "the outline would be more than %d pixels wide or tall",
                        FCV_MAX_IMAGE_SIDE);
    return FCV_OK;
}

static void flush_curves(tracer *t)
{
    fcv_arcs *arcs = &t->tracing->arcs;
    size_t before = arcs->count;
    if (t->status == FCV_OK)
        t->status = check_bounds(t);
    if (t->status == FCV_OK)
        t->status = t->kernel->subdivide(t->curves, arcs, t->error);
    for (; t->contours_done < arcs->contour_count; t->contours_done++)
        arcs->ends[t->contours_done] = before + (size_t)t->curves->batch.first[arcs->ends[t->contours_done]];
    t->curves->batch.count = 0;
}

static inline __attribute__((always_inline)) void add_curve(tracer *t, const fcv_point *p, int degree)
{
    fcv_point bend = {0, 0}, twist = {0, 0};
    if (degree == FCV_QUADRATIC)
        bend = fcv_subtract(fcv_subtract(p[1], p[0]), fcv_subtract(p[2], p[1]));
    if (degree == FCV_CUBIC) {
        fcv_point chord = fcv_subtract(p[3], p[0]);
        bend = fcv_subtract(fcv_scale(fcv_subtract(p[1], p[0]), 3), chord);
        twist = fcv_subtract(fcv_scale(fcv_subtract(p[2], p[1]), 3), chord);
    }
    int64_t x = snap(p[0].x), y = snap(p[0].y), dx = snap(p[degree].x) - x, dy = snap(p[degree].y) - y;
    fcv_curves *curves = t->curves;
    size_t i = curves->batch.count;
    curves->x[i] = (int32_t)(x - t->origin_x);
    curves->y[i] = (int32_t)(y - t->origin_y);
    curves->dx[i] = (int32_t)dx;
    curves->dy[i] = (int32_t)dy;
    curves->bend_x[i] = (float)(bend.x * FCV_PIXEL);
    curves->bend_y[i] = (float)(bend.y * FCV_PIXEL);
    curves->twist_x[i] = (float)(twist.x * FCV_PIXEL);
    curves->twist_y[i] = (float)(twist.y * FCV_PIXEL);
    curves->batch.count = i + ((dx | dy) != 0);
    if (curves->batch.count == FCV_BATCH)
        flush_curves(t);
}

static void add_monotone(tracer *t, const fcv_point *p, int degree)
{
    if (fabs(p[degree].x - p[0].x) <= FCV_ARC_PIXELS && fabs(p[degree].y - p[0].y) <= FCV_ARC_PIXELS) {
        add_curve(t, p, degree);
    } else if (t->status == FCV_OK) {
        fcv_point left[4], right[4];
        fcv_planar_split(p, degree, 0.5, left, right);
        add_monotone(t, left, degree);
        add_monotone(t, right, degree);
    }
}

/* Cuts a segment where it turns back in x or y. */
static void add_any_segment(tracer *t, const fcv_point *p, int degree)
{
    if (t->status == FCV_OK)
        t->status = check_points(p, degree + 1, t->error);
    if (t->status != FCV_OK)
        return;
    fcv_planar_include(&t->bounds, p, degree);
    t->status = check_bounds(t);

    double turns[2][3], done = 0;
    for (int axis = 0; axis < 2; axis++)
        turns[axis][fcv_planar_extremes(p, degree, axis, turns[axis])] = 1;
    fcv_point part[4], rest[4];
    const fcv_point *remaining = p;
    for (const double *x = turns[0], *y = turns[1]; *x < 1 || *y < 1; remaining = rest) {
        double turn = *x < *y ? *x++ : *y++;
        fcv_planar_split(remaining, degree, (turn - done) / (1 - done), part, rest);
        add_monotone(t, part, degree);
        done = turn;
    }
    add_monotone(t, remaining, degree);
}

/* Most segments of a font are short and do not turn back. The test fails also for what is not a number. */
static inline __attribute__((always_inline)) void add_segment(tracer *t, const fcv_point *p, int degree)
{
    fcv_point net = {0, 0}, gross = {0, 0};
    for (int i = 0; i < degree; i++) {
        fcv_point leg = fcv_subtract(p[i + 1], p[i]);
        net = fcv_add(net, leg);
        gross = fcv_add(gross, (fcv_point){fabs(leg.x), fabs(leg.y)});
    }
    if (gross.x <= fabs(net.x) && gross.y <= fabs(net.y) && gross.x + gross.y <= FCV_ARC_PIXELS) {
        fcv_box_include(&t->bounds, p[degree]);
        add_curve(t, p, degree);
    } else {
        add_any_segment(t, p, degree);
    }
}

static void start_contour(tracer *t, fcv_point start)
{
    fcv_arcs *arcs = &t->tracing->arcs;
    t->status = check_points(&start, 1, t->error);
    if (t->status == FCV_OK && !FCV_RESERVE(arcs->ends, arcs->contour_capacity, arcs->contour_count + 1))
        t->status = fcv_fail_memory(t->error);
    if (t->status == FCV_OK && !arcs->contour_count) {
        t->tracing->origin_x = (int)start.x;
        t->tracing->origin_y = (int)start.y;
        t->origin_x = snap(t->tracing->origin_x);
        t->origin_y = snap(t->tracing->origin_y);
    }
    fcv_box_include(&t->bounds, start);
}

static void add_contours(tracer *t, const fcv_outline *outline, fcv_transform transform)
{
    const uint8_t *verb = outline->verbs, *end = verb + outline->verb_count;
    const fcv_point *next = outline->points;
    fcv_arcs *arcs = &t->tracing->arcs;
    while (end - verb > 1) {
        fcv_point start = fcv_apply(&transform, *next++), p[4] = {start};
        start_contour(t, start);
        for (verb++; verb < end && *verb != FCV_MOVE && t->status == FCV_OK; next += *verb++) {
            p[1] = fcv_apply(&transform, next[0]);
            if (*verb == FCV_LINE) {
                add_segment(t, p, FCV_LINE);
                p[0] = p[1];
            } else if (*verb == FCV_QUADRATIC) {
                p[2] = fcv_apply(&transform, next[1]);
                add_segment(t, p, FCV_QUADRATIC);
                p[0] = p[2];
            } else {
                p[2] = fcv_apply(&transform, next[1]);
                p[3] = fcv_apply(&transform, next[2]);
                add_segment(t, p, FCV_CUBIC);
                p[0] = p[3];
            }
        }
        if (!fcv_same_point(p[0], start))
            add_any_segment(t, (fcv_point[]){p[0], start}, FCV_LINE);
        if (t->status != FCV_OK)
            return;
        arcs->ends[arcs->contour_count++] = t->curves->batch.count;
    }
}

fcv_status fcv_trace(const fcv_outline *outline, const fcv_transform *transform, const fcv_kernel *kernel,
                     fcv_curves *curves, fcv_tracing *tracing, fcv_error *error)
{
    tracing->arcs.count = tracing->arcs.contour_count = curves->batch.count = 0;
    tracing->box = (fcv_pixel_box){0};
    tracer t = {kernel,        curves, tracing, .bounds = FCV_EMPTY_BOX, .status = fcv_outline_status(outline, error),
                .error = error};
    if (t.status != FCV_OK || outline->verb_count < 2)
        return t.status;
    add_contours(&t, outline, *transform);
    flush_curves(&t);
    tracing->box = zero_if_empty(tracing->box);
    return t.status;
}
