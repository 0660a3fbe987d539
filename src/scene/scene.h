/* A scene, flattened for drawing: cells with what they hold, and the portals between them. Nothing
 * about visibility is worked out in advance. Only an edit changes a scene. */
#ifndef SCENE_SCENE_H
#define SCENE_SCENE_H

#include "scene/graph.h"
#include "scene/history.h"
#include "scene/tree.h"

/* A node at the end of one path from the root. They are listed depth first. */
typedef struct {
    uint32_t node;
    uint32_t parent;       /* the placement above it */
    uint32_t end;          /* the first that does not lie below it */
    uint32_t cell;         /* its home, or else the nearest on the path, or NO_INDEX */
    uint32_t written_cell; /* the nearest on the path, whatever its home */
    uint32_t leaf;         /* likewise */
    affine world_from_node;
    uint64_t thing;    /* equal for one node, and for models of one mesh and material */
    uint32_t original; /* the first placement of this node at this place; often itself */
    uint32_t instance; /* of an original that is a model */
    uint32_t next;     /* the node's next placement, or NO_INDEX */
    bool is_repeated;  /* it has an original, or is one for another */
    bool is_astray;    /* its transform is not finite or out of range, so it is left out */
    bool wanders;      /* it has a home, and so may stand anywhere: even half in a wall */
} placement;

/* A mesh with a material, at one place. */
typedef struct {
    uint32_t node, mesh, material;
    uint32_t cell; /* whose lights it takes, from wherever it is seen */
    affine world_from_model;
    uint32_t leaf; /* that it swings with, or NO_INDEX */
    bool mirrored;
    bool wanders; /* as its placement does */
    box3 box;
    uint32_t first_part, part_count;
} scene_instance;

/* A few neighbouring clusters of an instance: the unit of culling. Parts are numbered in the order
 * of the graph, and that number settles equal depths. */
typedef struct {
    uint32_t instance;
    uint32_t first_cluster, cluster_count, triangle_count;
    box3 box;
} scene_part;

/* Lights as the rasterizer takes them. */
typedef struct {
    ARRAY(ras_light) lights; /* placed relative to the scene's origin */
    vec3 sky, ground;        /* ambient */
} light_set;

typedef struct {
    const char *name;
    uint32_t node; /* GRAPH_ROOT for the loose cell. Unlike its number, this outlasts an edit */
    box3 box;      /* of its own instances and its portals */
    box3 shell;    /* the same, less the instances that wander */
    uint64_t triangle_count;
    uint64_t revision;         /* of the scene, when its triangles last changed */
    ARRAY(uint32_t) instances; /* its own */
    ARRAY(uint32_t) parts;     /* its own, and those of neighbours that reach into it */
    box_tree tree;             /* over those */
    uint32_t parts_in_tree;    /* their count when it was built */
    ARRAY(uint32_t) portals;
    ARRAY(uint32_t) links;
    ARRAY(uint32_t) lamps;
    light_set light; /* of those, or else the default light */
} scene_cell;

typedef struct {
    const char *name;
    uint32_t node;
    uint32_t from, to;
    vec3 *outline; /* clockwise as seen from `from` */
    vec3 *hull;    /* the convex polygon around it */
    uint32_t outline_count, hull_count;
    plane surface; /* with a unit normal that points into `to` */
    box3 box;
    double thickness;
    bool is_gap;  /* these come after all the other portals */
    bool is_door; /* a leaf shuts it */
    enf_portal_kind kind;
    enf_switch open;
} scene_portal;

/* A mirror, a teleport or a screen. It is seen, and entered, from `face.from` alone, and shows
 * `face.to`. The normal of its surface points away from whoever looks at it. */
typedef struct {
    scene_portal face;
    /* Takes a point behind the face to the place that is seen there. For a screen, it takes
     * the point from which the screen looks like a window to the exit. */
    affine beyond;
} scene_link;

typedef struct {
    uint32_t node, portal; /* NO_INDEX for a portal that was left out */
    vec3 hinge;
    double swing;
} scene_leaf;

/* A light, at one place. */
typedef struct {
    uint32_t node, cell; /* NO_INDEX lights all cells */
    affine world_from_node;
} scene_lamp;

typedef struct kept_light kept_light;

struct enf_scene {
    scene_graph graph;      /* less its textures' pixels */
    ras_mesh **meshes;      /* one for each of the graph's */
    ras_texture **textures; /* likewise; NULL for one that could not be read */
    ARRAY(placement) placements;
    uint32_t placed_nodes;     /* the length of the next two */
    uint32_t *first_placement; /* of each node; NO_INDEX for one that is not in the scene */
    uint32_t *cell_of_node;    /* NO_INDEX for other nodes, and for cells that are not reached */
    ARRAY(scene_instance) instances;
    ARRAY(scene_part) parts;
    ARRAY(scene_cell) cells;
    box_tree cell_tree; /* over the boxes of the cells that are not empty */
    ARRAY(scene_portal) portals;
    ARRAY(scene_link) links;
    ARRAY(scene_leaf) leaves;
    uint32_t *atlas_cells; /* the cell for each of the atlas's, if the graph has one */
    ARRAY(scene_lamp) lamps;
    uint32_t built_meshes, built_textures;
    uint32_t gap_count;
    uint32_t loose_cell; /* holds what lies in no room, and is always drawn; or NO_INDEX */
    uint32_t light_count;
    box3 box;
    box3 bulk;      /* about the bounds of all but strays; with none, this and the next are `box` */
    box3 near_bulk; /* what reaches beyond this is a stray */
    uint64_t unique_triangles;
    vec3 origin; /* near the middle, so that floats are precise enough for lighting */
    uint32_t used_meshes;
    bool has_strays; /* a few triangles reach very far from the rest */
    bool is_torn; /* memory ran out in taking back an edit: it must be rebuilt before it is drawn */
    bool has_viewer;
    enf_camera viewer;
    /* Whoever keeps something that follows from a scene compares these. Any edit may renumber its
     * instances and parts; one that counts for the layout, also its cells, portals and links. */
    uint64_t revision, layout_revision;
    graph_history history;
    kept_light *kept;     /* its baked light, or NULL */
    uint64_t cells_baked; /* since it was loaded */
};

/* Flattens a graph for drawing. It takes the graph over, also when it fails. */
enf_scene *scene_create(scene_graph *graph, ras_pool *pool, enf_error *error);

/* Flattens the graph again, after a change. Meshes and textures may have been added to it, but not
 * altered. A failure leaves the flattened scene as it was, unless its revision has changed: then
 * only its baked light could not follow. */
bool scene_rebuild(enf_scene *scene, ras_pool *pool, enf_error *error);

/* The same after a change to one node's transform, home, material or light, and to nothing else.
 * It touches only what lies below the node. False if that will not do: then rebuild. */
bool scene_update_node(enf_scene *scene, uint32_t node);

/* False if memory ran out. */
bool light_set_add(light_set *set, const enf_scene *scene, const scene_lamp *lamp);

/* Fails if there is nothing to draw because the models are out of range. */
bool scene_check_in_range(const enf_scene *scene, enf_error *error);

/* A node's first placement, or NULL if it is not in the scene. */
static inline const placement *scene_placement(const enf_scene *scene, uint32_t node)
{
    return node < scene->placed_nodes && scene->first_placement[node] != NO_INDEX
               ? &scene->placements.items[scene->first_placement[node]]
               : NULL;
}

/* The view along the -z of a place. False if it is not finite, or out of range. */
bool camera_of_place(const affine *world_from_node, enf_camera *camera);

static inline bool instance_is_opaque(const enf_scene *scene, const scene_instance *instance)
{
    return scene->graph.materials.items[instance->material].alpha == RAS_ALPHA_OPAQUE;
}

/* Those of its mesh, unless it is left out. */
static inline uint32_t instance_triangle_count(const enf_scene *scene,
                                               const scene_instance *instance)
{
    return instance->part_count ? scene->graph.meshes.items[instance->mesh].triangle_count : 0;
}

/* The cell at a portal's other side. */
static inline uint32_t portal_neighbour(const scene_portal *portal, uint32_t cell)
{
    return cell == portal->from ? portal->to : portal->from;
}

/* The plane through one edge of a portal's hull, square to the portal, with a unit normal that
 * points inward. */
plane portal_edge_plane(const scene_portal *portal, uint32_t edge);
/* Whether a point lies within all those planes, or less than `slack` metres beyond. */
bool portal_hull_holds(const scene_portal *portal, vec3 point, double slack);

/* A portal's plane, with its normal pointing out of this cell. */
static inline plane portal_exit(const scene_portal *portal, uint32_t cell)
{
    return cell == portal->from ? portal->surface : plane_flipped(portal->surface);
}

static inline box3 box_from_raster(ras_box box)
{
    return (box3){vec3_from_floats(box.min), vec3_from_floats(box.max)};
}

/* A portal as seen from one of its cells is a side. Sides are numbered two to a portal. */
static inline uint32_t side_of(const enf_scene *scene, uint32_t portal, uint32_t cell)
{
    return 2 * portal + (cell != scene->portals.items[portal].from);
}

static inline const scene_portal *side_portal(const enf_scene *scene, uint32_t side)
{
    return &scene->portals.items[side / 2];
}

static inline uint32_t side_cell(const enf_scene *scene, uint32_t side)
{
    return side % 2 ? side_portal(scene, side)->to : side_portal(scene, side)->from;
}

#endif
