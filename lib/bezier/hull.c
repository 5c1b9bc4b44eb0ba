/* The convex hull of the control points. They are few, so every triple is tried as a face. */
#include "bezier/curve.h"

typedef uint64_t point_set;
_Static_assert(FCV_MOST_CONTROLS <= 64, "a point_set has a bit for each control point");

typedef struct hull {
    fcv_vector points[FCV_MOST_CONTROLS];
    int count;
    double noise;
    fcv_face_function visit;
    void *context;
} hull;

static bool holds(point_set set, int i)
{
    return set >> i & 1;
}

/* The point farthest from any place is a corner. */
static int farthest(const hull *h, point_set set, fcv_vector from)
{
    int best = 0;
    double most = -1;
    for (int i = 0; i < h->count; i++) {
        double distance = fcv_vector_distance(h->points[i], from);
        if (holds(set, i) && distance > most) {
            most = distance;
            best = i;
        }
    }
    return best;
}

/* The corner after `here`: no point lies to the right of the way there, or beyond it. */
static int next_corner(const hull *h, point_set face, fcv_vector normal, int here)
{
    int next = here;
    for (int i = 0; i < h->count; i++) {
        fcv_vector edge = fcv_vector_subtract(h->points[next], h->points[here]);
        fcv_vector way = fcv_vector_subtract(h->points[i], h->points[here]);
        double left = fcv_vector_dot(fcv_vector_cross(edge, way), normal);
        double reach = fcv_vector_length(way), length = fcv_vector_length(edge), slack = h->noise * (reach + length);
        if (holds(face, i) && (left < -slack || (left <= slack && reach > length + h->noise)))
            next = i;
    }
    return next;
}

/* Wraps the points of a face, and reports its corners from the one of lowest index. */
static void visit_face(const hull *h, point_set face, fcv_vector normal)
{
    int ring[FCV_MOST_CONTROLS], corners[FCV_MOST_CONTROLS], count = 0, first = 0;
    point_set seen = 0;
    int here = next_corner(h, face, normal, farthest(h, face, h->points[0]));
    do {
        seen |= (point_set)1 << here;
        ring[count] = here;
        first = here < ring[first] ? count : first;
        count++;
        here = next_corner(h, face, normal, here);
    } while (!holds(seen, here));
    for (int i = 0; i < count; i++)
        corners[i] = ring[(first + i) % count];
    h->visit(h->context, corners, count);
}

/* The points in the plane of a, b and c, with its outward normal; none if it cuts the hull or they make no plane. */
static point_set face_through(const hull *h, int a, int b, int c, fcv_vector *normal)
{
    fcv_vector u = fcv_vector_subtract(h->points[b], h->points[a]), v = fcv_vector_subtract(h->points[c], h->points[a]);
    fcv_vector area = fcv_vector_cross(u, v);
    double sides = fcv_vector_length(u) + fcv_vector_length(v);
    if (fcv_vector_length(area) <= 64 * h->noise * sides)
        return 0;
    point_set face = 0;
    bool above = false, below = false;
    for (int i = 0; i < h->count; i++) {
        fcv_vector way = fcv_vector_subtract(h->points[i], h->points[a]);
        double volume = fcv_vector_dot(way, area), slack = h->noise * sides * (sides + fcv_vector_length(way));
        above |= volume > slack;
        below |= volume < -slack;
        face |= (point_set)(fabs(volume) <= slack) << i;
    }
    bool flip = above || (!below && area.z < 0);
    *normal = fcv_vector_unit(fcv_vector_scale(area, flip ? -1 : 1));
    return above && below ? 0 : face;
}

/* A face holds every triple that could find it again. */
static bool is_known(const point_set *faces, int count, point_set triple)
{
    for (int i = 0; i < count; i++)
        if ((faces[i] & triple) == triple)
            return true;
    return false;
}

void fcv_bezier_hull(const fcv_bezier *curve, fcv_face_function visit, void *context)
{
    hull h = {.count = curve->degree + 1, .noise = fcv_curve_noise(curve), .visit = visit, .context = context};
    for (int i = 0; i < h.count; i++)
        h.points[i] = fcv_curve_control(curve, i);
    enum { MOST_FACES = 2 * FCV_MOST_CONTROLS }; /* by Euler's formula */
    point_set faces[MOST_FACES];
    int found = 0;
    fcv_vector normal = {0, 0, 0};
    for (int a = 0; a < h.count; a++) {
        for (int b = a + 1; b < h.count; b++) {
            for (int c = b + 1; c < h.count && found < MOST_FACES; c++) {
                point_set triple = (point_set)1 << a | (point_set)1 << b | (point_set)1 << c;
                faces[found] = is_known(faces, found, triple) ? 0 : face_through(&h, a, b, c, &normal);
                if (faces[found])
                    visit_face(&h, faces[found++], normal);
            }
        }
    }
    if (!found)
        visit_face(&h, ~(point_set)0, (fcv_vector){0, 0, 0});
}
