#include <ctype.h>
#include <getopt.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli.h"

enum { FIRST_LONG_CODE = 256, HELP_COLUMN = 28 };

static const cli_option font_options[] = {
    {"face", 0, "N", "the face of a collection, counted from 0"},
    {"variations", 0, "LIST", "a location in a variable font, such as wght=700,wdth=80"},
    {"instance", 0, "NAME", "a named instance of a variable font"},
    {0},
};

static const cli_option common_options[] = {
    {"json", 0, NULL, "print results as JSON, one object a line"},
    {"quiet", 'q', NULL, "print no summary, warnings or progress"},
    {"help", 'h', NULL, "show this help"},
    {0},
};

static void add_options(cli_arguments *arguments, const cli_option *options)
{
    for (; options && options->name && arguments->option_count < CLI_MOST_OPTIONS; options++)
        arguments->options[arguments->option_count++] = options;
}

static void print_help(const cli_command *command, const cli_arguments *arguments)
{
    printf("Usage: fontcurve %s %s\n%s.\n\n", command->name, command->usage, command->summary);
    if (command->description)
        printf("%s\n\n", command->description);
    puts("Options:");
    for (size_t i = 0; i < arguments->option_count; i++) {
        const cli_option *option = arguments->options[i];
        if (!option->help)
            continue;
        int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
        width += printf("--%s %s", option->name, option->value ? option->value : "");
        printf("%*s %s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 0, "", option->help);
    }
    printf("\nExamples:\n%s", command->examples);
}

/* What getopt_long() returns for an option. */
static int option_code(const cli_arguments *arguments, size_t index)
{
    char letter = arguments->options[index]->letter;
    return letter ? letter : FIRST_LONG_CODE + (int)index;
}

static size_t option_with_code(const cli_arguments *arguments, int code)
{
    size_t index = 0;
    while (index < arguments->option_count && option_code(arguments, index) != code)
        index++;
    return index;
}

static int report_bad_option(const cli_arguments *arguments, const char *word)
{
    size_t index = option_with_code(arguments, optopt);
    if (index < arguments->option_count) {
        const cli_option *option = arguments->options[index];
        return cli_usage_error(arguments, option->value ? "--%s needs a value" : "--%s takes no value", option->name);
    }
    if (optopt)
        return cli_usage_error(arguments, "unknown option -%c", optopt);
    return cli_usage_error(arguments, "unknown or ambiguous option %s", word);
}

static int parse(cli_arguments *arguments, int argc, char **argv)
{
    struct option long_options[CLI_MOST_OPTIONS + 1] = {{0}};
    char letters[2 * CLI_MOST_OPTIONS + 1] = "", *letter = letters;
    for (size_t i = 0; i < arguments->option_count; i++) {
        const cli_option *option = arguments->options[i];
        long_options[i] = (struct option){option->name, option->value != NULL, NULL, option_code(arguments, i)};
        if (option->letter)
            *letter++ = option->letter;
        if (option->letter && option->value)
            *letter++ = ':';
    }
    opterr = 0;
    for (int code; (code = getopt_long(argc, argv, letters, long_options, NULL)) != -1;) {
        size_t index = option_with_code(arguments, code);
        if (index == arguments->option_count)
            return report_bad_option(arguments, argv[optind - 1]);
        arguments->values[index] = arguments->options[index]->value ? optarg : "";
    }
    arguments->operands = argv + optind;
    arguments->operand_count = (size_t)(argc - optind);
    arguments->json = cli_given(arguments, "json");
    arguments->quiet = cli_given(arguments, "quiet");
    return EXIT_DONE;
}

int cli_run(const cli_command *command, int argc, char **argv)
{
    cli_arguments arguments = {.command = command->name};
    add_options(&arguments, command->options);
    if (command->reads_font)
        add_options(&arguments, font_options);
    add_options(&arguments, common_options);
    if (parse(&arguments, argc, argv) != EXIT_DONE)
        return EXIT_TROUBLE;
    if (!cli_given(&arguments, "help"))
        return command->run(&arguments);
    print_help(command, &arguments);
    return EXIT_DONE;
}

const char *cli_value(const cli_arguments *arguments, const char *name)
{
    for (size_t i = 0; i < arguments->option_count; i++)
        if (strcmp(arguments->options[i]->name, name) == 0)
            return arguments->values[i];
    return NULL;
}

bool cli_given(const cli_arguments *arguments, const char *name)
{
    return cli_value(arguments, name) != NULL;
}

static bool read_number(const char *text, double least, double most, double *value)
{
    char *end;
    *value = strtod(text, &end);
    bool any = end != text;
    while (isspace((unsigned char)*end))
        end++;
    return any && !*end && *value >= least && *value <= most;
}

bool cli_number(const cli_arguments *arguments, const char *name, double least, double most, double *value)
{
    const char *text = cli_value(arguments, name);
    if (!text || read_number(text, least, most, value))
        return true;
    cli_usage_error(arguments, "--%s takes a number from %.10g to %.10g%s, not '%s'", name, least, most,
                    strchr(text, ',') ? ", with a decimal point" : "", text);
    return false;
}

bool cli_unsigned(const cli_arguments *arguments, const char *name, unsigned least, unsigned most, unsigned *value)
{
    const char *text = cli_value(arguments, name);
    double number;
    if (!text)
        return true;
    if (!read_number(text, least, most, &number) || number != floor(number)) {
        cli_usage_error(arguments, "--%s takes a whole number from %u to %u, not '%s'", name, least, most, text);
        return false;
    }
    *value = (unsigned)number;
    return true;
}

bool cli_choice(const cli_arguments *arguments, const char *name, const char *const *choices, int *value)
{
    const char *text = cli_value(arguments, name);
    char list[256] = "";
    if (!text)
        return true;
    for (int i = 0; choices[i]; i++) {
        if (strcasecmp(text, choices[i]) == 0) {
            *value = i;
            return true;
        }
        size_t used = strlen(list);
        (void)snprintf(list + used, sizeof list - used, "%s%s",
                       i == 0           ? ""
                       : choices[i + 1] ? ", "
                                        : " or ",
                       choices[i]);
    }
    cli_usage_error(arguments, "--%s takes %s, not '%s'", name, list, text);
    return false;
}

int cli_usage_error(const cli_arguments *arguments, const char *format, ...)
{
    char cause[1024];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    return cli_fail("%s. See 'fontcurve %s --help'.", cause, arguments->command);
}
