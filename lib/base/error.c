#include "base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void append(fcv_error *error, const char *format, va_list arguments)
{
    size_t used = strlen(error->message), room = sizeof error->message - used;
    int wanted = vsnprintf(error->message + used, room, format, arguments);
    if (wanted >= 0 && (size_t)wanted >= room)
        memcpy(error->message + sizeof error->message - sizeof "...", "...", sizeof "...");
}

void fcv_error_set(fcv_error *error, fcv_status status, const char *format, ...)
{
    if (!error)
        return;
    error->status = status;
    error->message[0] = '\0';
    va_list arguments;
    va_start(arguments, format);
    append(error, format, arguments);
    va_end(arguments);
}

void fcv_error_append(fcv_error *error, const char *format, ...)
{
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    append(error, format, arguments);
    va_end(arguments);
}

void fcv_error_prefix(fcv_error *error, const char *format, ...)
{
    if (!error)
        return;
    fcv_error cause = *error;
    error->message[0] = '\0';
    va_list arguments;
    va_start(arguments, format);
    append(error, format, arguments);
    va_end(arguments);
    fcv_error_append(error, ": %s", cause.message);
}

fcv_status fcv_fail_system(fcv_error *error, const char *what, int code)
{
    if (code == ENOMEM)
        return fcv_fail_memory(error);
    return fcv_fail(error, FCV_ERROR_IO, "%s: %s", what, strerror(code));
}
