/* Charstrings written out as text, and what the reader makes of them. */
#include <stdio.h>
#include <string.h>

#include <fontcurve/limits.h>

#include "base/memory.h"
#include "base/number.h"
#include "postscript/cff.h"
#include "postscript/cff_format.h"
#include "postscript/cff_table.h"
#include "unit.h"

/* In the order of their codes, from the specification. */
static const char plain_operators[] =
    "- hstem - vstem vmoveto rlineto hlineto vlineto rrcurveto - callsubr return - - "
    "endchar vsindex blend reserved hstemhm hintmask cntrmask rmoveto hmoveto vstemhm "
    "rcurveline rlinecurve vvcurveto hhcurveto short callgsubr vhcurveto hvcurveto ";
static const char escaped_operators[] = "dotsection - - and or not - - - abs add sub div - neg eq - - drop - put get "
                                        "ifelse random mul - sqrt dup exch index roll - - - hflex flex hflex1 flex1 ";

static int place_of_word(const char *words, const char *word, size_t length)
{
    for (int place = 0; *words; words = strchr(words, ' ') + 1, place++)
        if (strncmp(words, word, length) == 0 && words[length] == ' ')
            return place;
    return -1;
}

/* Takes numbers, operators, and raw bytes such as #80. A ';' ends an item. */
static void assemble(const char *text, fcv_cff_items *items)
{
    for (const char *end; *text; text = end + strspn(end, " ")) {
        size_t length = strcspn(text, " ");
        end = text + length;
        int plain = place_of_word(plain_operators, text, length);
        double number;
        if (*text == ';')
            fcv_cff_items_end(items);
        else if (*text == '#')
            fcv_write_u8(&items->data, strtoul(text + 1, NULL, 16));
        else if (fcv_parse_number(&text, end, &number))
            fcv_write_fixed_operand(&items->data, fcv_round(number * 65536));
        else if (plain >= 0)
            fcv_write_u8(&items->data, (uint64_t)plain);
        else
            fcv_write_i16(&items->data, 0x0C00 + place_of_word(escaped_operators, text, length));
    }
    fcv_cff_items_end(items);
}

typedef struct test_font {
    fcv_buffer table;
    fcv_cff *cff;
    fcv_cff_cursor cursor;
    fcv_layers layers;
    fcv_hints hints;
    fcv_error error;
} test_font;

/* The glyphs are .notdef, A and acute. CFF2 has one axis, with vsindex 0 for its upper half, and 1 for both. */
static void make_font(test_font *font, int version, const char *glyphs, const char *subroutines)
{
    fcv_cff_content content = {.version = version, .setup = {.default_width = 500, .nominal_width = 600}};
    assemble(glyphs, &content.charstrings.glyphs);
    assemble(subroutines, &content.charstrings.local);
    fcv_regions regions = {(fcv_axis_span[]){{0, 1, 1}, {-1, -1, 0}}, 1, 2, 2};
    fcv_region_list lists[] = {{(uint32_t[]){0}, 1}, {(uint32_t[]){1, 0}, 2}};
    if (version == 2)
        assert_int_equal(fcv_variation_store_write_columns(&regions, lists, 2, &content.store, NULL), FCV_OK);
    fcv_cff_description description = {.names = (const char *[]){".notdef", "A", "acute"}};
    *font = (test_font){0};
    assert_int_equal(fcv_write_cff_table(&content, &description, &font->table, &(fcv_notes){0}, NULL), FCV_OK);
    font->cff = fcv_cff_open(fcv_buffer_bytes(&font->table), 0, NULL);
    assert_non_null(font->cff);
    fcv_cff_items_release(&content.charstrings.glyphs);
    fcv_cff_items_release(&content.charstrings.local);
    fcv_buffer_release(&content.store);
}

static void release_font(test_font *font)
{
    fcv_cff_free(font->cff);
    fcv_cff_cursor_release(&font->cursor);
    fcv_layers_release(&font->layers);
    fcv_hints_release(&font->hints);
    fcv_buffer_release(&font->table);
}

static fcv_status load(test_font *font)
{
    return fcv_cff_load_layers(font->cff, &font->cursor, 0, &font->layers, &font->error);
}

static void assert_path(const fcv_outline *outline, const char *expected)
{
    fcv_buffer path = {0};
    const fcv_point *point = outline->points;
    for (size_t verb = 0; verb < outline->verb_count; verb++) {
        fcv_write_format(&path, " %c", "MLQC"[outline->verbs[verb]]);
        for (int i = 0; i < FCV_MAX(outline->verbs[verb], 1); i++, point++)
            fcv_write_format(&path, " %s,%s", fcv_number(point->x, 4).text, fcv_number(point->y, 4).text);
    }
    assert_string_equal(fcv_buffer_string(&path) + (path.size > 0), expected);
    fcv_buffer_release(&path);
}

static void each_operator_draws_what_the_specification_says(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"endchar", ""},
        {"1 hmoveto 2 vmoveto 0.25 -2000 rlineto 5 5 rmoveto endchar", "M 1,2 L 1.25,-1998 L 1,2"},
        {"1 2 3 hlineto 4 5 vlineto", "M 0,0 L 1,0 L 1,2 L 4,2 L 4,6 L 9,6 L 0,0"},
        {"1 2 3 4 -4 -6 rrcurveto", "M 0,0 C 1,2 4,6 0,0"},
        {"1 2 3 4 5 6 7 8 rcurveline", "M 0,0 C 1,2 4,6 9,12 L 16,20 L 0,0"},
        {"1 2 3 4 5 6 7 8 rlinecurve", "M 0,0 L 1,2 C 4,6 9,12 16,20 L 0,0"},
        {"9 1 2 3 4 5 6 7 8 hhcurveto", "M 0,0 C 1,9 3,12 7,12 C 12,12 18,19 26,19 L 0,0"},
        {"9 1 2 3 4 vvcurveto", "M 0,0 C 9,1 11,4 11,8 L 0,0"},
        {"1 2 3 4 5 6 7 8 9 hvcurveto", "M 0,0 C 1,0 3,3 3,7 C 3,12 9,19 17,28 L 0,0"},
        {"1 2 3 4 vhcurveto", "M 0,0 C 0,1 2,4 6,4 L 0,0"},
        {"1 2 3 4 5 6 7 hflex", "M 0,0 C 1,0 3,3 7,3 C 12,3 18,0 25,0 L 0,0"},
        {"1 2 3 4 5 6 7 8 9 hflex1", "M 0,0 C 1,2 4,6 9,6 C 15,6 22,14 31,0 L 0,0"},
        {"1 1 1 1 1 1 2 2 2 2 2 2 50 flex", "M 0,0 C 1,1 2,2 3,3 C 5,5 7,7 9,9 L 0,0"},
        {"2 1 2 1 2 1 2 1 2 1 7 flex1", "M 0,0 C 2,1 4,2 6,3 C 8,4 10,5 17,0 L 0,0"},
        {"1 2 1 2 1 2 1 2 1 2 7 flex1", "M 0,0 C 1,2 2,4 3,6 C 4,8 5,10 0,17 L 0,0"},
        {"1 2 hstemhm 3 4 hintmask #0e dotsection 5 hlineto endchar 6 vlineto", "M 0,0 L 5,0 L 0,0"},
        {"1 -107 callsubr 4 hlineto", "M 0,0 L 1,0 L 1,2 L 5,2 L 0,0"},
        {"7 2 div 2 3 mul 1 sub rlineto 9 sqrt neg -4 abs 1 add rlineto", "M 0,0 L 3.5,5 L 0.5,10 L 0,0"},
        {"1 0 and 1 0 or rlineto 0 not 3 3 eq rlineto 7 8 2 1 ifelse 9 drop hlineto", "M 0,0 L 0,1 L 1,2 L 9,2 L 0,0"},
        {"1 2 exch rlineto 5 31 put 31 get dup rlineto 1 2 1 index hlineto",
         "M 0,0 L 2,1 L 7,6 L 8,6 L 8,8 L 9,8 L 0,0"},
        {"1 2 4 3 1 roll hlineto 1 2 4 3 -1 roll hlineto", "M 0,0 L 4,0 L 4,1 L 6,1 L 8,1 L 8,5 L 9,5 L 0,0"},
        {"5 6 random 0 ifelse 5 6 random 1 ifelse rlineto", "M 0,0 L 6,5 L 0,0"},
        {"10 20 65 194 endchar ; 9 1 hmoveto 1 vlineto endchar ; 2 vmoveto 2 hlineto endchar",
         "M 1,0 L 1,1 L 1,0 M 10,22 L 12,22 L 10,22"},
    };
    for (size_t i = 0; i < FCV_COUNT(cases); i++) {
        test_font font;
        make_font(&font, 1, cases[i][0], "2 return 3");
        assert_int_equal(load(&font), FCV_OK);
        assert_path(font.layers.outlines, cases[i][1]);
        release_font(&font);
    }
}

static void the_width_is_the_first_spare_operand(void **state)
{
    (void)state;
    static const char *const with_width[] = {"7 endchar",   "7 1 hmoveto",        "7 1 1 rmoveto",
                                             "7 1 2 hstem", "7 1 2 hintmask #80", "7 0 0 65 65 endchar ; 9 endchar"};
    for (size_t i = 0; i < 2 * FCV_COUNT(with_width); i++) {
        test_font font;
        make_font(&font, 1, with_width[i / 2] + 2 * (i % 2), "");
        assert_int_equal(load(&font), FCV_OK);
        assert_near(font.cursor.width, i % 2 ? 500 : 607, 0);
        release_font(&font);
    }
}

static void blends_give_layers_or_an_instance(void **state)
{
    (void)state;
    test_font font;
    make_font(&font, 2, "5 hmoveto 1 vsindex 10 vlineto 20 0 -4 8 2 0 2 blend rlineto -20 -10 rlineto", "");
    assert_int_equal(load(&font), FCV_OK);
    assert_int_equal(font.layers.count, 3);
    assert_int_equal(font.layers.regions[1], 1);
    assert_path(&font.layers.outlines[0], "M 5,0 L 5,10 L 25,10 L 5,0 L 5,0");
    assert_path(&font.layers.outlines[1], "M 0,0 L 0,0 L -4,2 L -4,2 L 0,0");
    assert_path(&font.layers.outlines[2], "M 0,0 L 0,0 L 8,0 L 8,0 L 0,0");
    const double location[FCV_MAX_AXES] = {-0.5};
    assert_int_equal(fcv_cff_load(font.cff, &font.cursor, 0, location, font.layers.outlines, NULL, NULL), FCV_OK);
    assert_path(font.layers.outlines, "M 5,0 L 5,10 L 23,11 L 3,1 L 5,0");
    release_font(&font);
}

static void hints_are_read_at_the_location(void **state)
{
    (void)state;
    test_font font;
    make_font(&font, 2, "10 20 8 1 blend 5 5 hstemhm 1 2 hintmask #a0 9 hmoveto 1 hlineto hintmask #40 1 vlineto", "");
    fcv_outline outline = {0};
    const double location[FCV_MAX_AXES] = {0.5};
    assert_int_equal(fcv_cff_load(font.cff, &font.cursor, 0, location, &outline, &font.hints, NULL), FCV_OK);
    const fcv_stem *stems = font.hints.stems;
    assert_int_equal(font.hints.stem_count, 3);
    assert_true(stems[0].width == 24 && stems[1].edge == 39 && !stems[1].vertical && stems[2].vertical);
    assert_int_equal(font.hints.mark_count, 2);
    assert_true(font.hints.marks[1].verb == 2 && font.hints.marks[1].chosen[0] == 0x40);
    fcv_outline_release(&outline);
    release_font(&font);
}

static void assert_refused(int version, const char *glyphs, const char *subroutines, fcv_status status,
                           const char *words)
{
    test_font font;
    make_font(&font, version, glyphs, subroutines);
    assert_int_equal(load(&font), status);
    assert_non_null(strstr(font.error.message, words));
    assert_true(font.cursor.work < FCV_MAX_CHARSTRING_WORK + 2 * FCV_CFF2_STACK);
    release_font(&font);
}

static void damage_is_named(void **state)
{
    (void)state;
    assert_refused(1, "1 rmoveto", "", FCV_ERROR_FORMAT, "too few operands");
    assert_refused(1, "1 2 3 rrcurveto", "", FCV_ERROR_FORMAT, "too few operands");
    assert_refused(1, "short #01", "", FCV_ERROR_FORMAT, "cut off");
    assert_refused(1, "1 2 hintmask", "", FCV_ERROR_FORMAT, "cut off");
    assert_refused(1, "reserved", "", FCV_ERROR_FORMAT, "unknown operator 17");
    assert_refused(1, "-106 callsubr", "", FCV_ERROR_FORMAT, "subroutine that the font lacks");
    assert_refused(1, "1 0 div", "", FCV_ERROR_FORMAT, "out of range");
    assert_refused(1, "1 32 put", "", FCV_ERROR_FORMAT, "out of range");
    assert_refused(1, "1 5 index", "", FCV_ERROR_FORMAT, "out of range");
    assert_refused(1, "0 0 65 66 endchar ; endchar", "", FCV_ERROR_FORMAT, "part \"B\"");
    assert_refused(1, "0 0 65 65 endchar ; 0 0 65 65 endchar", "", FCV_ERROR_FORMAT, "from another");
    assert_refused(2, "1 1 add", "", FCV_ERROR_FORMAT, "that CFF2 lacks");
    assert_refused(2, "1 1 blend", "", FCV_ERROR_FORMAT, "too few operands");
    assert_refused(2, "2 vsindex 1 1 1 blend", "", FCV_ERROR_FORMAT, "variation data");
    assert_refused(2, "1 1 1 blend 1 1 blend", "", FCV_ERROR_UNSUPPORTED, "result of a blend");
}

/* Ten subroutines that each call the next ten times, so that the last would run ten thousand million times. */
static void assert_bomb_refused(const char *payload, fcv_status status, const char *words)
{
    fcv_buffer text = {0};
    for (int level = 0; level < 10; level++) {
        for (int call = 0; call < 10; call++)
            fcv_write_format(&text, "%d callsubr ", level - 106);
        fcv_write_text(&text, "; ");
    }
    fcv_write_text(&text, payload);
    assert_refused(1, "-107 callsubr endchar", fcv_buffer_string(&text), status, words);
    fcv_buffer_release(&text);
}

static void bombs_stop_at_a_named_limit(void **state)
{
    (void)state;
    assert_bomb_refused("return", FCV_ERROR_LIMIT, "FCV_MAX_CHARSTRING_WORK");
    assert_bomb_refused("1 1 -1 -1 hlineto", FCV_ERROR_LIMIT, "FCV_MAX_GLYPH_POINTS");
    assert_bomb_refused("1", FCV_ERROR_FORMAT, "overflows the operand stack");
    assert_refused(1, "-107 callsubr", "-107 callsubr", FCV_ERROR_LIMIT, "FCV_MAX_SUBROUTINE_DEPTH");
    assert_refused(1, "-107 callsubr -107 callsubr -107 callsubr -107 callsubr 1 hlineto",
                   "-106 callsubr -106 callsubr -106 callsubr ; 30000 hmoveto 30000 hmoveto 30000 hmoveto",
                   FCV_ERROR_LIMIT, "FCV_MAX_COORDINATE");
}

static void a_table_cut_anywhere_is_refused(void **state)
{
    (void)state;
    for (int version = 1; version <= 2; version++) {
        test_font font;
        make_font(&font, version, "1 hmoveto ; 2 hmoveto", "3");
        for (size_t size = 0; size < font.table.size; size++) {
            assert_null(fcv_cff_open((fcv_bytes){font.table.data, size}, 0, &font.error));
            assert_int_equal(font.error.status, FCV_ERROR_FORMAT);
        }
        release_font(&font);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_operator_draws_what_the_specification_says),
        cmocka_unit_test(the_width_is_the_first_spare_operand),
        cmocka_unit_test(blends_give_layers_or_an_instance),
        cmocka_unit_test(hints_are_read_at_the_location),
        cmocka_unit_test(damage_is_named),
        cmocka_unit_test(bombs_stop_at_a_named_limit),
        cmocka_unit_test(a_table_cut_anywhere_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
