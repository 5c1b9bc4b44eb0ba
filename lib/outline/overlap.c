#include "outline/overlap.h"

#include "base/error.h"
#include "base/memory.h"

static const double REAL_AREA = 0.5;
static const double FLATNESS = 4e-5; /* of the outline's extent */

typedef struct wound_areas {
    double clockwise, counter_clockwise, twice;
} wound_areas;

static bool shows_overlap(const wound_areas *areas)
{
    return areas->twice + fmin(areas->clockwise, areas->counter_clockwise) > REAL_AREA;
}

static bool add_cell(void *context, const fcv_cell *cell)
{
    wound_areas *areas = context;
    int winding = cell->winding[0];
    *(winding == 1 ? &areas->counter_clockwise : winding == -1 ? &areas->clockwise : &areas->twice) += cell->area;
    return !shows_overlap(areas);
}

fcv_status fcv_outline_overlaps(fcv_overlap_finder *finder, const fcv_outline *outline, bool *overlaps,
                                fcv_error *error)
{
    *overlaps = false;
    if (!finder->screen && !(finder->screen = fcv_overlap_screen_new()))
        return fcv_fail_memory(error);
    if (fcv_overlap_screen_clears(finder->screen, outline))
        return FCV_OK;
    wound_areas areas = {0};
    fcv_fill_sweep_clear(&finder->sweep);
    double flatness = FLATNESS * fcv_outline_extent(outline);
    fcv_status status = fcv_fill_sweep_add_outline(&finder->sweep, outline, 0, flatness, &finder->polygons, NULL);
    if (status == FCV_OK)
        status = fcv_fill_sweep_run(&finder->sweep, add_cell, &areas, NULL);
    *overlaps = status != FCV_OK || shows_overlap(&areas);
    return status == FCV_ERROR_MEMORY ? fcv_fail_memory(error) : FCV_OK;
}

void fcv_overlap_finder_release(fcv_overlap_finder *finder)
{
    free(finder->screen);
    fcv_polygons_release(&finder->polygons);
    fcv_fill_sweep_release(&finder->sweep);
    *finder = (fcv_overlap_finder){0};
}
