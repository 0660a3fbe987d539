/* The syntax that OBJ and MTL share: one statement a line, led by a keyword. */
#ifndef FORMATS_OBJ_STATEMENT_H
#define FORMATS_OBJ_STATEMENT_H

#include "formats/text.h"

/* Start with all zero but the path and the cursor. The text is cut up in place. */
typedef struct {
    const char *path;
    char *cursor;
    uint32_t lines_taken;
    uint32_t line; /* on which the statement starts */
    char *keyword, *rest;
} obj_statement;

/* Moves to the next statement, past comments and over continued lines. False after the last. */
bool obj_next_statement(obj_statement *statement);

/* In either letter case. */
bool obj_keyword_is(const obj_statement *statement, const char *keyword);

/* Whether only blanks or a comment are left. */
bool obj_at_end(const obj_statement *statement);

/* Takes the next word, which is empty if there is none. */
char *obj_take_word(obj_statement *statement);

/* Takes numbers until something else comes, and returns how many. */
uint32_t obj_take_numbers(obj_statement *statement, double *values, uint32_t most);

/* Takes all the rest as one name, which may hold blanks and may stand in quotes. */
char *obj_take_name(obj_statement *statement);

#endif
