/* The file is flattened as a scene of its own, which settles its cycles and its repeats; then each
 * thing that it places is copied over, with its whole transform. */
#include "formats/furniture.h"

#include "formats/adopt.h"
#include "formats/load.h"
#include "formats/units.h"

#include <stdlib.h>
#include <string.h>

/* Furniture is from 5 cm to 5 m long. So the longest side tells metres from centimetres, and tells
 * millimetres for all but the smallest things. */
static const double LONGEST_METRES = 5, LONGEST_CENTIMETRES = 500;

/* ---- Size ---- */

/* From the vertices: the box of a turned box is too large to stand a thing by. */
static box3 measure(const enf_scene *flat, const affine *correction)
{
    box3 bounds = box_empty();
    for (uint32_t i = 0; i < flat->instances.count; i++) {
        const scene_instance *instance = &flat->instances.items[i];
        const graph_mesh *mesh = &flat->graph.meshes.items[instance->mesh];
        const affine map = affine_compose(correction, &instance->world_from_model);
        for (size_t corner = 0; corner < (size_t)mesh->triangle_count * 3; corner++) {
            const float *position = mesh->positions + (size_t)mesh->indices[corner] * 3;
            const vec3 point = affine_point(&map, vec3_from_floats(position));
            if (isfinite(vec3_length(point)))
                bounds = box_with_point(bounds, point);
        }
    }
    return bounds;
}

/* A reader guesses by storeys and doors, which furniture has not. This takes its guesses back. */
static affine guess_again(const enf_scene *flat, enf_units *units)
{
    const scene_graph *graph = &flat->graph;
    const affine identity = affine_identity();
    double scale = 1;
    *units = ENF_UNITS_AUTO;
    if (graph->units_guessed) {
        const vec3 size = box_size(measure(flat, &identity));
        const double assumed = units_to_metres(1, graph->units);
        const double longest = greater(size.x, greater(size.y, size.z)) / assumed;
        *units = longest <= LONGEST_METRES        ? ENF_UNITS_METRES
                 : longest <= LONGEST_CENTIMETRES ? ENF_UNITS_CENTIMETRES
                                                  : ENF_UNITS_MILLIMETRES;
        scale = units_to_metres(1, *units) / assumed;
    }
    if (graph->up_guessed && graph->up == ENF_UP_Z)
        return (affine){{{scale, 0, 0, 0}, {0, 0, -scale, 0}, {0, scale, 0, 0}}};
    return affine_scaling((vec3){scale, scale, scale});
}

affine furniture_standing(const furniture *piece)
{
    const vec3 centre = box_centre(piece->bounds);
    return affine_translation((vec3){-centre.x, -piece->bounds.min.y, -centre.z});
}

/* ---- Parts ---- */

/* The lights of other formats are mostly a studio's, and would put out a room's own. */
static bool is_kept(const graph_node *node, bool is_sce)
{
    if (node->kind == NODE_LIGHT)
        return is_sce && (node->light.kind == LIGHT_POINT || node->light.kind == LIGHT_SPOT);
    return node->kind == NODE_MODEL ||
           (node->kind == NODE_PORTAL && node->portal.kind == ENF_PORTAL_MIRROR);
}

static bool copy_mirror(const graph_portal *source, graph_portal *copy)
{
    const size_t bytes = source->outline_count * sizeof *source->outline;
    *copy = *source;
    copy->options = NULL;
    copy->outline = malloc(bytes);
    return copy->outline && memcpy(copy->outline, source->outline, bytes);
}

static bool add_part(adoption *move, const graph_node *source, const affine *map, uint32_t group)
{
    const uint32_t index = graph_add_node(move->to, NULL, source->kind, group);
    if (index == NO_INDEX)
        return false;
    graph_node *part = &move->to->nodes.items[index];
    part->parent_from_node = *map;
    if (source->kind == NODE_MODEL)
        return adopt_model(move, source->model, &part->model);
    if (source->kind == NODE_PORTAL)
        return copy_mirror(&source->portal, &part->portal);
    part->light = source->light;
    return true;
}

static bool add_parts(adoption *move, enf_scene *flat, const char *path, furniture *piece,
                      enf_error *error)
{
    const affine correction = guess_again(flat, &piece->guessed_units);
    const bool is_sce = file_has_extension(path, ".sce");
    piece->bounds = measure(flat, &correction);
    if (box_is_empty(piece->bounds))
        return FAIL(error, ENF_ERROR_FORMAT, "%s: the model places no triangles", path);
    piece->node = graph_add_node(move->to, NULL, NODE_GROUP, NO_INDEX);
    move->from = &flat->graph;
    bool added = piece->node != NO_INDEX;
    for (uint32_t i = 0; added && i < flat->placements.count; i++) {
        const placement *place = &flat->placements.items[i];
        const graph_node *source = &flat->graph.nodes.items[place->node];
        const affine map = affine_compose(&correction, &place->world_from_node);
        if (place->original == i && is_kept(source, is_sce))
            added = add_part(move, source, &map, piece->node);
    }
    return added || fail_memory(error);
}

/* ---- The whole ---- */

static bool pass_on_notes(const scene_graph *from, scene_graph *to, bool with_sources)
{
    for (uint32_t i = 0; i < from->warnings.count; i++)
        graph_warn(to, "%s", from->warnings.items[i]);
    for (uint32_t i = 0; with_sources && i < from->sources.count; i++)
        if (!graph_add_source(to, from->sources.items[i]))
            return false;
    return true;
}

/* The textures move first, since flattening would take their pixels. */
static bool graft_graph(adoption *move, const char *path, ras_pool *pool, furniture *piece,
                        enf_error *error)
{
    if (!pass_on_notes(move->from, move->to, !move->live) || !adopt_begin(move))
        return fail_memory(error);
    enf_error cause;
    enf_scene *flat = scene_create(move->from, pool, &cause);
    const bool grafted = flat ? add_parts(move, flat, path, piece, error)
                              : FAIL(error, cause.status, "%s: %s", path, cause.message);
    enf_scene_free(flat);
    return grafted;
}

bool furniture_graft(const char *path, const read_context *context, const enf_scene *live,
                     scene_graph *graph, furniture *piece, enf_error *error)
{
    scene_graph source;
    adoption move = {.from = &source, .to = graph, .live = live};
    const bool grafted =
        (graph_init(&source) ? load_graph(path, context, &source, error) : fail_memory(error)) &&
        graft_graph(&move, path, context->pool, piece, error);
    adopt_end(&move);
    graph_free(&source);
    return grafted;
}
