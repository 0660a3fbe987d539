/* The one way in for text: any encoding, any line ends, and numbers whatever the locale. */
#ifndef FORMATS_TEXT_H
#define FORMATS_TEXT_H

#include "base/error.h"

/* Returns a file as UTF-8, to be freed, with a NUL at its end and no other, and \n line ends. It
 * may be UTF-8, UTF-16 or UTF-32; a byte that is not valid UTF-8 is read as Windows-1252. */
char *text_read(const char *path, enf_error *error);

/* The same for bytes in memory. `name` is for messages. */
char *text_decode(const uint8_t *bytes, size_t size, const char *name, enf_error *error);

/* Ends the line at the cursor with a NUL, moves to the next and returns it. NULL after the last. */
char *text_take_line(char **cursor);

/* Drops the blanks at both ends of a string, in place. */
char *text_trim(char *text);

/* These take A to Z for a to z. strcasecmp() will not do: to a Turkish locale, I is no i. */
bool text_starts_caseless(const char *text, const char *start);
bool text_equals_caseless(const char *a, const char *b);

/* Returns the character at the cursor, which is not at the NUL, and moves past it. Like
 * text_read(), it takes a stray byte for Windows-1252 and a no-break space for a space. */
uint32_t text_take_character(const char **cursor);

/* Writes a character as up to four bytes of UTF-8, and returns their end. */
char *text_put_utf8(char *out, uint32_t code);

/* Reads a decimal number such as -1, .5 or 2.5e+3 at the cursor, rounds it to the nearest double
 * and moves past it. False, with the cursor as it was, if there is none or it is not finite. */
bool text_number(const char **cursor, double *value);

/* Reads the next word as a number, which may have a comma for its decimal point, and moves past it.
 * False, with the cursor at the word's start, if it is anything else. */
bool text_take_number(char **cursor, double *value);

static inline bool text_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* From A to Z in either case, whatever the locale. */
static inline bool text_is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/* White space within a line. */
static inline bool text_is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\f' || c == '\v';
}

static inline const char *text_skip_blanks(const char *at)
{
    while (text_is_blank(*at))
        at++;
    return at;
}

/* The bytes up to the next blank or the string's end. */
static inline size_t text_word_length(const char *word)
{
    size_t length = 0;
    while (word[length] && !text_is_blank(word[length]))
        length++;
    return length;
}

/* How much of a word a message should quote: the precision for a "%.*s". */
int text_quoted_length(const char *word);

#endif
