#include "postscript/charstring_tokens.h"

#include <string.h>

#include <fontcurve/limits.h>

#include "base/memory.h"
#include "postscript/cff_format.h"

enum { SHORTEST_PASSAGE = 32, LONGEST_SEARCH = 16, FEWEST_SLOT_BITS = 12, MOST_SLOT_BITS = 21, BYTES_PER_SLOT = 32 };

/* Finds equal pieces of code. The table never grows, and a search gives up early: a piece that finds no room is just
 * not shared. */
typedef struct piece_slot {
    uint32_t offset, size, number;
} piece_slot;

typedef struct piece_table {
    const uint8_t *code;
    piece_slot *slots;
    unsigned bits;
} piece_table;

/* A contour, or a piece of a glyph that is too long. */
typedef struct stretch {
    uint32_t offset, size;
    uint32_t first;  /* the first stretch that is equal to this one */
    uint32_t symbol; /* of a first stretch that is a passage */
    uint8_t mask_size;
    bool repeated, pinned;
} stretch;

typedef struct tokenizer {
    fcv_tokens *tokens;
    piece_table table;
    stretch *stretches;
    size_t stretch_count, stretch_capacity, line_count;
    bool failed;
} tokenizer;

static inline uint64_t hash(const uint8_t *bytes, uint32_t size)
{
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15u;
    uint64_t sum = 0;
    for (uint64_t word; size > sizeof word; bytes += sizeof word, size -= (uint32_t)sizeof word) {
        memcpy(&word, bytes, sizeof word);
        sum = (sum ^ word ^ sum >> 32) * golden_ratio;
    }
    for (uint32_t i = 0; i < size; i++)
        sum = (sum << 8 | sum >> 56) ^ bytes[i];
    return sum * golden_ratio;
}

static inline bool same_bytes(const uint8_t *a, const uint8_t *b, uint32_t size)
{
    if (size > 5)
        return memcmp(a, b, size) == 0;
    while (size > 0 && a[size - 1] == b[size - 1])
        size--;
    return size == 0;
}

/* The number of an earlier piece with the same bytes, or else its own. */
static inline uint32_t look_up(const piece_table *table, piece_slot piece)
{
    piece_slot *home = table->slots + (hash(table->code + piece.offset, piece.size) >> (64 - table->bits));
    for (piece_slot *slot = home; slot < home + LONGEST_SEARCH; slot++) {
        if (!slot->size)
            *slot = piece;
        if (slot->size == piece.size && same_bytes(table->code + slot->offset, table->code + piece.offset, piece.size))
            return slot->number;
    }
    return piece.number;
}

static inline uint32_t token_size(uint8_t lead, uint32_t mask_size)
{
    if (lead >= FCV_FIRST_NUMBER)
        return 1u + (lead > 246) + 3u * (lead == FCV_FIXED_NUMBER);
    if (lead == FCV_OP_HINTMASK || lead == FCV_OP_CNTRMASK)
        return 1 + mask_size;
    return lead == FCV_SHORT_NUMBER ? 3 : lead == FCV_ESCAPE ? 2 : 1;
}

static void add_stretch(tokenizer *t, uint32_t start, uint32_t end, uint8_t mask_size, bool pinned)
{
    if (end - start < SHORTEST_PASSAGE)
        return;
    if (!FCV_RESERVE(t->stretches, t->stretch_capacity, t->stretch_count + 1)) {
        t->failed = true;
        return;
    }
    uint32_t own = (uint32_t)t->stretch_count++, first = look_up(&t->table, (piece_slot){start, end - start, own});
    /* Under masks of another size, the same bytes could be other tokens. */
    if (first != own && t->stretches[first].mask_size != mask_size)
        first = own;
    t->stretches[own] = (stretch){start, end - start, first, .mask_size = mask_size};
    t->stretches[first].repeated |= first != own;
    t->stretches[first].pinned |= pinned;
}

/* A contour is what the operators between two moves draw. It does not depend on where the glyph puts it. */
static void find_contours(tokenizer *t, uint32_t offset, uint32_t end, uint8_t mask_size)
{
    const uint8_t *code = t->tokens->code;
    uint32_t start = offset, drawn = offset;
    while (offset < end) {
        uint8_t lead = code[offset];
        offset += token_size(lead, mask_size);
        if (lead >= FCV_FIRST_NUMBER || lead == FCV_SHORT_NUMBER || lead == FCV_OP_BLEND || lead == FCV_OP_ENDCHAR)
            continue;
        if (lead == FCV_OP_RMOVETO || lead == FCV_OP_HMOVETO || lead == FCV_OP_VMOVETO) {
            add_stretch(t, start, drawn, mask_size, false);
            start = offset;
        }
        drawn = offset;
    }
    add_stretch(t, start, drawn, mask_size, false);
}

static void cut_up(tokenizer *t, uint32_t offset, uint32_t end, uint8_t mask_size)
{
    for (uint32_t start = offset; offset < end; start = offset) {
        while (offset < end && offset + token_size(t->tokens->code[offset], mask_size) - start <= FCV_LONGEST_CODE)
            offset += token_size(t->tokens->code[offset], mask_size);
        add_stretch(t, start, offset, mask_size, true);
    }
}

static void find_passages(tokenizer *t, const size_t *ends, const uint8_t *mask_sizes)
{
    for (size_t glyph = 0, start = 0; glyph < t->tokens->glyph_count; start = ends[glyph++])
        (ends[glyph] - start > FCV_LONGEST_CODE ? cut_up : find_contours)(t, (uint32_t)start, (uint32_t)ends[glyph],
                                                                          mask_sizes[glyph]);
    for (stretch *s = t->stretches; s && s < t->stretches + t->stretch_count; s++)
        if (s->repeated || s->pinned)
            s->symbol = (uint32_t)(FCV_FIRST_PASSAGE + t->tokens->passage_count++);
    t->tokens->alphabet = (uint32_t)(FCV_FIRST_PASSAGE + t->tokens->passage_count);
}

static inline void add_token(fcv_tokens *tokens, uint32_t symbol, uint32_t offset)
{
    tokens->symbols[tokens->count] = symbol;
    tokens->offsets[tokens->count++] = offset;
}

/* These are shorter than any passage, so they can share the table. */
static void add_plain_tokens(const tokenizer *t, uint32_t offset, uint32_t end, uint8_t mask_size)
{
    fcv_tokens tokens = *t->tokens;
    for (uint32_t size; offset < end; offset += size) {
        size = token_size(tokens.code[offset], mask_size);
        uint32_t symbol = tokens.code[offset];
        if (size > 1)
            symbol = look_up(&t->table, (piece_slot){offset, size, tokens.alphabet});
        tokens.alphabet += symbol == tokens.alphabet;
        add_token(&tokens, symbol, offset);
    }
    *t->tokens = tokens;
}

static void end_line(tokenizer *t, uint32_t offset)
{
    add_token(t->tokens, FCV_SEPARATOR, offset);
    t->tokens->line_starts[++t->line_count] = t->tokens->count;
}

static void add_lines(tokenizer *t, const size_t *ends, const uint8_t *mask_sizes)
{
    uint32_t offset = 0;
    for (size_t glyph = 0, next = 0; glyph < t->tokens->glyph_count; glyph++) {
        for (; next < t->stretch_count && t->stretches[next].offset < ends[glyph]; next++) {
            const stretch *s = &t->stretches[next];
            if (!t->stretches[s->first].symbol)
                continue;
            add_plain_tokens(t, offset, s->offset, s->mask_size);
            add_token(t->tokens, t->stretches[s->first].symbol, s->offset);
            offset = s->offset + s->size;
        }
        add_plain_tokens(t, offset, (uint32_t)ends[glyph], mask_sizes[glyph]);
        offset = (uint32_t)ends[glyph];
        end_line(t, offset);
    }
    for (const stretch *s = t->stretches; s && s < t->stretches + t->stretch_count; s++) {
        if (!s->symbol)
            continue;
        t->tokens->pinned[s->symbol - FCV_FIRST_PASSAGE] = s->pinned;
        add_token(t->tokens, s->symbol, s->offset);
        end_line(t, s->offset + s->size);
        add_plain_tokens(t, s->offset, s->offset + s->size, s->mask_size);
        end_line(t, s->offset + s->size);
    }
}

/* Makes room for the most tokens that there could be. What stays untouched takes no memory. */
static bool make_room(fcv_tokens *tokens, size_t bytes)
{
    size_t lines = tokens->glyph_count + 2 * tokens->passage_count, most = bytes + 2 * lines;
    tokens->symbols = fcv_allocate(most, sizeof *tokens->symbols);
    tokens->offsets = fcv_allocate(most, sizeof *tokens->offsets);
    tokens->line_starts = fcv_allocate(lines + 1, sizeof *tokens->line_starts);
    tokens->pinned = fcv_allocate(tokens->passage_count, sizeof *tokens->pinned);
    return tokens->symbols && tokens->offsets && tokens->line_starts && tokens->pinned;
}

fcv_status fcv_tokenize(fcv_tokens *tokens, const fcv_cff_items *glyphs, const uint8_t *mask_sizes, fcv_error *error)
{
    *tokens = (fcv_tokens){.code = glyphs->data.data, .glyph_count = glyphs->count};
    size_t bytes = glyphs->data.size;
    if (bytes > FCV_MAX_FILE_BYTES)
        return fcv_fail(error, FCV_ERROR_LIMIT, "the charstrings are larger than FCV_MAX_FILE_BYTES, %d bytes",
                        FCV_MAX_FILE_BYTES);
    tokenizer t = {.tokens = tokens, .table = {tokens->code, .bits = FEWEST_SLOT_BITS}};
    while (t.table.bits < MOST_SLOT_BITS && bytes >> t.table.bits > BYTES_PER_SLOT)
        t.table.bits++;
    t.table.slots = fcv_allocate(((size_t)1 << t.table.bits) + LONGEST_SEARCH, sizeof *t.table.slots);
    if (t.table.slots)
        find_passages(&t, glyphs->ends, mask_sizes);
    bool ready = t.table.slots && !t.failed && make_room(tokens, bytes);
    if (ready)
        add_lines(&t, glyphs->ends, mask_sizes);
    free(t.table.slots);
    free(t.stretches);
    return ready ? FCV_OK : fcv_fail_memory(error);
}

void fcv_tokens_release(fcv_tokens *tokens)
{
    free(tokens->symbols);
    free(tokens->offsets);
    free(tokens->line_starts);
    free(tokens->pinned);
}
