#include "sfnt/aat.h"

#include "base/memory.h"

/* In kerx and in Apple's kern, a count at byte 4 is followed by subtables that start with their length. */
static bool any_subtable(fcv_bytes table, bool (*test)(fcv_bytes subtable))
{
    fcv_bytes rest = fcv_bytes_from(table, 8);
    for (uint32_t left = fcv_u32_at(table, 4); left && fcv_u32_at(rest, 0); left--) {
        if (test(rest))
            return true;
        rest = fcv_bytes_from(rest, fcv_u32_at(rest, 0));
    }
    return false;
}

/* Format 4 attaches glyphs. The two top bits of the flags after its state table's header say by what. */
static bool attaches_by_points(fcv_bytes subtable)
{
    return (fcv_u32_at(subtable, 4) & 0xFF) == 4 && fcv_u32_at(subtable, 28) >> 30 == 0;
}

static bool has_variation_flag(fcv_bytes subtable)
{
    return fcv_u16_at(subtable, 4) & 0x2000;
}

static bool has_tuples(fcv_bytes subtable)
{
    return has_variation_flag(subtable) || fcv_u32_at(subtable, 8) != 0;
}

static void note_points(fcv_notes *notes, const char *tag)
{
    fcv_note(notes, "the %s table is kept, but names contour points, whose numbers have changed", tag);
}

void fcv_aat_note_points(const fcv_tables *tables, fcv_notes *notes)
{
    /* The format at byte 4 tells points from distances. ankr holds only coordinates. */
    static const struct {
        char tag[5];
        uint16_t first_format;
    } users[] = {{"acnt", 0}, {"bsln", 2}, {"fmtx", 0}, {"lcar", 1}, {"opbd", 1}};
    for (size_t i = 0; i < FCV_COUNT(users); i++) {
        fcv_bytes table = fcv_tables_get(tables, users[i].tag);
        if (table.size && fcv_u16_at(table, 4) >= users[i].first_format)
            note_points(notes, users[i].tag);
    }
    if (any_subtable(fcv_tables_get(tables, "kerx"), attaches_by_points))
        note_points(notes, "kerx");
}

const char *fcv_aat_varying_kerning(const fcv_tables *tables)
{
    fcv_bytes kern = fcv_tables_get(tables, "kern");
    if (fcv_u16_at(kern, 0) == 1 && any_subtable(kern, has_variation_flag))
        return "kern";
    return any_subtable(fcv_tables_get(tables, "kerx"), has_tuples) ? "kerx" : NULL;
}
