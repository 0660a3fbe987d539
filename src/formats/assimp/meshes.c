/* Assimp's meshes as ours. */
#include "formats/assimp/import.h"

#include "base/polygon.h"
#include "formats/mesh.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Lines and points cover nothing; and Assimp passes on some indices that a damaged file gives. */
static bool is_drawable(const struct aiMesh *source, const struct aiFace *face)
{
    if (face->mNumIndices < 3 || face->mNumIndices > MESH_MOST_FACE_CORNERS)
        return false;
    for (uint32_t i = 0; i < face->mNumIndices; i++)
        if (face->mIndices[i] >= source->mNumVertices)
            return false;
    return true;
}

static uint32_t count_triangles(const model_import *import, uint32_t number)
{
    const struct aiMesh *source = import->source->mMeshes[number];
    uint64_t triangles = 0;
    bool damaged = import_lost_faces(import, number);
    for (uint32_t i = 0; i < source->mNumFaces; i++) {
        const struct aiFace *face = &source->mFaces[i];
        if (is_drawable(source, face) && triangles < UINT32_MAX - MESH_MOST_FACE_CORNERS)
            triangles += face->mNumIndices - 2;
        else
            damaged |= face->mNumIndices >= 3;
    }
    if (damaged)
        graph_warn(import->graph, "%s: leaving out damaged faces of mesh '%s'", import->path,
                   source->mName.data);
    return (uint32_t)triangles;
}

static bool triangulate(const struct aiMesh *source, const struct aiFace *face, uint32_t *indices)
{
    vec3 *points = calloc(face->mNumIndices, sizeof *points);
    if (!points)
        return false;
    for (uint32_t i = 0; i < face->mNumIndices; i++)
        points[i] = import_vector(source->mVertices[face->mIndices[i]]);
    const bool cut = polygon_triangulate(points, face->mNumIndices, indices);
    for (uint32_t i = 0; cut && i < (face->mNumIndices - 2) * 3; i++)
        indices[i] = face->mIndices[indices[i]];
    free(points);
    return cut;
}

static bool copy_faces(const struct aiMesh *source, graph_mesh *mesh)
{
    mesh->indices = calloc(mesh->triangle_count, 3 * sizeof *mesh->indices);
    if (!mesh->indices)
        return false;
    const struct aiFace *face = source->mFaces;
    for (size_t triangle = 0; triangle < mesh->triangle_count; face++) {
        if (!is_drawable(source, face))
            continue;
        uint32_t *indices = mesh->indices + triangle * 3;
        if (face->mNumIndices == 3)
            memcpy(indices, face->mIndices, 3 * sizeof *indices);
        else if (!triangulate(source, face, indices))
            return false;
        triangle += face->mNumIndices - 2;
    }
    return true;
}

static void copy_vectors(vertex_attribute attribute, uint32_t count, float *copies)
{
    for (size_t i = 0; attribute.vectors && i < count; i++)
        vec3_to_floats(import_attribute_at(&attribute, i), copies + i * 3);
}

/* The first set stands in for one that the mesh lacks. */
static vertex_attribute uvs_of(const model_import *import, uint32_t number, uint32_t set)
{
    const struct aiMesh *source = import->source->mMeshes[number];
    if (set >= AI_MAX_NUMBER_OF_TEXTURECOORDS || !source->mTextureCoords[set])
        set = 0;
    char name[sizeof "TEXCOORD_4294967295"];
    snprintf(name, sizeof name, "TEXCOORD_%u", set);
    return import_attribute(import, number, name, source->mTextureCoords[set]);
}

static void copy_uvs(vertex_attribute uvs, const uv_source *how, uint32_t count, float *copies)
{
    for (size_t i = 0; copies && i < count; i++) {
        const vec3 uv = import_attribute_at(&uvs, i);
        for (size_t row = 0; row < 2; row++)
            copies[i * 2 + row] =
                (float)(how->map[row][0] * uv.x + how->map[row][1] * uv.y + how->map[row][2]);
    }
}

static void copy_colors(const model_import *import, uint32_t number, const graph_mesh *mesh)
{
    const struct aiColor4D *colors = import->source->mMeshes[number]->mColors[0];
    /* Where a file gives no alpha, Assimp may leave it at 0. */
    bool has_alpha =
        json_is_string(json_member(import_accessor(import, number, "COLOR_0"), "type"), "VEC4");
    for (uint32_t i = 0; i < mesh->vertex_count; i++)
        has_alpha |= colors[i].a > 0;
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        struct aiColor4D color = colors[i];
        color.a = has_alpha ? color.a : 1;
        mesh->colors[i] = import_color(import, color);
    }
}

static bool copy_vertices(const model_import *import, uint32_t number,
                          const imported_material *material, graph_mesh *mesh)
{
    const struct aiMesh *source = import->source->mMeshes[number];
    const vertex_attribute uvs = uvs_of(import, number, material->uvs.set),
                           glow_uvs = uvs_of(import, number, material->glow_uvs.set);
    const mesh_attributes attributes = {.normals = source->mNormals != NULL,
                                        .uvs = uvs.vectors != NULL,
                                        .colors = source->mColors[0] != NULL,
                                        .light_uvs =
                                            glow_uvs.vectors && material->glow_texture != NO_INDEX};
    if (!mesh_allocate_vertices(mesh, attributes))
        return false;
    const uint32_t count = mesh->vertex_count;
    copy_vectors(import_attribute(import, number, "POSITION", source->mVertices), count,
                 mesh->positions);
    copy_vectors(import_attribute(import, number, "NORMAL", source->mNormals), count,
                 mesh->normals);
    copy_uvs(uvs, &material->uvs, count, mesh->uvs);
    copy_uvs(glow_uvs, &material->glow_uvs, count, mesh->light_uvs);
    if (attributes.colors)
        copy_colors(import, number, mesh);
    return true;
}

static box3 fetch_triangle(const graph_mesh *mesh, size_t triangle, vec3 corners[3])
{
    box3 box = box_empty();
    for (size_t i = 0; i < 3; i++) {
        corners[i] =
            vec3_from_floats(mesh->positions + (size_t)mesh->indices[triangle * 3 + i] * 3);
        box = box_with_point(box, corners[i]);
    }
    return box;
}

/* A degenerate triangle beyond the bounds of the others would only make the model seem larger.
 * Those within may close the cracks at T-junctions, and stay. */
static void drop_strays(graph_mesh *mesh)
{
    box3 bounds = box_empty();
    vec3 corners[3];
    bool may_stray = false;
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        const box3 box = fetch_triangle(mesh, i, corners);
        if (box_holds(bounds, box))
            continue;
        if (triangle_is_degenerate(corners))
            may_stray = true;
        else
            bounds = box_union(bounds, box);
    }
    if (!may_stray)
        return;
    uint32_t kept = 0;
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        const box3 box = fetch_triangle(mesh, i, corners);
        /* The scene warns of those that are not finite. */
        if (box_holds(bounds, box) || !vec3_is_finite(polygon_centre(corners, 3)))
            memmove(mesh->indices + (size_t)kept++ * 3, mesh->indices + i * 3,
                    3 * sizeof *mesh->indices);
    }
    mesh->triangle_count = kept;
}

/* Most importers give each corner a vertex of its own. An indexed mesh has far fewer. */
static bool is_unindexed(const graph_mesh *mesh)
{
    return mesh->vertex_count / 2 >= mesh->triangle_count;
}

bool import_mesh(model_import *import, uint32_t number)
{
    const struct aiMesh *source = import->source->mMeshes[number];
    graph_model *model = &import->meshes[number].model;
    *model = import->meshes[number].glowing = (graph_model){NO_INDEX, NO_INDEX};
    if (!source || !source->mVertices || !source->mFaces)
        return true;
    graph_mesh mesh = {.vertex_count = source->mNumVertices,
                       .triangle_count = count_triangles(import, number)};
    if (mesh.triangle_count == 0)
        return true;
    const uint32_t material = import_material_of(import, number);
    if (!import_material(import, material) || !copy_faces(source, &mesh) ||
        !copy_vertices(import, number, &import->materials[material], &mesh)) {
        graph_mesh_free(&mesh);
        return false;
    }
    mesh_mend_normals(&mesh);
    drop_strays(&mesh);
    if (mesh.triangle_count == 0) {
        graph_mesh_free(&mesh);
        return true;
    }
    if (is_unindexed(&mesh) && !mesh_weld(&mesh)) {
        graph_mesh_free(&mesh);
        return false;
    }
    *model = (graph_model){graph_add_mesh(import->graph, source->mName.data, mesh),
                           import->materials[material].index};
    return model->mesh != NO_INDEX;
}
