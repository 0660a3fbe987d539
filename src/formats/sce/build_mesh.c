/* A Mesh: triangles given vertex by vertex, or by their number in the pack. */
#include "formats/sce/build.h"

#include <stdlib.h>

static bool has_threes(const builder *build, const sce_value *list, const char *things)
{
    return list->items.count % 3 == 0 ||
           SCE_FAIL(build->tree, list->place, "'%s' needs three numbers for each %s, but has %u",
                    list->key, things, list->items.count);
}

static bool fits_vertices(const builder *build, const sce_value *list, uint32_t width,
                          uint32_t vertex_count)
{
    return list->items.count == width * vertex_count ||
           SCE_FAIL(build->tree, list->place, "'%s' needs %u values for %u vertices, but has %u",
                    list->key, width * vertex_count, vertex_count, list->items.count);
}

/* Leaves `floats` NULL if the list is absent. */
static bool read_floats(const builder *build, const sce_value *list, uint32_t width,
                        uint32_t vertex_count, float **floats)
{
    if (!list)
        return true;
    if (!fits_vertices(build, list, width, vertex_count))
        return false;
    *floats = calloc(list->items.count, sizeof **floats);
    if (!*floats)
        return build_out_of_memory(build);
    for (uint32_t i = 0; i < list->items.count; i++)
        (*floats)[i] = (float)list->items.items[i].number;
    return true;
}

static bool read_colors(const builder *build, const sce_value *list, graph_mesh *mesh)
{
    if (!list)
        return true;
    if (!fits_vertices(build, list, 1, mesh->vertex_count))
        return false;
    mesh->colors = calloc(list->items.count, sizeof *mesh->colors);
    if (!mesh->colors)
        return build_out_of_memory(build);
    for (uint32_t i = 0; i < list->items.count; i++)
        mesh->colors[i] = sce_as_color(&list->items.items[i]);
    return true;
}

static bool read_indices(const builder *build, const sce_value *list, graph_mesh *mesh)
{
    mesh->indices = calloc(list->items.count, sizeof *mesh->indices);
    if (!mesh->indices)
        return build_out_of_memory(build);
    for (uint32_t i = 0; i < list->items.count; i++) {
        mesh->indices[i] = (uint32_t)list->items.items[i].number;
        if (mesh->indices[i] >= mesh->vertex_count)
            return SCE_FAIL(build->tree, list->items.items[i].place,
                            "there is no vertex %u: this Mesh has %u, counted from 0",
                            mesh->indices[i], mesh->vertex_count);
    }
    return true;
}

static bool check_arrays(const builder *build, const sce_value *object)
{
    static const struct {
        const char *key;
        bool needed;
    } ARRAYS[] = {{"positions", true}, {"triangles", true}, {"normals", false},
                  {"uvs", false},      {"lightUvs", false}, {"colors", false}};
    const bool packed = sce_find(object, "packed") != NULL;
    for (uint32_t i = 0; i < COUNT_OF(ARRAYS); i++) {
        const char *key = ARRAYS[i].key;
        const sce_value *array = sce_find(object, key);
        if (packed && array)
            return SCE_FAIL(build->tree, array->key_place, "a packed Mesh takes no '%s'", key);
        if (packed || !ARRAYS[i].needed)
            continue;
        if (!array)
            return SCE_FAIL(build->tree, object->place, "Mesh needs the property '%s'", key);
        if (array->items.count == 0)
            return SCE_FAIL(build->tree, array->place, "'%s' may not be empty", key);
    }
    return true;
}

bool build_raw_mesh(builder *build, const sce_value *object, uint32_t *mesh)
{
    if (!check_arrays(build, object))
        return false;
    if (sce_find(object, "packed"))
        return build_packed_mesh(build, object, mesh);
    const sce_value *positions = sce_find(object, "positions");
    const sce_value *triangles = sce_find(object, "triangles");
    if (!has_threes(build, positions, "vertex") || !has_threes(build, triangles, "triangle"))
        return false;
    const uint32_t count = positions->items.count / 3;
    graph_mesh made = {.vertex_count = count, .triangle_count = triangles->items.count / 3};
    if (!read_floats(build, positions, 3, count, &made.positions) ||
        !read_floats(build, sce_find(object, "normals"), 3, count, &made.normals) ||
        !read_floats(build, sce_find(object, "uvs"), 2, count, &made.uvs) ||
        !read_floats(build, sce_find(object, "lightUvs"), 2, count, &made.light_uvs) ||
        !read_colors(build, sce_find(object, "colors"), &made) ||
        !read_indices(build, triangles, &made)) {
        graph_mesh_free(&made);
        return false;
    }
    *mesh = graph_add_mesh(build->graph, label_of(object), made);
    return *mesh != NO_INDEX || build_out_of_memory(build);
}
