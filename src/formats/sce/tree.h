/* A scene file as a tree of values, and the way to read an object's properties from it. */
#ifndef SCE_TREE_H
#define SCE_TREE_H

#include "base/array.h"
#include "base/error.h"
#include "base/vector.h"
#include "formats/reader.h"
#include "formats/sce/solid/outline.h"

/* The most bytes in the name of a class, an object or a property. */
enum { SCE_LONGEST_NAME = 64 };

typedef struct {
    uint32_t file;         /* among the tree's */
    uint32_t line, column; /* both count from 1, and columns count characters */
} sce_place;

typedef enum { SCE_NUMBER, SCE_BOOLEAN, SCE_STRING, SCE_ARRAY, SCE_OBJECT } sce_kind;

typedef struct sce_value sce_value;

struct sce_value {
    sce_kind kind;
    uint32_t id; /* objects are numbered from 0, in the order of the text */
    sce_place place, key_place;
    char *key;              /* the property that it is the value of, or NULL */
    char *text;             /* a string's content, or an object's class */
    char *name;             /* an object's, or NULL */
    double number;          /* a boolean is 0 or 1 */
    ARRAY(sce_value) items; /* an array's elements, or an object's properties */

    /* The checker fills these. */
    const struct sce_class *type; /* an object's */
    const sce_value *parent;      /* of an object: the one that it is written in, or NULL */
    const sce_value *target;      /* where an object is expected: the one that is meant */
};

/* Chains point at each other, so each stays put while their list grows. */
typedef struct {
    file_chain *chain;
} sce_file;

typedef struct {
    ARRAY(sce_file) files; /* the one that was opened, and then all that it includes */
    enf_error *error;
    sce_value objects; /* an array of those at the top level, of all files */
    uint32_t object_count;
    struct sce_expenses *expenses; /* or NULL for a tree that is only parsed */
} sce_tree;

void sce_value_free(const sce_value *value);
void sce_tree_free(sce_tree *tree);

static inline const char *sce_path(const sce_tree *tree, sce_place place)
{
    return tree->files.items[place.file].chain->path;
}

typedef struct {
    char text[sizeof((enf_error *)NULL)->message];
} sce_phrase;

/* "line 3", or "line 3 of a.sce" for a message about another file. */
sce_phrase sce_line_of(const sce_tree *tree, sce_place place, sce_place message);

void sce_report(const sce_tree *tree, sce_place place, const char *format, ...) PRINTF_LIKE(3, 4);

/* Fills the tree's error with a place and a cause, and yields false. */
#define SCE_FAIL(tree, place, ...) (sce_report(tree, place, __VA_ARGS__), false)

/* The same for another's failure, whose status it keeps. */
bool sce_fail_with(const sce_tree *tree, sce_place place, const enf_error *cause);

/* Notes a problem that does not stop the load, with its place. */
void sce_warn(const sce_tree *tree, scene_graph *graph, sce_place place, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* The value of a property, or NULL. */
const sce_value *sce_find(const sce_value *object, const char *key);

/* Reads "#rrggbb" or "#rrggbbaa" as 0xAARRGGBB. */
bool sce_parse_color(const char *text, uint32_t *color);

/* ---- For a checked tree. Each gives `fallback`, NULL or none if the property is absent. ---- */

double sce_number(const sce_value *object, const char *key, double fallback);
uint32_t sce_integer(const sce_value *object, const char *key, uint32_t fallback);
bool sce_boolean(const sce_value *object, const char *key, bool fallback);
const char *sce_string(const sce_value *object, const char *key, const char *fallback);
uint32_t sce_color(const sce_value *object, const char *key, uint32_t fallback);
point2 sce_pair(const sce_value *object, const char *key, point2 fallback);
vec3 sce_triple(const sce_value *object, const char *key, vec3 fallback);
const sce_value *sce_link(const sce_value *object, const char *key);

typedef struct {
    const sce_value *items;
    uint32_t count;
} sce_list;

sce_list sce_list_of(const sce_value *object, const char *key);

/* The same for a value in hand, such as an element of a list. One number stands for all. */
uint32_t sce_as_color(const sce_value *value);
point2 sce_as_pair(const sce_value *value);
vec3 sce_as_triple(const sce_value *value);

#endif
