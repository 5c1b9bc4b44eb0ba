/* Strings and lists on the heap. */
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"

char *cli_format(const char *format, ...)
{
    char *text;
    va_list values;
    va_start(values, format);
    int length = vasprintf(&text, format, values);
    va_end(values);
    if (length >= 0)
        return text;
    cli_fail("out of memory");
    return NULL;
}

char *cli_join_path(const char *folder, const char *name)
{
    return cli_format("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

void *cli_extend(void *items, size_t count, size_t size)
{
    /* The room is the power of two at or above the count. */
    bool full = (count & (count - 1)) == 0;
    void *extended = full ? realloc(items, (count ? 2 * count : 1) * size) : items;
    if (!extended)
        cli_fail("out of memory");
    return extended;
}
