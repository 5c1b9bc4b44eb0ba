/* The hints of one glyph, as the CFF reader gives them and the CFF writer takes them. */
#ifndef FCV_POSTSCRIPT_HINTS_H
#define FCV_POSTSCRIPT_HINTS_H

#include <fontcurve/common.h>

enum { FCV_MAX_STEMS = 96 }; /* that a Type 2 charstring holds */

/* From `edge` to `edge + width`, in the outline's coordinates: x for a vertical stem, else y. As in Type 2, a width of
 * -20 makes `edge` a lone top edge, and one of -21 makes `edge + width` a lone bottom edge. */
typedef struct fcv_stem {
    double edge, width;
    bool vertical;
} fcv_stem;

typedef enum fcv_hint_kind {
    FCV_HINT_MASK,    /* from this verb on, only the chosen stems apply; without any mask, all do */
    FCV_HINT_COUNTER, /* the chosen stems form a counter group; `verb` is 0 */
    FCV_HINT_FLEX     /* this verb and the next, two cubics, are a flex */
} fcv_hint_kind;

typedef struct fcv_hint_mark {
    fcv_hint_kind kind;
    size_t verb; /* index in the outline's verbs. A mask on a closing line takes effect after it. */
    uint8_t chosen[FCV_MAX_STEMS / 8];
    double flex_depth; /* in hundredths of a pixel; usually 50 */
} fcv_hint_mark;

/* Start from {0}. Stems may be in any order; marks are in the order of their verbs. */
typedef struct fcv_hints {
    fcv_stem stems[FCV_MAX_STEMS];
    size_t stem_count;
    fcv_hint_mark *marks;
    size_t mark_count, mark_capacity;
    bool lost;   /* the stems cannot be kept: the writer leaves them out, and notes it */
    bool failed; /* memory ran out, which the writer reports */
} fcv_hints;

static inline void fcv_hint_choose(fcv_hint_mark *mark, size_t stem)
{
    mark->chosen[stem / 8] |= (uint8_t)(0x80 >> stem % 8);
}

static inline bool fcv_hint_is_chosen(const fcv_hint_mark *mark, size_t stem)
{
    return mark->chosen[stem / 8] & 0x80 >> stem % 8;
}

/* Empties the hints, but keeps their memory. */
void fcv_hints_clear(fcv_hints *hints);
void fcv_hints_release(fcv_hints *hints);

/* The index of `stem`, which is added unless it is there. One too many sets `lost`, and gives 0. */
size_t fcv_hints_add_stem(fcv_hints *hints, fcv_stem stem);

void fcv_hints_add_mark(fcv_hints *hints, const fcv_hint_mark *mark);

/* Moves the edges to integers, for an outline whose points were rounded. */
void fcv_hints_round(fcv_hints *hints);

#endif
