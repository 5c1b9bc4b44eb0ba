/* Points to integers, and ordinary segments to curves. */

#define BITS_OF_2_TO_52 0x4330000000000000u

/* place() for an even count, two points at a time. Returns the bits that differ from those of 2^52. */
KERNEL uint64_t place_pairs(const fcv_point *points, size_t count, fcv_transform m, fcv_point offset,
                            fcv_grid_point *placed)
{
    typedef double doubles __attribute__((vector_size(32)));
    typedef uint64_t words __attribute__((vector_size(32)));
    typedef uint32_t half_words __attribute__((vector_size(16)));
    const doubles straight = {m.xx, m.yy, m.xx, m.yy}, across = {m.xy, m.yx, m.xy, m.yx};
    const doubles shift = {m.dx, m.dy, m.dx, m.dy}, offsets = {offset.x, offset.y, offset.x, offset.y};
    words strays = {0};
    for (size_t i = 0; i < count; i += 2) {
        doubles p;
        memcpy(&p, points + i, sizeof p);
        words bits = (words)(p * straight + (doubles){p[1], p[0], p[3], p[2]} * across + shift + offsets);
        half_words result = __builtin_convertvector(bits, half_words) - FCV_REACH;
        memcpy(placed + i, &result, sizeof result);
        strays |= bits ^ BITS_OF_2_TO_52;
    }
    return strays[0] | strays[1] | strays[2] | strays[3];
}

/* Adding 2^52 rounds a double to an integer, which its lowest bits then hold. With FCV_REACH added too, a coordinate is
 * in range, and a number at all, just if the bits from 31 up are those of 2^52. */
KERNEL bool place(const fcv_point *points, size_t count, const fcv_transform *transform, fcv_point origin,
                  fcv_grid_point *placed)
{
    const fcv_point offset = {0x1p52 + FCV_REACH - origin.x, 0x1p52 + FCV_REACH - origin.y};
    size_t paired = LANES > 1 ? count - count % 2 : 0;
    uint64_t strays = place_pairs(points, paired, *transform, offset, placed);
    for (size_t i = paired; i < count; i++) {
        fcv_point sum = fcv_add(fcv_apply(transform, points[i]), offset);
        uint64_t bits[2];
        memcpy(bits, &sum, sizeof bits);
        placed[i] = (fcv_grid_point){(int32_t)(bits[0] - FCV_REACH), (int32_t)(bits[1] - FCV_REACH)};
        strays |= (bits[0] ^ BITS_OF_2_TO_52) | (bits[1] ^ BITS_OF_2_TO_52);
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
