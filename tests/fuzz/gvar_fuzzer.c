/* Reads TrueType glyphs with their components and variations. */
#include "font/font.h"
#include "fuzz/fuzz.h"

enum { MOST_GLYPHS = 40 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fcv_font *font = fcv_font_open_memory(data, size, 0, NULL);
    if (!font || fcv_font_outline_kind(font) != FCV_OUTLINES_QUADRATIC) {
        fcv_font_free(font);
        return 0;
    }
    double normalized[FCV_MAX_AXES];
    for (size_t axis = 0; axis < FCV_MAX_AXES; axis++)
        normalized[axis] = axis % 2 ? -0.3 : 0.6;
    fcv_location location;
    fcv_font_locate_normalized(font, normalized, &location);
    fcv_font_locate(font, location.values, &location);
    (void)fcv_font_move(font, &location, NULL);

    fcv_loader *loader = fcv_loader_new(font, NULL);
    fcv_outline outline = {0};
    for (unsigned glyph = 0; loader && glyph < fcv_font_glyph_count(font) && glyph < MOST_GLYPHS; glyph++) {
        fcv_layers *layers;
        double advance;
        if (fcv_loader_load(loader, glyph, &outline, &advance, NULL) != FCV_OK ||
            fcv_loader_load_layers(loader, glyph, &layers, NULL) != FCV_OK)
            continue;
        for (size_t layer = 0; layer < layers->count; layer++)
            if (layers->outlines[layer].point_count != outline.point_count || !isfinite(advance))
                abort();
    }
    fcv_outline_release(&outline);
    fcv_loader_free(loader);
    fcv_font_free(font);
    return 0;
}
