#include "formats/sce/parser.h"

#include "formats/text.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    sce_tree *tree;
    const char *at; /* between calls, always at the start of a token or at the end */
    sce_place place;
    uint32_t depth, value_count;
} parser;

/* ---- Characters and tokens ---- */

static bool continues_character(char c)
{
    return ((unsigned char)c & 0xc0) == 0x80;
}

static bool ends_token(char c)
{
    return c == '\0' || text_is_blank(c) || strchr("\n\r#{}[]=\",;", c) != NULL;
}

static void step(parser *in)
{
    const char c = *in->at++;
    if (c == '\n')
        in->place = (sce_place){in->place.file, in->place.line + 1, 1};
    else if (!continues_character(c))
        in->place.column++;
}

/* Moves past a token of `length` bytes, and past the space and comments after it. */
static void advance(parser *in, size_t length)
{
    while (length-- > 0)
        step(in);
    for (bool in_comment = false; *in->at; step(in)) {
        const char c = *in->at;
        in_comment = c == '#' || (in_comment && c != '\n');
        if (!in_comment && !text_is_blank(c) && c != '\n' && c != '\r')
            break;
    }
}

static bool take(parser *in, char mark)
{
    if (*in->at != mark)
        return false;
    advance(in, 1);
    return true;
}

/* How much of the text to quote as the token at hand. */
static int token_length(const char *at)
{
    int length = 1;
    while (!ends_token(at[0]) && !ends_token(at[length]) &&
           (length < SCE_LONGEST_NAME || continues_character(at[length])))
        length++;
    return length;
}

/* The habits of other languages, and what a word processor does to quotes. */
static const char *advice_on(const char *at)
{
    if (*at == ',' || *at == ';')
        return "; only spaces part values, and a decimal mark is a point";
    if (*at == '/')
        return "; a comment starts with #";
    if (*at == '\'' || strncmp(at, "\xe2\x80", 2) == 0)
        return "; a string goes in straight double quotes";
    return "";
}

static bool fail_expecting(const parser *in, const char *expected)
{
    if (*in->at == '\0')
        return SCE_FAIL(in->tree, in->place, "expected %s, but the file ends", expected);
    if ((unsigned char)*in->at < ' ')
        return SCE_FAIL(in->tree, in->place, "expected %s, not the control character %d", expected,
                        *in->at);
    return SCE_FAIL(in->tree, in->place, "expected %s, not '%.*s'%s", expected,
                    token_length(in->at), in->at, advice_on(in->at));
}

static bool take_identifier(parser *in, const char *expected, char **word)
{
    if (!text_is_letter(*in->at))
        return fail_expecting(in, expected);
    size_t length = 0;
    while (text_is_letter(in->at[length]) || text_is_digit(in->at[length]))
        length++;
    if (!ends_token(in->at[length]))
        return SCE_FAIL(in->tree, in->place,
                        "'%.*s' is not a name: a name holds only letters from A to Z and digits",
                        token_length(in->at), in->at);
    if (length > SCE_LONGEST_NAME)
        return SCE_FAIL(in->tree, in->place, "a name may be at most %d letters long",
                        SCE_LONGEST_NAME);
    *word = strndup(in->at, length);
    advance(in, length);
    return *word != NULL || fail_memory(in->tree->error);
}

/* ---- Values ---- */

static bool parse_value(parser *in, sce_value *value);

/* Each value joins the tree before it is read, so that the tree owns whatever a failure leaves. */
static sce_value *add_item(parser *in, sce_value *holder)
{
    if (++in->value_count > SCE_MOST_VALUES) {
        sce_report(in->tree, in->place, "a file may hold at most %d values", SCE_MOST_VALUES);
        return NULL;
    }
    if (!ARRAY_PUSH(&holder->items, (sce_value){.place = in->place, .key_place = in->place})) {
        fail_memory(in->tree->error);
        return NULL;
    }
    return &holder->items.items[holder->items.count - 1];
}

/* Most objects and arrays are short, so their spare room would be most of a tree's memory. */
static void trim(sce_value *holder)
{
    const uint32_t count = holder->items.count;
    sce_value *items = count ? realloc(holder->items.items, count * sizeof *items) : NULL;
    if (items) {
        holder->items.items = items;
        holder->items.capacity = count;
    }
}

static bool parse_number(parser *in, sce_value *value)
{
    const char *end = in->at;
    if (!text_number(&end, &value->number) || !ends_token(*end))
        return fail_expecting(in, "a value");
    value->kind = SCE_NUMBER;
    advance(in, (size_t)(end - in->at));
    return true;
}

static bool take_boolean(parser *in, sce_value *value)
{
    static const char *const WORDS[] = {"no", "yes", "off", "on", "false", "true"};
    for (uint32_t i = 0; i < COUNT_OF(WORDS); i++) {
        const size_t length = strlen(WORDS[i]);
        if (strncmp(in->at, WORDS[i], length) == 0 && ends_token(in->at[length])) {
            value->kind = SCE_BOOLEAN;
            value->number = i % 2;
            advance(in, length);
            return true;
        }
    }
    return false;
}

/* Any other backslash stands for itself, as it does in a path written on Windows. */
static bool is_escape(const char *at)
{
    return at[0] == '\\' && (at[1] == '"' || at[1] == '\\');
}

enum { BYTE_ESCAPE_LENGTH = sizeof "\\x{00}" - 1 };

/* The byte that an escape such as \x{0a} stands for, or 0 if there is none here. */
static char escaped_byte(const char *at)
{
    const bool escaped = at[0] == '\\' && at[1] == 'x' && at[2] == '{' &&
                         strspn(at + 3, "0123456789abcdefABCDEF") == 2 && at[5] == '}';
    return (char)(escaped ? strtoul(at + 3, NULL, 16) : 0);
}

static bool parse_string(parser *in, sce_value *value)
{
    const char *start = in->at + 1, *end = start;
    for (; *end != '"'; end += is_escape(end) ? 2 : 1)
        if (*end == '\0' || *end == '\n')
            return SCE_FAIL(in->tree, in->place, "this string has no closing quote on its line");
    char *out = value->text = calloc((size_t)(end - start) + 1, 1);
    if (!out)
        return fail_memory(in->tree->error);
    for (const char *at = start; at < end; at++) {
        if (escaped_byte(at)) {
            *out++ = escaped_byte(at);
            at += BYTE_ESCAPE_LENGTH - 1;
        } else {
            at += is_escape(at);
            *out++ = *at;
        }
    }
    value->kind = SCE_STRING;
    advance(in, (size_t)(end + 1 - in->at));
    return true;
}

static bool parse_array(parser *in, sce_value *array)
{
    array->kind = SCE_ARRAY;
    while (!take(in, ']')) {
        if (*in->at == '\0' || *in->at == '}')
            return SCE_FAIL(in->tree, in->place, "the '[' at line %u, column %u has no ']'",
                            array->place.line, array->place.column);
        sce_value *item = add_item(in, array);
        if (!item || !parse_value(in, item))
            return false;
    }
    trim(array);
    return true;
}

static bool parse_properties(parser *in, sce_value *object)
{
    while (!take(in, '}')) {
        if (*in->at == '\0' || *in->at == ']')
            return SCE_FAIL(in->tree, in->place, "the %s at line %u, column %u has no '}'",
                            object->text, object->place.line, object->place.column);
        sce_value *property = add_item(in, object);
        if (!property || !take_identifier(in, "a property or '}'", &property->key))
            return false;
        if (text_is_letter(*in->at) || *in->at == '{')
            return SCE_FAIL(in->tree, property->key_place,
                            "expected '=' after '%s'; an object inside another goes in a "
                            "property, as in children = [ ... ]",
                            property->key);
        if (!take(in, '='))
            return fail_expecting(in, "'='");
        if (!parse_value(in, property))
            return false;
    }
    trim(object);
    return true;
}

static bool parse_object(parser *in, sce_value *object)
{
    object->kind = SCE_OBJECT;
    object->id = in->tree->object_count++;
    if (!take_identifier(in, "a class such as Cell", &object->text) ||
        (text_is_letter(*in->at) && !take_identifier(in, "a name", &object->name)))
        return false;
    if (take(in, '{'))
        return parse_properties(in, object);
    if (in->depth == 0)
        return fail_expecting(in, "'{'");
    return SCE_FAIL(in->tree, object->place,
                    "'%s' is not a value: put a name in quotes, or follow a class with '{'",
                    object->text);
}

static bool parse_value(parser *in, sce_value *value)
{
    value->place = in->place;
    if (*in->at == '"')
        return parse_string(in, value);
    if (*in->at != '[' && !text_is_letter(*in->at))
        return parse_number(in, value);
    if (take_boolean(in, value))
        return true;
    if (++in->depth > SCE_DEEPEST_NESTING)
        return SCE_FAIL(in->tree, in->place, "objects and arrays may nest at most %d deep",
                        SCE_DEEPEST_NESTING);
    const bool parsed = take(in, '[') ? parse_array(in, value) : parse_object(in, value);
    in->depth--;
    return parsed;
}

bool sce_parse(const char *text, uint32_t file, sce_tree *tree, sce_value *objects)
{
    parser in = {.tree = tree, .at = text, .place = {file, 1, 1}};
    *objects = (sce_value){.kind = SCE_ARRAY, .place = in.place};
    advance(&in, 0);
    while (*in.at) {
        sce_value *object = add_item(&in, objects);
        if (!object || !parse_object(&in, object))
            return false;
    }
    return true;
}
