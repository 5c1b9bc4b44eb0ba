#include "postscript/type1_charstring.h"

#include <math.h>
#include <string.h>

#include <fontcurve/limits.h>

#include "base/memory.h"

/* The format allows 24 operands, but blending takes six for each master. */
enum { STACK_SIZE = 128, CHARSTRING_KEY = 4330, FIRST_NUMBER = 32 };

enum {
    HSTEM = 1,
    VSTEM = 3,
    VMOVETO = 4,
    RLINETO = 5,
    HLINETO = 6,
    VLINETO = 7,
    RRCURVETO = 8,
    CLOSEPATH = 9,
    CALLSUBR = 10,
    RETURN = 11,
    ESCAPE = 12,
    HSBW = 13,
    ENDCHAR = 14,
    OBSOLETE = 15, /* stands in some early fonts, and does nothing */
    RMOVETO = 21,
    HMOVETO = 22,
    VHCURVETO = 30,
    HVCURVETO = 31,
    ESCAPED = 32,
    DOTSECTION = ESCAPED + 0,
    VSTEM3 = ESCAPED + 1,
    HSTEM3 = ESCAPED + 2,
    SEAC = ESCAPED + 6,
    SBW = ESCAPED + 7,
    DIV = ESCAPED + 12,
    CALLOTHERSUBR = ESCAPED + 16,
    POP = ESCAPED + 17,
    SETCURRENTPOINT = ESCAPED + 33,
    OPERATOR_COUNT
};

/* The numbers of the "OtherSubrs". */
enum {
    END_FLEX,
    START_FLEX,
    FLEX_POINT,
    REPLACE_HINTS,
    LAST_COUNTERS = 13,
    BLEND_ONE = 14,
    BLEND_SIX = 18,
    LAST_ARITHMETIC = 30
};

static const uint8_t operand_counts[OPERATOR_COUNT] = {
    [HSTEM] = 2,    [VSTEM] = 2, [VMOVETO] = 1, [RLINETO] = 2, [HLINETO] = 1,      [VLINETO] = 1,   [RRCURVETO] = 6,
    [CALLSUBR] = 1, [HSBW] = 2,  [RMOVETO] = 2, [HMOVETO] = 1, [VHCURVETO] = 4,    [HVCURVETO] = 4, [VSTEM3] = 6,
    [HSTEM3] = 6,   [SEAC] = 5,  [SBW] = 4,     [DIV] = 2,     [CALLOTHERSUBR] = 2};

typedef struct program {
    fcv_reader reader;
    uint16_t key;
    bool encrypted;
} program;

typedef struct machine {
    const fcv_type1_font *font;
    const fcv_type1_private *dictionary;
    fcv_type1_pen *pen;
    fcv_point origin; /* of the glyph; only an accent's is not zero */
    double advance;
    size_t work;
    bool ended;

    double stack[STACK_SIZE], results[STACK_SIZE]; /* the results of an OtherSubr, the first on top */
    size_t count, result_count;
    program calls[FCV_MAX_SUBROUTINE_DEPTH + 1];
    size_t depth;

    bool is_accented; /* the glyph ended with seac, and these are its operands */
    double accent[5];
} machine;

static uint8_t read_byte(program *code)
{
    uint8_t byte = fcv_read_u8(&code->reader);
    return code->encrypted ? fcv_type1_decrypt(&code->key, byte) : byte;
}

static double read_number(program *code, int first)
{
    if (first < 247)
        return first - 139;
    if (first < 251)
        return (first - 247) * 256 + read_byte(code) + 108;
    if (first < 255)
        return -(first - 251) * 256 - read_byte(code) - 108;
    uint32_t bits = 0;
    for (int i = 0; i < 4; i++)
        bits = bits << 8 | read_byte(code);
    return (int32_t)bits;
}

static bool push(machine *state, double value)
{
    if (state->count == STACK_SIZE || !(fabs(value) <= UINT32_MAX))
        return false;
    state->stack[state->count++] = value;
    return true;
}

static bool enter(machine *state, fcv_bytes bytes)
{
    if (!bytes.size || state->depth == FCV_COUNT(state->calls))
        return false;
    program *code = &state->calls[state->depth++];
    *code = (program){fcv_reader_at(bytes, 0), CHARSTRING_KEY, state->dictionary->random_bytes >= 0};
    for (int i = 0; i < state->dictionary->random_bytes && !code->reader.failed; i++, state->work++)
        read_byte(code);
    return true;
}

static bool call_subroutine(machine *state, double index)
{
    size_t size = state->dictionary->offset_size;
    if (index < 0 || index > UINT16_MAX || !state->dictionary->offsets.size)
        return false;
    fcv_reader offsets = fcv_reader_at(state->dictionary->offsets, (size_t)index * size);
    size_t start = fcv_read_unsigned(&offsets, size), end = fcv_read_unsigned(&offsets, size);
    return !offsets.failed && enter(state, fcv_bytes_part(state->font->data, start, end - start));
}

/* The arguments are the first master's values, then for each value its differences in the other masters. */
static bool blend(const fcv_type1_font *font, double *arguments, size_t count, size_t value_count)
{
    if (!count || count != value_count * font->master_count)
        return false;
    const double *difference = arguments + value_count;
    for (size_t i = 0; i < value_count; i++)
        for (size_t master = 1; master < font->master_count; master++)
            arguments[i] += *difference++ * font->weights[master];
    return true;
}

/* One that is not known gives back its arguments, as the specification asks. */
static bool call_other_subroutine(machine *state, double argument_count, double number)
{
    if (argument_count < 0 || argument_count > (double)state->count || number < 0 || number > UINT16_MAX)
        return false;
    size_t count = (size_t)argument_count, first_result = 0, which = (size_t)number;
    double *arguments = state->stack + (state->count -= count);
    bool sound = true;
    if (which == END_FLEX) {
        sound = count == 3 && fcv_type1_end_flex(state->pen, arguments[0]);
        first_result = 1;
    } else if (which == START_FLEX) {
        fcv_type1_start_flex(state->pen);
    } else if (which == FLEX_POINT) {
        sound = fcv_type1_add_flex_point(state->pen);
    } else if (which == REPLACE_HINTS) {
        fcv_type1_replace_stems(state->pen);
    } else if (which == LAST_COUNTERS) {
        state->pen->hints_skipped = true;
    } else if (which >= BLEND_ONE && which <= LAST_ARITHMETIC) {
        size_t value_count = which == BLEND_SIX ? 6 : which - BLEND_ONE + 1;
        sound = which <= BLEND_SIX && blend(state->font, arguments, count, value_count);
        count = value_count;
    }
    for (state->result_count = 0; sound && count > first_result;)
        state->results[state->result_count++] = arguments[--count];
    return sound;
}

static void set_metrics(machine *state, double x, double y, double advance)
{
    state->pen->at = state->pen->stem_origin = (fcv_point){state->origin.x + x, state->origin.y + y};
    state->advance = advance;
}

/* The operators that empty the stack. */
static bool run_command(machine *state, int command, const double *v)
{
    fcv_type1_pen *pen = state->pen;
    state->count = 0;
    switch (command) {
    case HSBW:
        set_metrics(state, v[0], 0, v[1]);
        return true;
    case SBW:
        set_metrics(state, v[0], v[1], v[2]);
        return true;
    case HSTEM:
    case VSTEM:
    case HSTEM3:
    case VSTEM3:
        fcv_type1_stems(pen, v, operand_counts[command] / 2u, command == VSTEM || command == VSTEM3);
        return true;
    case RMOVETO:
    case HMOVETO:
    case VMOVETO:
        fcv_type1_move(pen, command == VMOVETO ? 0 : v[0], command == HMOVETO ? 0 : v[command == RMOVETO]);
        return true;
    case RLINETO:
    case HLINETO:
    case VLINETO:
        fcv_type1_line(pen, command == VLINETO ? 0 : v[0], command == HLINETO ? 0 : v[command == RLINETO]);
        return true;
    case RRCURVETO:
        fcv_type1_curve(pen, v);
        return true;
    case HVCURVETO:
        fcv_type1_curve(pen, (const double[]){v[0], 0, v[1], v[2], 0, v[3]});
        return true;
    case VHCURVETO:
        fcv_type1_curve(pen, (const double[]){0, v[0], v[1], v[2], v[3], 0});
        return true;
    case CLOSEPATH:
        fcv_type1_close(pen);
        return true;
    case SEAC:
        memcpy(state->accent, v, sizeof state->accent);
        return state->is_accented = state->ended = true;
    case ENDCHAR:
        return state->ended = true;
    default:
        /* After a flex, which is all that setcurrentpoint is for, the pen is in place already. */
        pen->hints_skipped |= command == DOTSECTION;
        return command == SETCURRENTPOINT || command == DOTSECTION || command == OBSOLETE;
    }
}

static bool run_operator(machine *state, int command)
{
    if (command >= OPERATOR_COUNT || state->count < operand_counts[command])
        return false;
    state->count -= operand_counts[command];
    const double *operands = state->stack + state->count;
    switch (command) {
    case CALLSUBR:
        return call_subroutine(state, operands[0]);
    case RETURN:
        return --state->depth > 0;
    case DIV:
        return operands[1] != 0 && push(state, operands[0] / operands[1]);
    case CALLOTHERSUBR:
        return call_other_subroutine(state, operands[0], operands[1]);
    case POP:
        return state->result_count && push(state, state->results[--state->result_count]);
    default:
        return run_command(state, command, operands);
    }
}

static bool run_next(machine *state)
{
    program *code = &state->calls[state->depth - 1];
    /* Fonts in use leave out a last return or endchar. */
    if (!fcv_reader_remaining(&code->reader))
        return run_operator(state, state->depth > 1 ? RETURN : ENDCHAR);
    int byte = read_byte(code);
    if (byte >= FIRST_NUMBER)
        return push(state, read_number(code, byte)) && !code->reader.failed;
    int command = byte == ESCAPE ? ESCAPED + read_byte(code) : byte;
    return !code->reader.failed && run_operator(state, command);
}

static bool run_glyph(machine *state, size_t glyph, fcv_point origin)
{
    state->pen->at = state->pen->stem_origin = state->origin = origin;
    state->count = state->result_count = state->depth = 0;
    state->ended = state->is_accented = false;
    bool sound = enter(state, state->font->charstrings[glyph]);
    while (sound && !state->ended)
        sound = run_next(state) && ++state->work <= FCV_MAX_CHARSTRING_WORK &&
                state->pen->outline->point_count <= FCV_MAX_GLYPH_POINTS;
    fcv_type1_close(state->pen);
    return sound && !state->pen->flexing;
}

static bool run_part(machine *state, double code, fcv_point origin)
{
    size_t glyph = code >= 0 && code <= UINT8_MAX ? state->font->standard_encoding[(size_t)code] : 0;
    fcv_type1_replace_stems(state->pen);
    return glyph && run_glyph(state, glyph, origin) && !state->is_accented;
}

/* seac gives the accent's side bearing, then the step from the glyph's side bearing point to the accent's. */
static bool run_parts(machine *state)
{
    const double *v = state->accent;
    fcv_point accent_origin = {state->pen->stem_origin.x + v[1] - v[0], v[2]};
    return run_part(state, v[3], (fcv_point){0, 0}) && run_part(state, v[4], accent_origin);
}

bool fcv_type1_draw(const fcv_type1_font *font, size_t glyph, fcv_type1_pen *pen, double *advance, size_t *work)
{
    machine state = {.font = font, .pen = pen};
    state.dictionary = &font->privates[font->glyph_privates ? font->glyph_privates[glyph] : 0];
    bool sound = run_glyph(&state, glyph, (fcv_point){0, 0});
    *advance = state.advance;
    sound = sound && (!state.is_accented || run_parts(&state));
    fcv_type1_pen_finish(pen);
    *work += state.work;
    return sound;
}
