/* Arcs to cells, by signed area.
 *
 * An arc is cut where it crosses from row to row. Each piece counts as its chord plus the parabolic segment beside it,
 * and goes to the cells as if it lay wholly in its leftmost pixel. Then, for each column border that it crosses, the
 * area beyond the border moves one pixel to the right. No step depends on another's order, and none can change a row's
 * sum, so a rounding error stays in its pixel. */

/* Upright lines of more rows than this are deposited directly. */
enum { TALL = 16 };

KERNEL void cross_columns(fcv_runs *runs, const fcv_band *band)
{
    _Alignas(64) deposits out;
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
            ints area = nearest(triangle - bulge(dx, dy, bend_x, bend_y) * (1.0f / 6) * t * (t * t));
            store_deposits(&out, i, lanes_in_use(i, count), fetch_int(runs->cell, &borders) - borders.part, area);
        }
        if (band->touched) /* so that each call is compiled without the test */
            deposit_crossings(&out, count, band->cells, band->touched);
        else
            deposit_crossings(&out, count, band->cells, NULL);
    }
}

/* Pieces of arcs in one row each, between the loops that work them out. One loop would be a single long chain of
 * dependent operations, of which a processor overlaps few. */
typedef struct row_pieces {
    fcv_int_column origin, column;                         /* the cell and the column from which x is measured */
    fcv_float_column x, dx, dy, bend_x, bend_y, direction; /* of the arc */
    fcv_float_column low, high, height;                    /* along the arc's rise; the height has its direction */
    fcv_float_column from, to;                             /* the times of those */
    fcv_int_column borders;                                /* that the piece crosses */
    fcv_float_column run_inset, run_dx, run_bend_x, run_bend_y;
} row_pieces;

KERNEL void pick_rows(const fcv_risers *risers, const hand *rows, const fcv_band *band, row_pieces *pieces, size_t i)
{
    floats dy = fetch(risers->dy, rows), direction = to_floats(fetch_int(risers->direction, rows));
    ints y = fetch_int(risers->y, rows), row = most_int(y >> FCV_PIXEL_BITS, all_int(0)) + rows->part;
    ints column = fetch_int(risers->column, rows);
    floats row_bottom = to_floats(row * FCV_PIXEL - y);
    floats low = most(row_bottom, all(0)), high = least(row_bottom + (float)FCV_PIXEL, dy);
    store_int(pieces->origin + i, (band->height - 1 - row) * band->width + column);
    store_int(pieces->column + i, column);
    store(pieces->x + i, fetch(risers->x, rows));
    store(pieces->dx + i, fetch(risers->dx, rows));
    store(pieces->dy + i, dy);
    store(pieces->bend_x + i, fetch(risers->bend_x, rows));
    store(pieces->bend_y + i, fetch(risers->bend_y, rows));
    store(pieces->direction + i, direction);
    store(pieces->low + i, low);
    store(pieces->high + i, high);
    store(pieces->height + i, (high - low) * direction);
}

KERNEL void time_rows(row_pieces *pieces, size_t i)
{
    floats dy = load(pieces->dy + i), bend_y = load(pieces->bend_y + i), high = load(pieces->high + i);
    store(pieces->from + i, time_to_travel(dy, bend_y, load(pieces->low + i)));
    store(pieces->to + i, choose(below(high, dy), time_to_travel(dy, bend_y, high), all(1)));
}

KERNEL void measure_rows(row_pieces *pieces, size_t i, ints in_use, const fcv_band *band, deposits *out)
{
    floats x = load(pieces->x + i), dx = load(pieces->dx + i), bend_x = load(pieces->bend_x + i);
    floats bend_y = load(pieces->bend_y + i);
    floats from = load(pieces->from + i), to = load(pieces->to + i);
    floats x_from = x + travel(dx, bend_x, from), x_to = x + travel(dx, bend_x, to);
    floats left = least(x_from, x_to), right = most(x_from, x_to);
    ints column = load_int(pieces->column + i);
    floats last_column = to_floats(band->width - 1 - column);
    floats first = least(most(round_down(left), to_floats(-column)), last_column);
    floats last = least(round_down(right), last_column);

    floats direction = load(pieces->direction + i), height = load(pieces->height + i);
    floats step = to - from, square = step * step;
    floats trapezium = height * ((left + right) * 0.5f - first);
    floats segment = bulge(dx, load(pieces->dy + i), bend_x, bend_y) * direction * (1.0f / 6) * step * square;
    ints cell = load_int(pieces->origin + i) + nearest(first), area = nearest(trapezium + segment);
    store_deposits(out, i, in_use, cell, area);
    store_int(out->rest + i, (nearest(height) - area) & in_use);

    store_int(pieces->borders + i, nearest(last - first) & in_use);
    store(pieces->run_inset + i, right - last);
    store(pieces->run_dx + i, right - left);
    store(pieces->run_bend_x + i, -bend_x * square);
    store(pieces->run_bend_y + i, bend_y * square * choose(below(x_from, x_to), -direction, direction));
}

KERNEL void gather_runs(const row_pieces *pieces, const deposits *out, size_t count, fcv_runs *runs)
{
    size_t end = 0;
    for (size_t i = 0; i < count; i += LANES) {
        ints borders = load_int(pieces->borders + i);
        unsigned crossing = mask_bits(below_int(all_int(0), borders));
        shuffle order = packing(crossing);
        store_int(runs->batch.parts + end, shuffled_int(borders, order));
        store_int(runs->cell + end, shuffled_int(load_int(out->cell + i) + borders, order));
        store(runs->inset + end, shuffled(load(pieces->run_inset + i), order));
        store(runs->dx + end, shuffled(load(pieces->run_dx + i), order));
        store(runs->dy + end, shuffled(load(pieces->height + i), order));
        store(runs->bend_x + end, shuffled(load(pieces->run_bend_x + i), order));
        store(runs->bend_y + end, shuffled(load(pieces->run_bend_y + i), order));
        end += (size_t)__builtin_popcount(crossing);
    }
    runs->batch.count = end;
}

KERNEL void cross_rows(fcv_risers *risers, fcv_runs *runs, const fcv_band *shared_band)
{
    const fcv_band band = *shared_band; /* which no store can then alias */
    _Alignas(64) deposits out;
    _Alignas(64) row_pieces pieces;
    hand rows = {0};
    for (size_t done = 0, total = number_parts(&risers->batch); done < total; done += FCV_BATCH) {
        size_t count = FCV_MIN(total - done, FCV_BATCH);
        for (size_t i = 0; i < count; i += LANES) {
            deal(&rows, &risers->batch, done + i);
            pick_rows(risers, &rows, &band, &pieces, i);
        }
        for (size_t i = 0; i < count; i += LANES)
            time_rows(&pieces, i);
        for (size_t i = 0; i < count; i += LANES)
            measure_rows(&pieces, i, lanes_in_use(i, count), &band, &out);
        gather_runs(&pieces, &out, count, runs);
        if (band.touched)
            deposit_pieces(&out, count, band.cells, band.touched);
        else
            deposit_pieces(&out, count, band.cells, NULL);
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
    floats bend_x = load(arcs->bend_x + at);
    unsigned upright = inside & mask_bits(equal_int(dx, all_int(0)) & below(magnitude(bend_x), all(0.5f)) &
                                          below_int(all_int(TALL * FCV_PIXEL), rise));
    for (inside ^= upright; upright; upright &= upright - 1)
        deposit_upright(fcv_arcs_get(arcs, at + (size_t)__builtin_ctz(upright)), band);

    shuffle order = packing(inside);
    size_t end = risers->batch.count;
    store_int(risers->batch.parts + end, shuffled_int(end_row - first_row, order));
    store_int(risers->column + end, shuffled_int(x >> FCV_PIXEL_BITS, order));
    store_int(risers->y + end, shuffled_int(y, order));
    store_int(risers->direction + end, shuffled_int(direction, order));
    store(risers->x + end, shuffled(to_floats(x & (FCV_PIXEL - 1)) * to_pixels, order));
    store(risers->dx + end, shuffled(to_floats((dx ^ falls) - falls) * to_pixels, order));
    store(risers->dy + end, shuffled(to_floats(rise), order));
    store(risers->bend_x + end, shuffled(bend_x * to_pixels, order));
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
