/* Where in the design space two fonts are compared. */
#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "base/number.h"
#include "compare/comparison.h"

enum { SCATTERED_PER_AXIS = 6, MOST_CORNER_AXES = 4 };

typedef struct planner {
    fcv_comparison *comparison;
    fcv_font *const *fonts;
    bool same_space; /* the same axes and avar, so that normalized coordinates mean the same in both */
    fcv_error *error;
} planner;

/* The index of the axis with this tag, or the count of axes. */
static unsigned find_axis(const fcv_font *font, const char *tag)
{
    unsigned i = 0;
    while (i < fcv_font_axis_count(font) && strcmp(fcv_font_axis(font, i)->tag, tag) != 0)
        i++;
    return i;
}

static bool have_same_axes(const fcv_font *one, const fcv_font *other)
{
    for (unsigned i = 0; i < fcv_font_axis_count(one); i++) {
        const fcv_axis *a = fcv_font_axis(one, i), *b = fcv_font_axis(other, i);
        if (!b || strcmp(a->tag, b->tag) != 0 || a->minimum != b->minimum || a->maximum != b->maximum ||
            a->default_value != b->default_value)
            return false;
    }
    return fcv_font_axis_count(one) == fcv_font_axis_count(other);
}

static fcv_bytes avar_of(const fcv_font *font)
{
    return fcv_tables_get(fcv_font_tables(font), "avar");
}

/* The nearest place to `values`, which are of font `side`, that both fonts have. An axis of only one is at its default.
 */
static fcv_stop shared_place(const planner *plan, int side, const double *values)
{
    fcv_stop stop = {0};
    for (int to = 0; to < 2; to++) {
        double shared[FCV_MAX_AXES] = {0};
        for (unsigned i = 0; i < fcv_font_axis_count(plan->fonts[to]); i++) {
            const fcv_axis *axis = fcv_font_axis(plan->fonts[to], i);
            const fcv_axis *twin = fcv_font_axis(plan->fonts[!to], find_axis(plan->fonts[!to], axis->tag));
            shared[i] = twin ? fmin(fmax(values[find_axis(plan->fonts[side], axis->tag)], twin->minimum), twin->maximum)
                             : axis->default_value;
        }
        fcv_font_locate(plan->fonts[to], shared, &stop.in_font[to]);
    }
    return stop;
}

static char *name_of(const fcv_font *font, const fcv_location *location)
{
    fcv_buffer text = {0};
    for (unsigned i = 0; i < fcv_font_axis_count(font); i++)
        fcv_write_format(&text, "%s%s=%s", i ? "," : "", fcv_font_axis(font, i)->tag,
                         fcv_number(location->values[i], 2).text);
    char *name = text.failed ? NULL : fcv_duplicate(text.data, text.size);
    fcv_buffer_release(&text);
    return name;
}

static bool is_same_place(const planner *plan, const fcv_stop *one, const fcv_stop *other)
{
    for (int side = 0; side < 2; side++)
        for (unsigned i = 0; i < fcv_font_axis_count(plan->fonts[side]); i++)
            if (one->in_font[side].normalized[i] != other->in_font[side].normalized[i])
                return false;
    return true;
}

/* Adds a location of font `side`, unless it is there already. `index`, which may be NULL, is told which stop it is. */
static fcv_status add_stop(planner *plan, int side, const fcv_location *location, size_t *index)
{
    fcv_comparison *comparison = plan->comparison;
    fcv_stop stop =
        plan->same_space ? (fcv_stop){{*location, *location}, NULL} : shared_place(plan, side, location->values);
    size_t i = 0, *count = &comparison->summary.locations;
    while (i < *count && !is_same_place(plan, &stop, &comparison->stops[i]))
        i++;
    if (index)
        *index = i;
    if (i < *count)
        return FCV_OK;
    if (i == FCV_MAX_COMPARED_LOCATIONS)
        return fcv_fail_limit(plan->error, "locations to visit", FCV_MAX_COMPARED_LOCATIONS);
    if (!FCV_RESERVE(comparison->stops, comparison->stop_capacity, i + 1) ||
        !(stop.name = name_of(plan->fonts[0], &stop.in_font[0])))
        return fcv_fail_memory(plan->error);
    comparison->stops[(*count)++] = stop;
    return FCV_OK;
}

static fcv_status add_normalized(planner *plan, int side, const double *normalized, size_t *index)
{
    fcv_location location;
    fcv_font_locate_normalized(plan->fonts[side], normalized, &location);
    return add_stop(plan, side, &location, index);
}

static fcv_status add_masters(planner *plan, int side)
{
    const fcv_regions *regions;
    fcv_status status = fcv_blame_font(side, fcv_font_regions(plan->fonts[side], &regions, plan->error), plan->error);
    if (status != FCV_OK)
        return status;
    size_t *stops = plan->comparison->peak_stops[side] = fcv_allocate(regions->count, sizeof *stops);
    if (!stops)
        return fcv_fail_memory(plan->error);
    for (size_t i = 0; i < regions->count && status == FCV_OK; i++) {
        const fcv_axis_span *spans = fcv_region(regions, i);
        double peak[FCV_MAX_AXES] = {0};
        for (size_t axis = 0; axis < regions->axis_count; axis++)
            peak[axis] = fcv_span_applies(spans[axis]) ? spans[axis].peak : 0;
        status = add_normalized(plan, side, peak, &stops[i]);
    }
    return status;
}

static fcv_status add_instances(planner *plan, int side)
{
    fcv_status status = FCV_OK;
    for (unsigned i = 0; i < fcv_font_instance_count(plan->fonts[side]) && status == FCV_OK; i++) {
        fcv_location location;
        fcv_font_locate(plan->fonts[side], fcv_font_instance_coordinates(plan->fonts[side], i), &location);
        status = add_stop(plan, side, &location, NULL);
    }
    return status;
}

/* Corners of the design space, where the errors of several masters add up, and then points spread evenly through it:
 * multiples of a different irrational step on each axis. */
static fcv_status add_points_between(planner *plan)
{
    unsigned axes = fcv_font_axis_count(plan->fonts[0]), counted = FCV_MIN(axes, MOST_CORNER_AXES);
    unsigned corners = 1u << counted;
    fcv_status status = FCV_OK;
    for (unsigned k = 0; k < corners + SCATTERED_PER_AXIS * counted && status == FCV_OK; k++) {
        double values[FCV_MAX_AXES] = {0}, step = 1;
        for (unsigned i = 0; i < axes; i++) {
            const fcv_axis *axis = fcv_font_axis(plan->fonts[0], i);
            step = sqrt(step + 1 + i);
            double share = k < corners ? k >> i % MOST_CORNER_AXES & 1 : fmod(0.5 + (k - corners) * step, 1);
            values[i] = axis->minimum + share * (axis->maximum - axis->minimum);
        }
        fcv_location location;
        fcv_font_locate(plan->fonts[0], values, &location);
        status = add_stop(plan, 0, &location, NULL);
    }
    return status;
}

static fcv_status check_spaces(planner *plan)
{
    fcv_bytes one = avar_of(plan->fonts[0]), other = avar_of(plan->fonts[1]);
    bool same_axes = have_same_axes(plan->fonts[0], plan->fonts[1]);
    plan->same_space =
        same_axes && one.size == other.size && (!one.size || memcmp(one.data, other.data, one.size) == 0);
    if (!same_axes)
        fcv_note(&plan->comparison->warnings, "the fonts' axes differ: only locations that both have are compared");
    if (fcv_u16_at(one, 0) <= 1 && fcv_u16_at(other, 0) <= 1)
        return FCV_OK;
    if (!plan->same_space)
        return fcv_fail(plan->error, FCV_ERROR_UNSUPPORTED,
                        "avar version 2 is supported only where both fonts have the same");
    fcv_note(&plan->comparison->warnings, "locations are named without the mappings of avar version 2");
    return FCV_OK;
}

static fcv_status stay_put(fcv_comparison *comparison, fcv_error *error)
{
    if (!(comparison->stops = fcv_allocate(1, sizeof *comparison->stops)))
        return fcv_fail_memory(error);
    comparison->summary.locations = 1;
    for (int side = 0; side < 2; side++) {
        comparison->stops->in_font[side] = *fcv_font_location(comparison->fonts[side]);
        if (fcv_font_axis_count(comparison->fonts[side]) && !comparison->stops->in_font[side].chosen)
            fcv_note(&comparison->warnings, "the %s font is variable, and is compared at its default alone",
                     side ? "second" : "first");
    }
    return FCV_OK;
}

fcv_status fcv_plan_stops(fcv_comparison *comparison, fcv_error *error)
{
    planner plan = {.comparison = comparison, .fonts = comparison->fonts, .error = error};
    for (int side = 0; side < 2; side++)
        if (!fcv_font_axis_count(plan.fonts[side]) || fcv_font_location(plan.fonts[side])->chosen)
            return stay_put(comparison, error);
    fcv_status status = check_spaces(&plan);
    if (status == FCV_OK)
        status = add_stop(&plan, 0, fcv_font_location(plan.fonts[0]), NULL);
    for (int side = 0; side < 2 && status == FCV_OK; side++)
        status = add_instances(&plan, side);
    for (int side = 0; side < 2 && status == FCV_OK; side++)
        status = add_masters(&plan, side);
    return status == FCV_OK ? add_points_between(&plan) : status;
}
