/* Coverage by a slow method that shares nothing with the rasterizer: curves are cut into many chords, and each row of
 * pixels into many lines, along which the filled length is exact. Its own error is about 0.2 of 255. */
#ifndef FCV_TESTS_RASTER_REFERENCE_H
#define FCV_TESTS_RASTER_REFERENCE_H

#include <stdlib.h>

#include <fontcurve/raster.h>

#include "outline/flatten.h"

enum { REFERENCE_LINES = 1024 };

typedef struct reference_crossing {
    double x;
    int direction, next; /* the next crossing on the same line, from left to right; 0 after the last */
} reference_crossing;

typedef struct reference_lines {
    reference_crossing *crossings; /* the first `count` are the heads of the lists */
    int count, used, capacity;
} reference_lines;

static inline void *reference_need(void *memory)
{
    if (!memory)
        abort();
    return memory;
}

static inline void reference_add_edge(reference_lines *lines, fcv_point a, fcv_point b)
{
    int first = (int)fmax(ceil(fmin(a.y, b.y) - 0.5), 0), end = (int)fmin(ceil(fmax(a.y, b.y) - 0.5), lines->count);
    for (int line = first; line < end; line++) {
        if (lines->used == lines->capacity) {
            lines->capacity *= 2;
            lines->crossings = reference_need(realloc(lines->crossings, lines->capacity * sizeof *lines->crossings));
        }
        reference_crossing *all = lines->crossings, *before = &all[line];
        double x = a.x + (line + 0.5 - a.y) * (b.x - a.x) / (b.y - a.y);
        while (before->next && all[before->next].x < x)
            before = &all[before->next];
        all[lines->used] = (reference_crossing){x, b.y > a.y ? 1 : -1, before->next};
        before->next = lines->used++;
    }
}

static inline reference_lines reference_cross(const fcv_outline *outline, const fcv_transform *m, fcv_pixel_box box)
{
    fcv_outline placed = {0};
    fcv_polygons polygons = {0};
    fcv_outline_append(&placed, outline);
    fcv_outline_transform(&placed, &(fcv_transform){m->xx, -m->yx, m->xy, -m->yy, m->dx - box.left, box.top - m->dy});
    if (fcv_outline_flatten(&placed, 0.0002, &polygons, NULL) != FCV_OK)
        abort();
    int count = box.height * REFERENCE_LINES;
    reference_lines lines = {reference_need(calloc(count + 1, sizeof *lines.crossings)), count, count, count + 1};
    for (size_t i = 0; i < polygons.point_count; i++)
        polygons.points[i].y *= REFERENCE_LINES;
    for (size_t polygon = 0, i = 0; polygon < polygons.count; polygon++)
        for (i++; i < polygons.ends[polygon]; i++)
            reference_add_edge(&lines, polygons.points[i - 1], polygons.points[i]);
    fcv_polygons_release(&polygons);
    fcv_outline_release(&placed);
    return lines;
}

/* Sums over the pixels that were compared, out of 255. */
typedef struct reference_errors {
    double worst, edge_total;
    size_t edge_pixels;
} reference_errors;

/* Fills `steps`, of width + 2, with the change in coverage at each pixel of a row. */
static inline void reference_row(const reference_lines *lines, int row, fcv_fill_rule rule, int width, double *steps)
{
    int mask = rule == FCV_FILL_EVEN_ODD ? 1 : -1;
    for (int i = 0; i < width + 2; i++)
        steps[i] = 0;
    for (int line = row * REFERENCE_LINES; line < (row + 1) * REFERENCE_LINES; line++) {
        int winding = 0;
        for (int i = lines->crossings[line].next; i; i = lines->crossings[i].next) {
            int before = (winding & mask) != 0;
            winding += lines->crossings[i].direction;
            double change = (((winding & mask) != 0) - before) * 255.0 / REFERENCE_LINES;
            double x = fmin(fmax(lines->crossings[i].x, 0), width), fraction = x - floor(x);
            steps[(int)x] += change * (1 - fraction);
            steps[(int)x + 1] += change * fraction;
        }
    }
}

/* Compares the bitmap, and `margin` empty pixels around it, with the outline's true coverage. */
static inline void reference_compare(const fcv_outline *outline, const fcv_transform *transform, fcv_fill_rule rule,
                                     const fcv_bitmap *bitmap, int margin, reference_errors *errors)
{
    fcv_pixel_box box = {bitmap->width + 2 * margin, bitmap->height + 2 * margin, bitmap->left - margin,
                         bitmap->top + margin};
    reference_lines lines = reference_cross(outline, transform, box);
    double *steps = reference_need(calloc(box.width + 2, sizeof *steps));
    for (int y = -margin; y < bitmap->height + margin; y++) {
        reference_row(&lines, y + margin, rule, box.width, steps);
        double truth = 0;
        for (int x = -margin; x < bitmap->width + margin; x++) {
            truth += steps[x + margin];
            bool inside = x >= 0 && x < bitmap->width && y >= 0 && y < bitmap->height;
            double error = fabs(truth - (inside ? bitmap->pixels[y * bitmap->stride + x] : 0));
            errors->worst = fmax(errors->worst, error);
            if (truth > 0.01 && truth < 254.99) {
                errors->edge_total += error;
                errors->edge_pixels++;
            }
        }
    }
    free(steps);
    free(lines.crossings);
}

#endif
