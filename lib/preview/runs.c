#include "preview/runs.h"

#ifdef HAVE_HARFBUZZ

#include "base/memory.h"

static bool is_shared(hb_script_t script)
{
    return script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN;
}

/* Spaces, punctuation and marks go with the script before them, or with the one after at the start of a run. */
static fcv_run run_from(const uint32_t *line, size_t length, const uint8_t *levels, size_t start)
{
    hb_unicode_funcs_t *unicode = hb_unicode_funcs_get_default();
    fcv_run run = {start, start, HB_SCRIPT_COMMON, levels[start]};
    for (; run.end < length && levels[run.end] == run.level; run.end++) {
        hb_script_t script = hb_unicode_script(unicode, line[run.end]);
        if (is_shared(script))
            continue;
        if (!is_shared(run.script) && script != run.script)
            break;
        run.script = script;
    }
    return run;
}

/* Rule L2 of the bidirectional algorithm: reverses each stretch of runs at `level` or higher. */
static void reverse_from_level(fcv_runs *runs, uint8_t level)
{
    for (size_t start = 0, end = 0; start < runs->count; start = ++end) {
        while (end < runs->count && runs->items[end].level >= level)
            end++;
        for (size_t i = start, j = end; i + 1 < j; i++, j--) {
            fcv_run run = runs->items[i];
            runs->items[i] = runs->items[j - 1];
            runs->items[j - 1] = run;
        }
    }
}

fcv_status fcv_find_runs(const uint32_t *line, size_t length, fcv_runs *runs, fcv_error *error)
{
    runs->count = 0;
    if (!FCV_RESERVE(runs->levels, runs->level_capacity, length))
        return fcv_fail_memory(error);
    runs->right_to_left = fcv_resolve_levels(line, length, runs->levels);
    for (size_t start = 0; start < length; start = runs->items[runs->count++].end) {
        if (!FCV_RESERVE(runs->items, runs->capacity, runs->count + 1))
            return fcv_fail_memory(error);
        runs->items[runs->count] = run_from(line, length, runs->levels, start);
    }
    reverse_from_level(runs, 2);
    reverse_from_level(runs, 1);
    return FCV_OK;
}

void fcv_runs_release(fcv_runs *runs)
{
    free(runs->items);
    free(runs->levels);
}

#endif
