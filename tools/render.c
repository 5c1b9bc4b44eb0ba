#include "cli.h"

static int run(const cli_arguments *arguments)
{
    return cli_fail("%s is not built yet", arguments->command);
}

const cli_command render_command = {
    .name = "render", .summary = "Not built yet", .usage = "", .examples = "", .run = run};
