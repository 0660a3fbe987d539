/* What the editing calls share. An edit changes nodes through edit_change(), and ends with
 * edit_finish(), which brings the flattened scene up to date or takes it all back. */
#ifndef EDIT_EDIT_H
#define EDIT_EDIT_H

#include "base/color.h"
#include "scene/scene.h"

#include <stdlib.h>
#include <string.h>

/* A node's first placement. NULL, with an error, if it is not in the scene. */
const placement *edit_find(const enf_scene *scene, enf_node node, enf_error *error);
/* The same for a node that is to be changed. A torn scene is rebuilt first. */
const placement *edit_begin(enf_scene *scene, enf_node node, enf_error *error);

/* A node, to be changed. NULL if memory ran out. The pointer lasts until a node is added. */
graph_node *edit_change(enf_scene *scene, uint32_t node, enf_error *error);
bool edit_attach(enf_scene *scene, uint32_t parent, uint32_t child, enf_error *error);
/* Takes a node from all its parents. */
bool edit_detach(enf_scene *scene, uint32_t node, enf_error *error);

/* Ends an edit, which went well so far if `made`. False if it was taken back. */
bool edit_finish(enf_scene *scene, bool made, enf_error *error);
/* The same for one that adds a portal: it is also taken back if that portal is left out. */
bool edit_finish_portal(enf_scene *scene, bool made, uint32_t portal, enf_error *error);

/* Puts a node that was added to the graph with no parent, and all below it, at a place, as one
 * whole edit. The place's transform comes after the node's own. ENF_NO_NODE on failure. */
enf_node edit_adopt(enf_scene *scene, const enf_place *place, uint32_t node, enf_error *error);

/* Checks a transform to the world, and gives the one to a parent that has the same effect. */
bool edit_localize(const placement *parent, const affine *world_from_node, affine *parent_from_node,
                   enf_error *error);

/* The bounds of what lies at and below a placement; at least its origin if there is nothing. */
box3 placement_bounds(const enf_scene *scene, const placement *top);

/* The node of the smallest whole thing, that can be edited alone, round a model's placement. */
uint32_t thing_round(const enf_scene *scene, const placement *model);

/* How often a node that is in the scene stands there. */
uint32_t placement_count(const enf_scene *scene, uint32_t node);

/* The node of the portal that a placement is, or whose leaf it is part of; else NO_INDEX. */
uint32_t placement_portal(const enf_scene *scene, const placement *place);

/* Whether a node of this kind lies at or below a placement. */
bool placement_holds(const enf_scene *scene, const placement *top, node_kind kind);

/* The node of the cell in which something at a point should live, or GRAPH_ROOT if in none. */
uint32_t home_at(const enf_scene *scene, vec3 point);

/* The same for a node that was followed to `cell`, which may be NO_INDEX. It keeps the last room
 * that it was in when it ends in none. */
uint32_t home_after(const enf_scene *scene, const placement *top, uint32_t cell, vec3 point);

/* Whether what lies below a placement needs a home as it moves. An atlas finds the cells of models
 * by itself, a light in no cell is meant for all, and a cell is its own. */
bool needs_a_home(const enf_scene *scene, const placement *top);

bool edit_check_strength(double strength, enf_error *error);
/* Gives a light an sRGB colour at a strength. */
void edit_shine(graph_light *light, uint32_t color, double strength);

/* A light keeps only the product of colour and strength. The strength is its greatest channel. */
static inline double light_strength(const graph_light *light)
{
    return color_strength(light->color);
}

/* A copy of an array, or NULL for NULL or if memory ran out. */
static inline void *array_copy(const void *items, size_t bytes)
{
    void *copy = items ? malloc(bytes + 1) : NULL;
    return copy ? memcpy(copy, items, bytes) : NULL;
}

static inline const graph_node *placed_node(const enf_scene *scene, const placement *place)
{
    return &scene->graph.nodes.items[place->node];
}

static inline const placement *placement_end(const enf_scene *scene, const placement *top)
{
    return scene->placements.items + top->end;
}

static inline affine affine_from_transform(const enf_transform *transform)
{
    affine map;
    for (uint32_t i = 0; i < 12; i++)
        map.m[i / 4][i % 4] = transform->m[i / 4][i % 4];
    return map;
}

static inline enf_transform transform_from_affine(const affine *map)
{
    enf_transform transform;
    for (uint32_t i = 0; i < 12; i++)
        transform.m[i / 4][i % 4] = map->m[i / 4][i % 4];
    return transform;
}

#endif
