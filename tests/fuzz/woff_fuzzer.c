/* Unpacks a web font. Mutations seldom get through Brotli, so the input is also taken as a transformed glyf table:
 * what is rebuilt from it must come through a second transform unchanged. */
#include <string.h>

#include "container/woff.h"
#include "container/woff2_glyf.h"
#include "fuzz/fuzz.h"

static void unpack(fcv_bytes file)
{
    fcv_buffer sfnt = {0};
    fcv_woff_extras extras = {0};
    fcv_notes notes = {0};
    if (fcv_is_woff(file) && fcv_woff_unpack(file, &sfnt, NULL) == FCV_OK)
        (void)fcv_woff_read_extras(file, &extras, &notes, NULL);
    fcv_notes_release(&notes);
    fcv_woff_extras_release(&extras);
    fcv_buffer_release(&sfnt);
}

static void check_round_trip(const fcv_glyf *glyf)
{
    fcv_buffer transformed = {0};
    fcv_rebuilt_glyf again = {0};
    if (fcv_woff2_transform_glyf(glyf, &transformed, NULL) != FCV_OK ||
        fcv_woff2_rebuild_glyf(fcv_buffer_bytes(&transformed), &again, NULL) != FCV_OK ||
        again.glyf.size != glyf->glyf.size || memcmp(again.glyf.data, glyf->glyf.data, again.glyf.size) != 0)
        abort();
    fcv_buffer_release(&again.glyf);
    fcv_buffer_release(&again.loca);
    fcv_buffer_release(&transformed);
}

static void rebuild(fcv_bytes transformed)
{
    enum { GLYPH_COUNT = 4 };
    fcv_rebuilt_glyf rebuilt = {0};
    fcv_buffer hmtx = {0};
    if (fcv_woff2_rebuild_glyf(transformed, &rebuilt, NULL) == FCV_OK) {
        fcv_glyf glyf = {fcv_buffer_bytes(&rebuilt.glyf), fcv_buffer_bytes(&rebuilt.loca), rebuilt.long_offsets,
                         fcv_u16_at(transformed, GLYPH_COUNT)};
        check_round_trip(&glyf);
        (void)fcv_woff2_rebuild_hmtx(transformed, &glyf, glyf.glyph_count / 2, &hmtx, NULL);
    }
    fcv_buffer_release(&hmtx);
    fcv_buffer_release(&rebuilt.glyf);
    fcv_buffer_release(&rebuilt.loca);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    unpack((fcv_bytes){data, size});
    rebuild((fcv_bytes){data, size});
    return 0;
}
