#include "base/error.h"

#include <stdio.h>

void format_line(char *line, size_t size, const char *format, va_list arguments)
{
    vsnprintf(line, size, format, arguments);
    for (char *at = line; *at; at++)
        if ((unsigned char)*at < ' ' || *at == '\x7f')
            *at = ' ';
}

void error_fill(enf_error *error, enf_status status, const char *format, ...)
{
    if (!error)
        return;
    /* The arguments may hold the old message. */
    enf_error filled = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    format_line(filled.message, sizeof filled.message, format, arguments);
    va_end(arguments);
    *error = filled;
}

bool raster_succeeded(ras_status status, enf_error *error)
{
    if (status == RAS_OK)
        return true;
    const enf_status kind = status == RAS_ERROR_MEMORY || status == RAS_ERROR_THREAD
                                ? ENF_ERROR_MEMORY
                            : status == RAS_ERROR_ISA ? ENF_ERROR_UNSUPPORTED
                                                      : ENF_ERROR_ARGUMENT;
    return FAIL(error, kind, "%s", ras_status_message(status));
}
