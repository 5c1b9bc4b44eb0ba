/* All charstrings as one text, whose tokens are their operands and operators.
 *
 * A contour that occurs more than once, as those of components do, is a single token, a passage. That shortens the
 * text to a half or less. The glyphs are followed by two lines for each passage: its token, and the tokens inside it.
 */
#ifndef FCV_POSTSCRIPT_CHARSTRING_TOKENS_H
#define FCV_POSTSCRIPT_CHARSTRING_TOKENS_H

#include "postscript/cff_index.h"

enum {
    FCV_SEPARATOR = 0,       /* the symbol that ends each line; a token of one byte has that byte as its symbol */
    FCV_FIRST_PASSAGE = 256, /* the symbol of passage 0 */
    FCV_LONGEST_CODE = 65000 /* in bytes; Type 2 allows 65535 in a charstring or subroutine */
};

typedef struct fcv_token_span {
    uint32_t start, length;
} fcv_token_span;

typedef struct fcv_tokens {
    const uint8_t *code;
    uint32_t *symbols; /* equal only for equal tokens */
    uint32_t *offsets; /* in `code`; a separator's is the end of its line */
    uint32_t count, alphabet;
    uint32_t *line_starts;
    size_t glyph_count, passage_count;
    bool *pinned; /* for each passage: it is a piece of a glyph that is too long, and must become a subroutine */
} fcv_tokens;

/* `glyphs` come from the encoder, and must outlive the tokens. A mask's bytes are part of its operator.
 * Release the tokens either way. */
fcv_status fcv_tokenize(fcv_tokens *tokens, const fcv_cff_items *glyphs, const uint8_t *mask_sizes, fcv_error *error);
void fcv_tokens_release(fcv_tokens *tokens);

static inline uint32_t fcv_span_bytes(const fcv_tokens *tokens, fcv_token_span span)
{
    return tokens->offsets[span.start + span.length] - tokens->offsets[span.start];
}

/* The first lines are the glyphs. */
static inline fcv_token_span fcv_token_line(const fcv_tokens *tokens, size_t line)
{
    return (fcv_token_span){tokens->line_starts[line], tokens->line_starts[line + 1] - tokens->line_starts[line] - 1};
}

/* The passage that a span consists of, or SIZE_MAX. */
static inline size_t fcv_span_passage(const fcv_tokens *tokens, fcv_token_span span)
{
    size_t passage = (size_t)tokens->symbols[span.start] - FCV_FIRST_PASSAGE;
    return span.length == 1 && passage < tokens->passage_count ? passage : SIZE_MAX;
}

/* The tokens inside a passage; any other span as it is. */
static inline fcv_token_span fcv_span_opened(const fcv_tokens *tokens, fcv_token_span span)
{
    size_t passage = fcv_span_passage(tokens, span);
    return passage == SIZE_MAX ? span : fcv_token_line(tokens, tokens->glyph_count + 2 * passage + 1);
}

#endif
