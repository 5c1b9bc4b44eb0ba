#include "image_format.h"

#include <string.h>
#include <unistd.h>

static bool has_any_extension(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/');
}

bool cli_image_format(const cli_arguments *arguments, const char *option, const char *path, fcv_image_format *format)
{
    static const char *const names[] = {"png", "svg", "blocks", NULL};
    int choice = FCV_IMAGE_PNG;
    if (option && cli_given(arguments, option)) {
        if (!cli_choice(arguments, option, names, &choice))
            return false;
    } else if (cli_has_extension(path, "svg")) {
        choice = FCV_IMAGE_SVG;
    } else if (has_any_extension(path) && !cli_has_extension(path, "png") && !cli_is_folder(path)) {
        cli_usage_error(arguments, "%s: a picture's name ends with .png or .svg", path);
        return false;
    }
    if (choice == FCV_IMAGE_PNG && strcmp(path, "-") == 0 && isatty(STDOUT_FILENO)) {
        cli_usage_error(arguments, "standard output is a terminal, which cannot show a PNG; redirect it");
        return false;
    }
    *format = (fcv_image_format)choice;
    return true;
}
