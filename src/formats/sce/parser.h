/* From text to a tree, by recursive descent on the grammar of Tschirren (1999, section 6.4):
 *
 *     file   = object*
 *     object = identifier [identifier] '{' (identifier '=' value)* '}'
 *     value  = number | boolean | string | object | '[' value* ']'
 *
 * To that it adds comments, from # to the end of the line.
 */
#ifndef SCE_PARSER_H
#define SCE_PARSER_H

#include "formats/sce/tree.h"

/* The limits keep the stack, and the memory for one file's tree, within reason. */
enum { SCE_DEEPEST_NESTING = 100, SCE_MOST_VALUES = 1 << 22 };

/* The tree starts with only its path and error set. After a failure it holds what was read. */
bool sce_parse(const char *text, sce_tree *tree);

#endif
