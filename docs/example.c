/* Converts a font to TrueType, and draws its letter g in the terminal:
 *     cc example.c $(pkg-config --cflags --libs fontcurve) && ./a.out in.otf out.ttf */
#include <stdio.h>

#include <fontcurve/fontcurve.h>

static bool convert(fcv_font *font, const char *path, fcv_error *error)
{
    fcv_conversion *conversion = fcv_convert(NULL, &font, 1, FCV_FORMAT_TTF, error);
    fcv_output *output = conversion ? fcv_output_new_file(path, error) : NULL;
    bool done = output && fcv_conversion_write(conversion, output, error) == FCV_OK &&
                fcv_output_commit(output, error) == FCV_OK;
    if (done)
        printf("within %.2f units\n", fcv_face_report_deviation(fcv_conversion_report(conversion, 0)));
    fcv_output_free(output);
    fcv_conversion_free(conversion);
    return done;
}

static bool draw(fcv_font *font, fcv_rasterizer *rasterizer, fcv_error *error)
{
    unsigned glyph;
    if (fcv_font_find_character(font, 'g', &glyph, error) != FCV_OK)
        return false;
    fcv_outline *outline = fcv_font_load_outline(font, glyph, error);
    fcv_bitmap bitmap;
    double scale = 24.0 / fcv_font_units_per_em(font);
    bool done = outline && fcv_rasterize(rasterizer, outline, scale, &bitmap, error) == FCV_OK;
    for (int y = 0; done && y < bitmap.height; y++) {
        for (int x = 0; x < bitmap.width; x++)
            putchar(" .+#"[bitmap.pixels[y * bitmap.stride + x] / 64]);
        putchar('\n');
    }
    fcv_outline_free(outline);
    return done;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        (void)fputs("usage: example INPUT OUTPUT.ttf\n", stderr);
        return 2;
    }
    fcv_error error = {FCV_ERROR_MEMORY, "out of memory"};
    fcv_rasterizer *rasterizer = fcv_rasterizer_new();
    fcv_font *font = rasterizer ? fcv_font_open(argv[1], 0, &error) : NULL;
    bool done = font && convert(font, argv[2], &error) && draw(font, rasterizer, &error);
    if (!done)
        (void)fprintf(stderr, "%s\n", error.message);
    fcv_font_free(font);
    fcv_rasterizer_free(rasterizer);
    return done ? 0 : 2;
}
