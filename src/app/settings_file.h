/* Settings from a file, with the paper's keys and the names of the long options. */
#ifndef APP_SETTINGS_FILE_H
#define APP_SETTINGS_FILE_H

#include "app/command.h"
#include "base/array.h"

typedef struct {
    const char *path;
    bool was_named;        /* by the user; one that was only found may not name outputs */
    const command *chosen; /* whose settings are wanted */
    const command *const
        *commands;         /* all, up to a NULL: their options are checked and passed over */
    ARRAY(char *) strings; /* into which the settings point */
} settings_file;

/* Changes only the settings that the file gives. Free the file whatever this returns, once the
 * settings are no longer needed. */
bool settings_file_read(settings_file *file, settings *asked, enf_error *error);
void settings_file_free(settings_file *file);

#endif
