/* `phantoms` serves as a stack: a composite glyph pushes its components' offsets and its phantom points, which gvar
 * varies as it does a simple glyph's points, and leaves only the phantom points behind. */
#include "truetype/expand.h"

#include <string.h>

#include "base/memory.h"
#include "truetype/inference.h"

fcv_status fcv_truetype_open(fcv_truetype *font, const fcv_tables *tables, fcv_region_set *regions, fcv_error *error)
{
    *font = (fcv_truetype){.glyf = fcv_glyf_open(tables),
                           .horizontal = fcv_horizontal_metrics(tables),
                           .vertical = fcv_vertical_metrics(tables),
                           .regions = regions};
    fcv_bytes table = fcv_tables_get(tables, "gvar");
    fcv_status status = fcv_gvar_open(&font->gvar, table, regions->list.axis_count, error);
    /* A damaged glyph is reported when it is loaded. Only records that overlap can outnumber the table's bytes. */
    size_t seen = 0;
    fcv_tuples tuples;
    for (unsigned glyph = 0; glyph < font->gvar.glyph_count && status == FCV_OK; glyph++) {
        for (fcv_tuples_start(&tuples, &font->gvar, glyph); status == FCV_OK && fcv_tuples_next(&tuples); seen++)
            status = fcv_region_set_add(regions, tuples.spans, NULL, error);
        if (seen > table.size)
            return fcv_fail(error, FCV_ERROR_FORMAT, "the records of the gvar table overlap");
    }
    return status;
}

static fcv_point *layers_of(const fcv_spline *spline, size_t point)
{
    return spline->points + point * spline->layer_count;
}

static uint16_t *layer_of(fcv_expansion *expansion, const fcv_tuples *tuples, uint32_t *region)
{
    /* fcv_truetype_open() has seen every tuple. */
    (void)fcv_region_set_find(expansion->font->regions, tuples->spans, region);
    return &expansion->layer_of_region[*region];
}

static fcv_status list_regions(fcv_expansion *expansion, unsigned glyph, size_t *layer_count, fcv_error *error)
{
    fcv_tuples tuples;
    for (fcv_tuples_start(&tuples, &expansion->font->gvar, glyph); fcv_tuples_next(&tuples);) {
        uint32_t region;
        uint16_t *layer = layer_of(expansion, &tuples, &region);
        expansion->work += expansion->font->gvar.axis_count;
        if (expansion->work > FCV_MAX_GLYPH_WORK)
            return fcv_fail_limit(error, "steps to vary a glyph", FCV_MAX_GLYPH_WORK);
        if (*layer)
            continue;
        if (*layer_count > FCV_MAX_GLYPH_REGIONS)
            return fcv_fail_limit(error, "variation regions in a glyph", FCV_MAX_GLYPH_REGIONS);
        *layer = (uint16_t)(*layer_count)++;
        expansion->regions[*layer] = region;
    }
    return fcv_tuples_status(&tuples, error);
}

/* Checks the tree of components against the limits, and gives each region in it a layer. */
static fcv_status survey(fcv_expansion *expansion, unsigned glyph, unsigned depth, size_t *layer_count,
                         fcv_error *error)
{
    if (depth > FCV_MAX_COMPONENT_DEPTH)
        return fcv_fail_limit(error, "levels of components", FCV_MAX_COMPONENT_DEPTH);
    fcv_glyf_record record;
    fcv_status status = fcv_glyf_find(&expansion->font->glyf, glyph, &record, error);
    if (status == FCV_OK && expansion->varied)
        status = list_regions(expansion, glyph, layer_count, error);
    fcv_reader reader = fcv_reader_at(record.body, 0);
    for (bool more = record.contour_count < 0; more && status == FCV_OK;) {
        fcv_component component = fcv_glyf_read_component(&reader);
        if (reader.failed)
            return fcv_fail(error, FCV_ERROR_FORMAT, "its record ends in the middle of a component");
        if (++expansion->components > FCV_MAX_GLYPH_COMPONENTS)
            return fcv_fail_limit(error, "components in a glyph", FCV_MAX_GLYPH_COMPONENTS);
        status = survey(expansion, component.glyph, depth + 1, layer_count, error);
        more = component.flags & FCV_COMPONENT_MORE;
    }
    return status;
}

/* A point that is a contour of its own, so that no delta is inferred for it. */
static void push_lone_point(fcv_spline *spline, double x, double y)
{
    if (!fcv_spline_extend(spline, 1))
        return;
    fcv_point *layers = layers_of(spline, spline->count - 1);
    memset(layers, 0, spline->layer_count * sizeof *layers);
    layers[0] = (fcv_point){x, y};
    spline->flags[spline->count - 1] = FCV_ENDS_CONTOUR;
}

static void push_phantoms(const fcv_truetype *font, unsigned glyph, const fcv_glyf_record *record, fcv_spline *spline)
{
    double left = record->x_min - fcv_metrics_bearing(&font->horizontal, glyph);
    double top = record->y_max + fcv_metrics_bearing(&font->vertical, glyph);
    push_lone_point(spline, left, 0);
    push_lone_point(spline, left + fcv_metrics_advance(&font->horizontal, glyph), 0);
    push_lone_point(spline, 0, top);
    push_lone_point(spline, 0, top - fcv_metrics_advance(&font->vertical, glyph));
}

static void copy_phantoms(fcv_spline *to, size_t index, const fcv_spline *from, size_t first)
{
    memmove(layers_of(to, index), layers_of(from, first), FCV_PHANTOM_COUNT * to->layer_count * sizeof *to->points);
}

/* Adds the glyph's deltas to the points of `spline` from `first` on. */
static fcv_status vary(fcv_expansion *expansion, unsigned glyph, fcv_spline *spline, size_t first, fcv_error *error)
{
    size_t count = spline->count - first;
    if (spline->failed)
        return fcv_fail_memory(error);
    if (!expansion->varied)
        return FCV_OK;
    if (!FCV_RESERVE(expansion->deltas, expansion->delta_capacity, count) ||
        !FCV_RESERVE(expansion->touched, expansion->touched_capacity, count))
        return fcv_fail_memory(error);
    fcv_tuples tuples;
    for (fcv_tuples_start(&tuples, &expansion->font->gvar, glyph); fcv_tuples_next(&tuples);) {
        expansion->work += count + tuples.shared_points.size + tuples.body.size;
        if (expansion->work > FCV_MAX_GLYPH_WORK)
            return fcv_fail_limit(error, "steps to vary a glyph", FCV_MAX_GLYPH_WORK);
        fcv_tuples_read(&tuples, count, expansion->deltas, expansion->touched);
        for (size_t start = first, end; start < spline->count; start = end) {
            end = fcv_spline_contour_end(spline, start);
            fcv_infer_deltas(&(fcv_varied_contour){layers_of(spline, start), spline->layer_count, end - start,
                                                   expansion->deltas + (start - first),
                                                   expansion->touched + (start - first)});
        }
        uint32_t region;
        size_t layer = *layer_of(expansion, &tuples, &region);
        for (size_t i = 0; i < count; i++) {
            fcv_point *sum = layers_of(spline, first + i) + layer;
            *sum = fcv_add(*sum, expansion->deltas[i]);
        }
    }
    return fcv_tuples_status(&tuples, error);
}

static fcv_status expand_simple(fcv_expansion *expansion, unsigned glyph, const fcv_glyf_record *record,
                                fcv_error *error)
{
    fcv_spline *spline = &expansion->spline, *stack = &expansion->phantoms;
    size_t first = spline->count;
    fcv_status status = fcv_glyf_read_simple(record, spline, NULL, error);
    if (status != FCV_OK)
        return status;
    push_phantoms(expansion->font, glyph, record, spline);
    status = vary(expansion, glyph, spline, first, error);
    if (status != FCV_OK)
        return status;
    if (!fcv_spline_extend(stack, FCV_PHANTOM_COUNT))
        return fcv_fail_memory(error);
    spline->count -= FCV_PHANTOM_COUNT;
    copy_phantoms(stack, stack->count - FCV_PHANTOM_COUNT, spline, spline->count);
    return FCV_OK;
}

/* Moves the points from `child` on into place, among their parent's, which begin at `parent`. */
static fcv_status place(fcv_spline *spline, size_t parent, size_t child, const fcv_component *component,
                        const fcv_point *offsets, fcv_error *error)
{
    bool matches_points = !(component->flags & FCV_COMPONENT_OFFSET);
    bool scales_offset = (component->flags & (FCV_COMPONENT_SCALED_OFFSET | FCV_COMPONENT_UNSCALED_OFFSET)) ==
                         FCV_COMPONENT_SCALED_OFFSET;
    size_t target = parent + (size_t)component->arguments[0], handle = child + (size_t)component->arguments[1];
    if (matches_points && (target >= child || handle >= spline->count))
        return fcv_fail(error, FCV_ERROR_FORMAT, "a component is attached by a point that does not exist");
    for (size_t layer = 0; layer < spline->layer_count; layer++) {
        fcv_transform transform = component->transform;
        fcv_point offset = scales_offset ? fcv_apply(&transform, offsets[layer]) : offsets[layer];
        if (matches_points)
            offset =
                fcv_subtract(layers_of(spline, target)[layer], fcv_apply(&transform, layers_of(spline, handle)[layer]));
        transform.dx = offset.x;
        transform.dy = offset.y;
        for (size_t i = child; i < spline->count; i++)
            layers_of(spline, i)[layer] = fcv_apply(&transform, layers_of(spline, i)[layer]);
    }
    return FCV_OK;
}

static fcv_status expand(fcv_expansion *expansion, unsigned glyph, fcv_error *error)
{
    fcv_glyf_record record;
    fcv_status status = fcv_glyf_find(&expansion->font->glyf, glyph, &record, error);
    if (status != FCV_OK || record.contour_count >= 0)
        return status == FCV_OK ? expand_simple(expansion, glyph, &record, error) : status;

    fcv_spline *spline = &expansion->spline, *stack = &expansion->phantoms;
    size_t parent = spline->count, base = stack->count, count = 0;
    fcv_reader reader = fcv_reader_at(record.body, 0);
    for (bool more = true; more; count++) {
        fcv_component component = fcv_glyf_read_component(&reader);
        push_lone_point(stack, component.arguments[0], component.arguments[1]);
        more = component.flags & FCV_COMPONENT_MORE;
    }
    push_phantoms(expansion->font, glyph, &record, stack);
    status = vary(expansion, glyph, stack, base, error);

    reader = fcv_reader_at(record.body, 0);
    for (size_t i = 0; i < count && status == FCV_OK; i++) {
        fcv_component component = fcv_glyf_read_component(&reader);
        size_t child = spline->count;
        status = expand(expansion, component.glyph, error);
        if (status != FCV_OK)
            return status;
        stack->count -= FCV_PHANTOM_COUNT;
        if (component.flags & FCV_COMPONENT_USE_MY_METRICS)
            copy_phantoms(stack, base + count, stack, stack->count);
        expansion->work += (spline->count - child + FCV_PHANTOM_COUNT) * spline->layer_count;
        status = place(spline, parent, child, &component, layers_of(stack, base + i), error);
    }
    if (status != FCV_OK)
        return status;
    copy_phantoms(stack, base, stack, base + count);
    stack->count = base + FCV_PHANTOM_COUNT;
    return FCV_OK;
}

static void move_to_origin(fcv_spline *spline, const fcv_point *left)
{
    for (size_t layer = 0; layer < spline->layer_count; layer++)
        for (size_t i = 0; i < spline->count && left[layer].x != 0; i++)
            layers_of(spline, i)[layer].x -= left[layer].x;
}

fcv_status fcv_expand_glyph(fcv_expansion *expansion, const fcv_truetype *font, unsigned glyph, bool varied,
                            fcv_error *error)
{
    expansion->font = font;
    expansion->varied = varied && font->gvar.glyph_count;
    expansion->components = expansion->work = 0;
    if (expansion->varied && !expansion->layer_of_region)
        expansion->layer_of_region = fcv_allocate(font->regions->list.count, sizeof *expansion->layer_of_region);
    if (expansion->varied && !expansion->layer_of_region)
        return fcv_fail_memory(error);

    size_t layer_count = 1;
    fcv_status status = survey(expansion, glyph, 0, &layer_count, error);
    fcv_spline_reset(&expansion->spline, layer_count);
    fcv_spline_reset(&expansion->phantoms, layer_count);
    if (status == FCV_OK)
        status = expand(expansion, glyph, error);
    if (status == FCV_OK)
        move_to_origin(&expansion->spline, layers_of(&expansion->phantoms, FCV_PHANTOM_LEFT));
    for (size_t layer = 1; layer < layer_count; layer++)
        expansion->layer_of_region[expansion->regions[layer]] = 0;
    return status;
}

void fcv_expansion_release(fcv_expansion *expansion)
{
    fcv_spline_release(&expansion->spline);
    fcv_spline_release(&expansion->phantoms);
    free(expansion->layer_of_region);
    free(expansion->deltas);
    free(expansion->touched);
}
