/* Carrying portal images over an edit that numbers the portals anew. Whether each image is still
 * right is not asked here, but when it is next needed: see store_holds(). */
#ifndef IMPOSTOR_FOLLOW_H
#define IMPOSTOR_FOLLOW_H

#include "impostor/impostors.h"

/* False, with nothing changed, if memory ran out. */
bool impostors_follow_layout(impostors *all);

#endif
