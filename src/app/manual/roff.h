/* The sections of the manual page that come from the tables of commands and options. */
#ifndef APP_MANUAL_ROFF_H
#define APP_MANUAL_ROFF_H

#include "app/command.h"

/* Prints them with the macros of man(7). `commands` ends with a NULL. */
void roff_print_sections(const command *const *commands);

#endif
