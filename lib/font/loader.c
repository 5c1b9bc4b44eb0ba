/* Loading glyphs. FreeType loads a TrueType glyph where it loses nothing. It floors charstrings, rounds components and
 * variations, and hides deltas, so those come from our own readers. */
#include "font/loader.h"

#include "base/memory.h"

#include FT_OUTLINE_H

static fcv_loader *make_loader(fcv_font *font, fcv_error *error)
{
    if (font->kind == FCV_OUTLINES_NONE) {
        fcv_error_set(error, FCV_ERROR_UNSUPPORTED, "the font has no outlines%s",
                      FT_HAS_FIXED_SIZES(font->face) ? ", only bitmaps" : "");
        return NULL;
    }
    if (fcv_font_open_source(font, error) != FCV_OK)
        return NULL;
    fcv_loader *loader = fcv_allocate(1, sizeof *loader);
    if (loader)
        loader->font = font;
    else
        fcv_fail_memory(error);
    return loader;
}

fcv_loader *fcv_loader_new(fcv_font *font, fcv_error *error)
{
    fcv_loader *loader = make_loader(font, error);
    if (loader && font->loader_count++ == 0) {
        atomic_store(&font->points_read, 0);
        atomic_store(&font->work_done, 0);
        font->screened = false;
    }
    return loader;
}

void fcv_loader_release(fcv_loader *loader)
{
    fcv_layers_release(&loader->layers);
    fcv_expansion_release(&loader->expansion);
    fcv_cff_cursor_release(&loader->cursor);
    fcv_hints_release(&loader->hints);
    free(loader->metrics.items);
}

void fcv_loader_free(fcv_loader *loader)
{
    if (!loader)
        return;
    if (loader != loader->font->own_loader)
        loader->font->loader_count--;
    fcv_loader_release(loader);
    free(loader);
}

static void copy_points(const FT_Outline *outline, fcv_spline *spline)
{
    fcv_spline_reset(spline, 1);
    if (!fcv_spline_extend(spline, (size_t)outline->n_points))
        return;
    for (size_t i = 0; i < spline->count; i++) {
        spline->points[i] = (fcv_point){(double)outline->points[i].x, (double)outline->points[i].y};
        spline->flags[i] = FT_CURVE_TAG(outline->tags[i]) == FT_CURVE_TAG_ON ? FCV_ON_CURVE : 0;
    }
    for (int i = 0; i < outline->n_contours; i++)
        spline->flags[outline->contours[i]] |= FCV_ENDS_CONTOUR;
}

/* Where FreeType refuses a glyph, our reader either can read it or says why not. */
static bool load_with_freetype(fcv_font *font, unsigned glyph, fcv_spline *spline)
{
    fcv_glyf_record record;
    if (font->axis_count || !FT_IS_SCALABLE(font->face) ||
        fcv_glyf_find(&font->source->truetype.glyf, glyph, &record, NULL) != FCV_OK || record.contour_count <= 0)
        return false;
    pthread_mutex_lock(&font->face_lock);
    FT_Int32 flags = FT_LOAD_NO_SCALE | FT_LOAD_NO_HINTING | FT_LOAD_NO_AUTOHINT | FT_LOAD_NO_RECURSE;
    FT_GlyphSlot slot = font->face->glyph;
    bool loaded = !FT_Load_Glyph(font->face, glyph, flags) && slot->format == FT_GLYPH_FORMAT_OUTLINE &&
                  slot->outline.n_contours == record.contour_count && !FT_Outline_Check(&slot->outline);
    if (loaded)
        copy_points(&slot->outline, spline);
    pthread_mutex_unlock(&font->face_lock);
    return loaded;
}

static fcv_status check_coordinates(const fcv_spline *spline, fcv_error *error)
{
    for (size_t i = 0; i < spline->count * spline->layer_count; i++)
        if (!(fabs(spline->points[i].x) <= FCV_MAX_COORDINATE && fabs(spline->points[i].y) <= FCV_MAX_COORDINATE))
            return fcv_fail_limit(error, "units from the origin", FCV_MAX_COORDINATE);
    return FCV_OK;
}

static fcv_status read_truetype(fcv_loader *loader, unsigned glyph, bool varied, fcv_error *error)
{
    fcv_expansion *expansion = &loader->expansion;
    fcv_status status = FCV_OK;
    expansion->work = 0;
    if (!load_with_freetype(loader->font, glyph, &expansion->spline))
        status = fcv_expand_glyph(expansion, &loader->font->source->truetype, glyph, varied, error);
    if (status == FCV_OK)
        status = check_coordinates(&expansion->spline, error);
    if (status == FCV_OK)
        status = fcv_layers_reset(&loader->layers, expansion->spline.layer_count, error);
    if (status != FCV_OK)
        return status;
    for (size_t layer = 1; layer < loader->layers.count; layer++)
        loader->layers.regions[layer] = expansion->regions[layer];
    status = fcv_spline_to_layers(&expansion->spline, &loader->layers, error);
    if (status == FCV_OK && loader->layers.outlines[0].point_count > FCV_MAX_GLYPH_POINTS)
        return fcv_fail_limit(error, "points in a glyph", FCV_MAX_GLYPH_POINTS);
    return status;
}

static fcv_status read_cubic(fcv_loader *loader, unsigned glyph, const double *location, fcv_outline *outline,
                             fcv_error *error)
{
    fcv_hints *hints = loader->keeps_hints ? &loader->hints : NULL;
    return fcv_cff_load(loader->font->cff, &loader->cursor, glyph, location, outline, hints, error);
}

fcv_status fcv_loader_read_layers(fcv_loader *loader, unsigned glyph, bool varied, fcv_error *error)
{
    const fcv_font *font = loader->font;
    fcv_layers *layers = &loader->layers;
    if (!font->cff)
        return read_truetype(loader, glyph, varied, error);
    if (!varied) {
        fcv_status status = fcv_layers_reset(layers, 1, error);
        return status == FCV_OK ? read_cubic(loader, glyph, NULL, layers->outlines, error) : status;
    }
    fcv_status status = fcv_cff_load_layers(font->cff, &loader->cursor, glyph, layers, error);
    for (size_t layer = 1; status == FCV_OK && layer < layers->count; layer++)
        layers->regions[layer] = font->source->cff_regions[layers->regions[layer]];
    return status;
}

static fcv_status check_glyph_id(const fcv_font *font, unsigned glyph, fcv_error *error)
{
    if (glyph < font->glyph_count)
        return FCV_OK;
    return fcv_fail(error, FCV_ERROR_NOT_FOUND, "there is no glyph %u: the font has ids 0 to %u", glyph,
                    font->glyph_count - 1);
}

/* Ends a load that gave `status`: names the glyph if it failed, and charges the font's budgets either way. */
static fcv_status settle(fcv_loader *loader, unsigned glyph, size_t points, bool varied, fcv_status status,
                         fcv_error *error)
{
    fcv_font *font = loader->font;
    if (status != FCV_OK)
        fcv_font_blame_glyph(font, glyph, error);
    if (loader != font->own_loader && fcv_loader_spend(loader, points, varied, error) != FCV_OK)
        return FCV_ERROR_LIMIT;
    return status;
}

fcv_status fcv_loader_load_layers(fcv_loader *loader, unsigned glyph, fcv_layers **layers, fcv_error *error)
{
    *layers = &loader->layers;
    if (check_glyph_id(loader->font, glyph, error) != FCV_OK)
        return FCV_ERROR_NOT_FOUND;
    bool varied = loader->font->axis_count;
    fcv_status status = fcv_loader_read_layers(loader, glyph, varied, error);
    if (status == FCV_OK)
        status = fcv_loader_read_metrics(loader, glyph, loader->layers.outlines, varied, error);
    size_t points = status == FCV_OK ? loader->layers.count * loader->layers.outlines[0].point_count : 0;
    return settle(loader, glyph, points, varied, status, error);
}

static fcv_status read_blended_truetype(fcv_loader *loader, unsigned glyph, fcv_outline *outline, fcv_error *error)
{
    const fcv_glyph_source *source = loader->font->source;
    fcv_status status = read_truetype(loader, glyph, source->moved, error);
    for (size_t layer = 1; status == FCV_OK && layer < loader->layers.count; layer++)
        loader->weights[layer] = source->scalars[loader->layers.regions[layer]];
    return status == FCV_OK ? fcv_layers_blend(&loader->layers, loader->weights, outline, error) : status;
}

fcv_status fcv_loader_load(fcv_loader *loader, unsigned glyph, fcv_outline *outline, double *advance, fcv_error *error)
{
    const fcv_font *font = loader->font;
    if (check_glyph_id(font, glyph, error) != FCV_OK)
        return FCV_ERROR_NOT_FOUND;
    bool moved = font->source->moved;
    fcv_status status = font->cff ? read_cubic(loader, glyph, moved ? font->location.normalized : NULL, outline, error)
                                  : read_blended_truetype(loader, glyph, outline, error);
    if (status == FCV_OK)
        status = fcv_loader_read_metrics(loader, glyph, outline, moved, error);
    if (status == FCV_OK && advance)
        *advance = fcv_loader_blended_metrics(loader).advance;
    return settle(loader, glyph, outline->point_count, false, status, error);
}

const fcv_spline *fcv_loader_points(const fcv_loader *loader)
{
    return loader->font->cff ? NULL : &loader->expansion.spline;
}

bool fcv_loader_find_point(const fcv_loader *loader, size_t index, fcv_point *place)
{
    const fcv_spline *spline = fcv_loader_points(loader);
    if (!spline || index >= spline->count)
        return false;
    const fcv_point *layers = spline->points + index * spline->layer_count;
    *place = layers[0];
    for (size_t layer = 1; layer < spline->layer_count; layer++)
        *place = fcv_add(*place, fcv_scale(layers[layer], loader->weights[layer]));
    return true;
}

bool fcv_loader_was_hinted(const fcv_loader *loader)
{
    return loader->font->cff ? loader->cursor.hinted : loader->font->source->has_instructions;
}

void fcv_loader_keep_hints(fcv_loader *loader)
{
    loader->keeps_hints = loader->font->cff != NULL;
}

fcv_hints *fcv_loader_hints(fcv_loader *loader)
{
    return loader->keeps_hints ? &loader->hints : NULL;
}

static fcv_status load_single(fcv_font *font, unsigned glyph, fcv_outline *outline, double *advance, fcv_error *error)
{
    fcv_error cause;
    if (!font->own_loader)
        font->own_loader = make_loader(font, &cause);
    if (!font->own_loader)
        return fcv_fail(error, cause.status, "%s", cause.message);
    return fcv_loader_load(font->own_loader, glyph, outline, advance, error);
}

fcv_outline *fcv_font_load_outline(fcv_font *font, unsigned glyph, fcv_error *error)
{
    fcv_outline *outline = fcv_outline_new();
    if ((outline ? load_single(font, glyph, outline, NULL, error) : fcv_fail_memory(error)) == FCV_OK)
        return outline;
    fcv_outline_free(outline);
    return NULL;
}

double fcv_font_glyph_advance(fcv_font *font, unsigned glyph)
{
    double advance = glyph < font->glyph_count ? fcv_metrics_advance(&font->horizontal, glyph) : 0;
    if (font->horizontal.long_count && !font->location.chosen)
        return advance;
    fcv_outline outline = {0};
    (void)load_single(font, glyph, &outline, &advance, NULL);
    fcv_outline_release(&outline);
    return advance;
}
