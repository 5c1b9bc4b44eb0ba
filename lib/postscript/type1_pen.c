#include "postscript/type1_pen.h"

fcv_type1_pen fcv_type1_pen_start(fcv_outline *outline, fcv_hints *hints)
{
    fcv_type1_pen pen = {.outline = outline, .hints = hints};
    fcv_type1_replace_stems(&pen);
    fcv_type1_move(&pen, 0, 0);
    return pen;
}

static bool chooses_all(const fcv_hint_mark *mask, size_t stem_count)
{
    size_t stem = 0;
    while (stem < stem_count && fcv_hint_is_chosen(mask, stem))
        stem++;
    return stem == stem_count;
}

/* A glyph needs no masks if all its stems are always in force. */
void fcv_type1_pen_finish(fcv_type1_pen *pen)
{
    fcv_hints *hints = pen->hints;
    fcv_type1_close(pen);
    for (size_t i = 0; i < hints->mark_count; i++)
        if (hints->marks[i].kind == FCV_HINT_MASK && !chooses_all(&hints->marks[i], hints->stem_count))
            return;
    size_t kept = 0;
    for (size_t i = 0; i < hints->mark_count; i++)
        if (hints->marks[i].kind != FCV_HINT_MASK)
            hints->marks[kept++] = hints->marks[i];
    hints->mark_count = kept;
}

static void mark_mask(fcv_type1_pen *pen, fcv_hint_mark *mask, bool *changed)
{
    mask->verb = pen->outline->verb_count;
    if (*changed)
        fcv_hints_add_mark(pen->hints, mask);
    *changed = false;
}

/* A contour begins with its first segment, so a move that nothing follows leaves no trace. */
static void begin_segment(fcv_type1_pen *pen, fcv_point from)
{
    if (!pen->drawing) {
        mark_mask(pen, &pen->move_mask, &pen->move_mask_changed);
        fcv_outline_move_to(pen->outline, from);
    }
    mark_mask(pen, &pen->mask, &pen->mask_changed);
    pen->drawing = true;
}

static fcv_point step(fcv_type1_pen *pen, double dx, double dy)
{
    return pen->at = (fcv_point){pen->at.x + dx, pen->at.y + dy};
}

void fcv_type1_close(fcv_type1_pen *pen)
{
    if (pen->drawing)
        fcv_outline_close(pen->outline);
    pen->drawing = false;
}

void fcv_type1_move(fcv_type1_pen *pen, double dx, double dy)
{
    step(pen, dx, dy);
    if (pen->flexing)
        return;
    fcv_type1_close(pen);
    pen->move_mask = pen->mask;
    pen->move_mask_changed = pen->move_mask_changed || pen->mask_changed;
    pen->mask_changed = false;
}

void fcv_type1_line(fcv_type1_pen *pen, double dx, double dy)
{
    begin_segment(pen, pen->at);
    fcv_outline_line_to(pen->outline, step(pen, dx, dy));
}

void fcv_type1_curve(fcv_type1_pen *pen, const double steps[6])
{
    fcv_point points[3];
    begin_segment(pen, pen->at);
    for (size_t i = 0; i < 3; i++)
        points[i] = step(pen, steps[2 * i], steps[2 * i + 1]);
    fcv_outline_add(pen->outline, FCV_CUBIC, points);
}

void fcv_type1_start_flex(fcv_type1_pen *pen)
{
    pen->flexing = true;
    pen->flex_start = pen->at;
    pen->flex_count = 0;
}

bool fcv_type1_add_flex_point(fcv_type1_pen *pen)
{
    if (!pen->flexing || pen->flex_count == FCV_FLEX_POINTS)
        return false;
    pen->flex[pen->flex_count++] = pen->at;
    return true;
}

bool fcv_type1_end_flex(fcv_type1_pen *pen, double depth)
{
    if (!pen->flexing || pen->flex_count != FCV_FLEX_POINTS)
        return false;
    pen->flexing = false;
    begin_segment(pen, pen->flex_start);
    fcv_hints_add_mark(pen->hints,
                       &(fcv_hint_mark){.kind = FCV_HINT_FLEX, .verb = pen->outline->verb_count, .flex_depth = depth});
    fcv_outline_add(pen->outline, FCV_CUBIC, pen->flex + 1);
    fcv_outline_add(pen->outline, FCV_CUBIC, pen->flex + 4);
    return true;
}

void fcv_type1_stems(fcv_type1_pen *pen, const double *numbers, size_t count, bool vertical)
{
    fcv_hint_mark counter = {.kind = FCV_HINT_COUNTER};
    for (size_t i = 0; i < count; i++) {
        fcv_stem stem = {numbers[2 * i] + (vertical ? pen->stem_origin.x : pen->stem_origin.y), numbers[2 * i + 1],
                         vertical};
        /* CFF gives a meaning to only two negative widths. */
        if (stem.width < 0 && stem.width != -20 && stem.width != -21)
            stem = (fcv_stem){stem.edge + stem.width, -stem.width, vertical};
        size_t index = fcv_hints_add_stem(pen->hints, stem);
        fcv_hint_choose(&pen->mask, index);
        fcv_hint_choose(&counter, index);
    }
    pen->mask_changed = true;
    if (count > 1 && !pen->outline->verb_count && pen->hints->mark_count < FCV_MAX_STEMS)
        fcv_hints_add_mark(pen->hints, &counter);
}

void fcv_type1_replace_stems(fcv_type1_pen *pen)
{
    pen->mask = (fcv_hint_mark){.kind = FCV_HINT_MASK};
    pen->mask_changed = true;
}
