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

/* Reads one of a tree's files into the array `objects`, which the caller frees. After a failure
 * that holds what was read. */
bool sce_parse(const char *text, uint32_t file, sce_tree *tree, sce_value *objects);

#endif
