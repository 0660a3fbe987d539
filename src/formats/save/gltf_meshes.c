/* Meshes as glTF's, which is stricter than we are: every number must be finite, and every normal
 * of unit length. */
#include "formats/save/gltf.h"

#include "base/polygon.h"

#include <stdlib.h>

/* OpenGL's numbers, which accessors and views use. */
enum { UNSIGNED_INT = 5125, FLOAT = 5126, ARRAY_BUFFER = 34962, ELEMENT_ARRAY_BUFFER = 34963 };

/* ---- Accessors. Each covers the binary from `start` to its end. ---- */

/* `bounds` may be NULL. */
static uint32_t vertex_accessor(gltf_writer *writer, size_t start, uint32_t width,
                                const box3 *bounds)
{
    const size_t count = (writer->binary.size - start) / sizeof(float) / width;
    const uint32_t view = gltf_view(writer, start, ARRAY_BUFFER);
    uint32_t accessor;
    byte_buffer *json = gltf_begin(writer, GLTF_ACCESSORS, &accessor);
    put_text(json, "\"bufferView\":%u,\"componentType\":%d,\"type\":\"VEC%u\",\"count\":%zu", view,
             FLOAT, width, count);
    if (bounds) {
        gltf_numbers(json, "min", (const double[]){bounds->min.x, bounds->min.y, bounds->min.z}, 3);
        gltf_numbers(json, "max", (const double[]){bounds->max.x, bounds->max.y, bounds->max.z}, 3);
    }
    put_text(json, "}");
    return accessor;
}

static uint32_t index_accessor(gltf_writer *writer, size_t start)
{
    const size_t count = (writer->binary.size - start) / sizeof(uint32_t);
    const uint32_t view = gltf_view(writer, start, ELEMENT_ARRAY_BUFFER);
    uint32_t accessor;
    put_text(gltf_begin(writer, GLTF_ACCESSORS, &accessor),
             "\"bufferView\":%u,\"componentType\":%d,\"type\":\"SCALAR\",\"count\":%zu}", view,
             UNSIGNED_INT, count);
    return accessor;
}

/* ---- The arrays of a mesh, under a linear map ---- */

/* Returns the number as it was written. */
static double put_finite(byte_buffer *binary, double value)
{
    const float narrow = isfinite((float)value) ? (float)value : 0;
    put_words(binary, &narrow, 1);
    return narrow;
}

static vec3 put_vector(byte_buffer *binary, vec3 vector)
{
    vector.x = put_finite(binary, vector.x);
    vector.y = put_finite(binary, vector.y);
    vector.z = put_finite(binary, vector.z);
    return vector;
}

static vec3 position_of(const graph_mesh *mesh, uint32_t vertex)
{
    return vec3_from_floats(mesh->positions + (size_t)vertex * 3);
}

static uint32_t write_indices(gltf_writer *writer, const graph_mesh *mesh, bool mirrored)
{
    const size_t start = writer->binary.size;
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        const uint32_t *given = mesh->indices + i * 3;
        const uint32_t corners[] = {given[0], given[mirrored ? 2 : 1], given[mirrored ? 1 : 2]};
        if (vec3_is_finite(position_of(mesh, given[0])) &&
            vec3_is_finite(position_of(mesh, given[1])) &&
            vec3_is_finite(position_of(mesh, given[2])))
            put_words(&writer->binary, corners, 3);
    }
    return writer->binary.size > start ? index_accessor(writer, start) : NO_INDEX;
}

static uint32_t write_positions(gltf_writer *writer, const graph_mesh *mesh, const affine *map)
{
    const size_t start = writer->binary.size;
    box3 bounds = box_empty();
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        const vec3 position = affine_direction(map, position_of(mesh, i));
        bounds = box_with_point(bounds, put_vector(&writer->binary, position));
    }
    return vertex_accessor(writer, start, 3, &bounds);
}

/* Normals go by the transpose of the inverse. A map with no inverse leaves the mesh flat. */
static uint32_t write_normals(gltf_writer *writer, const graph_mesh *mesh, const affine *map)
{
    affine inverse;
    if (!mesh->normals || !affine_invert(map, &inverse))
        return NO_INDEX;
    const size_t start = writer->binary.size;
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        const plane tangent = {vec3_from_floats(mesh->normals + i * 3), 0};
        const vec3 normal = vec3_normalize(plane_before_map(tangent, &inverse).normal);
        put_vector(&writer->binary, vec3_length(normal) > 0.5 ? normal : (vec3){0, 1, 0});
    }
    return vertex_accessor(writer, start, 3, NULL);
}

static uint32_t write_uvs(gltf_writer *writer, const graph_mesh *mesh)
{
    if (!mesh->uvs)
        return NO_INDEX;
    const size_t start = writer->binary.size;
    for (size_t i = 0; i < (size_t)mesh->vertex_count * 2; i++)
        put_finite(&writer->binary, mesh->uvs[i]);
    return vertex_accessor(writer, start, 2, NULL);
}

static uint32_t write_colors(gltf_writer *writer, const graph_mesh *mesh)
{
    if (!mesh->colors)
        return NO_INDEX;
    const size_t start = writer->binary.size;
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        double color[4];
        gltf_linear_color(mesh->colors[i], color);
        for (uint32_t channel = 0; channel < 4; channel++)
            put_finite(&writer->binary, color[channel]);
    }
    return vertex_accessor(writer, start, 4, NULL);
}

static gltf_geometry write_geometry(gltf_writer *writer, const graph_mesh *mesh, const affine *map)
{
    gltf_geometry geometry = {.indices = write_indices(writer, mesh, affine_determinant(map) < 0)};
    if (geometry.indices != NO_INDEX) {
        geometry.positions = write_positions(writer, mesh, map);
        geometry.normals = write_normals(writer, mesh, map);
        geometry.uvs = write_uvs(writer, mesh);
        geometry.colors = write_colors(writer, mesh);
    }
    return geometry;
}

/* ---- Meshes ---- */

static void write_attribute(byte_buffer *json, const char *key, uint32_t accessor)
{
    if (accessor != NO_INDEX)
        put_text(json, ",\"%s\":%u", key, accessor);
}

/* `material` is the document's, or NO_INDEX. */
static uint32_t write_mesh(gltf_writer *writer, const char *name, gltf_geometry geometry,
                           uint32_t material)
{
    if (geometry.indices == NO_INDEX)
        return NO_INDEX;
    uint32_t mesh;
    byte_buffer *json = gltf_begin(writer, GLTF_MESHES, &mesh);
    gltf_name(json, name);
    put_text(json, ",\"primitives\":[{\"attributes\":{\"POSITION\":%u", geometry.positions);
    write_attribute(json, "NORMAL", geometry.normals);
    write_attribute(json, "TEXCOORD_0", geometry.uvs);
    write_attribute(json, "COLOR_0", geometry.colors);
    put_text(json, "},\"indices\":%u", geometry.indices);
    if (material != NO_INDEX)
        put_text(json, ",\"material\":%u", material);
    put_text(json, "}]}");
    return mesh;
}

static uint32_t write_model(gltf_writer *writer, const char *name, gltf_geometry geometry,
                            uint32_t material)
{
    if (geometry.indices == NO_INDEX)
        return NO_INDEX;
    return write_mesh(writer, name, geometry,
                      gltf_material(writer, material, geometry.uvs != NO_INDEX));
}

uint32_t gltf_shared_mesh(gltf_writer *writer, const scene_instance *instance)
{
    const graph_mesh *source = &writer->scene->graph.meshes.items[instance->mesh];
    gltf_mesh_record *record = &writer->meshes[instance->mesh];
    for (uint32_t i = 0; i < record->variants.count; i++)
        if (record->variants.items[i].material == instance->material)
            return record->variants.items[i].mesh;
    const affine identity = affine_identity();
    if (record->variants.count == 0)
        record->geometry = write_geometry(writer, source, &identity);
    const uint32_t mesh = write_model(writer, source->name, record->geometry, instance->material);
    if (!ARRAY_PUSH(&record->variants, (gltf_variant){instance->material, mesh}))
        writer->binary.failed = true;
    return mesh;
}

uint32_t gltf_baked_mesh(gltf_writer *writer, const scene_instance *instance)
{
    const graph_mesh *source = &writer->scene->graph.meshes.items[instance->mesh];
    return write_model(writer, source->name,
                       write_geometry(writer, source, &instance->world_from_model),
                       instance->material);
}

uint32_t gltf_portal_mesh(gltf_writer *writer, const scene_portal *portal, bool faces_from,
                          vec3 centre, uint32_t material)
{
    const uint32_t corners = portal->outline_count;
    graph_mesh flat = {.vertex_count = corners,
                       .triangle_count = corners - 2,
                       .positions = calloc(corners, 3 * sizeof *flat.positions),
                       .indices = calloc(corners, 3 * sizeof *flat.indices)};
    vec3 *points = calloc(corners, sizeof *points);
    bool made = flat.positions && flat.indices && points;
    for (size_t i = 0; made && i < corners; i++) {
        points[i] = vec3_sub(portal->outline[faces_from ? corners - 1 - i : i], centre);
        vec3_to_floats(points[i], flat.positions + i * 3);
    }
    made = made && polygon_triangulate(points, corners, flat.indices);
    const affine identity = affine_identity();
    const uint32_t mesh =
        made ? write_mesh(writer, portal->name, write_geometry(writer, &flat, &identity), material)
             : NO_INDEX;
    writer->binary.failed = writer->binary.failed || !made;
    free(points);
    graph_mesh_free(&flat);
    return mesh;
}
