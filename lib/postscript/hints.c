#include "postscript/hints.h"

#include <math.h>

#include "base/memory.h"

void fcv_hints_clear(fcv_hints *hints)
{
    hints->stem_count = hints->mark_count = 0;
    hints->lost = hints->failed = false;
}

void fcv_hints_release(fcv_hints *hints)
{
    free(hints->marks);
    *hints = (fcv_hints){0};
}

size_t fcv_hints_add_stem(fcv_hints *hints, fcv_stem stem)
{
    for (size_t i = 0; i < hints->stem_count; i++) {
        const fcv_stem *known = &hints->stems[i];
        if (known->vertical == stem.vertical && known->edge == stem.edge && known->width == stem.width)
            return i;
    }
    if (hints->stem_count == FCV_MAX_STEMS) {
        hints->lost = true;
        return 0;
    }
    hints->stems[hints->stem_count] = stem;
    return hints->stem_count++;
}

void fcv_hints_add_mark(fcv_hints *hints, const fcv_hint_mark *mark)
{
    if (FCV_RESERVE(hints->marks, hints->mark_capacity, hints->mark_count + 1))
        hints->marks[hints->mark_count++] = *mark;
    else
        hints->failed = true;
}

void fcv_hints_round(fcv_hints *hints)
{
    for (size_t i = 0; i < hints->stem_count; i++) {
        fcv_stem *stem = &hints->stems[i];
        double edge = floor(stem->edge + 0.5);
        if (stem->width != floor(stem->width))
            stem->width = floor(stem->edge + stem->width + 0.5) - edge;
        stem->edge = edge;
    }
}
