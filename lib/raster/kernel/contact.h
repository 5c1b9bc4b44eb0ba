/* The questions of simple.c that involve every arc. */

/* Along one axis: the steps that hold an arc's three control points. */
KERNEL void store_extent(ints start, ints span, floats bend, floats steps_per_unit, int8_t *low, int8_t *high)
{
    floats from = to_floats(start), to = to_floats(start + span), control = (from + to + bend) * 0.5f;
    store_bytes(low, nearest(least(least(from, to), control) * steps_per_unit));
    store_bytes(high, nearest(most(most(from, to), control) * steps_per_unit));
}

/* The arcs from number `at` that might meet the next one elsewhere than at its start. */
KERNEL unsigned doubtful_joins(const fcv_arcs *arcs, size_t at)
{
    ints dx = load_int(arcs->dx + at), dy = load_int(arcs->dy + at);
    ints gap = ((load_int(arcs->x + at) + dx) ^ load_int(arcs->x + at + 1)) |
               ((load_int(arcs->y + at) + dy) ^ load_int(arcs->y + at + 1));
    ints turns_back = below(most(to_floats(dx) * to_floats(load_int(arcs->dx + at + 1)),
                                 to_floats(dy) * to_floats(load_int(arcs->dy + at + 1))),
                            all(0));
    return mask_bits((turns_back | ~equal_int(gap, all_int(0))) & lanes_in_use(at + 1, arcs->count));
}

KERNEL fcv_pair_group pair_group(uint64_t first, uint64_t second)
{
    return first << 32 | second << 48;
}

KERNEL size_t find_close_pairs(const fcv_arcs *shared_arcs, fcv_close_pairs *close)
{
    const fcv_arcs arcs = *shared_arcs;
    fcv_extents *extents = &close->extents;
    fcv_grid_point size = {arcs.bounds.x_max - arcs.bounds.x_min, arcs.bounds.y_max - arcs.bounds.y_min};
    fcv_grid_point middle = (fcv_grid_point){arcs.bounds.x_min + size.x / 2, arcs.bounds.y_min + size.y / 2};
    floats steps_x = all(250 / (float)(size.x + 1));
    floats steps_y = all(250 / (float)(size.y + 1));
    size_t count = 0;
    for (size_t i = 0; i < arcs.count; i += LANES) {
        store_extent(load_int(arcs.x + i) - middle.x, load_int(arcs.dx + i), load(arcs.bend_x + i), steps_x,
                     extents->left + i, extents->right + i);
        store_extent(load_int(arcs.y + i) - middle.y, load_int(arcs.dy + i), load(arcs.bend_y + i), steps_y,
                     extents->bottom + i, extents->top + i);
        uint32_t bits = doubtful_joins(&arcs, i);
        close->groups[count] = pair_group(i, i + 1) | bits;
        count += bits != 0;
    }
    memset(extents->left + arcs.count, INT8_MAX, FCV_GROUP);
    memset(extents->right + arcs.count, INT8_MIN, FCV_GROUP);

    for (size_t first = 0; first + 2 < arcs.count; first += FCV_GROUP) {
        if (count + arcs.count > FCV_COUNT(close->groups))
            return SIZE_MAX;
        box_group boxes = load_boxes(extents, first);
        fcv_pair_group group = pair_group(first, first + 2);
#pragma GCC unroll 2
        for (size_t second = first + 2; second < arcs.count; second++, group += pair_group(0, 1)) {
            uint32_t bits = boxes_meeting(boxes, load_boxes(extents, second));
            close->groups[count] = group | bits;
            count += bits != 0;
        }
    }
    return count;
}

KERNEL int winding_left_of(const fcv_arcs *arcs, size_t probe, float x, int32_t y)
{
    ints windings = {0}, number = lane_numbers();
    for (size_t i = 0; i < arcs->count; i += LANES, number += LANES) {
        ints others = below_int(number, all_int((int32_t)arcs->count)) & ~equal_int(number, all_int((int32_t)probe));
        ints dy = load_int(arcs->dy + i), direction = dy >> 31 | 1, climb = y - load_int(arcs->y + i);
        ints crosses = (climb ^ (climb - dy)) >> 31 & others;
        floats sign = to_floats(direction);
        floats t =
            time_to_travel(to_floats(dy) * sign, load(arcs->bend_y + i) * sign, (to_floats(climb) + 0.5f) * sign);
        floats lead = to_floats(arcs->x[probe] - load_int(arcs->x + i)) + x;
        windings +=
            direction & crosses & below(travel(to_floats(load_int(arcs->dx + i)), load(arcs->bend_x + i), t), lead);
    }
#pragma GCC unroll 3
    for (int distance = LANES / 2; distance > 0; distance /= 2)
        windings += swapped(windings, distance);
    return first_lane(windings);
}
