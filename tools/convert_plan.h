/* What `fontcurve convert` will read and write, worked out before any of it is done. */
#ifndef FONTCURVE_TOOLS_CONVERT_PLAN_H
#define FONTCURVE_TOOLS_CONVERT_PLAN_H

#include "cli.h"

typedef struct convert_request {
    const cli_arguments *arguments;
    const char *output, *extension;
    fcv_font_file_format format;
    bool to_folder, to_collection; /* the output is a folder; its files are collections */
    bool one_face, all_instances;
    unsigned face, jobs;
} convert_request;

typedef struct convert_input {
    char *path;
    size_t relative; /* where the part of the path that a folder output mirrors begins */
    bool named;      /* on the command line, and not found in a folder */
    fcv_font *held;  /* kept open where the input cannot be read twice */
    bool large;
} convert_input;

/* One face or instance, and the file that it goes to. */
typedef struct convert_part {
    const convert_input *input;
    unsigned face;
    char *instance; /* NULL unless all instances are asked for */
    char *output;
    bool starts_task; /* parts that follow it are converted with it */
} convert_part;

/* Start from {0}. */
typedef struct convert_plan {
    convert_input *inputs;
    convert_part *parts;
    size_t input_count, part_count;
    size_t failed, skipped, not_fonts;
} convert_plan;

/* These report their failures. They return false where nothing should be done; a bad file among others only counts. */
bool convert_find_inputs(const convert_request *request, convert_plan *plan);
bool convert_plan_parts(const convert_request *request, convert_plan *plan);
bool convert_check_outputs(const convert_plan *plan);
void convert_plan_release(convert_plan *plan);

/* Whether an input can be read twice, as a pipe cannot. */
bool convert_can_reopen(const char *path);

/* Does the plan, and returns the exit status. */
int convert_run_plan(const convert_request *request, const convert_plan *plan);

/* The settings that the command line asks for; NULL, reported, for a bad one. */
fcv_converter *convert_read_settings(const cli_arguments *arguments);

/* A file that was written from `count` faces of a conversion, starting at `first`. */
typedef struct convert_result {
    const convert_part *parts;
    fcv_font *const *fonts;
    const fcv_conversion *conversion;
    size_t first, count, bytes;
} convert_result;

/* Prints the summary or JSON to `stream`, and the warnings to standard error. */
void convert_print_result(const convert_request *request, const convert_result *result, FILE *stream);

/* The format that the file's extension names, or 0. */
fcv_font_file_format convert_format_of(const char *path);

#endif
