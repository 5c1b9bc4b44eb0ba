/* Translates a Type 1 font, which must give a CFF table that opens. Mutations seldom get through two ciphers, so the
 * input is also run as a plain charstring, whose parts are its subroutines. */
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_FONT_FORMATS_H

#include <string.h>

#include "fuzz/fuzz.h"
#include "postscript/cff.h"
#include "postscript/cff_writer.h"
#include "postscript/type1.h"
#include "postscript/type1_charstring.h"

static void check_table(const fcv_buffer *table)
{
    fcv_cff *cff = fcv_cff_open(fcv_buffer_bytes(table), 0, NULL);
    if (!cff)
        abort();
    fcv_cff_free(cff);
}

static void translate(fcv_bytes file)
{
    FT_Library library;
    FT_Face face;
    if (FT_Init_FreeType(&library))
        return;
    if (!FT_New_Memory_Face(library, file.data, (FT_Long)file.size, 0, &face) &&
        strstr(FT_Get_Font_Format(face), "Type 1")) {
        fcv_buffer table = {0};
        fcv_notes notes = {0};
        if (fcv_type1_to_cff(face, file, &table, &notes, NULL) == FCV_OK)
            check_table(&table);
        fcv_notes_release(&notes);
        fcv_buffer_release(&table);
    }
    FT_Done_FreeType(library);
}

static void run_as_charstring(fcv_bytes code)
{
    static const uint8_t offsets[] = {32, 48, 64, 80, 96, 112, 128};
    fcv_bytes charstrings[] = {code, fcv_bytes_from(code, 128)};
    fcv_type1_font font = {.data = code, .charstrings = charstrings, .weights = {0.75, 0.25}, .master_count = 2};
    font.privates[0] = (fcv_type1_private){.offsets = {offsets, sizeof offsets}, .offset_size = 1, .random_bytes = -1};
    font.standard_encoding['A'] = 1;
    fcv_layers layers = {0};
    fcv_hints hints = {0};
    fcv_cff_writer *writer = fcv_cff_writer_new(1, 1, 1, NULL);
    if (writer && fcv_layers_reset(&layers, 1, NULL) == FCV_OK) {
        fcv_type1_pen pen = fcv_type1_pen_start(layers.outlines, &hints);
        double advance;
        size_t work = 0;
        if (fcv_type1_draw(&font, 0, &pen, &advance, &work))
            (void)fcv_cff_writer_add(writer, 0, 0, &layers, &hints, NULL);
    }
    fcv_cff_writer_free(writer);
    fcv_hints_release(&hints);
    fcv_layers_release(&layers);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    translate((fcv_bytes){data, size});
    run_as_charstring((fcv_bytes){data, size});
    return 0;
}
