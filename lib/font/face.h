/* The inside of a font, for the files of this folder alone. */
#ifndef FCV_FONT_FACE_H
#define FCV_FONT_FACE_H

#include <pthread.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "base/blob.h"
#include "font/font.h"
#include "sfnt/metric_variations.h"
#include "sfnt/post.h"
#include "truetype/expand.h"

typedef struct fcv_named_instance {
    char *name;
    double *coordinates;
} fcv_named_instance;

/* What the loaders share. It is made when the first one is. */
typedef struct fcv_glyph_source {
    fcv_region_set regions;
    fcv_truetype truetype;
    fcv_metric_variations horizontal, vertical;
    uint32_t *cff_regions, *horizontal_regions, *vertical_regions; /* each table's regions, as indexes in `regions` */
    double *scalars;                                               /* of each region at the font's location */
    bool has_instructions;
    bool moved; /* whether any scalar is not zero */
} fcv_glyph_source;

struct fcv_font {
    fcv_blob *file, *unpacked; /* the second holds the sfnt inside a WOFF or WOFF2 */
    char *path;
    const char *format;

    FT_Library library;
    FT_Face face;
    pthread_mutex_t face_lock; /* a face serves one thread at a time */

    fcv_tables tables;
    fcv_cff *cff;
    fcv_notes notes;
    fcv_metrics horizontal, vertical;
    fcv_outline_kind kind;
    bool is_sfnt;
    unsigned face_count, glyph_count, units_per_em;
    char *family, *style, *postscript_name;

    fcv_post_names post_names; /* FreeType gives up all names where one is over 63 bytes */
    fcv_buffer name_text;      /* all glyph names, once read */
    size_t *name_offsets;

    fcv_axis *axes;
    fcv_named_instance *instances;
    unsigned axis_count, instance_count;
    fcv_location location;

    fcv_glyph_source *source;
    fcv_loader *own_loader; /* serves the public calls for single glyphs */
    unsigned loader_count;  /* of the others, which spend the two budgets */
    atomic_size_t points_read, work_done;
    pthread_mutex_t screen_lock;
    bool screened; /* whether the whole font has been held against the budgets */
};

/* `pointer` is where a collection keeps the offset of the face, or 0 in a single font. */
fcv_status fcv_font_read_tables(fcv_font *font, fcv_bytes data, size_t pointer, fcv_error *error);
fcv_status fcv_font_copy_tables(fcv_font *font, fcv_error *error);
fcv_status fcv_font_read_facts(fcv_font *font, fcv_error *error);
fcv_status fcv_font_read_design_space(fcv_font *font, fcv_error *error);
void fcv_font_release_design_space(fcv_font *font);

/* A copy of name `id` from the name table, or else of `fallback`, which may be NULL. NULL if memory ran out. */
char *fcv_font_copy_name(const fcv_font *font, unsigned id, const char *fallback);

/* Makes `font->source`, unless it is there. */
fcv_status fcv_font_open_source(fcv_font *font, fcv_error *error);
void fcv_source_move(fcv_glyph_source *source, const double *normalized);
void fcv_source_free(fcv_glyph_source *source);

#endif
