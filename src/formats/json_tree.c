/* A recursive descent through JSON, and the look-ups in its tree. */
#include "formats/json_tree.h"

#include "base/prefix.h"
#include "formats/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *start, *at;
    enf_error *error;
} json_parser;

static void skip_space(json_parser *parser)
{
    parser->at += strspn(parser->at, " \t\r\n");
}

static bool take_mark(json_parser *parser, char mark)
{
    skip_space(parser);
    const bool found = *parser->at == mark;
    parser->at += found;
    return found;
}

static bool fail_syntax(const json_parser *parser)
{
    size_t line = 1;
    for (const char *at = parser->start; at < parser->at; at++)
        line += *at == '\n';
    return FAIL(parser->error, ENF_ERROR_FORMAT, "the JSON is damaged in line %zu", line);
}

static bool skip_string(json_parser *parser)
{
    if (!take_mark(parser, '"'))
        return fail_syntax(parser);
    for (;;) {
        parser->at += strcspn(parser->at, "\"\\");
        if (parser->at[0] != '\\' || parser->at[1] == '\0')
            return take_mark(parser, '"') || fail_syntax(parser);
        parser->at += 2;
    }
}

static bool parse_key(json_parser *parser, json_value *member)
{
    skip_space(parser);
    member->key = parser->at;
    return skip_string(parser) && (take_mark(parser, ':') || fail_syntax(parser));
}

static bool parse_value(json_parser *parser, uint32_t depth, json_value *value);

static bool parse_items(json_parser *parser, uint32_t depth, char end, json_value *value)
{
    if (depth == JSON_MOST_DEPTH)
        return FAIL(parser->error, ENF_ERROR_FORMAT, "the JSON is nested more than %d deep",
                    JSON_MOST_DEPTH);
    if (take_mark(parser, end))
        return true;
    ARRAY(json_value) items = {0};
    do {
        if (!ARRAY_PUSH(&items, (json_value){0}))
            return fail_memory(parser->error);
        value->items = items.items;
        value->count = items.count;
        json_value *item = &items.items[items.count - 1];
        if ((end == '}' && !parse_key(parser, item)) || !parse_value(parser, depth + 1, item))
            return false;
    } while (take_mark(parser, ','));
    return take_mark(parser, end) || fail_syntax(parser);
}

static bool parse_content(json_parser *parser, uint32_t depth, json_value *value)
{
    if (take_mark(parser, '{'))
        return parse_items(parser, depth, '}', value);
    if (take_mark(parser, '['))
        return parse_items(parser, depth, ']', value);
    if (*parser->at == '"')
        return skip_string(parser);
    parser->at += strcspn(parser->at, ",:[]{}\" \t\r\n");
    return parser->at > value->text || fail_syntax(parser);
}

static bool parse_value(json_parser *parser, uint32_t depth, json_value *value)
{
    skip_space(parser);
    value->text = parser->at;
    const bool parsed = parse_content(parser, depth, value);
    value->end = parser->at;
    return parsed;
}

bool json_parse(const char *text, json_value *root, enf_error *error)
{
    json_parser parser = {text, text, error};
    *root = (json_value){0};
    return parse_value(&parser, 0, root);
}

void json_free(json_value *root)
{
    for (uint32_t i = 0; i < root->count; i++)
        json_free(&root->items[i]);
    free(root->items);
    *root = (json_value){0};
}

static bool quotes(const char *text, const char *string)
{
    const size_t length = strlen(string);
    return text && text[0] == '"' && strncmp(text + 1, string, length) == 0 &&
           text[length + 1] == '"';
}

const json_value *json_member(const json_value *object, const char *key)
{
    for (uint32_t i = 0; object && i < object->count; i++)
        if (quotes(object->items[i].key, key))
            return &object->items[i];
    return NULL;
}

uint32_t json_length(const json_value *list)
{
    return list && list->text && list->text[0] == '[' ? list->count : 0;
}

const json_value *json_item(const json_value *list, uint32_t index)
{
    return index < json_length(list) ? &list->items[index] : NULL;
}

const json_value *json_item_at(const json_value *list, const json_value *index)
{
    return json_item(list, json_index(index));
}

double json_real_or(double fallback, const json_value *value)
{
    const char *cursor = value ? value->text : NULL;
    double real;
    return cursor && text_number(&cursor, &real) ? real : fallback;
}

uint32_t json_index(const json_value *value)
{
    const double real = json_real_or(-1, value);
    return real >= 0 && real < NO_INDEX && real == floor(real) ? (uint32_t)real : NO_INDEX;
}

bool json_is_string(const json_value *value, const char *string)
{
    return value && quotes(value->text, string);
}

bool json_is_true(const json_value *value)
{
    return value && starts_with(value->text, "true");
}

bool json_starts_with(const json_value *value, const char *start)
{
    return value && value->text[0] == '"' && starts_with(value->text + 1, start);
}

/* Reads an escape such as \u00e9 at the cursor, if there is one. */
static bool take_code_unit(const char **cursor, uint32_t *unit)
{
    enum { DIGITS = 4 };
    char digits[DIGITS + 1] = "";
    if (strncmp(*cursor, "\\u", 2) != 0 || strspn(*cursor + 2, "0123456789abcdefABCDEF") < DIGITS)
        return false;
    memcpy(digits, *cursor + 2, DIGITS);
    *unit = (uint32_t)strtoul(digits, NULL, 16);
    *cursor += 2 + DIGITS;
    return true;
}

bool json_put_string(byte_buffer *buffer, const json_value *value)
{
    enum { HIGH_SURROGATE = 0xd800, SURROGATE_BITS = 10, SURROGATE_MASK = 0x3ff };
    static const char LETTERS[] = "bfnrt", CONTROLS[] = "\b\f\n\r\t";
    if (!json_starts_with(value, ""))
        return false;
    for (const char *at = value->text + 1;;) {
        const size_t plain = strcspn(at, "\"\\");
        put_bytes(buffer, at, plain);
        at += plain;
        if (*at != '\\')
            return true;
        uint32_t code, low;
        if (take_code_unit(&at, &code)) {
            if (code >> SURROGATE_BITS == HIGH_SURROGATE >> SURROGATE_BITS &&
                take_code_unit(&at, &low))
                code =
                    0x10000 + ((code & SURROGATE_MASK) << SURROGATE_BITS) + (low & SURROGATE_MASK);
            char bytes[4];
            put_bytes(buffer, bytes, (size_t)(text_put_utf8(bytes, code) - bytes));
        } else {
            const char *letter = strchr(LETTERS, at[1]);
            put_bytes(buffer, letter ? &CONTROLS[letter - LETTERS] : at + 1, 1);
            at += 2;
        }
    }
}
