/* The syntax of a settings file: `key = value` lines, [sections] and comments. */
#ifndef APP_INI_H
#define APP_INI_H

#include "base/error.h"

/* Its strings lie in the text that is being read. */
typedef struct {
    const char *section; /* "" before the first */
    const char *key;     /* NULL for the line that begins a section */
    const char *value;
    uint32_t line;
    uint32_t key_column, value_column; /* in characters, from 1 */
} ini_entry;

/* Returns false, with `error` filled, to end the reading. */
typedef bool ini_visitor(void *data, const ini_entry *entry, enf_error *error);

/* Cuts a text from text_read() into entries, in place. `name` is for messages. */
bool ini_read(char *text, const char *name, ini_visitor *visit, void *data, enf_error *error);

/* Fails with a message that begins "name:line:column: ". */
#define FAIL_AT(error, name, line, column, format, ...) \
    FAIL(error, ENF_ERROR_FORMAT, "%s:%u:%u: " format, name, line, column, __VA_ARGS__)

#endif
