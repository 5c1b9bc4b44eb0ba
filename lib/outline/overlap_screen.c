/* Segments are cut into pieces along which x and y are both monotone. Such a piece cannot cross itself, and its ends
 * give its box. Most pairs of pieces are told apart by their boxes, and the rest by their control points. */
#include "outline/overlap_screen.h"

#include "base/memory.h"
#include "bezier/planar.h"

enum {
    MOST_PIECES = 512, /* every pair is tried, so this bounds the time for each piece */
    SPLITS_PER_PIECE = 8,
    DEEPEST_SPLIT = 12
};

/* A cubic, whatever the degree that it came from. */
typedef struct piece {
    fcv_point p[4];
} piece;

typedef struct contour {
    size_t first, end; /* pieces */
    fcv_box box;
} contour;

struct fcv_overlap_screen {
    piece pieces[MOST_PIECES];
    uint64_t packed_boxes[MOST_PIECES];
    contour contours[MOST_PIECES];
    size_t piece_count, contour_count, splits_left;
};

fcv_overlap_screen *fcv_overlap_screen_new(void)
{
    return malloc(sizeof(fcv_overlap_screen));
}

/* Cutting */

static bool add_piece(fcv_overlap_screen *screen, const fcv_point cubic[4])
{
    if (screen->piece_count == MOST_PIECES)
        return false;
    screen->pieces[screen->piece_count] = (piece){{cubic[0], cubic[1], cubic[2], cubic[3]}};
    screen->piece_count += !fcv_same_point(cubic[0], cubic[3]);
    return true;
}

static bool is_monotone(double a, double b, double c, double d)
{
    return ((b - a) * (d - a) >= 0) & ((c - b) * (d - a) >= 0) & ((d - c) * (d - a) >= 0) &
           ((a != d) | ((a == b) & (a == c)));
}

static bool add_segment(fcv_overlap_screen *screen, const fcv_segment *segment)
{
    fcv_point p[4], head[4];
    fcv_planar_elevate(segment->points, segment->degree, p);
    if (is_monotone(p[0].x, p[1].x, p[2].x, p[3].x) && is_monotone(p[0].y, p[1].y, p[2].y, p[3].y))
        return add_piece(screen, p);
    double xs[2] = {0}, ys[2] = {0}, done = 0;
    int x_count = fcv_planar_extremes(p, 3, 0, xs), y_count = fcv_planar_extremes(p, 3, 1, ys);
    for (int x = 0, y = 0; x < x_count || y < y_count;) {
        double t = y == y_count || (x < x_count && xs[x] < ys[y]) ? xs[x++] : ys[y++];
        fcv_planar_split(p, 3, (t - done) / (1 - done), head, p);
        done = t;
        if (!add_piece(screen, head))
            return false;
    }
    return add_piece(screen, p);
}

static bool cut(fcv_overlap_screen *screen, const fcv_outline *outline)
{
    size_t first = screen->piece_count = screen->contour_count = 0;
    for (fcv_walk walk = fcv_walk_start(outline); fcv_walk_next(&walk);) {
        if (!add_segment(screen, &walk.segment))
            return false;
        if (!walk.last || screen->piece_count == first)
            continue;
        if (screen->piece_count - first < 3) /* two pieces would be joined at both ends */
            return false;
        screen->contours[screen->contour_count++] = (contour){first, screen->piece_count, FCV_EMPTY_BOX};
        first = screen->piece_count;
    }
    return true;
}

/* Telling two pieces apart */

static fcv_box box_of(const piece *a)
{
    fcv_point start = a->p[0], end = a->p[3];
    return (fcv_box){FCV_MIN(start.x, end.x), FCV_MIN(start.y, end.y), FCV_MAX(start.x, end.x),
                     FCV_MAX(start.y, end.y)};
}

static fcv_point chord_of(const piece *a)
{
    return fcv_subtract(a->p[3], a->p[0]);
}

/* Whether `b` lies clear of the band along the chord of `a` that holds `a`. A cubic strays from its chord by at most
 * 3/4 as much as its handles (Sederberg and Nishita's fat line). */
static bool is_beside(const piece *a, const piece *b)
{
    fcv_point chord = chord_of(a);
    double one = fcv_cross(chord, fcv_subtract(a->p[1], a->p[0]));
    double other = fcv_cross(chord, fcv_subtract(a->p[2], a->p[0]));
    double rounding = 1e-7 * (fabs(chord.x) + fabs(chord.y));
    double low = 0.75 * FCV_MIN(FCV_MIN(one, other), 0) - rounding;
    double high = 0.75 * FCV_MAX(FCV_MAX(one, other), 0) + rounding;
    int side = 0;
    for (int i = 0; i < 4; i++) {
        double offset = fcv_cross(chord, fcv_subtract(b->p[i], a->p[0]));
        side += (offset > high) - (offset < low);
    }
    return abs(side) == 4;
}

static bool are_apart(const piece *a, const piece *b)
{
    fcv_box one = box_of(a), other = box_of(b);
    return one.x_max < other.x_min || other.x_max < one.x_min || one.y_max < other.y_min || other.y_max < one.y_min ||
           is_beside(a, b) || is_beside(b, a);
}

/* Whether `b`, which starts where `a` ends, meets it nowhere else. */
static bool are_apart_after_join(const piece *a, const piece *b)
{
    fcv_point in = chord_of(a), out = chord_of(b);
    if (((in.x * out.x >= 0) & (in.x != -out.x)) | ((in.y * out.y >= 0) & (in.y != -out.y)))
        return true;
    /* The contour turns back. Seen from the join, the control points of one must all lie left of the other's. */
    bool left = true, right = true;
    for (int i = 0; i < 3; i++) {
        for (int j = 1; j < 4; j++) {
            if (fcv_same_point(a->p[i], b->p[0]) || fcv_same_point(b->p[j], b->p[0]))
                continue;
            double turn = fcv_cross(fcv_subtract(a->p[i], b->p[0]), fcv_subtract(b->p[j], b->p[0]));
            left &= turn > 0;
            right &= turn < 0;
        }
    }
    return left || right;
}

static bool can_separate(fcv_overlap_screen *screen, const piece *a, const piece *b, bool joined, int depth)
{
    if (joined ? are_apart_after_join(a, b) : are_apart(a, b))
        return true;
    if (depth == DEEPEST_SPLIT || screen->splits_left == 0)
        return false;
    screen->splits_left--;
    piece head, tail;
    if (fcv_dot(chord_of(a), chord_of(a)) > fcv_dot(chord_of(b), chord_of(b))) {
        fcv_planar_split(a->p, 3, 0.5, head.p, tail.p);
        return can_separate(screen, &tail, b, joined, depth + 1) && can_separate(screen, &head, b, false, depth + 1);
    }
    fcv_planar_split(b->p, 3, 0.5, head.p, tail.p);
    return can_separate(screen, a, &head, joined, depth + 1) && can_separate(screen, a, &tail, false, depth + 1);
}

/* Boxes are packed as four 15-bit numbers, so that one subtraction compares all their sides. Rounding and clamping
 * keep order, so boxes that meet still do. */

static const uint64_t GUARD_BITS = 0x8000800080008000u;

static uint64_t pack_point(double x, double y)
{
    x = FCV_MIN(FCV_MAX(x + 0x4000, 0), 0x7FFF);
    y = FCV_MIN(FCV_MAX(y + 0x4000, 0), 0x7FFF);
    return (uint64_t)(int)x << 16 | (uint64_t)(int)y;
}

/* Whether piece `index`, of contour `own`, meets none of the pieces before it. */
static bool clears_earlier_pieces(fcv_overlap_screen *screen, contour *own, size_t index)
{
    const piece *pieces = screen->pieces, *later = &pieces[index];
    fcv_box box = box_of(later);
    uint64_t low = pack_point(box.x_min, box.y_min), high = pack_point(box.x_max, box.y_max);
    uint64_t reach = high << 32 | (low ^ 0x7FFF7FFF) | GUARD_BITS;
    screen->packed_boxes[index] = low << 32 | (high ^ 0x7FFF7FFF);
    fcv_box_include(&own->box, later->p[0]);

    bool follows = index > own->first, closes = index + 1 == own->end;
    if (follows && !can_separate(screen, later - 1, later, true, 0))
        return false;
    for (size_t i = 0; i < index - follows; i++) {
        if (((reach - screen->packed_boxes[i]) & GUARD_BITS) == GUARD_BITS &&
            !can_separate(screen, later, &pieces[i], closes && i == own->first, 0))
            return false;
    }
    return true;
}

/* Nesting */

/* Whether the piece, which spans the point's height and does not touch it, passes on its right. */
static bool passes_right_of(piece part, fcv_point point)
{
    for (int i = 0; i < 64 && (part.p[0].x > point.x) != (part.p[3].x > point.x); i++) {
        piece head;
        fcv_planar_split(part.p, 3, 0.5, head.p, part.p);
        if ((head.p[0].y > point.y) != (head.p[3].y > point.y))
            part = head;
    }
    return part.p[0].x > point.x;
}

static bool encloses(const fcv_overlap_screen *screen, const contour *outer, fcv_point point)
{
    fcv_box box = outer->box;
    if (point.x < box.x_min || point.x > box.x_max || point.y < box.y_min || point.y > box.y_max)
        return false;
    bool inside = false;
    for (const piece *part = screen->pieces + outer->first; part < screen->pieces + outer->end; part++)
        if ((part->p[0].y > point.y) != (part->p[3].y > point.y))
            inside ^= passes_right_of(*part, point);
    return inside;
}

/* Whether the fill beside the contour is wound counter-clockwise, given that contours nest as they should. */
static bool winds_forward(const fcv_overlap_screen *screen, const contour *inner)
{
    double area = 0;
    for (size_t i = inner->first; i < inner->end; i++)
        area += fcv_planar_area(screen->pieces[i].p, 3);
    bool forward = area > 0;
    for (const contour *outer = screen->contours; outer < screen->contours + screen->contour_count; outer++)
        forward ^= outer != inner && encloses(screen, outer, screen->pieces[inner->first].p[0]);
    return forward;
}

bool fcv_overlap_screen_clears(fcv_overlap_screen *screen, const fcv_outline *outline)
{
    if (!cut(screen, outline))
        return false;
    screen->splits_left = SPLITS_PER_PIECE * screen->piece_count;
    for (contour *own = screen->contours; own < screen->contours + screen->contour_count; own++)
        for (size_t i = own->first; i < own->end; i++)
            if (!clears_earlier_pieces(screen, own, i))
                return false;
    bool forward = screen->contour_count > 1 && winds_forward(screen, screen->contours);
    for (size_t i = 1; i < screen->contour_count; i++)
        if (winds_forward(screen, &screen->contours[i]) != forward)
            return false;
    return true;
}
