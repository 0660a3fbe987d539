/* Culling a scene to a caller's region: down each cell's tree to its parts, and then to triangles.
 */
#include "scene/query.h"
#include "visibility/regions.h"

#include <stdlib.h>

typedef struct {
    const enf_scene *scene;
    convex_region region;
    region_side dropped;
    plane *scratch; /* room for the region's planes */
    bool *is_kept;  /* for each node */
} selection;

static bool select_parts(void *data, const tree_node *node)
{
    const selection *chosen = data;
    const enf_scene *scene = chosen->scene;
    const region_side side = region_test_box(chosen->region, node->box);
    if (side == chosen->dropped || node->item == NO_INDEX)
        return side != chosen->dropped;
    const scene_part *part = &scene->parts.items[node->item];
    bool *is_kept = &chosen->is_kept[scene->instances.items[part->instance].node];
    *is_kept = *is_kept || side != REGION_STRADDLING ||
               part_survives(scene, part, chosen->region, chosen->dropped, chosen->scratch);
    return false;
}

static void select_polygon(const selection *chosen, uint32_t node, const vec3 *corners,
                           uint32_t count)
{
    if (region_test_polygon(chosen->region, corners, count) != chosen->dropped)
        chosen->is_kept[node] = true;
}

static void select_portal(const selection *chosen, const scene_portal *portal)
{
    select_polygon(chosen, portal->node, portal->outline, portal->outline_count);
}

static void select_all(selection *chosen)
{
    const enf_scene *scene = chosen->scene;
    for (uint32_t i = 0; i < scene->cells.count; i++)
        tree_visit(&scene->cells.items[i].tree, scene->origin, NULL, select_parts, chosen);
    for (uint32_t i = 0; i < scene->portals.count - scene->gap_count; i++)
        select_portal(chosen, &scene->portals.items[i]);
    for (uint32_t i = 0; i < scene->links.count; i++)
        select_portal(chosen, &scene->links.items[i].face);
    for (uint32_t i = 0; i < scene->placements.count; i++) {
        const placement *place = &scene->placements.items[i];
        const node_kind kind = scene->graph.nodes.items[place->node].kind;
        const vec3 origin = affine_point(&place->world_from_node, (vec3){0, 0, 0});
        if (kind == NODE_LIGHT || kind == NODE_CAMERA)
            select_polygon(chosen, place->node, &origin, 1);
    }
}

bool enf_scene_select(const enf_scene *scene, const enf_region *region, enf_keep keep,
                      uint32_t *nodes, uint32_t capacity, uint32_t *count, enf_error *error)
{
    *count = 0;
    if ((uint32_t)keep > ENF_KEEP_OUTSIDE)
        return FAIL(error, ENF_ERROR_ARGUMENT, "%d is not one of enf_keep", (int)keep);
    selection chosen = {scene, region_shape(region), side_dropped_by(keep),
                        calloc((size_t)region->count + 1, sizeof(plane)),
                        calloc(scene->graph.nodes.count, sizeof(bool))};
    const bool has_memory = chosen.scratch && chosen.is_kept;
    if (has_memory)
        select_all(&chosen);
    for (uint32_t node = 0; has_memory && node < scene->graph.nodes.count; node++) {
        if (chosen.is_kept[node] && *count < capacity)
            nodes[*count] = node;
        *count += chosen.is_kept[node];
    }
    free(chosen.scratch);
    free(chosen.is_kept);
    return has_memory || fail_memory(error);
}

enf_tree enf_scene_cell_tree(const enf_scene *scene, uint32_t cell)
{
    return cell < scene->cells.count ? scene->cells.items[cell].tree.kind : ENF_TREE_AUTO;
}

typedef struct {
    const enf_scene *scene;
    convex_region region;
    enf_piece_visitor *visit;
    void *data;
    bool goes_on;
} traversal;

static bool visit_piece(void *data, const tree_node *node)
{
    traversal *walk = data;
    if (!walk->goes_on || region_test_box(walk->region, node->box) == REGION_OUTSIDE)
        return false;
    if (node->item != NO_INDEX) {
        const uint32_t instance = walk->scene->parts.items[node->item].instance;
        walk->goes_on = walk->visit(walk->data, walk->scene->instances.items[instance].node,
                                    node->box.min, node->box.max);
    }
    return true;
}

bool enf_scene_traverse(const enf_scene *scene, uint32_t cell, enf_vec3 eye,
                        const enf_region *region, enf_piece_visitor *visit, void *data,
                        enf_error *error)
{
    if (cell >= scene->cells.count)
        return FAIL(error, ENF_ERROR_ARGUMENT, "there is no cell %u", cell);
    if (!vec3_is_finite(eye))
        return FAIL(error, ENF_ERROR_ARGUMENT, "the eye must be finite");
    traversal walk = {scene, region ? region_shape(region) : (convex_region){0}, visit, data, true};
    tree_visit(&scene->cells.items[cell].tree, eye, NULL, visit_piece, &walk);
    return true;
}
