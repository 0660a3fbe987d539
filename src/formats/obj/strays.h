/* Degenerate faces that stick out of a model. They show nothing, but would swell its bounds. */
#ifndef FORMATS_OBJ_STRAYS_H
#define FORMATS_OBJ_STRAYS_H

#include "formats/obj/parse.h"

/* Drops those, and returns the bounds of what is left. */
box3 obj_drop_strays(obj_content *content);

#endif
