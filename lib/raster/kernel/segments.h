/* Points to integers, and ordinary segments to curves. */

/* Adding 2^52 rounds a double to an integer, which its lowest bits then hold. With FCV_REACH added too, a coordinate is
 * in range, and a number at all, just if the bits from 31 up are those of 2^52. */
KERNEL bool place(const fcv_point *points, size_t count, const fcv_transform *transform, fcv_point origin,
                  fcv_grid_point *placed)
{
    const uint64_t two_to_52 = 0x4330000000000000;
    const fcv_transform m = *transform;
    const fcv_point offset = {0x1p52 + FCV_REACH - origin.x, 0x1p52 + FCV_REACH - origin.y};
    uint64_t strays = 0;
    size_t i = 0;
    typedef double doubles __attribute__((vector_size(32)));
    typedef uint64_t words __attribute__((vector_size(32)));
    typedef uint32_t half_words __attribute__((vector_size(16)));
    words any = {0};
    for (; LANES > 1 && i + 2 <= count; i += 2) {
        doubles p;
        memcpy(&p, points + i, sizeof p);
        doubles moved = p * (doubles){m.xx, m.yy, m.xx, m.yy} +
                        (doubles){p[1], p[0], p[3], p[2]} * (doubles){m.xy, m.yx, m.xy, m.yx} +
                        (doubles){m.dx, m.dy, m.dx, m.dy};
        words bits = (words)(moved + (doubles){offset.x, offset.y, offset.x, offset.y});
        any |= bits ^ two_to_52;
        half_words result = __builtin_convertvector(bits, half_words) - FCV_REACH;
        memcpy(placed + i, &result, sizeof result);
    }
    strays = any[0] | any[1] | any[2] | any[3];
    for (; i < count; i++) {
        union {
            fcv_point point;
            uint64_t bits[2];
        } sum = {fcv_add(fcv_apply(&m, points[i]), offset)};
        strays |= (sum.bits[0] ^ two_to_52) | (sum.bits[1] ^ two_to_52);
        placed[i] = (fcv_grid_point){(int32_t)(sum.bits[0] - FCV_REACH), (int32_t)(sum.bits[1] - FCV_REACH)};
    }
    return strays >> 31 == 0;
}

/* One coordinate of segments, from their first and last two control points. Returns which are short and monotone. */
KERNEL ints store_axis(ints start, ints second, ints before_end, ints end, ints degree, fcv_curve_axis *axis, size_t at)
{
    floats span = to_floats(end - start), first_leg = to_floats(second - start), last_leg = to_floats(end - before_end);
    floats outer_legs = first_leg + last_leg, weight = to_floats(degree);
    store_int(axis->start + at, start);
    store_int(axis->span + at, end - start);
    store(axis->bend + at, weight * first_leg - span);
    store(axis->twist + at, (span + span) - weight * outer_legs);
    floats all_legs = magnitude(first_leg) + magnitude(last_leg) + magnitude(span - outer_legs);
    ints monotone = below(all_legs, magnitude(span) + 0.5f) | equal_int(degree, all_int(1));
    return monotone & below(magnitude(span), all(FCV_ARC_PIXELS * FCV_PIXEL));
}

KERNEL void take_ordinary(fcv_path *path, fcv_curves *curves)
{
    const uint8_t *verb = path->verb;
    const fcv_grid_point *point = path->point;
    size_t count = curves->batch.count;
    while (count < FCV_BATCH) {
        uint64_t degrees = load_lane_bytes(verb), ends = running_sums(degrees), starts = ends << 8;
        ints degree = widen(degrees), head[4], tail[4];
        load_point_pairs(point, starts, head);
        load_point_pairs(point - 1, ends, tail);
        ints ordinary = store_axis(head[0], head[2], tail[0], tail[2], degree, &curves->x, count) &
                        store_axis(head[1], head[3], tail[1], tail[3], degree, &curves->y, count) &
                        ~(equal_int(head[0], tail[2]) & equal_int(head[1], tail[3])); /* as a move seems to be */
        unsigned taken = (unsigned)__builtin_ctz(~mask_bits(ordinary));
        if (taken < LANES) {
            point += (uint8_t)(starts >> 8 * taken);
            verb += taken;
            count += taken;
            break;
        }
        point += ends >> 56;
        verb += LANES;
        count += LANES;
    }
    *path = (fcv_path){verb, point};
    curves->batch.count = count;
}
