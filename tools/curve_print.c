/* Printing the results of `fontcurve curve`. As text, points are written the way --points takes them. */
#include <math.h>

#include "curve.h"

static void put_number(const printer *out, const char *key, const char *before, double number)
{
    if (out->json)
        json_number(out->json, key, number);
    else if (isnan(number))
        printf("%sundefined", before);
    else
        printf("%s%.12g", before, number == 0 ? 0.0 : number);
}

/* As text, a list is a line, and one without a key has no label. */
static void begin_list(const printer *out, const char *key)
{
    if (out->json)
        json_begin_list(out->json, key);
    else if (key)
        printf("%s: ", key);
}

static void end_list(const printer *out, size_t count)
{
    if (out->json)
        json_end_list(out->json);
    else
        puts(count ? "" : "none");
}

static void put_point(const printer *out, const char *key, const char *before, fcv_vector point)
{
    if (out->json)
        json_begin_list(out->json, key);
    put_number(out, NULL, before, point.x);
    put_number(out, NULL, ",", point.y);
    if (out->dimensions == 3)
        put_number(out, NULL, ",", point.z);
    if (out->json)
        json_end_list(out->json);
}

void print_word(const printer *out, const char *key, const char *word)
{
    if (out->json)
        json_string(out->json, key, word);
    else if (word)
        printf("%s: %s\n", key, word);
}

void print_number(const printer *out, const char *key, double number)
{
    if (out->json)
        json_number(out->json, key, number);
    else
        print_numbers(out, key, &number, 1);
}

void print_numbers(const printer *out, const char *key, const double *numbers, size_t count)
{
    begin_list(out, key);
    for (size_t i = 0; i < count; i++)
        put_number(out, NULL, i ? " " : "", numbers[i]);
    end_list(out, count);
}

void print_point(const printer *out, const char *key, fcv_vector point)
{
    if (out->json)
        put_point(out, key, "", point);
    else
        print_points(out, key, &point, 1);
}

void print_points(const printer *out, const char *key, const fcv_vector *points, size_t count)
{
    begin_list(out, key);
    for (size_t i = 0; i < count; i++)
        put_point(out, NULL, i ? " " : "", points[i]);
    end_list(out, count);
}

void print_samples(const printer *out, const curve_job *job)
{
    const point_list *shown = job->derivatives.count ? &job->derivatives : &job->points;
    if (!out->json) {
        for (size_t i = 0; i < shown->count; i++)
            print_point(out, NULL, shown->items[i]);
        return;
    }
    print_points(out, "points", job->points.items, job->points.count);
    if (job->parameters.count)
        print_numbers(out, "parameters", job->parameters.items, job->parameters.count);
    else
        print_number(out, "tolerance", job->bound);
    if (job->derivatives.count)
        print_points(out, "derivatives", shown->items, shown->count);
}

static void print_controls(const printer *out, const fcv_bezier *curve)
{
    fcv_vector points[FCV_MAX_DEGREE + 1];
    size_t count = 0;
    for (int i = 0; i <= fcv_bezier_degree(curve); i++)
        points[count++] = fcv_bezier_point(curve, i);
    print_points(out, NULL, points, count);
}

static void print_weights(const printer *out, const char *key, const fcv_bezier *curve)
{
    double weights[FCV_MAX_DEGREE + 1];
    size_t count = 0;
    for (int i = 0; i <= fcv_bezier_degree(curve); i++)
        weights[count++] = fcv_bezier_weight(curve, i);
    print_numbers(out, key, weights, count);
}

void print_curves(const printer *out, const curve_job *job)
{
    const curve_list *curves = &job->curves;
    bool rational = false;
    if (out->json)
        json_begin_list(out->json, "curves");
    for (size_t i = 0; i < curves->count; i++) {
        rational |= fcv_bezier_is_rational(curves->items[i]);
        print_controls(out, curves->items[i]);
        if (!out->json && fcv_bezier_is_rational(curves->items[i]))
            print_weights(out, "weights", curves->items[i]);
    }
    if (!out->json)
        return;
    json_end_list(out->json);
    if (!rational)
        return;
    json_begin_list(out->json, "weights");
    for (size_t i = 0; i < curves->count; i++)
        print_weights(out, NULL, curves->items[i]);
    json_end_list(out->json);
}

void print_reduction(const printer *out, const curve_job *job)
{
    print_curves(out, job);
    print_number(out, "error_bound", job->bound);
}

void print_intersections(const printer *out, const curve_job *job)
{
    print_points(out, "points", job->points.items, job->points.count);
    print_numbers(out, "parameters", job->parameters.items, job->parameters.count);
    print_numbers(out, "other_parameters", job->other_parameters.items, job->other_parameters.count);
}

void print_join(const printer *out, const curve_job *job)
{
    size_t count = 0;
    if (job->curves.count)
        print_curves(out, job);
    begin_list(out, "continuity");
    for (int i = 0; continuity_names[i]; i++) {
        if (!(job->continuity >> i & 1))
            continue;
        if (out->json)
            json_string(out->json, NULL, continuity_names[i]);
        else
            printf("%s%s", count ? " " : "", continuity_names[i]);
        count++;
    }
    end_list(out, count);
}
