#include "postscript/charstring_hints.h"

#include <math.h>

#include "base/number.h"
#include "postscript/cff_format.h"

/* Room is left for the width and a subroutine's number. */
enum { STEMS_AT_ONCE = (FCV_CFF_STACK - 2) / 2 };

static bool comes_before(const fcv_stem *a, const fcv_stem *b)
{
    if (a->vertical != b->vertical)
        return b->vertical;
    return a->edge != b->edge ? a->edge < b->edge : a->width < b->width;
}

bool fcv_order_stems(const fcv_hints *hints, fcv_stem_order *order)
{
    order->count = 0;
    if (hints->lost)
        return false;
    for (size_t i = 0; i < hints->stem_count; i++) {
        const fcv_stem *stem = &hints->stems[i];
        /* Within half the range, any two edges are near enough for an operand. */
        if (!(2 * fabs(stem->edge) < INT16_MAX && 2 * fabs(stem->edge + stem->width) < INT16_MAX))
            return false;
        size_t place = i;
        for (; place > 0 && comes_before(stem, &hints->stems[order->stems[place - 1]]); place--)
            order->stems[place] = order->stems[place - 1];
        order->stems[place] = (uint8_t)i;
    }
    order->count = hints->stem_count;
    return true;
}

/* Writes the stems from `first` that one operator takes, and returns the next. */
static size_t write_edges(fcv_buffer *out, const fcv_hints *hints, const fcv_stem_order *order, size_t first)
{
    bool vertical = hints->stems[order->stems[first]].vertical;
    size_t next = first;
    for (int64_t before = 0; next < order->count && next - first < STEMS_AT_ONCE; next++) {
        const fcv_stem *stem = &hints->stems[order->stems[next]];
        if (stem->vertical != vertical)
            break;
        int64_t edge = fcv_round(stem->edge * FCV_FIXED_ONE), width = fcv_round(stem->width * FCV_FIXED_ONE);
        fcv_write_fixed_operand(out, edge - before);
        fcv_write_fixed_operand(out, width);
        before = edge + width;
    }
    return next;
}

void fcv_write_stems(fcv_buffer *out, const fcv_hints *hints, const fcv_stem_order *order)
{
    bool masked = false;
    for (size_t i = 0; i < hints->mark_count; i++)
        masked |= hints->marks[i].kind != FCV_HINT_FLEX;
    for (size_t next = 0; next < order->count;) {
        bool vertical = hints->stems[order->stems[next]].vertical;
        next = write_edges(out, hints, order, next);
        if (masked)
            fcv_write_u8(out, vertical ? FCV_OP_VSTEMHM : FCV_OP_HSTEMHM);
        else
            fcv_write_u8(out, vertical ? FCV_OP_VSTEM : FCV_OP_HSTEM);
    }
    for (size_t i = 0; i < hints->mark_count; i++)
        if (hints->marks[i].kind == FCV_HINT_COUNTER)
            fcv_write_mask(out, &hints->marks[i], order);
}

void fcv_write_mask(fcv_buffer *out, const fcv_hint_mark *mark, const fcv_stem_order *order)
{
    if (!order->count)
        return;
    fcv_hint_mark sorted = {0};
    for (size_t i = 0; i < order->count; i++)
        if (fcv_hint_is_chosen(mark, order->stems[i]))
            fcv_hint_choose(&sorted, i);
    fcv_write_u8(out, mark->kind == FCV_HINT_COUNTER ? FCV_OP_CNTRMASK : FCV_OP_HINTMASK);
    fcv_write_bytes(out, sorted.chosen, fcv_mask_size(order->count));
}
