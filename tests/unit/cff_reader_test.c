/* Reads every font in fonts/ that has CFF outlines, here and with FreeType. */
#include <glob.h>

#include <freetype/ftmm.h>
#include <freetype/tttables.h>

#include <fontcurve/limits.h>

#include "cff_freetype.h"

static void check_locations(FT_Face face, const fcv_cff *cff)
{
    static const double coordinates[] = {-1, -0.375, 0.25, 1};
    size_t axes = fcv_cff_regions(cff)->axis_count;
    for (size_t i = 0; i < 4 && axes; i++) {
        double location[FCV_MAX_AXES] = {0};
        FT_Fixed fixed[FCV_MAX_AXES];
        for (size_t axis = 0; axis < axes; axis++) {
            location[axis] = coordinates[(i + axis) % 4];
            fixed[axis] = (FT_Fixed)(location[axis] * 65536);
        }
        assert_int_equal(FT_Set_Var_Blend_Coordinates(face, (FT_UInt)axes, fixed), 0);
        assert_freetype_agrees(face, cff, location);
    }
}

static bool check_table(FT_Face face, FT_ULong tag)
{
    FT_ULong size = 0;
    if (FT_Load_Sfnt_Table(face, tag, 0, NULL, &size) != 0)
        return false;
    uint8_t *table = test_malloc(size);
    assert_int_equal(FT_Load_Sfnt_Table(face, tag, 0, table, &size), 0);
    fcv_cff *cff = fcv_cff_open((fcv_bytes){table, size}, face->units_per_EM, NULL);
    assert_non_null(cff);
    assert_freetype_agrees(face, cff, NULL);
    check_locations(face, cff);
    fcv_cff_free(cff);
    test_free(table);
    return true;
}

static void freetype_reads_the_same_glyphs(void **state)
{
    (void)state;
    glob_t paths;
    assert_int_equal(glob(FONTS_DIR "/*.*", 0, NULL, &paths), 0);
    assert_int_equal(glob(FONTS_DIR "/edge/*.*", GLOB_APPEND, NULL, &paths), 0);
    FT_Library library;
    assert_int_equal(FT_Init_FreeType(&library), 0);
    size_t checked[2] = {0, 0};
    for (size_t i = 0; i < paths.gl_pathc; i++) {
        FT_Face face;
        if (FT_New_Face(library, paths.gl_pathv[i], 0, &face) != 0)
            continue;
        checked[0] += check_table(face, FT_MAKE_TAG('C', 'F', 'F', ' '));
        checked[1] += check_table(face, FT_MAKE_TAG('C', 'F', 'F', '2'));
        FT_Done_Face(face);
    }
    assert_true(checked[0] >= 6 && checked[1] >= 2);
    FT_Done_FreeType(library);
    globfree(&paths);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(freetype_reads_the_same_glyphs)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
