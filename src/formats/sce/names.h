/* The named objects of a scene. A name holds in all its files, however deep it is given; but where
 * several files have the same name, each means its own. */
#ifndef SCE_NAMES_H
#define SCE_NAMES_H

#include "formats/sce/tree.h"

typedef struct {
    const char *name;
    uint32_t file;
    const sce_value *object;
} named_object;

typedef ARRAY(named_object) name_table;

/* Fails if a name is given twice in one file. Free the table's items, also after a failure. */
bool names_collect(const sce_tree *tree, name_table *names);

/* The object that a string names. NULL, with the tree's error filled, if there is none, or
 * if several other files have one. */
const sce_value *names_look_up(const sce_tree *tree, const name_table *names,
                               const sce_value *string);

#endif
