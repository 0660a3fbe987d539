/* The named objects of a file. A name holds from its start to its end, however deep it is given. */
#ifndef SCE_NAMES_H
#define SCE_NAMES_H

#include "formats/sce/tree.h"

typedef struct {
    const char *name;
    const sce_value *object;
} named_object;

typedef ARRAY(named_object) name_table;

/* Fails if a name is given twice. Free the table's items, also after a failure. */
bool names_collect(const sce_tree *tree, name_table *names);

/* The object that a string names. NULL, with the tree's error filled, if there is none. */
const sce_value *names_look_up(const sce_tree *tree, const name_table *names,
                               const sce_value *string);

#endif
