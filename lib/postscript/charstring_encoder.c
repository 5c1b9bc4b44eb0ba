#include "postscript/charstring_encoder.h"

#include "base/memory.h"
#include "base/number.h"
#include "postscript/cff_format.h"

enum {
    MOST_OPERANDS = FCV_CFF_STACK - 1,
    BLEND_ROOM = FCV_CFF2_STACK - 2, /* less the blend's count and a subroutine's number */
    BLEND_OVERHEAD = 2,              /* bytes of that count and the operator */
    CURVE_OPERANDS = 6,
    FLEX_OPERANDS = 13
};

/* The operands of one operator. */
typedef struct operand_list {
    const int32_t *numbers[MOST_OPERANDS]; /* each has a number for every layer */
    bool varies[MOST_OPERANDS];
    size_t count;
} operand_list;

static void take_operands(operand_list *list, const fcv_steps *steps, const fcv_step *step, const char *digits)
{
    for (; *digits; digits++) {
        size_t operand = (size_t)(*digits - '0');
        list->numbers[list->count] = steps->numbers + (step->first_operand + operand) * steps->layer_count;
        list->varies[list->count++] = step->varying >> operand & 1;
    }
}

/* Where the blend from `first` ends. It spans operands that do not vary while their zeros cost less than a new one. */
static size_t blend_end(const operand_list *list, size_t first, size_t regions)
{
    size_t end = first + 1, limit = FCV_MIN(list->count, first + (BLEND_ROOM - first) / (regions + 1));
    for (size_t next = end; next < limit && (next - end) * regions <= BLEND_OVERHEAD; next++)
        if (list->varies[next])
            end = next + 1;
    return end;
}

static void write_operands(fcv_buffer *out, const operand_list *list, size_t regions)
{
    for (size_t first = 0, end; first < list->count; first = end) {
        end = list->varies[first] ? blend_end(list, first, regions) : first + 1;
        for (size_t i = first; i < end; i++)
            fcv_write_fixed_operand(out, list->numbers[i][0]);
        if (!list->varies[first])
            continue;
        for (size_t i = first; i < end; i++)
            for (size_t region = 1; region <= regions; region++)
                fcv_write_fixed_operand(out, list->numbers[i][region]);
        fcv_write_cff_integer(out, (int64_t)(end - first));
        fcv_write_u8(out, FCV_OP_BLEND);
    }
}

static size_t operand_limit(const fcv_steps *steps)
{
    return FCV_MIN(MOST_OPERANDS, BLEND_ROOM - (steps->layer_count - 1));
}

static void write_steps(fcv_encoder *encoder, size_t first, size_t end, fcv_buffer *out)
{
    const fcv_steps *steps = &encoder->steps;
    fcv_choose_operators(steps->items + first, end - first, operand_limit(steps), encoder->choices + first);
    while (first < end) {
        fcv_operator_choice choice = encoder->choices[first];
        operand_list list;
        list.count = 0;
        for (size_t place = 0; place < choice.step_count; place++, first++)
            take_operands(&list, steps, &steps->items[first],
                          fcv_operands_taken(choice.code, place, &steps->items[first]));
        write_operands(out, &list, steps->layer_count - 1);
        fcv_write_u8(out, choice.code);
    }
}

static bool can_flex(const fcv_steps *steps, size_t first, const fcv_hint_mark *mark)
{
    const fcv_step *step = steps->items + first;
    return first + 1 < steps->count && step[0].kind == FCV_CUBIC && step[1].kind == FCV_CUBIC &&
           step[0].verb == mark->verb && operand_limit(steps) >= FLEX_OPERANDS && fabs(mark->flex_depth) < INT16_MAX;
}

/* The short forms are for a flex that ends at the height where it began, and is level in the middle. */
static void write_flex(const fcv_steps *steps, size_t first, double depth, fcv_buffer *out)
{
    const fcv_step *step = steps->items + first;
    const int32_t *n = steps->numbers + step->first_operand * steps->layer_count;
    bool level = steps->layer_count == 1 && depth == FCV_USUAL_FLEX_DEPTH && !n[5] && !n[7] &&
                 (int64_t)n[1] + n[3] + n[9] + n[11] == 0;
    bool level_ends = level && !n[1] && !n[11];
    operand_list list = {0};
    take_operands(&list, steps, step, level_ends ? "0234" : level ? "01234" : "012345");
    take_operands(&list, steps, step + 1, level_ends ? "024" : level ? "0234" : "012345");
    write_operands(out, &list, steps->layer_count - 1);
    if (!level)
        fcv_write_fixed_operand(out, fcv_round(depth * FCV_FIXED_ONE));
    fcv_write_cff_operator(out, level_ends ? FCV_OP_HFLEX : level ? FCV_OP_HFLEX1 : FCV_OP_FLEX);
}

static void write_hinted_steps(fcv_encoder *encoder, const fcv_hints *hints, fcv_buffer *out)
{
    const fcv_steps *steps = &encoder->steps;
    size_t written = 0;
    for (size_t step = 0, next_mark = 0; step < steps->count; step++) {
        const fcv_hint_mark *mask = NULL, *flex = NULL;
        for (; next_mark < hints->mark_count && hints->marks[next_mark].verb <= steps->items[step].verb; next_mark++) {
            const fcv_hint_mark *mark = &hints->marks[next_mark];
            if (mark->kind == FCV_HINT_MASK)
                mask = mark;
            else if (mark->kind == FCV_HINT_FLEX && can_flex(steps, step, mark))
                flex = mark;
        }
        if (!mask && !flex)
            continue;
        write_steps(encoder, written, step, out);
        written = step;
        if (mask)
            fcv_write_mask(out, mask, &encoder->stems);
        if (flex) {
            write_flex(steps, step++, flex->flex_depth, out);
            written += 2;
        }
    }
    write_steps(encoder, written, steps->count, out);
}

fcv_status fcv_encode_charstring(fcv_encoder *encoder, const fcv_layers *layers, const fcv_hints *hints,
                                 fcv_buffer *out, fcv_error *error)
{
    fcv_steps *steps = &encoder->steps;
    encoder->stems.count = 0;
    encoder->lost_hints = false;
    fcv_status status = fcv_steps_from_layers(steps, layers, error);
    if (status != FCV_OK || !steps->count)
        return status;
    if (steps->layer_count - 1 > BLEND_ROOM - CURVE_OPERANDS)
        return fcv_fail(error, FCV_ERROR_LIMIT, "the glyph varies in %zu regions, and CFF2's stack has room for %d",
                        steps->layer_count - 1, BLEND_ROOM - CURVE_OPERANDS);
    if ((hints && hints->failed) || !FCV_RESERVE(encoder->choices, encoder->choice_capacity, steps->count + 1))
        return fcv_fail_memory(error);
    if (hints) {
        encoder->lost_hints = !fcv_order_stems(hints, &encoder->stems);
        fcv_write_stems(out, hints, &encoder->stems);
        write_hinted_steps(encoder, hints, out);
    } else {
        write_steps(encoder, 0, steps->count, out);
    }
    return fcv_buffer_status(out, error);
}

void fcv_encoder_release(fcv_encoder *encoder)
{
    fcv_steps_release(&encoder->steps);
    free(encoder->choices);
}
