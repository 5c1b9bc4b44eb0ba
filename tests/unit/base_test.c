#include "unit/unit.h"

#include <stdatomic.h>
#include <string.h>

#include "base/buffer.h"
#include "base/number.h"
#include "base/parallel.h"
#include "base/text.h"

static void a_failed_read_sticks(void **state)
{
    (void)state;
    const uint8_t data[] = {0xFF, 0xFE, 0x01};
    fcv_reader reader = fcv_reader_at((fcv_bytes){data, sizeof data}, 0);
    assert_int_equal(fcv_read_i16(&reader), -2);
    assert_int_equal(fcv_read_u16(&reader), 0);
    assert_int_equal(fcv_read_u8(&reader), 0);
    assert_true(reader.failed);
    assert_null(fcv_bytes_part(reader.bytes, 2, SIZE_MAX).data);
    assert_null(fcv_bytes_from(reader.bytes, 4).data);
}

static void numbers_are_written_and_read_back(void **state)
{
    (void)state;
    assert_string_equal(fcv_number(-0.0001, 2).text, "0");
    assert_string_equal(fcv_number(1200.50, 3).text, "1200.5");
    uint64_t seed = 1;
    for (int i = 0; i < 1000; i++) {
        double value = random_between(&seed, -1e5, 1e5), read = 0;
        fcv_number_text written = fcv_number(value, 6);
        const char *text = written.text;
        assert_true(fcv_parse_number(&text, text + strlen(text), &read));
        assert_near(read, value, 5.1e-7);
    }
    const char *huge = "1e999";
    assert_false(fcv_parse_number(&huge, huge + strlen(huge), &(double){0}));
}

static void markup_stays_text(void **state)
{
    (void)state;
    fcv_buffer buffer = {0};
    fcv_write_markup_text(&buffer, "<a b=\"c\" d='e'>\x01\xC3(é");
    assert_null(strpbrk(fcv_buffer_string(&buffer), "<>\"'\x01"));
    assert_non_null(strstr(fcv_buffer_string(&buffer), "\uFFFD\uFFFD(é"));
    fcv_buffer_release(&buffer);
}

static fcv_status fail_at_multiples(void *context, unsigned worker, size_t index, fcv_error *error)
{
    (void)worker;
    atomic_fetch_add((atomic_size_t *)context, index);
    return index && index % 1237 == 0 ? fcv_fail(error, FCV_ERROR_FORMAT, "item %zu", index) : FCV_OK;
}

static void a_parallel_loop_does_each_item_once_and_reports_the_first_failure(void **state)
{
    (void)state;
    for (unsigned workers = 1; workers <= 9; workers += 2) {
        atomic_size_t sum = 0;
        fcv_error error;
        fcv_loop loop = {.count = 1000, .workers = workers, .task = fail_at_multiples, .context = &sum};
        assert_int_equal(fcv_parallel_for(&loop, &error), FCV_OK);
        assert_int_equal(sum, 999 * 1000 / 2);
        loop.count = 50000;
        assert_int_equal(fcv_parallel_for(&loop, &error), FCV_ERROR_FORMAT);
        assert_string_equal(error.message, "item 1237");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_read_sticks),
        cmocka_unit_test(numbers_are_written_and_read_back),
        cmocka_unit_test(markup_stays_text),
        cmocka_unit_test(a_parallel_loop_does_each_item_once_and_reports_the_first_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
