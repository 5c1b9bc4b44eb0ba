#include "outline/spline.h"

#include "base/error.h"
#include "base/memory.h"

void fcv_spline_reset(fcv_spline *spline, size_t layer_count)
{
    spline->count = 0;
    spline->layer_count = layer_count;
    spline->failed = false;
}

bool fcv_spline_extend(fcv_spline *spline, size_t count)
{
    size_t total = spline->count + count;
    if (!FCV_RESERVE(spline->points, spline->point_capacity, total * spline->layer_count) ||
        !FCV_RESERVE(spline->flags, spline->flag_capacity, total))
        spline->failed = true;
    if (!spline->failed)
        spline->count = total;
    return !spline->failed;
}

void fcv_spline_add(fcv_spline *spline, const fcv_point *layers, uint8_t flags)
{
    size_t index = spline->count;
    if (!fcv_spline_extend(spline, 1))
        return;
    spline->flags[index] = flags;
    for (size_t layer = 0; layer < spline->layer_count; layer++)
        spline->points[index * spline->layer_count + layer] = layers[layer];
}

size_t fcv_spline_contour_end(const fcv_spline *spline, size_t first)
{
    size_t last = first;
    while (last + 1 < spline->count && !(spline->flags[last] & FCV_ENDS_CONTOUR))
        last++;
    return last + 1;
}

static void swap_points(fcv_spline *spline, size_t one, size_t other)
{
    uint8_t differing = (spline->flags[one] ^ spline->flags[other]) & FCV_ON_CURVE;
    spline->flags[one] ^= differing;
    spline->flags[other] ^= differing;
    fcv_point *a = spline->points + one * spline->layer_count, *b = spline->points + other * spline->layer_count;
    for (size_t layer = 0; layer < spline->layer_count; layer++) {
        fcv_point kept = a[layer];
        a[layer] = b[layer];
        b[layer] = kept;
    }
}

void fcv_spline_reverse(fcv_spline *spline)
{
    for (size_t first = 0, end; first < spline->count; first = end) {
        end = fcv_spline_contour_end(spline, first);
        for (size_t i = first + 1, j = end - 1; i < j; i++, j--)
            swap_points(spline, i, j);
    }
}

static void trace_contour(const fcv_point *points, size_t stride, const uint8_t *flags, size_t count, fcv_outline *out)
{
    fcv_point start = points[0], last = points[(count - 1) * stride];
    if (!(flags[0] & FCV_ON_CURVE))
        start = flags[count - 1] & FCV_ON_CURVE ? last : fcv_midpoint(last, start);
    fcv_outline_move_to(out, start);
    for (size_t i = 0; i < count; i++) {
        size_t next = i + 1 < count ? i + 1 : 0;
        fcv_point here = points[i * stride], there = points[next * stride];
        if (!(flags[i] & FCV_ON_CURVE))
            fcv_outline_quadratic_to(out, here, flags[next] & FCV_ON_CURVE ? there : fcv_midpoint(here, there));
        else if (flags[next] & FCV_ON_CURVE)
            fcv_outline_line_to(out, there);
    }
}

fcv_status fcv_spline_to_layers(const fcv_spline *spline, fcv_layers *layers, fcv_error *error)
{
    if (spline->failed)
        return fcv_fail_memory(error);
    for (size_t first = 0, end; first < spline->count; first = end) {
        end = fcv_spline_contour_end(spline, first);
        for (size_t layer = 0; layer < spline->layer_count && end - first > 1; layer++)
            trace_contour(spline->points + first * spline->layer_count + layer, spline->layer_count,
                          spline->flags + first, end - first, &layers->outlines[layer]);
    }
    return fcv_layers_status(layers, error);
}

void fcv_spline_release(fcv_spline *spline)
{
    free(spline->points);
    free(spline->flags);
    *spline = (fcv_spline){0};
}
