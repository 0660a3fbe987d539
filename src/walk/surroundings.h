/* All that is solid near a walker, as triangles in the world: surfaces, shut leaves, and the
 * portals that it may not pass. They are gathered again only when it has moved on or the scene has
 * changed, and what a search finds never depends on when that was. */
#ifndef WALK_SURROUNDINGS_H
#define WALK_SURROUNDINGS_H

#include "scene/scene.h"
#include "walk/solid.h"

enum { RUN_LEVELS = 2 };

typedef struct {
    const enf_scene *scene;
    enf_doors doors;
    double radius; /* of the walker */
    bool failed;   /* memory ran out, so that solids may be missing */

    bool is_reusable;
    box3 box;
    uint64_t revision;
    ARRAY(plane) sides; /* what was gathered holds for an eye on the positive side of these */
    ARRAY(solid) solids;
    ARRAY(box3) runs[RUN_LEVELS]; /* round each few solids, and round each few of those runs */
    ARRAY(uint32_t) parts, portals, links;
} surroundings;

surroundings surroundings_make(const enf_scene *scene, enf_doors doors, double radius);
void surroundings_free(surroundings *around);

/* Makes sure that all is there that reaches into `box`, for a walker with its eye at `eye`. */
void surroundings_cover(surroundings *around, box3 box, vec3 eye);

/* The next solid whose bounds meet `box`, after `previous` unless that is NULL. NULL at the end. */
const solid *surroundings_next(const surroundings *around, const box3 *box, const solid *previous);

/* Whether a ray meets any surface within a distance. It needs nothing gathered. */
bool surface_is_within(const enf_scene *scene, vec3 origin, vec3 direction, double distance);

#endif
