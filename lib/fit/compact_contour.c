#include "fit/compact_contour.h"

#include "base/memory.h"
#include "fit/compact_span.h"

static fcv_point chord_of(const fcv_segment *segment)
{
    return fcv_subtract(segment->points[segment->degree], segment->points[0]);
}

/* Whether two segments are lines that cover the same points as one. The arithmetic is exact on the grid. */
static bool make_one_line(const fcv_segment *first, const fcv_segment *second)
{
    return first->degree == FCV_LINE && second->degree == FCV_LINE &&
           fcv_cross(chord_of(first), chord_of(second)) == 0 && fcv_dot(chord_of(first), chord_of(second)) >= 0;
}

static bool is_empty_line(const fcv_segment *segment)
{
    return segment->degree == FCV_LINE && fcv_same_point(segment->points[0], segment->points[1]);
}

/* Makes `last` stand for both segments, if one can. */
static bool absorb(fcv_segment *last, const fcv_segment *next)
{
    if (is_empty_line(last))
        *last = *next;
    else if (make_one_line(last, next))
        last->points[1] = next->points[1];
    else
        return is_empty_line(next);
    return true;
}

/* A contour that has shrunk to a point is still part of the outline, and keeps one empty line. */
void fcv_compact_contour_add(fcv_compact_contour *contour, const fcv_segment *segment)
{
    if (contour->count && absorb(&contour->segments[contour->count - 1], segment))
        return;
    if (FCV_RESERVE(contour->segments, contour->capacity, contour->count + 1))
        contour->segments[contour->count++] = *segment;
    else
        contour->failed = true;
}

/* A charstring leaves out a closing line, with the operator that it may need between curves or as a slant. */
static int saving_as_last(const fcv_compact_contour *contour, size_t index)
{
    const fcv_segment *all = contour->segments;
    if (all[index].degree != FCV_LINE)
        return 0;
    fcv_point step = chord_of(&all[index]);
    return 2 * fcv_step_bytes(step) + 2 * (step.x != 0 && step.y != 0) +
           (all[index ? index - 1 : contour->count - 1].degree != FCV_LINE) +
           (all[index + 1 < contour->count ? index + 1 : 0].degree != FCV_LINE);
}

/* Ties go to the lowest start, then the leftmost, so that equal shapes are spelled alike and can share a subroutine. */
static size_t best_start(const fcv_compact_contour *contour, bool clockwise)
{
    size_t best = 0;
    int most = -1;
    for (size_t i = 0; i < contour->count; i++) {
        int saving = saving_as_last(contour, clockwise ? i : i ? i - 1 : contour->count - 1);
        fcv_point rise = fcv_subtract(contour->segments[i].points[0], contour->segments[best].points[0]);
        if (saving > most || (saving == most && (rise.y < 0 || (rise.y == 0 && rise.x < 0)))) {
            most = saving;
            best = i;
        }
    }
    return best;
}

void fcv_compact_contour_write(fcv_compact_contour *contour, bool clockwise, fcv_outline *outline)
{
    fcv_segment *all = contour->segments;
    if (contour->failed)
        return;
    if (contour->count > 2 && make_one_line(&all[contour->count - 1], all))
        all->points[0] = all[--contour->count].points[0];
    size_t start = best_start(contour, clockwise);
    fcv_outline_move_to(outline, all[start].points[0]);
    for (size_t i = start; i < start + contour->count; i++) {
        const fcv_segment *segment = &all[i < contour->count ? i : i - contour->count];
        fcv_outline_add(outline, segment->degree, segment->points + 1);
    }
}
