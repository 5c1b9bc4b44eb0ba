/* The subroutinizer on texts that no font would have, checked by expanding the calls again. */
#include <string.h>

#include "base/memory.h"
#include "postscript/subroutines.h"
#include "postscript/suffix_array.h"
#include "unit.h"

enum { CALL_LOCAL = 10, RETURN = 11, END = 14, LINE = 5, MOVE = 22, CALL_GLOBAL = 29, SHORT = 28, ZERO = 139 };

static bool suffix_is_smaller(const uint32_t *text, uint32_t length, uint32_t a, uint32_t b)
{
    while (a < length && b < length && text[a] == text[b])
        a++, b++;
    return b < length && (a == length || text[a] < text[b]);
}

static void suffixes_come_out_in_order(void **state)
{
    (void)state;
    uint32_t text[300], suffixes[300];
    for (uint64_t trial = 0, seed = 1; trial < 3000; trial++) {
        uint32_t length = 1 + trial % 299, alphabet = 1 + trial % 5, period = 1 + trial % 23;
        for (uint32_t i = 0; i < length; i++)
            text[i] = i >= period && random_between(&seed, 0, 1) < 0.9 ? text[i - period]
                                                                       : (uint32_t)random_between(&seed, 0, alphabet);
        assert_true(fcv_sort_suffixes(text, length, alphabet, suffixes));
        for (uint32_t i = 0; i < length; i++)
            assert_true(suffixes[i] < length &&
                        (i == 0 || suffix_is_smaller(text, length, suffixes[i - 1], suffixes[i])));
    }
}

typedef struct expansion {
    const fcv_charstrings *charstrings;
    fcv_buffer code;
    size_t steps, deepest;
} expansion;

static int integer_at(const uint8_t *at)
{
    if (*at == SHORT)
        return (int16_t)(at[1] << 8 | at[2]);
    return *at < 247 ? *at - ZERO : *at < 251 ? (*at - 247) * 256 + at[1] + 108 : (251 - *at) * 256 - at[1] - 108;
}

/* Returns whether the glyph has ended. */
static bool expand(expansion *e, fcv_bytes code, size_t depth)
{
    e->deepest = FCV_MAX(e->deepest, depth);
    assert_true(code.size <= 65535);
    for (size_t at = 0, size; at < code.size; at += size) {
        uint8_t lead = code.data[at];
        size = lead == SHORT ? 3 : lead >= 247 ? 2 : 1;
        uint8_t next = at + size < code.size ? code.data[at + size] : 0;
        e->steps++;
        if (lead == RETURN)
            return false;
        if (next != CALL_LOCAL && next != CALL_GLOBAL) {
            fcv_write_bytes(&e->code, code.data + at, size);
            if (lead == END)
                return true;
            continue;
        }
        const fcv_cff_items *items = next == CALL_LOCAL ? &e->charstrings->local : &e->charstrings->global;
        int place = integer_at(code.data + at) + (items->count < 1240 ? 107 : items->count < 33900 ? 1131 : 32768);
        assert_true(place >= 0 && (size_t)place < items->count);
        e->steps++, size++;
        if (expand(e, fcv_cff_items_get(items, (size_t)place), depth + 1))
            return true;
    }
    fail_msg("a charstring has no end");
    return false;
}

typedef struct outcome {
    size_t bytes, subroutines, deepest, most_steps;
} outcome;

/* Releases `plain`. */
static outcome subroutinize(fcv_cff_items *plain, bool global_only)
{
    fcv_charstrings result = {0};
    for (size_t i = 0; i < plain->count; i++) {
        fcv_write_bytes(&result.glyphs.data, fcv_cff_items_get(plain, i).data, fcv_cff_items_get(plain, i).size);
        fcv_cff_items_end(&result.glyphs);
    }
    uint8_t *mask_sizes = test_calloc(plain->count + 1, 1);
    assert_int_equal(fcv_subroutinize(&result, mask_sizes, (fcv_subroutine_options){1, global_only, 2}, NULL), FCV_OK);
    assert_true(!global_only || !result.local.count);
    outcome found = {.bytes = result.glyphs.data.size + result.global.data.size + result.local.data.size,
                     .subroutines = result.global.count + result.local.count};
    expansion e = {.charstrings = &result};
    for (size_t i = 0; i < plain->count; i++) {
        e.steps = 0;
        assert_true(expand(&e, fcv_cff_items_get(&result.glyphs, i), 0));
        assert_int_equal(e.code.size, plain->ends[i]);
        found.most_steps = FCV_MAX(found.most_steps, e.steps);
    }
    assert_memory_equal(e.code.data, plain->data.data, plain->data.size);
    found.deepest = e.deepest;
    test_free(mask_sizes);
    fcv_buffer_release(&e.code);
    fcv_cff_items_release(&result.glyphs);
    fcv_cff_items_release(&result.global);
    fcv_cff_items_release(&result.local);
    fcv_cff_items_release(plain);
    return found;
}

/* Each line takes 7 bytes, and depends on the seed alone. */
static void add_lines(fcv_cff_items *items, uint64_t seed, size_t count)
{
    for (size_t i = 0; i < 2 * count; i++) {
        fcv_write_u8(&items->data, SHORT);
        fcv_write_u16(&items->data, (uint64_t)random_between(&seed, 2000, 30000));
        if (i % 2)
            fcv_write_u8(&items->data, LINE);
    }
}

static void end_glyph(fcv_cff_items *items)
{
    fcv_write_u8(&items->data, END);
    fcv_cff_items_end(items);
}

static void a_contour_is_stored_once_wherever_it_is_moved(void **state)
{
    (void)state;
    fcv_cff_items plain = {0};
    for (uint8_t glyph = 0; glyph < 50; glyph++) {
        fcv_write_bytes(&plain.data, (uint8_t[]){ZERO + glyph, MOVE}, 2);
        add_lines(&plain, 1, 100);
        end_glyph(&plain);
    }
    assert_true(subroutinize(&plain, false).bytes <= 702 + 50 * 3 + 4);
}

static void calls_nest_no_deeper_than_ten(void **state)
{
    (void)state;
    fcv_cff_items plain = {0};
    for (size_t glyph = 0; glyph < 120; glyph++) {
        add_lines(&plain, 1, 2 + glyph / 3 * 2);
        add_lines(&plain, 100 + glyph, 1);
        end_glyph(&plain);
    }
    assert_int_equal(subroutinize(&plain, false).deepest, 10);
}

static void glyphs_too_long_for_a_charstring_are_cut_up(void **state)
{
    (void)state;
    fcv_cff_items plain = {0};
    for (uint64_t glyph = 0; glyph < 3; glyph++) {
        add_lines(&plain, glyph / 2, 9286 + 10000 * (glyph / 2 ^ 1));
        end_glyph(&plain);
    }
    assert_true(subroutinize(&plain, false).bytes < 7 * (19286 + 9286) + 100);
}

static void a_glyph_stays_within_the_steps_that_harfbuzz_runs(void **state)
{
    (void)state;
    fcv_cff_items plain = {0};
    for (uint64_t line = 0, seed = 1; line < 3000; line++)
        add_lines(&plain, (uint64_t)random_between(&seed, 0, 100), 1);
    end_glyph(&plain);
    outcome found = subroutinize(&plain, false);
    assert_true(found.most_steps > 9900 && found.most_steps < 10000);
}

static void a_text_of_one_token_takes_no_time(void **state)
{
    (void)state;
    fcv_cff_items plain = {0};
    for (size_t glyph = 0; glyph < 2; glyph++) {
        for (size_t i = 0; i < 60000 + glyph; i++)
            fcv_write_u8(&plain.data, ZERO);
        end_glyph(&plain);
    }
    assert_true(subroutinize(&plain, false).bytes < 61000);
}

static void an_index_takes_no_more_subroutines_than_it_holds(void **state)
{
    (void)state;
    fcv_cff_items plain = {0};
    for (uint64_t glyph = 0; glyph < 2 * 34000; glyph++) {
        add_lines(&plain, glyph / 2, 3);
        end_glyph(&plain);
    }
    assert_in_range(subroutinize(&plain, true).subroutines, 32000, 32765);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(suffixes_come_out_in_order),
        cmocka_unit_test(a_contour_is_stored_once_wherever_it_is_moved),
        cmocka_unit_test(calls_nest_no_deeper_than_ten),
        cmocka_unit_test(glyphs_too_long_for_a_charstring_are_cut_up),
        cmocka_unit_test(a_glyph_stays_within_the_steps_that_harfbuzz_runs),
        cmocka_unit_test(a_text_of_one_token_takes_no_time),
        cmocka_unit_test(an_index_takes_no_more_subroutines_than_it_holds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
