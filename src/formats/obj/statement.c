/* The syntax that OBJ and MTL share: one statement a line, led by a keyword. */
#include "formats/obj/statement.h"

#include <string.h>

static char *first_non_blank(char *at)
{
    return at + (text_skip_blanks(at) - at);
}

/* The backslash that ends a comment or a folder's name, as in "C:\maps\", continues nothing. */
static bool is_continuation(const char *line, const char *backslash)
{
    for (const char *at = line; at < backslash; at++)
        if (*at == '\\' ? !text_is_blank(backslash[-1]) : *at == '#' && text_word_length(at) == 1)
            return false;
    return true;
}

/* While the line just taken ends in a backslash, blanks that out and takes the next line too. */
static void join_continued_lines(obj_statement *statement, const char *line)
{
    while (*statement->cursor) {
        char *end = statement->cursor - 1, *after_last = end;
        while (after_last > line && text_is_blank(after_last[-1]))
            after_last--;
        if (after_last == line || after_last[-1] != '\\' || !is_continuation(line, after_last - 1))
            return;
        after_last[-1] = *end = ' ';
        line = text_take_line(&statement->cursor);
        statement->lines_taken++;
    }
}

bool obj_next_statement(obj_statement *statement)
{
    while ((statement->rest = text_take_line(&statement->cursor))) {
        statement->line = ++statement->lines_taken;
        if (obj_at_end(statement))
            continue;
        join_continued_lines(statement, statement->rest);
        statement->keyword = obj_take_word(statement);
        return true;
    }
    return false;
}

bool obj_keyword_is(const obj_statement *statement, const char *keyword)
{
    return text_equals_caseless(statement->keyword, keyword);
}

bool obj_at_end(const obj_statement *statement)
{
    const char next = *text_skip_blanks(statement->rest);
    return next == '\0' || next == '#';
}

char *obj_take_word(obj_statement *statement)
{
    char *word = first_non_blank(statement->rest);
    char *end = word + text_word_length(word);
    statement->rest = *end ? end + 1 : end;
    *end = '\0';
    return word;
}

uint32_t obj_take_numbers(obj_statement *statement, double *values, uint32_t most)
{
    uint32_t count = 0;
    for (double value; count < most && text_take_number(&statement->rest, &value);)
        values[count++] = value;
    return count;
}

char *obj_take_name(obj_statement *statement)
{
    /* Only a # that stands alone starts a comment here: 3ds Max writes "Material #25". */
    char *name = statement->rest;
    for (char *hash = name; (hash = strchr(hash, '#')); hash++) {
        if (hash > name && text_is_blank(hash[-1]) && text_word_length(hash) == 1) {
            *hash = '\0';
            break;
        }
    }
    name = text_trim(name);
    const size_t length = strlen(name);
    statement->rest = name + length;
    if (length < 2 || name[0] != '"' || strchr(name + 1, '"') != name + length - 1)
        return name;
    name[length - 1] = '\0';
    return name + 1;
}
