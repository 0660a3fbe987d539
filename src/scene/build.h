/* The steps from a graph to a scene. scene_create() takes them in this order. */
#ifndef SCENE_BUILD_H
#define SCENE_BUILD_H

#include "scene/scene.h"

typedef struct {
    enf_scene *scene;
    uint32_t *portal_of_node; /* one more than the portal's number, and 0 for other nodes */
    enf_error *error;
} scene_builder;

/* Makes the rasterizer's meshes and textures. */
bool build_resources(enf_scene *scene, ras_pool *pool, enf_error *error);
/* Walks the graph, and makes the cells and the placements. */
bool build_placements(scene_builder *builder);
/* Makes the instances and their parts, and gives them to their cells. */
bool build_instances(scene_builder *builder);
/* Finds the scene's bulk and its origin, from its instances. */
void build_bulk(enf_scene *scene);
/* Puts parts into the cells that the atlas finds for them. */
bool build_membership(scene_builder *builder);
/* The same for one instance. False if memory ran out. */
bool join_atlas_cells(enf_scene *scene, uint32_t instance);
/* Builds every cell's tree, anew if its parts have changed. */
bool build_trees(enf_scene *scene, enf_error *error);
bool build_tree(const enf_scene *scene, scene_cell *cell);
/* Makes the portals and links the cells. It needs the trees. */
bool build_portals(scene_builder *builder);
/* Adds to each cell the parts that reach into it through a portal. */
bool build_guests(enf_scene *scene, enf_error *error);
/* The same for one instance. False if memory ran out. */
bool visit_neighbours(enf_scene *scene, uint32_t instance);
/* Gives each cell its lights, in place of any that it had. */
bool build_lights(enf_scene *scene, enf_error *error);
/* Finds the view from the graph's viewer. */
void build_viewer(enf_scene *scene);

/* Works out a placement's cell, and whether it wanders, from the placement above it. */
void settle_home(const enf_scene *scene, placement *place);
/* A part's box, where its instance now stands. It grows the instance's own. */
box3 place_part(const enf_scene *scene, const scene_part *part, scene_instance *instance);
/* Makes an instance one of a cell's own. False if memory ran out. */
bool give_to_cell(enf_scene *scene, uint32_t instance, scene_cell *cell);
/* Works out a cell's box and shell from its own instances and its portals. */
void measure_cell(const enf_scene *scene, scene_cell *cell);

/* Appends an empty cell. */
bool add_cell(enf_scene *scene, const char *name, uint32_t node);

#endif
