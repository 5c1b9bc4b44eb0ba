/* The editor of layout tables, on shapes of sharing that compilers seldom or never write. */
#include "sfnt/layout_editor.h"

#include <string.h>

#include "base/memory.h"
#include "unit/unit.h"

/* A header, and a list of one lookup of `type`, whose `count` offsets follow at byte 20. */
#define GPOS_START(type, count) 1, 0, 0, 0, 10, 1, 4, type, 0, count

static void put_words(fcv_buffer *table, const uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fcv_write_u16(table, words[i]);
}

/* Instances with a store in which nothing varies. Takes the table, and gives back the result. */
static fcv_status pin(fcv_buffer *table, fcv_error *error)
{
    fcv_tables tables = {0};
    fcv_layout_deltas deltas = {0};
    assert_int_equal(fcv_tables_take(&tables, "GPOS", table, NULL), FCV_OK);
    fcv_status status = fcv_edit_table(&tables, "GPOS", fcv_visit_gpos, &deltas, error);
    fcv_tables_copy(&tables, "GPOS", table);
    fcv_tables_release(&tables);
    return status;
}

static void a_device_table_that_is_also_a_coverage_stays(void **state)
{
    (void)state;
    /* The last words are both the row (1, 1) of a store and the coverage of glyph 32768. */
    static const uint16_t source[] = {GPOS_START(1, 1), 8, 1, 16, 0x44, 25, 10, 7, 7, 0x8000, 1, 1, 0x8000};
    static const uint16_t expected[] = {GPOS_START(1, 1), 8, 1, 8, 0x04, 25, 1, 1, 0x8000};
    for (uint16_t device = 10; device <= 16; device += 6) {
        fcv_buffer table = {0};
        put_words(&table, source, FCV_COUNT(source));
        fcv_patch_u16(&table, 30, device);
        assert_int_equal(pin(&table, NULL), FCV_OK);
        size_t coverage = 22u + fcv_u16_at(fcv_buffer_bytes(&table), 24);
        assert_int_equal(table.size, coverage + 6);
        assert_int_equal(fcv_u16_at(fcv_buffer_bytes(&table), coverage + 4), 0x8000);
        for (size_t i = 0; device == 10 && i < FCV_COUNT(expected); i++)
            assert_int_equal(fcv_u16_at(fcv_buffer_bytes(&table), 2 * i), expected[i]);
        fcv_buffer_release(&table);
    }
}

static void records_read_in_two_ways_are_refused(void **state)
{
    (void)state;
    /* One pair set: an advance and its device to the first subtable, a placement and an advance to the second. */
    static const uint16_t source[] = {
        GPOS_START(2, 2), 10, 22, 1, 0, 0x44, 0, 1, 24, 1, 0, 0x05, 0, 1, 12, 1, 9, 25, 0};
    fcv_buffer table = {0};
    fcv_error error;
    put_words(&table, source, FCV_COUNT(source));
    assert_int_equal(pin(&table, &error), FCV_ERROR_UNSUPPORTED);
    assert_non_null(strstr(error.message, "share their bytes"));
    fcv_buffer_release(&table);
}

/* Pair sets that start `step` bytes apart in a run of 1000s, so that each has 1000 records. */
static fcv_status pin_pair_sets(size_t step, fcv_error *error)
{
    enum { SETS = 1000 };
    static const uint16_t start[] = {GPOS_START(2, 1), 8, 1, 0, 0x04, 0, SETS};
    fcv_buffer table = {0};
    put_words(&table, start, FCV_COUNT(start));
    for (size_t i = 0; i < SETS; i++)
        fcv_write_u16(&table, 10 + 2 * SETS + step * i);
    for (size_t i = 0; i < 4000; i++)
        fcv_write_u16(&table, 1000);
    fcv_status status = pin(&table, error);
    fcv_buffer_release(&table);
    return status;
}

static void sharing_is_free_and_overlapping_is_bounded(void **state)
{
    (void)state;
    fcv_error error;
    assert_int_equal(pin_pair_sets(0, &error), FCV_OK);
    assert_int_equal(pin_pair_sets(2, &error), FCV_ERROR_LIMIT);
    assert_non_null(strstr(error.message, "FCV_MAX_LAYOUT_PASSES"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_device_table_that_is_also_a_coverage_stays),
        cmocka_unit_test(records_read_in_two_ways_are_refused),
        cmocka_unit_test(sharing_is_free_and_overlapping_is_bounded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
