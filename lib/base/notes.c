#include "base/notes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"

/* Looking back only so far keeps a long list linear. */
enum { LINES_COMPARED = 256 };

void fcv_note(fcv_notes *notes, const char *format, ...)
{
    char line[sizeof(fcv_error)];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    for (size_t i = notes->count - FCV_MIN(notes->count, LINES_COMPARED); i < notes->count; i++)
        if (strcmp(notes->lines[i], line) == 0)
            return;
    char *copy = fcv_duplicate(line, strlen(line));
    if (copy && FCV_RESERVE(notes->lines, notes->capacity, notes->count + 1)) {
        notes->lines[notes->count++] = copy;
        return;
    }
    free(copy);
    notes->failed = true;
}

const char *fcv_notes_line(const fcv_notes *notes, size_t index)
{
    return index < notes->count ? notes->lines[index] : NULL;
}

void fcv_notes_release(fcv_notes *notes)
{
    for (size_t i = 0; i < notes->count; i++)
        free(notes->lines[i]);
    free(notes->lines);
    *notes = (fcv_notes){0};
}
