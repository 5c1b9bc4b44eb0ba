/* Holds the CFF reader against FreeType's. */
#ifndef FCV_TESTS_CFF_FREETYPE_H
#define FCV_TESTS_CFF_FREETYPE_H

#include <freetype/freetype.h>

#include "postscript/cff.h"
#include "unit.h"

static inline bool is_near_freetype_point(fcv_point ours, FT_Vector theirs, double margin)
{
    return fabs(ours.x - (double)theirs.x) <= margin && fabs(ours.y - (double)theirs.y) <= margin;
}

/* FreeType drops repeated points, and draws an accent before its base, so the points are compared as sets. */
static inline void assert_same_points(const fcv_outline *ours, const FT_Outline *theirs, double margin)
{
    for (size_t i = 0; i < ours->point_count; i++) {
        int k = 0;
        while (k < theirs->n_points && !is_near_freetype_point(ours->points[i], theirs->points[k], margin))
            k++;
        assert_true(k < theirs->n_points);
    }
    for (int k = 0; k < theirs->n_points; k++) {
        size_t i = 0;
        while (i < ours->point_count && !is_near_freetype_point(ours->points[i], theirs->points[k], margin))
            i++;
        assert_true(i < ours->point_count);
    }
}

/* FreeType floors fractions, and rounds again after a subfont's matrix. Integers must agree exactly. */
static inline double freetype_margin(const fcv_cff *cff, unsigned glyph, const fcv_outline *outline)
{
    fcv_cff_subfont subfont;
    assert_int_equal(fcv_cff_read_subfont(cff, fcv_cff_glyph_subfont(cff, glyph), NULL, &subfont, NULL), FCV_OK);
    bool fractions = false;
    for (size_t i = 0; i < outline->point_count; i++)
        fractions |= fmod(outline->points[i].x, 1) != 0 || fmod(outline->points[i].y, 1) != 0;
    return fractions + fcv_cff_has_matrix(&subfont.matrix);
}

/* `face` is at `location` already. */
static inline void assert_freetype_agrees(FT_Face face, const fcv_cff *cff, const double *location)
{
    assert_int_equal(fcv_cff_units_per_em(cff), face->units_per_EM);
    assert_int_equal(fcv_cff_glyph_count(cff), face->num_glyphs);
    fcv_cff_cursor cursor = {0};
    fcv_outline outline = {0};
    for (unsigned glyph = 0; glyph < face->num_glyphs; glyph++) {
        assert_int_equal(FT_Load_Glyph(face, glyph, FT_LOAD_NO_SCALE), 0);
        assert_int_equal(fcv_cff_load(cff, &cursor, glyph, location, &outline, NULL, NULL), FCV_OK);
        assert_same_points(&outline, &face->glyph->outline, location ? 1 : freetype_margin(cff, glyph, &outline));
        if (fcv_cff_version(cff) == 2 || fcv_cff_is_cid_keyed(cff))
            continue;
        char name[128];
        assert_int_equal(FT_Get_Glyph_Name(face, glyph, name, sizeof name), 0);
        assert_string_equal(fcv_cff_glyph_name(cff, glyph), name);
        assert_near(cursor.width, (double)face->glyph->metrics.horiAdvance, 0.99);
    }
    fcv_cff_cursor_release(&cursor);
    fcv_outline_release(&outline);
}

#endif
