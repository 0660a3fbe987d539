/* What may stand at the end of a half-typed command line, by the tables of commands and options. */
#ifndef APP_MANUAL_COMPLETION_H
#define APP_MANUAL_COMPLETION_H

#include "app/command.h"

/* `arguments` are those typed so far; the last is the one to complete, and may be empty. Prints the
 * line "files" if that one names a file. Else prints the line "words", and a line for each word
 * that it may become. Both lists end with a NULL. */
void completion_print(const command *const *commands, char *const *arguments);

#endif
