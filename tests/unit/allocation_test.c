/* Fails each allocation of each scenario in turn. The linker sends the library's calls here, but not those that
 * FreeType and the other shared libraries make for themselves. */
#include "unit/unit.h"

#include "unit/scenarios.h"

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker gives these names. */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size);
void __real_free(void *block);

static long calls, doomed_call, live_blocks;

static bool is_doomed(void)
{
    return ++calls == doomed_call;
}

static void *count_block(void *block)
{
    live_blocks += block != NULL;
    return block;
}

void *__wrap_malloc(size_t size)
{
    return is_doomed() ? NULL : count_block(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return is_doomed() ? NULL : count_block(__real_calloc(count, size));
}

void *__wrap_realloc(void *old, size_t size)
{
    if (!old)
        return __wrap_malloc(size);
    return is_doomed() ? NULL : __real_realloc(old, size);
}

void __wrap_free(void *block)
{
    live_blocks -= block != NULL;
    __real_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void every_allocation_may_fail(void **state)
{
    const scenario *job = *state;
    uint64_t expected, hash;
    fcv_error error;
    calls = doomed_call = live_blocks = 0;
    if (run_scenario(job, &expected, &error) != FCV_OK)
        fail_msg("%s", error.message);
    long total = calls;
    assert_true(total > 10);
    for (doomed_call = 1; doomed_call <= total; doomed_call++) {
        calls = 0;
        fcv_status status = run_scenario(job, &hash, &error);
        if (live_blocks)
            fail_msg("allocation %ld of %ld: %ld blocks leaked", doomed_call, total, live_blocks);
        /* Doing without a cache is sound, if the result is the same. */
        if (status == FCV_OK ? hash != expected : status != FCV_ERROR_MEMORY || error.status != status)
            fail_msg("allocation %ld of %ld: %s", doomed_call, total, status ? error.message : "another result");
    }
}

int main(void)
{
    struct CMUnitTest tests[SCENARIO_COUNT];
    for (size_t i = 0; i < SCENARIO_COUNT; i++)
        tests[i] = (struct CMUnitTest){scenarios[i].name, every_allocation_may_fail, NULL, NULL, (void *)&scenarios[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
