#include "json.h"

#include <math.h>

#include "cli.h"

static void print_quoted(const char *text)
{
    putchar('"');
    while (*text) {
        const char *start = text;
        long c = cli_next_character(&text);
        if (c == '"' || c == '\\')
            printf("\\%c", (int)c);
        else if (c < 0x20 || (c >= 0x7F && c < 0xA0) || c == 0x2028 || c == 0x2029)
            printf("\\u%04lx", (unsigned long)(c < 0 ? 0xFFFD : c));
        else
            (void)fwrite(start, 1, (size_t)(text - start), stdout);
    }
    putchar('"');
}

static void begin_value(json_writer *json, const char *key)
{
    if (json->needs_comma)
        printf(", ");
    if (key) {
        print_quoted(key);
        printf(": ");
    }
    json->needs_comma = true;
}

static void open_bracket(json_writer *json, const char *key, char bracket)
{
    begin_value(json, key);
    putchar(bracket);
    json->needs_comma = false;
}

json_writer json_begin(void)
{
    json_writer json = {false};
    json_begin_object(&json, NULL);
    return json;
}

void json_end(json_writer *json)
{
    json_end_object(json);
    putchar('\n');
}

void json_begin_object(json_writer *json, const char *key)
{
    open_bracket(json, key, '{');
}

void json_end_object(json_writer *json)
{
    putchar('}');
    json->needs_comma = true;
}

void json_begin_list(json_writer *json, const char *key)
{
    open_bracket(json, key, '[');
}

void json_end_list(json_writer *json)
{
    putchar(']');
    json->needs_comma = true;
}

void json_string(json_writer *json, const char *key, const char *value)
{
    begin_value(json, key);
    if (value)
        print_quoted(value);
    else
        printf("null");
}

void json_number(json_writer *json, const char *key, double value)
{
    begin_value(json, key);
    if (isfinite(value))
        printf("%.12g", value == 0 ? 0.0 : value);
    else
        printf("null");
}

void json_count(json_writer *json, const char *key, size_t value)
{
    begin_value(json, key);
    printf("%zu", value);
}

void json_bool(json_writer *json, const char *key, bool value)
{
    begin_value(json, key);
    printf("%s", value ? "true" : "false");
}
