/* What the subcommands share: options, messages, fonts and outputs. */
#ifndef FONTCURVE_TOOLS_CLI_H
#define FONTCURVE_TOOLS_CLI_H

#include <sys/types.h>

#include <fontcurve/fontcurve.h>

#define CLI_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

enum { EXIT_DONE = 0, EXIT_DIFFERENT = 1, EXIT_TROUBLE = 2 };

/* options.c */

/* A list of options ends with {0}. */
typedef struct cli_option {
    const char *name;
    char letter;       /* or 0 */
    const char *value; /* what the help calls its value; NULL for a switch */
    const char *help;  /* NULL hides the option */
} cli_option;

enum { CLI_MOST_OPTIONS = 64 };

/* A parsed command line. */
typedef struct cli_arguments {
    char **operands;
    size_t operand_count;
    bool json, quiet;

    const char *command;
    const cli_option *options[CLI_MOST_OPTIONS];
    const char *values[CLI_MOST_OPTIONS];
    size_t option_count;
} cli_arguments;

typedef struct cli_command {
    const char *name;
    const char *summary;       /* one line, for the list of commands */
    const char *usage;         /* what follows "fontcurve NAME" */
    const char *description;   /* may be NULL */
    const char *examples;      /* whole lines, indented by two spaces */
    const cli_option *options; /* --json, --quiet and --help are added */
    bool reads_font;           /* adds --face, --variations and --instance */
    int (*run)(const cli_arguments *arguments);
} cli_command;

extern const cli_command convert_command, render_command, compare_command, inspect_command, info_command, curve_command;

/* Parses the words from the command's name on, and runs it. Returns the exit status. */
int cli_run(const cli_command *command, int argc, char **argv);

/* The last value of an option, "" for a switch, or NULL if it was not given. */
const char *cli_value(const cli_arguments *arguments, const char *name);
bool cli_given(const cli_arguments *arguments, const char *name);

/* These leave `*value` alone if the option was not given. They report a bad value, and return false. */
bool cli_number(const cli_arguments *arguments, const char *name, double least, double most, double *value);
bool cli_unsigned(const cli_arguments *arguments, const char *name, unsigned least, unsigned most, unsigned *value);
/* `choices` ends with NULL; `*value` becomes an index into it. */
bool cli_choice(const cli_arguments *arguments, const char *name, const char *const *choices, int *value);

/* Reports a mistake in the command line, with a pointer to the help. Returns EXIT_TROUBLE. */
int cli_usage_error(const cli_arguments *arguments, const char *format, ...) CLI_PRINTF(2);

/* messages.c: control characters and broken UTF-8 in what is printed are shown as escapes. */

/* "fontcurve: " and a line, on standard error. Returns EXIT_TROUBLE. */
int cli_fail(const char *format, ...) CLI_PRINTF(1);

/* The same for a library's error about the file `path`, which may be NULL. */
int cli_report(const char *path, const fcv_error *error);

/* "fontcurve: PATH: warning: " and a line, on standard error, unless --quiet. */
void cli_warn(const cli_arguments *arguments, const char *path, const char *format, ...) CLI_PRINTF(3);

/* Prints a line, and its newline. */
void cli_line(FILE *stream, const char *format, ...) CLI_PRINTF(2);

/* Reads a UTF-8 character and moves past it. Where the bytes are not UTF-8, it skips one and gives -1. */
long cli_next_character(const char **text);

/* strings.c: these give NULL, and report it, if memory runs out. The caller frees what they return. */

char *cli_format(const char *format, ...) CLI_PRINTF(1);
char *cli_join_path(const char *folder, const char *name);

/* A list of `count` items that starts as NULL, with room for one more. */
void *cli_extend(void *items, size_t count, size_t size);

/* progress.c: a bar on standard error, if that is a terminal and the work has taken a while. */

typedef struct cli_progress {
    const char *label;
    double next_time;
    bool enabled, shown;
} cli_progress;

cli_progress cli_progress_start(const cli_arguments *arguments, const char *label);
/* An fcv_progress_function, whose context is the cli_progress. */
void cli_progress_update(void *progress, size_t done, size_t total);
/* Erases the bar; the next update draws it again. */
void cli_progress_clear(cli_progress *progress);

/* fonts.c: the path "-" is standard input. Those that take no `error` report their failures. */

/* What messages call an input, and a kind of outline. */
const char *cli_input_name(const char *path);
const char *cli_outline_word(fcv_outline_kind kind);

fcv_font *cli_open_face(const char *path, unsigned face, fcv_error *error);

/* Moves the font to `instance`, which may be NULL, and then as --variations asks. */
fcv_status cli_place_font(const cli_arguments *arguments, fcv_font *font, const char *instance, fcv_error *error);

/* Opens `path` as --face, --instance and --variations ask. */
fcv_font *cli_open_font(const cli_arguments *arguments, const char *path);

/* The glyph that --char, --glyph or --gid names. Exactly one must be given. --char takes a character or U+XXXX. */
bool cli_select_glyph(const cli_arguments *arguments, fcv_font *font, const char *path, unsigned *glyph);

/* files.c: these report their failures. The path "-" is standard output. */

/* Refuses a path that is one of the operands, and standard output together with --json. */
fcv_output *cli_open_output(const cli_arguments *arguments, const char *path);

/* Ends the writing that gave `status` and `error`: commits the output if all went well, and frees it. */
bool cli_close_output(fcv_output *output, const char *path, fcv_status status, fcv_error *error);

/* Creates a folder and its parents. */
bool cli_make_folder(const char *path);

/* Whether `path` is a folder, or ends with a slash. */
bool cli_is_folder(const char *path);

typedef struct cli_file_identity {
    dev_t device;
    ino_t inode;
} cli_file_identity;

/* False unless `path` is a regular file. Here "-" is standard input. */
bool cli_identify_file(const char *path, cli_file_identity *found);

/* Whether both are one regular file. Only `one` may be standard input. */
bool cli_same_file(const char *one, const char *other);

/* Whether `path` ends with a dot and `extension`, in any letter case. */
bool cli_has_extension(const char *path, const char *extension);

#endif
