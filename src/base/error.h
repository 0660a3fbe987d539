/* Filling an enf_error. The helpers yield false, so that a function can return them. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "enfilade.h"
#include "raster/raster.h"

#include <stdarg.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

/* Formats text, with control characters as spaces so that it stays one line. */
void format_line(char *line, size_t size, const char *format, va_list arguments) PRINTF_LIKE(3, 0);

void error_fill(enf_error *error, enf_status status, const char *format, ...) PRINTF_LIKE(3, 4);

/* A macro, so that a static analyser sees the false. */
#define FAIL(error, status, ...) (error_fill(error, status, __VA_ARGS__), false)

static inline bool fail_memory(enf_error *error)
{
    return FAIL(error, ENF_ERROR_MEMORY, "out of memory");
}

/* True if the rasterizer's call went well; else its failure becomes ours. */
bool raster_succeeded(ras_status status, enf_error *error);

#endif
