/* A much magnified outline is too large to rasterize, though little of it shows. Moving each far point to the nearest
 * one of a fence around the window changes no winding number inside the fence. */
#include "bezier/planar.h"
#include "figure/marks.h"

typedef struct confiner {
    fcv_box window, fence;
    fcv_outline result;
} confiner;

static fcv_point nearest_in(fcv_box box, fcv_point p)
{
    return (fcv_point){fmax(box.x_min, fmin(p.x, box.x_max)), fmax(box.y_min, fmin(p.y, box.y_max))};
}

static bool holds(fcv_box box, fcv_box part)
{
    return box.x_min <= part.x_min && box.y_min <= part.y_min && part.x_max <= box.x_max && part.y_max <= box.y_max;
}

/* A piece that lies wholly to one side of the window still does as a line between its moved ends. */
static void add_piece(confiner *job, const fcv_point *curve, int degree, int depth)
{
    fcv_box hull = fcv_box_of_points(curve, (size_t)degree + 1);
    if (holds(job->fence, hull)) {
        fcv_outline_add(&job->result, degree, curve + 1);
    } else if (depth == FCV_DEEPEST_SPLIT ||
               !fcv_box_has_area(fcv_box_common(fcv_box_with_margin(hull, 1), job->window))) {
        fcv_outline_line_to(&job->result, nearest_in(job->fence, curve[degree]));
    } else {
        fcv_point left[4], right[4];
        fcv_planar_split(curve, degree, 0.5, left, right);
        add_piece(job, left, degree, depth + 1);
        add_piece(job, right, degree, depth + 1);
    }
}

void fcv_confine(fcv_outline *outline, fcv_box window, double reach)
{
    confiner job = {window, fcv_box_with_margin(window, reach), {0}};
    if (holds(job.fence, fcv_box_of_points(outline->points, outline->point_count)))
        return;
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);) {
        if (walk.first)
            fcv_outline_move_to(&job.result, nearest_in(job.fence, walk.segment.points[0]));
        add_piece(&job, walk.segment.points, walk.segment.degree, 0);
    }
    fcv_outline_release(outline);
    *outline = job.result;
}
