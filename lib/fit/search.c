/* Gauss-Newton steps that land on the grid. Each step solves the least-squares equations by elimination, and rounds as
 * it substitutes back: once a control has its grid point, those still to come make up for the rounding. The two next to
 * the ends go first, as they have the least choice. */
#include "fit/search.h"

#include "base/memory.h"
#include "bezier/planar.h"
#include "fit/misfit.h"

enum { STEPS = 3 };
#define HOPELESS_GUESS 6  /* in tolerances: no step will mend a first guess that is this far off */
#define HOPELESS_STEP 1.6 /* nor a step that ends this far off */
#define SAFE_MISFIT 0.85  /* the samples seldom miss more than the rest */
#define MEAN_SQUARE 0.9   /* of the offsets, in squared tolerances, past which the largest will be too much */
#define DAMPING 2         /* what it costs, in squared tolerances, to slide a control across both its legs */
#define AIM 0.04          /* and to stray to the side of a wedge */
#define IMMOVABLE 1e4     /* the cost of moving by a unit where that is not allowed */

void fcv_piece_guess(fcv_piece *piece, int count)
{
    fcv_run *run = &piece->run;
    fcv_point cubic[4], first = run->points[1], last = run->points[run->count], end = run->points[run->count + 1];
    fcv_planar_elevate(piece->source.points, piece->source.degree, cubic);
    run->count = count;
    for (int i = 1; i <= count; i++)
        run->points[i] = fcv_even_control(cubic, i, count);
    run->points[count + 1] = end;
    if (piece->implied[0])
        run->points[1] = first;
    if (piece->implied[1])
        run->points[count] = last;
}

typedef struct problem {
    const fcv_piece *piece;
    const fcv_end_rule *rules;
    double tolerance;
    int moving[FCV_PIECE_CONTROLS], moving_count; /* in the order of elimination, which is the reverse of rounding */
    fcv_misfit misfit;
    fcv_equations equations;
} problem;

static bool is_pinned(const problem *p, int control)
{
    return (control == 1 && p->rules[0].pinned) || (control == p->piece->run.count && p->rules[1].pinned);
}

static void pose(problem *p, const fcv_piece *piece, const fcv_end_rule rules[2], double tolerance, int rounded_first)
{
    const fcv_run *run = &piece->run;
    p->piece = piece;
    p->rules = rules;
    p->tolerance = tolerance;
    p->moving_count = 0;
    for (int control = 2; control < run->count; control++)
        p->moving[p->moving_count++] = control;
    for (int turn = run->count == 1; turn < 2; turn++) {
        int control = fcv_run_handle(run, turn ? rounded_first : !rounded_first);
        if (!is_pinned(p, control))
            p->moving[p->moving_count++] = control;
    }
    fcv_misfit_sample(&p->misfit, &piece->source, run->count);
}

static fcv_point left_of(fcv_point direction)
{
    return (fcv_point){-direction.y, direction.x};
}

static void add_fence(fcv_site *site, fcv_point normal, fcv_point tip, double distance)
{
    site->fences[site->fence_count++] = (fcv_fence){normal, fcv_dot(normal, tip) + distance};
}

/* A wedge from each end that the control is next to, cut off where the tangent would cross the nearest axis. */
static void fence_in(const fcv_piece *piece, const fcv_end_rule rules[2], int control, fcv_site *site)
{
    site->fence_count = 0;
    for (int end = 0; end < 2; end++) {
        const fcv_end_rule *rule = &rules[end];
        if (control != fcv_run_handle(&piece->run, end) || rule->pinned)
            continue;
        fcv_point tip = piece->run.points[fcv_run_tip(&piece->run, end)], tangent = piece->tangents[end];
        fcv_point widening = fcv_scale(rule->direction, rule->spread), side = left_of(rule->direction);
        add_fence(site, fcv_add(widening, side), tip, -rule->margin);
        add_fence(site, fcv_subtract(widening, side), tip, -rule->margin);
        add_fence(site, rule->direction, tip, 0.5);
        if (tangent.x != 0 && tangent.y != 0) {
            bool level = fabs(tangent.y) < fabs(tangent.x);
            add_fence(site, (fcv_point){level ? 0 : copysign(1, tangent.x), level ? copysign(1, tangent.y) : 0}, tip,
                      0);
        }
    }
}

/* Adds a cost for straying from the middle of the rule's wedge, the steeper the narrower it is. */
static void aim_handle(problem *p, int unknown, int end)
{
    const fcv_run *run = &p->piece->run;
    const fcv_end_rule *rule = &p->rules[end];
    fcv_equations *e = &p->equations;
    fcv_point handle = fcv_subtract(run->points[fcv_run_handle(run, end)], run->points[fcv_run_tip(run, end)]);
    fcv_point side = left_of(rule->direction);
    double width = rule->spread * fabs(fcv_dot(handle, rule->direction)) + rule->margin + 0.3;
    double weight = rule->spread == 0 ? IMMOVABLE : AIM * p->tolerance * p->tolerance / (width * width);
    double stray = fcv_dot(handle, side), *x_row = e->rows[unknown], *y_row = e->rows[unknown + 1];
    x_row[unknown] += weight * side.x * side.x;
    x_row[unknown + 1] += weight * side.x * side.y;
    y_row[unknown + 1] += weight * side.y * side.y;
    x_row[e->size] -= weight * stray * side.x;
    y_row[e->size] -= weight * stray * side.y;
    e->residual += weight * stray * stray;
}

/* Sets up the equations about the run last measured. They hold only while a control moves by a fraction of its legs,
 * which the damping sees to. */
static void linearize(problem *p)
{
    const fcv_run *run = &p->piece->run;
    fcv_misfit_equations(&p->misfit, run, p->moving, p->moving_count, &p->equations);
    for (int i = 0; i < p->moving_count; i++) {
        int control = p->moving[i];
        fcv_point span = fcv_subtract(run->points[control + 1], run->points[control - 1]);
        double damping = DAMPING * p->tolerance * p->tolerance / (fcv_dot(span, span) + 16) + 1e-6;
        p->equations.rows[2 * i][2 * i] += damping;
        p->equations.rows[2 * i + 1][2 * i + 1] += damping;
        for (int end = 0; end < 2; end++)
            if (control == fcv_run_handle(run, end))
                aim_handle(p, 2 * i, end);
    }
}

/* Eliminates a control at a time. That leaves in each control's two rows its equations given the later controls, and in
 * `residual` the least cost. */
static void eliminate(fcv_equations *e)
{
    for (int pivot = 0; pivot < e->size; pivot += 2) {
        const double *x_row = e->rows[pivot], *y_row = e->rows[pivot + 1];
        double xx = x_row[pivot], xy = x_row[pivot + 1], yy = y_row[pivot + 1], scale = 1 / (xx * yy - xy * xy);
        for (int row = pivot + 2; row <= e->size; row++) {
            double of_x = (yy * x_row[row] - xy * y_row[row]) * scale,
                   of_y = (xx * y_row[row] - xy * x_row[row]) * scale;
            if (row == e->size)
                e->residual -= of_x * x_row[row] + of_y * y_row[row];
            else
                for (int column = row; column <= e->size; column++)
                    e->rows[row][column] -= of_x * x_row[column] + of_y * y_row[column];
        }
    }
}

/* The site of moving control `index`, after the later ones have made their `moves`. */
static void site_of(const problem *p, int index, const fcv_point *moves, fcv_site *site)
{
    const double *x_row = p->equations.rows[2 * index], *y_row = p->equations.rows[2 * index + 1];
    fcv_point pull = {x_row[p->equations.size], y_row[p->equations.size]};
    for (int i = index + 1; i < p->moving_count; i++) {
        pull.x -= x_row[2 * i] * moves[i].x + x_row[2 * i + 1] * moves[i].y;
        pull.y -= y_row[2 * i] * moves[i].x + y_row[2 * i + 1] * moves[i].y;
    }
    site->bowl = fcv_bowl_pulled(x_row[2 * index], x_row[2 * index + 1], y_row[2 * index + 1],
                                 p->piece->run.points[p->moving[index]], pull);
    fence_in(p->piece, p->rules, p->moving[index], site);
}

/* Returns what rounding may cost. */
static double solve(problem *p)
{
    linearize(p);
    eliminate(&p->equations);
    return MEAN_SQUARE * p->tolerance * p->tolerance - p->equations.residual;
}

static bool step_to_grid(const problem *p, fcv_run *run, double budget)
{
    fcv_point moves[FCV_PIECE_CONTROLS];
    for (int i = p->moving_count; i-- > 0;) {
        fcv_site site;
        site_of(p, i, moves, &site);
        fcv_point *control = &run->points[p->moving[i]], from = *control;
        if (!fcv_site_choose(&site, budget, i == 0 ? p->piece : NULL, run, control))
            return false;
        budget -= fcv_bowl_cost(&site.bowl, *control);
        moves[i] = fcv_subtract(*control, from);
    }
    return true;
}

static bool is_good(fcv_piece *piece, const fcv_search *search, double misfit)
{
    piece->bound = -1;
    if (!(misfit <= search->tolerance))
        return false;
    return (misfit <= SAFE_MISFIT * search->tolerance && !search->prove_all) ||
           fcv_piece_prove(piece, search->tolerance);
}

static bool line_obeys(const fcv_piece *piece, const fcv_end_rule rules[2])
{
    for (int end = 0; end < 2; end++) {
        fcv_site site;
        fence_in(piece, rules, fcv_run_handle(&piece->run, end), &site);
        if (!fcv_site_allows(&site, piece->run.points[!end]))
            return false;
    }
    return true;
}

fcv_search_result fcv_piece_search(fcv_piece *piece, const fcv_end_rule rules[2], const fcv_search *search)
{
    fcv_run *run = &piece->run;
    if (run->count == 0)
        return line_obeys(piece, rules) && fcv_piece_prove(piece, search->tolerance) ? FCV_RUN_FOUND
                                                                                     : FCV_RUN_TOO_STIFF;
    problem p;
    pose(&p, piece, rules, search->tolerance, 0);
    double misfit = fcv_misfit_measure(&p.misfit, run);
    if (p.moving_count == 0)
        return fcv_piece_has_shape_of(piece, run) && is_good(piece, search, misfit) ? FCV_RUN_FOUND : FCV_RUN_TOO_STIFF;
    if (misfit > HOPELESS_GUESS * search->tolerance)
        return FCV_RUN_TOO_STIFF;
    for (int step = 0; step < STEPS; step++) {
        double budget = solve(&p);
        if (!(budget > 0))
            return FCV_RUN_TOO_STIFF;
        if (!step_to_grid(&p, run, budget))
            break;
        misfit = fcv_misfit_measure(&p.misfit, run);
        if (is_good(piece, search, misfit))
            return FCV_RUN_FOUND;
        if (misfit > HOPELESS_STEP * search->tolerance)
            break;
        fcv_misfit_reweigh(&p.misfit, misfit);
    }
    return FCV_RUN_OFF_GRID;
}

double fcv_piece_site(const fcv_piece *piece, const fcv_end_rule rules[2], int end, double tolerance, fcv_site *site)
{
    int control = fcv_run_handle(&piece->run, end);
    if (piece->kept || (piece->run.count == 1 && rules[!end].pinned)) {
        site->bowl = (fcv_bowl){IMMOVABLE, 0, IMMOVABLE, piece->run.points[control]};
        site->fence_count = 0;
        return tolerance * tolerance;
    }
    problem p;
    pose(&p, piece, rules, tolerance, end);
    fcv_misfit_measure(&p.misfit, &piece->run);
    double budget = solve(&p);
    site_of(&p, p.moving_count - 1, NULL, site);
    return budget;
}
