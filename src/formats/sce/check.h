/* Holds a parsed tree against the schema, and fills in each value's type, parent and target. */
#ifndef SCE_CHECK_H
#define SCE_CHECK_H

#include "formats/sce/tree.h"

bool sce_check(sce_tree *tree);

#endif
