/* Cutting a STEP file into entities, and finding the way among their values. */
#include "formats/assimp/ifc/step.h"

#include "base/prefix.h"
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_DEPTH = 32, MOST_ID_DIGITS = 18 };

/* A statement is packed where it stands, so `out` never passes `at`. */
typedef struct {
    char *at, *out;
    uint32_t line;
    bool is_damaged;
} step_reader;

static char take(step_reader *reader)
{
    reader->line += *reader->at == '\n';
    return *reader->at++;
}

static bool is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

static inline void skip_blanks_and_comments(step_reader *reader)
{
    for (;;) {
        if (is_line_end(*reader->at) || text_is_blank(*reader->at)) {
            take(reader);
        } else if (reader->at[0] == '/' && reader->at[1] == '*') {
            const char *end = strstr(reader->at + 2, "*/");
            while (*reader->at && (!end || reader->at < end + 2))
                take(reader);
        } else {
            return;
        }
    }
}

static bool ends_entity(const char *at)
{
    return at[0] == ')' && at[1] == ';' && is_line_end(at[2]) &&
           at[2 + strspn(at + 2, "\r\n")] == '#';
}

/* Some exporters forget to double a quote. The string then ends with its entity's line. */
static void pack_string(step_reader *reader)
{
    *reader->out++ = take(reader);
    while (*reader->at && *reader->at != '\'' && !ends_entity(reader->at)) {
        const char next = take(reader);
        if (!is_line_end(next))
            *reader->out++ = next;
    }
    if (*reader->at == '\'')
        *reader->out++ = take(reader);
    else
        reader->is_damaged = true;
}

/* Packs up to the next semicolon, and puts a NUL for that. False if there is none. */
static bool pack_statement(step_reader *reader)
{
    int32_t depth = 0;
    bool is_closed = false;
    for (; *reader->at && *reader->at != ';'; skip_blanks_and_comments(reader)) {
        reader->is_damaged |= is_closed;
        if (*reader->at == '\'') {
            pack_string(reader);
            continue;
        }
        const char next = take(reader);
        *reader->out++ = (char)(next >= 'a' && next <= 'z' ? next - 'a' + 'A' : next);
        if (!reader->is_damaged)
            depth += (next == '(') - (next == ')');
        is_closed = next == ')' && depth <= 0;
        reader->is_damaged |= depth > MOST_DEPTH;
    }
    if (!*reader->at)
        return false;
    reader->at++;
    *reader->out++ = '\0';
    reader->is_damaged |= depth != 0;
    return true;
}

/* Reads such as #12. Returns what follows; or the text itself, with an id of 0. */
static const char *read_id(const char *text, uint64_t *id)
{
    *id = 0;
    if (*text != '#')
        return text;
    const char *at = text + 1;
    for (; text_is_digit(*at) && at - text <= MOST_ID_DIGITS; at++)
        *id = *id * 10 + (uint64_t)(*at - '0');
    return at;
}

/* The type moves over the = before it, to make room for its own NUL. */
static bool split_entity(char *statement, step_entity *entity)
{
    char *equals = statement + (read_id(statement, &entity->id) - statement);
    if (entity->id == 0 || *equals != '=')
        return false;
    const size_t length = strcspn(equals + 1, "('");
    entity->type = equals;
    entity->arguments = equals + 1 + length;
    memmove(equals, equals + 1, length);
    equals[length] = '\0';
    return *entity->arguments == '(';
}

static int compare_ids(const void *first, const void *second)
{
    const step_entity *a = *(const step_entity *const *)first,
                      *b = *(const step_entity *const *)second;
    return a->id != b->id ? (a->id > b->id) - (a->id < b->id) : (a > b) - (a < b);
}

static bool index_entities(step_file *file)
{
    const uint32_t count = file->entities.count;
    file->by_id = calloc((size_t)count + 1, sizeof(const step_entity *));
    if (!file->by_id)
        return false;
    bool is_sorted = true;
    for (uint32_t i = 0; i < count; i++) {
        file->by_id[i] = &file->entities.items[i];
        is_sorted &= i == 0 || file->by_id[i - 1]->id <= file->by_id[i]->id;
    }
    if (!is_sorted)
        qsort(file->by_id, count, sizeof(const step_entity *), compare_ids);
    file->last_id = count > 0 ? file->by_id[count - 1]->id : 0;
    return true;
}

bool step_parse(char *text, step_file *file, enf_error *error)
{
    *file = (step_file){0};
    step_reader reader = {.line = 1};
    reader.at = reader.out = text;
    bool is_ended = false;
    for (;;) {
        skip_blanks_and_comments(&reader);
        char *statement = reader.out;
        const uint32_t line = reader.line;
        reader.is_damaged = false;
        if (!pack_statement(&reader))
            break;
        step_entity entity;
        if (*statement != '#') {
            is_ended |= file->entities.count > 0 && step_starts_with(statement, "END");
            if (!reader.is_damaged && step_starts_with(statement, "FILE_SCHEMA("))
                file->schema = step_first(step_first(strchr(statement, '(')));
        } else if (reader.is_damaged || !split_entity(statement, &entity)) {
            if (file->damaged_count++ == 0)
                file->first_damaged_line = line;
        } else if (!ARRAY_PUSH(&file->entities, entity)) {
            return fail_memory(error);
        }
    }
    if (!is_ended)
        return FAIL(error, ENF_ERROR_FORMAT,
                    "line %u: the file is cut short; copy or export it again", reader.line);
    return index_entities(file) || fail_memory(error);
}

void step_free(step_file *file)
{
    free(file->entities.items);
    free(file->by_id);
    *file = (step_file){0};
}

/* ---- Values. The parser has seen that quotes and brackets are closed. ---- */

size_t step_length(const char *value)
{
    const char *at = value;
    for (uint32_t depth = 0; depth > 0 || (*at != ',' && *at != ')'); at++) {
        if (*at == '\'')
            at = strchr(at + 1, '\'');
        else if (*at == '(')
            depth++;
        else if (*at == ')')
            depth--;
    }
    return (size_t)(at - value);
}

const char *step_first(const char *list)
{
    return list && list[0] == '(' && list[1] != ')' ? list + 1 : NULL;
}

const char *step_next(const char *item)
{
    const char *end = item ? item + step_length(item) : NULL;
    return end && *end == ',' ? end + 1 : NULL;
}

const char *step_item(const char *list, uint32_t index)
{
    const char *item = step_first(list);
    for (uint32_t i = 0; item && i < index; i++)
        item = step_next(item);
    return item;
}

const char *step_argument(const step_entity *entity, uint32_t index)
{
    return entity ? step_item(entity->arguments, index) : NULL;
}

const step_entity *step_target(const step_file *file, const char *reference)
{
    if (!reference)
        return NULL;
    uint64_t id;
    read_id(reference, &id);
    uint32_t low = 0;
    for (uint32_t high = file->entities.count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (file->by_id[middle]->id <= id)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 && file->by_id[low - 1]->id == id ? file->by_id[low - 1] : NULL;
}

const step_entity *step_follow(const step_file *file, const step_entity *entity, uint32_t index)
{
    return step_target(file, step_argument(entity, index));
}

const char *step_untyped(const char *value)
{
    return value && text_is_letter(*value) ? step_first(value + strcspn(value, "(),'")) : value;
}

double step_real_or(double fallback, const char *value)
{
    const char *cursor = step_untyped(value);
    double real;
    return cursor && text_number(&cursor, &real) ? real : fallback;
}

bool step_is(const step_entity *entity, const char *type)
{
    return entity && strcmp(entity->type, type) == 0;
}

bool step_starts_with(const char *value, const char *start)
{
    return value && *value == *start && starts_with(value, start);
}

const char *step_first_start(const char *value, const char *const *starts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (step_starts_with(value, starts[i]))
            return starts[i];
    return NULL;
}
