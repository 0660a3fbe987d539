/* The plain layout: one draw call for each instance of a mesh. */
#include "tests/bench/layout.h"

#include <stdlib.h>
#include <string.h>

vertex vertex_of(const graph_mesh *mesh, uint32_t index)
{
    vertex made = {.color = mesh->colors ? mesh->colors[index] : UINT32_MAX};
    memcpy(made.position, mesh->positions + (size_t)index * 3, sizeof made.position);
    if (mesh->uvs)
        memcpy(made.uv, mesh->uvs + (size_t)index * 2, sizeof made.uv);
    return made;
}

/* Describes the copy in `stored`, with bounds in the mesh's own space. */
static bool store_mesh(layout *arranged, const graph_mesh *mesh, batch *stored)
{
    *stored = (batch){.first_vertex = arranged->vertices.count,
                      .vertex_count = mesh->vertex_count,
                      .first_index = arranged->indices.count,
                      .index_count = mesh->triangle_count * 3,
                      .bounds = box_empty()};
    for (uint32_t index = 0; index < stored->vertex_count; index++) {
        const vertex corner = vertex_of(mesh, index);
        stored->bounds = box_with_point(stored->bounds, vec3_from_floats(corner.position));
        if (!ARRAY_PUSH(&arranged->vertices, corner))
            return false;
    }
    for (uint32_t index = 0; index < stored->index_count; index++)
        if (!ARRAY_PUSH(&arranged->indices, mesh->indices[index]))
            return false;
    return true;
}

bool layout_per_mesh(layout *arranged, const model *flat, enf_error *error)
{
    batch *stored = calloc((size_t)flat->graph.meshes.count + 1, sizeof *stored);
    bool made = stored != NULL;
    for (uint32_t mesh = 0; made && mesh < flat->graph.meshes.count; mesh++)
        made = store_mesh(arranged, &flat->graph.meshes.items[mesh], &stored[mesh]);
    for (uint32_t index = 0; made && index < flat->surfaces.count; index++) {
        const surface *placed = &flat->surfaces.items[index];
        batch call = stored[placed->mesh];
        call.world_from_model = &placed->world_from_model;
        call.bounds = affine_box(call.world_from_model, call.bounds);
        call.look = placed->look;
        made = ARRAY_PUSH(&arranged->batches, call);
    }
    free(stored);
    return made || fail_memory(error);
}

void layout_free(layout *arranged)
{
    free(arranged->vertices.items);
    free(arranged->indices.items);
    free(arranged->batches.items);
    *arranged = (layout){0};
}
