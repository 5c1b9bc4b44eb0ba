#include "cli.h"

static int run(const cli_arguments *arguments)
{
    return cli_fail("%s is not built yet", arguments->command);
}

const cli_command curve_command = {
    .name = "curve", .summary = "Not built yet", .usage = "", .examples = "", .run = run};
