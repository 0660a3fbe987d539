/* Writing to the standard streams. */
#include "app/console.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

enum { LINE_BYTES = 4096 };

void console_start(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

PRINTF_LIKE(3, 0)
static void write_line(FILE *stream, const char *prefix, const char *format, va_list arguments)
{
    char line[LINE_BYTES];
    format_line(line, sizeof line, format, arguments);
    fprintf(stream, "%s%s\n", prefix, line);
}

void console_note(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_line(stderr, "enfilade: ", format, arguments);
    va_end(arguments);
}

void console_line(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_line(stdout, "", format, arguments);
    va_end(arguments);
}

bool console_flush(enf_error *error)
{
    return (fflush(stdout) == 0 && !ferror(stdout)) ||
           FAIL(error, ENF_ERROR_FILE, "standard output: %s", strerror(errno));
}

exit_status console_finish(bool succeeded, enf_error *error)
{
    if (succeeded && console_flush(error))
        return EXIT_DONE;
    console_note("%s", error->message);
    return EXIT_ERROR;
}
