/* Vertex attributes that a glTF file holds as integers: texture coordinates, which the
 * specification allows, and under KHR_mesh_quantization also positions and normals.
 *
 * Assimp 5.2 takes every such attribute for floats. It copies an element's bytes to the start of a
 * vector of zeros, so they are all still there to be read rightly. */
#include "formats/assimp/import.h"

#include "base/prefix.h"

/* Nothing reaches the last float, and of a pair nothing reaches the second, which Assimp turns to
 * 1 - v. An Assimp that converts the integers itself does not leave them so. */
static bool holds_raw_bytes(const struct aiMesh *mesh, vertex_attribute attribute)
{
    for (uint32_t i = 0; i < mesh->mNumVertices; i++)
        if (attribute.is_uv ? attribute.vectors[i].y != 1 : attribute.vectors[i].z != 0)
            return false;
    return true;
}

const json_value *import_accessor(const model_import *import, uint32_t mesh, const char *name)
{
    const json_value *attributes = json_member(import->meshes[mesh].json, "attributes");
    return gltf_listed(&import->gltf, "accessors", json_member(attributes, name));
}

vertex_attribute import_attribute(const model_import *import, uint32_t mesh, const char *name,
                                  const struct aiVector3D *vectors)
{
    const json_value *accessor = import_accessor(import, mesh, name);
    vertex_attribute attribute = {.vectors = vectors,
                                  .is_uv = starts_with(name, "TEXCOORD"),
                                  .normalized = json_is_true(json_member(accessor, "normalized"))};
    const gltf_component *component = gltf_component_of(json_member(accessor, "componentType"));
    if (vectors && component && component->bytes < sizeof(float) &&
        holds_raw_bytes(import->source->mMeshes[mesh], attribute))
        attribute.integers = component;
    return attribute;
}

static double component_of(const vertex_attribute *attribute, size_t vertex, size_t component)
{
    const uint8_t *bytes = (const uint8_t *)&attribute->vectors[vertex];
    return gltf_component_value(attribute->integers, attribute->normalized,
                                bytes + component * attribute->integers->bytes);
}

vec3 import_attribute_at(const vertex_attribute *attribute, size_t vertex)
{
    if (attribute->integers)
        return (vec3){component_of(attribute, vertex, 0), component_of(attribute, vertex, 1),
                      attribute->is_uv ? 0 : component_of(attribute, vertex, 2)};
    const vec3 value = import_vector(attribute->vectors[vertex]);
    return attribute->is_uv ? (vec3){value.x, 1 - value.y, 0} : value;
}
