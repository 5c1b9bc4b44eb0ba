/* Numbers the planned subroutines, and writes them and the glyphs that call them. */
#include "postscript/subroutines.h"

#include "base/memory.h"
#include "postscript/cff_format.h"
#include "postscript/subroutine_plan.h"

enum {
    CALL_STEPS = 3,      /* the number, the call and the return */
    SHORT_INDEX = 60000, /* bytes that surely leave an INDEX with offsets of two bytes */
    GLOBAL = 0,
    LOCAL = 1
};

typedef struct subroutine {
    uint32_t phrase, order;
} subroutine;

typedef struct phrase_call {
    int number;
    bool local;
    size_t steps; /* that its calls add to the glyph's own */
} phrase_call;

typedef struct emitter {
    const fcv_tokens *tokens;
    const fcv_subroutine_plan *plan;
    int version;
    phrase_call *calls;   /* for each phrase */
    uint32_t *members[2]; /* the phrase at each place of the two INDEXes */
    size_t counts[2];
    size_t spare_steps;
    fcv_charstrings result;
} emitter;

static int compare_subroutines(const void *left, const void *right)
{
    const subroutine *a = left, *b = right;
    return a->order != b->order ? (a->order > b->order ? 1 : -1) : (a->phrase > b->phrase) - (a->phrase < b->phrase);
}

/* Places the `rank`th subroutine of an INDEX. Those with the shortest numbers come first. */
static void enrol(emitter *e, uint32_t phrase, size_t index, size_t rank)
{
    int bias = fcv_subroutine_bias(e->counts[index]);
    size_t cheapest = (size_t)(bias - FCV_ONE_BYTE_REACH), place = rank;
    if (rank < FCV_ONE_BYTE_NUMBERS)
        place = cheapest + rank;
    else if (rank - FCV_ONE_BYTE_NUMBERS < cheapest)
        place = rank - FCV_ONE_BYTE_NUMBERS;
    e->members[index][place] = phrase;
    e->calls[phrase] = (phrase_call){(int)place - bias, index == LOCAL, 0};
}

/* Shares out subroutines whose numbers will be equally long. If both INDEXes can have short offsets they take turns;
 * otherwise the local one gets the smaller half, so that it at least may. */
static void share_out(emitter *e, subroutine *ranked, size_t first, size_t end, bool take_turns)
{
    for (size_t i = first; i < end; i++)
        ranked[i].order = e->plan->phrases[ranked[i].phrase].size;
    qsort(ranked + first, end - first, sizeof *ranked, compare_subroutines);
    size_t ranks[2] = {first / 2, first / 2};
    for (size_t i = first; i < end; i++) {
        size_t index = take_turns ? i % 2 : i - first < (end - first) / 2;
        enrol(e, ranked[i].phrase, index, ranks[index]++);
    }
}

/* The most called get the shortest numbers, of which two INDEXes have twice as many as one. */
static void number_subroutines(emitter *e, subroutine *ranked, bool global_only)
{
    size_t count = 0, bytes = 0;
    for (uint32_t i = 1; i < e->plan->count; i++)
        if (e->plan->phrases[i].calls) {
            ranked[count++] = (subroutine){i, UINT32_MAX - e->plan->phrases[i].calls};
            bytes += e->plan->phrases[i].size + 1;
        }
    qsort(ranked, count, sizeof *ranked, compare_subroutines);
    e->counts[LOCAL] = global_only || count <= FCV_ONE_BYTE_NUMBERS ? 0 : count / 2;
    e->counts[GLOBAL] = count - e->counts[LOCAL];
    for (size_t rank = 0; rank < count && !e->counts[LOCAL]; rank++)
        enrol(e, ranked[rank].phrase, GLOBAL, rank);
    size_t tiers[] = {0, FCV_MIN(count, 2 * FCV_ONE_BYTE_NUMBERS), FCV_MIN(count, 2 * FCV_TWO_BYTE_NUMBERS), count};
    for (size_t tier = 1; tier < FCV_COUNT(tiers) && e->counts[LOCAL]; tier++)
        share_out(e, ranked, tiers[tier - 1], tiers[tier], bytes / 2 <= SHORT_INDEX);
}

static void count_steps(emitter *e)
{
    const fcv_phrase *phrases = e->plan->phrases;
    for (size_t i = 1; i < e->plan->count; i++) {
        const uint32_t *choices = e->plan->choices + phrases[i].choices;
        e->calls[i].steps = phrases[i].calls ? CALL_STEPS : 0;
        for (uint32_t at = 0; phrases[i].size && at < phrases[i].body.length; at += phrases[choices[at]].length)
            e->calls[i].steps += e->calls[choices[at]].steps;
    }
}

static void write_tokens(const fcv_tokens *tokens, uint32_t start, uint32_t end, fcv_buffer *out)
{
    if (start < end)
        fcv_write_bytes(out, tokens->code + tokens->offsets[start], tokens->offsets[end] - tokens->offsets[start]);
}

static void write_choices(emitter *e, fcv_token_span span, const uint32_t *choices, fcv_buffer *out)
{
    uint32_t written = 0;
    for (uint32_t at = 0; at < span.length; at = FCV_MAX(at + 1, written)) {
        if (!choices[at])
            continue;
        const fcv_phrase *phrase = &e->plan->phrases[choices[at]];
        const phrase_call *call = &e->calls[choices[at]];
        write_tokens(e->tokens, span.start + written, span.start + at, out);
        written = at + phrase->length;
        if (phrase->calls && call->steps <= e->spare_steps) {
            e->spare_steps -= call->steps;
            fcv_write_cff_integer(out, call->number);
            fcv_write_u8(out, call->local ? FCV_OP_CALLSUBR : FCV_OP_CALLGSUBR);
        } else {
            write_choices(e, phrase->body, e->plan->choices + phrase->choices, out);
        }
    }
    write_tokens(e->tokens, span.start + written, span.start + span.length, out);
}

static bool ends_glyph(const fcv_tokens *tokens, fcv_token_span span)
{
    fcv_token_span last = fcv_span_opened(tokens, (fcv_token_span){span.start + span.length - 1, 1});
    return tokens->symbols[last.start + last.length - 1] == FCV_OP_ENDCHAR;
}

static void write_subroutines(emitter *e, size_t index, fcv_cff_items *items)
{
    for (size_t place = 0; place < e->counts[index]; place++) {
        const fcv_phrase *phrase = &e->plan->phrases[e->members[index][place]];
        e->spare_steps = SIZE_MAX;
        write_choices(e, phrase->body, e->plan->choices + phrase->choices, &items->data);
        if (e->version == 1 && !ends_glyph(e->tokens, phrase->body))
            fcv_write_u8(&items->data, FCV_OP_RETURN);
        fcv_cff_items_end(items);
    }
}

/* Calls must not put a glyph out of HarfBuzz's reach. */
static void write_glyphs(emitter *e)
{
    for (size_t glyph = 0; glyph < e->tokens->glyph_count; glyph++) {
        fcv_token_span line = fcv_token_line(e->tokens, glyph);
        size_t steps = 0;
        for (uint32_t at = 0; at < line.length; at++)
            steps += fcv_span_opened(e->tokens, (fcv_token_span){line.start + at, 1}).length;
        e->spare_steps = steps <= FCV_HARFBUZZ_STEPS ? FCV_HARFBUZZ_STEPS - steps : SIZE_MAX;
        e->result.overlong_count += steps > FCV_HARFBUZZ_STEPS;
        write_choices(e, line, e->plan->choices + line.start, &e->result.glyphs.data);
        fcv_cff_items_end(&e->result.glyphs);
    }
}

static fcv_status emit(const fcv_tokens *tokens, const fcv_subroutine_plan *plan, fcv_subroutine_options options,
                       fcv_charstrings *charstrings, fcv_error *error)
{
    emitter e = {.tokens = tokens, .plan = plan, .version = options.version};
    subroutine *ranked = fcv_allocate(plan->count, sizeof *ranked);
    e.calls = fcv_allocate(plan->count, sizeof *e.calls);
    e.members[GLOBAL] = fcv_allocate(2 * plan->count, sizeof *e.members[GLOBAL]);
    bool ready = ranked && e.calls && e.members[GLOBAL];
    if (ready) {
        e.members[LOCAL] = e.members[GLOBAL] + plan->count;
        number_subroutines(&e, ranked, options.global_only);
        count_steps(&e);
        write_subroutines(&e, GLOBAL, &e.result.global);
        write_subroutines(&e, LOCAL, &e.result.local);
        write_glyphs(&e);
        fcv_cff_items_release(&charstrings->glyphs);
        *charstrings = e.result;
    }
    free(ranked);
    free(e.calls);
    free(e.members[GLOBAL]);
    bool failed = !ready || e.result.glyphs.data.failed || e.result.global.data.failed || e.result.local.data.failed;
    return failed ? fcv_fail_memory(error) : FCV_OK;
}

fcv_status fcv_subroutinize(fcv_charstrings *charstrings, const uint8_t *mask_sizes, fcv_subroutine_options options,
                            fcv_error *error)
{
    fcv_tokens tokens;
    fcv_repeats repeats = {0};
    fcv_subroutine_plan plan = {0};
    fcv_status status = fcv_tokenize(&tokens, &charstrings->glyphs, mask_sizes, error);
    if (status == FCV_OK)
        status = fcv_find_repeats(&repeats, &tokens, error);
    if (status == FCV_OK)
        status = fcv_plan_subroutines(&plan, &tokens, &repeats, options, error);
    fcv_repeats_release(&repeats);
    if (status == FCV_OK)
        status = emit(&tokens, &plan, options, charstrings, error);
    fcv_subroutine_plan_release(&plan);
    fcv_tokens_release(&tokens);
    return status;
}
