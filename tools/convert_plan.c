/* The faces and instances of each input, and the names of their outputs. */
#include "convert_plan.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { NAME_ROOM = 160 };

/* Adds to `name` what any disk can hold of `text`. */
static void append_safely(char name[NAME_ROOM], const char *text)
{
    size_t length = strlen(name);
    for (const char *start = text; *text; start = text) {
        long c = cli_next_character(&text);
        size_t size = (size_t)(text - start);
        bool plain =
            c > 0xA0 || (c > 0 && c < 0x80 && (isalnum((int)c) || c == '_' || (length && strchr("-.+", (int)c))));
        if (plain && length + size < NAME_ROOM) {
            memcpy(name + length, start, size);
            length += size;
        }
    }
    name[length] = '\0';
}

static bool is_taken(const convert_plan *plan, const convert_input *input, const char *output)
{
    for (size_t i = plan->part_count; i-- > 0 && plan->parts[i].input == input;)
        if (strcasecmp(plan->parts[i].output, output) == 0)
            return true;
    return false;
}

/* The file in the output folder. It is named after the input, unless that holds several fonts or has no name. */
static char *name_in_folder(const convert_request *request, const convert_plan *plan, const convert_part *part,
                            const fcv_font *font)
{
    const char *relative = part->input->path + part->input->relative, *slash = strrchr(relative, '/');
    const char *base = slash ? slash + 1 : relative, *dot = strrchr(base, '.');
    bool split = !request->to_collection && (part->instance || fcv_font_face_count(font) > 1);
    char name[NAME_ROOM] = "";
    if (split || strcmp(part->input->path, "-") == 0)
        append_safely(name, part->instance ? fcv_font_family(font) : fcv_font_postscript_name(font));
    if (split && part->instance) {
        append_safely(name, "-");
        append_safely(name, part->instance);
    }
    int stem = (int)((name[0] ? base : dot && dot != base ? dot : base + strlen(base)) - relative);
    char *file = cli_format("%.*s%s.%s", stem, relative, name, request->extension);
    char *path = file ? cli_join_path(request->output, file) : NULL;
    for (size_t number = 2; path && split && is_taken(plan, part->input, path); number++) {
        free(file);
        free(path);
        file = cli_format("%.*s%s-%zu.%s", stem, relative, name, number, request->extension);
        path = file ? cli_join_path(request->output, file) : NULL;
    }
    free(file);
    return path;
}

static bool add_part(const convert_request *request, convert_plan *plan, convert_part part, const fcv_font *font,
                     const char *instance)
{
    const convert_part *last = plan->part_count ? &plan->parts[plan->part_count - 1] : NULL;
    bool follows = last && (!request->to_folder || last->input == part.input);
    part.starts_task = !follows || (instance && !request->to_collection && !part.input->held);
    part.instance = instance ? cli_format("%s", instance) : NULL;
    if (!request->to_folder || (follows && request->to_collection))
        part.output = cli_format("%s", follows ? last->output : request->output);
    else
        part.output = name_in_folder(request, plan, &part, font);
    bool named = part.output && (part.instance || !instance);
    convert_part *parts = named ? cli_extend(plan->parts, plan->part_count, sizeof *parts) : NULL;
    if (!parts) {
        free(part.instance);
        free(part.output);
        return false;
    }
    plan->parts = parts;
    parts[plan->part_count++] = part;
    return true;
}

static bool add_face(const convert_request *request, convert_plan *plan, convert_part part, const fcv_font *font)
{
    if (!request->all_instances)
        return add_part(request, plan, part, font, NULL);
    if (!fcv_font_instance_count(font)) {
        cli_fail("%s: the font %s", part.input->path,
                 fcv_font_axis_count(font) ? "has no named instances; choose a location with --variations"
                                           : "is not variable: it has no axes or instances");
        plan->failed++;
    }
    bool added = true;
    for (unsigned i = 0; i < fcv_font_instance_count(font) && added; i++)
        added = add_part(request, plan, part, font, fcv_font_instance_name(font, i));
    return added;
}

static void list_faces(const char *path, const fcv_font *font)
{
    cli_fail("%s: the file has %u faces; choose one with --face, or write to a folder, a .ttc or an .otc:", path,
             fcv_font_face_count(font));
    for (unsigned i = 0; i < fcv_font_face_count(font); i++) {
        fcv_error error;
        fcv_font *face = fcv_font_open_face(font, i, &error);
        cli_line(stderr, "  %u: %s", i, face ? fcv_font_postscript_name(face) : error.message);
        fcv_font_free(face);
    }
}

static bool add_faces(const convert_request *request, convert_plan *plan, const convert_input *input,
                      const fcv_font *first)
{
    unsigned count = request->one_face ? 1 : fcv_font_face_count(first);
    if (count > 1 && !request->to_folder && !request->to_collection) {
        list_faces(input->path, first);
        return false;
    }
    bool added = add_face(request, plan, (convert_part){.input = input, .face = request->face}, first);
    for (unsigned i = 1; i < count && added; i++) {
        fcv_error error;
        fcv_font *font = fcv_font_open_face(first, i, &error);
        if (font)
            added = add_face(request, plan, (convert_part){.input = input, .face = i}, font);
        else
            cli_fail("%s: face %u: %s", input->path, i, error.message);
        plan->failed += !font;
        fcv_font_free(font);
    }
    return added;
}

static bool has_font_extension(const char *path)
{
    return convert_format_of(path) || cli_has_extension(path, "pfa") || cli_has_extension(path, "pfb") ||
           cli_has_extension(path, "t1") || cli_has_extension(path, "cff") || cli_has_extension(path, "dfont");
}

bool convert_can_reopen(const char *path)
{
    cli_file_identity file;
    return strcmp(path, "-") != 0 && cli_identify_file(path, &file);
}

static bool add_input(const convert_request *request, convert_plan *plan, convert_input *input)
{
    fcv_error error;
    fcv_font *font = cli_open_face(input->path, request->face, &error);
    if (!font && !input->named && error.status == FCV_ERROR_FORMAT && !has_font_extension(input->path)) {
        plan->not_fonts++;
        return true;
    }
    if (!font) {
        cli_report(cli_input_name(input->path), &error);
        plan->failed++;
        return true;
    }
    if (!convert_can_reopen(input->path) || (plan->input_count == 1 && !request->all_instances))
        input->held = font;
    bool added = add_faces(request, plan, input, font);
    if (!input->held)
        fcv_font_free(font);
    return added;
}

static void drop_existing(convert_plan *plan)
{
    size_t kept = 0;
    bool starts = false;
    for (size_t i = 0; i < plan->part_count; i++) {
        convert_part part = plan->parts[i];
        starts |= part.starts_task;
        if (strcmp(part.output, "-") == 0 || access(part.output, F_OK) != 0) {
            part.starts_task = starts;
            starts = false;
            plan->parts[kept++] = part;
            continue;
        }
        plan->skipped += i + 1 == plan->part_count || strcmp(part.output, plan->parts[i + 1].output) != 0;
        free(part.instance);
        free(part.output);
    }
    plan->part_count = kept;
}

bool convert_plan_parts(const convert_request *request, convert_plan *plan)
{
    for (size_t i = 0; i < plan->input_count; i++)
        if (!add_input(request, plan, &plan->inputs[i]))
            return false;
    if (!plan->part_count && !plan->failed) {
        cli_fail("%s: no fonts were found", request->arguments->operands[0]);
        return false;
    }
    if (cli_given(request->arguments, "skip-existing"))
        drop_existing(plan);
    /* One file is written whole or not at all. */
    return request->to_folder || !plan->failed;
}

void convert_plan_release(convert_plan *plan)
{
    for (size_t i = 0; i < plan->input_count; i++) {
        fcv_font_free(plan->inputs[i].held);
        free(plan->inputs[i].path);
    }
    for (size_t i = 0; i < plan->part_count; i++) {
        free(plan->parts[i].instance);
        free(plan->parts[i].output);
    }
    free(plan->inputs);
    free(plan->parts);
}
