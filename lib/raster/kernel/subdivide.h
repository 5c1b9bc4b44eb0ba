/* Cubics to arcs.
 *
 * A cubic B differs from the arc with its ends and its mean bend by t (1 - t) (t - 1/2) twist. On either side of the
 * middle that sweeps an area of at most max |twist x B'| / 64, where the cross product is linear in t, and cutting B
 * into n pieces divides this by n^4. The two sides have opposite signs; what they leave over is put back by bending the
 * arc further, so that it encloses just what its piece does. */

/* The most area, in pixels, between an arc and its piece of the cubic on either side of their middle. */
#define STRAY_AREA (1.0f / 512)

KERNEL void count_arcs(fcv_curves *curves)
{
    for (size_t i = 0; i < curves->batch.count; i += LANES) {
        floats twist_x = load(curves->x.twist + i), twist_y = load(curves->y.twist + i);
        floats with_chord =
            twist_x * to_floats(load_int(curves->y.span + i)) - twist_y * to_floats(load_int(curves->x.span + i));
        floats with_bend = twist_x * load(curves->y.bend + i) - twist_y * load(curves->x.bend + i);
        floats excess =
            (magnitude(with_chord) + magnitude(with_bend)) * (1 / (64 * STRAY_AREA * FCV_PIXEL * FCV_PIXEL));
        store_int(curves->batch.parts + i, nearest(round_down(root(root(excess)))) + 1);
    }
}

KERNEL int32_t lowest(ints lanes)
{
#pragma GCC unroll 3
    for (int distance = LANES / 2; distance > 0; distance /= 2)
        lanes = least_int(lanes, swapped(lanes, distance));
    return first_lane(lanes);
}

/* Contours are closed and curves monotone, so the starts are enough. */
KERNEL void include_curves(const fcv_curves *curves, fcv_grid_box *box)
{
    ints x_min = all_int(box->x_min), y_min = all_int(box->y_min);
    ints x_max = all_int(box->x_max), y_max = all_int(box->y_max);
    for (size_t i = 0; i < curves->batch.count; i += LANES) {
        ints in_use = lanes_in_use(i, curves->batch.count), x = load_int(curves->x.start + i) & in_use,
             y = load_int(curves->y.start + i) & in_use;
        x_min = least_int(x_min, x | (~in_use & FCV_REACH));
        y_min = least_int(y_min, y | (~in_use & FCV_REACH));
        x_max = most_int(x_max, x | (~in_use & -FCV_REACH));
        y_max = most_int(y_max, y | (~in_use & -FCV_REACH));
    }
    *box = (fcv_grid_box){lowest(x_min), lowest(y_min), -lowest(-x_max), -lowest(-y_max)};
}

typedef struct axis {
    ints start, span;
    floats bend;
} axis;

/* One coordinate of the arc that stands in for a cubic from `from` to `to`. */
KERNEL axis cut_axis(ints start, ints span, floats bend, floats twist, floats from, floats to)
{
    ints first = nearest(travel(to_floats(span), bend + from * twist, from));
    ints last = nearest(travel(to_floats(span), bend + to * twist, to));
    floats step = to - from;
    return (axis){start + first, last - first, step * step * (bend + (1.5f * (from + to) - 1.0f) * twist)};
}

KERNEL fcv_status subdivide(fcv_curves *curves, fcv_arcs *arcs, fcv_error *error)
{
    include_curves(curves, &arcs->bounds);
    count_arcs(curves);
    size_t total = number_parts(&curves->batch);
    fcv_status status = fcv_arcs_reserve(arcs, total, error);
    if (status != FCV_OK) {
        memset(curves->batch.is_last, 0, total);
        return status;
    }
    fcv_arcs out = *arcs;
    hand pieces = {0};
    for (size_t at = 0; at < total; at += LANES) {
        deal(&pieces, &curves->batch, at);
        floats count = to_floats(fetch_int(curves->batch.parts, &pieces));
        ints piece = pieces.part & lanes_in_use(at, total);
        floats from = to_floats(piece) / count, to = to_floats(piece + 1) / count;
        floats bend_x = fetch(curves->x.bend, &pieces), twist_x = fetch(curves->x.twist, &pieces);
        floats bend_y = fetch(curves->y.bend, &pieces), twist_y = fetch(curves->y.twist, &pieces);
        axis x = cut_axis(fetch_int(curves->x.start, &pieces), fetch_int(curves->x.span, &pieces), bend_x, twist_x,
                          from, to);
        axis y = cut_axis(fetch_int(curves->y.start, &pieces), fetch_int(curves->y.span, &pieces), bend_y, twist_y,
                          from, to);

        /* The piece's bulge exceeds the arc's by step^5 (bend x twist) / 10. */
        floats step = to - from, square = step * step, dx = to_floats(x.span), dy = to_floats(y.span);
        floats missing = square * square * step * (bend_x * twist_y - bend_y * twist_x) * 0.1f;
        floats outward = missing / (dx * dx + dy * dy + 1.0f);

        size_t i = out.count + at;
        store_int(out.x + i, x.start);
        store_int(out.y + i, y.start);
        store_int(out.dx + i, x.span);
        store_int(out.dy + i, y.span);
        store(out.bend_x + i, x.bend + outward * dy);
        store(out.bend_y + i, y.bend - outward * dx);
    }
    arcs->count += total;
    return FCV_OK;
}
