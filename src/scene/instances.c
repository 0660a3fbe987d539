/* Instances, their parts, and the cells in whose trees those stand. */
#include "scene/build.h"

#include "scene/census.h"
#include "scene/doors.h"

#include <stdlib.h>

box3 place_part(const enf_scene *scene, const scene_part *part, scene_instance *instance)
{
    const ras_mesh *mesh = scene->meshes[instance->mesh];
    box3 box = box_empty();
    for (uint32_t i = 0; i < part->cluster_count; i++)
        box = box_union(box, box_from_raster(ras_mesh_cluster_box(mesh, part->first_cluster + i)));
    box = affine_box(&instance->world_from_model, box);
    if (!vec3_is_finite(box_size(box)))
        return box_empty();
    instance->box = box_union(instance->box, box);
    return instance->leaf == NO_INDEX ? box : leaf_sweep(&scene->leaves.items[instance->leaf], box);
}

static bool add_parts(enf_scene *scene, scene_instance *instance)
{
    const ras_mesh *mesh = scene->meshes[instance->mesh];
    const uint32_t clusters = ras_mesh_cluster_count(mesh);
    for (uint32_t first = 0; first < clusters; first += PART_CLUSTERS) {
        scene_part part = {.instance = scene->instances.count, .first_cluster = first};
        for (uint32_t i = first; i < first + PART_CLUSTERS && i < clusters; i++) {
            part.triangle_count += ras_mesh_cluster_size(mesh, i);
            part.cluster_count++;
        }
        part.box = place_part(scene, &part, instance);
        if (box_is_empty(part.box))
            continue;
        if (!ARRAY_PUSH(&scene->parts, part))
            return false;
        instance->part_count++;
    }
    return true;
}

static bool add_instance(enf_scene *scene, placement *place, uint32_t cell)
{
    const graph_model model = scene->graph.nodes.items[place->node].model;
    scene_instance instance = {.node = place->node,
                               .mesh = model.mesh,
                               .material = model.material,
                               .cell = cell,
                               .wanders = place->wanders,
                               .leaf = place->leaf,
                               .world_from_model = place->world_from_node,
                               .mirrored = affine_determinant(&place->world_from_node) < 0,
                               .box = box_empty(),
                               .first_part = scene->parts.count};
    place->instance = scene->instances.count;
    const bool added = (place->is_astray || add_parts(scene, &instance)) &&
                       ARRAY_PUSH(&scene->instances, instance);
    scene->box = box_union(scene->box, instance.box);
    return added;
}

bool give_to_cell(enf_scene *scene, uint32_t number, scene_cell *cell)
{
    const scene_instance *instance = &scene->instances.items[number];
    for (uint32_t part = instance->first_part; part < instance->first_part + instance->part_count;
         part++) {
        if (!ARRAY_PUSH(&cell->parts, part))
            return false;
        cell->triangle_count += scene->parts.items[part].triangle_count;
    }
    cell->box = box_union(cell->box, instance->box);
    return ARRAY_PUSH(&cell->instances, number);
}

void measure_cell(const enf_scene *scene, scene_cell *cell)
{
    cell->shell = box_empty();
    for (uint32_t i = 0; i < cell->portals.count; i++) {
        const scene_portal *portal = &scene->portals.items[cell->portals.items[i]];
        cell->shell = portal->is_gap ? cell->shell : box_union(cell->shell, portal->box);
    }
    box3 wanderers = box_empty();
    for (uint32_t i = 0; i < cell->instances.count; i++) {
        const scene_instance *instance = &scene->instances.items[cell->instances.items[i]];
        box3 *box = instance->wanders ? &wanderers : &cell->shell;
        *box = box_union(*box, instance->box);
    }
    cell->box = box_union(cell->shell, wanderers);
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
    const placement *original = &builder->scene->placements.items[place->original];
    if (place->cell == NO_INDEX && scene->graph.atlas)
        return original != place || add_instance(scene, place, NO_INDEX);
    if (place->cell == NO_INDEX && !ensure_loose_cell(scene))
        return false;
    const uint32_t cell = place->cell == NO_INDEX ? scene->loose_cell : place->cell;
    if (original != place && original->cell == place->cell)
        return true;
    return (original != place || add_instance(scene, place, cell)) &&
           give_to_cell(scene, original->instance, &scene->cells.items[cell]);
}

static bool is_finite(const graph_mesh *mesh)
{
    for (size_t i = 0; i < 3 * (size_t)mesh->vertex_count; i++)
        if (!isfinite(mesh->positions[i]))
            return false;
    return true;
}

/* Cutting a leaf out of a mesh leaves the whole one in the graph, with no instance. */
static bool survey_used_meshes(enf_scene *scene)
{
    bool *counted = calloc((size_t)scene->graph.meshes.count + 1, sizeof *counted);
    if (!counted)
        return false;
    for (uint32_t i = 0; i < scene->instances.count; i++) {
        const uint32_t number = scene->instances.items[i].mesh;
        if (counted[number])
            continue;
        const graph_mesh *mesh = &scene->graph.meshes.items[number];
        counted[number] = true;
        scene->used_meshes++;
        scene->unique_triangles += mesh->triangle_count;
        if (scene->revision == 1 && !is_finite(mesh)) /* an edit adds none such */
            graph_warn(&scene->graph, "triangles with corners that are not finite are left out");
    }
    free(counted);
    return true;
}

bool build_instances(scene_builder *builder)
{
    enf_scene *scene = builder->scene;

    for (uint32_t i = 0; i < scene->placements.count; i++) {
        placement *place = &scene->placements.items[i];
        if (scene->graph.nodes.items[place->node].kind != NODE_MODEL)
            continue;
        if (!place_model(builder, place))
            return fail_memory(builder->error);
        if (scene->parts.count > MOST_PARTS)
            return fail_too_many_parts(builder->error);
    }
    build_bulk(scene);
    return (survey_used_meshes(scene) && (scene->cells.count || ensure_loose_cell(scene))) ||
           fail_memory(builder->error);
}

static enf_tree tree_kind_of(const enf_scene *scene, const scene_cell *cell)
{
    const graph_node *node = &scene->graph.nodes.items[cell->node];
    return scene->graph.tree == ENF_TREE_AUTO && node->kind == NODE_CELL ? node->cell.tree
                                                                         : scene->graph.tree;
}

static int compare_parts(const void *left, const void *right)
{
    const uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

/* In order and each once, so that a tree does not depend on the edits that led to it. */
static void sort_parts(scene_cell *cell)
{
    uint32_t *parts = cell->parts.items, kept = 0;
    if (cell->parts.count)
        qsort(parts, cell->parts.count, sizeof *parts, compare_parts);
    for (uint32_t i = 0; i < cell->parts.count; i++)
        if (!kept || parts[i] != parts[kept - 1])
            parts[kept++] = parts[i];
    cell->parts.count = kept;
}

bool build_tree(const enf_scene *scene, scene_cell *cell)
{
    sort_parts(cell);
    cell->parts_in_tree = cell->parts.count;
    tree_node *leaves = calloc((size_t)cell->parts.count + 1, sizeof *leaves);
    for (uint32_t i = 0; leaves && i < cell->parts.count; i++) {
        const uint32_t part = cell->parts.items[i];
        leaves[i] = (tree_node){.box = scene->parts.items[part].box, .item = part};
    }
    const bool built =
        leaves && tree_build(&cell->tree, tree_kind_of(scene, cell), leaves, cell->parts.count);
    free(leaves);
    if (!built)
        cell->tree.count = 0;
    return built;
}

bool build_trees(enf_scene *scene, enf_error *error)
{
    for (scene_cell *cell = scene->cells.items; cell < scene->cells.items + scene->cells.count;
         cell++)
        if (cell->parts.count != cell->parts_in_tree && !build_tree(scene, cell))
            return fail_memory(error);
    return true;
}
