/* Figures, read back through libpng and held against areas that geometry gives. */
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "figure/figure.h"
#include "unit/unit.h"

#define PI 3.14159265358979323846

static fcv_figure *blank(unsigned width, unsigned height)
{
    fcv_figure *figure = fcv_figure_new(width, height, FCV_BLACK, NULL);
    assert_non_null(figure);
    return figure;
}

/* The white area of a figure, which this frees. */
static double painted_area(fcv_figure *figure)
{
    fcv_output *output = fcv_output_new_memory(NULL);
    assert_int_equal(fcv_figure_write(figure, FCV_IMAGE_PNG, output, NULL), FCV_OK);
    size_t size;
    const void *data = fcv_output_data(output, &size);
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_memory(&image, data, size));
    assert_int_equal(image.format, PNG_FORMAT_GRAY);
    size_t count = (size_t)image.width * image.height;
    uint8_t *pixels = calloc(count, 1);
    assert_non_null(pixels);
    assert_true(png_image_finish_read(&image, NULL, pixels, 0, NULL));
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += pixels[i];
    free(pixels);
    fcv_output_free(output);
    fcv_figure_free(figure);
    return sum / 255;
}

static void a_stroke_covers_its_length_times_its_width(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 20; i++) {
        double angle = random_between(&seed, 0, 2 * PI), width = random_between(&seed, 0.5, 6);
        fcv_figure *figure = blank(200, 200);
        fcv_figure_line(figure, (fcv_point){100, 100}, (fcv_point){100 + 90 * cos(angle), 100 + 90 * sin(angle)},
                        (fcv_pen){FCV_WHITE, width, 0});
        assert_near(painted_area(figure), 90 * width + PI * width * width / 4, 2);
    }
}

static void a_ring_is_whole_across_bands(void **state)
{
    (void)state;
    fcv_figure *figure = blank(1500, 1500);
    fcv_figure_dot(figure, (fcv_point){750, 750}, 700, FCV_TRANSPARENT, (fcv_pen){FCV_WHITE, 2, 0});
    assert_near(painted_area(figure), 2 * PI * 700 * 2, 8);
}

static void dashes_cover_half_and_their_round_ends(void **state)
{
    (void)state;
    fcv_figure *figure = blank(420, 20);
    fcv_figure_line(figure, (fcv_point){10, 10.5}, (fcv_point){410, 10.5}, (fcv_pen){FCV_WHITE, 1, 10});
    assert_near(painted_area(figure), 20 * (10 + PI / 4), 5);
}

static void a_panel_clips_marks_of_any_size(void **state)
{
    (void)state;
    fcv_figure *figure = blank(100, 100);
    fcv_figure_clip(figure, &(fcv_box){20, 20, 60, 50});
    fcv_figure_dot(figure, (fcv_point){1e9 + 40, 35}, 1e9, FCV_WHITE, (fcv_pen){0});
    fcv_figure_line(figure, (fcv_point){25.5, -1e12}, (fcv_point){25.5, 1e12}, (fcv_pen){FCV_WHITE, 1, 0});
    fcv_figure_clip(figure, NULL);
    fcv_figure_square(figure, (fcv_point){80, 80}, 5, FCV_WHITE, (fcv_pen){0});
    assert_near(painted_area(figure), 20 * 30 + 30 + 100, 0.5);
}

static void marks_that_are_not_finite_are_left_out(void **state)
{
    (void)state;
    fcv_figure *figure = blank(10, 10);
    fcv_figure_dot(figure, (fcv_point){NAN, 5}, 3, FCV_WHITE, (fcv_pen){FCV_WHITE, 1, 0});
    fcv_figure_line(figure, (fcv_point){5, 5}, (fcv_point){INFINITY, 5}, (fcv_pen){FCV_WHITE, 1, 0});
    fcv_figure_arrow(figure, (fcv_point){5, 5}, (fcv_point){5, 5}, (fcv_pen){FCV_WHITE, 1, 0});
    assert_near(painted_area(figure), 0, 0);
}

static double label_area(const char *text, const fcv_box *panel)
{
    fcv_figure *figure = blank(60, 40);
    fcv_figure_clip(figure, panel);
    fcv_figure_label(figure, (fcv_point){40, 25}, text, 12, FCV_ALIGN_RIGHT, FCV_WHITE);
    return painted_area(figure);
}

static void every_letter_has_ink_within_its_width(void **state)
{
    (void)state;
    for (char text[2] = "!"; text[0] <= '~'; text[0]++) {
        double area = label_area(text, NULL);
        assert_true(area >= 1);
        assert_near(label_area(text, &(fcv_box){40 - fcv_label_width(text, 12), 14, 40, 29}), area, 0);
    }
    assert_near(label_area("é", NULL), label_area("?", NULL), 0);
}

static void a_label_stays_text_in_a_page(void **state)
{
    (void)state;
    fcv_figure *figure = blank(60, 40);
    fcv_buffer page = {0};
    fcv_figure_label(figure, (fcv_point){0, 20}, "<b>é", 12, FCV_ALIGN_LEFT, FCV_WHITE);
    assert_int_equal(fcv_figure_write_inline(figure, &page, NULL), FCV_OK);
    assert_non_null(strstr(fcv_buffer_string(&page), ">&#60;b&#62;é</text>"));
    fcv_buffer_release(&page);
    fcv_figure_free(figure);
}

static void marks_that_pile_up_are_refused(void **state)
{
    (void)state;
    fcv_figure *figure = blank(30000, 30000);
    for (int i = 0; i < 10; i++)
        fcv_figure_box(figure, (fcv_box){0, 0, 30000, 30000}, FCV_WHITE, (fcv_pen){0});
    fcv_error error;
    assert_int_equal(fcv_figure_check(figure, &error), FCV_ERROR_LIMIT);
    assert_non_null(strstr(error.message, "FCV_MAX_DRAWN_PIXELS"));
    fcv_figure_free(figure);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stroke_covers_its_length_times_its_width),
        cmocka_unit_test(a_ring_is_whole_across_bands),
        cmocka_unit_test(dashes_cover_half_and_their_round_ends),
        cmocka_unit_test(a_panel_clips_marks_of_any_size),
        cmocka_unit_test(marks_that_are_not_finite_are_left_out),
        cmocka_unit_test(every_letter_has_ink_within_its_width),
        cmocka_unit_test(a_label_stays_text_in_a_page),
        cmocka_unit_test(marks_that_pile_up_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
