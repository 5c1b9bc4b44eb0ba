/* Arcs to cells, by signed area.
 *
 * An arc is cut where it crosses from row to row. Each piece counts as its chord plus the parabolic segment beside it,
 * and goes to the cells as if it lay wholly in its leftmost pixel. Then, for each column border that it crosses, the
 * area beyond the border moves one pixel to the right. No step depends on another's order, and none can change a row's
 * sum, so a rounding error stays in its pixel. */

/* The first t at which travel() is `distance`, which lies from 0 to `span`. */
KERNEL floats time_to_travel(floats span, floats bend, floats distance)
{
    floats half_speed = (span + bend) * 0.5f;
    floats divisor = half_speed + root(most(half_speed * half_speed - bend * distance, all(0)));
    return distance / most(most(divisor, distance), all(1e-20f));
}

/* What a batch of parts adds to the cells. Kept apart from the arithmetic, the additions overlap better. */
typedef struct deposits {
    int32_t cell[FCV_BATCH], area[FCV_BATCH], height[FCV_BATCH];
} deposits;

KERNEL void add_to_cell(uint16_t *cell, int32_t amount)
{
    *cell = (uint16_t)(*cell + amount);
}

KERNEL void deposit_pieces(const deposits *pieces, size_t count, const fcv_band *band)
{
    uint16_t *cells = band->cells;
    uint8_t *touched = band->touched;
    for (size_t i = 0; i < count; i++) {
        size_t cell = (uint32_t)pieces->cell[i];
        add_to_cell(cells + cell, pieces->height[i] - pieces->area[i]);
        add_to_cell(cells + cell + 1, pieces->area[i]);
        if (touched)
            touched[cell / FCV_BLOCK] = touched[(cell + 1) / FCV_BLOCK] = UINT8_MAX;
    }
}

KERNEL void deposit_crossings(const deposits *crossings, size_t count, const fcv_band *band)
{
    uint16_t *cells = band->cells;
    uint8_t *touched = band->touched;
    for (size_t i = 0; i < count; i++) {
        size_t cell = (uint32_t)crossings->cell[i];
        add_to_cell(cells + cell - 1, crossings->area[i]);
        add_to_cell(cells + cell, -2 * crossings->area[i]);
        add_to_cell(cells + cell + 1, crossings->area[i]);
        if (touched)
            touched[(cell + 1) / FCV_BLOCK] = UINT8_MAX;
    }
}

KERNEL void cross_columns(fcv_runs *runs, const fcv_band *band)
{
    deposits out;
    hand borders = {0};
    for (size_t done = 0, total = number_parts(&runs->batch); done < total; done += FCV_BATCH) {
        size_t count = FCV_MIN(total - done, FCV_BATCH);
        for (size_t i = 0; i < count; i += LANES) {
            deal(&borders, &runs->batch, done + i);
            floats dx = fetch(runs->dx, &borders), bend_x = fetch(runs->bend_x, &borders);
            floats dy = fetch(runs->dy, &borders), bend_y = fetch(runs->bend_y, &borders);
            floats width = fetch(runs->inset, &borders) + to_floats(borders.part);
            floats t = time_to_travel(dx, bend_x, width);
            floats triangle = width * travel(dy, bend_y, t) * 0.5f;
            store_int(out.area + i, nearest(triangle - bulge(dx, dy, bend_x, bend_y) * (1.0f / 6) * t * (t * t)));
            store_int(out.cell + i, fetch_int(runs->cell, &borders) - borders.part);
        }
        deposit_crossings(&out, count, band);
    }
}

/* Cuts the pieces from number `at` out of their arcs, as number `i` of `out`; those that cross columns join `runs`. */
KERNEL void cut_rows(const fcv_risers *risers, const hand *rows, ints in_use, const fcv_band *band, deposits *out,
                     size_t i, fcv_runs *runs)
{
    floats dx = fetch(risers->dx, rows), bend_x = fetch(risers->bend_x, rows);
    floats dy = fetch(risers->dy, rows), bend_y = fetch(risers->bend_y, rows);
    ints y = fetch_int(risers->y, rows), row = most_int(y >> FCV_PIXEL_BITS, all_int(0)) + rows->part;
    floats row_bottom = to_floats(row * FCV_PIXEL - y);
    floats low = most(row_bottom, all(0)), high = least(row_bottom + (float)FCV_PIXEL, dy);
    floats from = time_to_travel(dy, bend_y, low);
    floats to = choose(below(high, dy), time_to_travel(dy, bend_y, high), all(1));

    floats x = fetch(risers->x, rows), x_from = x + travel(dx, bend_x, from), x_to = x + travel(dx, bend_x, to);
    floats left = least(x_from, x_to), right = most(x_from, x_to);
    ints column = fetch_int(risers->column, rows), last_column = all_int(band->width - 1) - column;
    ints first = least_int(most_int(nearest(round_down(left)), -column), last_column);
    ints last = least_int(nearest(round_down(right)), last_column);

    floats direction = to_floats(fetch_int(risers->direction, rows)), height = (high - low) * direction;
    floats step = to - from, square = step * step;
    floats trapezium = height * ((left + right) * 0.5f - to_floats(first));
    floats segment = bulge(dx, dy, bend_x, bend_y) * direction * (1.0f / 6) * step * square;
    ints origin = (band->height - 1 - row) * band->width + column;
    store_int(out->cell + i, origin + first);
    store_int(out->area + i, nearest(trapezium + segment));
    store_int(out->height + i, nearest(height));

    unsigned crossing = mask_bits(below_int(first, last) & in_use);
    shuffle order = packing(crossing);
    size_t end = runs->batch.count;
    store_int(runs->batch.parts + end, shuffled_int(last - first, order));
    store_int(runs->cell + end, shuffled_int(origin + last, order));
    store(runs->inset + end, shuffled(right - to_floats(last), order));
    store(runs->dx + end, shuffled(right - left, order));
    store(runs->dy + end, shuffled(height, order));
    store(runs->bend_x + end, shuffled(-bend_x * square, order));
    store(runs->bend_y + end, shuffled(bend_y * square * choose(below(x_from, x_to), -direction, direction), order));
    runs->batch.count = end + (size_t)__builtin_popcount(crossing);
}

KERNEL void cross_rows(fcv_risers *risers, fcv_runs *runs, const fcv_band *shared_band)
{
    const fcv_band band = *shared_band; /* which no store can then alias */
    deposits out;
    hand rows = {0};
    for (size_t done = 0, total = number_parts(&risers->batch); done < total; done += FCV_BATCH) {
        size_t count = FCV_MIN(total - done, FCV_BATCH);
        runs->batch.count = 0;
        for (size_t i = 0; i < count; i += LANES) {
            deal(&rows, &risers->batch, done + i);
            cut_rows(risers, &rows, lanes_in_use(i, count), &band, &out, i, runs);
        }
        deposit_pieces(&out, count, &band);
        cross_columns(runs, &band);
    }
}

/* Adds those of the arcs from number `at` that rise or fall within the band. */
KERNEL void gather_risers(const fcv_arcs *arcs, size_t at, const fcv_band *band, fcv_risers *risers)
{
    ints in_use = lanes_in_use(at, arcs->count), dy = load_int(arcs->dy + at) & in_use;
    ints falls = dy >> 31, direction = falls | 1, rise = (dy ^ falls) - falls;
    ints y = (load_int(arcs->y + at) & in_use) - band->bottom + (dy & falls);
    ints first_row = most_int(y >> FCV_PIXEL_BITS, all_int(0));
    ints end_row = least_int((y + rise + (FCV_PIXEL - 1)) >> FCV_PIXEL_BITS, all_int(band->height));
    unsigned inside = mask_bits(below_int(first_row, end_row) & below_int(all_int(0), rise));
    if (!inside)
        return;

    const float to_pixels = 1.0f / FCV_PIXEL;
    ints dx = load_int(arcs->dx + at) & in_use, x = (load_int(arcs->x + at) & in_use) - band->left + (dx & falls);
    shuffle order = packing(inside);
    size_t end = risers->batch.count;
    store_int(risers->batch.parts + end, shuffled_int(end_row - first_row, order));
    store_int(risers->column + end, shuffled_int(x >> FCV_PIXEL_BITS, order));
    store_int(risers->y + end, shuffled_int(y, order));
    store_int(risers->direction + end, shuffled_int(direction, order));
    store(risers->x + end, shuffled(to_floats(x & (FCV_PIXEL - 1)) * to_pixels, order));
    store(risers->dx + end, shuffled(to_floats((dx ^ falls) - falls) * to_pixels, order));
    store(risers->dy + end, shuffled(to_floats(rise), order));
    store(risers->bend_x + end, shuffled(load(arcs->bend_x + at) * to_pixels, order));
    store(risers->bend_y + end, shuffled(load(arcs->bend_y + at), order));
    risers->batch.count = end + (size_t)__builtin_popcount(inside);
}

KERNEL void accumulate(fcv_workspace *workspace, const fcv_arcs *arcs, const fcv_band *band)
{
    fcv_risers *risers = &workspace->risers;
    for (size_t at = 0; at < arcs->count;) {
        for (risers->batch.count = 0; at < arcs->count && risers->batch.count < FCV_BATCH; at += LANES)
            gather_risers(arcs, at, band, risers);
        cross_rows(risers, &workspace->runs, band);
    }
}
