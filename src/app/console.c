/* Writing to the standard streams. */
#include "app/console.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { LINE_BYTES = 4096 };

/* The next file to be opened would take the number of a closed stream, and get what is printed. The
 * stand-in is open the wrong way round, so that it fails just as a closed stream does. */
static void reserve_standard_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            (void)open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

void console_start(void)
{
    reserve_standard_streams();
    signal(SIGCHLD, SIG_DFL); /* ignored, it would hide how a child ended */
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
    /* A lost result outweighs a difference, but not an earlier error. */
    const bool has_result = succeeded || error->status == ENF_ERROR_DIFFERENT;
    if (has_result && console_flush(error) && succeeded)
        return EXIT_DONE;
    console_note("%s", error->message);
    return error->status == ENF_ERROR_DIFFERENT ? EXIT_DIFFERENT : EXIT_ERROR;
}
