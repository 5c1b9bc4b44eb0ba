/* A subroutine costs its bytes once, and a call at each use. If that fixed cost is shared out among the uses, each
 * repeat has a price, and the cheapest spelling of a glyph is a shortest path. The first round takes every occurrence
 * for a use. The second keeps only the repeats that paid, at the uses that they had. A third gains next to nothing. */
#include "postscript/subroutine_plan.h"

#include "base/memory.h"
#include "base/parallel.h"

enum {
    BYTE = 256,            /* the unit of prices */
    OVERHEAD = 3,          /* bytes of a subroutine's offset and return */
    MOST_DEPTH = 10,       /* of calls, in Type 2 */
    MOST_NESTING = 24,     /* of phrases, called or spelled out; this bounds the work of a round */
    MOST_TRIED = 24,       /* repeats at one token */
    APPRAISAL_EFFORT = 4,  /* tokens of repeats that are spelled in advance, for each token of the text */
    MOST_IN_INDEX = 32765, /* some readers take the count for a signed number */
    TOKENS_PER_WORKER = 1 << 15
};

/* All that the inner loop needs of a repeat. */
typedef struct offer {
    uint32_t length, shorter, price;
} offer;

typedef struct account {
    uint32_t uses;
    uint32_t cost; /* of its cheapest spelling, in the unit of prices */
    uint8_t call_size, depth, nesting;
    bool passage, pinned, barred;
} account;

typedef struct planner {
    const fcv_tokens *tokens;
    fcv_subroutine_plan *plan;
    size_t choice_count, choice_capacity;
    uint32_t *longest;
    offer *offers;
    account *accounts;
    uint32_t *scratch; /* a number for each repeat */
    uint32_t *costs;   /* for each worker, a number for each token of the longest line and its end */
    size_t line_room, indexes;
    unsigned workers;
} planner;

/* Finds the cheapest spelling of `span` with the repeats below `limit`, and returns its cost. */
static uint32_t spell(const planner *p, fcv_token_span span, uint32_t limit, unsigned worker, uint32_t *choices)
{
    const uint32_t *offsets = p->tokens->offsets + span.start, *longest = p->longest + span.start;
    const offer *offers = p->offers;
    uint32_t *costs = p->costs + worker * p->line_room, best = 0;
    costs[span.length] = 0;
    for (uint32_t at = span.length; at-- > 0;)
        __builtin_prefetch(offers + longest[at]);
    for (uint32_t at = span.length; at-- > 0;) {
        uint32_t choice = 0, tried = 0;
        best += (offsets[at + 1] - offsets[at]) * BYTE;
        for (uint32_t repeat = longest[at]; repeat && tried < MOST_TRIED; repeat = offers[repeat].shorter, tried++) {
            uint32_t end = at + offers[repeat].length;
            if (end > span.length || repeat >= limit)
                continue;
            uint32_t cost = offers[repeat].price + costs[end];
            choice = cost < best ? repeat : choice;
            best = FCV_MIN(cost, best);
        }
        costs[at] = best;
        choices[at] = choice;
    }
    return best;
}

static void set_price(planner *p, uint32_t repeat)
{
    account *own = &p->accounts[repeat];
    uint32_t share = own->pinned ? 0 : (own->cost + OVERHEAD * BYTE) / FCV_MAX(own->uses, 1);
    p->offers[repeat].price = own->call_size * (uint32_t)BYTE + share;
}

/* Prices the repeats from the shortest up, as each may be spelled with shorter ones. */
static void appraise(planner *p, const fcv_repeats *repeats)
{
    size_t effort = APPRAISAL_EFFORT * (size_t)p->tokens->count;
    for (uint32_t i = 1; i < repeats->count; i++) {
        const fcv_repeat *repeat = &repeats->items[i];
        fcv_token_span body = fcv_span_opened(p->tokens, repeat->span);
        size_t passage = fcv_span_passage(p->tokens, repeat->span);
        account *own = &p->accounts[i];
        *own = (account){.uses = repeat->occurrences, .call_size = 3, .passage = passage != SIZE_MAX};
        own->uses -= own->passage; /* its own line is no use */
        own->pinned = own->passage && p->tokens->pinned[passage];
        own->cost =
            body.length <= effort ? spell(p, body, i, 0, p->plan->choices) : fcv_span_bytes(p->tokens, body) * BYTE;
        effort -= FCV_MIN(effort, body.length);
        p->offers[i] = (offer){repeat->span.length, repeat->shorter, 0};
        p->plan->phrases[i] = (fcv_phrase){.body = body, .length = repeat->span.length};
        set_price(p, i);
    }
}

static fcv_status spell_glyph(void *context, unsigned worker, size_t glyph, fcv_error *error)
{
    (void)error;
    const planner *p = context;
    fcv_token_span line = fcv_token_line(p->tokens, glyph);
    spell(p, line, UINT32_MAX, worker, p->plan->choices + line.start);
    return FCV_OK;
}

/* Counts the uses of the repeats in a spelling that is written `user->uses` times. */
static void count_uses(planner *p, const uint32_t *choices, uint32_t length, const account *user)
{
    for (uint32_t at = 0; at < length; at += p->offers[choices[at]].length) {
        if (!choices[at])
            continue;
        account *used = &p->accounts[choices[at]];
        used->uses += user->uses;
        used->depth = FCV_MAX(used->depth, user->depth);
        used->nesting = FCV_MAX(used->nesting, user->nesting);
    }
}

static uint32_t spelled_size(const planner *p, fcv_token_span span, const uint32_t *choices)
{
    uint32_t size = 0;
    for (uint32_t at = 0; at < span.length; at += p->offers[choices[at]].length) {
        uint32_t choice = choices[at];
        size +=
            choice ? p->accounts[choice].call_size : fcv_span_bytes(p->tokens, (fcv_token_span){span.start + at, 1});
    }
    return size;
}

/* Spells a repeat whose users are all known, and makes it a subroutine if that pays. */
static bool settle(planner *p, uint32_t repeat, size_t *room)
{
    account *own = &p->accounts[repeat];
    fcv_phrase *phrase = &p->plan->phrases[repeat];
    if (!FCV_RESERVE(p->plan->choices, p->choice_capacity, p->choice_count + phrase->body.length))
        return false;
    uint32_t *choices = p->plan->choices + p->choice_count;
    phrase->choices = p->choice_count;
    p->choice_count += phrase->body.length;
    bool may_call = own->depth + 1 < MOST_DEPTH && own->nesting < MOST_NESTING;
    own->cost = spell(p, phrase->body, may_call ? repeat : 0, 0, choices);
    phrase->size = spelled_size(p, phrase->body, choices);
    bool pays = (uint64_t)(own->uses - 1) * phrase->size > (uint64_t)own->uses * own->call_size + OVERHEAD;
    bool called = (pays || own->pinned) && !own->barred && *room > 0;
    *room -= called;
    phrase->calls = called ? own->uses : 0;
    account user = {called ? 1 : own->uses, .depth = (uint8_t)(own->depth + called),
                    .nesting = (uint8_t)(own->nesting + 1)};
    count_uses(p, choices, phrase->body.length, &user);
    return true;
}

/* Users come before what they use: first the glyphs, and then the repeats from the longest down. */
static fcv_status spell_all(planner *p, size_t room, fcv_error *error)
{
    fcv_loop loop = {.count = p->tokens->glyph_count, .workers = p->workers, .task = spell_glyph, .context = p};
    fcv_status status = fcv_parallel_for(&loop, error);
    for (size_t i = 1; i < p->plan->count; i++) {
        p->accounts[i].uses = p->accounts[i].depth = p->accounts[i].nesting = 0;
        p->plan->phrases[i].calls = p->plan->phrases[i].size = 0;
    }
    for (size_t glyph = 0; glyph < p->tokens->glyph_count; glyph++) {
        fcv_token_span line = fcv_token_line(p->tokens, glyph);
        count_uses(p, p->plan->choices + line.start, line.length, &(account){.uses = 1});
    }
    p->choice_count = p->tokens->line_starts[p->tokens->glyph_count];
    for (uint32_t i = (uint32_t)p->plan->count - 1; i > 0 && status == FCV_OK; i--)
        if (p->accounts[i].uses && !settle(p, i, &room))
            status = fcv_fail_memory(error);
    return status;
}

static int compare_falling(const void *left, const void *right)
{
    const uint32_t *a = left, *b = right;
    return (*a < *b) - (*a > *b);
}

static uint32_t saving(const planner *p, size_t repeat)
{
    const fcv_phrase *phrase = &p->plan->phrases[repeat];
    const account *own = &p->accounts[repeat];
    return own->pinned ? UINT32_MAX : (phrase->calls - 1) * phrase->size - phrase->calls * own->call_size;
}

static uint32_t calls(const planner *p, size_t repeat)
{
    return p->plan->phrases[repeat].calls;
}

/* Lists a measure of the subroutines in the scratch space, falling and followed by 0. Returns their count. */
static size_t rank_by(const planner *p, uint32_t (*measure)(const planner *, size_t))
{
    size_t count = 0;
    for (size_t i = 1; i < p->plan->count; i++)
        if (calls(p, i))
            p->scratch[count++] = measure(p, i);
    qsort(p->scratch, count, sizeof *p->scratch, compare_falling);
    p->scratch[count] = 0;
    return count;
}

/* Where there are more subroutines than the INDEXes hold, bars those that save least. */
static void bar_surplus(planner *p)
{
    size_t room = p->indexes * MOST_IN_INDEX, ties = 0;
    if (rank_by(p, saving) <= room)
        return;
    uint32_t least = p->scratch[room];
    while (ties < room && p->scratch[room - 1 - ties] == least)
        ties++;
    for (size_t i = 1; i < p->plan->count; i++) {
        if (!calls(p, i) || saving(p, i) > least)
            continue;
        p->accounts[i].barred = saving(p, i) < least || !ties;
        ties -= !p->accounts[i].barred;
    }
}

/* Takes the repeats that did not become subroutines out of the chains of shorter ones. A passage stays, as only
 * through it can the repeats inside be used. */
static void withdraw_idle(planner *p)
{
    uint32_t *stand_ins = p->scratch;
    stand_ins[0] = 0;
    for (uint32_t i = 1; i < p->plan->count; i++) {
        bool stays = p->accounts[i].passage || (calls(p, i) && !p->accounts[i].barred);
        p->offers[i].shorter = stand_ins[p->offers[i].shorter];
        stand_ins[i] = stays ? i : p->offers[i].shorter;
    }
    for (uint32_t at = 0; at < p->tokens->count; at++)
        p->longest[at] = stand_ins[p->longest[at]];
}

/* A call takes two to four bytes, by how many subroutines are called more often. */
static void reprice(planner *p)
{
    size_t count = rank_by(p, calls);
    uint32_t often = p->scratch[FCV_MIN(count, p->indexes * FCV_ONE_BYTE_NUMBERS)];
    uint32_t seldom = p->scratch[FCV_MIN(count, p->indexes * FCV_TWO_BYTE_NUMBERS)];
    for (uint32_t i = 1; i < p->plan->count; i++) {
        account *own = &p->accounts[i];
        own->call_size = (uint8_t)(2 + (own->uses <= often) + (own->uses < seldom));
        set_price(p, i);
    }
}

static bool make_room(planner *p)
{
    for (size_t line = 0; line < p->tokens->glyph_count + 2 * p->tokens->passage_count; line++)
        p->line_room = FCV_MAX(p->line_room, fcv_token_line(p->tokens, line).length + 1);
    p->choice_capacity = 2 * (size_t)p->tokens->count;
    p->plan->choices = fcv_allocate(p->choice_capacity, sizeof *p->plan->choices);
    p->plan->phrases = fcv_allocate(p->plan->count, sizeof *p->plan->phrases);
    p->offers = fcv_allocate(p->plan->count, sizeof *p->offers);
    p->accounts = fcv_allocate(p->plan->count, sizeof *p->accounts);
    p->scratch = fcv_allocate(p->plan->count, sizeof *p->scratch);
    p->costs = fcv_allocate(p->workers * p->line_room, sizeof *p->costs);
    return p->plan->choices && p->plan->phrases && p->offers && p->accounts && p->scratch && p->costs;
}

static fcv_status run_rounds(planner *p, const fcv_repeats *repeats, fcv_error *error)
{
    p->plan->phrases[0].length = p->offers[0].length = 1;
    appraise(p, repeats);
    fcv_status status = spell_all(p, SIZE_MAX, error);
    if (status != FCV_OK)
        return status;
    bar_surplus(p);
    withdraw_idle(p);
    reprice(p);
    return spell_all(p, p->indexes * MOST_IN_INDEX, error);
}

fcv_status fcv_plan_subroutines(fcv_subroutine_plan *plan, const fcv_tokens *tokens, fcv_repeats *repeats,
                                fcv_subroutine_options options, fcv_error *error)
{
    *plan = (fcv_subroutine_plan){.count = repeats->count};
    planner p = {.tokens = tokens, .plan = plan, .longest = repeats->longest, .indexes = options.global_only ? 1 : 2};
    p.workers = fcv_worker_count(FCV_MAX(options.workers, 1), tokens->count / TOKENS_PER_WORKER);
    fcv_status status = make_room(&p) ? run_rounds(&p, repeats, error) : fcv_fail_memory(error);
    free(p.offers);
    free(p.accounts);
    free(p.scratch);
    free(p.costs);
    return status;
}

void fcv_subroutine_plan_release(fcv_subroutine_plan *plan)
{
    free(plan->phrases);
    free(plan->choices);
}
