#include <errno.h>
#include <limits.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli.h"

bool cli_identify_file(const char *path, cli_file_identity *found)
{
    struct stat facts;
    if ((strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &facts) : stat(path, &facts)) != 0 || !S_ISREG(facts.st_mode))
        return false;
    *found = (cli_file_identity){facts.st_dev, facts.st_ino};
    return true;
}

bool cli_same_file(const char *one, const char *other)
{
    cli_file_identity a, b;
    return strcmp(other, "-") != 0 && cli_identify_file(one, &a) && cli_identify_file(other, &b) &&
           a.device == b.device && a.inode == b.inode;
}

fcv_output *cli_open_output(const cli_arguments *arguments, const char *path)
{
    bool standard = strcmp(path, "-") == 0;
    if (standard && arguments->json) {
        cli_usage_error(arguments, "--json and the output cannot both go to standard output");
        return NULL;
    }
    for (size_t i = 0; i < arguments->operand_count && !standard; i++) {
        if (cli_same_file(arguments->operands[i], path)) {
            cli_fail("%s: the output would overwrite an input; choose another name", path);
            return NULL;
        }
    }
    fcv_error error;
    fcv_output *output = standard ? fcv_output_new_stream(stdout, &error) : fcv_output_new_file(path, &error);
    if (!output)
        cli_report(path, &error);
    return output;
}

bool cli_close_output(fcv_output *output, const char *path, fcv_status status, fcv_error *error)
{
    if (status == FCV_OK)
        status = fcv_output_commit(output, error);
    fcv_output_free(output);
    if (status != FCV_OK)
        cli_report(strcmp(path, "-") == 0 ? "standard output" : path, error);
    return status == FCV_OK;
}

static bool is_existing_folder(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

bool cli_make_folder(const char *path)
{
    char part[PATH_MAX];
    size_t length = strlen(path);
    int code = length >= sizeof part ? ENAMETOOLONG : 0;
    for (size_t end = 1; end <= length && !code; end++) {
        if (path[end] != '/' && path[end] != '\0')
            continue;
        memcpy(part, path, end);
        part[end] = '\0';
        code = mkdir(part, 0777) == 0 ? 0 : errno;
        if (code && is_existing_folder(part))
            code = 0;
    }
    if (code)
        cli_fail("%s: cannot make the folder: %s", path, strerror(code == EEXIST ? ENOTDIR : code));
    return !code;
}

bool cli_is_folder(const char *path)
{
    return path[0] && strcmp(path, "-") != 0 && (path[strlen(path) - 1] == '/' || is_existing_folder(path));
}

bool cli_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot + 1, extension) == 0;
}
