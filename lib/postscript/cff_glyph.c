/* Loads a glyph: runs its charstring, and brings the result to font units. */
#include "base/memory.h"
#include "postscript/charstring.h"

void fcv_cff_cursor_release(fcv_cff_cursor *cursor)
{
    if (cursor->memory)
        free(cursor->memory->deltas);
    free(cursor->memory);
    *cursor = (fcv_cff_cursor){0};
}

static fcv_status finish_layer(const fcv_charstring *run, size_t layer)
{
    fcv_outline *outline = run->memory->pens[layer].outline;
    fcv_status status = fcv_outline_status(outline, run->error);
    if (status != FCV_OK)
        return status;
    if (run->font_dict->transformed) {
        fcv_transform matrix = run->font_dict->to_font_units;
        if (layer > 0)
            matrix.dx = matrix.dy = 0;
        fcv_outline_transform(outline, &matrix);
    }
    bool near = true;
    for (size_t i = 0; i < outline->point_count; i++)
        near &= fabs(outline->points[i].x) <= FCV_MAX_COORDINATE && fabs(outline->points[i].y) <= FCV_MAX_COORDINATE;
    if (!near)
        return fcv_fail(run->error, FCV_ERROR_LIMIT, "a point lies further out than FCV_MAX_COORDINATE, %d units",
                        FCV_MAX_COORDINATE);
    return FCV_OK;
}

static fcv_status load(fcv_charstring *run, fcv_cff_cursor *cursor, unsigned glyph, fcv_outline *outline)
{
    const fcv_cff *cff = run->cff;
    *cursor = (fcv_cff_cursor){.memory = cursor->memory};
    if (glyph >= cff->charstrings.count)
        return fcv_fail(run->error, FCV_ERROR_FORMAT, "there are only %zu charstrings", cff->charstrings.count);
    if (!cursor->memory)
        cursor->memory = fcv_allocate(1, sizeof *cursor->memory);
    if (!cursor->memory)
        return fcv_fail_memory(run->error);
    const fcv_font_dict *dict = run->font_dict = &cff->font_dicts[fcv_cff_glyph_subfont(cff, glyph)];
    run->memory = cursor->memory;
    run->memory->pens[0] = (fcv_pen){.outline = outline};
    run->layer_count = 1;
    run->vsindex = dict->setup.vsindex;
    run->width = dict->setup.default_width;
    run->has_width = cff->version == 2;

    fcv_status status = fcv_charstring_run(run, glyph);
    for (size_t layer = 0; layer < run->layer_count && status == FCV_OK; layer++)
        status = finish_layer(run, layer);
    cursor->work = run->work;
    cursor->hinted = run->stem_count > 0;
    cursor->width = run->width * (dict->transformed ? dict->to_font_units.xx : 1);
    if (status == FCV_OK && !(fabs(cursor->width) <= FCV_MAX_COORDINATE))
        return fcv_fail(run->error, FCV_ERROR_LIMIT, "the glyph is wider than FCV_MAX_COORDINATE, %d units",
                        FCV_MAX_COORDINATE);
    return status;
}

fcv_status fcv_cff_load(const fcv_cff *cff, fcv_cff_cursor *cursor, unsigned glyph, const double *location,
                        fcv_outline *outline, fcv_hints *hints, fcv_error *error)
{
    fcv_charstring run = {.cff = cff, .location = location, .hints = hints, .error = error};
    fcv_outline_clear(outline);
    if (hints)
        fcv_hints_clear(hints);
    fcv_status status = load(&run, cursor, glyph, outline);
    if (status != FCV_OK || !hints)
        return status;
    hints->lost |= run.font_dict->transformed && cursor->hinted;
    return hints->failed ? fcv_fail_memory(error) : FCV_OK;
}

static bool moves_a_point(const fcv_outline *deltas)
{
    for (size_t i = 0; i < deltas->point_count; i++)
        if (deltas->points[i].x != 0 || deltas->points[i].y != 0)
            return true;
    return false;
}

static void drop_idle_layers(fcv_layers *layers)
{
    size_t kept = 1;
    for (size_t layer = 1; layer < layers->count; layer++) {
        fcv_outline outline = layers->outlines[layer];
        if (!moves_a_point(&outline))
            continue;
        layers->outlines[layer] = layers->outlines[kept];
        layers->outlines[kept] = outline;
        layers->regions[kept++] = layers->regions[layer];
    }
    layers->count = kept;
}

fcv_status fcv_cff_load_layers(const fcv_cff *cff, fcv_cff_cursor *cursor, unsigned glyph, fcv_layers *layers,
                               fcv_error *error)
{
    fcv_charstring run = {.cff = cff, .layers = layers, .error = error};
    fcv_status status = fcv_layers_reset(layers, 1, error);
    if (status == FCV_OK)
        status = load(&run, cursor, glyph, layers->outlines);
    if (status == FCV_OK)
        drop_idle_layers(layers);
    return status;
}
