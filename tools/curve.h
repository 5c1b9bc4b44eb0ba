/* What the parts of `fontcurve curve` share. Functions that return bool have reported their failure. */
#ifndef FONTCURVE_TOOLS_CURVE_H
#define FONTCURVE_TOOLS_CURVE_H

#include "cli.h"
#include "json.h"

/* Lists that grow. Start from {0}. Running out of memory sets `failed`. */
typedef struct number_list {
    double *items;
    size_t count, capacity;
    bool failed;
} number_list;

typedef struct point_list {
    fcv_vector *items;
    size_t count, capacity;
    bool failed;
} point_list;

typedef struct curve_list {
    fcv_bezier **items;
    size_t count, capacity;
    bool failed;
} curve_list;

typedef struct curve_job {
    const cli_arguments *arguments;
    fcv_error error;

    int dimensions;
    double range[2];
    fcv_bezier *curve, *other; /* from --points or --arc, and from --with */
    point_list given;          /* --points */
    point_list guide;          /* --line or --near */
    number_list at;

    curve_list curves; /* the results */
    point_list points, derivatives;
    number_list parameters, other_parameters;
    double bound;
    unsigned continuity;
} curve_job;

/* curve_input.c: the last two of these suit the library's visitors, with a point_list or curve_list as context. */
void add_number(number_list *list, double number);
void add_point(void *points, fcv_vector point);
void add_curve(void *curves, const fcv_bezier *curve);

/* These leave the list empty if the option was not given. All points must have the dimensions of the first. */
bool read_numbers(const curve_job *job, const char *option, number_list *list);
bool read_points(curve_job *job, const char *option, point_list *list);

/* Fills in the job's input. */
bool read_job(curve_job *job);
void release_job(curve_job *job);

/* Reports the job's error unless `status` is FCV_OK. */
bool succeeded(const curve_job *job, fcv_status status);

/* Reports that memory ran out if a list has `failed`. */
bool has_memory(bool failed);

/* curve_actions.c and curve_info.c: these fill in the job's results. */
bool evaluate_curve(curve_job *job);
bool split_curve(curve_job *job);
bool trim_curve(curve_job *job);
bool reverse_curve(curve_job *job);
bool elevate_curve(curve_job *job);
bool reduce_curve(curve_job *job);
bool interpolate_points(curve_job *job);
bool flatten_curve(curve_job *job);
bool approximate_curve(curve_job *job);
bool intersect_curves(curve_job *job);
bool join_curves(curve_job *job);
bool describe_curve(curve_job *job);

/* curve_print.c: `json` is NULL for plain text. */
typedef struct printer {
    json_writer *json;
    int dimensions;
} printer;

/* Each prints a key of the JSON object, or a line "key: value". */
void print_word(const printer *out, const char *key, const char *word);
void print_number(const printer *out, const char *key, double number);
void print_numbers(const printer *out, const char *key, const double *numbers, size_t count);
void print_point(const printer *out, const char *key, fcv_vector point);
void print_points(const printer *out, const char *key, const fcv_vector *points, size_t count);

/* These print the results of an action. */
void print_samples(const printer *out, const curve_job *job);
void print_curves(const printer *out, const curve_job *job);
void print_reduction(const printer *out, const curve_job *job);
void print_intersections(const printer *out, const curve_job *job);
void print_join(const printer *out, const curve_job *job);
void print_description(const printer *out, const curve_job *job);

/* In the order of the bits of fcv_continuity, ending with NULL. */
extern const char *const continuity_names[];

#endif
