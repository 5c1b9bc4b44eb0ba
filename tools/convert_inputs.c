/* The files that the operands name, with folders listed. */
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "convert_plan.h"

/* A file of this size is worth all the cores by itself. */
enum { LARGE_BYTES = 2 << 20 };

/* Takes `path`, which is NULL if memory ran out. */
static bool add_input(convert_plan *plan, char *path, size_t relative, bool named)
{
    convert_input *inputs = path ? cli_extend(plan->inputs, plan->input_count, sizeof *inputs) : NULL;
    if (!inputs) {
        free(path);
        return false;
    }
    struct stat facts;
    bool large = stat(path, &facts) == 0 && facts.st_size >= LARGE_BYTES;
    plan->inputs = inputs;
    inputs[plan->input_count++] = (convert_input){.path = path, .relative = relative, .named = named, .large = large};
    return true;
}

static int is_shown(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static bool is_output_folder(const convert_request *request, const struct stat *folder)
{
    struct stat output;
    return stat(request->output, &output) == 0 && output.st_dev == folder->st_dev && output.st_ino == folder->st_ino;
}

static bool list_folder(const convert_request *request, convert_plan *plan, const char *folder, size_t relative);

/* A link to a file counts as that file. A link to a folder is not followed, as it may lead in a circle. */
static bool add_entry(const convert_request *request, convert_plan *plan, char *path, size_t relative)
{
    struct stat own, target;
    if (!path)
        return false;
    bool found = lstat(path, &own) == 0 && stat(path, &target) == 0, listed = true;
    if (!found || S_ISREG(target.st_mode))
        return add_input(plan, path, relative, false);
    if (S_ISDIR(own.st_mode) && cli_given(request->arguments, "recursive"))
        listed = is_output_folder(request, &own) || list_folder(request, plan, path, relative);
    else if (S_ISDIR(target.st_mode))
        cli_warn(request->arguments, path, "%s",
                 S_ISDIR(own.st_mode) ? "passed over this folder; --recursive enters it"
                                      : "passed over this link to a folder");
    free(path);
    return listed;
}

static bool list_folder(const convert_request *request, convert_plan *plan, const char *folder, size_t relative)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_shown, alphasort);
    if (count < 0) {
        cli_fail("%s: cannot list the folder: %s", folder, strerror(errno));
        plan->failed++;
    }
    bool listed = true;
    for (int i = 0; i < count; i++) {
        listed = listed && add_entry(request, plan, cli_join_path(folder, entries[i]->d_name), relative);
        free(entries[i]);
    }
    free(entries);
    return listed;
}

bool convert_find_inputs(const convert_request *request, convert_plan *plan)
{
    bool listed = true;
    for (size_t i = 0; i < request->arguments->operand_count && listed; i++) {
        const char *path = request->arguments->operands[i], *slash = strrchr(path, '/');
        size_t length = strlen(path);
        if (cli_is_folder(path))
            listed = list_folder(request, plan, path, length + (path[length - 1] != '/'));
        else
            listed = add_input(plan, cli_format("%s", path), slash ? (size_t)(slash + 1 - path) : 0, true);
    }
    return listed;
}
