/* Listing a scene's instances, each with the state that draws it. */
#include "tests/bench/model.h"

#include "formats/load.h"
#include "scene/scene.h"

#include <stdlib.h>

static look look_of(const scene_graph *graph, const scene_instance *instance)
{
    const graph_mesh *mesh = &graph->meshes.items[instance->mesh];
    const graph_material *material = &graph->materials.items[instance->material];
    const bool textured = material->texture != NO_INDEX && mesh->uvs &&
                          graph->textures.items[material->texture].pixels;
    const ras_cull hidden_side = instance->mirrored ? RAS_CULL_FRONT : RAS_CULL_BACK;
    return (look){
        .texture = textured ? material->texture : NO_INDEX,
        .color = material->color,
        .source = mesh->colors ? COLOR_SMOOTH : COLOR_UNIFORM,
        .alpha = material->alpha,
        .alpha_cutoff = material->alpha == RAS_ALPHA_TEST ? material->alpha_cutoff : 0,
        .cull = material->two_sided ? RAS_CULL_NONE : hidden_side,
    };
}

/* A scene hands its textures' pixels to the rasterizer, so the file is read a second time. */
static bool read_again(scene_graph *graph, const walkthrough *walk, enf_error *error)
{
    const read_context context = {.options = walk->asked->load};
    if (!graph_init(graph))
        return fail_memory(error);
    if (!load_graph(walk->asked->scene, &context, graph, error))
        return false;
    const scene_graph *first = &walk->scene->graph;
    return (graph->meshes.count == first->meshes.count &&
            graph->materials.count == first->materials.count) ||
           FAIL(error, ENF_ERROR_FILE, "%s: the file has changed", walkthrough_name(walk));
}

void model_leave_out_links(enf_scene *scene)
{
    for (uint32_t cell = 0; cell < scene->cells.count; cell++)
        scene->cells.items[cell].links.count = 0;
}

bool model_load(model *flat, const walkthrough *walk, enf_error *error)
{
    const enf_scene *scene = walk->scene;
    *flat = (model){.bounds = scene->box};
    if (!read_again(&flat->graph, walk, error))
        return false;
    for (uint32_t index = 0; index < scene->instances.count; index++) {
        const scene_instance *instance = &scene->instances.items[index];
        const surface placed = {instance->mesh, instance->world_from_model,
                                look_of(&flat->graph, instance)};
        if (!ARRAY_PUSH(&flat->surfaces, placed))
            return fail_memory(error);
    }
    return true;
}

void model_free(model *flat)
{
    graph_free(&flat->graph);
    free(flat->surfaces.items);
    *flat = (model){0};
}
