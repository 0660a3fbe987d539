/* What the making of doorways and the making of links share. */
#ifndef SCENE_LINKS_H
#define SCENE_LINKS_H

#include "scene/build.h"

/* Finds cells by rays, for a portal or an exit that does not name its own. */
typedef struct {
    const enf_scene *scene;
    box_tree shells;    /* over the cells, less what wanders */
    int64_t steps_left; /* with none, its answers mean nothing and the scene is refused */
} cell_prober;

bool prober_init(cell_prober *prober, enf_scene *scene);

/* The cell, other than `except`, that best surrounds the ground a little way from a point; else the
 * one that holds the rest, or NO_INDEX. */
uint32_t prober_cell_toward(cell_prober *prober, vec3 point, vec3 direction, uint32_t except);

/* Whether `portal->from` lies on the side that the normal points to, and `portal->to`, which may be
 * NO_INDEX, on the other. */
bool portal_faces_its_own_cell(cell_prober *prober, const scene_portal *portal);

/* Makes a placed portal's outline, hull and plane, and leaves its cells unknown. False if memory
 * ran out. One with no area gets fewer than three corners in its hull. */
bool portal_shape(const enf_scene *scene, const placement *place, scene_portal *portal);
void portal_turn_round(scene_portal *portal);
void portal_free(const scene_portal *portal);

static inline bool kind_is_link(enf_portal_kind kind)
{
    return kind != ENF_PORTAL_TWO_WAY && kind != ENF_PORTAL_ONE_WAY;
}

/* Makes the mirrors, teleports and screens, after the doorways. False if memory ran out. */
bool build_links(const scene_builder *builder, cell_prober *prober);

#endif
