/* raster_bench FONT SIZE...
 *
 * Times the way from a loaded outline to a cleared and filled bitmap, on one thread. For each size it prints the
 * microseconds that a glyph takes in fontcurve, FreeType and stb_truetype (0 where its header is not installed).
 * The peers are given their bitmap's box, and FreeType a scaled outline; fontcurve has to work out both. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H

#include <fontcurve/fontcurve.h>

#if __has_include(<stb/stb_truetype.h>) && !defined(__clang_analyzer__)
#define HAVE_STB
#define STB_TRUETYPE_IMPLEMENTATION
#include <stb/stb_truetype.h>
#endif

enum { GLYPHS = 500, ROUNDS = 9, RASTERIZERS = 3 };

typedef struct glyph {
    unsigned id;
    fcv_outline *outline;
    FT_Outline scaled;
    int width, height, left, top;
#ifdef HAVE_STB
    stbtt_vertex *vertices;
    int vertex_count;
#endif
} glyph;

typedef struct bench {
    fcv_rasterizer *rasterizer;
    FT_Library library;
    FT_Face face;
    glyph glyphs[GLYPHS];
    size_t count;
    double scale;
    unsigned char *pixels;
} bench;

static void need(bool condition, const char *what)
{
    if (condition)
        return;
    (void)fprintf(stderr, "raster_bench: cannot %s\n", what);
    exit(2);
}

static void draw_fontcurve(bench *b, glyph *g)
{
    fcv_bitmap bitmap;
    need(fcv_rasterize(b->rasterizer, g->outline, b->scale, &bitmap, NULL) == FCV_OK, "draw with fontcurve");
}

static void draw_freetype(bench *b, glyph *g)
{
    FT_Bitmap bitmap = {.rows = g->height,
                        .width = g->width,
                        .pitch = g->width,
                        .buffer = b->pixels,
                        .num_grays = 256,
                        .pixel_mode = FT_PIXEL_MODE_GRAY};
    memset(b->pixels, 0, (size_t)g->width * g->height);
    need(!FT_Outline_Get_Bitmap(b->library, &g->scaled, &bitmap), "draw with FreeType");
}

#ifdef HAVE_STB
static void draw_stb(bench *b, glyph *g)
{
    stbtt__bitmap bitmap = {g->width, g->height, g->width, b->pixels};
    float scale = (float)b->scale;
    stbtt_Rasterize(&bitmap, 0.35f, g->vertices, g->vertex_count, scale, scale, 0, 0, g->left, -g->top, 1, NULL);
}

static void load_for_stb(bench *b, const char *path)
{
    size_t size = b->face->stream->size;
    unsigned char *data = malloc(size);
    FILE *file = fopen(path, "rb");
    stbtt_fontinfo info = {0};
    need(data && file && fread(data, 1, size, file) == size && !fclose(file) &&
             stbtt_InitFont(&info, data, stbtt_GetFontOffsetForIndex(data, 0)),
         "open the font with stb_truetype");
    for (glyph *g = b->glyphs; g < b->glyphs + b->count; g++)
        g->vertex_count = stbtt_GetGlyphShape(&info, (int)g->id, &g->vertices);
    free(data);
}
#else
#define draw_stb NULL
#define load_for_stb(b, path)
#endif

/* Takes glyphs evenly from the whole font, and leaves out the empty ones. */
static void load(bench *b, const char *path)
{
    fcv_font *font = fcv_font_open(path, 0, NULL);
    need(font && !FT_Init_FreeType(&b->library) && !FT_New_Face(b->library, path, 0, &b->face), "open the font");
    unsigned total = fcv_font_glyph_count(font), wanted = total < GLYPHS ? total : GLYPHS;
    for (unsigned i = 0; i < wanted; i++) {
        glyph *g = &b->glyphs[b->count];
        g->id = i * total / wanted;
        g->outline = fcv_font_load_outline(font, g->id, NULL);
        need(g->outline, "load a glyph");
        if (fcv_outline_contour_count(g->outline))
            b->count++;
        else
            fcv_outline_free(g->outline);
    }
    fcv_font_free(font);
    load_for_stb(b, path);
}

static void set_size(bench *b, unsigned size)
{
    size_t most_pixels = 1;
    b->scale = (double)size / b->face->units_per_EM;
    need(!FT_Set_Pixel_Sizes(b->face, 0, size), "set the size");
    for (glyph *g = b->glyphs; g < b->glyphs + b->count; g++) {
        const FT_GlyphSlotRec *slot = b->face->glyph;
        FT_Outline_Done(b->library, &g->scaled);
        need(!FT_Load_Glyph(b->face, g->id, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP) &&
                 !FT_Outline_New(b->library, slot->outline.n_points, slot->outline.n_contours, &g->scaled) &&
                 !FT_Outline_Copy(&slot->outline, &g->scaled),
             "load a glyph with FreeType");
        g->width = (int)slot->bitmap.width;
        g->height = (int)slot->bitmap.rows;
        g->left = slot->bitmap_left;
        g->top = slot->bitmap_top;
        FT_Outline_Translate(&g->scaled, -64L * g->left, -64L * (g->top - g->height));
        if ((size_t)g->width * g->height > most_pixels)
            most_pixels = (size_t)g->width * g->height;
    }
    free(b->pixels);
    b->pixels = malloc(most_pixels);
    need(b->pixels, "allocate a bitmap");
}

static double microseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

/* The rasterizers take turns, so that a busy moment does not fall on one alone. */
static void race(bench *b, double best[RASTERIZERS])
{
    void (*const draw[RASTERIZERS])(bench *, glyph *) = {draw_fontcurve, draw_freetype, draw_stb};
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < RASTERIZERS && draw[i]; i++) {
            double start = microseconds();
            for (size_t k = 0; k < b->count; k++)
                draw[i](b, &b->glyphs[k]);
            double each = (microseconds() - start) / (double)b->count;
            best[i] = round ? fmin(best[i], each) : each;
        }
    }
}

int main(int argc, char **argv)
{
    static bench b;
    need(argc > 2, "run without a font and sizes");
    b.rasterizer = fcv_rasterizer_new();
    need(b.rasterizer, "make a rasterizer");
    load(&b, argv[1]);
    for (int i = 2; i < argc; i++) {
        double best[RASTERIZERS] = {0};
        set_size(&b, (unsigned)strtoul(argv[i], NULL, 10));
        race(&b, best);
        printf("%s %.3f %.3f %.3f\n", argv[i], best[0], best[1], best[2]);
    }
    return 0;
}
