#include <stdarg.h>
#include <string.h>

#include "cli.h"

enum { LONGEST_LINE = 16384 };

long cli_next_character(const char **text)
{
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    int length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    long character = bytes[0] & (0x7F >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return -1;
        character = character << 6 | (bytes[i] & 0x3F);
    }
    bool overlong = bytes[0] < 0xC2 || character < 1L << (5 * length - 4 - (length == 2));
    if (overlong || bytes[0] > 0xF4 || character > 0x10FFFF || (character & ~0x7FFL) == 0xD800)
        return -1;
    *text += length - 1;
    return character;
}

/* Controls, and the marks that reorder what follows them. */
static bool steers_terminal(long c)
{
    return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

static void print_escaped(FILE *stream, const char *format, va_list values)
{
    char line[LONGEST_LINE];
    (void)vsnprintf(line, sizeof line, format, values);
    for (const char *at = line; *at;) {
        const char *start = at;
        bool escape = steers_terminal(cli_next_character(&at));
        for (; start < at; start++)
            (void)fprintf(stream, escape ? "\\x%02x" : "%c", (unsigned char)*start);
    }
}

static CLI_PRINTF(2) void print_part(FILE *stream, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_escaped(stream, format, values);
    va_end(values);
}

void cli_line(FILE *stream, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_escaped(stream, format, values);
    va_end(values);
    (void)fputc('\n', stream);
}

static void print_message(const char *path, const char *kind, const char *format, va_list values)
{
    flockfile(stderr);
    print_part(stderr, "fontcurve: %s%s%s", path ? path : "", path ? ": " : "", kind);
    print_escaped(stderr, format, values);
    (void)fputc('\n', stderr);
    funlockfile(stderr);
}

int cli_fail(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_message(NULL, "", format, values);
    va_end(values);
    return EXIT_TROUBLE;
}

int cli_report(const char *path, const fcv_error *error)
{
    return path ? cli_fail("%s: %s", path, error->message) : cli_fail("%s", error->message);
}

void cli_warn(const cli_arguments *arguments, const char *path, const char *format, ...)
{
    if (arguments->quiet)
        return;
    va_list values;
    va_start(values, format);
    print_message(path, "warning: ", format, values);
    va_end(values);
}
