/* Following a moving point from cell to cell, through any number of portals (Tschirren, 1999). */
#ifndef WALK_FOLLOW_H
#define WALK_FOLLOW_H

#include "scene/scene.h"

typedef struct {
    uint32_t cell;      /* in which it ends, or NO_INDEX */
    affine map;         /* takes `to` to where it ends: the identity, but for teleports */
    uint32_t teleports; /* how many it went through */
    vec3 onward;        /* the unit direction straight out of the last one's exit */
} followed;

/* Follows a straight move that starts in `cell`, which is looked for if it is NO_INDEX. The move
 * may pass through walls; it then ends in whichever cell scene_locate() finds. */
followed walk_follow(const enf_scene *scene, uint32_t cell, vec3 from, vec3 to);

/* The same for a move that is known to meet no surface. It casts no rays while it stays in cells.
 */
followed walk_follow_clear(const enf_scene *scene, uint32_t cell, vec3 from, vec3 to);

static inline bool link_is_passable(const scene_link *link)
{
    return link->face.kind == ENF_PORTAL_TELEPORT && link->face.open != ENF_SWITCH_OFF;
}

#endif
