#include "formats/sce/tree.h"

#include <stdlib.h>
#include <string.h>

enum { OPAQUE_DIGITS = 6, ALPHA_DIGITS = 8 };

void sce_value_free(const sce_value *value)
{
    for (uint32_t i = 0; i < value->items.count; i++)
        sce_value_free(&value->items.items[i]);
    free(value->items.items);
    free(value->key);
    free(value->text);
    free(value->name);
}

void sce_tree_free(sce_tree *tree)
{
    sce_value_free(&tree->objects);
    for (uint32_t i = 0; i < tree->files.count; i++) {
        free(tree->files.items[i].chain->path);
        free(tree->files.items[i].chain);
    }
    free(tree->files.items);
    *tree = (sce_tree){0};
}

sce_phrase sce_line_of(const sce_tree *tree, sce_place place, sce_place message)
{
    sce_phrase line;
    const bool is_far = place.file != message.file;
    snprintf(line.text, sizeof line.text, "line %u%s%s", place.line, is_far ? " of " : "",
             is_far ? sce_path(tree, place) : "");
    return line;
}

PRINTF_LIKE(3, 0)
static sce_phrase message_at(const sce_tree *tree, sce_place place, const char *format,
                             va_list arguments)
{
    sce_phrase message;
    snprintf(message.text, sizeof message.text, "%s:%u:%u: ", sce_path(tree, place), place.line,
             place.column);
    const size_t used = strlen(message.text);
    format_line(message.text + used, sizeof message.text - used, format, arguments);
    return message;
}

void sce_report(const sce_tree *tree, sce_place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    error_fill(tree->error, ENF_ERROR_FORMAT, "%s",
               message_at(tree, place, format, arguments).text);
    va_end(arguments);
}

bool sce_fail_with(const sce_tree *tree, sce_place place, const enf_error *cause)
{
    sce_report(tree, place, "%s", cause->message);
    if (tree->error)
        tree->error->status = cause->status;
    return false;
}

void sce_warn(const sce_tree *tree, scene_graph *graph, sce_place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    graph_warn(graph, "%s", message_at(tree, place, format, arguments).text);
    va_end(arguments);
}

const sce_value *sce_find(const sce_value *object, const char *key)
{
    for (uint32_t i = 0; i < object->items.count; i++) {
        const sce_value *property = &object->items.items[i];
        if (property->key && strcmp(property->key, key) == 0)
            return property;
    }
    return NULL;
}

bool sce_parse_color(const char *text, uint32_t *color)
{
    if (text[0] != '#')
        return false;
    const size_t digits = strspn(text + 1, "0123456789abcdefABCDEF");
    if (text[1 + digits] != '\0' || (digits != OPAQUE_DIGITS && digits != ALPHA_DIGITS))
        return false;
    const uint32_t bits = (uint32_t)strtoul(text + 1, NULL, 16);
    *color = digits == OPAQUE_DIGITS ? 0xff000000U | bits : bits << 24 | bits >> 8;
    return true;
}

uint32_t sce_as_color(const sce_value *value)
{
    uint32_t color = 0;
    sce_parse_color(value->text, &color);
    return color;
}

static double element(const sce_value *value, uint32_t index)
{
    return value->kind == SCE_ARRAY ? value->items.items[index].number : value->number;
}

point2 sce_as_pair(const sce_value *value)
{
    return (point2){element(value, 0), element(value, 1)};
}

vec3 sce_as_triple(const sce_value *value)
{
    return (vec3){element(value, 0), element(value, 1), element(value, 2)};
}

double sce_number(const sce_value *object, const char *key, double fallback)
{
    const sce_value *value = sce_find(object, key);
    return value ? value->number : fallback;
}

uint32_t sce_integer(const sce_value *object, const char *key, uint32_t fallback)
{
    return (uint32_t)sce_number(object, key, fallback);
}

bool sce_boolean(const sce_value *object, const char *key, bool fallback)
{
    return sce_number(object, key, fallback) != 0;
}

const char *sce_string(const sce_value *object, const char *key, const char *fallback)
{
    const sce_value *value = sce_find(object, key);
    return value ? value->text : fallback;
}

uint32_t sce_color(const sce_value *object, const char *key, uint32_t fallback)
{
    const sce_value *value = sce_find(object, key);
    return value ? sce_as_color(value) : fallback;
}

point2 sce_pair(const sce_value *object, const char *key, point2 fallback)
{
    const sce_value *value = sce_find(object, key);
    return value ? sce_as_pair(value) : fallback;
}

vec3 sce_triple(const sce_value *object, const char *key, vec3 fallback)
{
    const sce_value *value = sce_find(object, key);
    return value ? sce_as_triple(value) : fallback;
}

const sce_value *sce_link(const sce_value *object, const char *key)
{
    const sce_value *value = sce_find(object, key);
    return value ? value->target : NULL;
}

sce_list sce_list_of(const sce_value *object, const char *key)
{
    const sce_value *value = sce_find(object, key);
    return value ? (sce_list){value->items.items, value->items.count} : (sce_list){NULL, 0};
}
