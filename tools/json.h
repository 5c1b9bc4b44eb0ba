/* One JSON object on a line of standard output. `key` is NULL for an item of a list. */
#ifndef FONTCURVE_TOOLS_JSON_H
#define FONTCURVE_TOOLS_JSON_H

#include <stdbool.h>
#include <stdio.h>

typedef struct json_writer {
    FILE *stream;
    bool needs_comma;
} json_writer;

/* Open and close the line's object. */
json_writer json_begin(void);
json_writer json_begin_on(FILE *stream);
void json_end(json_writer *json);

void json_begin_object(json_writer *json, const char *key);
void json_end_object(json_writer *json);
void json_begin_list(json_writer *json, const char *key);
void json_end_list(json_writer *json);

/* NULL becomes null, and bytes that are not UTF-8 become U+FFFD. */
void json_string(json_writer *json, const char *key, const char *value);
/* Twelve significant digits; what is not finite becomes null. */
void json_number(json_writer *json, const char *key, double value);
void json_count(json_writer *json, const char *key, size_t value);
void json_bool(json_writer *json, const char *key, bool value);

#endif
