/* Cutting a row into fields, and reading the numbers in them. */
#include "formats/sheet.h"

#include "base/array.h"
#include "base/prefix.h"
#include "formats/text.h"

#include <string.h>

enum { GROUP_DIGITS = 3 };

static const char *const FORMULA_ERRORS[] = {"#DIV/0!", "#N/A",  "#NAME?", "#NULL!",
                                             "#NUM!",   "#REF!", "#VALUE!"};
static const char UNICODE_MINUS[] = "\xe2\x88\x92", DEGREE_SIGN[] = "\xc2\xb0";
static const char DIGITS[] = "0123456789";

/* How far the first of some marks is that stands outside quotes, or else the end. A quote that
 * never closes, as for inches, quotes nothing. */
static size_t span_to(const char *text, const char *marks)
{
    const char *at = text;
    for (; *at && !strchr(marks, *at); at++) {
        const char *closing = *at == '"' ? strchr(at + 1, '"') : NULL;
        at = closing ? closing : at;
    }
    return (size_t)(at - text);
}

/* The quote that ends a cell which starts with this one, or NULL. Two in a row stand for one. */
static char *closing_quote(char *opening)
{
    char *quote = strchr(opening + 1, '"');
    while (quote && quote[1] == '"')
        quote = strchr(quote + 2, '"');
    return quote && strchr(",;\t\n", quote[1]) ? quote : NULL;
}

char *sheet_take_row(char **cursor, size_t *inner_line_ends)
{
    *inner_line_ends = 0;
    for (char *at = *cursor; *at && *at != '\n' && *at != '#'; at++) {
        const bool opens_cell = *at == '"' && (at == *cursor || strchr(",;\t", at[-1]));
        for (const char *end = opens_cell ? closing_quote(at) : NULL; end && at < end; at++) {
            if (*at == '\n') {
                *at = ' ';
                ++*inner_line_ends;
            }
        }
    }
    return text_take_line(cursor);
}

char *sheet_cut_comment(char *line)
{
    char *hash = line + span_to(line, "#");
    if (!*hash)
        return NULL;
    /* A cell whose formula failed looks like a comment, and would drop its row unnoticed. */
    for (size_t i = 0; i < COUNT_OF(FORMULA_ERRORS); i++)
        if (starts_with(hash, FORMULA_ERRORS[i]))
            return NULL;
    *hash = '\0';
    return hash + 1;
}

/* Commas may stand inside numbers, so they part fields only if that is the better reading. */
sheet_separator sheet_guess_separator(const char *line, uint32_t numbers)
{
    if (line[span_to(line, ";")])
        return SHEET_SEMICOLON;
    uint32_t words = 0;
    for (const char *at = line; *at; at++) {
        if (*at == ',' && !(at > line && text_is_digit(at[-1]) && text_is_digit(at[1])))
            return SHEET_COMMA;
        words += !text_is_blank(*at) && (at == line || text_is_blank(at[-1]));
    }
    return words < numbers && strchr(line, ',') ? SHEET_COMMA : SHEET_BLANKS;
}

static char *unquoted(char *field)
{
    field = text_trim(field);
    const size_t length = strlen(field);
    if (length < 2 || field[0] != '"' || field[length - 1] != '"')
        return field;
    field[length - 1] = '\0';
    return text_trim(field + 1);
}

/* What follows in brackets, as in "yaw (degrees)", belongs to the word before it. */
static size_t word_length(const char *word)
{
    const size_t length = span_to(word, " \t");
    const char *next = text_skip_blanks(word + length);
    return *next == '(' || *next == '[' ? (size_t)(next - word) + span_to(next, " \t") : length;
}

void sheet_split(char *line, sheet_separator separator, sheet_row *row)
{
    const char marks[] = {(char)separator, '\0'};
    row->count = 0;
    for (bool more = true; more && row->count < SHEET_MOST_FIELDS;) {
        if (separator == SHEET_BLANKS)
            line += strspn(line, " \t");
        char *end = line + (separator == SHEET_BLANKS ? word_length(line) : span_to(line, marks));
        more = *end != '\0';
        *end = '\0';
        row->fields[row->count++] = unquoted(line);
        line = end + 1;
    }
    while (row->count > 0 && !*row->fields[row->count - 1])
        row->count--;
}

bool sheet_number(char *field, double *value)
{
    const bool negated = starts_with(field, UNICODE_MINUS);
    char *at = negated ? field + strlen(UNICODE_MINUS) : field;
    char *degrees = strstr(at, DEGREE_SIGN);
    if (degrees && !degrees[strlen(DEGREE_SIGN)])
        *degrees = '\0';
    if (!text_take_number(&at, value) || *text_skip_blanks(at))
        return false;
    *value = negated ? -*value : *value;
    return true;
}

bool sheet_may_be_grouped(const char *field, char mark)
{
    const char *digits = field + strcspn(field, DIGITS);
    const size_t lead = strspn(digits, DIGITS);
    return *digits != '0' && lead <= GROUP_DIGITS && digits[lead] == mark &&
           strspn(digits + lead + 1, DIGITS) == GROUP_DIGITS;
}
