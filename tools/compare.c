#include "cli.h"

static int run(const cli_arguments *arguments)
{
    return cli_fail("%s is not built yet", arguments->command);
}

const cli_command compare_command = {
    .name = "compare", .summary = "Not built yet", .usage = "", .examples = "", .run = run};
