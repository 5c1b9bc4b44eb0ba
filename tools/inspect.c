#include "cli.h"

static int run(const cli_arguments *arguments)
{
    return cli_fail("%s is not built yet", arguments->command);
}

const cli_command inspect_command = {
    .name = "inspect", .summary = "Not built yet", .usage = "", .examples = "", .run = run};
