/* Reads a CFF or CFF2 table, writes its glyphs again, and checks that they come back. */
#include <fontcurve/limits.h>

#include "fuzz/fuzz.h"
#include "postscript/cff.h"
#include "postscript/cff_writer.h"

enum { MOST_GLYPHS = 200, MOST_WORK = 300000 };

typedef struct trial {
    fcv_cff *cff;
    unsigned count;
    fcv_cff_cursor cursor;
    fcv_layers layers;
    fcv_hints hints;
    bool added[MOST_GLYPHS];
    fcv_box bounds[MOST_GLYPHS];
    double advances[MOST_GLYPHS];
    const char *names[MOST_GLYPHS];
} trial;

/* The table of an OpenType font, so that whole fonts serve as seeds; any other input as it is. */
static fcv_bytes find_table(fcv_bytes file)
{
    for (size_t i = 0; fcv_u32_at(file, 0) == 0x4F54544F && i < fcv_u16_at(file, 4); i++)
        if (fcv_u32_at(file, 12 + 16 * i) >> 8 == 0x434646)
            return fcv_bytes_from(file, fcv_u32_at(file, 20 + 16 * i));
    return file;
}

static void add_glyphs(trial *t, fcv_cff_writer *writer, const double *location)
{
    size_t work = 0;
    for (unsigned glyph = 0; glyph < t->count && work < MOST_WORK; glyph++, work += t->cursor.work) {
        t->names[glyph] = fcv_cff_glyph_name(t->cff, glyph);
        fcv_status status = fcv_cff_load_layers(t->cff, &t->cursor, glyph, &t->layers, NULL);
        if (status == FCV_OK && location) {
            t->layers.count = 1;
            status = fcv_cff_load(t->cff, &t->cursor, glyph, location, t->layers.outlines, &t->hints, NULL);
        }
        if (status != FCV_OK)
            continue;
        t->advances[glyph] = t->cursor.width;
        t->bounds[glyph] = fcv_outline_bounds(t->layers.outlines);
        t->added[glyph] = fcv_cff_writer_add(writer, 0, glyph, &t->layers, location ? &t->hints : NULL, NULL) == FCV_OK;
    }
}

static void check_glyphs(trial *t, fcv_bytes table)
{
    fcv_cff *written = fcv_cff_open(table, 0, NULL);
    if (!written)
        abort();
    for (unsigned glyph = 0; glyph < t->count; glyph++) {
        fcv_status status = fcv_cff_load_layers(written, &t->cursor, glyph, &t->layers, NULL);
        if (status == FCV_ERROR_LIMIT || !t->added[glyph])
            continue;
        if (status != FCV_OK)
            abort();
        fcv_box a = t->bounds[glyph], b = fcv_outline_bounds(t->layers.outlines);
        if (fabs(a.x_min - b.x_min) + fabs(a.y_min - b.y_min) + fabs(a.x_max - b.x_max) + fabs(a.y_max - b.y_max) >
            1e-3)
            abort();
    }
    fcv_cff_free(written);
}

/* At a location it writes CFF with hints; otherwise CFF2. */
static void rewrite(fcv_cff *cff, const double *location)
{
    trial t = {.cff = cff, .count = fcv_cff_glyph_count(cff) < MOST_GLYPHS ? fcv_cff_glyph_count(cff) : MOST_GLYPHS};
    uint16_t encoding[256];
    for (unsigned code = 0; code < 256; code++)
        encoding[code] = (uint16_t)fcv_cff_encoded_glyph(cff, (uint8_t)code);
    fcv_cff_subfont subfont;
    if (fcv_cff_read_subfont(cff, fcv_cff_glyph_subfont(cff, 0), location, &subfont, NULL) != FCV_OK)
        abort();
    fcv_cff_description description = {*fcv_cff_font_info(cff), .subfonts = &subfont, .subfont_count = 1,
                                       .advances = t.advances,  .encoding = encoding, .regions = fcv_cff_regions(cff)};
    description.names = fcv_cff_is_cid_keyed(cff) ? NULL : t.names;
    description.info.matrix = subfont.matrix = (fcv_transform){0};
    fcv_cff_writer *writer = fcv_cff_writer_new(location ? 1 : 2, t.count, 1, NULL);
    fcv_buffer table = {0};
    fcv_notes notes = {0};
    if (!writer)
        abort();
    add_glyphs(&t, writer, location);
    if (fcv_cff_writer_finish(writer, &description, &table, &notes, NULL) == FCV_OK)
        check_glyphs(&t, fcv_buffer_bytes(&table));
    fcv_cff_writer_free(writer);
    fcv_buffer_release(&table);
    fcv_notes_release(&notes);
    fcv_cff_cursor_release(&t.cursor);
    fcv_layers_release(&t.layers);
    fcv_hints_release(&t.hints);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fcv_cff *cff = fcv_cff_open(find_table((fcv_bytes){data, size}), size % 2 ? 1000 : 0, NULL);
    if (!cff)
        return 0;
    rewrite(cff, (double[FCV_MAX_AXES]){0.5, -0.25});
    if (fcv_cff_version(cff) == 2)
        rewrite(cff, NULL);
    fcv_cff_free(cff);
    return 0;
}
