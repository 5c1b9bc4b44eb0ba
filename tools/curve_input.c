/* Reading the curves, points and numbers of `fontcurve curve`. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "curve.h"

/* The items with room for one more, or as they were with `failed` set. */
static void *with_room(void *items, size_t count, size_t *capacity, size_t size, bool *failed)
{
    if (count < *capacity || *failed)
        return items;
    void *grown = realloc(items, (2 * count + 16) * size);
    *failed = !grown;
    *capacity = grown ? 2 * count + 16 : count;
    return grown ? grown : items;
}

void add_number(number_list *list, double number)
{
    list->items = with_room(list->items, list->count, &list->capacity, sizeof number, &list->failed);
    if (!list->failed)
        list->items[list->count++] = number;
}

void add_point(void *points, fcv_vector point)
{
    point_list *list = points;
    list->items = with_room(list->items, list->count, &list->capacity, sizeof point, &list->failed);
    if (!list->failed)
        list->items[list->count++] = point;
}

void add_curve(void *curves, const fcv_bezier *curve)
{
    curve_list *list = curves;
    list->items = with_room(list->items, list->count, &list->capacity, sizeof(fcv_bezier *), &list->failed);
    fcv_bezier *copy = list->failed ? NULL : fcv_bezier_copy(curve, NULL);
    list->failed = !copy;
    if (copy)
        list->items[list->count++] = copy;
}

bool succeeded(const curve_job *job, fcv_status status)
{
    if (status != FCV_OK)
        cli_report(NULL, &job->error);
    return status == FCV_OK;
}

static const char *skip_spaces(const char *text)
{
    while (isspace((unsigned char)*text))
        text++;
    return text;
}

/* Reads a number, and the comma after it if there is one. */
static bool read_number(const curve_job *job, const char *option, const char **text, double *number, bool *comma)
{
    char *end;
    *number = strtod(*text, &end);
    if (end == *text || !isfinite(*number) || (*end && *end != ',' && !isspace((unsigned char)*end))) {
        int length = (int)strcspn(*text, ", \t\n");
        if (length)
            cli_usage_error(job->arguments, "--%s: '%.*s' is not a finite number", option, length, *text);
        else
            cli_usage_error(job->arguments, "--%s: a number is missing", option);
        return false;
    }
    *text = skip_spaces(end);
    *comma = **text == ',';
    *text = skip_spaces(*text + *comma);
    return true;
}

bool has_memory(bool failed)
{
    if (failed)
        cli_fail("out of memory");
    return !failed;
}

bool read_numbers(const curve_job *job, const char *option, number_list *list)
{
    const char *text = cli_value(job->arguments, option);
    bool more = text != NULL;
    for (text = skip_spaces(text ? text : ""); more || *text;) {
        double number;
        if (!read_number(job, option, &text, &number, &more))
            return false;
        add_number(list, number);
    }
    return has_memory(list->failed);
}

static bool read_point(curve_job *job, const char *option, const char **text, point_list *list)
{
    double coordinates[4] = {0};
    int count = 0;
    for (bool more = true; more; count++)
        if (!read_number(job, option, text, &coordinates[count < 3 ? count : 3], &more))
            return false;
    job->dimensions = job->dimensions ? job->dimensions : count;
    if (count < 2 || count > 3)
        cli_usage_error(job->arguments, "--%s: point %zu must be X,Y or X,Y,Z", option, list->count + 1);
    else if (count != job->dimensions)
        cli_usage_error(job->arguments, "--%s: mixed dimensions: point %zu has %d coordinates, and the first has %d",
                        option, list->count + 1, count, job->dimensions);
    else
        add_point(list, (fcv_vector){coordinates[0], coordinates[1], coordinates[2]});
    return count >= 2 && count <= 3 && count == job->dimensions;
}

bool read_points(curve_job *job, const char *option, point_list *list)
{
    const char *text = cli_value(job->arguments, option);
    for (text = skip_spaces(text ? text : ""); *text;)
        if (!read_point(job, option, &text, list))
            return false;
    return has_memory(list->failed);
}

static bool read_exactly(const curve_job *job, const char *option, const char *form, double *numbers, size_t count)
{
    number_list list = {0};
    bool read = read_numbers(job, option, &list);
    if (read && list.count == count)
        memcpy(numbers, list.items, count * sizeof *numbers);
    else if (read)
        cli_usage_error(job->arguments, "--%s takes %s", option, form);
    free(list.items);
    return read && list.count == count;
}

static bool read_curve(curve_job *job, const char *option, const char *weight_option, point_list *points,
                       fcv_bezier **curve)
{
    number_list weights = {0};
    bool read = read_points(job, option, points) && read_numbers(job, weight_option, &weights);
    if (read && weights.count && weights.count != points->count) {
        cli_usage_error(job->arguments, "--%s: %zu points need as many weights, not %zu", weight_option, points->count,
                        weights.count);
    } else if (read) {
        int dimensions = points->count ? job->dimensions : 2;
        *curve = fcv_bezier_new(dimensions, points->items, weights.items, points->count, &job->error);
        if (!*curve)
            cli_fail("%s%s", curve == &job->other ? "the second curve: " : "", job->error.message);
    }
    free(weights.items);
    return *curve != NULL;
}

static bool read_arc(curve_job *job)
{
    double n[5];
    if (cli_given(job->arguments, "points") || cli_given(job->arguments, "weights")) {
        cli_usage_error(job->arguments, "--arc takes the place of --points and --weights");
        return false;
    }
    if (!read_exactly(job, "arc", "X,Y,RADIUS,START,SWEEP", n, 5))
        return false;
    job->dimensions = 2;
    job->curve = fcv_bezier_new_arc((fcv_point){n[0], n[1]}, n[2], n[3] / 180 * M_PI, n[4] / 180 * M_PI, &job->error);
    return succeeded(job, job->curve ? FCV_OK : job->error.status);
}

static bool read_first_curve(curve_job *job)
{
    if (cli_given(job->arguments, "arc"))
        return read_arc(job);
    if (cli_given(job->arguments, "points"))
        return read_curve(job, "points", "weights", &job->given, &job->curve);
    cli_usage_error(job->arguments, "give the curve's points with --points");
    return false;
}

static bool read_second_curve(curve_job *job)
{
    point_list points = {0};
    bool read = !cli_given(job->arguments, "with") || read_curve(job, "with", "with-weights", &points, &job->other);
    free(points.items);
    if (!read || job->other || !cli_given(job->arguments, "with-weights"))
        return read;
    cli_usage_error(job->arguments, "--with-weights needs --with");
    return false;
}

static bool read_parameters(curve_job *job)
{
    double *range = job->range;
    range[1] = 1;
    if ((cli_given(job->arguments, "range") && !read_exactly(job, "range", "two numbers, A,B", range, 2)) ||
        !succeeded(job, fcv_bezier_set_range(job->curve, range[0], range[1], &job->error)) ||
        !read_numbers(job, "at", &job->at))
        return false;
    for (size_t i = 0; i < job->at.count; i++) {
        if (job->at.items[i] < range[0] || job->at.items[i] > range[1]) {
            cli_usage_error(job->arguments, "--at %.12g is outside the curve's range, from %.12g to %.12g",
                            job->at.items[i], range[0], range[1]);
            return false;
        }
    }
    return true;
}

bool read_job(curve_job *job)
{
    return read_first_curve(job) && read_second_curve(job) && read_parameters(job);
}

void release_job(curve_job *job)
{
    fcv_bezier_free(job->curve);
    fcv_bezier_free(job->other);
    for (size_t i = 0; i < job->curves.count; i++)
        fcv_bezier_free(job->curves.items[i]);
    void *lists[] = {job->given.items,  job->guide.items,       job->at.items,         job->curves.items,
                     job->points.items, job->derivatives.items, job->parameters.items, job->other_parameters.items};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        free(lists[i]);
}
