/* The files that a scene names: those that it includes, and those that it imports. */
#ifndef SCE_INCLUDE_H
#define SCE_INCLUDE_H

#include "formats/sce/tree.h"

/* How many files may be in the course of reading at once, the outermost counted. */
enum { SCE_DEEPEST_FILE = 32 };

/* Parses a text into a tree that has only its error set. The objects of an included file follow the
 * first Include that names it. `outer` may be NULL. After a failure the tree holds what was read.
 */
bool sce_parse_with_includes(const char *text, const char *path, const file_chain *outer,
                             sce_tree *tree);

typedef char *file_finder(const char *referrer, const char *name);

/* The path that a string means, to be freed, or NULL. In a file that is opened through a symbolic
 * link, it may also be relative to the file itself. If memory ran out, errno is ENOMEM. */
char *sce_find_file(const sce_tree *tree, const sce_value *name, file_finder *find);

/* The same for a scene or a model that is to be read. NULL, with the tree's error filled, if it is
 * missing, is being read already, or lies too deep. */
char *sce_follow(const sce_tree *tree, const sce_value *name);

#endif
