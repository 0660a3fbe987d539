#include "formats/sce/check.h"

#include "formats/sce/names.h"
#include "formats/sce/schema.h"
#include "formats/sce/spelling.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_REFERENCE_CHAIN = 100, WORD_LIST_BYTES = 128 };

typedef struct {
    const sce_tree *tree;
    name_table names;
} checker;

/* ---- Classes: all come first, since a name may be used before its object is written ---- */

static bool find_class(const sce_tree *tree, sce_value *object)
{
    for (uint32_t i = 0; i < CLASS_COUNT; i++)
        if (strcmp(SCE_CLASSES[i].name, object->text) == 0) {
            object->type = &SCE_CLASSES[i];
            return true;
        }
    spelling guess = spelling_of(object->text);
    for (uint32_t i = 0; i < CLASS_COUNT; i++)
        spelling_consider(&guess, SCE_CLASSES[i].name);
    return SCE_FAIL(
        tree, object->place, "there is no class '%s'%s", object->text,
        *guess.advice
            ? guess.advice
            : "; the usual ones are Cell, Portal, Room, Box, Model, Light, Camera and Material");
}

static bool find_classes(const sce_tree *tree, sce_value *value, const sce_value *parent)
{
    if (value->kind == SCE_OBJECT) {
        if (!find_class(tree, value))
            return false;
        value->parent = parent;
        parent = value;
    }
    for (uint32_t i = 0; i < value->items.count; i++)
        if (!find_classes(tree, &value->items.items[i], parent))
            return false;
    return true;
}

/* ---- Plain values ---- */

static bool fail_type(const checker *check, const sce_property *rule, const sce_value *value,
                      const char *wanted)
{
    static const char *const KINDS[] = {[SCE_NUMBER] = "a number",
                                        [SCE_BOOLEAN] = "yes or no",
                                        [SCE_STRING] = "a string",
                                        [SCE_ARRAY] = "an array",
                                        [SCE_OBJECT] = "an object"};
    return SCE_FAIL(check->tree, value->place, "'%s' needs %s here, not %s", rule->name, wanted,
                    KINDS[value->kind]);
}

static bool check_number(const checker *check, const sce_property *rule, const sce_value *value)
{
    if (value->kind != SCE_NUMBER)
        return fail_type(check, rule, value, "a number");
    if (value->number < rule->low || value->number > rule->high)
        return SCE_FAIL(check->tree, value->place, "'%s' must be from %g to %g, not %g", rule->name,
                        rule->low, rule->high, value->number);
    if (rule->type == TYPE_INTEGER && value->number != floor(value->number))
        return SCE_FAIL(check->tree, value->place, "'%s' must be a whole number, not %g",
                        rule->name, value->number);
    return true;
}

static bool check_numbers(const checker *check, const sce_property *rule, const sce_value *value)
{
    if (rule->width == 0 || (rule->spreads && value->kind == SCE_NUMBER))
        return check_number(check, rule, value);
    if (value->kind != SCE_ARRAY || value->items.count != rule->width)
        return SCE_FAIL(check->tree, value->place, "'%s' needs %u numbers in brackets here%s",
                        rule->name, rule->width, rule->spreads ? ", or one number" : "");
    for (uint32_t i = 0; i < rule->width; i++)
        if (!check_number(check, rule, &value->items.items[i]))
            return false;
    return true;
}

static bool check_word(const checker *check, const sce_property *rule, const sce_value *value)
{
    char choices[WORD_LIST_BYTES] = "";
    for (const char *const *word = rule->words; *word; word++) {
        if (value->kind == SCE_STRING && strcmp(*word, value->text) == 0)
            return true;
        const size_t used = strlen(choices);
        const char *joint = word == rule->words ? "" : word[1] ? ", " : " or ";
        snprintf(choices + used, sizeof choices - used, "%s\"%s\"", joint, *word);
    }
    return SCE_FAIL(check->tree, value->place, "'%s' must be %s", rule->name, choices);
}

static bool check_color(const checker *check, const sce_property *rule, const sce_value *value)
{
    uint32_t color;
    return (value->kind == SCE_STRING && sce_parse_color(value->text, &color)) ||
           SCE_FAIL(check->tree, value->place,
                    "'%s' needs a colour here, written \"#rrggbb\" or \"#rrggbbaa\"", rule->name);
}

/* ---- Links between objects ---- */

static bool check_object(const checker *check, sce_value *object);
static bool check_property(const checker *check, const sce_property *rule, sce_value *value);

/* A Reference that places nothing is only another way to write its target's name. */
static bool is_alias(const sce_value *object)
{
    return sce_class_of(object) == CLASS_REFERENCE && object->items.count == 1 &&
           sce_find(object, "target") != NULL;
}

static bool resolve(const checker *check, const sce_property *rule, sce_value *link)
{
    const sce_value *at = link;
    for (uint32_t hops = 0; hops < LONGEST_REFERENCE_CHAIN; hops++) {
        if (at->kind != SCE_STRING && at->kind != SCE_OBJECT)
            return fail_type(check, rule, at, "an object or its name");
        if (at->kind == SCE_STRING && !(at = names_look_up(check->tree, &check->names, at)))
            return false;
        if (!is_alias(at)) {
            link->target = at;
            return true;
        }
        at = sce_find(at, "target");
    }
    return SCE_FAIL(check->tree, link->place, "these references lead round in a circle");
}

static bool check_link(const checker *check, const sce_property *rule, sce_value *link)
{
    if (rule->role == ROLE_OUTLINE && link->kind == SCE_ARRAY) {
        sce_property points = SCE_OUTLINE_POINTS;
        points.name = rule->name;
        return check_property(check, &points, link);
    }
    if ((link->kind == SCE_OBJECT && !check_object(check, link)) || !resolve(check, rule, link))
        return false;
    return sce_plays(link->target, rule->role) ||
           SCE_FAIL(check->tree, link->place, "'%s' needs %s here, not the %s at %s", rule->name,
                    sce_role_phrase(rule->role), link->target->text,
                    sce_line_of(check->tree, link->target->place, link->place).text);
}

/* ---- Objects ---- */

static bool check_item(const checker *check, const sce_property *rule, sce_value *value)
{
    switch (rule->type) {
    case TYPE_NUMBER:
    case TYPE_INTEGER:
        return check_numbers(check, rule, value);
    case TYPE_BOOLEAN:
        return value->kind == SCE_BOOLEAN || fail_type(check, rule, value, "yes or no");
    case TYPE_STRING:
        return value->kind == SCE_STRING || fail_type(check, rule, value, "a string");
    case TYPE_WORD:
        return check_word(check, rule, value);
    case TYPE_COLOR:
        return check_color(check, rule, value);
    case TYPE_LINK:
        break;
    }
    return check_link(check, rule, value);
}

static bool check_property(const checker *check, const sce_property *rule, sce_value *value)
{
    if (!rule->list)
        return check_item(check, rule, value);
    if (value->kind != SCE_ARRAY)
        return fail_type(check, rule, value, "an array in [ ]");
    if (rule->required && value->items.count == 0)
        return SCE_FAIL(check->tree, value->place, "'%s' may not be empty", rule->name);
    for (uint32_t i = 0; i < value->items.count; i++)
        if (!check_item(check, rule, &value->items.items[i]))
            return false;
    return true;
}

static sce_phrase list_properties(const sce_class *type)
{
    sce_phrase list = {""};
    const sce_property *rule;
    for (uint32_t i = 0; (rule = sce_class_property(type, i)); i++) {
        const size_t used = strlen(list.text);
        snprintf(list.text + used, sizeof list.text - used, "%s%s", i == 0 ? "; it takes " : ", ",
                 rule->name);
    }
    return list;
}

static const sce_property *find_rule(const checker *check, const sce_value *object,
                                     const sce_value *value)
{
    const sce_property *rule;
    for (uint32_t i = 0; (rule = sce_class_property(object->type, i)); i++)
        if (strcmp(rule->name, value->key) == 0)
            return rule;
    spelling guess = spelling_of(value->key);
    for (uint32_t i = 0; (rule = sce_class_property(object->type, i)); i++)
        spelling_consider(&guess, rule->name);
    sce_report(check->tree, value->key_place, "%s has no property '%s'%s", object->text, value->key,
               *guess.advice ? guess.advice : list_properties(object->type).text);
    return NULL;
}

/* Its target may be of any class: whatever uses the alias checks that. */
static bool check_alias(const checker *check, sce_value *alias)
{
    sce_value *link = &alias->items.items[0];
    return (link->kind != SCE_OBJECT || check_object(check, link)) &&
           resolve(check, sce_class_property(alias->type, 0), link);
}

static bool check_object(const checker *check, sce_value *object)
{
    if (is_alias(object))
        return check_alias(check, object);
    const sce_class_id id = sce_class_of(object);
    if (object->parent && (id == CLASS_SCENE || id == CLASS_ATTACH))
        return SCE_FAIL(check->tree, object->place, "%s belongs at the top level of the file",
                        object->text);
    if (object->parent && id == CLASS_INCLUDE)
        return SCE_FAIL(check->tree, object->place,
                        "Include belongs at the top level of the file; to place a file here, "
                        "write Model in its stead");
    const sce_property *rule;
    for (uint32_t i = 0; i < object->items.count; i++) {
        sce_value *value = &object->items.items[i];
        if (sce_find(object, value->key) != value)
            return SCE_FAIL(check->tree, value->key_place, "'%s' is given twice", value->key);
        if (!(rule = find_rule(check, object, value)) || !check_property(check, rule, value))
            return false;
    }
    for (uint32_t i = 0; (rule = sce_class_property(object->type, i)); i++)
        if (rule->required && !sce_find(object, rule->name))
            return SCE_FAIL(check->tree, object->place, "%s needs the property '%s'", object->text,
                            rule->name);
    return true;
}

bool sce_check(sce_tree *tree)
{
    checker check = {.tree = tree};
    bool good = find_classes(tree, &tree->objects, NULL) && names_collect(tree, &check.names);
    for (uint32_t i = 0; good && i < tree->objects.items.count; i++) {
        sce_value *object = &tree->objects.items.items[i];
        good = check_object(&check, object);
        if (good)
            object->target = is_alias(object) ? sce_link(object, "target") : object;
    }
    free(check.names.items);
    return good;
}
