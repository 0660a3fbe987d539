/* Cutting a settings file into keys and values, as people type them and word processors mend them.
 */
#include "app/ini.h"

#include "base/array.h"
#include "base/prefix.h"
#include "base/utf8.h"
#include "formats/text.h"

#include <string.h>

typedef struct {
    const char *open, *close;
} quotes;

/* Straight, and curly as a copy from the paper may have them. */
static const quotes QUOTES[] = {
    {"\"", "\""},
    {"'", "'"},
    {"\xe2\x80\x9c", "\xe2\x80\x9d"},
    {"\xe2\x80\x98", "\xe2\x80\x99"},
};

static const char NO_BREAK_SPACE[] = "\xc2\xa0";

typedef struct {
    const char *name;
    char *start; /* of the line */
    ini_entry entry;
} ini_reader;

static char *past_blanks(char *at)
{
    while (text_is_blank(*at) || starts_with(at, NO_BREAK_SPACE))
        at += text_is_blank(*at) ? 1 : strlen(NO_BREAK_SPACE);
    return at;
}

/* Ends a string that begins at `at` with its last character before `end` that is no blank. */
static void cut_at(char *at, const char *end)
{
    char *cut = at;
    for (at = past_blanks(at); at < end; at = past_blanks(at))
        cut = ++at;
    *cut = '\0';
}

static bool starts_comment(const char *at)
{
    return *at == '#' || *at == ';' || starts_with(at, "//");
}

static uint32_t column_of(const ini_reader *reader, const char *place)
{
    uint32_t column = 1;
    for (const char *at = reader->start; at < place; at++)
        column += utf8_starts_character(*at);
    return column;
}

static bool refuse(const ini_reader *reader, const char *place, const char *fault, enf_error *error)
{
    return FAIL_AT(error, reader->name, reader->entry.line, column_of(reader, place), "%s", fault);
}

static bool expect_end(const ini_reader *reader, char *at, enf_error *error)
{
    at = past_blanks(at);
    return !*at || starts_comment(at) ||
           refuse(reader, at, "expected the end of the line; a comment begins with #", error);
}

static bool read_section(ini_reader *reader, char *bracket, enf_error *error)
{
    char *name = past_blanks(bracket + 1), *end = strchr(name, ']');
    if (!end)
        return refuse(reader, bracket, "this section's name has no closing ]", error);
    reader->entry.key_column = column_of(reader, name);
    if (!expect_end(reader, end + 1, error))
        return false;
    cut_at(name, end);
    reader->entry.section = name;
    reader->entry.key = NULL;
    return true;
}

/* A comment must follow a blank, so that #204060 is a colour. A semicolon may also end the line. */
static char *end_of_bare_value(char *value)
{
    char *at = value;
    while (*at && !(at > value && text_is_blank(at[-1]) && starts_comment(at)) &&
           !(*at == ';' && (!at[1] || text_is_blank(at[1]))))
        at++;
    return at;
}

static bool read_value(ini_reader *reader, char *value, enf_error *error)
{
    reader->entry.value_column = column_of(reader, value);
    for (const quotes *pair = QUOTES; pair < QUOTES + COUNT_OF(QUOTES); pair++) {
        if (!starts_with(value, pair->open))
            continue;
        char *inside = value + strlen(pair->open), *end = strstr(inside, pair->close);
        if (!end)
            return refuse(reader, value, "this value has no closing quote", error);
        if (!expect_end(reader, end + strlen(pair->close), error))
            return false;
        *end = '\0';
        reader->entry.value = inside;
        return true;
    }
    cut_at(value, end_of_bare_value(value));
    reader->entry.value = value;
    return true;
}

static bool read_pair(ini_reader *reader, char *key, enf_error *error)
{
    char *sign = strchr(key, '=');
    if (!sign || sign == key)
        return refuse(reader, key, "expected key = value, such as Render.fovY = 60", error);
    reader->entry.key_column = column_of(reader, key);
    if (!read_value(reader, past_blanks(sign + 1), error))
        return false;
    cut_at(key, sign);
    reader->entry.key = key;
    return true;
}

bool ini_read(char *text, const char *name, ini_visitor *visit, void *data, enf_error *error)
{
    ini_reader reader = {.name = name, .entry = {.section = ""}};
    while ((reader.start = text_take_line(&text))) {
        reader.entry.line++;
        char *first = past_blanks(reader.start);
        if (!*first || starts_comment(first))
            continue;
        if (!(*first == '[' ? read_section : read_pair)(&reader, first, error) ||
            !visit(data, &reader.entry, error))
            return false;
    }
    return true;
}
