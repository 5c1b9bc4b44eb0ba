/* Option values, through the commands themselves. The input is lines: the first picks a command, and in each other the
 * first byte picks one of its options and the rest is the value. No option that names a file is ever picked. */
#include <getopt.h>
#include <string.h>

#include "../../tools/cli.h"
#include "fuzz/fuzz.h"

enum { MOST_OPTIONS = 6, LONGEST_VALUE = 200 };

#define FONT (FONTS_DIR "/edge/variable_layout.ttf")

static const struct {
    const cli_command *command;
    const char *words[6];
} commands[] = {
    {&convert_command, {"convert", FONT, "--output=/dev/null", "--to=otf"}},
    {&render_command, {"render", FONT, "--output=/dev/null", "--to=svg", "--text=AB"}},
    {&render_command, {"render", FONT, "--output=/dev/null", "--to=svg", "--page=1", "--range=1"}},
    {&compare_command, {"compare", FONT, FONT}},
    {&inspect_command, {"inspect", FONT}},
    {&curve_command, {"curve", "eval", "--points=0,0 1,2 3,0"}},
    {&curve_command, {"curve", "interpolate", "--points=0,0 1,2 3,0"}},
    {&curve_command, {"curve", "join", "--points=0,0 1,2 3,0"}},
    {&curve_command, {"curve", "intersect", "--points=0,0 1,2 3,0"}},
    {&curve_command, {"curve", "info", "--points=0,0 1,2 3,0"}},
};

/* Names of files, and options that may ask in good faith for minutes of work. */
static bool is_left_out(const cli_option *option)
{
    return strcmp(option->name, "to") == 0 || strcmp(option->name, "jobs") == 0 ||
           (option->value && (strcmp(option->value, "FILE") == 0 || strcmp(option->value, "PATH") == 0)) ||
           option->letter == 'o';
}

static const cli_option *pick_option(const cli_command *command, uint8_t choice)
{
    static const cli_option font_options[] = {{"variations", 0, "", ""}, {"instance", 0, "", ""}, {"face", 0, "", ""}};
    size_t count = 0;
    while (command->options[count].name)
        count++;
    size_t index = choice % (count + 3);
    return index < count ? &command->options[index] : &font_options[index - count];
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!size)
        return 0;
    size_t which = data[0] % (sizeof commands / sizeof *commands);
    char *argv[8 + MOST_OPTIONS] = {0}, settings[MOST_OPTIONS][LONGEST_VALUE + 32];
    int argc = 0;
    for (; argc < 6 && commands[which].words[argc]; argc++)
        argv[argc] = (char *)commands[which].words[argc];
    const uint8_t *end = data + size, *line = memchr(data, '\n', size);
    for (size_t i = 0; i < MOST_OPTIONS && line && end - line > 2; i++) {
        const cli_option *option = pick_option(commands[which].command, line[1]);
        const uint8_t *value = line + 2;
        line = memchr(value, '\n', (size_t)(end - value));
        size_t length = option->value ? (size_t)((line ? line : end) - value) : 0;
        if (is_left_out(option) || length > LONGEST_VALUE)
            continue;
        (void)snprintf(settings[i], sizeof settings[i], "--%s%s%.*s", option->name, option->value ? "=" : "",
                       (int)length, (const char *)value);
        argv[argc++] = settings[i];
    }
    optind = 0;
    int status = cli_run(commands[which].command, argc, argv);
    if (status < EXIT_DONE || status > EXIT_TROUBLE)
        abort();
    return 0;
}
