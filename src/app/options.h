/* Options as rows of tables. The parser and the help both read the tables, so a new option is a
 * field in the settings and one row. */
#ifndef APP_OPTIONS_H
#define APP_OPTIONS_H

#include "app/settings.h"
#include "app/values.h"

/* A table of these ends with a NULL name. */
typedef struct {
    const char *name;
    const value_kind *kind; /* NULL for a switch, which sets a bool */
    size_t field;           /* from SETTING() */
    const char *help;
    const char *short_name; /* or NULL */
} option;

#define SETTING(member) offsetof(settings, member)

/* A list of these ends with a NULL title. */
typedef struct {
    const char *title;
    const option *options;
} option_group;

/* The options that every command takes. */
extern const option_group COMMON_OPTIONS[];

#endif
