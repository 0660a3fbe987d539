#include "formats/sce/names.h"

#include "formats/sce/spelling.h"

#include <stdlib.h>
#include <string.h>

static bool gather(const sce_value *value, name_table *names)
{
    if (value->name && !ARRAY_PUSH(names, (named_object){value->name, value->place.file, value}))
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

static int by_name_then_file(const void *first, const void *second)
{
    const named_object *a = first, *b = second;
    const int order = by_name(a, b);
    return order != 0 ? order : (a->file > b->file) - (a->file < b->file);
}

static int by_name_then_place(const void *first, const void *second)
{
    const named_object *a = first, *b = second;
    const int order = by_name_then_file(a, b);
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
        if (by_name_then_file(&names->items[i - 1], &names->items[i]) == 0)
            return SCE_FAIL(tree, second->place,
                            "the name '%s' is taken by the %s at line %u; choose another, and use "
                            "'label' to report the same",
                            second->name, first->text, first->place.line);
    }
    return true;
}

/* Like names lie side by side. */
static const sce_value *unless_ambiguous(const sce_tree *tree, const name_table *names,
                                         const named_object *found, sce_place place)
{
    while (found > names->items && by_name(found - 1, found) == 0)
        found--;
    if (found + 1 == names->items + names->count || by_name(found, found + 1) != 0)
        return found->object;
    sce_report(tree, place, "'%s' may mean the %s at %s or the %s at %s; rename one", found->name,
               found[0].object->text, sce_line_of(tree, found[0].object->place, place).text,
               found[1].object->text, sce_line_of(tree, found[1].object->place, place).text);
    return NULL;
}

const sce_value *names_look_up(const sce_tree *tree, const name_table *names,
                               const sce_value *string)
{
    const named_object wanted = {.name = string->text, .file = string->place.file};
    if (names->count > 0) {
        const named_object *found =
            bsearch(&wanted, names->items, names->count, sizeof wanted, by_name_then_file);
        if (found)
            return found->object;
        found = bsearch(&wanted, names->items, names->count, sizeof wanted, by_name);
        if (found)
            return unless_ambiguous(tree, names, found, string->place);
    }
    spelling guess = spelling_of(string->text);
    for (uint32_t i = 0; i < names->count; i++)
        spelling_consider(&guess, names->items[i].name);
    sce_report(tree, string->place, "nothing is named '%.*s'%s", SCE_LONGEST_NAME, string->text,
               *guess.advice ? guess.advice
                             : "; a name follows its object's class, as in Cell hall { }");
    return NULL;
}
