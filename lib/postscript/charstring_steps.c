#include "postscript/charstring_steps.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/number.h"
#include "bezier/planar.h"
#include "postscript/cff_format.h"

/* Either half of a segment has at most half of its largest difference, so one cut always brings it into range. */
typedef enum part { WHOLE, FIRST_HALF, SECOND_HALF } part;

static fcv_box control_box(const fcv_outline *outline)
{
    fcv_box box = {0, 0, 0, 0};
    for (size_t i = 0; i < outline->point_count; i++)
        fcv_box_include(&box, isnan(outline->points[i].x + outline->points[i].y) ? (fcv_point){INFINITY, INFINITY}
                                                                                 : outline->points[i]);
    return box;
}

/* `wide` tells whether any two points could be too far apart for an operand. */
static fcv_status choose_layers(fcv_steps *steps, const fcv_layers *layers, bool *wide, fcv_error *error)
{
    steps->layer_count = 0;
    for (size_t layer = 0; layer < layers->count; layer++) {
        fcv_box box = control_box(&layers->outlines[layer]);
        if (fmin(box.x_min, box.y_min) < INT16_MIN || fmax(box.x_max, box.y_max) > INT16_MAX)
            return fcv_fail(error, FCV_ERROR_LIMIT, "a point or delta lies outside CFF's range of -32768 to 32767");
        double extent = fmax(box.x_max - box.x_min, box.y_max - box.y_min);
        *wide |= extent > INT16_MAX;
        if (layer > 0 && extent < 0.5 / FCV_FIXED_ONE)
            continue;
        if (steps->layer_count == FCV_COUNT(steps->layers))
            return fcv_fail(error, FCV_ERROR_LIMIT, "the glyph varies in more regions than FCV_MAX_GLYPH_REGIONS, %d",
                            FCV_MAX_GLYPH_REGIONS);
        steps->pens[steps->layer_count][0] = steps->pens[steps->layer_count][1] = 0;
        size_t place = steps->layer_count++;
        for (; place > 1 && layers->regions[steps->layers[place - 1]] > layers->regions[layer]; place--)
            steps->layers[place] = steps->layers[place - 1];
        steps->layers[place] = layer;
    }
    return FCV_OK;
}

static size_t point_count(int kind)
{
    return kind == FCV_MOVE ? 1 : (size_t)kind;
}

/* The pen's place in a layer, followed by the points of the verb whose first is `point`. */
static void gather(const fcv_steps *steps, const fcv_layers *layers, size_t layer, int kind, size_t point,
                   fcv_point *points)
{
    const fcv_point *source = layers->outlines[steps->layers[layer]].points + point;
    points[0] = kind != FCV_MOVE
                    ? source[-1]
                    : fcv_scale((fcv_point){steps->pens[layer][0], steps->pens[layer][1]}, 1.0 / FCV_FIXED_ONE);
    for (size_t i = 0; i < point_count(kind); i++)
        points[i + 1] = source[i];
}

static bool is_too_long(const fcv_steps *steps, const fcv_layers *layers, int kind, size_t point)
{
    for (size_t layer = 0; layer < steps->layer_count; layer++) {
        fcv_point p[4];
        gather(steps, layers, layer, kind, point, p);
        for (size_t i = 0; i < point_count(kind); i++)
            if (fabs(p[i + 1].x - p[i].x) > INT16_MAX || fabs(p[i + 1].y - p[i].y) > INT16_MAX)
                return true;
    }
    return false;
}

/* De Casteljau's construction, in place. */
static void halve(fcv_point *p, size_t degree, part half)
{
    fcv_point other[4];
    fcv_planar_split(p, (int)degree, 0.5, half == FIRST_HALF ? p : other, half == FIRST_HALF ? other : p);
}

static bool add_step(fcv_steps *steps, const fcv_layers *layers, size_t verb, size_t point, part half)
{
    fcv_step step = {(uint32_t)verb, (uint32_t)steps->operand_count, layers->outlines[0].verbs[verb], 0, 0};
    size_t operands = 2 * point_count(step.kind), stride = steps->layer_count;
    if (!FCV_RESERVE(steps->items, steps->capacity, steps->count + 1) ||
        !FCV_RESERVE(steps->numbers, steps->number_capacity, (steps->operand_count + operands) * stride))
        return false;
    for (size_t layer = 0; layer < stride; layer++) {
        fcv_point p[4] = {{0, 0}};
        gather(steps, layers, layer, step.kind, point, p);
        if (half != WHOLE)
            halve(p, operands / 2, half);
        for (size_t i = 0; i < operands; i++) {
            int32_t *pen = &steps->pens[layer][i % 2];
            int32_t target = (int32_t)fcv_round((i % 2 ? p[i / 2 + 1].y : p[i / 2 + 1].x) * FCV_FIXED_ONE);
            steps->numbers[(steps->operand_count + i) * stride + layer] = target - *pen;
            step.nonzero |= (uint8_t)((target != *pen) << i);
            step.varying |= (uint8_t)((target != *pen && layer > 0) << i);
            *pen = target;
        }
    }
    steps->operand_count += operands;
    steps->items[steps->count++] = step;
    return true;
}

static bool ends_contour(const fcv_outline *outline, size_t verb)
{
    return verb + 1 == outline->verb_count || outline->verbs[verb + 1] == FCV_MOVE;
}

/* Whether a verb is a line that readers supply by themselves, or a move that leads to nothing. */
static bool is_implied(const fcv_layers *layers, size_t verb, size_t point, size_t start)
{
    const fcv_outline *outline = &layers->outlines[0];
    if (!ends_contour(outline, verb) || outline->verbs[verb] == FCV_CUBIC)
        return false;
    bool implied = outline->verbs[verb] == FCV_MOVE || point > start + 1;
    for (size_t layer = 0; layer < layers->count; layer++)
        implied &= fcv_same_point(layers->outlines[layer].points[point], layers->outlines[layer].points[start]);
    return implied;
}

fcv_status fcv_steps_from_layers(fcv_steps *steps, const fcv_layers *layers, fcv_error *error)
{
    bool wide = false;
    steps->count = steps->operand_count = 0;
    fcv_status status = fcv_layers_status(layers, error);
    if (status == FCV_OK)
        status = choose_layers(steps, layers, &wide, error);
    const fcv_outline *outline = &layers->outlines[0];
    for (size_t verb = 0, point = 0, start = 0; verb < outline->verb_count && status == FCV_OK; verb++) {
        int kind = outline->verbs[verb];
        if (kind == FCV_QUADRATIC)
            return fcv_fail(error, FCV_ERROR_ARGUMENT, "a charstring cannot hold a quadratic");
        if (kind == FCV_MOVE)
            start = point;
        if (!is_implied(layers, verb, point, start)) {
            bool cut = wide && is_too_long(steps, layers, kind, point);
            if ((cut && !add_step(steps, layers, verb, point, FIRST_HALF)) ||
                !add_step(steps, layers, verb, point, cut ? SECOND_HALF : WHOLE))
                status = fcv_fail_memory(error);
        }
        point += point_count(kind);
    }
    return status;
}

void fcv_steps_release(fcv_steps *steps)
{
    free(steps->items);
    free(steps->numbers);
}
