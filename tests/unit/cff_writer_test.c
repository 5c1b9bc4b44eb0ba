/* Writes tables, and reads them back, with FreeType too where it can. */
#include <string.h>

#include "base/memory.h"
#include "cff_freetype.h"
#include "postscript/cff_writer.h"
#include "shapes.h"

enum { MOST_GLYPHS = 200 };

typedef struct fixture {
    fcv_layers glyphs[MOST_GLYPHS], read;
    fcv_hints hints, read_hints;
    size_t count;
    fcv_cff_description description;
    fcv_buffer table;
    fcv_notes notes;
    fcv_cff *cff;
    fcv_cff_cursor cursor;
} fixture;

static int set_up(void **state)
{
    *state = fcv_allocate(1, sizeof(fixture));
    return !*state;
}

static int tear_down(void **state)
{
    fixture *f = *state;
    for (size_t i = 0; i < f->count; i++)
        fcv_layers_release(&f->glyphs[i]);
    fcv_layers_release(&f->read);
    fcv_hints_release(&f->hints);
    fcv_hints_release(&f->read_hints);
    fcv_buffer_release(&f->table);
    fcv_notes_release(&f->notes);
    fcv_cff_free(f->cff);
    fcv_cff_cursor_release(&f->cursor);
    free(f);
    return 0;
}

static fcv_outline *new_glyph(fixture *f, size_t layers)
{
    assert_int_equal(fcv_layers_reset(&f->glyphs[f->count], layers, NULL), FCV_OK);
    return f->glyphs[f->count++].outlines;
}

/* Glyph 0 gets the hints. */
static void write_font(fixture *f, int version, unsigned workers)
{
    fcv_cff_free(f->cff);
    f->table.size = 0;
    fcv_cff_writer *writer = fcv_cff_writer_new(version, f->count, workers, NULL);
    assert_non_null(writer);
    for (unsigned i = 0; i < f->count; i++)
        assert_int_equal(fcv_cff_writer_add(writer, i % workers, i, &f->glyphs[i], i ? NULL : &f->hints, NULL), FCV_OK);
    assert_int_equal(fcv_cff_writer_finish(writer, &f->description, &f->table, &f->notes, NULL), FCV_OK);
    fcv_cff_writer_free(writer);
    f->cff = fcv_cff_open(fcv_buffer_bytes(&f->table), 0, NULL);
    assert_non_null(f->cff);
}

static void assert_glyphs_come_back(fixture *f)
{
    for (unsigned glyph = 0; glyph < f->count; glyph++) {
        const fcv_layers *given = &f->glyphs[glyph];
        assert_int_equal(fcv_cff_load_layers(f->cff, &f->cursor, glyph, &f->read, NULL), FCV_OK);
        assert_int_equal(f->read.count, given->count);
        for (size_t layer = 0; layer < given->count; layer++) {
            const fcv_outline *a = &given->outlines[layer], *b = &f->read.outlines[layer];
            assert_int_equal(f->read.regions[layer], given->regions[layer]);
            assert_int_equal(b->verb_count, a->verb_count);
            assert_memory_equal(b->verbs, a->verbs, a->verb_count);
            for (size_t i = 0; i < a->point_count; i++)
                assert_near(fcv_length(fcv_subtract(a->points[i], b->points[i])), 0, FCV_CFF_ROUNDING);
        }
    }
}

static void assert_freetype_reads(const fixture *f)
{
    FT_Library library;
    FT_Face face;
    assert_int_equal(FT_Init_FreeType(&library), 0);
    assert_int_equal(FT_New_Memory_Face(library, f->table.data, (FT_Long)f->table.size, 0, &face), 0);
    assert_freetype_agrees(face, f->cff, NULL);
    bool encoded = f->description.encoding && FT_Set_Charmap(face, face->charmaps[face->num_charmaps - 1]) == 0;
    for (unsigned code = 0; code < 256 && f->description.encoding; code++) {
        assert_true(encoded);
        assert_int_equal(FT_Get_Char_Index(face, code), f->description.encoding[code]);
        assert_int_equal(fcv_cff_encoded_glyph(f->cff, (uint8_t)code), f->description.encoding[code]);
    }
    FT_Done_FreeType(library);
}

/* Half of all steps keep x or y, so that every operator finds use. */
static void add_wander(fcv_outline *outline, uint64_t seed, int segments, fcv_point at, double unit)
{
    double lines = random_between(&seed, -0.2, 1.2);
    fcv_outline_move_to(outline, at);
    for (int i = 0; i < segments; i++) {
        int verb = random_between(&seed, 0, 1) < lines ? FCV_LINE : FCV_CUBIC;
        fcv_point points[3];
        for (int k = 0; k < verb; k++) {
            double way = random_between(&seed, 0, 4);
            at.x += way < 1 ? 0 : (at.x > 0 ? -unit : unit) * floor(random_between(&seed, 1, 200));
            at.y += way > 3 ? 0 : (at.y > 0 ? -unit : unit) * floor(random_between(&seed, 1, 200));
            points[k] = at;
        }
        fcv_outline_add(outline, verb, points);
    }
    fcv_outline_close(outline);
}

/* Contours recur, whole and in part, as in a real font. */
static void add_related_glyphs(fixture *f, double unit)
{
    for (uint64_t i = 0; i < MOST_GLYPHS; i++) {
        fcv_outline *outline = new_glyph(f, 1);
        add_wander(outline, i % 40, 3 + (int)(i % 70), (fcv_point){0, 0}, unit);
        add_wander(outline, 100 + i % 7, 9, (fcv_point){0, 0}, unit);
    }
}

static void integer_glyphs_come_back_exactly(void **state)
{
    fixture *f = *state;
    add_related_glyphs(f, 1);
    write_font(f, 1, 1);
    assert_glyphs_come_back(f);
    assert_freetype_reads(f);
}

static void fractions_do_not_drift(void **state)
{
    fixture *f = *state;
    add_related_glyphs(f, 1 / 3.0);
    write_font(f, 1, 1);
    assert_glyphs_come_back(f);
}

static void subroutines_shrink_the_table_alike_for_any_workers(void **state)
{
    fixture *f = *state;
    add_related_glyphs(f, 1);
    for (uint64_t i = 0; i < MOST_GLYPHS; i++)
        add_wander(f->glyphs[i].outlines, i % 50, 100 + (int)(i / 50), (fcv_point){0, 0}, 1);
    write_font(f, 1, 1);
    fcv_buffer first = f->table;
    f->table = (fcv_buffer){0};
    write_font(f, 1, 3);
    assert_int_equal(f->table.size, first.size);
    assert_memory_equal(f->table.data, first.data, first.size);
    f->description.without_subroutines = true;
    write_font(f, 1, 1);
    assert_true(first.size < f->table.size / 3);
    fcv_buffer_release(&first);
}

static void layers_come_back_with_few_regions_or_many(void **state)
{
    fixture *f = *state;
    static const size_t region_counts[] = {1, 2, 0, 2, 11, 90, 505};
    fcv_regions regions = {(fcv_axis_span[600]){{0, 1, 1}}, 1, 600, 600};
    for (uint64_t glyph = 0, seed = 1; glyph < FCV_COUNT(region_counts); glyph++) {
        fcv_outline *outlines = new_glyph(f, 1 + region_counts[glyph]);
        add_wander(outlines, glyph, 30, (fcv_point){5, 5}, 1);
        for (size_t layer = 1; layer <= region_counts[glyph]; layer++) {
            f->glyphs[glyph].regions[layer] = (uint32_t)(layer + glyph % 2);
            fcv_outline_append(&outlines[layer], outlines);
            for (size_t i = 0; i < outlines->point_count; i++)
                outlines[layer].points[i] = (fcv_point){i % 5 ? random_between(&seed, -9, 9) : 1, i % 7 == 1};
            outlines[layer].points[outlines->point_count - 1] = outlines[layer].points[0];
        }
    }
    f->description.regions = &regions;
    write_font(f, 2, 2);
    assert_glyphs_come_back(f);
}

static void long_segments_are_halved_and_far_points_refused(void **state)
{
    fixture *f = *state;
    fcv_outline *outline = new_glyph(f, 1);
    add_rectangle(outline, -32768, -32768, 32767, 32767);
    fcv_outline_move_to(outline, (fcv_point){30000, 0});
    fcv_outline_cubic_to(outline, (fcv_point){-30000, 8000}, (fcv_point){-30000, -8000}, (fcv_point){30000, 0});
    write_font(f, 1, 1);
    assert_int_equal(fcv_cff_load_layers(f->cff, &f->cursor, 0, &f->read, NULL), FCV_OK);
    assert_near(fcv_outline_area(f->read.outlines), fcv_outline_area(outline), 0.001);
    assert_int_equal(fcv_outline_contour_count(f->read.outlines), 2);

    outline->points[1].x = 32768;
    fcv_cff_writer *writer = fcv_cff_writer_new(1, 1, 1, NULL);
    assert_int_equal(fcv_cff_writer_add(writer, 0, 0, f->glyphs, NULL, NULL), FCV_ERROR_LIMIT);
    fcv_cff_writer_free(writer);
}

static void hints_are_sorted_and_keep_their_masks(void **state)
{
    fixture *f = *state;
    enum { STEMS = 60 };
    fcv_outline *outline = new_glyph(f, 1);
    static const fcv_point flexes[][3] = {{{1, 0}, {2, 3}, {3, 3}},    {{4, 3}, {5, 0}, {6, 0}},
                                          {{7, 1}, {8, 3}, {9, 3}},    {{10, 3}, {11, 1}, {12, 0}},
                                          {{13, 1}, {14, 2}, {15, 4}}, {{16, 5}, {17, 6}, {18, 9}}};
    fcv_outline_move_to(outline, (fcv_point){0, 0});
    for (size_t i = 0; i < FCV_COUNT(flexes); i++)
        fcv_outline_add(outline, FCV_CUBIC, flexes[i]);
    fcv_outline_close(outline);
    fcv_hint_mark mask = {.kind = FCV_HINT_MASK, .verb = 3};
    for (int i = 0; i < STEMS; i++) {
        size_t stem = fcv_hints_add_stem(&f->hints, (fcv_stem){900 - 10 * i, 1.5 + i % 3, i % 2});
        if (i % 3 == 0)
            fcv_hint_choose(&mask, stem);
    }
    const fcv_hint_mark marks[] = {{FCV_HINT_COUNTER, 0, {0xC0}, 0},
                                   {FCV_HINT_FLEX, 1, {0}, 50},
                                   mask,
                                   {FCV_HINT_FLEX, 3, {0}, 50},
                                   {FCV_HINT_FLEX, 5, {0}, 30}};
    for (size_t i = 0; i < FCV_COUNT(marks); i++)
        fcv_hints_add_mark(&f->hints, &marks[i]);
    write_font(f, 1, 1);
    assert_glyphs_come_back(f);
    assert_freetype_reads(f);

    const fcv_hints *read = &f->read_hints;
    assert_int_equal(fcv_cff_load(f->cff, &f->cursor, 0, NULL, f->read.outlines, &f->read_hints, NULL), FCV_OK);
    assert_true(read->stem_count == STEMS && read->mark_count == FCV_COUNT(marks));
    for (size_t i = 0; i < FCV_COUNT(marks); i++)
        assert_true(read->marks[i].kind == marks[i].kind && read->marks[i].verb == marks[i].verb &&
                    read->marks[i].flex_depth == marks[i].flex_depth);
    for (int i = 0; i < STEMS; i++) {
        assert_int_equal(read->stems[i].vertical, i >= STEMS / 2);
        assert_near(read->stems[i].edge, i < STEMS / 2 ? 320 + 20 * i : 20 * i - 290, 0);
        assert_int_equal(fcv_hint_is_chosen(&read->marks[2], (size_t)i), read->stems[i].width == 1.5);
    }

    for (int i = 0; i < STEMS; i++)
        fcv_hints_add_stem(&f->hints, (fcv_stem){i, 1, false});
    write_font(f, 1, 1);
    assert_glyphs_come_back(f);
    assert_true(f->notes.count == 1 && strstr(f->notes.lines[0], "stem hints of 1 glyph"));
}

static void names_become_legal_and_distinct(void **state)
{
    fixture *f = *state;
    static const char *const given[] = {"null", "a b", "a_b", "a", "a", "a.4", ".notdef", NULL, "a-cy"};
    static const char *const written[] = {".notdef", "a_b.1",     "a_b",        "a",   "a.4_1",
                                          "a.4",     ".notdef.6", "glyph00007", "a-cy"};
    static const double advances[] = {500, 0, 65535, 250.5, 500, 500, 40000, 1, 2};
    while (f->count < FCV_COUNT(given))
        new_glyph(f, 1);
    f->description = (fcv_cff_description){.names = given, .advances = advances};
    write_font(f, 1, 1);
    for (unsigned glyph = 0; glyph < f->count; glyph++) {
        assert_string_equal(fcv_cff_glyph_name(f->cff, glyph), written[glyph]);
        assert_int_equal(fcv_cff_load_layers(f->cff, &f->cursor, glyph, &f->read, NULL), FCV_OK);
        assert_near(f->cursor.width, advances[glyph], 0);
    }
    assert_true(f->notes.count == 1 && strstr(f->notes.lines[0], "renamed 4 glyphs"));
}

static void font_values_and_encodings_come_back(void **state)
{
    fixture *f = *state;
    static const uint16_t encodings[][256] = {
        {['A'] = 2, ['B'] = 1}, {[1] = 1, [255] = 2, [7] = 3}, {[9] = 1, [8] = 3, [7] = 1}};
    const fcv_cff_subfont subfont = {
        .values = {[FCV_BLUE_VALUES] = {5, {-12.5, 0, 500, 512, 700}}, [FCV_BLUE_SCALE] = {1, {0.0375}}}};
    while (f->count < 4)
        new_glyph(f, 1);
    f->description = (fcv_cff_description){
        .info = {.font_name = "Test", .weight = "Bold", .notice = "\xC2\xA9 \xE2\x84\xA2", .italic_angle = -9.75},
        .units_per_em = 2048,
        .subfonts = &subfont,
        .subfont_count = 1,
        .names = (const char *[]){".notdef", "B", "A", "other"}};
    for (size_t i = 0; i < FCV_COUNT(encodings); i++) {
        f->description.encoding = encodings[i];
        write_font(f, 1, 1);
        assert_freetype_reads(f);
    }
    const fcv_cff_info *info = fcv_cff_font_info(f->cff);
    assert_string_equal(info->font_name, "Test");
    assert_string_equal(info->weight, "Bold");
    assert_string_equal(info->notice, "\xA9 ?");
    assert_near(info->italic_angle, -9.75, 0);
    assert_int_equal(fcv_cff_units_per_em(f->cff), 2048);
    fcv_cff_subfont read;
    assert_int_equal(fcv_cff_read_subfont(f->cff, 0, NULL, &read, NULL), FCV_OK);
    assert_int_equal(read.values[FCV_BLUE_VALUES].count, 4);
    assert_memory_equal(read.values[FCV_BLUE_VALUES].numbers, subfont.values[FCV_BLUE_VALUES].numbers,
                        4 * sizeof(double));
    assert_near(read.values[FCV_BLUE_SCALE].numbers[0], 0.0375, 0);
}

static void subfonts_keep_their_glyphs_and_matrices(void **state)
{
    fixture *f = *state;
    const fcv_cff_subfont subfonts[] = {{.name = "Plain", .matrix = {0.001, 0, 0, 0.001, 0, 0}},
                                        {.name = "Slanted", .matrix = {0.002, 0, 0.001, 0.002, 0, 0}}};
    while (f->count < 3)
        add_rectangle(new_glyph(f, 1), 0, 0, 100, 100);
    f->description = (fcv_cff_description){.subfonts = subfonts,
                                           .subfont_count = 2,
                                           .glyph_subfonts = (uint8_t[]){0, 1, 0},
                                           .cids = (uint16_t[]){0, 900, 7}};
    write_font(f, 1, 1);
    assert_int_equal(fcv_cff_glyph_cid(f->cff, 1), 900);
    for (unsigned glyph = 0; glyph < 3; glyph++) {
        assert_int_equal(fcv_cff_load_layers(f->cff, &f->cursor, glyph, &f->read, NULL), FCV_OK);
        assert_near(fcv_outline_bounds(f->read.outlines).x_max, glyph == 1 ? 300 : 100, 1e-9);
    }
}

#define WRITER_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WRITER_TEST(integer_glyphs_come_back_exactly),
        WRITER_TEST(fractions_do_not_drift),
        WRITER_TEST(subroutines_shrink_the_table_alike_for_any_workers),
        WRITER_TEST(layers_come_back_with_few_regions_or_many),
        WRITER_TEST(long_segments_are_halved_and_far_points_refused),
        WRITER_TEST(hints_are_sorted_and_keep_their_masks),
        WRITER_TEST(names_become_legal_and_distinct),
        WRITER_TEST(font_values_and_encodings_come_back),
        WRITER_TEST(subfonts_keep_their_glyphs_and_matrices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
