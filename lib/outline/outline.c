#include "outline/outline.h"

#include <string.h>

#include "base/error.h"
#include "base/memory.h"

fcv_outline *fcv_outline_new(void)
{
    return fcv_allocate(1, sizeof(fcv_outline));
}

void fcv_outline_clear(fcv_outline *outline)
{
    outline->verb_count = outline->point_count = 0;
    outline->status = FCV_OK;
}

void fcv_outline_release(fcv_outline *outline)
{
    free(outline->verbs);
    free(outline->points);
    *outline = (fcv_outline){0};
}

void fcv_outline_free(fcv_outline *outline)
{
    if (outline)
        fcv_outline_release(outline);
    free(outline);
}

static bool drop_lone_move(fcv_outline *outline)
{
    if (!outline->verb_count || outline->verbs[outline->verb_count - 1] != FCV_MOVE)
        return false;
    outline->verb_count--;
    outline->point_count--;
    return true;
}

static bool make_room(fcv_outline *outline, size_t verbs, size_t points)
{
    if (outline->status == FCV_OK &&
        !(FCV_RESERVE(outline->verbs, outline->verb_capacity, outline->verb_count + verbs) &&
          FCV_RESERVE(outline->points, outline->point_capacity, outline->point_count + points)))
        outline->status = FCV_ERROR_MEMORY;
    return outline->status == FCV_OK;
}

void fcv_outline_add(fcv_outline *outline, int verb, const fcv_point *points)
{
    if (verb == FCV_MOVE)
        drop_lone_move(outline);
    else if (!outline->verb_count && outline->status == FCV_OK)
        outline->status = FCV_ERROR_ARGUMENT;
    size_t count = verb == FCV_MOVE ? 1 : (size_t)verb;
    if (!make_room(outline, 1, count))
        return;
    outline->verbs[outline->verb_count++] = (uint8_t)verb;
    for (size_t i = 0; i < count; i++)
        outline->points[outline->point_count++] = points[i];
}

void fcv_outline_move_to(fcv_outline *outline, fcv_point to)
{
    fcv_outline_add(outline, FCV_MOVE, &to);
}

void fcv_outline_line_to(fcv_outline *outline, fcv_point to)
{
    fcv_outline_add(outline, FCV_LINE, &to);
}

void fcv_outline_quadratic_to(fcv_outline *outline, fcv_point control, fcv_point to)
{
    fcv_outline_add(outline, FCV_QUADRATIC, (fcv_point[]){control, to});
}

void fcv_outline_cubic_to(fcv_outline *outline, fcv_point first, fcv_point second, fcv_point to)
{
    fcv_outline_add(outline, FCV_CUBIC, (fcv_point[]){first, second, to});
}

void fcv_outline_close(fcv_outline *outline)
{
    if (drop_lone_move(outline) || !outline->verb_count)
        return;
    size_t last = outline->point_count - 1, start = last;
    for (size_t verb = outline->verb_count - 1; outline->verbs[verb] != FCV_MOVE; verb--)
        start -= outline->verbs[verb];
    if (!fcv_same_point(outline->points[start], outline->points[last]))
        fcv_outline_line_to(outline, outline->points[start]);
}

void fcv_outline_append(fcv_outline *outline, const fcv_outline *other)
{
    if (outline->status == FCV_OK)
        outline->status = other->status;
    drop_lone_move(outline);
    if (!other->verb_count || !make_room(outline, other->verb_count, other->point_count))
        return;
    memcpy(outline->verbs + outline->verb_count, other->verbs, other->verb_count);
    memcpy(outline->points + outline->point_count, other->points, other->point_count * sizeof *other->points);
    outline->verb_count += other->verb_count;
    outline->point_count += other->point_count;
}

fcv_status fcv_outline_status(const fcv_outline *outline, fcv_error *error)
{
    if (outline->status == FCV_ERROR_ARGUMENT)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "the outline has a segment before its first move");
    return outline->status == FCV_OK ? FCV_OK : fcv_fail_memory(error);
}

void fcv_outline_visit(const fcv_outline *outline, fcv_segment_function visit, void *context)
{
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);)
        visit(context, walk.contour, &walk.segment);
}
