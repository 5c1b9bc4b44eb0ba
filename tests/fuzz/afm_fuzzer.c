/* Reads an AFM, whose pairs must come in strict order and name glyphs of the font, and writes them as GPOS. */
#include "base/memory.h"
#include "fuzz/fuzz.h"
#include "postscript/afm.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {".notdef", "A", "V", "Aacute", "F", "H", "x", "A"};
    fcv_afm_font font = {"EdgeCase", names, FCV_COUNT(names), 2048};
    fcv_notes notes = {0};
    fcv_buffer gpos = {0};
    fcv_kerning_pair *pairs;
    size_t count;
    if (fcv_afm_read_kerning((fcv_bytes){data, size}, &font, &pairs, &count, &notes, NULL) == FCV_OK && count) {
        for (size_t i = 0, least = 0; i < count; i++) {
            size_t key = pairs[i].left * FCV_COUNT(names) + pairs[i].right;
            if (pairs[i].left >= FCV_COUNT(names) || pairs[i].right >= FCV_COUNT(names) || key < least)
                abort();
            least = key + 1;
        }
        fcv_write_kerning(&gpos, pairs, count);
    }
    free(pairs);
    fcv_buffer_release(&gpos);
    fcv_notes_release(&notes);
    return 0;
}
