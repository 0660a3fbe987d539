/* The standard streams: results on one, messages on the other, and no lost write unnoticed. */
#ifndef APP_CONSOLE_H
#define APP_CONSOLE_H

#include "app/command.h"
#include "base/error.h"

/* Makes a closed pipe or a file size limit a failed write, not the end of the process, and
 * puts right what else the caller may have left us: closed streams and an ignored SIGCHLD. */
void console_start(void);

/* One line on standard error. */
void console_note(const char *format, ...) PRINTF_LIKE(1, 2);

/* One line on standard output. Control characters, which a file's names may hold, become spaces. */
void console_line(const char *format, ...) PRINTF_LIKE(1, 2);

/* Sends what has been printed on its way. False if any of it was lost. */
bool console_flush(enf_error *error);

/* Reports how a run ended. */
exit_status console_finish(bool succeeded, enf_error *error);

#endif
