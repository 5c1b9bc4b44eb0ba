/* The normal at a point of the source meets a quadratic where a quadratic equation says, so the true distance there
 * costs one square root. To first order, moving a control changes it by the move's part along the normal, times the
 * control's weight in the spline at that place. */
#include "fit/misfit.h"

#include "base/memory.h"
#include "bezier/planar.h"

typedef int32_t lane_mask __attribute__((vector_size(16)));

static fcv_lanes all(float value)
{
    return (fcv_lanes){value, value, value, value};
}

static fcv_lanes only(lane_mask mask, fcv_lanes value)
{
    return (fcv_lanes)(mask & (lane_mask)value);
}

static fcv_lanes either(lane_mask mask, fcv_lanes yes, fcv_lanes no)
{
    return (fcv_lanes)((mask & (lane_mask)yes) | (~mask & (lane_mask)no));
}

static fcv_lanes larger(fcv_lanes a, fcv_lanes b)
{
    return either(a > b, a, b);
}

static fcv_lanes magnitude(fcv_lanes value)
{
    return (fcv_lanes)((lane_mask)value & INT32_MAX);
}

static fcv_lanes root(fcv_lanes value)
{
#ifdef __SSE__
    return __builtin_ia32_sqrtps(value);
#else
    return (fcv_lanes){sqrtf(value[0]), sqrtf(value[1]), sqrtf(value[2]), sqrtf(value[3])};
#endif
}

static float total(fcv_lanes value)
{
    return (value[0] + value[2]) + (value[1] + value[3]);
}

/* One coordinate of the cubic 0, a, b, c, and its derivative. */
static void evaluate(double a, double b, double c, fcv_lanes t, fcv_lanes *value, fcv_lanes *slope)
{
    fcv_lanes top = t * (float)(c - 3 * (b - a)), inner = top + (float)(3 * b - 6 * a),
              outer = inner * t + (float)(3 * a);
    *value = outer * t;
    *slope = outer + (inner + top) * t;
}

void fcv_misfit_sample(fcv_misfit *misfit, const fcv_segment *source, int count)
{
    fcv_point p[4];
    fcv_planar_elevate(source->points, source->degree, p);
    misfit->origin = p[0];
    misfit->group_count = count == 1 ? 3 : 2 * count;
    float step = 1 / (float)(4 * misfit->group_count + 1);
    for (int i = 0; i < misfit->group_count; i++) {
        fcv_sample_group *group = &misfit->groups[i];
        fcv_lanes t = ((fcv_lanes){1, 2, 3, 4} + (float)(4 * i)) * step, x, y, dx, dy;
        evaluate(p[1].x - p[0].x, p[2].x - p[0].x, p[3].x - p[0].x, t, &x, &dx);
        evaluate(p[1].y - p[0].y, p[2].y - p[0].y, p[3].y - p[0].y, t, &y, &dy);
        fcv_lanes scale = 1 / root(dx * dx + dy * dy + 1e-12F);
        group->tangent_x = dx * scale;
        group->tangent_y = dy * scale;
        group->along = x * group->tangent_x + y * group->tangent_y;
        group->across = y * group->tangent_x - x * group->tangent_y;
        group->weight = all(0.25F / (float)misfit->group_count);
    }
}

typedef struct lane_point {
    fcv_lanes x, y;
} lane_point;

static lane_point either_point(lane_mask mask, lane_point yes, lane_point no)
{
    return (lane_point){either(mask, yes.x, no.x), either(mask, yes.y, no.y)};
}

/* The point in each sample's frame. */
static lane_point seen_from(const fcv_sample_group *group, lane_point point)
{
    return (lane_point){point.x * group->tangent_x + point.y * group->tangent_y - group->along,
                        point.y * group->tangent_x - point.x * group->tangent_y - group->across};
}

/* `chain` has the ends and controls of `count` quadratics in turn. */
static void measure_group(fcv_sample_group *group, const lane_point *chain, int count)
{
    lane_point start = seen_from(group, chain[0]), control = seen_from(group, chain[1]),
               end = seen_from(group, chain[2]);
    fcv_lanes quadratic = all(1);
    for (int i = 1; i < count; i++) {
        lane_mask behind = end.x < 0;
        start = either_point(behind, end, start);
        control = either_point(behind, seen_from(group, chain[2 * i + 1]), control);
        end = either_point(behind, seen_from(group, chain[2 * i + 2]), end);
        quadratic += only(behind, all(1));
    }
    fcv_lanes speed = control.x - start.x, discriminant = control.x * control.x - start.x * end.x;
    fcv_lanes t = -start.x / larger(speed + root(only(discriminant > 0, discriminant)), all(1e-6F));
    t = only(t > 0, either(t < 1, t, all(1)));
    group->quadratic = quadratic;
    group->t = t;
    group->offset = (1 - t) * ((1 - t) * start.y + 2 * t * control.y) + t * t * end.y;
}

double fcv_misfit_measure(fcv_misfit *misfit, const fcv_run *run)
{
    lane_point chain[2 * FCV_PIECE_CONTROLS + 1];
    for (int i = 0; i <= run->count + 1; i++) {
        fcv_point point = fcv_subtract(run->points[i], misfit->origin);
        int at = i == 0 ? 0 : i <= run->count ? 2 * i - 1 : 2 * run->count;
        chain[at] = (lane_point){all((float)point.x), all((float)point.y)};
        if (i > 1 && i <= run->count)
            chain[at - 1] = (lane_point){(chain[at - 2].x + chain[at].x) / 2, (chain[at - 2].y + chain[at].y) / 2};
    }
    fcv_lanes worst = all(0);
    for (int i = 0; i < misfit->group_count; i++) {
        measure_group(&misfit->groups[i], chain, run->count);
        worst = larger(worst, magnitude(misfit->groups[i].offset));
    }
    return FCV_MAX(FCV_MAX(worst[0], worst[1]), FCV_MAX(worst[2], worst[3]));
}

/* Lawson's rule, which leads least squares towards the least maximum. The floor keeps every sample in play. */
void fcv_misfit_reweigh(fcv_misfit *misfit, double worst)
{
    fcv_lanes sum = all(0);
    for (int i = 0; i < misfit->group_count; i++) {
        fcv_sample_group *group = &misfit->groups[i];
        group->weight *= group->offset * group->offset + (float)(worst * worst / 10 + 1e-6);
        sum += group->weight;
    }
    float scale = 1 / total(sum);
    for (int i = 0; i < misfit->group_count; i++)
        misfit->groups[i].weight *= scale;
}

/* The weight of a control in the spline, where each sample's normal meets it. */
static fcv_lanes influence(const fcv_sample_group *group, int control, int count)
{
    fcv_lanes t = group->t, on_start = (1 - t) * (1 - t) / 2, on_end = t * t / 2, index = all((float)control);
    fcv_lanes own = 2 * t * (1 - t) + (control > 1 ? on_start : all(0)) + (control < count ? on_end : all(0));
    return only(group->quadratic == index, own) + only(group->quadratic == index + 1, on_start) +
           only(group->quadratic == index - 1, on_end);
}

void fcv_misfit_equations(const fcv_misfit *misfit, const fcv_run *run, const int *moving, int count,
                          fcv_equations *equations)
{
    int groups = misfit->group_count, size = equations->size = 2 * count;
    fcv_lanes influences[FCV_PIECE_CONTROLS][FCV_MISFIT_GROUPS], residual = all(0);
    for (int g = 0; g < groups; g++) {
        const fcv_sample_group *group = &misfit->groups[g];
        residual += group->weight * group->offset * group->offset;
        for (int i = 0; i < count; i++)
            influences[i][g] = influence(group, moving[i], run->count);
    }
    equations->residual = total(residual);
    for (int i = 0; i < count; i++) {
        double *x_row = equations->rows[2 * i], *y_row = equations->rows[2 * i + 1];
        fcv_lanes x = all(0), y = all(0);
        for (int g = 0; g < groups; g++) {
            const fcv_sample_group *group = &misfit->groups[g];
            fcv_lanes pull = influences[i][g] * group->weight * group->offset;
            x += pull * group->tangent_y;
            y -= pull * group->tangent_x;
        }
        x_row[size] = total(x);
        y_row[size] = total(y);
        for (int k = i; k < count; k++) {
            fcv_lanes xx = all(0), xy = all(0), yy = all(0);
            for (int g = 0; g < groups; g++) {
                const fcv_sample_group *group = &misfit->groups[g];
                fcv_lanes shared = influences[i][g] * influences[k][g] * group->weight;
                xx += shared * group->tangent_y * group->tangent_y;
                xy -= shared * group->tangent_y * group->tangent_x;
                yy += shared * group->tangent_x * group->tangent_x;
            }
            x_row[2 * k] = total(xx);
            x_row[2 * k + 1] = y_row[2 * k] = total(xy);
            y_row[2 * k + 1] = total(yy);
        }
    }
}
