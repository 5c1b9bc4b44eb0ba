/* Cubics to arcs.
 *
 * A cubic B differs from the arc with its ends and its mean bend by t (1 - t) (t - 1/2) twist. On either side of the
 * middle that sweeps an area of at most max |twist x B'| / 64, where the cross product is linear in t, and cutting B
 * into n pieces divides this by n^4. The two sides have opposite signs; what they leave over is put back by bending the
 * arc further, so that it encloses just what its piece does. */

/* The most area, in pixels, between an arc and its piece of the cubic on either side of their middle. */
#define STRAY_AREA (1.0f / 400)

KERNEL void count_arcs(fcv_curves *curves)
{
    for (size_t i = 0; i < curves->batch.count; i += LANES) {
        floats twist_x = load(curves->twist_x + i), twist_y = load(curves->twist_y + i);
        floats with_chord =
            twist_x * to_floats(load_int(curves->dy + i)) - twist_y * to_floats(load_int(curves->dx + i));
        floats with_bend = twist_x * load(curves->bend_y + i) - twist_y * load(curves->bend_x + i);
        floats excess =
            (magnitude(with_chord) + magnitude(with_bend)) * (1 / (64 * STRAY_AREA * FCV_PIXEL * FCV_PIXEL));
        store_int(curves->batch.parts + i, nearest(round_down(root(root(excess)))) + 1);
    }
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
        floats from = to_floats(pieces.part) / count, to = to_floats(pieces.part + 1) / count;
        floats bend_x = fetch(curves->bend_x, &pieces), twist_x = fetch(curves->twist_x, &pieces);
        floats bend_y = fetch(curves->bend_y, &pieces), twist_y = fetch(curves->twist_y, &pieces);
        axis x = cut_axis(fetch_int(curves->x, &pieces), fetch_int(curves->dx, &pieces), bend_x, twist_x, from, to);
        axis y = cut_axis(fetch_int(curves->y, &pieces), fetch_int(curves->dy, &pieces), bend_y, twist_y, from, to);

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
