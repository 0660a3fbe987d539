/* Giving a generated file the materials and furniture that it names, and no others. They come from
 * furnishings.sce and from the built-in house. In both, a definition begins a line with its class
 * and name, and its other lines are indented. */
#ifndef GENERATE_DEFINITIONS_H
#define GENERATE_DEFINITIONS_H

#include "formats/bytes.h"

/* Appends all that the text names in quotes, and all that those name in turn. */
void put_definitions(byte_buffer *text);

#endif
