#include "json.h"

#include <math.h>

#include "cli.h"

static void print_quoted(FILE *stream, const char *text)
{
    (void)fputc('"', stream);
    while (*text) {
        const char *start = text;
        long c = cli_next_character(&text);
        if (c == '"' || c == '\\')
            (void)fprintf(stream, "\\%c", (int)c);
        else if (c < 0x20 || (c >= 0x7F && c < 0xA0) || c == 0x2028 || c == 0x2029)
            (void)fprintf(stream, "\\u%04lx", (unsigned long)(c < 0 ? 0xFFFD : c));
        else
            (void)fwrite(start, 1, (size_t)(text - start), stream);
    }
    (void)fputc('"', stream);
}

static void begin_value(json_writer *json, const char *key)
{
    if (json->needs_comma)
        (void)fprintf(json->stream, ", ");
    if (key) {
        print_quoted(json->stream, key);
        (void)fprintf(json->stream, ": ");
    }
    json->needs_comma = true;
}

static void open_bracket(json_writer *json, const char *key, char bracket)
{
    begin_value(json, key);
    (void)fputc(bracket, json->stream);
    json->needs_comma = false;
}

json_writer json_begin(void)
{
    return json_begin_on(stdout);
}

json_writer json_begin_on(FILE *stream)
{
    json_writer json = {stream, false};
    json_begin_object(&json, NULL);
    return json;
}

void json_end(json_writer *json)
{
    json_end_object(json);
    (void)fputc('\n', json->stream);
}

void json_begin_object(json_writer *json, const char *key)
{
    open_bracket(json, key, '{');
}

void json_end_object(json_writer *json)
{
    (void)fputc('}', json->stream);
    json->needs_comma = true;
}

void json_begin_list(json_writer *json, const char *key)
{
    open_bracket(json, key, '[');
}

void json_end_list(json_writer *json)
{
    (void)fputc(']', json->stream);
    json->needs_comma = true;
}

void json_string(json_writer *json, const char *key, const char *value)
{
    begin_value(json, key);
    if (value)
        print_quoted(json->stream, value);
    else
        (void)fprintf(json->stream, "null");
}

void json_number(json_writer *json, const char *key, double value)
{
    begin_value(json, key);
    if (isfinite(value))
        (void)fprintf(json->stream, "%.12g", value == 0 ? 0.0 : value);
    else
        (void)fprintf(json->stream, "null");
}

void json_count(json_writer *json, const char *key, size_t value)
{
    begin_value(json, key);
    (void)fprintf(json->stream, "%zu", value);
}

void json_bool(json_writer *json, const char *key, bool value)
{
    begin_value(json, key);
    (void)fprintf(json->stream, "%s", value ? "true" : "false");
}
