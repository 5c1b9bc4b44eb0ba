/* A program that has set a decimal-comma locale gets the same bytes and messages as any other. */
#include "unit/unit.h"

#include <ftw.h>
#include <locale.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "unit/scenarios.h"

static char folder[] = "/tmp/fontcurve-locale-XXXXXX";

static int compile_locale(void **state)
{
    (void)state;
    if (!mkdtemp(folder))
        return -1;
    char path[sizeof folder + 8];
    (void)snprintf(path, sizeof path, "%s/comma", folder);
    char *command[] = {"localedef", "-i", "de_DE", "-f", "ISO-8859-1", path, NULL};
    pid_t child;
    if (posix_spawnp(&child, command[0], NULL, NULL, command, environ) != 0 || waitpid(child, NULL, 0) < 0)
        return -1;
    return setenv("LOCPATH", folder, 1);
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place)
{
    (void)facts, (void)kind, (void)place;
    return remove(path);
}

static int remove_locale(void **state)
{
    (void)state;
    return nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

static void use_decimal_comma(void)
{
    assert_non_null(setlocale(LC_ALL, "comma"));
    assert_string_equal(localeconv()->decimal_point, ",");
}

static void results_are_the_same(void **state)
{
    (void)state;
    for (const scenario *job = scenarios; job < scenarios + SCENARIO_COUNT; job++) {
        uint64_t plain, with_comma;
        fcv_error error;
        assert_non_null(setlocale(LC_ALL, "C"));
        assert_int_equal(run_scenario(job, &plain, &error), FCV_OK);
        use_decimal_comma();
        assert_int_equal(run_scenario(job, &with_comma, &error), FCV_OK);
        if (plain != with_comma)
            fail_msg("%s gave another result", job->name);
    }
}

static void messages_have_a_decimal_point(void **state)
{
    (void)state;
    use_decimal_comma();
    fcv_error error;
    fcv_font *font = fcv_font_open(FONTS_DIR "/edge/curves.otf", 0, NULL);
    fcv_converter *converter = fcv_converter_new();
    fcv_converter_set_tolerance(converter, 0.01);
    assert_null(fcv_convert(converter, &font, 1, FCV_FORMAT_TTF, &error));
    assert_int_equal(error.status, FCV_ERROR_TOLERANCE);
    assert_non_null(strstr(error.message, "0.01"));
    fcv_converter_free(converter);
    fcv_font_free(font);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(results_are_the_same),
        cmocka_unit_test(messages_have_a_decimal_point),
    };
    return cmocka_run_group_tests(tests, compile_locale, remove_locale);
}
