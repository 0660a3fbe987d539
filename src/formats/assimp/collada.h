/* Mending a Collada file for Assimp. */
#ifndef FORMATS_ASSIMP_COLLADA_H
#define FORMATS_ASSIMP_COLLADA_H

#include "formats/bytes.h"

/* Drops the white space around the text of each element, in place. */
void collada_trim(byte_buffer *xml);

#endif
