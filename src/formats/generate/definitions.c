#include "formats/generate/definitions.h"

#include "base/array.h"
#include "formats/generate/furnishings.h"
#include "formats/sce/house.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *start;
    size_t length;
} excerpt;

typedef struct {
    excerpt name, text;
    bool is_needed;
} definition;

typedef ARRAY(definition) definition_list;

static const char *next_line(const char *line)
{
    const char *end = line + strcspn(line, "\n");
    return *end ? end + 1 : end;
}

static bool list_definitions(definition_list *list, const char *source)
{
    for (const char *line = source, *end; *line; line = end) {
        end = next_line(line);
        if (*line < 'A' || *line > 'Z')
            continue;
        while (*end == ' ')
            end = next_line(end);
        const char *gap = line + strcspn(line, " "), *name = gap + strspn(gap, " ");
        const definition found = {.name = {name, strcspn(name, " {")},
                                  .text = {line, (size_t)(end - line)}};
        if (found.name.length > 0 && !ARRAY_PUSH(list, found))
            return false;
    }
    return true;
}

/* The first of that name, or NULL. */
static definition *find_definition(const definition_list *list, excerpt name)
{
    for (uint32_t i = 0; i < list->count; i++) {
        const excerpt known = list->items[i].name;
        if (known.length == name.length && memcmp(known.start, name.start, name.length) == 0)
            return &list->items[i];
    }
    return NULL;
}

static void mark_named(const definition_list *list, excerpt text)
{
    const char *string = NULL;
    for (const char *at = text.start; at < text.start + text.length; at++) {
        if (*at != '"')
            continue;
        definition *named =
            string ? find_definition(list, (excerpt){string, (size_t)(at - string)}) : NULL;
        string = string ? NULL : at + 1;
        if (named && !named->is_needed) {
            named->is_needed = true;
            mark_named(list, named->text);
        }
    }
}

void put_definitions(byte_buffer *text)
{
    definition_list list = {0};
    if (!text->failed && list_definitions(&list, (const char *)FURNISHINGS_TEXT) &&
        list_definitions(&list, (const char *)SCE_HOUSE_TEXT))
        mark_named(&list, (excerpt){(const char *)text->bytes, text->size});
    else
        text->failed = true;
    for (uint32_t i = 0; i < list.count; i++)
        if (list.items[i].is_needed)
            put_bytes(text, list.items[i].text.start, list.items[i].text.length);
    free(list.items);
}
