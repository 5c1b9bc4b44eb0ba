/* A stroke is all that lies within half the pen's width of the curve, so a pixel's coverage follows from its distance
 * to the nearest chord. That is exact along level and upright lines and close elsewhere, and needs no joins. */
#include "figure/stroke.h"

#include "bezier/planar.h"

#define FLATNESS 0.04     /* pixels between a curve and its chords */
#define LONGEST_CHORD 64. /* so that few of the pixels in a chord's box are far from it */

typedef struct stroker {
    const fcv_coverage *target;
    fcv_box window;
    double radius, dash;
    double travelled; /* along the contour */
} stroker;

static void draw_chord(const stroker *pen, fcv_point from, fcv_point to)
{
    const fcv_coverage *target = pen->target;
    fcv_box box = fcv_box_of_points((fcv_point[]){from, to}, 2);
    box = fcv_box_common(fcv_box_of_pixels(fcv_box_with_margin(box, pen->radius)), target->box);
    if (!fcv_box_has_area(box))
        return;
    fcv_point chord = fcv_subtract(to, from);
    double squared = fcv_dot(chord, chord), inverse = squared > 1e-12 ? 1 / squared : 0;
    for (int y = (int)box.y_min; y < (int)box.y_max; y++) {
        uint8_t *pixel =
            target->pixels + (size_t)(y - target->box.y_min) * target->stride + (size_t)(box.x_min - target->box.x_min);
        for (int x = (int)box.x_min; x < (int)box.x_max; x++, pixel++) {
            fcv_point offset = fcv_subtract((fcv_point){x + 0.5, y + 0.5}, from);
            double t = fcv_dot(offset, chord) * inverse;
            double distance = fcv_length(fcv_subtract(offset, fcv_scale(chord, t < 0 ? 0 : FCV_MIN(t, 1))));
            double covered = FCV_MIN(distance + 0.5, pen->radius) - FCV_MAX(distance - 0.5, -pen->radius);
            if (covered * 255 > *pixel)
                *pixel = (uint8_t)(covered * 255 + 0.5);
        }
    }
}

static void draw_dashes(const stroker *pen, fcv_point from, fcv_point to)
{
    double length = fcv_length(fcv_subtract(to, from)), period = 2 * pen->dash;
    double phase = fmod(pen->travelled, period);
    for (int i = 0; length > 0 && i * period - phase < length; i++) {
        double start = FCV_MAX(i * period - phase, 0), end = FCV_MIN(i * period - phase + pen->dash, length);
        if (start < end)
            draw_chord(pen, fcv_lerp(from, to, start / length), fcv_lerp(from, to, end / length));
    }
}

/* A curve is within a quarter of its degree, times its largest second difference, of its chord. */
static bool is_flat(const fcv_point *curve, int degree)
{
    for (int i = 1; i < degree; i++) {
        fcv_point bend = fcv_subtract(fcv_add(curve[i - 1], curve[i + 1]), fcv_scale(curve[i], 2));
        if (fcv_length(bend) * degree / 4 > FLATNESS)
            return false;
    }
    return true;
}

/* Parts outside the window are not split further, which keeps a much magnified curve cheap. */
static void draw_curve(stroker *pen, const fcv_point *curve, int degree, int depth)
{
    fcv_box hull = fcv_box_of_points(curve, (size_t)degree + 1);
    bool shows = fcv_box_has_area(fcv_box_common(fcv_box_with_margin(hull, pen->radius), pen->window));
    double length = fcv_length(fcv_subtract(curve[degree], curve[0]));
    bool ready = length <= LONGEST_CHORD && is_flat(curve, degree);
    if (shows && !ready && depth < FCV_DEEPEST_SPLIT) {
        fcv_point left[4], right[4];
        fcv_planar_split(curve, degree, 0.5, left, right);
        draw_curve(pen, left, degree, depth + 1);
        draw_curve(pen, right, degree, depth + 1);
        return;
    }
    if (shows && ready)
        (pen->dash > 0 ? draw_dashes : draw_chord)(pen, curve[0], curve[degree]);
    pen->travelled += length;
}

void fcv_stroke_shape(const fcv_shape *shape, fcv_box window, const fcv_coverage *target)
{
    stroker pen = {target, window, shape->pen_width / 2, shape->dash, 0};
    const fcv_outline *outline = &shape->outline;
    for (size_t i = 0, point = 0; i < outline->verb_count; i++) {
        int verb = outline->verbs[i];
        if (verb == FCV_MOVE)
            pen.travelled = 0;
        else
            draw_curve(&pen, outline->points + point - 1, verb, 0);
        point += verb == FCV_MOVE ? 1 : (size_t)verb;
    }
}
