/* Putting parts into cells by the atlas: a part is in every cell whose open space it touches. */
#include "scene/build.h"

#include "scene/census.h"

#include <stdlib.h>

/* A part that touches no open space, as in a wardrobe, goes to the cells within this many voxels.
 */
enum { WIDEST_MARGIN = 32 };
/* A surface may be seen at the back of a nook that is too narrow to hold an open voxel. */
enum { TOUCHING_VOXELS = 2 };

typedef struct {
    enf_scene *scene;
    uint32_t *marks; /* for each of the atlas's cells, the last `round` that met it */
    uint32_t *met;   /* the cells met in this round */
    double *contact; /* for each, the open voxels that the present instance has met */
    uint32_t round, met_count;
    uint64_t memberships;
    enf_error *error;
} cell_finder;

static void note_cell(void *data, uint32_t cell, box3 voxels)
{
    cell_finder *finder = data;
    if (finder->marks[cell] != finder->round)
        finder->met[finder->met_count++] = cell;
    finder->marks[cell] = finder->round;
    const vec3 size = box_size(voxels);
    finder->contact[cell] += box_is_empty(voxels) ? 0 : size.x * size.y * size.z;
}

static void begin_round(cell_finder *finder)
{
    finder->round++;
    finder->met_count = 0;
}

/* Most parts lie well inside one room. Only the others are looked at cluster by cluster. */
static void find_cells(cell_finder *finder, const scene_instance *instance, const scene_part *part)
{
    const cell_atlas *atlas = finder->scene->graph.atlas;
    begin_round(finder);
    atlas_visit(atlas, part->box, TOUCHING_VOXELS, note_cell, finder);
    if (finder->met_count > 1 && part->cluster_count > 1 && instance->leaf == NO_INDEX) {
        begin_round(finder);
        for (uint32_t i = 0; i < part->cluster_count; i++) {
            const ras_box box = ras_mesh_cluster_box(finder->scene->meshes[instance->mesh],
                                                     part->first_cluster + i);
            atlas_visit(atlas, affine_box(&instance->world_from_model, box_from_raster(box)),
                        TOUCHING_VOXELS, note_cell, finder);
        }
    }
    for (uint32_t margin = 2 * TOUCHING_VOXELS; !finder->met_count && margin <= WIDEST_MARGIN;
         margin *= 2)
        atlas_visit(atlas, part->box, margin, note_cell, finder);
    if (!finder->met_count)
        note_cell(finder, ATLAS_OUTSIDE, box_empty());
}

/* An instance that the graph puts in no cell takes its light from the room that it touches most. */
static bool place_instance(cell_finder *finder, scene_instance *instance)
{
    enf_scene *scene = finder->scene;
    uint32_t home = ATLAS_OUTSIDE;
    double most_contact = 0;
    for (uint32_t number = instance->first_part;
         number < instance->first_part + instance->part_count; number++) {
        const scene_part *part = &scene->parts.items[number];
        find_cells(finder, instance, part);
        finder->memberships += finder->met_count;
        if (finder->memberships > MOST_MEMBERSHIPS)
            return fail_too_many_memberships(finder->error);
        for (const uint32_t *met = finder->met; met < finder->met + finder->met_count; met++) {
            scene_cell *cell = &scene->cells.items[scene->atlas_cells[*met]];
            if (*met != ATLAS_OUTSIDE && finder->contact[*met] > most_contact) {
                most_contact = finder->contact[*met];
                home = *met;
            }
            finder->contact[*met] = 0;
            if (scene->atlas_cells[*met] == instance->cell)
                continue;
            cell->triangle_count += part->triangle_count;
            if (!ARRAY_PUSH(&cell->parts, number))
                return fail_memory(finder->error);
        }
    }
    instance->cell = instance->cell == NO_INDEX ? scene->atlas_cells[home] : instance->cell;
    return true;
}

static void grow_cell(void *data, uint32_t cell, box3 voxels)
{
    const enf_scene *scene = data;
    const cell_atlas *atlas = scene->graph.atlas;
    box3 *box = &scene->cells.items[scene->atlas_cells[cell]].box;
    if (cell != ATLAS_OUTSIDE)
        *box = box_union(*box, (box3){vec3_step(atlas->origin, voxels.min, atlas->voxel),
                                      vec3_step(atlas->origin, voxels.max, atlas->voxel)});
}

static bool map_cells(const scene_builder *builder)
{
    enf_scene *scene = builder->scene;
    const cell_atlas *atlas = scene->graph.atlas;
    scene->atlas_cells = calloc(atlas->cell_nodes.count, sizeof *scene->atlas_cells);
    if (!scene->atlas_cells)
        return fail_memory(builder->error);
    for (uint32_t i = 0; i < atlas->cell_nodes.count; i++) {
        scene->atlas_cells[i] = scene->cell_of_node[atlas->cell_nodes.items[i]];
        if (scene->atlas_cells[i] == NO_INDEX)
            return FAIL(builder->error, ENF_ERROR_FORMAT,
                        "a cell of the atlas is not in the scene");
    }
    const vec3 size = {atlas->columns, atlas->layers, atlas->rows};
    atlas_visit(atlas, (box3){atlas->origin, vec3_step(atlas->origin, size, atlas->voxel)}, 0,
                grow_cell, scene);
    scene->cells.items[scene->atlas_cells[ATLAS_OUTSIDE]].box = scene->box;
    return true;
}

static bool place_instances(enf_scene *scene, uint32_t first, uint32_t end, enf_error *error)
{
    const size_t cells = scene->graph.atlas->cell_nodes.count;
    cell_finder finder = {.scene = scene,
                          .error = error,
                          .marks = calloc(cells, sizeof(uint32_t)),
                          .met = calloc(cells, sizeof(uint32_t)),
                          .contact = calloc(cells, sizeof(double))};
    bool placed = (finder.marks && finder.met && finder.contact) || fail_memory(error);
    for (uint32_t i = first; placed && i < end; i++)
        placed = place_instance(&finder, &scene->instances.items[i]);
    free(finder.marks);
    free(finder.met);
    free(finder.contact);
    return placed;
}

bool join_atlas_cells(enf_scene *scene, uint32_t instance)
{
    return place_instances(scene, instance, instance + 1, NULL);
}

bool build_membership(scene_builder *builder)
{
    return map_cells(builder) &&
           place_instances(builder->scene, 0, builder->scene->instances.count, builder->error);
}
