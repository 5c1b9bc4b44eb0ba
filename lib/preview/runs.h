/* A line cut into runs of one script and one direction, which is what HarfBuzz shapes. */
#ifndef FCV_PREVIEW_RUNS_H
#define FCV_PREVIEW_RUNS_H

#include "base/error.h"

#ifdef HAVE_HARFBUZZ

#include <hb.h>

typedef struct fcv_run {
    size_t start, end;
    hb_script_t script;
    uint8_t level; /* odd for right to left */
} fcv_run;

/* In the order in which they are seen, from the left. Starts as {0}. */
typedef struct fcv_runs {
    fcv_run *items;
    size_t count, capacity;
    bool right_to_left; /* of the line as a whole */
    uint8_t *levels;
    size_t level_capacity;
} fcv_runs;

/* Replaces `runs` with those of a line that is not empty. */
fcv_status fcv_find_runs(const uint32_t *line, size_t length, fcv_runs *runs, fcv_error *error);

void fcv_runs_release(fcv_runs *runs);

/* Stores each character's embedding level, from 0 to 2, and returns whether the line runs right to left. */
bool fcv_resolve_levels(const uint32_t *line, size_t length, uint8_t *levels);

#endif
#endif
