/* Following a small edit without flattening the graph again: the things below one node leave their
 * cells, take their new places, and join the cells there. The result is just what a rebuild would
 * give. Where that is not sure, as when a cell's bounds change, this gives up. */
#include "scene/build.h"

#include "base/range.h"
#include "scene/kept/kept.h"

static bool is_exit(const enf_scene *scene, uint32_t node)
{
    for (uint32_t i = 0; i < scene->links.count; i++)
        if (scene->graph.nodes.items[scene->links.items[i].face.node].portal.exit == node)
            return true;
    return false;
}

static bool is_furniture(const enf_scene *scene, const placement *place)
{
    const node_kind kind = scene->graph.nodes.items[place->node].kind;
    return kind != NODE_CELL && kind != NODE_PORTAL && kind != NODE_LEAF && !place->is_repeated &&
           !is_exit(scene, place->node);
}

static bool boxes_are_equal(box3 a, box3 b)
{
    return a.min.x == b.min.x && a.min.y == b.min.y && a.min.z == b.min.z && a.max.x == b.max.x &&
           a.max.y == b.max.y && a.max.z == b.max.z;
}

static void leave_cell(const enf_scene *scene, uint32_t number, scene_cell *cell, bool counted)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < cell->parts.count; i++) {
        const scene_part *part = &scene->parts.items[cell->parts.items[i]];
        if (part->instance != number)
            cell->parts.items[kept++] = cell->parts.items[i];
        else if (counted)
            cell->triangle_count -= part->triangle_count;
    }
    cell->revision = kept < cell->parts.count ? scene->revision : cell->revision;
    cell->parts.count = kept;
    kept = 0;
    for (uint32_t i = 0; i < cell->instances.count; i++)
        if (cell->instances.items[i] != number)
            cell->instances.items[kept++] = cell->instances.items[i];
    cell->instances.count = kept;
}

/* The trees are still those from before the edit, and the root of each holds all its parts. */
static void leave_cells(enf_scene *scene, uint32_t number)
{
    const scene_instance *instance = &scene->instances.items[number];
    for (uint32_t i = 0; i < scene->cells.count; i++) {
        scene_cell *cell = &scene->cells.items[i];
        if (i == instance->cell ||
            (cell->tree.count && box_overlaps(cell->tree.items[0].box, instance->box)))
            leave_cell(scene, number, cell, i == instance->cell || scene->graph.atlas);
    }
}

static bool move_instance(enf_scene *scene, const placement *place)
{
    scene_instance *instance = &scene->instances.items[place->instance];
    instance->world_from_model = place->world_from_node;
    instance->mirrored = affine_determinant(&place->world_from_node) < 0;
    instance->material = scene->graph.nodes.items[place->node].model.material;
    instance->wanders = place->wanders;
    instance->cell =
        place->cell == NO_INDEX && !scene->graph.atlas ? scene->loose_cell : place->cell;
    instance->box = box_empty();
    uint32_t clusters = 0;
    for (uint32_t i = 0; i < instance->part_count; i++) {
        scene_part *part = &scene->parts.items[instance->first_part + i];
        part->box = place_part(scene, part, instance);
        clusters += box_is_empty(part->box) ? 0 : part->cluster_count;
    }
    return clusters == ras_mesh_cluster_count(scene->meshes[instance->mesh]);
}

static bool join_cells(enf_scene *scene, uint32_t number)
{
    const uint32_t home = scene->instances.items[number].cell;
    if (scene->graph.atlas)
        return home == NO_INDEX && join_atlas_cells(scene, number);
    if (home == NO_INDEX)
        return false;
    scene_cell *cell = &scene->cells.items[home];
    const box3 box = cell->box;
    const bool given = give_to_cell(scene, number, cell);
    cell->box = box; /* keeps_its_bounds() compares with this */
    return given && visit_neighbours(scene, number);
}

static bool update_placement(enf_scene *scene, placement *place)
{
    const graph_node *node = &scene->graph.nodes.items[place->node];
    const uint32_t cell_before = place->cell;
    place->world_from_node = affine_compose(&scene->placements.items[place->parent].world_from_node,
                                            &node->parent_from_node);
    settle_home(scene, place);
    if (place->is_astray || !affine_is_within(&place->world_from_node, FARTHEST_METRES))
        return false;
    if (node->kind != NODE_MODEL)
        return true;
    if (scene->graph.atlas && cell_before != NO_INDEX)
        return false;
    leave_cells(scene, place->instance);
    return move_instance(scene, place) && join_cells(scene, place->instance);
}

static bool keeps_its_bounds(const enf_scene *scene, scene_cell *cell)
{
    const box3 box = cell->box, shell = cell->shell;
    measure_cell(scene, cell);
    return cell->instances.count && boxes_are_equal(box, cell->box) &&
           boxes_are_equal(shell, cell->shell);
}

static bool mend_cells(enf_scene *scene)
{
    for (scene_cell *cell = scene->cells.items; cell < scene->cells.items + scene->cells.count;
         cell++) {
        if (cell->revision != scene->revision && cell->parts.count == cell->parts_in_tree)
            continue;
        cell->revision = scene->revision;
        if (!build_tree(scene, cell) || !(scene->graph.atlas || keeps_its_bounds(scene, cell)))
            return false;
    }
    box3 box = box_empty();
    for (uint32_t i = 0; i < scene->instances.count; i++)
        box = box_union(box, scene->instances.items[i].box);
    return boxes_are_equal(box, scene->box);
}

bool scene_update_node(enf_scene *scene, uint32_t node)
{
    const placement *top = scene_placement(scene, node);
    if (!top || top->next != NO_INDEX || node == GRAPH_ROOT || scene->has_strays || scene->is_torn)
        return false;
    placement *first = &scene->placements.items[scene->first_placement[node]];
    const placement *end = &scene->placements.items[top->end];
    bool has_light = false, has_model = false;
    for (const placement *place = first; place < end; place++) {
        if (!is_furniture(scene, place))
            return false;
        has_light |= scene->graph.nodes.items[place->node].kind == NODE_LIGHT;
        has_model |= scene->graph.nodes.items[place->node].kind == NODE_MODEL;
    }
    scene->revision++;
    for (placement *place = first; place < end; place++)
        if (!update_placement(scene, place))
            return false;
    build_viewer(scene);
    return (!has_model || mend_cells(scene)) && (!has_light || build_lights(scene, NULL)) &&
           kept_follow(scene, NULL);
}
