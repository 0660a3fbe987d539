/* Instances, their parts, and the cells in whose trees those stand. */
#include "scene/build.h"

#include "scene/doors.h"

#include <stdlib.h>

enum { PART_CLUSTERS = 8, MOST_PARTS = 1 << 21 };

/* A part must reach this far through a portal to count as lying across it. */
static const double ACROSS_METRES = 1e-4;

static bool add_parts(enf_scene *scene, scene_instance *instance)
{
    const ras_mesh *mesh = scene->meshes[instance->mesh];
    const uint32_t clusters = ras_mesh_cluster_count(mesh);
    for (uint32_t first = 0; first < clusters; first += PART_CLUSTERS) {
        scene_part part = {scene->instances.count, first, 0, 0, box_empty()};
        for (uint32_t i = first; i < first + PART_CLUSTERS && i < clusters; i++) {
            part.box = box_union(part.box, box_from_raster(ras_mesh_cluster_box(mesh, i)));
            part.triangle_count += ras_mesh_cluster_size(mesh, i);
            part.cluster_count++;
        }
        part.box = affine_box(&instance->world_from_model, part.box);
        if (!vec3_is_finite(box_size(part.box)))
            continue;
        instance->box = box_union(instance->box, part.box);
        if (instance->leaf != NO_INDEX)
            part.box = leaf_sweep(&scene->leaves.items[instance->leaf], part.box);
        if (!ARRAY_PUSH(&scene->parts, part))
            return false;
        instance->part_count++;
    }
    return true;
}

static bool add_instance(enf_scene *scene, placement *place)
{
    const graph_model model = scene->graph.nodes.items[place->node].model;
    scene_instance instance = {.node = place->node,
                               .mesh = model.mesh,
                               .material = model.material,
                               .cell = place->cell,
                               .leaf = place->leaf,
                               .world_from_model = place->world_from_node,
                               .mirrored = affine_determinant(&place->world_from_node) < 0,
                               .box = box_empty(),
                               .first_part = scene->parts.count};
    place->instance = scene->instances.count;
    const bool added = add_parts(scene, &instance) && ARRAY_PUSH(&scene->instances, instance);
    scene->box = box_union(scene->box, instance.box);
    return added;
}

static bool give_to_cell(enf_scene *scene, const scene_instance *instance, scene_cell *cell)
{
    for (uint32_t part = instance->first_part; part < instance->first_part + instance->part_count;
         part++) {
        if (!ARRAY_PUSH(&cell->parts, part))
            return false;
        cell->triangle_count += scene->parts.items[part].triangle_count;
    }
    cell->box = box_union(cell->box, instance->box);
    return true;
}

static bool ensure_loose_cell(enf_scene *scene)
{
    if (scene->loose_cell != NO_INDEX)
        return true;
    scene->loose_cell = scene->cells.count;
    return add_cell(scene, scene->cells.count ? "outside" : "model", GRAPH_ROOT);
}

static bool place_model(scene_builder *builder, placement *place)
{
    enf_scene *scene = builder->scene;
    const placement *original = &builder->placements.items[place->original];
    if (place->cell == NO_INDEX && scene->graph.atlas)
        return original != place || add_instance(scene, place);
    if (place->cell == NO_INDEX) {
        if (!ensure_loose_cell(scene))
            return false;
        place->cell = scene->loose_cell;
    }
    if (original != place && original->cell == place->cell)
        return true;
    return (original != place || add_instance(scene, place)) &&
           give_to_cell(scene, &scene->instances.items[original->instance],
                        &scene->cells.items[place->cell]);
}

bool build_instances(scene_builder *builder)
{
    enf_scene *scene = builder->scene;
    for (uint32_t i = 0; i < builder->placements.count; i++) {
        placement *place = &builder->placements.items[i];
        if (scene->graph.nodes.items[place->node].kind == NODE_MODEL &&
            !place_model(builder, place))
            return fail_memory(builder->error);
        if (scene->parts.count >= MOST_PARTS)
            return FAIL(builder->error, ENF_ERROR_FORMAT,
                        "the scene has too many triangles, counting every instance");
    }
    if (box_is_empty(scene->box))
        scene->box = (box3){{0, 0, 0}, {0, 0, 0}};
    const vec3 middle = box_centre(scene->box);
    scene->origin = (vec3){floor(middle.x), floor(middle.y), floor(middle.z)};
    return scene->cells.count || ensure_loose_cell(scene) || fail_memory(builder->error);
}

static enf_tree tree_kind_of(const enf_scene *scene, const scene_cell *cell)
{
    const graph_node *node = &scene->graph.nodes.items[cell->node];
    return scene->graph.tree == ENF_TREE_AUTO && node->kind == NODE_CELL ? node->cell.tree
                                                                         : scene->graph.tree;
}

bool build_trees(enf_scene *scene, enf_error *error)
{
    ARRAY(tree_node) leaves = {0};
    bool built = true;
    for (uint32_t c = 0; built && c < scene->cells.count; c++) {
        scene_cell *cell = &scene->cells.items[c];
        built = ARRAY_RESERVE(&leaves, cell->parts.count);
        for (uint32_t i = 0; built && i < cell->parts.count; i++) {
            const uint32_t part = cell->parts.items[i];
            leaves.items[i] = (tree_node){.box = scene->parts.items[part].box, .item = part};
        }
        built = built &&
                tree_build(&cell->tree, tree_kind_of(scene, cell), leaves.items, cell->parts.count);
    }
    free(leaves.items);
    return built || fail_memory(error);
}

/* Follows a part from its own cell through every portal that it reaches beyond. `last_part` holds,
 * for each cell, one more than the part that came there last; `queue` has room for all cells. */
static bool spread_part(enf_scene *scene, uint32_t part, uint32_t *last_part, uint32_t *queue)
{
    const box3 box = scene->parts.items[part].box;
    queue[0] = scene->instances.items[scene->parts.items[part].instance].cell;
    last_part[queue[0]] = part + 1;
    for (uint32_t next = 0, end = 1; next < end; next++) {
        const scene_cell *cell = &scene->cells.items[queue[next]];
        for (uint32_t i = 0; i < cell->portals.count; i++) {
            const scene_portal *portal = &scene->portals.items[cell->portals.items[i]];
            const uint32_t neighbour = portal_neighbour(portal, queue[next]);
            if (last_part[neighbour] == part + 1 ||
                plane_box_reach(portal_exit(portal, queue[next]), box) < ACROSS_METRES ||
                !box_overlaps(box, scene->cells.items[neighbour].box))
                continue;
            if (!ARRAY_PUSH(&scene->cells.items[neighbour].parts, part))
                return false;
            last_part[neighbour] = part + 1;
            queue[end++] = neighbour;
        }
    }
    return true;
}

bool build_guests(enf_scene *scene, enf_error *error)
{
    uint32_t *memory = calloc(scene->cells.count, 2 * sizeof *memory);
    bool built = memory != NULL;
    for (uint32_t part = 0; built && part < scene->parts.count; part++)
        built = spread_part(scene, part, memory, memory + scene->cells.count);
    free(memory);
    return built || fail_memory(error);
}
