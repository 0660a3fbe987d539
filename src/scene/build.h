/* The steps from a graph to a scene. scene_create() takes them in this order. */
#ifndef SCENE_BUILD_H
#define SCENE_BUILD_H

#include "scene/scene.h"

/* A node at the end of one path from the root. */
typedef struct {
    uint32_t node;
    uint32_t parent; /* the placement above it */
    uint32_t cell;   /* the nearest on the path, or NO_INDEX */
    uint32_t leaf;   /* likewise */
    affine world_from_node;
    uint64_t thing;    /* equal for one node, and for models of one mesh and material */
    uint32_t original; /* the first placement of this node at this place; often itself */
    uint32_t instance; /* of an original that is a model */
} placement;

typedef struct {
    enf_scene *scene;
    ARRAY(placement) placements;
    uint32_t *cell_of_node;   /* NO_INDEX for other nodes, and for cells that are not reached */
    uint32_t *portal_of_node; /* likewise, but one more than the portal's number, and 0 for none */
    enf_error *error;
} scene_builder;

/* Makes the rasterizer's meshes and textures. */
bool build_resources(enf_scene *scene, ras_pool *pool, enf_error *error);
/* Walks the graph, and makes the cells and the placements. */
bool build_placements(scene_builder *builder);
/* Makes the instances and their parts, and gives them to their cells. */
bool build_instances(scene_builder *builder);
/* Puts parts into the cells that the atlas finds for them. */
bool build_membership(scene_builder *builder);
/* Builds every cell's tree, anew if its parts have changed. */
bool build_trees(enf_scene *scene, enf_error *error);
/* Makes the portals and links the cells. It needs the trees. */
bool build_portals(scene_builder *builder);
/* Adds to each cell the parts that reach into it through a portal. */
bool build_guests(enf_scene *scene, enf_error *error);
/* Gives each cell its lights. */
bool build_lights(scene_builder *builder);

/* Appends an empty cell. */
bool add_cell(enf_scene *scene, const char *name, uint32_t node);

#endif
