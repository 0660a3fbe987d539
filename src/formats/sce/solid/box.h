/* Boxes, with sharp or rounded edges. */
#ifndef SCE_SOLID_BOX_H
#define SCE_SOLID_BOX_H

#include "formats/sce/solid/surface.h"

/* The radius is cut down to half of the shortest side. */
void surface_add_box(surface *skin, box3 bounds, double radius);

#endif
