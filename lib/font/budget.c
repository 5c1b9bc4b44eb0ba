/* The limits on all the glyphs that one call reads. Fitting or comparing a point costs far more than reading it, so a
 * font that yields much more than its size explains is first read to its end, and refused early if it is past them. */
#include "font/loader.h"

enum { PLAUSIBLE_POINTS = 1 << 20, PLAUSIBLE_POINTS_PER_BYTE = 2 };

static fcv_status check(size_t points, size_t work, fcv_error *error)
{
    if (work > FCV_MAX_FONT_WORK)
        return fcv_fail_limit(error, "steps to read a font's glyphs", FCV_MAX_FONT_WORK);
    if (points > FCV_MAX_FONT_POINTS)
        return fcv_fail_limit(error, "points in a font", FCV_MAX_FONT_POINTS);
    return FCV_OK;
}

fcv_status fcv_loader_check_budget(const fcv_loader *loader, fcv_error *error)
{
    return check(atomic_load(&loader->font->points_read), atomic_load(&loader->font->work_done), error);
}

static size_t latest_work(const fcv_loader *loader)
{
    return loader->cursor.work + loader->expansion.work + loader->expansion.components;
}

static size_t outline_bytes(const fcv_font *font)
{
    return fcv_tables_get(&font->tables, "glyf").size + fcv_tables_get(&font->tables, "gvar").size +
           fcv_tables_get(&font->tables, "CFF ").size + fcv_tables_get(&font->tables, "CFF2").size;
}

static void screen(fcv_font *font, bool varied)
{
    fcv_loader scout = {.font = font};
    size_t points = 0, work = 0;
    for (unsigned glyph = 0; glyph < font->glyph_count && check(points, work, NULL) == FCV_OK; glyph++) {
        if (fcv_loader_read_layers(&scout, glyph, varied, NULL) == FCV_OK)
            points += scout.layers.count * scout.layers.outlines->point_count;
        work += latest_work(&scout);
    }
    fcv_loader_release(&scout);
    if (check(points, work, NULL) == FCV_OK)
        return;
    atomic_fetch_add(&font->points_read, points);
    atomic_fetch_add(&font->work_done, work);
}

fcv_status fcv_loader_spend(fcv_loader *loader, size_t points, bool varied, fcv_error *error)
{
    fcv_font *font = loader->font;
    atomic_fetch_add(&font->work_done, latest_work(loader));
    size_t total = atomic_fetch_add(&font->points_read, points) + points;
    if (total > PLAUSIBLE_POINTS && total > PLAUSIBLE_POINTS + PLAUSIBLE_POINTS_PER_BYTE * outline_bytes(font)) {
        pthread_mutex_lock(&font->screen_lock);
        if (!font->screened)
            screen(font, varied);
        font->screened = true;
        pthread_mutex_unlock(&font->screen_lock);
    }
    return fcv_loader_check_budget(loader, error);
}
