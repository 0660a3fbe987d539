/* A scene's life, and what the public API tells of it. */
#include "scene/build.h"

#include "base/exact.h"
#include "base/range.h"
#include "scene/census.h"
#include "scene/kept/kept.h"
#include "scene/locate.h"

#include <stdlib.h>

bool camera_of_place(const affine *world_from_node, enf_camera *camera)
{
    const vec3 ahead = affine_direction(world_from_node, (vec3){0, 0, -1});
    const double level = sqrt(ahead.x * ahead.x + ahead.z * ahead.z);
    *camera = (enf_camera){affine_point(world_from_node, (vec3){0, 0, 0}),
                           exact_atan2(-ahead.x, -ahead.z), exact_atan2(ahead.y, level)};
    return point_is_within(camera->position, FARTHEST_METRES) && vec3_is_finite(ahead);
}

void build_viewer(enf_scene *scene)
{
    const placement *place = scene_placement(scene, scene->graph.viewer);
    scene->has_viewer = place && camera_of_place(&place->world_from_node, &scene->viewer);
}

/* Frees all that follows from the graph's nodes. */
static void free_flattened(enf_scene *scene)
{
    for (uint32_t i = 0; i < scene->cells.count; i++) {
        scene_cell *cell = &scene->cells.items[i];
        free(cell->instances.items);
        free(cell->parts.items);
        tree_free(&cell->tree);
        free(cell->portals.items);
        free(cell->links.items);
        free(cell->lamps.items);
        free(cell->light.lights.items);
    }
    for (uint32_t i = 0; i < scene->portals.count; i++) {
        free(scene->portals.items[i].outline);
        free(scene->portals.items[i].hull);
    }
    for (uint32_t i = 0; i < scene->links.count; i++) {
        free(scene->links.items[i].face.outline);
        free(scene->links.items[i].face.hull);
    }
    free(scene->links.items);
    tree_free(&scene->cell_tree);
    free(scene->instances.items);
    free(scene->parts.items);
    free(scene->cells.items);
    free(scene->portals.items);
    free(scene->leaves.items);
    free(scene->lamps.items);
    free(scene->atlas_cells);
    free(scene->placements.items);
    free(scene->first_placement);
    free(scene->cell_of_node);
}

/* With no atlas, rays must show which way the portals face, and they need the trees. */
static bool link_cells(scene_builder *builder)
{
    enf_scene *scene = builder->scene;
    if (scene->graph.atlas)
        return build_membership(builder) && build_trees(scene, builder->error) &&
               build_portals(builder);
    return build_trees(scene, builder->error) && build_portals(builder) &&
           build_guests(scene, builder->error) && build_trees(scene, builder->error);
}

static bool check_size(const scene_graph *graph, enf_error *error)
{
    graph_census census;
    enf_error cause;
    if (census_take(graph, &census, &cause))
        return true;
    const char *name = graph->nodes.items[census.last_node].name;
    return *name ? FAIL(error, cause.status, "node \"%s\": %s", name, cause.message)
                 : FAIL(error, cause.status, "%s", cause.message);
}

bool scene_rebuild(enf_scene *scene, ras_pool *pool, enf_error *error)
{
    if (!check_size(&scene->graph, error) || !build_resources(scene, pool, error))
        return false;
    enf_scene fresh = {.graph = scene->graph,
                       .meshes = scene->meshes,
                       .textures = scene->textures,
                       .built_meshes = scene->built_meshes,
                       .built_textures = scene->built_textures,
                       .revision = scene->revision + 1,
                       .layout_revision = scene->layout_revision + 1,
                       .history = scene->history,
                       .kept = scene->kept,
                       .cells_baked = scene->cells_baked,
                       .loose_cell = NO_INDEX,
                       .box = box_empty()};
    scene_builder builder = {.scene = &fresh, .error = error};
    const bool built = build_placements(&builder) && build_instances(&builder) &&
                       link_cells(&builder) && build_lights(&fresh, error) &&
                       locate_index_cells(&fresh, error) &&
                       graph_check_warnings(&fresh.graph, error);
    free(builder.portal_of_node);
    scene->graph = fresh.graph; /* it may have gained warnings */
    free_flattened(built ? scene : &fresh);
    if (!built)
        return false;
    *scene = fresh;
    build_viewer(scene);
    return kept_follow(scene, pool) || fail_memory(error);
}

enf_scene *scene_create(scene_graph *graph, ras_pool *pool, enf_error *error)
{
    enf_scene *scene = calloc(1, sizeof *scene);
    if (!scene) {
        graph_free(graph);
        fail_memory(error);
        return NULL;
    }
    scene->graph = *graph;
    *graph = (scene_graph){0};
    if (scene_rebuild(scene, pool, error))
        return scene;
    enf_scene_free(scene);
    return NULL;
}

bool scene_check_in_range(const enf_scene *scene, enf_error *error)
{
    for (uint32_t i = 0; !scene->parts.count && i < scene->placements.count; i++)
        if (scene->placements.items[i].is_astray)
            return FAIL(
                error, ENF_ERROR_FORMAT,
                "nothing is left to draw: transforms must be finite, and within %g m of the origin",
                FARTHEST_METRES);
    return true;
}

void enf_scene_free(enf_scene *scene)
{
    if (!scene)
        return;
    free_flattened(scene);
    history_free(&scene->history);
    kept_free(scene->kept);
    for (uint32_t i = 0; i < scene->built_meshes; i++)
        ras_mesh_destroy(scene->meshes[i]);
    for (uint32_t i = 0; i < scene->built_textures; i++)
        ras_texture_destroy(scene->textures[i]);
    free(scene->meshes);
    free(scene->textures);
    graph_free(&scene->graph);
    free(scene);
}

enf_scene_info enf_scene_describe(const enf_scene *scene)
{
    const scene_graph *graph = &scene->graph;
    enf_scene_info info = {.cells = scene->cells.count,
                           .portals = scene->portals.count - scene->gap_count,
                           .gaps = scene->gap_count,
                           .rooms_found = graph->atlas != NULL,
                           .instances = scene->instances.count,
                           .meshes = scene->used_meshes,
                           .unique_triangles = scene->unique_triangles,

                           .materials = graph->materials.count,
                           .textures = graph->textures.count,
                           .lights = scene->light_count,
                           .warnings = graph->warnings.count,
                           .min = scene->box.min,
                           .max = scene->box.max,
                           .units = graph->units,
                           .up = graph->up,
                           .units_guessed = graph->units_guessed,
                           .up_guessed = graph->up_guessed};
    for (uint32_t i = 0; i < scene->parts.count; i++)
        info.triangles += scene->parts.items[i].triangle_count;
    for (uint32_t i = 0; i < scene->portals.count; i++)
        info.doors += scene->portals.items[i].is_door;
    for (uint32_t i = 0; i < scene->links.count; i++) {
        const enf_portal_kind kind = scene->links.items[i].face.kind;
        info.mirrors += kind == ENF_PORTAL_MIRROR;
        info.teleports += kind == ENF_PORTAL_TELEPORT;
        info.screens += kind == ENF_PORTAL_SCREEN;
    }

    return info;
}

enf_cell_info enf_scene_cell(const enf_scene *scene, uint32_t cell)
{
    const scene_cell *room = &scene->cells.items[cell];
    const box3 box = box_is_empty(room->box) ? (box3){{0, 0, 0}, {0, 0, 0}} : room->box;
    return (enf_cell_info){room->name, room->triangle_count, box.min, box.max};
}

enf_portal_info enf_scene_portal(const enf_scene *scene, uint32_t portal)
{
    const scene_portal *door = &scene->portals.items[portal];
    return (enf_portal_info){
        door->name,          door->from,    door->to,   door->outline,
        door->outline_count, door->is_door, door->kind, door->open == ENF_SWITCH_OFF};
}

enf_portal_options enf_scene_portal_options(const enf_scene *scene, uint32_t portal)
{
    const graph_portal *source =
        &scene->graph.nodes.items[scene->portals.items[portal].node].portal;
    return source->options ? *source->options : enf_portal_defaults();
}

const char *enf_scene_warning(const enf_scene *scene, uint32_t warning)
{
    return scene->graph.warnings.items[warning];
}

const char *enf_scene_source(const enf_scene *scene, uint32_t source)
{
    return source < scene->graph.sources.count ? scene->graph.sources.items[source] : NULL;
}
