/* How far doors stand open. It follows from the eye's place alone, so a frame needs no history. */
#ifndef SCENE_DOORS_H
#define SCENE_DOORS_H

#include "scene/scene.h"

/* Whether a leaf shuts a portal. The portal's own `open` overrules `doors`. */
bool door_is_shut(const scene_portal *portal, enf_doors doors, vec3 eye);

/* Whether a portal is a solid sheet from one of its cells: it is closed and has no leaf, or this is
 * the back of a one-way portal. */
bool portal_is_sheet(const scene_portal *portal, uint32_t cell);

/* The opaque colour of a portal where it shows nothing. */
uint32_t sheet_color(const graph_portal *portal);

/* An instance's place, with its leaf swung as far as it is open. */
affine instance_place(const enf_scene *scene, const scene_instance *instance, enf_doors doors,
                      vec3 eye);

/* A box round all the places that something within `box` takes as a leaf swings. */
box3 leaf_sweep(const scene_leaf *leaf, box3 box);

#endif
