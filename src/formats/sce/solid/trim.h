/* The joinery of a room. Each profile is closed and anticlockwise. */
#ifndef SCE_SOLID_TRIM_H
#define SCE_SOLID_TRIM_H

#include "formats/sce/solid/room.h"

/* A skirting, rail or cornice: it runs around the walls and stops at each opening in its way. The
 * profile's x is the distance from the wall, and its y the height above the floor. */
void surface_add_moulding(surface *skin, const room *shell, const outline *profile);

/* A frame around each opening. The profile's x is the distance from the opening's edge, and its y
 * the distance from the wall. */
void surface_add_casings(surface *skin, const room *shell, const outline *profile);

#endif
