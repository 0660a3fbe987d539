/* Enfilade: culling for uses of your own. enfilade.h includes this.
 *
 * Test shapes and whole scenes against convex regions, go through a cell from front to back, and
 * ask which cells a cell may see. A node is given as its enf_node.
 */
#ifndef ENFILADE_REGIONS_H
#define ENFILADE_REGIONS_H

#include "enfilade.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Regions ---- */

/* The points where dot(normal, point) + offset is 0. The normal, of any length, points outside. */
typedef struct enf_plane {
    enf_vec3 normal;
    double offset;
} enf_plane;

/* The points that are outside none of some planes. It need not be closed, and never changes. */
typedef struct enf_region enf_region;

/* Where a shape lies. A point on a plane is inside. */
typedef enum enf_side {
    ENF_SIDE_INSIDE,
    ENF_SIDE_OUTSIDE,
    ENF_SIDE_STRADDLING, /* also for a shape that is not finite, or whose size is negative */
} enf_side;

/* What culling keeps. Either keeps what straddles. */
typedef enum enf_keep { ENF_KEEP_INSIDE, ENF_KEEP_OUTSIDE } enf_keep;

/* Makes a region of any number of planes, which are copied. With none, it is all of space. */
enf_region *enf_region_create(const enf_plane *planes, uint32_t count, enf_error *error);
/* Makes the region within a box. */
enf_region *enf_region_create_box(enf_vec3 min, enf_vec3 max, enf_error *error);
/* Makes the view frustum of a frame. Options may be NULL. */
enf_region *enf_region_create_view(const enf_camera *camera, const enf_frame_options *options,
                                   int32_t width, int32_t height, enf_error *error);
/* Makes the region that an eye sees beyond a flat convex polygon of either winding. Its inside is
 * what a portal reveals, and its outside what a wall leaves in sight. */
enf_region *enf_region_create_beyond(enf_vec3 eye, const enf_vec3 *corners, uint32_t count,
                                     enf_error *error);
/* Frees a region. */
void enf_region_free(enf_region *region);

/* The next three try one plane at a time. INSIDE and OUTSIDE are certain, but a shape that passes
 * by a corner of the region may be called STRADDLING though it is outside. This one tests a sphere.
 */
enf_side enf_region_test_sphere(const enf_region *region, enf_vec3 centre, double radius);
/* Tests a box. */
enf_side enf_region_test_box(const enf_region *region, enf_vec3 min, enf_vec3 max);
/* Tests a polygon, or a mesh, by its corners alone. */
enf_side enf_region_test_corners(const enf_region *region, const enf_vec3 *corners, uint32_t count);
/* Tests a flat polygon exactly. It need not be convex. */
enf_side enf_region_test_polygon(const enf_region *region, const enf_vec3 *corners, uint32_t count);
/* Whether culling keeps a shape that lies there. */
bool enf_side_is_kept(enf_side side, enf_keep keep);

/* Finds the nodes that a region keeps in any of their places: models by their triangles, with doors
 * as modelled; portals by their outlines; lights and cameras by their origins. Writes the first
 * `capacity` of them in rising order, and sets `count` to how many there are in all. */
bool enf_scene_select(const enf_scene *scene, const enf_region *region, enf_keep keep,
                      uint32_t *nodes, uint32_t capacity, uint32_t *count, enf_error *error);

/* ---- Trees ---- */

/* Told of a piece of a model, by the model's node and the piece's box. False ends the traversal. */
typedef bool enf_piece_visitor(void *data, uint32_t node, enf_vec3 min, enf_vec3 max);

/* The tree that a cell has; AUTO if there is no such cell, and perhaps for an empty one. */
enf_tree enf_scene_cell_tree(const enf_scene *scene, uint32_t cell);
/* Visits the pieces in a cell whose boxes are not OUTSIDE a region, or all if that is NULL. A BSP
 * tree gives them from front to back: of two that a partition plane parts, the one on the eye's
 * side comes first. A piece that crosses the plane comes between the two sides. */
bool enf_scene_traverse(const enf_scene *scene, uint32_t cell, enf_vec3 eye,
                        const enf_region *region, enf_piece_visitor *visit, void *data,
                        enf_error *error);

/* ---- Potentially visible sets ---- */

/* A renderer's sets, one for each cell that was asked about or that ENF_METHOD_PVS has been in. */
typedef struct enf_pvs_statistics {
    uint32_t held;
    uint64_t made, dropped; /* in the renderer's life; only an edit drops one */
} enf_pvs_statistics;

/* Finds the cells that may be seen from anywhere in a cell, itself among them, but not by way of a
 * mirror, a teleport or a screen. Writes them as enf_scene_select() does nodes. */
bool enf_renderer_visible_cells(enf_renderer *renderer, uint32_t cell, uint32_t *cells,
                                uint32_t capacity, uint32_t *count, enf_error *error);
/* Describes the sets, after dropping those that edits have outdated. */
bool enf_renderer_pvs(enf_renderer *renderer, enf_pvs_statistics *statistics, enf_error *error);

#ifdef __cplusplus
}
#endif

#endif
