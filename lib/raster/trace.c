/* Control points are rounded to the grid of the arcs first. The kernel takes the segments that are short and monotone,
 * as most in a font are; the others are cut here. */
#include "raster/trace.h"

#include <string.h>

#include <fontcurve/limits.h>

#include "base/error.h"
#include "base/memory.h"
#include "bezier/planar.h"
#include "outline/outline.h"

/* A segment in the form of fcv_curves, and the times at which its monotone parts end. */
typedef struct course {
    fcv_point span, bend, twist;
    double stops[5];
    int stop_count;
} course;

typedef struct tracer {
    const fcv_kernel *kernel;
    fcv_curves *curves;
    fcv_arcs *arcs;
    size_t contours_done; /* the ends of later ones still count curves, not arcs */
    fcv_status status;
    fcv_error *error;
} tracer;

void fcv_tracing_release(fcv_tracing *tracing)
{
    fcv_arcs_release(&tracing->arcs);
    free(tracing->verbs);
    free(tracing->points);
    *tracing = (fcv_tracing){0};
}

static fcv_transform to_grid(const fcv_transform *m)
{
    const double k = FCV_PIXEL;
    return (fcv_transform){k * m->xx, k * m->yx, k * m->xy, k * m->yy, k * m->dx, k * m->dy};
}

static fcv_status check_point(fcv_point point, fcv_error *error)
{
    const double limit = (double)FCV_MAX_PIXEL_COORDINATE * FCV_PIXEL;
    if (fabs(point.x) <= limit && fabs(point.y) <= limit)
        return FCV_OK;
    if (isnan(point.x) || isnan(point.y))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the transformed outline has a coordinate that is not a number");
    return fcv_fail(error, FCV_ERROR_LIMIT, "the outline has a point more than %d pixels from the origin",
                    FCV_MAX_PIXEL_COORDINATE);
}

static fcv_status fail_too_large(fcv_error *error)
{
    return fcv_fail(error, FCV_ERROR_LIMIT, "the outline would be more than %d pixels across", FCV_MAX_IMAGE_SIDE);
}

/* From the first and last legs of the control polygon, and the whole `span`. */
static inline __attribute__((always_inline)) course course_of(fcv_point first_leg, fcv_point last_leg, fcv_point span,
                                                              int degree)
{
    course c;
    fcv_point leaving = fcv_scale(first_leg, degree), arriving = fcv_scale(last_leg, degree);
    c.span = span;
    c.bend = fcv_subtract(leaving, span);
    c.twist = fcv_subtract(fcv_subtract(span, c.bend), arriving);
    fcv_point between = fcv_add(c.twist, span); /* the middle control point of the derivative */
    c.stop_count = fcv_quadratic_sign_changes(leaving.x, between.x, arriving.x, c.stops);
    c.stop_count += fcv_quadratic_sign_changes(leaving.y, between.y, arriving.y, c.stops + c.stop_count);
    for (int i = 1; i < c.stop_count; i++) {
        for (int k = i; k > 0 && c.stops[k] < c.stops[k - 1]; k--) {
            double earlier = c.stops[k];
            c.stops[k] = c.stops[k - 1];
            c.stops[k - 1] = earlier;
        }
    }
    c.stops[c.stop_count++] = 1;
    return c;
}

/* The way from the start, on the grid. */
static inline fcv_point progress_at(const course *c, double t)
{
    fcv_point way = fcv_scale(fcv_add(c->span, fcv_scale(fcv_add(c->bend, fcv_scale(c->twist, t)), 1 - t)), t);
    return (fcv_point){(double)llrint(way.x), (double)llrint(way.y)};
}

static fcv_pixel_box enclosing_pixels(int64_t x_min, int64_t y_min, int64_t x_max, int64_t y_max)
{
    int left = (int)(x_min >> FCV_PIXEL_BITS), right = -(int)(-x_max >> FCV_PIXEL_BITS);
    int bottom = (int)(y_min >> FCV_PIXEL_BITS), top = -(int)(-y_max >> FCV_PIXEL_BITS);
    return left < right && bottom < top ? (fcv_pixel_box){right - left, top - bottom, left, top} : (fcv_pixel_box){0};
}

/* Includes just the points at which fcv_trace() would start or end a curve. */
static void include_segment(fcv_box *bounds, const fcv_point *p, int degree)
{
    course c = course_of(fcv_subtract(p[1], p[0]), fcv_subtract(p[degree], p[degree - 1]),
                         fcv_subtract(p[degree], p[0]), degree);
    fcv_point from = p[0];
    for (int i = 0; i < c.stop_count; i++) {
        fcv_point to = fcv_add(p[0], progress_at(&c, c.stops[i]));
        if (!fcv_same_point(from, to))
            fcv_box_include(bounds, to);
        from = to;
    }
}

fcv_status fcv_outline_pixel_box(const fcv_outline *outline, const fcv_transform *transform, fcv_pixel_box *box,
                                 fcv_error *error)
{
    *box = (fcv_pixel_box){0};
    fcv_box bounds = FCV_EMPTY_BOX;
    fcv_transform grid = to_grid(transform);
    fcv_status status = fcv_outline_status(outline, error);
    for (fcv_walk walk = fcv_walk_start(outline); status == FCV_OK && fcv_walk_next(&walk);) {
        fcv_segment segment = walk.segment;
        for (int i = 0; i <= segment.degree && status == FCV_OK; i++) {
            fcv_point point = fcv_apply(&grid, segment.points[i]);
            segment.points[i] = (fcv_point){rint(point.x), rint(point.y)};
            status = check_point(point, error);
        }
        if (status == FCV_OK)
            include_segment(&bounds, segment.points, segment.degree);
    }
    if (status == FCV_OK && !fcv_box_is_empty(bounds))
        *box = enclosing_pixels((int64_t)bounds.x_min, (int64_t)bounds.y_min, (int64_t)bounds.x_max,
                                (int64_t)bounds.y_max);
    return status;
}

static void flush_curves(tracer *t)
{
    fcv_arcs *arcs = t->arcs;
    size_t before = arcs->count;
    if (t->status == FCV_OK)
        t->status = t->kernel->subdivide(t->curves, arcs, t->error);
    for (; t->contours_done < arcs->contour_count; t->contours_done++)
        arcs->ends[t->contours_done] = before + (size_t)t->curves->batch.first[arcs->ends[t->contours_done]];
    t->curves->batch.count = 0;
}

static void set_axis(fcv_curve_axis *axis, size_t i, double start, double span, double bend, double twist)
{
    axis->start[i] = (int32_t)start;
    axis->span[i] = (int32_t)span;
    axis->bend[i] = (float)bend;
    axis->twist[i] = (float)twist;
}

/* Adds the course between two times, at which it is at `start` and `end`. */
static inline void add_part(tracer *t, const course *c, double from, double to, fcv_point start, fcv_point end)
{
    if (fcv_same_point(start, end))
        return;
    if (t->curves->batch.count >= FCV_BATCH)
        flush_curves(t);
    double step = to - from, square = step * step;
    fcv_point bend = fcv_scale(fcv_add(c->bend, fcv_scale(c->twist, 2 * from + to - 1)), square);
    fcv_point twist = fcv_scale(c->twist, square * step);
    size_t i = t->curves->batch.count++;
    set_axis(&t->curves->x, i, start.x, end.x - start.x, bend.x, twist.x);
    set_axis(&t->curves->y, i, start.y, end.y - start.y, bend.y, twist.y);
}

static fcv_point difference(fcv_grid_point a, fcv_grid_point b)
{
    return (fcv_point){a.x - b.x, a.y - b.y};
}

/* Cuts a segment where it turns back, and into steps that are short even at its top speed. */
static void add_segment(tracer *t, const fcv_grid_point *p, int degree)
{
    course c =
        course_of(difference(p[1], p[0]), difference(p[degree], p[degree - 1]), difference(p[degree], p[0]), degree);
    double speed =
        FCV_MAX(fabs(c.span.x) + fabs(c.bend.x) + fabs(c.twist.x), fabs(c.span.y) + fabs(c.bend.y) + fabs(c.twist.y));
    fcv_point first = {p[0].x, p[0].y}, start = first;
    double from = 0;
    for (int i = 0; i < c.stop_count; i++) {
        for (int steps = (int)((c.stops[i] - from) * speed / (FCV_ARC_PIXELS * FCV_PIXEL)) + 1; steps > 0; steps--) {
            double to = steps > 1 ? from + (c.stops[i] - from) / steps : c.stops[i];
            fcv_point end = fcv_add(first, progress_at(&c, to));
            add_part(t, &c, from, to, start, end);
            from = to;
            start = end;
        }
    }
}

/* Goes from just after a move to the next one. */
static void add_contour(tracer *t, fcv_path *path)
{
    fcv_grid_point start = *path->point;
    while (t->status == FCV_OK) {
        t->kernel->take_ordinary(path, t->curves);
        if (*path->verb == FCV_MOVE)
            break;
        if (t->curves->batch.count >= FCV_BATCH) {
            flush_curves(t);
        } else {
            add_segment(t, path->point, *path->verb);
            path->point += *path->verb++;
        }
    }
    if (path->point->x != start.x || path->point->y != start.y)
        add_segment(t, (fcv_grid_point[]){*path->point, start}, FCV_LINE);
    t->arcs->ends[t->arcs->contour_count++] = t->curves->batch.count;
}

/* Copies the outline to the grid. For a kernel to read past the ends, moves follow its verbs and spare points its own.
 */
static fcv_status place_outline(const fcv_outline *outline, const fcv_transform *transform, const fcv_kernel *kernel,
                                fcv_tracing *tracing, fcv_error *error)
{
    size_t points = outline->point_count - (outline->verbs[outline->verb_count - 1] == FCV_MOVE);
    if (!FCV_RESERVE(tracing->verbs, tracing->verb_capacity, outline->verb_count + FCV_SPARE) ||
        !FCV_RESERVE(tracing->points, tracing->point_capacity, points + 2) ||
        !FCV_RESERVE(tracing->arcs.ends, tracing->arcs.contour_capacity, outline->verb_count / 2))
        return fcv_fail_memory(error);
    memcpy(tracing->verbs, outline->verbs, outline->verb_count);
    memset(tracing->verbs + outline->verb_count, FCV_MOVE, FCV_SPARE);
    tracing->points[0] = tracing->points[points + 1] = (fcv_grid_point){0, 0};

    fcv_transform grid = to_grid(transform);
    fcv_point first = fcv_apply(&grid, outline->points[0]);
    fcv_status status = check_point(first, error);
    if (status != FCV_OK)
        return status;
    tracing->origin_x = (int)(first.x / FCV_PIXEL);
    tracing->origin_y = (int)(first.y / FCV_PIXEL);
    fcv_point origin = fcv_scale((fcv_point){tracing->origin_x, tracing->origin_y}, FCV_PIXEL);
    if (kernel->place(outline->points, points, &grid, origin, tracing->points + 1))
        return FCV_OK;
    for (size_t i = 0; i < points && status == FCV_OK; i++)
        status = check_point(fcv_apply(&grid, outline->points[i]), error);
    return status == FCV_OK ? fail_too_large(error) : status;
}

static fcv_status find_box(fcv_tracing *tracing, fcv_error *error)
{
    fcv_grid_box bounds = tracing->arcs.bounds;
    int64_t x = (int64_t)tracing->origin_x * FCV_PIXEL, y = (int64_t)tracing->origin_y * FCV_PIXEL;
    tracing->box = enclosing_pixels(x + bounds.x_min, y + bounds.y_min, x + bounds.x_max, y + bounds.y_max);
    return FCV_MAX(tracing->box.width, tracing->box.height) > FCV_MAX_IMAGE_SIDE ? fail_too_large(error) : FCV_OK;
}

fcv_status fcv_trace(const fcv_outline *outline, const fcv_transform *transform, const fcv_kernel *kernel,
                     fcv_curves *curves, fcv_tracing *tracing, fcv_error *error)
{
    tracing->arcs.count = tracing->arcs.contour_count = curves->batch.count = 0;
    tracing->arcs.bounds = (fcv_grid_box){FCV_REACH, FCV_REACH, -FCV_REACH, -FCV_REACH};
    tracing->box = (fcv_pixel_box){0};
    if (outline->status != FCV_OK || outline->verb_count < 2)
        return fcv_outline_status(outline, error);
    tracer t = {kernel, curves, &tracing->arcs, 0, place_outline(outline, transform, kernel, tracing, error), error};
    if (t.status != FCV_OK)
        return t.status;
    for (fcv_path path = {tracing->verbs + 1, tracing->points + 1}; *path.verb != FCV_MOVE && t.status == FCV_OK;
         path.verb++, path.point++)
        add_contour(&t, &path);
    flush_curves(&t);
    return t.status == FCV_OK ? find_box(tracing, error) : t.status;
}
