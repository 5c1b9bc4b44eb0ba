/* Adding to the cells. Each deposit goes to two or three cells side by side. */

/* What a batch of parts adds to the cells. Lanes that are not in use add nothing to cell 1. */
typedef struct deposits {
    fcv_int_column cell, area, rest;
} deposits;

KERNEL void store_deposits(deposits *out, size_t i, ints in_use, ints cell, ints area)
{
    store_int(out->cell + i, ((cell - 1) & in_use) + 1);
    store_int(out->area + i, area & in_use);
}

KERNEL void add_to_cell(uint16_t *cell, int32_t amount)
{
    *cell = (uint16_t)(*cell + amount);
}

/* A piece covers `rest` of its own pixel, and `area` more of all that follow. */
KERNEL void deposit_piece(uint16_t *cells, uint8_t *touched, size_t cell, int32_t rest, int32_t area)
{
    add_to_cell(cells + cell, rest);
    add_to_cell(cells + cell + 1, area);
    if (touched)
        touched[cell / FCV_BLOCK] = touched[(cell + 1) / FCV_BLOCK] = UINT8_MAX;
}

KERNEL void deposit_pieces(const deposits *pieces, size_t count, uint16_t *cells, uint8_t *touched)
{
    for (size_t at = 0; at < count; at += LANES) {
#pragma GCC unroll 8
        for (size_t lane = 0, i = at; lane < LANES; lane++, i++)
            deposit_piece(cells, touched, (uint32_t)pieces->cell[i], pieces->rest[i], pieces->area[i]);
    }
}

/* Each takes its area back from the pixel of `cell`, and gives it to the one before. Only the last of the three cells
 * needs a flag: the piece and its other crossings flag the rest. */
KERNEL void deposit_crossings(const deposits *crossings, size_t count, uint16_t *cells, uint8_t *touched)
{
    for (size_t at = 0; at < count; at += LANES) {
#pragma GCC unroll 8
        for (size_t lane = 0, i = at; lane < LANES; lane++, i++) {
            size_t cell = (uint32_t)crossings->cell[i];
            int32_t area = crossings->area[i];
            add_to_cell(cells + cell - 1, area);
            add_to_cell(cells + cell, -2 * area);
            add_to_cell(cells + cell + 1, area);
            if (touched)
                touched[(cell + 1) / FCV_BLOCK] = UINT8_MAX;
        }
    }
}

/* An upright line, such as the side of a stem, needs no arithmetic in lanes. */
KERNEL void deposit_upright(fcv_arc line, const fcv_band *band)
{
    int32_t x = line.x - band->left, column = FCV_MIN(x >> FCV_PIXEL_BITS, band->width - 1);
    int32_t inset = x - column * FCV_PIXEL, direction = line.dy > 0 ? 1 : -1;
    int32_t y = FCV_MAX(line.y + FCV_MIN(line.dy, 0) - band->bottom, 0);
    int32_t top = FCV_MIN(line.y + FCV_MAX(line.dy, 0) - band->bottom, band->height * FCV_PIXEL);
    size_t width = (size_t)band->width;
    size_t cell = (size_t)(band->height - 1 - (y >> FCV_PIXEL_BITS)) * width + (size_t)column;
    uint16_t *cells = band->cells;
    uint8_t *touched = band->touched;
    for (int32_t next = (y | (FCV_PIXEL - 1)) + 1; y < top; y = next, next += FCV_PIXEL, cell -= width) {
        int32_t height = FCV_MIN(next, top) - y, area = (height * inset + FCV_PIXEL / 2) >> FCV_PIXEL_BITS;
        deposit_piece(cells, touched, cell, direction * (height - area), direction * area);
    }
}
