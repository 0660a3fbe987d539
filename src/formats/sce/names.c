#include "formats/sce/names.h"

#include "formats/sce/spelling.h"

#include <stdlib.h>
#include <string.h>

static bool gather(const sce_value *value, name_table *names)
{
    if (value->name && !ARRAY_PUSH(names, (named_object){value->name, value}))
        return false;
    for (uint32_t i = 0; i < value->items.count; i++)
        if (!gather(&value->items.items[i], names))
            return false;
    return true;
}

static int by_name(const void *first, const void *second)
{
    const named_object *a = first, *b = second;
    return strcmp(a->name, b->name);
}

static int by_name_then_place(const void *first, const void *second)
{
    const named_object *a = first, *b = second;
    const int order = by_name(a, b);
    return order != 0 ? order : (a->object->id > b->object->id) - (a->object->id < b->object->id);
}

bool names_collect(const sce_tree *tree, name_table *names)
{
    if (!gather(&tree->objects, names))
        return fail_memory(tree->error);
    if (names->count > 1)
        qsort(names->items, names->count, sizeof *names->items, by_name_then_place);
    for (uint32_t i = 1; i < names->count; i++) {
        const sce_value *first = names->items[i - 1].object, *second = names->items[i].object;
        if (strcmp(first->name, second->name) == 0)
            return SCE_FAIL(tree, second->place, "the name '%s' is taken by the %s at line %u",
                            second->name, first->text, first->place.line);
    }
    return true;
}

const sce_value *names_look_up(const sce_tree *tree, const name_table *names,
                               const sce_value *string)
{
    const named_object wanted = {.name = string->text};
    const named_object *found =
        names->count > 0 ? bsearch(&wanted, names->items, names->count, sizeof wanted, by_name)
                         : NULL;
    if (found)
        return found->object;
    spelling guess = spelling_of(string->text);
    for (uint32_t i = 0; i < names->count; i++)
        spelling_consider(&guess, names->items[i].name);
    sce_report(tree, string->place, "nothing is named '%.*s'%s", SCE_LONGEST_NAME, string->text,
               guess.advice);
    return NULL;
}
