/* The viewing extent: the lines of sight that pass through one portal and later through another.
 * Planes that have the two on opposite sides bound it (Teller and Sequin, 1991). Every step may
 * leave it too large, never too small. */
#ifndef VISIBILITY_EXTENT_H
#define VISIBILITY_EXTENT_H

#include "scene/scene.h"

/* The part of a portal that lines may pass: a rectangle, or for a thick portal a box. */
typedef struct {
    vec3 origin;
    vec3 axes[3]; /* of unit length; the last is the way in which lines cross */
    box3 span;    /* along those, from the origin */
} aperture;

typedef struct {
    aperture first, last;
} viewing_extent;

/* Two rectangles have 8 as a rule. To leave out some only widens the extent. */
enum { MOST_SEPARATORS = 24 };

/* A region that holds all that lines through an extent reach after its last aperture. */
typedef struct {
    plane planes[MOST_SEPARATORS];
    uint32_t count;
} extent_shaft;

/* All of a portal, as it is left from `cell`. */
aperture aperture_of_portal(const scene_portal *portal, uint32_t cell);

void extent_find_shaft(const viewing_extent *extent, extent_shaft *shaft);

/* Narrows an extent, whose shaft is given, to the lines that go on to leave `cell` by a portal.
 * That becomes its last aperture. False if there are none. */
bool extent_clip_to_portal(const viewing_extent *extent, const extent_shaft *shaft,
                           const scene_portal *portal, uint32_t cell, viewing_extent *narrowed);

#endif
