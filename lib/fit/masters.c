/* Every cubic is cut into equal steps of its parameter, which is linear and so commutes with blending. At equal
 * parameters, the gap between source and spline is then linear in the weights and its length is convex in them: a bound
 * on it at some rows holds for every weighted mean of those rows. */
#include "fit/masters.h"

#include <string.h>

#include <fontcurve/limits.h>

#include "base/memory.h"
#include "outline/distance_pair.h"

enum { MAX_STEPS = 64 /* enough for the largest curve that TrueType can hold */, LUCKY_STEPS = 4 };
#define SINGLE_SPREAD 0.025 /* how far a lone control may be off the end tangents: 1.4 degrees */

/* The scratch holds these points, each in every layer. The run is the start, the controls and the end. */
enum { SOURCE = 0, TANGENTS = 4, EXACT = 6, NEIGHBOUR, RUN, SCRATCH_POINTS = RUN + MAX_STEPS + 2 };

typedef struct job {
    fcv_masters *masters;
    const fcv_design *design;
    const fcv_layers *source;
    const fcv_contour *contour;
    double tolerance;
    bool keep_quadratics;
    int degree, count; /* of the segment in hand, and of its controls */
    fcv_fit_deviation bounds;
} job;

static fcv_point *slot(const job *j, int index)
{
    return j->masters->scratch + (size_t)index * j->design->layer_count;
}

/* A segment, by its place in the contour. */
typedef struct place {
    size_t verb, point;
} place;

static fcv_segment segment_in(const job *j, size_t layer, place at)
{
    return fcv_segment_at(j->source->outlines[layer].points + j->contour->first_point + at.point,
                          j->contour->verbs[at.verb]);
}

static place place_after(const job *j, place at)
{
    return at.verb + 1 < j->contour->verb_count ? (place){at.verb + 1, at.point + j->contour->verbs[at.verb]}
                                                : (place){0, 0};
}

/* Whether the segment is a quadratic in every layer; if so, with its control rounded into `control`. */
static bool round_quadratic(const job *j, place at, fcv_point *control)
{
    for (size_t layer = 0; layer < j->design->layer_count; layer++) {
        fcv_segment segment = segment_in(j, layer, at);
        if (!j->keep_quadratics || !fcv_quadratic_control(&segment, &slot(j, EXACT)[layer]))
            return false;
    }
    fcv_design_round(j->design, slot(j, EXACT), NULL, 0, control);
    return true;
}

static bool is_implied_after(const job *j, place at)
{
    for (size_t layer = 0; layer < j->design->layer_count; layer++) {
        fcv_segment before = segment_in(j, layer, at), after = segment_in(j, layer, place_after(j, at));
        if (!fcv_is_implied_join(&before, &after))
            return false;
    }
    return true;
}

/* Rounds the point at the end of a segment. One that the source implies follows its controls instead. */
static void round_end(const job *j, place at, fcv_point *end)
{
    fcv_point *other = slot(j, NEIGHBOUR), *exact = slot(j, EXACT);
    if (is_implied_after(j, at) && round_quadratic(j, at, end) && round_quadratic(j, place_after(j, at), other)) {
        for (size_t layer = 0; layer < j->design->layer_count; layer++)
            end[layer] = fcv_midpoint(end[layer], other[layer]);
        return;
    }
    for (size_t layer = 0; layer < j->design->layer_count; layer++)
        exact[layer] = segment_in(j, layer, at).points[3];
    fcv_design_round(j->design, exact, NULL, 0, end);
}

static void load_segment(job *j, place at)
{
    j->degree = j->contour->verbs[at.verb];
    for (size_t layer = 0; layer < j->design->layer_count; layer++) {
        fcv_segment segment = segment_in(j, layer, at);
        fcv_arc arc = fcv_arc_of(&segment);
        for (int i = 0; i < 4; i++)
            slot(j, SOURCE + i)[layer] = arc.p[i];
        slot(j, TANGENTS)[layer] = fcv_subtract(arc.p[1], arc.p[0]);
        slot(j, TANGENTS + 1)[layer] = fcv_subtract(arc.p[2], arc.p[3]);
    }
}

static fcv_segment source_at(const job *j, size_t row)
{
    fcv_segment source = {.degree = FCV_CUBIC};
    for (int i = 0; i < 4; i++)
        source.points[i] = fcv_design_blend(j->design, row, slot(j, SOURCE + i));
    return source;
}

static void copy_point(const job *j, fcv_point *to, const fcv_point *from)
{
    memmove(to, from, j->design->layer_count * sizeof *to);
}

static void set_count(job *j, int count)
{
    copy_point(j, slot(j, RUN + count + 1), slot(j, RUN + j->count + 1));
    j->count = count;
}

static void place_controls(const job *j, bool guided)
{
    fcv_guide guides[2] = {{slot(j, RUN), slot(j, TANGENTS)}, {slot(j, RUN + j->count + 1), slot(j, TANGENTS + 1)}};
    for (int i = 1; i <= j->count; i++) {
        for (size_t layer = 0; layer < j->design->layer_count; layer++) {
            fcv_point cubic[4];
            for (int k = 0; k < 4; k++)
                cubic[k] = slot(j, SOURCE + k)[layer];
            slot(j, EXACT)[layer] = fcv_even_control(cubic, i, j->count);
        }
        fcv_design_round(j->design, slot(j, EXACT), guides + (i > 1), guided ? (i == 1) + (i == j->count) : 0,
                         slot(j, RUN + i));
    }
}

/* One control cannot always follow both tangents. */
static bool follows_tangents(const job *j)
{
    for (size_t row = 0; row < j->design->layer_count; row++)
        for (int end = 0; end < 2; end++) {
            fcv_point tangent = fcv_design_blend(j->design, row, slot(j, TANGENTS + end));
            fcv_point handle = fcv_subtract(fcv_design_blend(j->design, row, slot(j, RUN + 1)),
                                            fcv_design_blend(j->design, row, slot(j, RUN + 2 * end)));
            double spread = tangent.x == 0 || tangent.y == 0 ? 1e-9 : SINGLE_SPREAD;
            if (fabs(fcv_cross(tangent, handle)) > spread * fcv_dot(tangent, handle))
                return false;
        }
    return true;
}

static double gap_at_equal_parameters(const fcv_segment *source, const fcv_segment *steps, size_t count)
{
    fcv_arc rest = fcv_arc_of(source), part;
    double gap = 0;
    for (size_t i = 0; i < count; i++) {
        fcv_arc_split(&rest, 1 / (double)(count - i), &part, &rest);
        fcv_arc step = fcv_arc_of(&steps[i]);
        double here = fcv_arc_gap(&part, &step);
        gap = FCV_MAX(gap, here);
    }
    return gap;
}

/* Whether the run meets the tolerance at every row and, if `between`, twice it between them. Raises the bounds if so.
 */
static bool prove(job *j, bool between)
{
    fcv_fit_deviation bounds = j->bounds;
    for (size_t row = 0; row < j->design->row_count; row++) {
        fcv_segment source = source_at(j, row), steps[MAX_STEPS];
        fcv_point run[MAX_STEPS + 2] = {{0, 0}};
        for (int i = 0; i < j->count + 2; i++)
            run[i] = fcv_design_blend(j->design, row, slot(j, RUN + i));
        size_t count = fcv_run_segments(run, j->count, steps);
        bool at_peak = row < j->design->layer_count;
        double gap = gap_at_equal_parameters(&source, steps, count), limit = j->tolerance * (at_peak ? 1 : 2);
        if (between && !(gap <= 2 * j->tolerance))
            return false;
        if (!(gap <= limit) && !fcv_chains_within((fcv_chain){&source, 1}, (fcv_chain){steps, count}, limit, &gap))
            return false;
        double *bound = at_peak ? &bounds.at_peaks : &bounds.at_probes;
        *bound = FCV_MAX(*bound, gap);
    }
    j->bounds = bounds;
    return true;
}

static bool spend(const job *j)
{
    j->masters->work += (size_t)(j->count + 2) * j->design->row_count * (j->design->layer_count + 16);
    return j->masters->work <= FCV_MAX_VARIABLE_FIT_WORK;
}

/* A spline of n steps is within a tenth of the third difference over n^3 of its cubic. Once that is a tenth of the
 * tolerance, more steps only try the luck of rounding again. */
static int most_steps(const job *j)
{
    double largest = 0;
    for (size_t row = 0; row < j->design->row_count; row++) {
        fcv_segment source = source_at(j, row);
        const fcv_point *p = source.points;
        double third = fcv_length(fcv_add(fcv_subtract(p[3], p[0]), fcv_scale(fcv_subtract(p[1], p[2]), 3)));
        largest = FCV_MAX(largest, third);
    }
    int steps = 1;
    while (steps + LUCKY_STEPS < MAX_STEPS && steps * steps * steps * j->tolerance < largest)
        steps++;
    return steps + LUCKY_STEPS;
}

static fcv_status fit_segment(job *j, place at)
{
    load_segment(j, at);
    set_count(j, j->degree != FCV_LINE);
    if (!spend(j))
        return FCV_ERROR_LIMIT;
    if (j->degree == FCV_LINE || round_quadratic(j, at, slot(j, RUN + 1)))
        return prove(j, false) ? FCV_OK : FCV_ERROR_TOLERANCE;
    int most = most_steps(j);
    /* With many axes, rounding alone can push a point along the curve by more than the proof between rows allows. */
    for (int between = 2; between-- > 0;)
        for (int count = 1; count <= most; count++) {
            set_count(j, count);
            for (int guided = 2; guided-- > (count == 1);) {
                if (!spend(j))
                    return FCV_ERROR_LIMIT;
                place_controls(j, guided);
                if ((count > 1 || follows_tangents(j)) && prove(j, between))
                    return FCV_OK;
            }
        }
    return FCV_ERROR_TOLERANCE;
}

static bool is_line_of_no_length(const job *j)
{
    for (size_t layer = 0; layer < j->design->layer_count; layer++)
        if (j->count > 0 || !fcv_same_point(slot(j, RUN)[layer], slot(j, RUN + 1)[layer]))
            return false;
    return true;
}

static fcv_status fit_contour(job *j, fcv_spline *spline)
{
    const fcv_contour *contour = j->contour;
    size_t first = spline->count, last = contour->verb_count - 1;
    round_end(j, (place){last, contour->point_count - 1 - contour->verbs[last]}, slot(j, RUN));
    place at = {0, 0};
    for (size_t i = 0; i <= last; i++, at = place_after(j, at)) {
        j->count = 0;
        round_end(j, at, slot(j, RUN + 1));
        fcv_status status = fit_segment(j, at);
        if (status != FCV_OK)
            return status;
        for (int k = is_line_of_no_length(j); k <= j->count; k++)
            fcv_spline_add(spline, slot(j, RUN + k), k ? 0 : FCV_ON_CURVE);
        copy_point(j, slot(j, RUN), slot(j, RUN + j->count + 1));
    }
    fcv_drop_implied_points(spline, first);
    return fcv_end_contour(spline, first, slot(j, RUN));
}

fcv_status fcv_masters_fit(fcv_masters *masters, const fcv_layers *source, const fcv_contour *contour, double tolerance,
                           fcv_spline *spline, fcv_fit_deviation *bounds)
{
    if (!FCV_RESERVE(masters->scratch, masters->scratch_capacity, SCRATCH_POINTS * source->count))
        return FCV_ERROR_MEMORY;
    size_t first = spline->count;
    fcv_status status = FCV_ERROR_TOLERANCE;
    for (int keep = 2; keep-- > 0 && status == FCV_ERROR_TOLERANCE;) {
        job j = {masters, &masters->design, source, contour, tolerance, keep, 0, 0, {0, 0}};
        spline->count = first;
        status = fit_contour(&j, spline);
        *bounds = j.bounds;
    }
    return status;
}

void fcv_masters_release(fcv_masters *masters)
{
    fcv_design_release(&masters->design);
    free(masters->scratch);
}
