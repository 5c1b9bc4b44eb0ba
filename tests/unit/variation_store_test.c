#include <string.h>

#include <fontcurve/limits.h>

#include "base/memory.h"
#include "sfnt/variation_store.h"
#include "unit.h"

/* clang-format off */
static const uint8_t by_hand[] = {
    0, 1, 0, 0, 0, 12, 0, 1, 0, 0, 0, 28,   /* header */
    0, 1, 0, 2,                             /* one axis, two regions */
    0x00, 0, 0x40, 0, 0x40, 0,              /* 0 to 1 */
    0xC0, 0, 0xC0, 0, 0x00, 0,              /* -1 to 0 */
    0, 2, 0, 1, 0, 2, 0, 1, 0, 0,           /* two rows; region 1 is wide, region 0 narrow */
    0x01, 0x2C, 0xF6,                       /* 300, -10 */
    0xFF, 0x38, 0x14};                      /* -200, 20 */
/* clang-format on */

static double delta_at(const fcv_variation_store *store, uint32_t index, double coordinate)
{
    return fcv_variation_store_delta(store, index, (double[FCV_MAX_AXES]){coordinate});
}

static void reads_a_store_made_by_hand(void **state)
{
    (void)state;
    fcv_variation_store store;
    assert_int_equal(fcv_variation_store_read(&store, (fcv_bytes){by_hand, sizeof by_hand}, NULL), FCV_OK);
    assert_near(delta_at(&store, 0, 0.5), -5, 0);
    assert_near(delta_at(&store, 0, -1), 300, 0);
    assert_near(delta_at(&store, 1, -0.25), -50, 0);
    assert_near(delta_at(&store, 2, 1), 0, 0);
    assert_near(delta_at(&store, UINT32_MAX, 1), 0, 0);
    fcv_variation_store_release(&store);
}

static void refuses_a_damaged_store(void **state)
{
    (void)state;
    fcv_variation_store store;
    for (size_t size = 0; size < sizeof by_hand; size++)
        assert_int_equal(fcv_variation_store_read(&store, (fcv_bytes){by_hand, size}, NULL), FCV_ERROR_FORMAT);
    uint8_t bytes[sizeof by_hand];
    memcpy(bytes, by_hand, sizeof bytes);
    bytes[35] = 2;
    fcv_error error;
    assert_int_equal(fcv_variation_store_read(&store, (fcv_bytes){bytes, sizeof bytes}, &error), FCV_ERROR_FORMAT);
    assert_non_null(strstr(error.message, "region that it lacks"));
}

static void rows_of_every_width_come_back_and_equal_ones_are_shared(void **state)
{
    (void)state;
    enum { ROWS = 400, REGIONS = 3 };
    static const double ranges[] = {1, 128, 32768, 3e6};
    static const double peaks[REGIONS] = {-1, 0.5, 1};
    fcv_regions regions = {.axis_count = 1};
    for (size_t i = 0; i < REGIONS; i++)
        assert_int_equal(fcv_regions_add(&regions, &(fcv_axis_span){peaks[i], peaks[i], peaks[i]}, NULL), FCV_OK);
    for (size_t widths = 1; widths <= FCV_COUNT(ranges); widths++) {
        int32_t deltas[ROWS][REGIONS];
        fcv_delta_rows rows = {0};
        for (size_t row = 0; row < ROWS; row++) {
            uint64_t seed = row % (ROWS / 2);
            for (size_t i = 0; i < REGIONS; i++)
                deltas[row][i] = (int32_t)(random_between(&seed, -1, 1) * ranges[(row % (ROWS / 2) >> 2 * i) % widths]);
            fcv_delta_rows_add(&rows, NULL, deltas[row], REGIONS);
        }
        uint32_t indexes[ROWS];
        fcv_buffer out = {0};
        fcv_write_text(&out, "head");
        assert_int_equal(fcv_variation_store_write(&regions, &rows, indexes, &out, NULL), FCV_OK);
        fcv_variation_store store;
        assert_int_equal(fcv_variation_store_read(&store, fcv_bytes_from(fcv_buffer_bytes(&out), 4), NULL), FCV_OK);
        for (size_t row = 0; row < ROWS; row++) {
            assert_int_equal(indexes[row], indexes[row % (ROWS / 2)]);
            for (size_t i = 0; i < REGIONS; i++)
                assert_near(delta_at(&store, indexes[row], peaks[i]), deltas[row][i], 0);
        }
        fcv_variation_store_release(&store);
        fcv_delta_rows_release(&rows);
        fcv_buffer_release(&out);
    }
    fcv_regions_release(&regions);
}

static void a_map_is_packed_and_its_last_entry_stands_for_the_rest(void **state)
{
    (void)state;
    static const uint32_t indexes[] = {5, 0x20001, 0x10000, 0x10000, 0x10000};
    fcv_buffer out = {0};
    fcv_delta_map_write(indexes, FCV_COUNT(indexes), &out);
    assert_int_equal(out.size, 7);
    assert_memory_equal(out.data, ((uint8_t[]){0, 2, 0, 3, 5, 17, 8}), 7);
    fcv_delta_map map;
    assert_int_equal(fcv_delta_map_read(&map, fcv_buffer_bytes(&out), NULL), FCV_OK);
    for (uint32_t item = 0; item < FCV_COUNT(indexes); item++)
        assert_int_equal(fcv_delta_map_index(&map, item), indexes[item]);
    assert_int_equal(fcv_delta_map_read(&map, (fcv_bytes){out.data, 6}, NULL), FCV_ERROR_FORMAT);
    assert_int_equal(fcv_delta_map_index(&(fcv_delta_map){0}, 9), 9);
    fcv_buffer_release(&out);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_a_store_made_by_hand),
        cmocka_unit_test(refuses_a_damaged_store),
        cmocka_unit_test(rows_of_every_width_come_back_and_equal_ones_are_shared),
        cmocka_unit_test(a_map_is_packed_and_its_last_entry_stands_for_the_rest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
