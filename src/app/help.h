/* The text of --help, made from the tables of commands and options. */
#ifndef APP_HELP_H
#define APP_HELP_H

#include "app/command.h"

/* `commands` ends with a NULL. */
void help_print_overview(const command *const *commands);
void help_print_command(const command *chosen);

#endif
