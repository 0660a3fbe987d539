/* The rows of a table in text, as people type them or spreadsheets save them. */
#ifndef FORMATS_SHEET_H
#define FORMATS_SHEET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { SHEET_MOST_FIELDS = 256 };

/* What parts fields. SHEET_BLANKS is any run of spaces and tabs; between the others a field may be
 * empty. */
typedef enum {
    SHEET_SEMICOLON = ';',
    SHEET_TAB = '\t',
    SHEET_COMMA = ',',
    SHEET_BLANKS = ' ',
} sheet_separator;

/* Trimmed and unquoted, and without the empty ones at the row's end. */
typedef struct {
    char *fields[SHEET_MOST_FIELDS];
    uint32_t count;
} sheet_row;

/* As text_take_line(), but a quoted cell may hold line ends. They become spaces, and are counted.
 */
char *sheet_take_row(char **cursor, size_t *inner_line_ends);

/* Ends a line where its comment starts, and returns what follows the #, or NULL. */
char *sheet_cut_comment(char *line);

/* The likeliest separator of a line that should hold so many numbers. */
sheet_separator sheet_guess_separator(const char *line, uint32_t numbers);

/* Cuts up a line in place. */
void sheet_split(char *line, sheet_separator separator, sheet_row *row);

/* Reads a whole field. It may have a decimal comma, a typeset minus or a degree sign. */
bool sheet_number(char *field, double *value);

/* Whether a number, as 1,250 or 1.250 does, looks like thousands grouped by this mark. */
bool sheet_may_be_grouped(const char *field, char mark);

#endif
