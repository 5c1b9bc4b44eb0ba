/* Runs a Type 2 charstring. */
#include "postscript/charstring.h"

#include <string.h>

#include "base/memory.h"

static fcv_status execute(fcv_charstring *run, fcv_bytes code, unsigned depth);

static fcv_status damaged(const fcv_charstring *run, const char *how)
{
    return fcv_fail(run->error, FCV_ERROR_FORMAT, "the charstring %s", how);
}

static fcv_status too_few_operands(const fcv_charstring *run)
{
    return damaged(run, "has an operator with too few operands");
}

/* The first operator that clears the stack may have the width as an extra operand. */
static void take_width(fcv_charstring *run, bool present)
{
    fcv_operand_stack *stack = &run->memory->stack;
    if (present && !run->has_width) {
        run->width = run->font_dict->setup.nominal_width + stack->values[0];
        memmove(stack->values, stack->values + 1, --stack->height * sizeof *stack->values);
    }
    run->has_width = true;
}

static void add_stems(fcv_charstring *run, bool vertical)
{
    const fcv_operand_stack *stack = &run->memory->stack;
    take_width(run, stack->height % 2);
    run->stem_count += stack->height / 2;
    fcv_hints *hints = run->hints;
    if (!hints)
        return;
    hints->lost |= run->stem_count > FCV_MAX_STEMS || run->in_component;
    double edge = 0;
    for (size_t i = 0; i + 1 < stack->height && !hints->lost; i += 2) {
        hints->stems[hints->stem_count++] = (fcv_stem){edge + stack->values[i], stack->values[i + 1], vertical};
        edge += stack->values[i] + stack->values[i + 1];
    }
}

static void read_mask(fcv_charstring *run, fcv_reader *reader, fcv_hint_kind kind)
{
    add_stems(run, true);
    fcv_bytes mask = fcv_read_bytes(reader, fcv_mask_size(run->stem_count));
    if (!run->hints || run->hints->lost || !mask.size)
        return;
    fcv_hint_mark mark = {.kind = kind, .verb = run->memory->pens[0].outline->verb_count};
    memcpy(mark.chosen, mask.data, mask.size);
    fcv_hints_add_mark(run->hints, &mark);
}

static void close_contour(fcv_charstring *run)
{
    if (run->in_contour && run->layers)
        fcv_layers_close(run->layers);
    else if (run->in_contour)
        fcv_outline_close(run->memory->pens[0].outline);
    run->in_contour = false;
}

static void start_contour(fcv_charstring *run)
{
    close_contour(run);
    for (size_t layer = 0; layer < run->layer_count; layer++)
        fcv_outline_move_to(run->memory->pens[layer].outline, run->memory->pens[layer].at);
    run->in_contour = true;
}

static fcv_status move(fcv_charstring *run, unsigned code)
{
    const fcv_operand_stack *stack = &run->memory->stack;
    size_t needed = code == FCV_OP_RMOVETO ? 2 : 1;
    if (stack->height < needed)
        return too_few_operands(run);
    take_width(run, stack->height > needed);
    for (size_t layer = 0; layer < run->layer_count; layer++) {
        const double *end = fcv_charstring_operands(run, layer) + stack->height;
        fcv_pen *pen = &run->memory->pens[layer];
        pen->at.x += code == FCV_OP_VMOVETO ? 0 : *(end - needed);
        pen->at.y += code == FCV_OP_HMOVETO ? 0 : *(end - 1);
    }
    start_contour(run);
    return FCV_OK;
}

static fcv_status draw(fcv_charstring *run, unsigned code)
{
    const fcv_operand_stack *stack = &run->memory->stack;
    const fcv_outline *outline = run->memory->pens[0].outline;
    if (stack->height < fcv_path_operand_minimum(code))
        return stack->height ? too_few_operands(run) : FCV_OK;
    if (!run->in_contour)
        start_contour(run);
    if (run->hints && code >= FCV_OP_HFLEX) {
        double depth = code == FCV_OP_FLEX ? stack->values[12] : FCV_USUAL_FLEX_DEPTH;
        fcv_hints_add_mark(run->hints, &(fcv_hint_mark){FCV_HINT_FLEX, outline->verb_count, .flex_depth = depth});
    }
    for (size_t layer = 0; layer < run->layer_count; layer++)
        fcv_draw_path(&run->memory->pens[layer], code, fcv_charstring_operands(run, layer), stack->height,
                      stack->values);
    if (outline->point_count > FCV_MAX_GLYPH_POINTS)
        return fcv_fail(run->error, FCV_ERROR_LIMIT, "the glyph has more points than FCV_MAX_GLYPH_POINTS, %d",
                        FCV_MAX_GLYPH_POINTS);
    return fcv_charstring_check_deltas(run, run->layer_count - 1);
}

static fcv_status draw_component(fcv_charstring *run, double code, fcv_point origin)
{
    unsigned sid = code >= 0 && code <= UINT8_MAX ? fcv_standard_encoding((uint8_t)code) : 0;
    unsigned glyph = run->cff->standard_glyphs[sid];
    if (!glyph && (sid || run->cff->cid_keyed))
        return fcv_fail(run->error, FCV_ERROR_FORMAT, "the font lacks the accented glyph's part \"%s\"",
                        fcv_standard_string(sid));
    fcv_charstring part = *run;
    part.in_component = true;
    part.has_width = part.ended = false;
    part.stem_count = 0;
    run->memory->pens[0].at = origin;
    fcv_status status = fcv_charstring_run(&part, glyph);
    run->work = part.work;
    run->stem_count += part.stem_count;
    return status;
}

/* With four operands, endchar puts an accent over a base glyph. */
static fcv_status end(fcv_charstring *run)
{
    const fcv_operand_stack *stack = &run->memory->stack;
    take_width(run, stack->height % 2);
    close_contour(run);
    run->ended = true;
    if (stack->height < 4 || run->cff->version == 2)
        return FCV_OK;
    if (run->in_component)
        return damaged(run, "builds an accented glyph from another");
    double n[4];
    memcpy(n, stack->values + stack->height - 4, sizeof n);
    fcv_status status = draw_component(run, n[2], (fcv_point){0, 0});
    return status == FCV_OK ? draw_component(run, n[3], (fcv_point){n[0], n[1]}) : status;
}

static fcv_status call(fcv_charstring *run, const fcv_cff_index *subroutines, unsigned depth)
{
    fcv_operand_stack *stack = &run->memory->stack;
    if (!stack->height)
        return too_few_operands(run);
    if (depth == FCV_MAX_SUBROUTINE_DEPTH)
        return fcv_fail(run->error, FCV_ERROR_LIMIT, "subroutines nest deeper than FCV_MAX_SUBROUTINE_DEPTH, %d",
                        FCV_MAX_SUBROUTINE_DEPTH);
    double number = stack->values[--stack->height] + fcv_subroutine_bias(subroutines->count);
    fcv_bytes code = fcv_cff_index_item(subroutines, number >= 0 && number <= UINT16_MAX ? (size_t)number : SIZE_MAX);
    return code.data ? execute(run, code, depth + 1) : damaged(run, "calls a subroutine that the font lacks");
}

static fcv_status choose_regions(fcv_charstring *run)
{
    const fcv_operand_stack *stack = &run->memory->stack;
    if (!stack->height)
        return too_few_operands(run);
    if (run->blended)
        return damaged(run, "changes its regions after a blend");
    run->vsindex = stack->values[stack->height - 1] >= 0 ? (size_t)stack->values[stack->height - 1] : SIZE_MAX;
    return FCV_OK;
}

static fcv_status operate(fcv_charstring *run, unsigned code, fcv_reader *reader, unsigned depth)
{
    fcv_status status = FCV_OK;
    if (fcv_path_operand_minimum(code))
        status = draw(run, code);
    else if (code == FCV_OP_CALLSUBR || code == FCV_OP_CALLGSUBR)
        return call(run, code == FCV_OP_CALLSUBR ? &run->font_dict->subroutines : &run->cff->subroutines, depth);
    else if (code == FCV_OP_RMOVETO || code == FCV_OP_HMOVETO || code == FCV_OP_VMOVETO)
        status = move(run, code);
    else if (code == FCV_OP_HSTEM || code == FCV_OP_HSTEMHM || code == FCV_OP_VSTEM || code == FCV_OP_VSTEMHM)
        add_stems(run, code == FCV_OP_VSTEM || code == FCV_OP_VSTEMHM);
    else if (code == FCV_OP_HINTMASK || code == FCV_OP_CNTRMASK)
        read_mask(run, reader, code == FCV_OP_HINTMASK ? FCV_HINT_MASK : FCV_HINT_COUNTER);
    else if (code == FCV_OP_ENDCHAR)
        status = end(run);
    else if (code == FCV_OP_BLEND && run->cff->version == 2)
        return fcv_charstring_blend(run);
    else if (code == FCV_OP_VSINDEX && run->cff->version == 2)
        status = choose_regions(run);
    else if (run->cff->version == 2)
        return damaged(run, "has an operator that CFF2 lacks");
    else if (code != FCV_OP_DOTSECTION)
        return fcv_calculate(&run->calculator, code, &run->memory->stack, run->error);
    run->memory->stack.height = 0;
    return status;
}

static fcv_status execute(fcv_charstring *run, fcv_bytes code, unsigned depth)
{
    fcv_operand_stack *stack = &run->memory->stack;
    fcv_reader reader = fcv_reader_at(code, 0);
    fcv_status status = FCV_OK;
    while (fcv_reader_remaining(&reader) && status == FCV_OK && !run->ended) {
        uint8_t lead = fcv_read_u8(&reader);
        run->work++;
        if (lead >= FCV_FIRST_NUMBER || lead == FCV_SHORT_NUMBER) {
            if (stack->height == FCV_CFF2_STACK)
                return damaged(run, "overflows the operand stack");
            run->memory->varies[stack->height] = false;
            stack->values[stack->height++] =
                lead == FCV_FIXED_NUMBER ? fcv_read_fixed(&reader) : fcv_read_cff_integer(&reader, lead);
        } else if (run->work > FCV_MAX_CHARSTRING_WORK) {
            return fcv_fail(run->error, FCV_ERROR_LIMIT, "the charstring runs past FCV_MAX_CHARSTRING_WORK, %d steps",
                            FCV_MAX_CHARSTRING_WORK);
        } else if (lead == FCV_OP_RETURN) {
            break;
        } else {
            unsigned operator_code = lead == FCV_ESCAPE ? (unsigned)FCV_ESCAPED + fcv_read_u8(&reader) : lead;
            status = operate(run, operator_code, &reader, depth);
        }
    }
    return reader.failed ? damaged(run, "is cut off") : status;
}

fcv_status fcv_charstring_run(fcv_charstring *run, unsigned glyph)
{
    fcv_bytes code = fcv_cff_index_item(&run->cff->charstrings, glyph);
    if (!code.data)
        return damaged(run, "lies outside the CharStrings INDEX");
    if (code.size && code.data[0] == FCV_OP_UNREADABLE)
        return damaged(run, "is damaged, or runs past a limit");
    run->memory->stack.height = 0;
    fcv_status status = execute(run, code, 0);
    if (status == FCV_OK)
        close_contour(run);
    return status;
}
