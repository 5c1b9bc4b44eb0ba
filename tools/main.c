#include <errno.h>
#include <signal.h>
#include <string.h>

#include "cli.h"

static const cli_command *const commands[] = {
    &convert_command, &render_command, &compare_command, &inspect_command, &info_command, &curve_command, NULL,
};

static int print_overview(void)
{
    puts("Usage: fontcurve COMMAND [OPTION]...\nConvert, draw and compare font outlines.\n\nCommands:");
    for (const cli_command *const *command = commands; *command; command++)
        printf("  %-9s %s\n", (*command)->name, (*command)->summary);
    puts("\nOptions:\n"
         "  -h, --help     show this help; after a command, that command's\n"
         "  -V, --version  show the version\n\n"
         "Exit status: 0 done, 1 compare found a difference, 2 trouble.\n\n"
         "Example:\n"
         "  fontcurve convert Serif.otf -o Serif.ttf");
    return EXIT_DONE;
}

static int dispatch(int argc, char **argv)
{
    if (argc < 2)
        return cli_fail("no command given. See 'fontcurve --help'.");
    const char *word = argv[1];
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0)
        return print_overview();
    if (strcmp(word, "--version") == 0 || strcmp(word, "-V") == 0) {
        printf("fontcurve %s\n", fcv_version());
        return EXIT_DONE;
    }
    for (const cli_command *const *command = commands; *command; command++)
        if (strcmp(word, (*command)->name) == 0)
            return cli_run(*command, argc - 1, argv + 1);
    return cli_fail("unknown command '%s'. See 'fontcurve --help'.", word);
}

int main(int argc, char **argv)
{
    /* A closed pipe or a file size limit is then a failed write, which is reported and cleaned up like any other. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    (void)setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    int status = dispatch(argc, argv);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != EXIT_TROUBLE)
        return cli_fail("standard output: cannot write: %s", strerror(errno));
    return status;
}
