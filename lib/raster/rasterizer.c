/* The rasterizer's steps: trace the outline as arcs; reduce them to the boundary of what is filled; add up the signed
 * area of that boundary, band by band. Only the last step knows of the clip, and it treats each row on its own. */
#include "raster/rasterizer.h"

#include <string.h>

#include <fontcurve/limits.h>

#include "base/error.h"
#include "base/memory.h"
#include "raster/silhouette.h"
#include "raster/simple.h"
#include "raster/trace.h"

enum {
    BAND_CELLS = 65536,
    MIN_BAND_ROWS = 16,
    MAX_DENSE_WIDTH = 64 /* in wider bitmaps, most blocks of cells are never touched */
};

struct fcv_rasterizer {
    const fcv_kernel *kernel;
    fcv_fill_rule rule;
    fcv_tracing tracing;
    fcv_silhouette sweep;
    const fcv_arcs *boundary;
    uint16_t *cells;
    uint8_t *touched, *pixels, *uncropped;
    size_t cell_capacity, pixel_capacity, uncropped_capacity;
    fcv_workspace workspace;
};

fcv_rasterizer *fcv_rasterizer_new_for(fcv_simd simd)
{
    fcv_rasterizer *rasterizer = fcv_allocate(1, sizeof *rasterizer);
    if (rasterizer)
        rasterizer->kernel = fcv_kernel_for(simd);
    return rasterizer;
}

fcv_rasterizer *fcv_rasterizer_new(void)
{
    return fcv_rasterizer_new_for(fcv_cpu_simd());
}

void fcv_rasterizer_free(fcv_rasterizer *rasterizer)
{
    if (!rasterizer)
        return;
    fcv_tracing_release(&rasterizer->tracing);
    fcv_silhouette_release(&rasterizer->sweep);
    free(rasterizer->cells);
    free(rasterizer->pixels);
    free(rasterizer->uncropped);
    free(rasterizer);
}

void fcv_rasterizer_set_fill_rule(fcv_rasterizer *rasterizer, fcv_fill_rule rule)
{
    rasterizer->rule = rule;
}

static fcv_pixel_box intersection(fcv_pixel_box a, fcv_pixel_box b)
{
    int left = FCV_MAX(a.left, b.left), top = FCV_MIN(a.top, b.top);
    int64_t width = FCV_MIN((int64_t)a.left + a.width, (int64_t)b.left + b.width) - left;
    int64_t height = top - FCV_MAX((int64_t)a.top - a.height, (int64_t)b.top - b.height);
    return width > 0 && height > 0 ? (fcv_pixel_box){(int)width, (int)height, left, top} : (fcv_pixel_box){0};
}

/* Finds the boundary, and the `part` of its pixel box that is to be drawn. */
static fcv_status prepare(fcv_rasterizer *rasterizer, const fcv_outline *outline, const fcv_transform *transform,
                          const fcv_pixel_box *clip, fcv_pixel_box *part, fcv_error *error)
{
    if (clip && (clip->width < 0 || clip->height < 0))
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "cannot draw into %d by %d pixels", clip->width, clip->height);
    fcv_tracing *tracing = &rasterizer->tracing;
    fcv_status status =
        fcv_trace(outline, transform, rasterizer->kernel, &rasterizer->workspace.curves, tracing, error);
    if (status != FCV_OK)
        return status;
    *part = clip ? intersection(tracing->box, *clip) : tracing->box;
    if ((int64_t)part->width * part->height > FCV_MAX_IMAGE_PIXELS)
        return fcv_fail(error, FCV_ERROR_LIMIT, "a bitmap of %d by %d has more than %d pixels", part->width,
                        part->height, FCV_MAX_IMAGE_PIXELS);
    rasterizer->boundary = &tracing->arcs;
    if (!part->width)
        return FCV_OK;
    if (fcv_arcs_are_simple(&tracing->arcs, rasterizer->kernel, &rasterizer->workspace.close))
        return FCV_OK;
    rasterizer->boundary = &rasterizer->sweep.arcs;
    return fcv_silhouette_find(&rasterizer->sweep, &tracing->arcs, rasterizer->rule, error);
}

/* The cells and their flags share one cleared allocation. */
static bool reserve_cells(fcv_rasterizer *rasterizer, size_t needed)
{
    if (needed <= rasterizer->cell_capacity)
        return true;
    size_t capacity = 2 * needed;
    uint16_t *cells = fcv_allocate(capacity + capacity / FCV_BLOCK, sizeof *cells);
    if (!cells)
        return false;
    free(rasterizer->cells);
    rasterizer->cells = cells;
    rasterizer->touched = (uint8_t *)(cells + capacity);
    rasterizer->cell_capacity = capacity;
    return true;
}

/* In rows of whole blocks, those that an edge touches repeat from row to row, which the processor learns to predict. */
static int band_width(const fcv_tracing *tracing)
{
    int width = tracing->box.width;
    return width > MAX_DENSE_WIDTH ? (width + FCV_BLOCK - 1) / FCV_BLOCK * FCV_BLOCK : width;
}

/* Draws `part` of the pixel box. A kernel writes whole rows of that box and a little more, so it is `direct` only into
 * the rasterizer's own pixels. */
static fcv_status draw(fcv_rasterizer *rasterizer, fcv_pixel_box part, uint8_t *pixels, size_t stride, bool direct,
                       fcv_error *error)
{
    const fcv_tracing *tracing = &rasterizer->tracing;
    int width = band_width(tracing), rows = part.height;
    if ((int64_t)width * rows > BAND_CELLS)
        rows = FCV_MAX(BAND_CELLS / width, MIN_BAND_ROWS);
    size_t room = (size_t)width * (size_t)rows + FCV_BAND_SPARE;
    if (!reserve_cells(rasterizer, room) ||
        !(direct || FCV_RESERVE(rasterizer->uncropped, rasterizer->uncropped_capacity, room)))
        return fcv_fail_memory(error);

    fcv_band band = {.left = (tracing->box.left - tracing->origin_x) * FCV_PIXEL,
                     .width = width,
                     .cells = rasterizer->cells,
                     .touched = width > MAX_DENSE_WIDTH ? rasterizer->touched : NULL};
    for (int done = 0; done < part.height; done += rows) {
        band.height = FCV_MIN(rows, part.height - done);
        band.bottom = (part.top - done - band.height - tracing->origin_y) * FCV_PIXEL;
        uint8_t *to = pixels + (size_t)done * stride;
        rasterizer->kernel->draw(&rasterizer->workspace, rasterizer->boundary, &band,
                                 direct ? to : rasterizer->uncropped);
        for (int row = 0; row < band.height && !direct; row++, to += stride)
            memcpy(to, rasterizer->uncropped + (row * width + part.left - tracing->box.left), (size_t)part.width);
    }
    return FCV_OK;
}

fcv_status fcv_rasterize_transformed(fcv_rasterizer *rasterizer, const fcv_outline *outline,
                                     const fcv_transform *transform, const fcv_pixel_box *clip, fcv_bitmap *bitmap,
                                     fcv_error *error)
{
    *bitmap = (fcv_bitmap){0};
    fcv_pixel_box part;
    fcv_status status = prepare(rasterizer, outline, transform, clip, &part, error);
    if (status != FCV_OK)
        return status;
    bool whole_rows = part.width == rasterizer->tracing.box.width;
    int stride = whole_rows ? band_width(&rasterizer->tracing) : part.width;
    if (!FCV_RESERVE(rasterizer->pixels, rasterizer->pixel_capacity,
                     (size_t)stride * (size_t)part.height + FCV_BAND_SPARE))
        return fcv_fail_memory(error);
    if (part.width)
        status = draw(rasterizer, part, rasterizer->pixels, (size_t)stride, whole_rows, error);
    if (status == FCV_OK)
        *bitmap = (fcv_bitmap){rasterizer->pixels, part.width, part.height, stride, part.left, part.top};
    return status;
}

fcv_status fcv_rasterize(fcv_rasterizer *rasterizer, const fcv_outline *outline, double scale, fcv_bitmap *bitmap,
                         fcv_error *error)
{
    return fcv_rasterize_transformed(rasterizer, outline, &(fcv_transform){.xx = scale, .yy = scale}, NULL, bitmap,
                                     error);
}

fcv_status fcv_rasterize_into(fcv_rasterizer *rasterizer, const fcv_outline *outline, const fcv_transform *transform,
                              const fcv_bitmap *target, fcv_error *error)
{
    if (target->stride < target->width)
        return fcv_fail(error, FCV_ERROR_ARGUMENT, "a stride of %d is too small for rows of %d pixels", target->stride,
                        target->width);
    fcv_pixel_box clip = {target->width, target->height, target->left, target->top}, part;
    fcv_status status = prepare(rasterizer, outline, transform, &clip, &part, error);
    if (status != FCV_OK || !clip.width)
        return status;
    size_t stride = (size_t)target->stride;
    for (int row = 0; row < clip.height; row++)
        memset(target->pixels + (size_t)row * stride, 0, (size_t)clip.width);
    if (!part.width)
        return FCV_OK;
    uint8_t *corner = target->pixels + (size_t)(clip.top - part.top) * stride + (part.left - clip.left);
    return draw(rasterizer, part, corner, stride, false, error);
}
