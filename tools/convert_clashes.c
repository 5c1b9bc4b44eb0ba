/* Refusing a plan in which an output would replace an input, or another output. */
#include <stdlib.h>
#include <string.h>

#include "convert_plan.h"

static int compare_identities(const void *one, const void *other)
{
    const cli_file_identity *a = one, *b = other;
    if (a->device != b->device)
        return a->device < b->device ? -1 : 1;
    return (a->inode > b->inode) - (a->inode < b->inode);
}

static bool spares_inputs(const convert_plan *plan, cli_file_identity *inputs)
{
    size_t count = 0;
    for (size_t i = 0; i < plan->input_count; i++)
        count += cli_identify_file(plan->inputs[i].path, &inputs[count]);
    qsort(inputs, count, sizeof *inputs, compare_identities);
    for (size_t i = 0; i < plan->part_count; i++) {
        const char *path = plan->parts[i].output;
        cli_file_identity output;
        if (strcmp(path, "-") != 0 && cli_identify_file(path, &output) &&
            bsearch(&output, inputs, count, sizeof *inputs, compare_identities)) {
            cli_fail("%s: the output would overwrite an input; choose another name", path);
            return false;
        }
    }
    return true;
}

static int compare_outputs(const void *one, const void *other)
{
    const convert_part *a = one, *b = other;
    int order = strcmp(a->output, b->output);
    return order ? order : (a->input > b->input) - (a->input < b->input);
}

static bool outputs_differ(const convert_plan *plan, convert_part *files)
{
    size_t count = 0;
    for (size_t i = 0; i < plan->part_count; i++)
        if (plan->parts[i].starts_task || strcmp(plan->parts[i].output, plan->parts[i - 1].output) != 0)
            files[count++] = plan->parts[i];
    qsort(files, count, sizeof *files, compare_outputs);
    bool differ = true;
    for (size_t i = 1; i < count; i++) {
        if (strcmp(files[i - 1].output, files[i].output) != 0)
            continue;
        cli_fail("%s and %s would both be written to %s; nothing was converted", files[i - 1].input->path,
                 files[i].input->path, files[i].output);
        differ = false;
    }
    return differ;
}

bool convert_check_outputs(const convert_plan *plan)
{
    cli_file_identity *inputs = calloc(plan->input_count + 1, sizeof *inputs);
    convert_part *files = calloc(plan->part_count + 1, sizeof *files);
    if (!inputs || !files)
        cli_fail("out of memory");
    bool clear = inputs && files && outputs_differ(plan, files) && spares_inputs(plan, inputs);
    free(inputs);
    free(files);
    return clear;
}
