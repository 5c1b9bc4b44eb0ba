/* The name table, against bytes written out by hand. */
#include "sfnt/name.h"

#include <string.h>

#include "unit/unit.h"

#define RECORD(platform, encoding, language, id, size, offset)                                                         \
    0, platform, 0, encoding, (language) >> 8, (language)&0xFF, 0, id, 0, size, 0, offset

static void assert_name(fcv_bytes table, unsigned id, const char *expected)
{
    fcv_buffer text = {0};
    assert_int_equal(fcv_name_text(table, id, &text), expected[0] != 0);
    assert_string_equal(fcv_buffer_string(&text), expected);
    fcv_buffer_release(&text);
}

static void assert_written(fcv_names *names, const uint8_t *expected, size_t size)
{
    fcv_buffer table = {0};
    assert_int_equal(fcv_names_write(names, &table, NULL), FCV_OK);
    assert_int_equal(table.size, size);
    assert_memory_equal(table.data, expected, size);
    fcv_buffer_release(&table);
    fcv_names_release(names);
}

static void reads_the_best_record_as_utf8(void **state)
{
    (void)state;
    // clang-format off
    static const uint8_t table[] = {
        0, 0, 0, 6, 0, 78,
        RECORD(1, 0, 0, 2, 2, 0),      /* Mac Roman */
        RECORD(3, 1, 0x407, 1, 2, 2),  /* German */
        RECORD(3, 1, 0x409, 1, 2, 4),
        RECORD(3, 1, 0x409, 3, 6, 6),  /* a surrogate pair, and half of one */
        RECORD(3, 1, 0x409, 4, 8, 6),  /* past the end */
        RECORD(3, 2, 0x411, 5, 2, 0),  /* Shift JIS */
        'a', 0x8E, 0, 'D', 0, 'E', 0xD8, 0x3D, 0xDE, 0x00, 0xD8, 0x3D};
    // clang-format on
    fcv_bytes bytes = {table, sizeof table};
    assert_name(bytes, 1, "E");
    assert_name(bytes, 2, "a\xC3\xA9");
    assert_name(bytes, 3, "\xF0\x9F\x98\x80\xEF\xBF\xBD");
    assert_name(bytes, 4, "");
    assert_name(bytes, 5, "");
}

static void writes_sorted_utf16(void **state)
{
    (void)state;
    // clang-format off
    static const uint8_t expected[] = {
        0, 0, 0, 2, 0, 30,
        RECORD(3, 1, 0x409, 1, 2, 4),
        RECORD(3, 1, 0x409, 4, 4, 0),
        0xD8, 0x3D, 0xDE, 0x00, 0, 0xE9};
    // clang-format on
    fcv_names names = {0};
    fcv_names_set(&names, 1, "replaced");
    fcv_names_set(&names, 4, "\xF0\x9F\x98\x80");
    fcv_names_set(&names, 1, "\xE9");
    assert_written(&names, expected, sizeof expected);
}

static void keeps_shared_strings_and_language_tags(void **state)
{
    (void)state;
    // clang-format off
    static const uint8_t table[] = {
        0, 1, 0, 3, 0, 48,
        RECORD(3, 1, 0x409, 0, 2, 0),
        RECORD(3, 1, 0x409, 4, 4, 2),
        RECORD(3, 1, 0x8000, 1, 2, 4),
        0, 1, 0, 4, 0, 6,
        0, 'x', 0, 'A', 0, 'B', 0, 'f', 0, 'i'};
    static const uint8_t expected[] = {
        0, 1, 0, 2, 0, 36,
        RECORD(3, 1, 0x409, 4, 4, 0),
        RECORD(3, 1, 0x8000, 1, 2, 2),
        0, 1, 0, 4, 0, 4,
        0, 'A', 0, 'B', 0, 'f', 0, 'i'};
    // clang-format on
    fcv_names names = {0};
    fcv_names_read(&names, (fcv_bytes){table, sizeof table});
    fcv_names_remove(&names, 0);
    assert_written(&names, expected, sizeof expected);
}

static void refuses_names_past_16_bits(void **state)
{
    (void)state;
    char text[20000] = {0};
    memset(text, 'n', sizeof text - 1);
    fcv_names names = {0};
    fcv_buffer table = {0};
    for (unsigned id = 0; id < 3; id++)
        fcv_names_set(&names, id, text);
    assert_int_equal(fcv_names_write(&names, &table, NULL), FCV_ERROR_LIMIT);
    fcv_buffer_release(&table);
    fcv_names_release(&names);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_the_best_record_as_utf8),
        cmocka_unit_test(writes_sorted_utf16),
        cmocka_unit_test(keeps_shared_strings_and_language_tags),
        cmocka_unit_test(refuses_names_past_16_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
